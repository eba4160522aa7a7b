import { FOOTNOTE_MARKS } from "./text.js";
import { plainLetters, TO_CM, TO_MHZ, UNITS_BY_SPELLING, type Conversions, type Unit } from "./units.js";
import * as spellings from "./spellings.js";

/** A heading taken apart. */
export interface HeadingWords {
  /** Without units, footnote marks and the parts below. */
  readonly words: readonly string[];
  readonly units: readonly Unit[];
  /** The distance of "at 20 cm" or "@ 3 m". */
  readonly atCm: number | null;
  /** The 0 of "Chain 0". */
  readonly chain: string | null;
  /** The 100 of "dBm/100 MHz": the figure is a power per that many MHz. */
  readonly perMhz: number | null;
  /** The 10 of "SAR 10 g". */
  readonly massG: 1 | 10 | null;
}

const CAMEL_CASE_GAP = /(?<=[a-z]{3})(?=[A-Z])(?!(?<=d)B|(?<=m)W|(?<=k)Hz)/g;
const FOOTNOTE = /#\s?\d+|\[\d\]|\(\d\)|\(s\)|\(?\b(see )?note ?\d+\)?/g;
const COMPOUND_UNIT =
  /(?<![a-z])(?:(dbu[va]|[mu]?v)[/ ]{0,3}(m)|(m?a)[/ ]{1,3}(m)|([mu]?w)[/ ]{0,3}(c?m ?2)|(m?w)[/ ]{0,3}(kg)|(mw) ?\/ ?(g))(?![a-z])/g;
const PER_BANDWIDTH = /(?:(?<=(?:dbm|dbw|w)\)? ?)\/|\bper\b) ?(\d+(?:\.\d+)?)? ?([kmg]?hz)\b/;
const LOSS_PER_LENGTH = /\bdb\)? ?(?:\/|per) ?(100)? ?(?:(m|meters?|metres?)|ft|foot|feet)\b/;
const SAR_MASS = /(?<![\d.])(10?)[ -]?g(?:ram)?\b/;
const AT_DISTANCE =
  /(?<![a-z\d])(?:[rd] ?= ?)?(\d+(?:[.,]\d+)?) ?(mm|cm|m|ft|meters?|metres?|inch|inches|in(?! ?[a-z\d]))(?![a-z])/;
