// A file's cells as the grid shows them, and edits as what differs from them.
import { onceEach } from "../../../lib/common/once-each.js";
import type { Line, Sheet, Span, Spreadsheet } from "../../../lib/sheets/spreadsheet.js";

export interface SheetRow extends Omit<Line, "number"> {
  /** Its place among the rows that were opened. Null if it was added since. */
  readonly origin: number | null;
}

export interface BookSheet extends Omit<Sheet, "lines"> {
  /** From line 1, the empty ones included. */
  readonly rows: readonly SheetRow[];
}

export interface Book extends Pick<Spreadsheet, "format" | "delimiter"> {
  readonly sheets: readonly BookSheet[];
}

export interface Position {
  readonly row: number;
  readonly column: number;
}

/** Both ends are in it. */
export interface Range {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

/** An edited sheet is a list of these: a run of rows that are as they were opened, or one row that is not. */
export type Piece = readonly [from: number, to: number] | SheetRow;

export const NEW_ROW: SheetRow = { origin: null, cells: [], isStoredNumber: null, unquotedLines: null };

export function piecesOf(opened: readonly SheetRow[], rows: readonly SheetRow[]): Piece[] {
  const pieces: Piece[] = [];
  let run: [number, number] | null = null;
  for (const row of rows) {
    const { origin } = row;
    if (origin === null || opened[origin] !== row) {
      pieces.push(row);
      run = null;
    } else if (run !== null && run[1] === origin) run[1] += 1;
    else pieces.push((run = [origin, origin + 1]));
  }
  return pieces;
}

export function withEdits(opened: Book, edits: Readonly<Record<number, readonly Piece[]>>): Book {
  const sheets = opened.sheets.map((sheet, index) => {
    const rows = edits[index]?.flatMap((piece) => ("cells" in piece ? [piece] : sheet.rows.slice(...piece)));
    return rows ? { ...sheet, rows } : sheet;
  });
  return { ...opened, sheets };
}

export function filledWidth({ cells }: SheetRow): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

/** The merged cell that a column is in, or the column alone. Cells that no longer hold one text are no longer merged. */
export function spanAt(row: SheetRow | undefined, opened: SheetRow | undefined, column: number): Span {
  const span = opened?.spans?.find(({ left, right }) => left <= column && column <= right);
  const isWhole = span && new Set(row?.cells.slice(span.left, span.right + 1)).size === 1;
  return isWhole ? span : { left: column, right: column };
}

/** Up to the last column that has a filled cell. */
export function widthOf(rows: readonly SheetRow[]): number {
  return rows.reduce((most, row) => Math.max(most, filledWidth(row)), 0);
}

const lineStarts = onceEach((rows: readonly SheetRow[]): readonly number[] => {
  let next = 1;
  return [next, ...rows.map(({ unquotedLines }) => (next += unquotedLines?.length ?? 1))];
});

/** The line that a row starts on, past the last row too. In a text file a quoted cell may run over several. */
export function lineOf(rows: readonly SheetRow[], row: number): number {
  const starts = lineStarts(rows);
  return starts[row] ?? (starts.at(-1) ?? 1) + row - rows.length;
}

export function rowOn(rows: readonly SheetRow[], line: number): number {
  const starts = lineStarts(rows);
  let row = Math.max(0, Math.min(line - 1, rows.length));
  while ((starts[row] ?? 0) > line) row -= 1;
  return row;
}

/** The first cell in which two versions of a sheet differ. */
export function firstDifference(a: readonly SheetRow[], b: readonly SheetRow[]): Position | null {
  const firstUnlike = <Item>(one: readonly Item[], other: readonly Item[]): number =>
    (one.length > other.length ? one : other).findIndex((_, at) => (one[at] ?? "") !== (other[at] ?? ""));
  const row = firstUnlike(a, b);
  return row < 0 ? null : { row, column: Math.max(0, firstUnlike(a[row]?.cells ?? [], b[row]?.cells ?? [])) };
}
