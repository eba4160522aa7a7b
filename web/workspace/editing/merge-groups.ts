// Rows are grouped by their names. So a rename by one person can part a row of the other's from its product, radio or
// scenario, or put it in another, although every row still reads the same.
import { isEqual } from "es-toolkit";
import type { Book, SheetRow } from "../../workbench/draft/book.js";
import type { RowGroup } from "../../workbench/workers/outline.js";

/** What stands for a row in every version: the row that it was when opened, or else the row as it was added. */
export type RowIdentity = (row: SheetRow, sheet: number) => SheetRow;

interface Group {
  readonly kind: RowGroup["kind"];
  readonly rows: readonly SheetRow[];
}

export function identified(groups: readonly RowGroup[], { sheets }: Book, identify: RowIdentity): Group[] {
  return groups.map(({ kind, rows }) => ({
    kind,
    rows: rows.flatMap(({ sheet, row }) => {
      const found = sheets[sheet]?.rows[row];
      return found ? identify(found, sheet) : [];
    }),
  }));
}

/** Whether the rows that one person's version and the merged one both have are grouped alike, whatever the names. */
export function isGroupedAsItWas(own: readonly Group[], merged: readonly Group[]): boolean {
  const kept = new Set(merged.flatMap(({ rows }) => rows));
  const common = new Set(own.flatMap(({ rows }) => rows.filter((row) => kept.has(row))));
  const numbers = new Map(Array.from(common, (row, number) => [row, number]));
  const shapesOf = (groups: readonly Group[]): Set<string> =>
    new Set(
      groups.flatMap(({ kind, rows }) => {
        const members = [...new Set(rows.flatMap((row) => numbers.get(row) ?? []))].sort((a, b) => a - b);
        return members.length > 0 ? `${kind} ${members.join()}` : [];
      }),
    );
  // Rows that were deleted may have been typed again under another name.
  const isLeftBehind = ({ rows }: Group): boolean => {
    const left = rows.filter((row) => kept.has(row));
    return left.length > 0 && left.length < rows.length && left.every(({ origin }) => origin === null);
  };
  const [before, after] = [own, merged].map((groups) => [...shapesOf(groups)].sort());
  return isEqual(before, after) && !own.some(isLeftBehind);
}
