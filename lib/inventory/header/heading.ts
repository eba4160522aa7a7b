import { isFigureQuantity, MEASURES, type Measure } from "../cells/measures.js";
import { isComment } from "../cells/text.js";
import { bearsOnExposure, TO_CM, TO_DBI, TO_MW, TO_MW_CM2, type Unit } from "../cells/units.js";
import { memoise } from "../memoise.js";
import { splitHeading, type HeadingWords } from "./heading-words.js";
import * as table from "./spellings.js";

/** What a heading says about its column. */
export interface Heading extends Pick<HeadingWords, "atCm" | "chain"> {
  /** Null if it is not understood. An `other` figure is not safely one of ours, whatever stands beneath it. */
  readonly meaning: table.Quantity | "result" | "harmless" | "comment" | "other" | null;
  /** Null if it gives none, or several. */
  readonly unit: Unit | null;
  /** Its words in a fixed order: the same for one heading in two units. */
  readonly wording: string;
  readonly isGuess: boolean;
  /** Whether it has little but a unit, so that a heading above it and to the left may say more. */
  readonly isBare: boolean;
  readonly isTimeAveraged: boolean;
  /** Of a power or a gain: whether it already holds the cable loss. */
  readonly isAfterLoss: boolean;
  /** Whether a number beneath it may count antennas or radios. */
  readonly mayBeCount: boolean;
  /** Whether numbers beneath it could raise exposure. */
  readonly bearsOnExposure: boolean;
}

const LONGEST_HEADING = 200;
const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(" "));
const IDLE = wordSet(table.IDLE_WORDS);
const QUALIFIERS = wordSet(table.FIGURE_QUALIFIERS);
const TUNE_UP_QUALIFIERS = wordSet(table.TUNE_UP_QUALIFIERS);
const RESULT = wordSet(table.RESULT_WORDS);
const WEAK_RESULT = wordSet(table.WEAK_RESULT_WORDS);
const OTHER_FIGURE = wordSet(table.OTHER_FIGURE_WORDS);
const EXPOSURE = wordSet(table.EXPOSURE_WORDS);

const BY_WORDING = new Map<string, table.Spellings[]>();
for (const entry of table.SPELLINGS) {
  for (const spelled of entry.wordings.split(",")) {
    const wording = toWording(spelled.trim().split(" "));
    BY_WORDING.set(wording, [...(BY_WORDING.get(wording) ?? []), entry]);
  }
}

function toWording(words: readonly string[]): string {
  return [...new Set(words)]
    .filter((word) => !IDLE.has(word))
    .sort()
    .join(" ");
}

export const readHeading = memoise((text: string): Heading => {
  const parts = splitHeading(text.slice(0, LONGEST_HEADING));
  const { words, units, atCm, chain } = parts;
  const phrase = words.join(" ");
  const spelled = findSpelling(parts, essentialsOf(phrase));
  const holdsNames = spelled !== undefined && !isFigureQuantity(spelled.quantity);
  const ownUnits = spelled?.quantity === "gain" ? units : withoutFactor(units);
  return {
    meaning: isComment(text) ? "comment" : (spelled?.quantity ?? meaningByKeyword(parts)),
    unit: ownUnits.length > 1 ? null : (ownUnits[0] ?? spelled?.unit ?? null),
    atCm,
    chain,
    wording: toWording(words),
    isGuess: spelled?.isGuess ?? false,
    isBare: !holdsNames && ["", "total"].includes(toWording(words.filter((word) => !QUALIFIERS.has(word)))),
    isTimeAveraged: table.TIME_AVERAGED.test(phrase),
    isAfterLoss: table.AFTER_LOSS.test(phrase),
    mayBeCount: table.COUNT.test(phrase),
    bearsOnExposure: mayRaiseExposure(parts),
  };
});

function essentialsOf(phrase: string): string[] {
  const isTuneUp = table.TUNE_UP.test(phrase);
  return phrase
    .replace(table.QUALIFYING_PHRASES, "")
    .split(" ")
    .filter((word) => word !== "" && !QUALIFIERS.has(word) && !(isTuneUp && TUNE_UP_QUALIFIERS.has(word)));
}

function mayRaiseExposure({ words, units }: HeadingWords): boolean {
  return units.some(bearsOnExposure) || words.some((word) => EXPOSURE.has(word));
}

/** "Power, linear (mW)" has one unit. */
function withoutFactor(units: readonly Unit[]): readonly Unit[] {
  return units.length > 1 ? units.filter((unit) => unit !== "numeric") : units;
}

/** By all its words or, failing that, by those that are more than qualifiers. */
function findSpelling(parts: HeadingWords, essentials: readonly string[]): table.Spellings | undefined {
  const whole = BY_WORDING.get(toWording(parts.words))?.find((entry) => fits(entry, parts, parts.words));
  return (
    whole ??
    BY_WORDING.get(toWording(essentials))?.find(
      (entry) =>
        isFigureQuantity(entry.quantity) &&
        MEASURES[entry.quantity].conversions !== TO_CM &&
        fits(entry, parts, essentials),
    )
  );
}

function fits(
  { quantity, needsUnit, unit: onlyUnit }: table.Spellings,
  parts: HeadingWords,
  matched: readonly string[],
): boolean {
  const { words, atCm, chain } = parts;
  const units = withoutFactor(parts.units);
  if (!isFigureQuantity(quantity)) return units.length === 0 && atCm === null && chain === null;
  const { conversions }: Measure = MEASURES[quantity];
  if (!units.every((unit) => unit in conversions) || (needsUnit && units.length === 0)) return false;
  if (onlyUnit && units.some((unit) => unit !== onlyUnit)) return false;
  if (atCm !== null && !["field", "density", "eirp", "erp"].includes(quantity)) return false;
  if (toWording(matched) !== "") return true;
  // A unit alone does not say whether a power is conducted or radiated, nor what is in dB or numeric.
  if (conversions === TO_MW) return words.length > 0 || chain !== null;
  return conversions !== TO_DBI || units.every((unit) => unit === "dBi" || unit === "dBd");
}

function meaningByKeyword(parts: HeadingWords): Heading["meaning"] {
  const { words, units } = parts;
  const phrase = words.join(" ");
  const mayBeInput =
    mayRaiseExposure(parts) && table.DECLARED_BOUND.test(phrase) && !table.SURE_RESULT.test(phrase);
  const result = mayBeInput ? "other" : "result";
  const hasAny = (set: ReadonlySet<string>): boolean => words.some((word) => set.has(word));
  if (hasAny(RESULT)) return units.some((unit) => unit in TO_MW_CM2) ? "result" : result;
  const isSum = words.some((word) => ["total", "sum", "combined", "ratio", "margin"].includes(word));
  if (units.some((unit) => unit in TO_MW_CM2)) return isSum || units.length > 1 ? "result" : "density";
  const isLevel = units.some((unit) => unit in TO_MW || unit === "dBi" || unit === "dBd");
  if (hasAny(WEAK_RESULT) && (!isLevel || words.includes("density"))) return result;
  const isOfTransmitter = words.includes("tx") || words.includes("transmit");
  if (table.HARMLESS_PHRASES.test(phrase) && !isOfTransmitter) return "harmless";
  return hasAny(OTHER_FIGURE) ? "other" : null;
}

/** The quantity that a heading names, if it names one. */
export function quantityOf({ meaning }: Heading): table.Quantity | null {
  return meaning === "result" || meaning === "harmless" || meaning === "comment" || meaning === "other"
    ? null
    : meaning;
}
