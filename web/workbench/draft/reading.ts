// Looks up how the reader interpreted a table, a column or a cell.
import { distinct } from "../../../lib/common/collections.js";
import {
  detailNamed,
  isDetailsSheet,
  OF_ALL_PRODUCTS,
  type Detail,
} from "../../../lib/inventory/vocabulary/details.js";
import { isFigureQuantity } from "../../../lib/inventory/vocabulary/measures.js";
import type { ColumnReading, Reading } from "../../../lib/inventory/inventory.js";
import { columnLetter } from "../../../lib/sheets/spreadsheet.js";
import { rowOn, type Book } from "./book.js";

export type TableReading = Reading["tables"][number];

/** The table that a line belongs to. A title goes with the table beneath it. */
export function tableAt(
  reading: Reading | null,
  sheet: string | null,
  line: number,
): TableReading | undefined {
  const tables = reading?.tables.filter((table) => table.sheet === sheet) ?? [];
  return tables.findLast((table) => table.line <= line) ?? tables[0];
}

/** Whether the table is transposed, with its labels down the side. */
export function isTurned(table: TableReading | undefined): boolean {
  return table?.columns[0]?.line !== undefined;
}

/** What the cell is read as: its column, or the label on its line. */
export function columnAt(
  reading: Reading | null,
  sheet: string | null,
  line: number,
  index: number,
): ColumnReading | undefined {
  const letter = columnLetter(index);
  const table = tableAt(reading, sheet, line);
  if (!isTurned(table)) return table?.columns.find((column) => column.letter === letter);
  return reading?.tables
    .flatMap((each) => (each.sheet === sheet ? each.columns : []))
    .find((column) => column.letter === letter && column.line === line);
}

/** The details of one product that have a label in a title block. */
export function detailsInTitleBlock(reading: Reading | null, book: Book | null): Detail[] {
  const labels = (reading?.ledger?.entries ?? [])
    .filter(({ what, fate, sheet }) => what === "text" && fate !== "dismissed" && !isDetailsSheet(sheet))
    .flatMap(({ sheet, line }) => {
      const rows = book?.sheets.find(({ name }) => name === sheet)?.rows ?? [];
      return line === null ? [] : (rows[rowOn(rows, line)]?.cells ?? []);
    })
    .flatMap((cell) => cell.split(":", 1));
  return distinct(labels.map(detailNamed)).filter(
    (detail) => detail !== "name" && !OF_ALL_PRODUCTS.includes(detail),
  );
}

export function holdsFigures(column: ColumnReading | undefined): boolean {
  const readAs = column?.readAs ?? null;
  return isFigureQuantity(readAs) || readAs?.startsWith("frequency") === true;
}

export function hasDecimalCommas(format: string | undefined): boolean {
  return format?.includes("decimal commas") === true;
}
