// Two versions of a file, lined up by what their rows hold.
import { diffArrays } from "diff";
import { filledWidth, type Book, type SheetRow } from "../../workbench/draft/book.js";
import { changesOf, type SheetChange } from "../../workbench/draft/changes.js";

type Pair = readonly [earlier: number, later: number];

/** The time to find equal rows grows with the square of this. Past it, rows are compared in their order. */
const MOST_UNLIKE_ROWS = 4_000;

/** Null if they have other worksheets, so that their cells cannot be compared. */
export function changesBetween(earlier: Book, later: Book): SheetChange[] | null {
  const edited = asEditOf(earlier, later);
  return edited && changesOf(edited, earlier);
}

/** `later`, as if `earlier` had been edited into it: a row that is the same is the very row of `earlier`. */
export function asEditOf(earlier: Book, later: Book): Book | null {
  const namesOf = ({ sheets }: Book): string => JSON.stringify(sheets.map(({ name }) => name));
  if (namesOf(earlier) !== namesOf(later)) return null;
  const sheets = later.sheets.map(({ name, rows }, index) => ({
    name,
    rows: aligned(earlier.sheets[index]?.rows ?? [], rows),
  }));
  return { ...later, sheets };
}

function aligned(earlier: readonly SheetRow[], later: readonly SheetRow[]): SheetRow[] {
  const rows: SheetRow[] = [];
  let next = 0;
  for (const [from, to] of [...sameRows(earlier, later), [earlier.length, later.length] as const]) {
    for (const row of later.slice(rows.length, to)) {
      const was = next < from ? earlier[next] : undefined;
      const isEdit = was !== undefined && (from - next === to - rows.length || resembles(was, row));
      rows.push(isEdit ? { ...row, origin: next++, cells: padded(row, was) } : { ...row, origin: null });
    }
    rows.push(...earlier.slice(from, from + 1));
    next = from + 1;
  }
  return rows;
}

function resembles({ cells }: SheetRow, other: SheetRow): boolean {
  return 2 * cells.filter((cell, column) => cell === other.cells[column]).length > cells.length;
}

/** So that a last cell that was emptied counts as changed. */
function padded({ cells }: SheetRow, was: SheetRow): string[] {
  return Array.from({ length: Math.max(cells.length, was.cells.length) }, (_, column) => cells[column] ?? "");
}

/** The longest run of equal rows that is in order in both. */
function sameRows(earlier: readonly SheetRow[], later: readonly SheetRow[]): Pair[] {
  const textOf = (row: SheetRow): string => JSON.stringify(row.cells.slice(0, filledWidth(row)));
  const options = { oneChangePerToken: true, maxEditLength: MOST_UNLIKE_ROWS };
  const steps = diffArrays(earlier.map(textOf), later.map(textOf), options) ?? [];
  let [from, to] = [-1, -1];
  return steps.flatMap(({ added, removed }): Pair[] => {
    if (!added) from += 1;
    if (!removed) to += 1;
    return added || removed ? [] : [[from, to]];
  });
}
