// Finds the facts in free text: a title, a note, a label with its value, a cell under an unknown heading.
import { tidyNumber } from "../../sheets/tidy-number.js";
import {
  findUnit,
  plainLetters,
  TO_CM,
  TO_DBI,
  TO_DBUV_M,
  TO_MW,
  TO_MW_CM2,
  type Unit,
} from "../cells/units.js";
import { readHeading } from "../header/heading.js";
import { DUTY_WORDS, dutyIn } from "./duty.js";
import * as facts from "./facts.js";
import type { Fact } from "./facts.js";
import { BARE_RANGE, ELECTRICAL, isHarmless, SETTING } from "./harmless.js";
import { FOREIGN_WORDS, inEnglish } from "./languages.js";
import { densityInWords } from "./own-densities.js";
import { MIMO, PHRASE_WORDS, phrasesIn, withoutDenials } from "./phrases.js";
import { SENDERS } from "./radios.js";

const GROUND_REFLECTION = 2.56;
const MOST_CHAINS = 64;
/** How far before a figure its label is sought. */
const LONGEST_LABEL = 60;
/** Stands where a figure has been accounted for. */
const TAKEN = " ¤ ";

/** What sheets call the ground's reflection. After another word, "ground" is a height or an earth wire. */
const GROUND = String.raw`(?<![a-z] )ground(?=\?? ?[:=](?! ?0$))|ground (?:bounce|effects?|factor|refl)|epa factor`;
const OF_REFLECTION = new RegExp(`reflection|grf|${GROUND}`);
const TRADE =
  "power|pwr|pout|gain|ei?rp|distance|separation|spacing|tolerance|tol|tune.?up|reflections?(?: factor)?|beam.?forming|" +
  "amp(?:lifier)?|boost(?:er)?|uncertainty|array|sar|pmax|grf|reflector|pep|multiplier|(?:scaling|correction) factor|" +
  `ext(?:ernal)? pa|${GROUND}`;
const FIGURE_OF_TRADE = new RegExp(
  String.raw`\b(?:${TRADE})\b(?:[^:=¤]{0,40}[:=]| of| is)? ?[±+<>≤≥~-]* ?(\d+(?:[.,]\d+)?)`,
);
/** A ±1 under no heading is the tolerance of the figure beside it. */
const BARE_SPREAD = /^:? ?± ?:? ?(\d+(?:[.,]\d+)?)$/;
const REFLECTS =
  /^(?!.*\b(?:not?|never)\b).*(?:\b(?:with|includ\w+|assum\w+) ground reflection|\breflections? (?:is |are )?(?:appl|includ|assum|consider))/;
const YES_OF_TRADE = new RegExp(
  String.raw`\b(?:${TRADE}|simultaneous\w*|co-?located)\b[^:=]{0,40}[:=] ?(?:yes|y|true|enabled|included|applied|x|[✓✔√])(?![\w-])`,
);

