// One version of a draft, assessed over its files.
import { assessCells, assessRows, type Assessment } from "../../../lib/evaluation/assess.js";
import type { Terms } from "../../../lib/evaluation/settings.js";
import type { Reading } from "../../../lib/inventory/inventory.js";
import { contentsOf } from "../../../lib/reports/contents.js";
import {
  otherInventoriesOf,
  type InventoryContents,
  type OtherInventories,
} from "../../../lib/reports/exhibit/other-inventories.js";
import { columnLetter, type Spreadsheet } from "../../../lib/sheets/spreadsheet.js";
import type { Problem } from "../../../lib/sheets/problem.js";
import { withEdits, type Book } from "../draft/book.js";
import { hasEdits, type NamedFile } from "../draft/draft.js";
import { withFormulas, type Calculated, type Recalculated } from "../draft/formulas.js";
import { columnAt } from "../draft/reading.js";
import { spreadsheetOf } from "../draft/spreadsheet.js";
import type { DatedWork } from "./messages.js";
import { changedMeanings } from "./meanings.js";
import type { SideFiles } from "./side-files.js";

const MOST_ERRORS = 100;

export interface Files {
  readonly file: NamedFile;
  readonly opened: Book;
  readonly sideFiles: SideFiles;
}

export interface Desk extends Files, Calculated {
  readonly work: DatedWork;
  readonly terms: Terms;
  readonly cells: Spreadsheet;
  /** Of the sheet alone, whatever other inventories hold. */
  readonly assessment: Assessment;
}

export function deskOf(files: Files, work: DatedWork): Desk {
  const { file, opened, sideFiles } = files;
  const terms = sideFiles.termsFor(work);
  const { book, recalculated } = withFormulas(withEdits(opened, work.edits), opened);
  const cells = spreadsheetOf(book, opened);
  const assessment = assessCells(file.name, cells, terms);
  const desk = { ...files, work, terms, book, recalculated, cells, assessment };
  if (!hasEdits(work)) return desk;
  const { reading, inventory } = assessment;
  const readAsOpened = (): Reading | null =>
    assessCells(file.name, spreadsheetOf(opened, opened), terms).reading;
  const problems = [
    ...changedMeanings(opened, work, reading, readAsOpened),
    ...outdatedResults(recalculated, reading),
  ].slice(0, MOST_ERRORS);
  if (problems.length === 0) return desk;
  return { ...desk, assessment: assessRows(file.name, { ...inventory, products: [], problems }, terms) };
}

/** Where a workspace's other inventories hold more rows of the sheet's products. */
export function namesakesOf(
  { assessment, work }: Desk,
  neighbours: readonly InventoryContents[],
): OtherInventories {
  const own = neighbours.length > 0 ? contentsOf(assessment.inventory.products, work.answers) : [];
  return otherInventoriesOf(own, neighbours);
}

/** An error for each formula that is read, and whose new result is not known. */
function outdatedResults(formulas: readonly Recalculated[], reading: Reading | null): Problem[] {
  return formulas.flatMap(({ sheet, line, index, text }): Problem | [] => {
    const isInTable = text === null && reading?.tables.some((table) => table.sheet === sheet);
    const column = isInTable ? columnAt(reading, sheet, line, index) : undefined;
    if (!column?.readAs) return [];
    const message = `${columnLetter(index)}${line} holds a formula that your edits may change, and this page cannot calculate it. Type its result over it, or make the edits in the workbook and open that.`;
    const place = { sheet, line, column: column.header, index };
    return { severity: "error", code: "outdated-formula", ...place, message };
  });
}
