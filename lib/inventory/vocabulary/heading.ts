import { memoise } from "../../sheets/memoise.js";
import { splitHeading, type HeadingWords } from "./heading-words.js";
import { isFigureQuantity, MEASURES, type Measure } from "./measures.js";
import { isPaperworkHeading } from "./paperwork.js";
import { isComment } from "./text.js";
import { TO_CM, TO_DBI, TO_MW, TO_MW_CM2, type Unit } from "./units.js";
import * as table from "./spellings.js";

/** What a heading says about its column. */
export interface Heading extends Pick<HeadingWords, "atCm" | "chain" | "perMhz" | "massG"> {
  /** What it was read from. */
  readonly text: string;
  /** Whether it is in the documented form, such as duty_percent, so that its meaning is never questioned. */
  readonly isOwn: boolean;
  /** The Yagi of "Gain (dBi) [Yagi]": the antenna kit that its cells apply to. */
  readonly kit: string | null;
  /** Null if it is not understood. `other` is a figure of something else, such as an amplifier's gain, whatever heading is below it. */
  readonly meaning: table.Quantity | "result" | "paperwork" | "comment" | "other" | null;
  /** Null if it gives none, or several. */
  readonly unit: Unit | null;
  /** Its words in a fixed order: the same for one heading in two units. */
  readonly wording: string;
  readonly isGuess: boolean;
  /** Its words that may change what its figures mean, such as "typical". Until that is answered, they are read without them. */
  readonly caveat: string | null;
  /** Whether its figure is that of one chain, which implies that there are several. */
  readonly isPerChain: boolean;
  /** Whether it has little but a unit, so that a heading above it and to the left may say more. */
  readonly isBare: boolean;
  readonly isTimeAveraged: boolean;
  /** For a power or a gain: whether it already includes the cable loss. */
  readonly isAfterLoss: boolean;
  /** What a number beneath it may give: the chains of a radio, or the count of whole radios. */
  readonly mayCount: "chains" | "count" | null;
}

const LONGEST_HEADING = 200;
const OWN_HEADING = /^[a-z]+(_[a-z]+)+$/i;
const IN_SQUARE_BRACKETS = /\[([^[\]]+)\]/g;
/** What may differ between a product's antenna kits. */
const OF_A_KIT: readonly Heading["meaning"][] = [
  "gain",
  "directional_gain",
  "loss",
  "distance",
  "antenna",
  "antenna_type",
  "antenna_part",
  ...table.OF_PLACEMENT,
];
const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(" "));
const FILLER = wordSet(table.FILLER_WORDS);
const QUALIFIERS = wordSet(table.FIGURE_QUALIFIERS);
const DISTANCE_QUALIFIERS = wordSet(table.DISTANCE_QUALIFIERS);
const TUNE_UP_QUALIFIERS = wordSet(table.TUNE_UP_QUALIFIERS);
const RESULT = wordSet(table.RESULT_WORDS);
const NO_KIT = wordSet(`${table.RESULT_WORDS} ${table.CAVEATS.gain} per`);
const OTHER_FIGURE = wordSet(table.OTHER_FIGURE_WORDS);

const BY_WORDING = new Map<string, table.Spellings[]>();
for (const entry of table.SPELLINGS) {
  for (const spelled of entry.wordings.split(",")) {
    const wording = toWording(spelled.trim().split(" "));
    BY_WORDING.set(wording, [...(BY_WORDING.get(wording) ?? []), entry]);
  }
}

function toWording(words: readonly string[]): string {
  return [...new Set(words)]
    .filter((word) => !FILLER.has(word))
    .sort()
    .join(" ");
}

export const readHeading = memoise((text: string): Heading => {
  const heading = readWhole(text);
  return quantityOf(heading) === null && heading.meaning !== "comment" ? (ofKit(text) ?? heading) : heading;
});

function ofKit(text: string): Heading | null {
  for (const [brackets, name = ""] of text.slice(0, LONGEST_HEADING).matchAll(IN_SQUARE_BRACKETS)) {
    const { words, units } = splitHeading(name);
    // "Gain [dBi] [limit]" and "Gain [per element]" name no kit.
    if ((words.length === 0 && units.length > 0) || words.some((word) => NO_KIT.has(word))) continue;
    const heading = readWhole(text.replace(brackets, " "));
    if (OF_A_KIT.includes(heading.meaning)) return { ...heading, text, kit: name.trim() };
  }
  return null;
}

function readWhole(text: string): Heading {
  const parts = splitHeading(text.slice(0, LONGEST_HEADING));
  const { words, units, ...figures } = parts;
  const phrase = words.join(" ");
  const isLookalike = units.length === 0 && table.LOOKALIKES.test(phrase);
  const spelled = isLookalike ? undefined : findSpelling(parts, phrase);
  const holdsNames = spelled !== undefined && !isFigureQuantity(spelled.quantity);
  const isPerChain = isOfOneChain(spelled?.quantity, phrase, parts.chain);
  const ownUnits = spelled?.quantity === "gain" ? units : withoutFactor(units);
  return {
    text,
    isOwn: OWN_HEADING.test(text),
    kit: null,
    meaning: isComment(text)
      ? "comment"
      : (spelled?.quantity ?? (isLookalike ? "paperwork" : meaningByKeyword(parts))),
    unit: ownUnits.length > 1 ? null : (ownUnits[0] ?? spelled?.unit ?? null),
    ...figures,
    wording: toWording(words),
    isGuess: spelled?.isGuess ?? false,
    caveat: spelled ? caveatIn(spelled.quantity, words, isPerChain) : null,
    isPerChain,
    isBare: !holdsNames && ["", "total"].includes(toWording(words.filter((word) => !QUALIFIERS.has(word)))),
    isTimeAveraged: table.TIME_AVERAGED.test(phrase),
    isAfterLoss: table.AFTER_LOSS.test(phrase),
    mayCount: table.COUNT.test(phrase) ? (table.OF_WHOLE_RADIOS.test(phrase) ? "count" : "chains") : null,
  };
}

