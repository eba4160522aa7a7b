// A workbook stores each formula's result, which an edit to what it refers to leaves out of date.
import { calculate } from "../../../lib/sheets/workbook/formula.js";
import { lineOf, type Book, type SheetRow } from "./book.js";
import { referencesOf, type Area, type References } from "./references.js";

/** A formula whose stored result no longer holds. */
export interface Recalculated {
  readonly sheet: string | null;
  readonly line: number;
  /** Its row's `origin`, which stays the same when rows are added or deleted. */
  readonly origin: number;
  readonly index: number;
  /** Null if it cannot be calculated here. */
  readonly text: string | null;
}

/** A cell's new text, null if that is not known, or undefined if it is as it was opened. */
type NewText = string | null | undefined;

const FIGURE = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)(\D*)$/i;
/** Of formulas that refer to formulas, so that the stack holds. */
const LONGEST_CHAIN = 200;

export interface Calculated {
  readonly book: Book;
  readonly recalculated: readonly Recalculated[];
}

/** The edited book with its formulas' new results, as far as they can be calculated. */
export function withFormulas(edited: Book, opened: Book): Calculated {
  const recalculated: Recalculated[] = [];
  const isEdited = edited.sheets.some(({ rows }, at) => rows !== opened.sheets[at]?.rows);
  if (!isEdited || !opened.sheets.some(({ rows }) => rows.some(({ formulas }) => formulas)))
    return { book: edited, recalculated };
  const changes = new Recalculation(edited, opened);
  const sheets = edited.sheets.map((sheet, at) => {
    const rows = sheet.rows.map((row, position) => {
      const { origin } = row;
      const was = opened.sheets[at]?.rows[origin ?? -1];
      if (origin === null || !was?.formulas) return row;
      const cells = row.cells.map((cell, index) => {
        const text =
          was.formulas?.[index] && cell === was.cells[index] ? changes.of(at, origin, index) : undefined;
        if (text !== undefined)
          recalculated.push({ sheet: sheet.name, line: lineOf(sheet.rows, position), origin, index, text });
        return text ?? cell;
      });
      return { ...row, cells };
    });
    return { ...sheet, rows };
  });
  return { book: { ...edited, sheets }, recalculated };
}

/** What became of each cell, by its place in the file as it was opened. */
class Recalculation {
  readonly #sheets: { now: Map<number, SheetRow>; addedAt: Set<number> }[];
  readonly #formulas = new Map<string, NewText>();
  readonly #areas = new Map<string, boolean>();
  #depth = 0;

  constructor(
    edited: Book,
    private readonly opened: Book,
  ) {
    this.#sheets = edited.sheets.map(({ rows }) => {
      const [now, addedAt] = [new Map<number, SheetRow>(), new Set<number>()];
      let next = 0;
      for (const row of rows) {
        if (row.origin === null) addedAt.add(next);
        else now.set(row.origin, row);
        next = row.origin === null ? next : row.origin + 1;
      }
      return { now, addedAt };
    });
  }

  of(sheet: number, row: number, column: number): NewText {
    const was = this.opened.sheets[sheet]?.rows[row];
    const now = this.#sheets[sheet]?.now.get(row);
    if (was === undefined) return undefined;
    if (now === undefined) return null;
    const [stored = "", text = ""] = [was.cells[column], now.cells[column]];
    const formula = was.formulas?.[column];
    if (text !== stored) return text;
    if (formula === undefined) return undefined;

    const key = `${sheet} ${row} ${column}`;
    if (this.#formulas.has(key)) return this.#formulas.get(key);
    if (this.#depth >= LONGEST_CHAIN) return null;
    // A formula may stand within an area that it refers to.
    this.#formulas.set(key, undefined);
    this.#depth += 1;
    const references = referencesOf(formula, row);
    const isTouched = references?.areas.some((area) => this.#isTouched(this.#sheetOf(area, sheet), area));
    const change = references && (isTouched ? this.#result(references, sheet, stored) : undefined);
    this.#depth -= 1;
    this.#formulas.set(key, change);
    return change;
  }

  #sheetOf({ sheet }: Area, own: number): number {
    const name = sheet?.toLowerCase();
    return name === undefined
      ? own
      : this.opened.sheets.findIndex((each) => each.name?.toLowerCase() === name);
  }

  #isTouched(sheet: number, { top, bottom, left, right }: Area): boolean {
    const key = [sheet, top, bottom, left, right].join(" ");
    const known = this.#areas.get(key);
    if (known !== undefined) return known;
    const rows = this.opened.sheets[sheet]?.rows ?? [];
    const { now, addedAt = [] } = this.#sheets[sheet] ?? {};
    let isTouched = [...addedAt].some((at) => bottom >= at && (top < at || at === rows.length));
    for (let row = Math.max(0, top); !isTouched && row <= bottom && row < rows.length; row++) {
      const width = Math.max(left + 1, rows[row]?.cells.length ?? 0, now?.get(row)?.cells.length ?? 0);
      for (let column = left; !isTouched && column <= right && column < width; column++)
        isTouched = this.of(sheet, row, column) !== undefined;
    }
    this.#areas.set(key, isTouched);
    return isTouched;
  }

  /** It is trusted only if the same calculation gives the stored result from the cells as they were opened. */
  #result({ areas, text }: References, own: number, stored: string): NewText {
    const calculated = (isEdited: boolean): number | null =>
      calculate(text, (name) => {
        const area = areas[Number(name.slice(1))];
        if (!area || area.top !== area.bottom || area.left !== area.right) return null;
        const sheet = this.#sheetOf(area, own);
        const row = this.opened.sheets[sheet]?.rows[area.top];
        const change = isEdited ? this.of(sheet, area.top, area.left) : undefined;
        if (row === undefined || change === null) return null;
        const was = row.cells[area.left] ?? "";
        const unit = unitOf(change ?? was);
        // "90" typed over 50%, or "1 W" over 500 mW, is another number to the spreadsheet.
        const isAlike = unit === unitOf(was) || (unit === "" && unitOf(was) !== "%");
        return isAlike ? valueOf(change ?? was) : null;
      });
    const [before, after, value] = [calculated(false), calculated(true), valueOf(stored)];
    if (before === null || after === null || value === null) return null;
    if (Math.abs(before - value) > 1e-9 * Math.abs(value)) return null;
    if (after === before) return undefined;
    const shown = Number((unitOf(stored) === "%" ? 100 * after : after).toPrecision(15));
    return `${shown}${FIGURE.exec(stored)?.[2] ?? ""}`;
  }
}

function unitOf(text: string): string {
  return FIGURE.exec(text)?.[2]?.trim() ?? "";
}

/** As in a spreadsheet, a blank is 0. */
function valueOf(text: string): number | null {
  const figure = text === "" ? "0" : FIGURE.exec(text)?.[1];
  return figure === undefined ? null : Number(figure) / (unitOf(text) === "%" ? 100 : 1);
}
