// Says where a change is in the sheet's own words: its product, its row and its column.
import type { Reading } from "../../../lib/inventory/inventory.js";
import { columnIndex } from "../../../lib/sheets/spreadsheet.js";
import { dotted } from "../../shared/words.js";
import { lineOf, rowOn, type Book } from "./book.js";
import type { SheetChange } from "./changes.js";
import { columnAt, isTurned, tableAt } from "./reading.js";

/** The lines of one sheet that hold a product's rows. */
export interface ProductLines {
  readonly product: string;
  readonly sheet: string | null;
  readonly lines: readonly number[];
}

/** How a version of a file was read. */
export interface Outline {
  readonly reading: Reading | null;
  readonly productLines: readonly ProductLines[];
}

/** Such as "Hub · WLAN · Power (mW) at D4". `book` has the change in it, and `outline` is of that book. */
export function describePlace(change: SheetChange, book: Book, outline: Outline | null): string {
  const { kind, sheetName, place } = change;
  const address = sheetName !== null && book.sheets.length > 1 ? `${place} of ${sheetName}` : place;
  // The cells of a row that was added or deleted are listed with it.
  const [product, row, heading] = outline && kind !== "deleted" ? namesOf(change, book, outline) : [];
  if (kind !== "cell") return dotted(product, address);
  const names = dotted(product, row, heading);
  return names === "" ? address : `${names} at ${address}`;
}

function namesOf(change: SheetChange, book: Book, { reading, productLines }: Outline): string[] {
  const { sheetName, row, column } = change;
  const rows = book.sheets[change.sheet]?.rows ?? [];
  const line = lineOf(rows, row);
  const table = tableAt(reading, sheetName, line);
  if (table === undefined) return [];
  if (!isTurned(table) && line <= table.line) return line === table.line ? ["Heading"] : [];
  const textOf = (quantity: string): string => {
    const cells = table.columns.flatMap(({ readAs, letter, line: labelLine }) => {
      if (readAs !== quantity) return [];
      if (labelLine === undefined) return rows[row]?.cells[columnIndex(letter)] ?? [];
      return rows[rowOn(rows, labelLine)]?.cells[column] ?? [];
    });
    return cells[0] ?? "";
  };
  const holders = productLines.filter(({ sheet, lines }) => sheet === sheetName && lines.includes(line));
  const product = (holders.length === 1 && holders[0]?.product) || textOf("product") || textOf("part");
  const rowName = ["transmitter", "mode", "band"].map(textOf).filter(Boolean).join(", ");
  return [product, rowName || textOf("frequency"), columnAt(reading, sheetName, line, column)?.header ?? ""];
}
