// Lines of one text between the rows, which may name the radio, the mode or the product of the rows beneath.
import type { Choice, Place } from "../../sheets/problem.js";
import { quoted } from "../../sheets/quote.js";
import { IGNORE, type Answers } from "../answers/answers.js";
import { at, choice, confirming, error, question } from "../findings.js";
import type { Pass } from "../pass.js";
import { toName, type Name } from "../vocabulary/name.js";
import type { Quantity } from "../vocabulary/spellings.js";

const LONGEST_NAME = 80;
const WORDS_AROUND_NAME =
  /^(?:table \d+\W+)?(?:(?:test |mpe )?(?:results?|evaluation|calculations?) (?:for|of) |for )?|(?: (?:test )?results?)?\s*:?$/gi;

export const CAPTION_CHOICES = {
  transmitter: choice("Each caption names a radio", { captions: "transmitter" }),
  mode: choice("Each caption names a mode or a band", { captions: "mode" }),
  product: choice("Each caption names a product", { captions: "product" }),
  notes: confirming("They are only notes", { captions: "notes" }),
};

export const LONE_TRANSMITTER = error(
  "radio-without-figures",
  "This was read as the name of a radio, but it has no figures. Enter its frequency and power, or start the cell with # if it is a caption.",
);

interface Caption {
  readonly text: string;
  /** "WLAN" of "Results for WLAN". */
  readonly names: readonly [Name];
  readonly place: Place;
  /** The quantity of the column that it is in, or "title" if it is above the header. */
  readonly under: Quantity | "title" | null;
  readonly role: Answers["captions"];
  hasRows: boolean;
  /** Whether a row has since given a name of its own. */
  isSpent: boolean;
}

/** A sentence, or a label with its value, is a note. */
export function mayBeCaption(text: string): boolean {
  return text.length <= LONGEST_NAME && !/[a-z]{3}\.$|=|: *\d/.test(text);
}

export function ignoreText(text: string): Choice {
  return choice("Ignore it", { text: { [text]: IGNORE } });
}

/** Tracks the caption above a sheet's current row. */
export class Captions {
  /** Whether any row was below a caption that no answer explains. */
  hasOpenQuestion = false;
  #current: Caption | null = null;

  /** @param takeLoose takes a caption that names nothing */
  constructor(
    private readonly file: Pass,
    private readonly takeLoose: (text: string, place: Place) => void,
  ) {}

  open(text: string, place: Place, under: Caption["under"]): void {
    const { answers, known } = this.file;
    const name = toName(text.replace(WORDS_AROUND_NAME, "") || text);
    const answer = answers.peek("text", text);
    if (answer === IGNORE) {
      this.takeLoose(text, place);
      return;
    }
    const isProduct = answer === "product" || known.names.has(name.key);
    if (answer === "product") answers.about("text", text);
    this.close();
    this.#current = {
      text,
      names: [name],
      place,
      under,
      role: isProduct ? "product" : answers.captions(),
      hasRows: false,
      isSpent: false,
    };
  }

  /** The caption's text, if it might say which radio a row belongs to. */
  get ofRadio(): string | null {
    const caption = this.#current;
    if (caption === null) return null;
    const { role = "notes", isSpent, text } = caption;
    return role === "notes" || (role === "transmitter" && isSpent) ? text : null;
  }

  /** The name in the caption, if it is a product's or a transmitter's. Otherwise empty. */
  get name(): string {
    const caption = this.#current;
    return caption?.role === "product" || caption?.role === "transmitter" ? caption.names[0].text : "";
  }

  /** Called for each row. */
  meetRow(isProductBlank: boolean): void {
    const caption = this.#current;
    if (caption === null || caption.hasRows) return;
    caption.hasRows = true;
    const { file } = this;
    const { text, place, under, role } = caption;
    if (role === undefined || role === "notes" || role === IGNORE) this.takeLoose(text, place);
    else file.ledger.enter("text", place, text, "read", `names the ${role} of the rows below`);
    if (role !== undefined || under === "title") return;
    this.hasOpenQuestion = true;
    const headsProduct = under === "product" && isProductBlank;
    if (headsProduct) file.found.names.add(caption.names[0].key);
    const { transmitter, mode, product, notes } = CAPTION_CHOICES;
    const choices = headsProduct ? [product, transmitter, mode, notes] : [transmitter, mode, product, notes];
    const message = `${quoted(text)} was skipped as a caption. Say what the captions name, or start the line with # to ignore it.`;
    file.log.add(at(place, question("skipped-row", message, choices)));
  }

  /** The name that the caption gives to a row. `hasOwn` is set if the row has such a name of its own. */
  names(role: "transmitter" | "product" | "mode", hasOwn: boolean): readonly [Name] | null {
    const caption = this.#current;
    if (caption?.role !== role) return null;
    caption.isSpent ||= hasOwn;
    return caption.isSpent ? null : caption.names;
  }

  /** A name with no row beneath it may be a radio or a product whose figures are missing. */
  close(): void {
    const caption = this.#current;
    this.#current = null;
    if (caption === null || caption.hasRows) return;
    const { text, place, under } = caption;
    if (under !== "transmitter") this.takeLoose(text, place);
    else this.file.log.add(at(place, { ...LONE_TRANSMITTER, choices: [ignoreText(text)] }));
  }
}
