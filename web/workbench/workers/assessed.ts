// One version of a draft, read together with its limits, parts and other files.
import { assessCells, assessRows, type Assessment } from "../../../lib/evaluation/assess.js";
import type { Terms } from "../../../lib/evaluation/settings.js";
import { judgedContents } from "../../../lib/filing/judged-contents.js";
import type { Parts } from "../../../lib/parts/parts.js";
import { byName, type InventoryContents } from "../../../lib/reports/contents.js";
import { otherInventoriesOf, type OtherInventories } from "../../../lib/reports/exhibit/other-inventories.js";
import type { Book } from "../draft/book.js";
import type { NamedFile } from "../draft/draft.js";
import { readEdited, readEditedParts, type Edited } from "./edited.js";
import type { DatedWork } from "./messages.js";
import type { SideFiles } from "./side-files.js";

export interface OpenedFiles {
  readonly file: NamedFile;
  readonly opened: Book;
  readonly sideFiles: SideFiles;
}

export interface Assessed extends OpenedFiles, Edited {
  readonly work: DatedWork;
  readonly terms: Terms;
  /** Of this sheet alone. It ignores rows of the same products in other inventories. */
  readonly assessment: Assessment;
  /** Set only for a table of parts, which has no products. Null while it has an error. */
  readonly parts?: Parts | null;
}

export function assessDraft(files: OpenedFiles, work: DatedWork): Assessed {
  const { file, opened, sideFiles } = files;
  const terms = sideFiles.termsFor(work);
  if (work.isParts) {
    const { parts, problems, reading, ...edited } = readEditedParts(file.name, opened, work);
    const assessment = assessRows(file.name, { products: [], problems, reading, details: {} }, terms);
    return { ...files, ...edited, work, terms, assessment, parts };
  }
  const { read, errors, ...edited } = readEdited(opened, work, (cells) =>
    assessCells(file.name, cells, terms),
  );
  const assessment =
    errors.length === 0
      ? read
      : assessRows(file.name, { ...read.inventory, products: [], problems: errors }, terms);
  return { ...files, ...edited, work, terms, assessment };
}

/** The workspace's other inventories that have rows for the sheet's products. */
export function namesakesOf(
  { assessment, terms }: Assessed,
  neighbours: readonly InventoryContents[],
): OtherInventories {
  const theirs = byName(neighbours.flatMap(({ lastContents = [], contents = lastContents }) => contents));
  const own = theirs.size > 0 ? judgedContents(assessment.inventory, terms, (key) => theirs.has(key)) : [];
  return otherInventoriesOf(own, neighbours);
}
