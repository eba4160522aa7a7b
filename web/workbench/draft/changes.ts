// What was done to the cells, in terms of the file as it was opened, so that it can be done to that file too.
import { columnLetter } from "../../../lib/sheets/spreadsheet.js";
import {
  filledWidth,
  lineOf,
  spanAt,
  type Book,
  type BookSheet,
  type Position,
  type SheetRow,
} from "./book.js";

/** Its row and column are where it is now. */
export interface SheetChange extends Position {
  readonly kind: "cell" | "added" | "deleted";
  readonly sheet: number;
  readonly sheetName: string | null;
  /** In the file as it was opened, such as "F4", "line 7" or "after line 7". */
  readonly place: string;
  /** A row's cells are joined. */
  readonly from: string;
  readonly to: string;
}

export function changesOf(book: Book, opened: Book): SheetChange[] {
  return book.sheets.flatMap((sheet, index) => {
    const openedRows = opened.sheets[index]?.rows ?? [];
    return sheet.rows === openedRows ? [] : changesIn(sheet, index, openedRows);
  });
}

function changesIn({ name, rows }: BookSheet, sheet: number, opened: readonly SheetRow[]): SheetChange[] {
  const changes: SheetChange[] = [];
  const joined = (row: SheetRow): string => row.cells.slice(0, filledWidth(row)).join(" | ");
  const note = (change: Omit<SheetChange, "sheet" | "sheetName">): number =>
    changes.push({ sheet, sheetName: name, ...change });
  let next = 0;
  const noteDeleted = (upTo: number, row: number): void => {
    for (; next < upTo; next++) {
      const gone = opened[next];
      const place = `line ${lineOf(opened, next)}`;
      if (gone) note({ kind: "deleted", row, column: 0, place, from: joined(gone), to: "" });
    }
  };
  for (const [row, now] of rows.entries()) {
    const before = opened[now.origin ?? -1];
    if (now.origin === null || before === undefined) {
      const place = next === 0 ? "at the top" : `after line ${lineOf(opened, next - 1)}`;
      note({ kind: "added", row, column: 0, place, from: "", to: joined(now) });
      continue;
    }
    noteDeleted(now.origin, row);
    next += 1;
    if (now === before) continue;
    for (const [column, to] of now.cells.entries()) {
      const from = before.cells[column] ?? "";
      const place = `${columnLetter(column)}${lineOf(opened, now.origin)}`;
      if (to !== from && spanAt(now, before, column).left === column)
        note({ kind: "cell", row, column, place, from, to });
    }
  }
  noteDeleted(opened.length, rows.length);
  return changes;
}