const AT_FREQUENCY = /\d+(?:[.,]\d+)? ?[mg]hz/g;
const CHAIN =
  /\b(?:chain|antenna|ant|port|tx|core|path)(?:[ .#-]{0,2}(\d{1,2})|[ .-]([a-d]))(?![a-z\d]|[.,]\d)/;
const LONGEST_JOINED_WORDS = 40;

const wordsOf = (entries: readonly spellings.Spellings[]): string[] =>
  entries.flatMap(({ wordings }) => wordings.split(/[, ]+/));
/** Those that may state a radio's figure. "Radiation" or "Planet" in a title does not. */
const OF_RADIOS = new Set([
  ...wordsOf(spellings.SPELLINGS.filter(({ quantity }) => !spellings.OF_PLACEMENT.includes(quantity))),
  ...`${spellings.FIGURE_QUALIFIERS} ${spellings.FILLER_WORDS} ${spellings.RESULT_WORDS}`.split(" "),
  ...UNITS_BY_SPELLING.keys(),
]);
const VOCABULARY = new Set([...OF_RADIOS, ...wordsOf(spellings.SPELLINGS)]);

export function isHeadingWord(word: string): boolean {
  return OF_RADIOS.has(word);
}

export function splitHeading(heading: string): HeadingWords {
  let text = plainLetters(heading.replace(FOOTNOTE_MARKS, " ").replace(CAMEL_CASE_GAP, " "))
    .replace(/[\s_]+/g, " ")
    .replace(/\be\. ?(i?)\.? ?r\. ?p\b\.?/g, "e$1rp")
    .replace(/\bdb ?\((uv\/m)\)/, "db$1")
    .replace(/(#|\bno\.?) ?of\b/, "number of")
    .replace(/(?<=[a-z)] ?\(?)\+ ?(?=tol|tune)/, " plus ")
    .replace(/±|\+ ?\/? ?-/g, (_, __, all: string) => (/\btol/.test(all) ? " " : " tolerance "))
    // Many labs write "turn-up".
    .replace(/\b(tune|turn)[ -]?up\b/, "tune up")
    .replace(/\bw\/ (?=tol|tune)/, "with ")
    .replace(/\b(?:p|pt|power) ?[x×*·] ?(?:g|gt|gain)\b/, "eirp")
    .replace(/\bmw eq(?:uivalent)?\b/, "linear")
    .replace(/\bat 100 ?%(?: duty(?: cycle)?)?/, "burst")
    .replace("linear scale", "linear")
    .replace(/-?\b3 ?db\b|\bhalf[ -]power\b/, (level, _, all: string) =>
      /beam|bw\b/.test(all) ? " " : level,
    )
    .replace(/\b(beam|down)[ -](width|tilt)\b/, "$1$2")
    .replace(/\/ ?(?=(?:ant|antenna|chain|port|carrier|radio|transmitter|tx)\b(?! ?\d))/, " per ");
  const perLength = LOSS_PER_LENGTH.exec(text);
  if (perLength) text = text.replace(LOSS_PER_LENGTH, " ");
  const perBandwidth = PER_BANDWIDTH.exec(text);
  const mass = text.includes("sar") ? SAR_MASS.exec(text) : null;
  if (mass) text = text.replace(SAR_MASS, " ");
  const chain = CHAIN.exec(text);
  const distance = AT_DISTANCE.exec(text);
  const compounds = perLength ? [`db/${perLength[1] ?? ""}${perLength[2] === undefined ? "ft" : "m"}`] : [];
  text = text
    .replace(CHAIN, " ")
    .replace(PER_BANDWIDTH, " ")
    .replace(AT_DISTANCE, " ")
    .replace(AT_FREQUENCY, " ")
    .replace(FOOTNOTE, " ")
    .replace(COMPOUND_UNIT, (_, ...groups: unknown[]) => {
      const [above = "", below = ""] = groups.filter((group) => typeof group === "string");
      compounds.push(`${above}/${below.replace(" ", "")}`);
      return " ";
    });
  const tokens = [
    ...(text.match(/[\p{L}\d]+|[%°]/gu) ?? []).flatMap((token) => splitJoined(token) ?? [token]),
    ...compounds,
  ];
  // "in" is a unit only at the end: "Distance in cm", but "Distance (in)".
  const unitOf = (token: string, index: number): Unit | undefined =>
    token === "in" && index < tokens.length - 1 ? undefined : UNITS_BY_SPELLING.get(token);
  return {
    words: tokens.filter((token, index) => unitOf(token, index) === undefined),
    units: [...new Set(tokens.flatMap((token, index) => unitOf(token, index) ?? []))],
    atCm: distance && converted(distance, TO_CM),
    chain: chain ? (chain[1] ?? chain[2] ?? null) : null,
    perMhz: perBandwidth && converted(perBandwidth, TO_MHZ),
    massG: mass ? (mass[1] === "1" ? 1 : 10) : null,
  };
}

function converted([, number = "1", spelling = ""]: RegExpExecArray, into: Conversions): number | null {
  const unit = UNITS_BY_SPELLING.get(spelling);
  return (unit && into[unit]?.(Number(number.replace(",", ".")))) ?? null;
}

/** "txpowerdbm" as known words; null if it is not made of them. Single letters would match too much. */
function splitJoined(token: string): string[] | null {
  if (VOCABULARY.has(token)) return [token];
  if (token.length > LONGEST_JOINED_WORDS) return null;
  for (let length = token.length - 2; length >= 2; length--) {
    const rest = VOCABULARY.has(token.slice(0, length)) ? splitJoined(token.slice(length)) : null;
    if (rest) return [token.slice(0, length), ...rest];
  }
  return null;
}
