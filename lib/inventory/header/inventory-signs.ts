import { startsLikeFigure } from "../cells/text.js";

// Loose, as the point is to notice headings that were not understood.
const FREQUENCY = /freq|[kmg]hz/i;
const POWER = /power|pwr|ei?rp|dbm|watt|\bm?w\b/i;
const OTHER_POWER = /supply|consumption|sensitivity|density|limit/i;

/** Notices frequency and power headings in lines that were not read: side by side, or one above the other. */
export class InventorySigns {
  #hasFrequency = false;
  #hasPower = false;

  get hasFrequencyAndPower(): boolean {
    return this.#hasFrequency && this.#hasPower;
  }

  note(cells: readonly string[]): void {
    const frequency = cells.find((cell) => FREQUENCY.test(cell));
    const hasBoth = frequency !== undefined && cells.some((cell) => cell !== frequency && POWER.test(cell));
    this.#hasFrequency ||= hasBoth || labelsFigure(cells, (cell) => FREQUENCY.test(cell));
    this.#hasPower ||= hasBoth || labelsFigure(cells, (cell) => POWER.test(cell) && !OTHER_POWER.test(cell));
  }
}

function labelsFigure(cells: readonly string[], isLabel: (cell: string) => boolean): boolean {
  const label = cells.findIndex((cell) => isLabel(cell) && !startsLikeFigure(cell));
  return label >= 0 && cells.slice(label + 1).some(startsLikeFigure);
}
