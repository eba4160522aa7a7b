import { Allowance, CAPS } from "../caps.js";
import { columnIndex, type FormattedNumber, type Formula, type Span } from "../spreadsheet.js";
import { damagedWorkbook } from "./archive.js";
import { withoutCells } from "./xml.js";

interface Merge {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
  /** What its first cell holds, once that has been read. */
  text: string;
  isStoredNumber: boolean;
  formula?: Formula | undefined;
  formatted?: FormattedNumber | undefined;
}

/** A row that is being read, by column. */
export interface WorksheetRow {
  readonly cells: string[];
  readonly isStoredNumber: boolean[];
  readonly formulas: (Formula | undefined)[];
  readonly formatted: (FormattedNumber | undefined)[];
  readonly spans: Span[];
}

const MERGE = /<(?:\w+:)?mergeCell\s+ref\s*=\s*["']([A-Z]{1,3})(\d{1,9}):([A-Z]{1,3})(\d{1,9})["']/gi;

/** Gives every cell of a merged range the range's value, row by row, without expanding the range in memory. */
export class Merges {
  /** The topmost last. */
  readonly #waiting: Merge[] = [];
  #open: Merge[] = [];

  /** The XML lists the ranges after the cells, so they are extracted first. */
  constructor(sheet: string, xml: string) {
    const ranges = new Allowance(CAPS.mergedRanges);
    for (const [, left = "", top, right = "", bottom] of withoutCells(xml).matchAll(MERGE)) {
      ranges.spend(1, sheet, null);
      this.#waiting.push({
        top: Number(top),
        bottom: Number(bottom),
        left: columnIndex(left),
        right: Math.min(columnIndex(right), CAPS.columns.most - 1),
        text: "",
        isStoredNumber: false,
      });
    }
    this.#waiting.sort((a, b) => b.top - a.top);
  }

  /** Fills a row in place. Returns how many cells that touched. */
  fill(row: number, { cells, isStoredNumber, formulas, formatted, spans }: WorksheetRow): number {
    for (let next = this.#waiting.at(-1); next && next.top <= row; next = this.#waiting.at(-1)) {
      this.#waiting.pop();
      next.text = next.top === row ? (cells[next.left] ?? "") : "";
      next.isStoredNumber = isStoredNumber[next.left] ?? false;
      next.formula = formulas[next.left];
      next.formatted = formatted[next.left];
      if (next.text !== "") this.#open.push(next);
    }
    this.#open = this.#open.filter(({ bottom }) => bottom >= row);
    let touched = 0;
    for (const merge of this.#open) {
      for (let index = merge.left; index <= merge.right; index++) {
        cells[index] = merge.text;
        isStoredNumber[index] = merge.isStoredNumber;
        if (merge.formula) formulas[index] = merge.formula;
        if (merge.formatted) formatted[index] = merge.formatted;
      }
      if (merge.left < merge.right) spans.push({ left: merge.left, right: merge.right });
      touched += Math.max(1, merge.right - merge.left + 1);
      // Only ranges that overlap can cover more than a whole row.
      if (touched > CAPS.columns.most) throw damagedWorkbook();
    }
    return touched;
  }
}
