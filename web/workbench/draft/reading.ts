// Looks up how the reader interpreted a table, a column or a cell.
import { isFigureQuantity } from "../../../lib/inventory/vocabulary/measures.js";
import type { ColumnReading, Reading } from "../../../lib/inventory/inventory.js";
import { columnLetter } from "../../../lib/sheets/spreadsheet.js";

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

export function holdsFigures(column: ColumnReading | undefined): boolean {
  const readAs = column?.readAs ?? null;
  return isFigureQuantity(readAs) || readAs?.startsWith("frequency") === true;
}

export function hasDecimalCommas(format: string | undefined): boolean {
  return format?.includes("decimal commas") === true;
}
