// A cure's edits as cells of a sheet. A column that the table lacks is added at its right.
import { distinct } from "../../../lib/common/collections.js";
import type { CellEdit } from "../../../lib/evaluation/record.js";
import type { Answers } from "../../../lib/inventory/answers/answers.js";
import { readHeading } from "../../../lib/inventory/vocabulary/heading.js";
import type { Reading } from "../../../lib/inventory/inventory.js";
import { rowOn, widthOf, type SheetRow } from "./book.js";
import type { CellText } from "./edit.js";
import { isTurned, tableAt } from "./reading.js";

/** A column cannot be added to a transposed table, nor where it would disable a `fill` answer that the other rows use. */
export function canBeMade(
  edits: readonly CellEdit[],
  reading: Reading | null,
  { fill = {} }: Answers,
): boolean {
  const filled = Object.keys(fill).map((heading) => readHeading(heading).meaning);
  return edits.every(
    ({ sheet, line, heading, columnIndex }) =>
      columnIndex !== null ||
      !(isTurned(tableAt(reading, sheet, line)) || filled.includes(readHeading(heading).meaning)),
  );
}

/** The edits are all of one sheet, which has these rows. */
export function cellsOfCure(
  edits: readonly CellEdit[],
  rows: readonly SheetRow[],
  reading: Reading | null,
): CellText[] {
  const width = widthOf(rows);
  const added = distinct(
    edits.filter(({ columnIndex }) => columnIndex === null).map(({ heading }) => heading),
  );
  return edits.flatMap(({ sheet, line, heading, columnIndex, text }) => {
    const cell = { row: rowOn(rows, line), column: columnIndex ?? width + added.indexOf(heading), text };
    const header = rowOn(rows, tableAt(reading, sheet, line)?.line ?? 1);
    return columnIndex === null ? [{ ...cell, row: header, text: heading }, cell] : [cell];
  });
}
