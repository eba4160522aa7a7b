import { fromDb } from "../../exposure/units.js";
import { quoted } from "../../sheets/quote.js";
import { error, warning, type Finding } from "../findings.js";
import { MEASURES, type Measure } from "../vocabulary/measures.js";
import { isBlank, tidyText } from "../vocabulary/text.js";
import { findUnit, isDecibels, TO_DBI, TO_MW, TO_PERCENT, type Unit } from "../vocabulary/units.js";
import { spreadsheetError } from "./spreadsheet-error.js";
import {
  ambiguousNumber,
  convert,
  isFinding,
  LONGEST_FIGURE_CELL,
  plainFigure,
  readNumber,
  readTerm,
  TERM,
  type CellContext,
  type Term,
} from "./terms.js";

/** A cell's value, which is null if the cell is blank or has an error. */
export interface Cell<Value> {
  readonly value: Value | null;
  readonly finding: Finding | null;
}

export const BLANK_CELL = { value: null, finding: null } as const;

/** Reads one way of writing a figure. Returns null if the cell is not written that way. */
type Form = (text: string, cell: string, context: CellContext) => Cell<number> | null;

const PLAIN_NUMBER = /^-?\d+(?:\.\d+)?$/;
const BOUND =
  /^([<≤]=?|=<|up to|max\.?)? ?([>≥]=?|=>|at least|min\.?)? ?[~≈=]? ?(.*?)( ?\(?(?:max|peak|pk)\.?\)?)?( \(?min\.?\)?)?$/;
const FALL_FIRST = new RegExp(`- ?${TERM} ?(?:[/~]|to) ?\\+ ?${TERM}(?=\\)?$)`);
const FALL = `(?: ?(?:[/~,]|to)? ?- ?${TERM})`;
/** The plus sign of 1.75E+01 starts no tolerance. */
const PLUS = String.raw`(?<!\de)[±+] ?`;
const WITH_TOLERANCE = new RegExp(`^${TERM} ?\\(?${PLUS}${TERM}${FALL}?\\)?$`);
const TOLERANCE_FIGURE = new RegExp(`(?<=.${PLUS})[\\d.,]+`);
const BARE_TOLERANCE = new RegExp(`^(?:± ?${TERM}|\\+ ?${TERM}${FALL}|${TERM} ?/ ?-${TERM})$`);
const UNIT_IN_BRACKETS = /(?<=\d) ?[([]([a-z/%]+)[)\]]$/;
const TWICE = new RegExp(`^${TERM}(?: ?[,;/=≈] ?| )${TERM}$`);
const IN_BRACKETS = /^\((.*[a-z%])\)$/;
const AT_A_FREQUENCY = / ?(?:@| at) ?[\d.,~-]+ ?[mg]hz$/;
const IN_TWO_UNITS = new RegExp(`^${TERM} ?\\( ?[~≈=]? ?${TERM} ?\\)$`);
const RANGE = new RegExp(`^${TERM} ?(?:-|~| to ) ?${TERM}$`);
/** Two roundings of one figure stay within this. */
const AGREEMENT_DB = 0.1;
/** Makers declare 1 to 3 dB. */
export const LARGEST_USUAL_TOLERANCE_DB = 6;
/** Ground reflection raises the field 1.6 times, and the density by its square (FCC OET Bulletin 65). */
export const GROUND_REFLECTION_FACTOR = 2.56;

const ONE_FIGURE =
  "Enter one figure, with or without its unit. Format the cell as text if the spreadsheet turns it into a date or a time.";
const GAIN_IN_DB = warning(
  "gain-in-db",
  "A gain in dB was read as dBi. Write dBi, or dBd if it is relative to a dipole.",
);

