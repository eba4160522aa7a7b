// Converts between the reader's lines and the grid's rows.
import { WHOLE_FILE, type Problem } from "../../../lib/sheets/problem.js";
import { Refusal, refusalOf } from "../../../lib/sheets/refusal.js";
import type { Line, Note, Sheet, Spreadsheet } from "../../../lib/sheets/spreadsheet.js";
import { filledWidth, NEW_ROW, type Book, type SheetRow } from "./book.js";

/** Browsers cannot scroll an element taller than about 17 million pixels. */
const MOST_LINES = 500_000;
const TOO_LONG =
  "The file has more than 500,000 lines, which is more than this page can show. Split it by product.";

/** Every cell of a file, or the reason why it cannot be split into cells. */
export function bookOf(source: Spreadsheet): Book | Problem {
  let lineCount = 0;
  const rowsOf = (sheet: Sheet): SheetRow[] => {
    const rows: SheetRow[] = [];
    let next = 1;
    for (const {
      number,
      cells,
      isStoredNumber,
      unquotedLines,
      formulas,
      formatted,
      spans,
    } of sheet.lines()) {
      lineCount += Math.max(0, number - next) + 1;
      if (lineCount > MOST_LINES) throw new Refusal(WHOLE_FILE, "too-many-lines", TOO_LONG);
      for (; next < number; next++) rows.push({ ...NEW_ROW, origin: rows.length });
      const dense = Array.from(cells, (cell: string | undefined) => cell ?? "");
      rows.push({
        origin: rows.length,
        cells: dense,
        isStoredNumber,
        unquotedLines,
        formulas,
        formatted,
        spans,
      });
      next += unquotedLines?.length ?? 1;
    }
    return rows;
  };
  try {
    const sheets = Array.from(source.sheets(), (sheet) => ({
      name: sheet.name,
      notes: sheet.notes,
      rows: rowsOf(sheet),
    }));
    return { format: source.format, delimiter: source.delimiter, sheets };
  } catch (thrown) {
    return refusalOf(thrown);
  }
}

/** What the reader takes. Unedited, its lines are those of the file. */
export function spreadsheetOf(book: Book, opened: Book): Spreadsheet {
  const { format, delimiter } = book;
  const sheets = book.sheets.map(({ name, notes, rows }, index) => {
    const openedRows = opened.sheets[index]?.rows ?? [];
    const fit = delimiter === null || rows === openedRows ? null : widthFitter(rows, openedRows);
    return { name, notes: notes && notesOn(rows, openedRows, notes), lines: () => linesOf(rows, fit) };
  });
  return { format, delimiter, sheets: () => sheets };
}

/** As in a spreadsheet, a cell's comment moves with its row, and is deleted with it. */
function notesOn(
  rows: readonly SheetRow[],
  opened: readonly SheetRow[],
  notes: readonly Note[],
): readonly Note[] {
  if (rows === opened || notes.length === 0) return notes;
  const lines = new Map(rows.map(({ origin }, row) => [origin, row + 1]));
  return notes.flatMap((note) => {
    if (note.line === null || note.line > opened.length) return note;
    const line = lines.get(note.line - 1);
    return line === undefined ? [] : { ...note, line };
  });
}

type Fit = (row: SheetRow) => readonly string[];

function* linesOf(rows: readonly SheetRow[], fit: Fit | null): Iterable<Line> {
  let number = 1;
  for (const row of rows) {
    const { isStoredNumber, unquotedLines } = row;
    if (filledWidth(row) > 0) yield { number, cells: fit?.(row) ?? row.cells, isStoredNumber, unquotedLines };
    number += unquotedLines?.length ?? 1;
  }
}

/**
 * In a text file, the count of a row's cells is all that shows a figure split by a comma. So a row that was not edited
 * stays as much wider or narrower than its header as it was, and an edited one is as wide as the header.
 */
function widthFitter(rows: readonly SheetRow[], opened: readonly SheetRow[]): Fit {
  const [width, openedWidth] = [headerWidth(rows), headerWidth(opened)];
  return (row) => {
    const { cells, origin } = row;
    const isAsOpened = origin !== null && opened[origin] === row;
    const wanted = isAsOpened
      ? cells.length + (cells.length < openedWidth ? 0 : Math.max(0, width - openedWidth))
      : Math.max(width, filledWidth(row));
    return wanted === cells.length ? cells : Array.from({ length: wanted }, (_, index) => cells[index] ?? "");
  };
}

/** The header is taken to be the first row that is not much narrower than the widest. */
function headerWidth(rows: readonly SheetRow[]): number {
  const widest = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  return rows.find(({ cells }) => 2 * cells.length > widest)?.cells.length ?? 0;
}
