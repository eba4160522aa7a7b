// Puts one person's edits on another's newer version, where that takes no guess.
import { groupBy } from "../../../lib/common/collections.js";
import type { Reading } from "../../../lib/inventory/inventory.js";
import { isBlank, isDitto } from "../../../lib/inventory/vocabulary/text.js";
import { piecesOf, rowOn, withEdits, type Book, type SheetRow } from "../../workbench/draft/book.js";
import type { Work } from "../../workbench/draft/draft.js";
import type { RowMeanings } from "../../workbench/workers/outline.js";
import { asEditOf } from "./align.js";
import { identified, isGroupedAsItWas, type RowIdentity } from "./merge-groups.js";

export interface Versions {
  readonly opened: Book;
  readonly mine: Book;
  readonly theirs: Book;
}

/** What the reader makes of each row of `book`, which is an edit of `opened`. */
type RowReader = (book: Book, opened: Book) => Promise<RowMeanings>;

/**
 * The edits that turn `theirs` into both together. Null if both changed one row, or if either changed what
 * the other's rows mean: a heading or a unit, a caption, the row from which a blank cell is filled in, or
 * which rows are of one product, radio or scenario.
 */
export async function mergedEdits(
  { opened, mine, theirs }: Versions,
  reading: Reading | null,
  readRows: RowReader,
): Promise<Work["edits"] | null> {
  const theirEdit = asEditOf(opened, theirs);
  if (theirEdit === null || reading === null || theirs.delimiter !== opened.delimiter) return null;
  const edits: Record<number, Work["edits"][number]> = {};
  for (const [index, { name, rows: base }] of opened.sheets.entries()) {
    const [myRows = [], theirRows = [], edited = []] = [mine, theirs, theirEdit].map(
      (book) => book.sheets[index]?.rows,
    );
    if (myRows === base) continue;
    const lastHeaderLine = Math.max(
      1,
      ...reading.tables.flatMap(({ sheet, line }) => (sheet === name ? line : [])),
    );
    // A row of units or a second row of headings may follow the header, and has no figure in it.
    let headRows = rowOn(myRows, lastHeaderLine) + 1;
    if (base[headRows]?.cells.every((cell) => !/^[-+]?\d/.test(cell))) headRows += 1;
    const isHeadKept = base.slice(0, headRows).every((row, at) => myRows[at] === row && edited[at] === row);
    const rows = isHeadKept ? mergedRows(base, myRows, theirRows, edited) : null;
    if (rows === null || !readsAsItDid([rows, base, myRows, theirRows].map(withTextAbove))) return null;
    edits[index] = piecesOf(theirRows, rows);
  }
  // The cells alone also cover rows that cannot be read yet. The reader knows more: it may take a caption for a
  // product's name, or not, by the other rows.
  const both = withEdits(theirs, edits);
  const [ofBoth, ofOpened, ofMine, ofTheirs] = await Promise.all([
    readRows(both, theirs),
    readRows(opened, opened),
    readRows(mine, opened),
    readRows(theirs, theirs),
  ]);
  if (!readsAsItDid([ofBoth, ofOpened, ofMine, ofTheirs].map(({ rows }) => rows))) return null;

  const inOpened: RowIdentity = (row, sheet) => opened.sheets[sheet]?.rows[row.origin ?? -1] ?? row;
  const inTheirs: RowIdentity = (row, sheet) =>
    inOpened(theirEdit.sheets[sheet]?.rows[row.origin ?? -1] ?? row, sheet);
  const merged = identified(ofBoth.groups, both, inTheirs);
  const sides = [identified(ofMine.groups, mine, inOpened), identified(ofTheirs.groups, theirs, inTheirs)];
  return sides.every((side) => isGroupedAsItWas(side, merged)) ? edits : null;
}

type Rows = readonly SheetRow[];

/** Whether every row reads as it did for one of the two, and all that either brought is there. */
function readsAsItDid([merged, base, ...sides]: readonly (readonly string[])[]): boolean {
  const [after, before, ofSides] = [new Set(merged), new Set(base), sides.map((side) => new Set(side))];
  return (
    [...after].every((row) => ofSides.some((side) => side.has(row))) &&
    ofSides.every((side) => [...side].every((row) => before.has(row) || after.has(row)))
  );
}

/** Each row with all that it may take from above: the last caption, and the last text over each blank cell. */
function withTextAbove(rows: Rows): string[] {
  let caption = "";
  const above: string[] = [];
  return rows.map(({ cells }) => {
    const filled = cells.filter((cell) => !isBlank(cell) && !isDitto(cell));
    if (new Set(filled).size <= 1) return (caption = filled[0] ?? caption);
    cells.forEach((cell, column) => filled.includes(cell) && (above[column] = cell));
    return JSON.stringify([caption, above]);
  });
}

/** `edited` is `theirs`, row for row, with origins in `base`. */
function mergedRows(base: Rows, mine: Rows, theirs: Rows, edited: Rows): SheetRow[] | null {
  const myRows = new Map(mine.map((row) => [row.origin, row]));
  const untouched = new Set(edited.flatMap((row) => (row === base[row.origin ?? -1] ? row.origin : [])));
  let anchor = -1;
  const added = groupBy(mine, ({ origin }) => {
    anchor = origin ?? anchor;
    return origin === null ? anchor : null;
  });
  const isClash = (row: SheetRow, at: number): boolean =>
    !untouched.has(at) &&
    (myRows.get(at) !== row || (added.has(at) && !edited.some(({ origin }) => origin === at)));
  if (base.some(isClash)) return null;
  return theirs.flatMap((row, at) => {
    const origin = edited[at]?.origin ?? null;
    if (origin === null) return [row];
    const own = myRows.get(origin);
    const kept = own === base[origin] ? [row] : own ? [{ ...own, origin: at }] : [];
    return [...kept, ...(added.get(origin) ?? [])];
  });
}
