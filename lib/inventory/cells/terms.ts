import { quoted } from "../../sheets/quote.js";
import { error, type Finding } from "../findings.js";
import { MEASURES, type FigureQuantity, type Measure } from "../vocabulary/measures.js";
import { FOOTNOTE_MARKS } from "../vocabulary/text.js";
import { findUnit, isDecibels, plainLetters, TO_FACTOR, type Unit } from "../vocabulary/units.js";
import { STORED, type Notation } from "./notation.js";

/** A number, with the unit that was written after it. */
export interface Term {
  readonly value: number;
  readonly unit: Unit | null;
}

/** What a cell's column and file say about it. */
export interface CellContext {
  readonly measure: Measure;
  /** From the heading. */
  readonly unit: Unit | null;
  readonly notation: Notation;
  /** Whether the heading is "Tune-up (dBm)", under which a cell may be a power or a tolerance. */
  readonly isTuneUp: boolean;
}

/** With no notation, a point is a decimal point, as in an answer, a part or a workbook's stored number. */
export function contextOf(
  quantity: FigureQuantity,
  unit: Unit | null = null,
  notation = STORED,
): CellContext {
  return { measure: MEASURES[quantity], unit, notation, isTuneUp: false };
}

/** Beyond this, sums and squares of figures would no longer be finite. */
export const LARGEST_FIGURE = 1e100;
export const LONGEST_FIGURE_CELL = 1000;

const NUMBER = String.raw`[+-]?[.,]?\d(?:[\d.,']| (?=\d{3}(?!\d)))*(?:e[+-]?\d+)?`;
const UNIT = String.raw`[a-z]+(?: ?/ ?[a-z]+2?)?|[%°"']`;
/** For building patterns: a number and perhaps a unit, as one group. */
export const TERM = `(${NUMBER}(?: ?(?:${UNIT}))?)`;
const TERM_PARTS = new RegExp(`^(${NUMBER}) ?(${UNIT})?$`);
/** 10³ may be 1000 or a footnoted 10. */
const EXPONENT = /\d\^|(?<![\d.,])10[²³⁴-⁹]/;

/** A figure cell in lower case, with typographic signs made plain and footnote marks dropped. Empty if in doubt. */
export function plainFigure(text: string): string {
  if (EXPONENT.test(text)) return "";
  return plainLetters(text.replace(FOOTNOTE_MARKS, " ").replace(/(?<![*†‡])[*†‡]+ ?$/, ""))
    .replace(/[‐-―−]/g, "-")
    .replace(/[∼〜…]|\.{2,}/g, "~")
    .replace(/[’′]/g, "'")
    .replaceAll("⁄", "/")
    .replace(/\+ ?\/? ?-/g, "±")
    .replace(/ {2,}/g, " ")
    .replace(/^'/, "")
    .replace(/^([+-]) /, "$1")
    .trim();
}

/** Null if the text is not one number with at most a known unit. `cell` is quoted in a finding. */
export function readTerm(text: string, cell: string, context: CellContext): Term | Finding | null {
  const [, number, unitText] = TERM_PARTS.exec(text) ?? [];
  const unit = unitText === undefined ? null : findUnit(unitText);
  if (number === undefined || unit === undefined) return null;
  const value = readNumber(number, unit, context);
  if (value === null) return ambiguousNumber(cell);
  return Number.isNaN(value) ? null : { value, unit };
}

/** NaN if the number is malformed; null if it is ambiguous. */
export function readNumber(number: string, ownUnit: Unit | null, context: CellContext): number | null {
  const unit = ownUnit ?? context.unit ?? context.measure.impliedUnit;
  const isNeverInThousands = isDecibels(unit) || unit === "GHz" || unit === "%";
  return context.notation.parse(number, isNeverInThousands);
}

export function ambiguousNumber(cell: string): Finding {
  return error(
    "ambiguous-number",
    `${quoted(cell)} is ambiguous: the file's other numbers do not show whether its comma or point is a decimal mark or a separator. Write it without a thousands separator, or with a different number of decimals.`,
  );
}

/** Converts a term to the unit that rows use, or says why it cannot be converted. */
export function convert(
  term: Term,
  cell: string,
  { measure, unit: headingUnit }: CellContext,
): number | Finding {
  // "3 dB" under a dBd heading is in dBd.
  const written = term.unit === "dB" && isDecibels(headingUnit) ? null : term.unit;
  const unit = written ?? headingUnit ?? measure.impliedUnit;
  const conversion = unit === null ? undefined : measure.conversions[unit];
  if (conversion === undefined) {
    const choices = Object.keys(measure.conversions).slice(0, 3).join(", ");
    const cause = unit === null ? "has no unit" : `is in ${unit}, which does not fit this column`;
    const remedy =
      measure.conversions === TO_FACTOR
        ? "Enter a number with no unit."
        : `Give its unit (${choices}) in the heading or in the cell.`;
    return error(unit === null ? "missing-unit" : "wrong-unit", `${quoted(cell)} ${cause}. ${remedy}`);
  }
  const value = conversion(term.value);
  if (Math.abs(term.value) > LARGEST_FIGURE || value > LARGEST_FIGURE)
    return error("out-of-range", `${quoted(cell)} is too large to calculate with. Check it and its unit.`);
  if (Number.isFinite(value) && measure.allows(value)) return value;
  return error("out-of-range", `${quoted(cell)} is out of range. It must be ${measure.allowed}.`);
}

export function isFinding(result: object | number): result is Finding {
  return typeof result === "object" && "code" in result;
}
