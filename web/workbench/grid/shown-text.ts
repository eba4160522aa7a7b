// A workbook's numbers as it shows them. This is for display only: what is read, typed over and copied is the cell's text.
import { format } from "numfmt";
import type { SheetRow } from "../draft/book.js";

/** How far a shown figure may be from the one that is read, as a share of that. */
const ROUNDING = 0.001;
const FIGURES = /-?(?:\d[\d,]*\.?\d*|\.\d+)(?:e[-+]?\d+)?%?/gi;
const FOUR_DIGITS = new Intl.NumberFormat("en", {
  maximumSignificantDigits: 4,
  maximumFractionDigits: 1,
  roundingPriority: "morePrecision",
  useGrouping: false,
});

/** `text` is what the cell holds now: what it was opened with, or its formula's new result. */
export function shownText(text: string, opened: SheetRow | undefined, column: number): string {
  if (text === "" || !opened?.isStoredNumber?.[column]) return text;
  const was = opened.cells[column];
  const { code = "General", value = Number(was) } = opened.formatted?.[column] ?? {};
  // The text may be in another scale than the stored number, as 50% is.
  const number = text === was ? value : Number(text);
  if (!Number.isFinite(number)) return text;
  // A format may hide its number, drop its sign or round most of it away. The number is read in full all the same.
  const shown = format(code, number, { throws: false, invalid: "" }).trim();
  return hasSameFigures(shown, text)
    ? shown
    : text.replace(/\d+\.\d{5,}/g, (long) => FOUR_DIGITS.format(Number(long)));
}

function hasSameFigures(shown: string, text: string): boolean {
  const [seen, read] = [figuresIn(shown), figuresIn(text)];
  return (
    seen.length === read.length &&
    read.every((figure, at) => Math.abs((seen[at] ?? NaN) - figure) <= ROUNDING * Math.abs(figure))
  );
}

function figuresIn(text: string): number[] {
  return (text.match(FIGURES) ?? []).map(
    (figure) => parseFloat(figure.replaceAll(",", "")) / (figure.endsWith("%") ? 100 : 1),
  );
}
