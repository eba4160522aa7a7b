// The keys and the clipboard, as a spreadsheet has them.
import { clamp, range } from "es-toolkit";
import Papa from "papaparse";
import { CAPS } from "../../../lib/sheets/caps.js";
import type { Position, Range } from "../draft/book.js";
import type { CellText } from "../draft/edit.js";
import type { SheetEditor } from "../session/sheet-editor.js";

/** Empty rows and columns past the last filled ones, to type into. */
const SPARE = { rows: 2, columns: 1 };
const LEAST_COLUMNS = 6;
const PAGE_ROWS = 15;

export const ARROWS: Readonly<Record<string, readonly [down: number, right: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};
const MOVES: typeof ARROWS = { ...ARROWS, PageUp: [-PAGE_ROWS, 0], PageDown: [PAGE_ROWS, 0] };

export function sizeOf(sheet: SheetEditor): { rows: number; columns: number } {
  const { bottom, right } = sheet.range.value;
  return {
    rows: Math.max(sheet.rows.value.length + SPARE.rows, bottom + 1),
    columns: Math.min(
      CAPS.columns.most,
      Math.max(LEAST_COLUMNS, sheet.filledColumns.value + SPARE.columns, right + 1),
    ),
  };
}

function within(sheet: SheetEditor, row: number, column: number): Position {
  const { rows, columns } = sizeOf(sheet);
  return { row: clamp(row, 0, rows - 1), column: clamp(column, 0, columns - 1) };
}

/** A merged cell is one step wide. */
function stepFrom(sheet: SheetEditor, from: Position, down: number, right: number): Position {
  const column = right === 0 ? from.column : sheet.spanAt(from)[right < 0 ? "left" : "right"];
  return within(sheet, from.row + down, column + right);
}

export function move(sheet: SheetEditor, down: number, right: number): void {
  sheet.select(stepFrom(sheet, sheet.selection.value.active, down, right));
}

/** The cells that Tab has led to from one that was typed in. From any other, Tab leaves the grid. */
const alongTypedRow = new WeakSet<Position>();

/** False at either end of the row. */
export function tab(sheet: SheetEditor, right: number): boolean {
  const { column } = sheet.selection.value.active;
  move(sheet, 0, right);
  const { active } = sheet.selection.value;
  if (active.column !== column) alongTypedRow.add(active);
  return active.column !== column;
}

function lastFilled(sheet: SheetEditor): Position {
  return within(sheet, sheet.rows.value.length - 1, sheet.filledColumns.value - 1);
}

function destination(sheet: SheetEditor, key: string, from: Position, isFar: boolean): Position | null {
  const last = lastFilled(sheet);
  if (key === "Home") return { row: isFar ? 0 : from.row, column: 0 };
  if (key === "End") return { row: isFar ? last.row : from.row, column: last.column };
  const [down, right] = MOVES[key] ?? [];
  if (down === undefined || right === undefined) return null;
  if (!isFar) return stepFrom(sheet, from, down, right);
  const edge = (step: number, now: number, end: number): number => (step === 0 ? now : step < 0 ? 0 : end);
  return { row: edge(down, from.row, last.row), column: edge(right, from.column, last.column) };
}

/** A key pressed on the grid, while no cell is typed in. False if it is left to the browser. */
export function pressKey(sheet: SheetEditor, event: KeyboardEvent): boolean {
  const { key, shiftKey } = event;
  // Windows reports AltGr, which types characters, as Ctrl and Alt.
  const isCommand = (event.ctrlKey && !event.altKey) || event.metaKey;
  const { active, far } = sheet.selection.value;
  const to = destination(sheet, key, shiftKey ? far : active, isCommand);
  if (to) sheet.select(shiftKey ? active : to, to);
  else if (isCommand) return runCommand(sheet, key.toLowerCase(), shiftKey);
  else if (key === "Tab") return alongTypedRow.has(active) && tab(sheet, shiftKey ? -1 : 1);
  else if (key === "Escape") return alongTypedRow.delete(active);
  else if (key === "Enter" || key === "F2") sheet.startTyping();
  else if (key === "Delete" || key === "Backspace") clear(sheet);
  else if (key === " " && shiftKey)
    sheet.select({ ...active, column: 0 }, { ...far, column: lastFilled(sheet).column });
  else if (key === "Process" || key === "Dead") {
    // What an input method composes goes to the field that this opens.
    sheet.startTyping("");
    return false;
  } else if (/^.$/u.test(key)) sheet.startTyping(key);
  else return false;
  return true;
}