/** Reads a cell as the figure that gives most exposure, in the unit that rows use. */
export function readFigure(raw: string, context: CellContext): Cell<number> {
  if (PLAIN_NUMBER.test(raw)) {
    const value = readNumber(raw, null, context);
    return value === null ? failed(ambiguousNumber(raw)) : fromTerm({ value, unit: null }, raw, context);
  }
  const cell = tidyText(raw);
  if (isBlank(cell)) return BLANK_CELL;
  const text = figureText(cell);
  for (const form of FORMS) {
    const result = form(text, cell, context);
    if (result) return result;
  }
  const word = WORDS.find(([measure, pattern]) => measure === context.measure && pattern.test(text));
  if (word) return { value: word[2], finding: null };
  const message = `${quoted(cell)} cannot be read as a number. ${context.measure.advice ?? ONE_FIGURE}`;
  return failed(spreadsheetError(cell) ?? error("not-a-number", message));
}

/** Removes what does not affect the value: brackets around a figure or its unit, and the frequency at which it applies. */
function figureText(cell: string): string {
  if (cell.length > LONGEST_FIGURE_CELL) return "";
  return plainFigure(cell)
    .replace(IN_BRACKETS, "$1")
    .replace(UNIT_IN_BRACKETS, (whole, unit: string) => (findUnit(unit) ? unit : whole))
    .replace(AT_A_FREQUENCY, "")
    .replace(FALL_FIRST, "+$2/-$1");
}

/** Labs write 19±1 under "Tune-up tolerance (dBm)". That is a power of 20 dBm; any other cell there is a tolerance. */
export const readTuneUpPower = readerOfOnly(WITH_TOLERANCE);
/** The reverse: ±2 under "Tune-up (dBm)" is a tolerance, and any other cell there is a power. */
export const readTuneUpTolerance = readerOfOnly(BARE_TOLERANCE);

function readerOfOnly(form: RegExp): typeof readFigure {
  return (raw, context) => (form.test(figureText(tidyText(raw))) ? readFigure(raw, context) : BLANK_CELL);
}

export function statesTolerance(raw: string): boolean {
  return WITH_TOLERANCE.test(figureText(tidyText(raw)));
}

/** 23±1 dBm as 23±0 dBm, which is read as the nominal figure. */
export function withZeroTolerance(raw: string): string {
  return statesTolerance(raw) ? figureText(tidyText(raw)).replace(TOLERANCE_FIGURE, "0") : raw;
}

export function failed(finding: Finding): Cell<never> {
  return { value: null, finding };
}

/** Whether two figures for one quantity differ by more than rounding explains. */
export function disagree(measure: Measure, a: number, b: number): boolean {
  const ratio = measure.conversions.dB || measure.conversions["dBµV/m"] ? fromDb(a - b) : a / b;
  return Math.max(ratio, 1 / ratio) > fromDb(AGREEMENT_DB);
}

export function worse(measure: Measure, a: number, b: number): number {
  return measure.worst === "highest" ? Math.max(a, b) : Math.min(a, b);
}

function fromTerm(term: Term, cell: string, context: CellContext): Cell<number> {
  const { measure } = context;
  const isBareDuty = measure.conversions === TO_PERCENT && (term.unit ?? context.unit) === null;
  const guessed: Unit = term.value <= 1 ? "numeric" : "%";
  const value = convert(isBareDuty ? { value: term.value, unit: guessed } : term, cell, context);
  if (isFinding(value)) return failed(value);
  if (isBareDuty && guessed === "numeric") {
    const message = `${quoted(cell)} has no unit, and was read as ${value}%. Add % or "fraction" to the heading.`;
    return { value, finding: warning("duty-as-fraction", message) };
  }
  if (measure === MEASURES.tolerance && value > LARGEST_USUAL_TOLERANCE_DB) {
    const message = `${quoted(cell)} was added to the power as a tolerance of ${value} dB. If it is the maximum power, rename the column to Tune-up power (dBm).`;
    return { value, finding: warning("large-tolerance", message) };
  }
  const isBareDb = (context.unit ?? term.unit) === "dB" && (term.unit ?? "dB") === "dB";
  return { value, finding: isBareDb && measure.conversions === TO_DBI ? GAIN_IN_DB : null };
}