function essentialsOf(phrase: string): string[] {
  const isTuneUp = table.TUNE_UP.test(phrase);
  return phrase
    .replace(table.QUALIFYING_PHRASES, "")
    .split(" ")
    .filter((word) => word !== "" && !QUALIFIERS.has(word) && !(isTuneUp && TUNE_UP_QUALIFIERS.has(word)));
}

/** A conducted power "per antenna" is what a row gives anyway. An EIRP "per antenna" may be of one chain, or of one option. */
function isOfOneChain(quantity: table.Quantity | undefined, phrase: string, chain: string | null): boolean {
  if (quantity === "power") return /\bper (tx |rf )?(chain|ant|antenna)\b/.test(phrase);
  return (quantity === "eirp" || quantity === "erp") && chain === null && /\bchain\b/.test(phrase);
}

function caveatIn(quantity: table.Quantity, words: readonly string[], isPerChain: boolean): string | null {
  if (!isFigureQuantity(quantity) || /^(frequency|bandwidth|density|granted)/.test(quantity)) return null;
  const { conversions }: Measure = MEASURES[quantity];
  const per = words.indexOf("per");
  if (per >= 0 && !isPerChain && conversions !== TO_DBI && quantity !== "loss_per_length")
    return words.slice(per, per + 2).join(" ");
  // An "effective power" is often an ERP.
  if (quantity === "power" && words.includes("effective")) return "effective";
  const kind = quantity.startsWith("loss") ? "loss" : quantity.endsWith("gain") ? "gain" : "other";
  const caveats = table.CAVEATS[conversions === TO_MW ? "power" : kind];
  return caveats.split(" ").find((word) => words.includes(word)) ?? null;
}

/** "Power, linear (mW)" has one unit. */
function withoutFactor(units: readonly Unit[]): readonly Unit[] {
  return units.length > 1 ? units.filter((unit) => unit !== "numeric") : units;
}

/** By all its words or, failing that, by those that are more than qualifiers. */
function findSpelling(parts: HeadingWords, phrase: string): table.Spellings | undefined {
  const spelledBy = (words: readonly string[]): table.Spellings[] =>
    (BY_WORDING.get(toWording(words)) ?? []).filter((entry) => fits(entry, parts, words));
  // "Distance between the antenna and the user's body", in any order and at any length.
  const ofPeople = spelledBy(parts.words.filter((word) => !DISTANCE_QUALIFIERS.has(word)));
  return (
    spelledBy(parts.words)[0] ??
    spelledBy(parts.words.filter((word) => word !== "antenna" && word !== "ant")).find(({ quantity }) =>
      isOfPlacement(quantity),
    ) ??
    ofPeople.find(({ quantity }) => quantity === "distance" && table.SEPARATION.test(phrase)) ??
    spelledBy(essentialsOf(phrase)).find(
      ({ quantity, isMeasured }) =>
        isFigureQuantity(quantity) &&
        MEASURES[quantity].conversions !== TO_CM &&
        !isOfPlacement(quantity) &&
        !(isMeasured && parts.words.includes("calculated")),
    )
  );
}

function fits(
  { quantity, needsUnit, unit: onlyUnit }: table.Spellings,
  parts: HeadingWords,
  matched: readonly string[],
): boolean {
  const { words, atCm, chain, perMhz } = parts;
  const units = withoutFactor(parts.units);
  if (!isFigureQuantity(quantity)) return units.length === 0 && atCm === null && chain === null;
  const { conversions }: Measure = MEASURES[quantity];
  if (!units.every((unit) => unit in conversions) || (needsUnit && units.length === 0)) return false;
  // A row has one position, so a figure for each of its chains has no meaning.
  if (chain !== null && isOfPlacement(quantity)) return false;
  if (perMhz !== null && (perMhz === 0 || !["power", "total_power", "eirp", "erp"].includes(quantity)))
    return false;
  if (onlyUnit && units.some((unit) => unit !== onlyUnit)) return false;
  if (atCm !== null && !["field", "density", "eirp", "erp"].includes(quantity)) return false;
  if (toWording(matched) !== "") return true;
  // A unit alone does not say whether a power is conducted or radiated, nor what is in dB or numeric.
  if (conversions === TO_MW) return perMhz === null && (words.length > 0 || chain !== null);
  return conversions !== TO_DBI || ["dBi", "dBd"].includes(units.join());
}

function meaningByKeyword({ words, units }: HeadingWords): Heading["meaning"] {
  const hasAny = (set: ReadonlySet<string>): boolean => words.some((word) => set.has(word));
  if (isPaperworkHeading(words)) return "paperwork";
  if (hasAny(RESULT) || units.some((unit) => unit in TO_MW_CM2)) return "result";
  return hasAny(OTHER_FIGURE) ? "other" : null;
}

export function isOfPlacement(meaning: Heading["meaning"]): boolean {
  return table.isAmong(meaning, table.OF_PLACEMENT);
}

/** The quantity that a heading names, if it names one. */
export function quantityOf({ meaning }: Heading): table.Quantity | null {
  return meaning === "result" || meaning === "paperwork" || meaning === "comment" || meaning === "other"
    ? null
    : meaning;
}
