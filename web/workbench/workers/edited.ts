// Applies the edits to an opened file, and reads the result.
import type { Reading } from "../../../lib/inventory/inventory.js";
import { readPartsCells, type PartsTable } from "../../../lib/parts/read.js";
import type { Problem } from "../../../lib/sheets/problem.js";
import { columnLetter, type Spreadsheet } from "../../../lib/sheets/spreadsheet.js";
import { withEdits, type Book } from "../draft/book.js";
import { hasEdits, type TableWork } from "../draft/draft.js";
import { withFormulas, type Calculated, type Recalculated } from "../draft/formulas.js";
import { columnAt } from "../draft/reading.js";
import { spreadsheetOf } from "../draft/spreadsheet.js";
import { changedMeanings } from "./meanings.js";

const MOST_ERRORS = 100;

export interface Edited extends Calculated {
  readonly cells: Spreadsheet;
}

/** `errors` are on cells that the edits have left out of date, or given another meaning. With any, `read` must not be used. */
export function readEdited<Read extends { readonly reading: Reading | null }>(
  opened: Book,
  work: TableWork,
  reader: (cells: Spreadsheet) => Read,
): Edited & { read: Read; errors: Problem[] } {
  const { book, recalculated } = withFormulas(withEdits(opened, work.edits), opened);
  const cells = spreadsheetOf(book, opened);
  const read = reader(cells);
  const readAsOpened = (): Reading | null => reader(spreadsheetOf(opened, opened)).reading;
  const errors = hasEdits(work)
    ? [
        ...changedMeanings(opened, work, read.reading, readAsOpened),
        ...outdatedResults(recalculated, read.reading),
      ]
    : [];
  return { book, recalculated, cells, read, errors: errors.slice(0, MOST_ERRORS) };
}

export function readEditedParts(name: string, opened: Book, work: TableWork): Edited & PartsTable {
  const { read, errors, ...edited } = readEdited(opened, work, (cells) =>
    readPartsCells(name, cells, work.answers),
  );
  const reading = read.reading && asOfParts(read.reading);
  return { ...edited, ...read, reading, ...(errors.length > 0 && { parts: null, problems: errors }) };
}

/** The reader treats each module or antenna as a product. The grid calls that column "part". */
function asOfParts(reading: Reading): Reading {
  const tables = reading.tables.map((table) => ({
    ...table,
    columns: table.columns.map((column) =>
      column.readAs === "product" ? { ...column, readAs: "part" } : column,
    ),
  }));
  return { ...reading, tables };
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
