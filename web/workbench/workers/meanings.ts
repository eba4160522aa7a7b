// A file's other numbers say whether 1.500 is one and a half. An edit to those must not change its value unnoticed.
import type { Reading } from "../../../lib/inventory/inventory.js";
import type { Problem } from "../../../lib/sheets/problem.js";
import { quoted } from "../../../lib/sheets/quote.js";
import { lineOf, withEdits, type Book } from "../draft/book.js";
import type { TableWork } from "../draft/draft.js";
import { AMBIGUOUS_NUMBER } from "../draft/edit.js";
import { columnAt, hasDecimalCommas, holdsFigures } from "../draft/reading.js";

/** An error for each cell that was not edited but is now read as another number. */
export function changedMeanings(
  book: Book,
  { edits }: TableWork,
  reading: Reading | null,
  readAsOpened: () => Reading | null,
): Problem[] {
  const errors: Problem[] = [];
  for (const [position, { name, rows }] of withEdits(book, edits).sheets.entries()) {
    const opened = book.sheets[position]?.rows ?? [];
    for (const [row, { cells, isStoredNumber, origin }] of rows.entries()) {
      for (const [index, text] of cells.entries()) {
        if (text.length < 5 || isStoredNumber?.[index] || !AMBIGUOUS_NUMBER.test(text)) continue;
        const line = lineOf(rows, row);
        const column = columnAt(reading, name, line, index);
        // No figure in decibels is in the thousands, so those are never in doubt.
        if (!column || !holdsFigures(column) || /^db/i.test(column.unit ?? "")) continue;
        if (text !== opened[origin ?? -1]?.cells[index]) continue;
        const message = `Your edits changed the sheet's decimal mark, and with it the meaning of ${quoted(text)}. Type this figure with no thousands separator, or undo.`;
        const place = { sheet: name, line, column: column.header, index };
        errors.push({ severity: "error", code: "ambiguous-number", ...place, message });
      }
    }
  }
  const isAlike =
    errors.length === 0 || hasDecimalCommas(readAsOpened()?.format) === hasDecimalCommas(reading?.format);
  return isAlike ? [] : errors;
}