/** Digits that are no figure: a size, a standard, a frequency, a street, a bandwidth, a model. */
const NO_FIGURE = new RegExp(
  [
    String.raw`\d[\d.,]*(?: ?(?:[cm]m|in|"))?(?: ?[x×*] ?\d[\d.,]*(?: ?(?:[cm]m|in|"))?)*? ?[x×*] ?\d[\d.,]* ?(?:[cm]m\b|in\b|inch\w*|")`,
    String.raw`\b802\.\d+\S*`,
    String.raw`\d[\d.,]*(?: ?[-~] ?\d[\d.,]*)? ?(?:[kmg]?hz|g|v(?:dc|ac)?(?! ?/))\b`,
    String.raw`\d+ w\.? [\w ]{1,20}\b(?:st|street|ave|avenue|rd|road|blvd|drive|dr|way|lane)\b`,
    String.raw`\b(?!(?:max|min|gain|power|ei?rp|distance)\b)[a-z]+\d*[-_]\d+(?:w|m|mm)\b`,
  ]
    .map((pattern) => String.raw`(?<![\d.,])${pattern}`)
    .join("|"),
  "g",
);
const FIGURE_WITH_UNIT =
  /(?<![a-z\d.,])((?:(?<![a-z\d])-)?(?:\d{1,12}(?:[.,]\d{1,12})?|\.\d{1,12}))(?:[ -]?\(?([a-z]+(?:\/[a-z]+2?)?)(?![a-zà-ÿ\d])|("))/g;
const UNIT_BEFORE =
  /(?<=[([ ])([a-z/]+)(?:[)\]] ?[:=]?| ?[:=]) ?[±+<>≤≥~-]* ?\d+(?:[.,]\d+)?(?![.,]?\d| ?[a-z"%×])/g;
const SHORTHAND_COUNT = /(?<![\d.,x×-])(\d{1,2}) ?(?:[x×] ?\d{1,2}(?![\d.,]?\d)|t ?\d{1,2} ?r\b|tx\b|ss\b)/g;
const COUNTED = "chains|antennas|streams|transmitters|radios|modules|carriers|sectors";
const COUNT_BEFORE = new RegExp(
  String.raw`(?<![\w.,-]|\b(?:table|figure|section|page|part|item|note|ble|bluetooth|wi-?fi) )x?(\d{1,2}|two|three|four|dual|quad)(?:[ -](?:(?:tx|transmit|mimo|spatial|identical) )?| ?x (?:[\w-]+ )?)(?:${COUNTED}|chain|stream|radio|of these|(?:units|pcs|pieces)(?= per (?:enclosure|housing|host|product|device|unit|system|pole|mast|site|vehicle)))\b`,
  "g",
);
const COUNT_AFTER = new RegExp(
  String.raw`\b(?:${COUNTED}|mimo|tx ?/ ?rx|n ?ant|n ?ss|n ?tx|(?:number|no\.?) of (?:tx|\w* ?(?:ant|chain|port|radio|transmitter)\w*)|(?:tx|ant\w*|chain|radio) (?:count|qty|quantity|paths|ports))\b[^:=\d¤]{0,20}[:=] ?(\d{1,2}|two|three|four)(?![.,]?\d)`,
  "g",
);
/** "Qty 2", alone or of something that sends. That of samples or of screws counts nothing. */
const QUANTITY = new RegExp(
  String.raw`(?<=^|[:(,-] ?|\b(?:${SENDERS})s? )(?:qty|quantity|(?:number|no\.?) of units)\.?(?: (?:per \w+|used|fitted|installed))? ?[:=]? ?x?(\d|two|three|four)(?![.,]?\d|\w)`,
  "g",
);
/** "Ant 1+2", "Chain A+B+C". */
const CHAIN_SUM =
  /\b(?:ant\w*|chain|port|path|core|radio)\.?:? ?[\da-d](?: ?[+&] ?(?:[a-z]{3,7}\.? ?)?[\da-d]\b(?![.,]\d))+/g;
/** A name or a remark that is multiplied: "WLAN (x2)", "2 x dipole". */
const TIMES =
  /(?:^|[(:] ?|(?<=dipole|monopole|omni|patch|pifa|wi-?fi|wlan|lte|lora|ble|radio|module|modem) )[x×] ?(\d)(?=\)|$)|(?<![\w.,])(\d) ?[x×] ?(?=(?:ant|dipole|monopole|omni|patch|pifa|wi-?fi|wlan|lte|lora))/g;
const NEARER_THAN = /(<|\b(?:less|closer|nearer) than|\bwithin|\bunder|\bbelow) ?$/;
const COUNT_WORDS: Readonly<Record<string, number>> = { two: 2, dual: 2, three: 3, four: 4, quad: 4 };
/** In ASCII, as a Unicode class takes longer to compile than a small file does to judge. */
const MAY_STATE = new RegExp(
  String.raw`[^ -~]|\d(?<!802\.11)\W{0,2}[a-z"]|[)\]:=]\W{0,3}\d|[+&]|\bx ?\d|\b(?:two|three|four|dual|quad)|[cm]m\b|met[er]|inch|simul|locat|qty|quantity|` +
    [TRADE, PHRASE_WORDS, DUTY_WORDS, FOREIGN_WORDS].join("|"),
);

/** A quick test that spares most cells the rest. */
export function mayStateFact(text: string): boolean {
  return MAY_STATE.test(text.toLowerCase().replaceAll("_", " "));
}

/** Everything in the text that may bear on exposure. */
export function factsIn(text: string): Fact[] {
  if (!mayStateFact(text)) return [];
  // A capital M straight after a number is a bandwidth or a maker, not metres.
  return inEnglish(plainLetters(text.replace(/(?<=\d)M\b/g, " MHz")))
    .replace(/[‐-―−]/g, "-")
    .replace(/\+ ?\/? ?-/g, "±")
    .replace(/[”″]/g, '"')
    .replace(/(?<=[a-z])_(?=[a-z])/g, " ")
    .split(/[;\n]|[.,] (?=[a-z])(?<!\b(?:no|max|min|ant|approx)\. )/)
    .flatMap((clause) => factsInClause(clause.trim()));
}

/** A label and its value as one clause, with the label's unit after a bare figure. */
export function labelled(
  label: string,
  value: string,
  unit: string | null = readHeading(label).unit,
): string {
  const plainLabel = label.replace(/[:=]\s*$/, "").replace(/[;\n]|[.,](?= )/g, " ");
  return `${plainLabel}: ${value}${unit !== null && /\d$/.test(value) ? ` ${unit}` : ""}`;
}

function factsInClause(clause: string): Fact[] {
  const found: Fact[] = [];
  const count = (follows: "fact" | "rows") => (whole: string, written: string) => {
    const chains = COUNT_WORDS[written] ?? Number(written);
    if (chains > 1 && chains <= MOST_CHAINS)
      found.push(facts.countFact(chains, follows, /radio|transmitter|module/.test(whole)));
    return TAKEN;
  };
  const plain = withoutDenials(withUnitsAfter(clause), TAKEN).replace(NO_FIGURE, TAKEN);
  const measured = plain.replace(
    FIGURE_WITH_UNIT,
    (whole: string, number: string, word: string | undefined, _: unknown, offset: number) => {
      const before = plain.slice(Math.max(0, offset - LONGEST_LABEL), offset);
      const after = /^(?: [a-z]+){0,3}/.exec(plain.slice(offset + whole.length))?.[0] ?? "";
      const unit = unitOf(word ?? '"', before, after);
      if (unit === null) return whole;
      if (unit === "W" && ELECTRICAL.test(clause) && !/\b(rf|tx|transmit\w*|conducted|ei?rp)\b/.test(clause))
        return TAKEN;
      const isBound = unit in TO_CM && NEARER_THAN.test(before) && !/\b(not?|never)\b/.test(before);
      if (isBound) found.push(facts.portableFact(true));
      const fact = factOf(Number(number.replace(",", ".")), unit, before, after);
      if (fact) found.push(fact);
      return TAKEN;
    },
  );
  const isLabelled = /\b(mimo|chains|antennas)\b[^:]*:/.test(measured);
  const rest = measured
    .replace(SHORTHAND_COUNT, count(isLabelled ? "fact" : "rows"))
    .replace(CHAIN_SUM, (whole) => count("rows")(whole, String(whole.split(/[+&]/).length)))
    .replace(TIMES, (whole, last?: string, first?: string) => count("rows")(whole, last ?? first ?? ""))
    .replace(QUANTITY, count("rows"))
    .replace(COUNT_BEFORE, count("rows"))
    .replace(COUNT_AFTER, count("fact"));
  found.push(...phrasesIn(clause, rest, rest !== measured));
  return [...found, ...[bareFact(rest)].filter((fact) => fact !== null), ...dutyIn(clause)];
}

/** "Gap (cm): 5" as "Gap (cm): 5 cm". */
function withUnitsAfter(clause: string): string {
  return clause.replace(UNIT_BEFORE, (whole, word: string) =>
    unitOf(word, "", "") === null ? whole : `${whole} ${word}`,
  );
}

/** `other` for those of SAR and of the magnetic field. */
function unitOf(word: string, before: string, after: string): Unit | "other" | null {
  if (/^(m?w\/k?g|m?a\/m|dbua\/m|dbuv)$/.test(word)) return "other";
  // "2 in" is more often words than inches.
  if (
    word === "in" &&
    after !== "" &&
    !/distance|separation|\bat $/.test(before) &&
    !/^ (from|away)/.test(after)
  )
    return null;
  return findUnit(word.replace(/(?<=^dbm|^m?w)\/\w*hz$/, "")) ?? null;
}

function factOf(value: number, unit: Unit | "other", before: string, after: string): Fact | null {
  const mwCm2 = unit === "other" ? undefined : TO_MW_CM2[unit]?.(value);
  if (mwCm2 !== undefined) return densityInWords(mwCm2, before);
  const around = before + after;
  const distanceCm = unit === "other" ? undefined : TO_CM[unit]?.(value);
  // A limit or a result is harmless, but not where it was worked out.
  const isWorkedOutNear =
    (distanceCm ?? Infinity) < facts.CUSTOMARY_DISTANCE_CM &&
    /\b(limit|threshold|ratio|density)\b.*(\bat|@) ?$/.test(before);
  const isNearRange = (distanceCm ?? Infinity) < facts.CUSTOMARY_DISTANCE_CM && BARE_RANGE.test(before);
  if (isHarmless(around, unit === "other" ? null : unit) && !isWorkedOutNear && !isNearRange) return null;
  if (unit === "other" || unit in TO_DBUV_M) return facts.figureFact();
  if (distanceCm !== undefined) {
    const isMeasurement = /measur|test(?! separation)|field/.test(around);
    const isSeparation = /distance|separation|away|from|\b[rd] ?=|evaluat|exposure/.test(around);
    return facts.distanceFact(distanceCm, isMeasurement ? "measurement" : isSeparation ? "separation" : null);
  }
  const isSpread = /tolerance|\btol\b|tune.?up|uncertainty|±/.test(around);
  if (unit === "dB" && isSpread) return facts.toleranceFact(Math.abs(value));
  const isGain = unit === "dBi" || unit === "dBd" || (unit === "numeric" && around.includes("gain"));
  if (isGain) return facts.gainFact(tidyNumber(Number((TO_DBI[unit]?.(value) ?? value).toFixed(2))));
  if (unit === "dB") return value === 0 ? null : facts.figureFact();
  const powerMw = TO_MW[unit]?.(value);
  if (powerMw !== undefined) return facts.powerFact(powerMw);
  return isSpread && unit === "%" ? facts.figureFact() : null;
}

/** A figure with no unit, or a yes, beside a word of the trade. */
function bareFact(clause: string): Fact | null {
  const [, written] = FIGURE_OF_TRADE.exec(clause) ?? BARE_SPREAD.exec(clause) ?? [];
  const isYes = YES_OF_TRADE.test(clause) || REFLECTS.test(clause);
  if ((written === undefined && !isYes) || isHarmless(clause) || SETTING.test(clause)) return null;
  const value = written === undefined ? null : Number(written.replace(",", "."));
  if (OF_REFLECTION.test(clause))
    return facts.reflectionFact(value !== null && value >= 1 && value <= 4 ? value : GROUND_REFLECTION);
  if (value === null) return MIMO.test(clause) ? null : facts.figureFact();
  return /tolerance|\btol\b|±/.test(clause) ? facts.toleranceFact(value) : facts.figureFact();
}
