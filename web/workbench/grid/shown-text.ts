// A workbook's numbers as it shows them. This is for the eye alone: what is read, typed over and copied is the cell's text.
import { format } from "numfmt";
import type { SheetRow } from "../draft/book.js";

/** `text` is what the cell holds now: what it was opened with, or its formula's new result. */
export function shownText(text: string, opened: SheetRow | undefined, column: number): string {
  if (text === "" || !opened?.isStoredNumber?.[column]) return text;
  const was = opened.cells[column];
  const { code = "General", value = Number(was) } = opened.formatted?.[column] ?? {};
  // The text may be in another scale than the stored number, as 50% is.
  const number = text === was ? value : Number(text);
  if (!Number.isFinite(number)) return text;
  // A format may hide its number, which is read all the same.
  const shown = format(code, number, { throws: false, invalid: "" }).trim();
  return /\d/.test(shown) ? shown : text;
}