/** Reads one or two texts as terms and hands them on, unless one of them is not a term or has a finding. */
function withTerms(
  texts: readonly (string | undefined)[],
  cell: string,
  context: CellContext,
  use: (first: Term, second: Term) => Cell<number> | null,
): Cell<number> | null {
  const [first, second = first] = texts.map((text) =>
    text === undefined ? null : readTerm(text, cell, context),
  );
  if (first && isFinding(first)) return failed(first);
  if (!first || !second) return null;
  return isFinding(second) ? failed(second) : use(first, second);
}

function worseOf(a: Cell<number>, b: Cell<number>, measure: Measure): Cell<number> {
  if (a.value === null || b.value === null) return a.value === null ? a : b;
  return worse(measure, a.value, b.value) === a.value ? a : b;
}

function noWorstCase(cell: string, { worst }: Measure): Cell<never> {
  const remedy =
    worst === "neither"
      ? "Enter one figure, and add a row for each other setting that is used."
      : `Enter the ${worst} figure that can occur.`;
  return failed(
    error("no-worst-case", `${quoted(cell)} does not give a single worst-case figure. ${remedy}`),
  );
}

/** 24, 24 dBm, ≤4, 24 max. */
const single: Form = (text, cell, context) => {
  const [, below, above, figure, atMost, atLeast] = BOUND.exec(text) ?? [];
  return withTerms([figure], cell, context, (term) => {
    // The lower a crest factor, the higher the duty cycle.
    const worst = context.unit === "inverse" ? "lowest" : context.measure.worst;
    const [upwards, downwards] = [above ?? atLeast, below ?? atMost];
    const openEnd = { highest: upwards, lowest: downwards, neither: upwards ?? downwards }[worst];
    if (openEnd === undefined) return fromTerm(term, cell, context);
    // Nothing is on for more than all the time.
    if (context.measure === MEASURES.duty) return { value: 100, finding: null };
    return noWorstCase(cell, context.measure);
  });
};

/** 23±1, 100 mW ±10%, 23 +1/-2 dB: the upper end is used. */
const withTolerance: Form = (text, cell, context) => {
  if (context.measure.conversions !== TO_MW && context.measure.conversions !== TO_DBI) return null;
  return withTerms(WITH_TOLERANCE.exec(text)?.slice(1, 3) ?? [], cell, context, (nominal, spread) => {
    if (context.measure.worst !== "highest") return noWorstCase(cell, context.measure);
    const isRelative = spread.unit === "dB" || spread.unit === "%";
    const unit = nominal.unit ?? (isRelative ? null : spread.unit) ?? context.unit;
    const rise = Math.abs(spread.value);
    const isSameScale =
      spread.unit === null || spread.unit === unit || (spread.unit === "dB" && isDecibels(unit));
    if (isSameScale) return fromTerm({ value: nominal.value + rise, unit }, cell, context);
    if (!isRelative || isDecibels(unit)) return null;
    const factor = spread.unit === "dB" ? fromDb(rise) : 1 + rise / 100;
    return fromTerm({ value: nominal.value * factor, unit }, cell, context);
  });
};

/** ±1 or +1/-2 in a tolerance column. */
const bareTolerance: Form = (text, cell, context) => {
  // See readTuneUpTolerance.
  if (context.measure !== MEASURES.tolerance)
    return context.isTuneUp && BARE_TOLERANCE.test(text) ? BLANK_CELL : null;
  if (context.unit === "dBm" && WITH_TOLERANCE.test(text)) return BLANK_CELL; // See readTuneUpPower.
  const [, either, signed, , unsigned] = BARE_TOLERANCE.exec(text) ?? [];
  return withTerms([either ?? signed ?? unsigned], cell, context, (term) => fromTerm(term, cell, context));
};

function agreesInSomeUnit(measure: Measure, bare: number, { value }: Cell<number>): boolean {
  const inEachUnit = Object.values(measure.conversions).map((toRowUnit) => toRowUnit(bare));
  return (
    value !== null && inEachUnit.some((each) => Number.isFinite(each) && !disagree(measure, each, value))
  );
}

