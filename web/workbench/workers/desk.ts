// One version of a draft, assessed over its files.
import { assessCells, assessRows, type Assessment } from "../../../lib/evaluation/assess.js";
import type { Terms } from "../../../lib/evaluation/settings.js";
import type { Parts } from "../../../lib/parts/parts.js";
import { contentsOf, type InventoryContents } from "../../../lib/reports/contents.js";
import { otherInventoriesOf, type OtherInventories } from "../../../lib/reports/exhibit/other-inventories.js";
import type { Book } from "../draft/book.js";
import type { NamedFile } from "../draft/draft.js";
import { readEdited, readEditedParts, type Edited } from "./edited.js";
import type { DatedWork } from "./messages.js";
import type { SideFiles } from "./side-files.js";

export interface Files {
  readonly file: NamedFile;
  readonly opened: Book;
  readonly sideFiles: SideFiles;
}

export interface Desk extends Files, Edited {
  readonly work: DatedWork;
  readonly terms: Terms;
  /** Of the sheet alone, whatever other inventories hold. */
  readonly assessment: Assessment;
  /** Only of a table of parts, which has no products. Null while it has an error. */
  readonly parts?: Parts | null;
}

export function deskOf(files: Files, work: DatedWork): Desk {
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

/** Where a workspace's other inventories hold more rows of the sheet's products. */
export function namesakesOf(
  { assessment, work }: Desk,
  neighbours: readonly InventoryContents[],
): OtherInventories {
  const own = neighbours.length > 0 ? contentsOf(assessment.inventory.products, work.answers) : [];
  return otherInventoriesOf(own, neighbours);
}
