// Text is plain if every word of it is paperwork, a name from the table, a date, a page or revision number or an identifier.
import { isHeadingWord } from "../vocabulary/heading-words.js";
import { NUMBERED, PAPERWORK, PAPERWORK_FILLER } from "../vocabulary/paperwork.js";
import { signalsIn } from "../vocabulary/signals.js";
import { findUnit } from "../vocabulary/units.js";

const MONTH =
  "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\\.?";
const DAY = String.raw`\d{1,2}(?:st|nd|rd|th)?`;
const YEAR = String.raw`(?:19|20)\d\d`;
const DATE_OR_PAGE = new RegExp(
  [
    String.raw`${YEAR}[-/.]\d\d?[-/.]\d\d?|\d\d?(?<mark>[-/.])\d\d?\k<mark>${YEAR}|\d\d?/\d\d?/\d\d`,
    String.raw`(?:${DAY}[ -])?${MONTH}[ -](?:${DAY},? )?${YEAR}|${DAY}-${MONTH}-\d\d|(?:q[1-4]|fy) ?${YEAR}`,
    String.raw`(?<=(?:page|sheet) )\d+ ?(?:of|/) ?\d+`,
  ]
    .map((pattern) => String.raw`(?<![\w.])(?:${pattern})(?:[ T]\d\d?:\d\d(?::\d\d)?Z?)?(?!\w)`)
    .join("|"),
  "gi",
);
/** Only punctuation is dropped. Any other sign, such as ±, × or an emoji, counts as a word that is on no list. */
const TOKEN = /[^\s!"'(),./:;=[\]_|`‐-―‘-‟•·©®™#&-]+(?:(?<=\d)\.\d+)*/gu;
const HARMLESS = new Set([...PAPERWORK, ...PAPERWORK_FILLER, ...NUMBERED]);
const LONGEST_PHRASE = 6;
const MOST_CAPITALISED = 2;

function tokensOf(text: string): string[] {
  return text.normalize("NFKC").match(TOKEN) ?? [];
}

/** Recognises one file's plain text. */
export class PlainText {
  #names: ReadonlySet<string> | undefined;

  /** @param listNames gives the names in the table, and the words of the file's name */
  constructor(private readonly listNames: () => Iterable<string>) {}

  /** @param isTitle whether it is above the header, where a company's name may appear beside a paperwork word */
  isPlain(text: string, isTitle = false): boolean {
    const rest = text.replace(DATE_OR_PAGE, " ").replaceAll("©", " copyright ");
    const tokens = tokensOf(
      rest.replace(/[A-Za-z\d]+(?:[-_/][A-Za-z\d]+)*/g, (word) => (isIdentifier(word) ? " " : word)),
    );
    const words = tokens.map((token) => token.toLowerCase());
    let hasPaperwork = false;
    const others: string[] = [];
    for (let start = 0; start < words.length && others.length <= MOST_CAPITALISED;) {
      const length = this.#phraseLength(words, start);
      hasPaperwork ||= PAPERWORK.has(words.slice(start, start + length).join(" "));
      if (length === 0) others.push(tokens[start] ?? "");
      start += length || 1;
    }
    const areCompany =
      isTitle && hasPaperwork && others.length <= MOST_CAPITALISED && others.every(mayNameCompany);
    return (
      (others.length === 0 || areCompany) &&
      signalsIn(rest.replace(/uncontrolled (?=when|if|copy)/i, "")).length === 0
    );
  }

  /** How many words from `start` are one harmless phrase. 0 if the first is not harmless. */
  #phraseLength(words: readonly string[], start: number): number {
    for (let length = Math.min(LONGEST_PHRASE, words.length - start); length > 0; length--) {
      const phrase = words.slice(start, start + length).join(" ");
      if (HARMLESS.has(phrase) || this.#isName(phrase)) return length;
    }
    return NUMBERED.has(words[start - 1] ?? "") && /^([\d.]+|[a-z]|[ivx]+)$/.test(words[start] ?? "") ? 1 : 0;
  }

  /** A name that is only a number says nothing of another number. */
  #isName(phrase: string): boolean {
    this.#names ??= new Set(Array.from(this.listNames(), (name) => tokensOf(name).join(" ").toLowerCase()));
    return this.#names.has(phrase) && !/^[\d. ]+$/.test(phrase);
  }
}

/** Such as RF-0001 or nRF52840: digits with capitals or a few letters. A word with a digit on it is still a word. */
function isIdentifier(word: string): boolean {
  if (!/\d/.test(word) || !/[a-z]/i.test(word) || /[a-z]{4}|[A-Z][a-z]{3}|^[A-Z]{5,}\d{1,2}$/.test(word))
    return false;
  return (
    word.split(/[-_/]/).every((part, index) => {
      const unit = /^\d+([a-z]+)$/i.exec(part)?.[1] ?? "";
      return (index > 0 && unit.length < 2) || findUnit(unit) === undefined;
    }) && signalsIn(word).length === 0
  );
}

function mayNameCompany(word: string): boolean {
  return /^\p{Lu}\p{L}+$/u.test(word) && !isHeadingWord(word.toLowerCase());
}