/** 1.995(3dBi) or 3dBi(1.995). A second figure with no unit must agree with the first, or it could be anything. */
const inTwoUnits: Form = (text, cell, context) =>
  withTerms(IN_TWO_UNITS.exec(text)?.slice(1) ?? [], cell, context, (outer, inner) => {
    const { measure } = context;
    const [plain, bracketed] = [fromTerm(outer, cell, context), fromTerm(inner, cell, context)];
    if (inner.unit === null) return agreesInSomeUnit(measure, inner.value, plain) ? plain : null;
    if (bracketed.value === null) return null;
    const result = worseOf(plain, bracketed, measure);
    if (plain.value !== null && !disagree(measure, plain.value, bracketed.value)) return result;
    if (outer.unit === null && agreesInSomeUnit(measure, outer.value, bracketed)) return bracketed;
    const message = `The two figures in ${quoted(cell)} disagree, so the one that gives more exposure was used. Correct the wrong one.`;
    return result.value === null ? result : { ...result, finding: warning("figures-disagree", message) };
  });

/** 20 dBm, 100 mW. With no brackets they must agree, as 5 ft 3 in is not one figure twice. */
const twice: Form = (text, cell, context) =>
  withTerms(TWICE.exec(text)?.slice(1) ?? [], cell, context, (first, second) => {
    if (first.unit === null || second.unit === null || first.unit === second.unit) return null;
    const [a, b] = [fromTerm(first, cell, context), fromTerm(second, cell, context)];
    if (a.value === null || b.value === null || disagree(context.measure, a.value, b.value)) return null;
    return worseOf(a, b, context.measure);
  });

/** 20-24 dBm: the worse end is used. */
const range: Form = (text, cell, context) =>
  withTerms(RANGE.exec(text)?.slice(1) ?? [], cell, context, (from, to) => {
    if (context.measure.worst === "neither") return noWorstCase(cell, context.measure);
    const low = fromTerm({ value: from.value, unit: from.unit ?? to.unit }, cell, context);
    const high = fromTerm({ value: to.value, unit: to.unit ?? from.unit }, cell, context);
    // A falling range is more likely a subtraction.
    return low.value !== null && high.value !== null && low.value > high.value
      ? null
      : worseOf(low, high, context.measure);
  });

/** A duty of 1/4 or 1:8. */
const dutyFraction: Form = (text, cell, context) => {
  if (context.measure.conversions !== TO_PERCENT) return null;
  const [, slotsOn = "1", slots] = /^(?:(\d{1,4}) ?\/|1 ?:) ?([\d.,]+)$/.exec(text) ?? [];
  return withTerms([slotsOn, slots], cell, context, (on, all) =>
    fromTerm({ value: on.value / all.value, unit: "numeric" }, cell, context),
  );
};

/** 2x2 and 2T2R name the transmit chains first. */
const mimo: Form = (text, cell, context) => {
  const count = /^(\d+) ?(?:[x×] ?\d+|tx|t ?\d+ ?r)(?: mimo)?$/.exec(text)?.[1];
  return context.measure === MEASURES.chains && count ? single(count, cell, context) : null;
};

/** Words that stand for a figure. */
const WORDS: readonly (readonly [Measure, RegExp, number])[] = [
  [MEASURES.chains, /^siso$/, 1],
  [MEASURES.duty, /^(continuous|cw)$/, 100],
  [MEASURES.h_beamwidth, /^omni(-?directional)?$/, 360],
  [MEASURES.reflection_factor, /^(yes|y|true|on|included|[x✓✔√])$/, GROUND_REFLECTION_FACTOR],
  [MEASURES.reflection_factor, /^(no|n|false|off|none)$/, 1],
];

const FORMS = [single, withTolerance, bareTolerance, inTwoUnits, twice, range, dutyFraction, mimo];