function runCommand(sheet: SheetEditor, key: string, isShifted: boolean): boolean {
  if (key === "a") sheet.select({ row: 0, column: 0 }, lastFilled(sheet));
  else if (key === "d") fillDown(sheet);
  else if (key === "enter") sheet.addRows(isShifted ? "above" : "below");
  else if (key === "delete" || key === "backspace") sheet.deleteRows();
  else return false;
  return true;
}

function* cellsIn({ top, left, bottom, right }: Range, textAt: (at: Position) => string): Iterable<CellText> {
  for (let row = top; row <= bottom; row++)
    for (let column = left; column <= right; column++) yield { row, column, text: textAt({ row, column }) };
}

export function clear(sheet: SheetEditor): void {
  sheet.setCells(cellsIn(sheet.range.value, () => ""));
}

/** From the selection's first row, or from the row above a selection that has only one. */
function fillDown(sheet: SheetEditor): void {
  const { top, bottom } = sheet.range.value;
  const row = top === bottom ? Math.max(0, top - 1) : top;
  sheet.setCells(cellsIn(sheet.range.value, ({ column }) => sheet.textAt({ row, column })));
}

export function copied(sheet: SheetEditor): string {
  const { top, left, bottom, right } = sheet.range.value;
  const columns = range(left, right + 1);
  const rows = range(top, bottom + 1).map((row) => columns.map((column) => sheet.textAt({ row, column })));
  return Papa.unparse(rows, { delimiter: "\t", newline: "\n" });
}

/** At the selection's first cell. A selection that holds the block a whole number of times is filled with it. */
export function paste(sheet: SheetEditor, text: string): void {
  const plain = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const { data, errors } = Papa.parse<string[]>(plain, { delimiter: "\t", newline: "\n" });
  // A quote that does not close is part of its cell, and must not swallow the rows beneath.
  const block = errors.length > 0 ? plain.split("\n").map((line) => line.split("\t")) : data;
  const height = Math.max(1, block.length);
  const width = block.reduce((most, row) => Math.max(most, row.length), 1);
  const { top, left, bottom, right } = sheet.range.value;
  const isTiled = (bottom - top + 1) % height === 0 && (right - left + 1) % width === 0;
  const far = isTiled ? { row: bottom, column: right } : { row: top + height - 1, column: left + width - 1 };
  const area = { top, left, bottom: far.row, right: far.column };
  sheet.setCells(
    cellsIn(area, ({ row, column }) => block[(row - top) % height]?.[(column - left) % width] ?? ""),
  );
  sheet.select({ row: top, column: left }, within(sheet, far.row, far.column));
}

/** Selects the next cell that holds the text, and goes round at the end. False if none does. */
export function findNext(sheet: SheetEditor, text: string): boolean {
  const rows = sheet.rows.value;
  const { active } = sheet.selection.value;
  const wanted = text.trim().toLowerCase();
  for (let step = 0; step <= rows.length && wanted !== ""; step++) {
    const row = (Math.min(active.row, rows.length - 1) + step) % rows.length;
    const holdsIt = (cell: string, column: number): boolean =>
      (step > 0 || column > active.column) && cell.toLowerCase().includes(wanted);
    const column = rows[row]?.cells.findIndex(holdsIt) ?? -1;
    if (column < 0) continue;
    sheet.select({ row, column });
    return true;
  }
  return false;
}
