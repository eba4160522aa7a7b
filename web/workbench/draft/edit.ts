// Edits to a draft's cells. Each gives a new draft, which shares the rows that it leaves alone.
import { isEqual, once } from "es-toolkit";
import type { Reading } from "../../../lib/inventory/inventory.js";
import { CAPS } from "../../../lib/sheets/caps.js";
import {
  filledWidth,
  lineOf,
  NEW_ROW,
  piecesOf,
  withEdits,
  type Book,
  type BookSheet,
  type Position,
  type SheetRow,
} from "./book.js";
import type { Draft } from "./draft.js";
import { columnAt, holdsFigures } from "./reading.js";

export interface CellText extends Position {
  readonly text: string;
}

/** One sheet of the opened file, and how that was last read. */
interface Target {
  readonly opened: Book;
  readonly index: number;
  readonly reading: Reading | null;
}

const WITH_POINT = /^[-+]?(\d+\.?\d*|\.\d+)$/;
const DECIMAL = /^[-+]?\d+[.,]\d+$/;
/** 1,500 or 1.500: only the file's other numbers say which is meant. */
export const AMBIGUOUS_NUMBER = /(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?![\d.,])/;

export function draftWithCells(
  draft: Draft,
  { opened, index, reading }: Target,
  cells: Iterable<CellText>,
): Draft {
  const sheet = opened.sheets[index];
  if (sheet === undefined) return draft;
  const before = withEdits(opened, draft.edits).sheets[index]?.rows ?? [];
  const rows = [...before];
  const { delimiter } = opened;
  const sheetsMark = once(() => decimalMarkOf(sheet, reading));
  for (const { row, column, text: typed } of cells) {
    const text = typed.trim().slice(0, CAPS.cellCharacters.most);
    if (column >= CAPS.columns.most || text === (rows[row]?.cells[column] ?? "")) continue;
    while (rows.length <= row) rows.push(NEW_ROW);
    const isDecimal =
      isPlainDecimal(text) && holdsFigures(columnAt(reading, sheet.name, lineOf(before, row), column));
    const now = rows[row] ?? NEW_ROW;
    const asOpened = sheet.rows[now.origin ?? -1];
    const was = asOpened?.cells[column] ?? "";
    // A workbook's numbers are shown with a point whatever its text cells have. A number typed over one, or into a blank, is one too.
    const mayBeNumber = delimiter === null && (was === "" || asOpened?.isStoredNumber?.[column] === true);
    const isNumber = mayBeNumber && text !== "" && (text === was || isDecimal || WITH_POINT.test(text));
    // One figure with the other mark would put every 1.500 of the file in doubt.
    const mark = isDecimal && text !== was && (isNumber ? "." : sheetsMark());
    const edited = withCell(now, delimiter, column, mark ? text.replace(/[.,]/, mark) : text, isNumber);
    const isRestored = asOpened && edited.cells.every((cell, at) => cell === (asOpened.cells[at] ?? ""));
    rows[row] = isRestored ? asOpened : edited;
  }
  return draftWithRows(draft, index, sheet.rows, rows);
}

/** The same draft if its sheet has these rows already. Empty rows that were added at the end are no change. */
export function draftWithRows(
  draft: Draft,
  index: number,
  opened: readonly SheetRow[],
  rows: readonly SheetRow[],
): Draft {
  const end = rows.findLastIndex((row) => row.origin !== null || filledWidth(row) > 0) + 1;
  const [pieces, unedited] = [piecesOf(opened, rows.slice(0, end)), piecesOf(opened, opened)];
  const { [index]: earlier = unedited, ...others } = draft.edits;
  if (isEqual(pieces, earlier)) return draft;
  return { ...draft, edits: isEqual(pieces, unedited) ? others : { ...others, [index]: pieces } };
}

export function withRowsAdded(rows: readonly SheetRow[], at: number, count: number): SheetRow[] {
  const added = Array.from({ length: count + Math.max(0, at - rows.length) }, () => NEW_ROW);
  return [...rows.slice(0, at), ...added, ...rows.slice(at)];
}

function withCell(
  before: SheetRow,
  delimiter: string | null,
  column: number,
  text: string,
  isNumber: boolean,
): SheetRow {
  const length = Math.max(before.cells.length, column + 1);
  const cells = Array.from({ length }, (_, at) => (at === column ? text : (before.cells[at] ?? "")));
  const { origin } = before;
  if (delimiter !== null)
    return { origin, cells, isStoredNumber: null, unquotedLines: unquotedLinesOf(cells, delimiter) };
  const isStoredNumber = cells.map((_, at) =>
    at === column ? isNumber : before.isStoredNumber?.[at] === true,
  );
  return { origin, cells, isStoredNumber, unquotedLines: null };
}

function isPlainDecimal(text: string): boolean {
  return DECIMAL.test(text) && !AMBIGUOUS_NUMBER.test(text);
}

/** The decimal mark of the first unambiguous number that is stored as text. */
function decimalMarkOf({ name, rows }: BookSheet, reading: Reading | null): string | null {
  for (const [row, { cells, isStoredNumber }] of rows.entries()) {
    const telling = cells.find(
      (text, index) =>
        !isStoredNumber?.[index] &&
        isPlainDecimal(text) &&
        holdsFigures(columnAt(reading, name, lineOf(rows, row), index)),
    );
    if (telling !== undefined) return telling.includes(",") ? "," : ".";
  }
  return null;
}

function unquotedLinesOf(cells: readonly string[], delimiter: string): string[][] | null {
  const lines = cells.join(delimiter).split("\n");
  return lines.length > 1 ? lines.map((line) => line.split(delimiter)) : null;
}
