import { CAPS, refusalPast } from "./caps.js";

/** One row of cells as the file holds it. Empty rows are left out. */
export interface Line {
  /** As an editor or a spreadsheet numbers it. */
  readonly number: number;
  /** Trimmed. */
  readonly cells: readonly string[];
  /** In a workbook, true for each cell that is stored as a number, whose point is thus a decimal point. */
  readonly isStoredNumber: readonly boolean[] | null;
  /** In a text file, if a quoted cell runs over several lines: those lines as they would read without quotes. */
  readonly unquotedLines: readonly (readonly string[])[] | null;
  /** True if it is already known that no cell has struck-through text. */
  readonly isUnstruck?: boolean;
  /** In a workbook, by column, if the row has any. */
  readonly formulas?: readonly (Formula | undefined)[] | undefined;
  /** For display alone. In a workbook, by column: each number that has a format. */
  readonly formatted?: readonly (FormattedNumber | undefined)[] | undefined;
  /** For display alone. In a workbook, the cells that are merged across the row. Each of them holds the text. */
  readonly spans?: readonly Span[] | undefined;
}

export interface FormattedNumber {
  readonly value: number;
  /** Such as "0.00". */
  readonly code: string;
}

/** A range of columns, including both ends. */
export interface Span {
  readonly left: number;
  readonly right: number;
}

/** A formula that was filled down or across is stored once. Its relative references must be shifted by `down` and `across`. */
export interface Formula {
  readonly text: string;
  readonly down: number;
  readonly across: number;
}

/** A line of a cell's comment, or of a text box, which has no line of the sheet. */
export interface Note {
  readonly line: number | null;
  readonly text: string;
}

export interface Sheet {
  /** Null in a text file. */
  readonly name: string | null;
  /** Reads from the top, a part at a time, so that the whole table is never held. */
  lines(): Iterable<Line>;
  readonly notes?: readonly Note[] | undefined;
}

/** A file, opened. */
export interface Spreadsheet {
  /** Such as "UTF-8 text, separated by semicolons". */
  readonly format: string;
  /** Null in a workbook. */
  readonly delimiter: string | null;
  sheets(): Iterable<Sheet>;
}

/** The caller's knowledge of headings and units, which is used to detect the delimiter and to interpret number formats. */
export interface Vocabulary {
  isHeading(text: string): boolean;
  isUnit(text: string): boolean;
}

/** The text of a cell whose formula the saving program never calculated. */
export const NO_RESULT = "#NO-RESULT!";

/** Trims the cells in place and checks them against the limits. Returns the position after the last filled one. */
export function tidyCells(cells: string[], sheet: string | null, line: number): number {
  let width = 0;
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index] ?? "";
    if (cell.length > CAPS.cellCharacters.most)
      throw refusalPast(CAPS.cellCharacters, { sheet, line, column: null });
    const trimmed = cell.trim();
    cells[index] = trimmed;
    if (trimmed !== "") width = index + 1;
  }
  if (width > CAPS.columns.most) throw refusalPast(CAPS.columns, { sheet, line, column: null });
  return width;
}

/** A, B, ... Z, AA, ... for a position from 0. */
export function columnLetter(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnLetter(Math.floor(index / 26) - 1) + last;
}

/** The position, from 0, of the column in a reference such as "AB12". */
export function columnIndex(reference: string): number {
  let position = 0;
  for (const character of reference.toUpperCase()) {
    if (character < "A" || character > "Z") break;
    position = position * 26 + character.charCodeAt(0) - 64;
  }
  return position - 1;
}
