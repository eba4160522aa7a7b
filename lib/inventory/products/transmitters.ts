import { distinct, groupBy } from "../../common/collections.js";
import { memoise } from "../../sheets/memoise.js";
import type { Choice, Place } from "../../sheets/problem.js";
import { listed, quoted } from "../../sheets/quote.js";
import type { RowCells } from "../cells/row-cells.js";
import { filledName } from "../columns/fill.js";
import { at, choice, confirming, holdingQuestion, question } from "../findings.js";
import type { Row, RowDraft } from "../row.js";
import type { RowNames } from "../rows/names.js";
import { toName, type Name } from "../vocabulary/name.js";
import { tidyText } from "../vocabulary/text.js";
import { radioOfChain } from "./chain-labels.js";
import { describeRow, EACH_ITS_OWN, groupingsOf, subjectsOf, UNNAMED_ROWS } from "./groupings.js";
import { splitGeneric } from "./namesakes.js";
import type { Asking } from "./asking.js";
import { lettersOf } from "./stand-ins.js";

/** Two radios with one of these for a name would become alternatives. */
const PLACEHOLDER =
  /^(tb[acd]|t\.b\.[acd]\.?|todo|\?+|x{2,}|unknown|unnamed|none|other|tobe(defined|determined|confirmed))$/;
/** "LTE Band 12" beside "LTE Band 2" is more often one radio's two bands than two radios. */
const BAND_OF_RADIO = /^([\d\s.,_#-]*[^\d\s.,_#-].*)[ _-](?:band ?|b|n|ch(?:annel)? ?)\d{1,3}$/i;
const radioOfBand = memoise((name) => BAND_OF_RADIO.exec(name)?.[1] ?? null);
const MOST_GROUPED = 2_000;
const BLANK_ROWS = "blank transmitters";
const AS_ABOVE = "as the row above";
const BLANK_CHOICES = [
  confirming("A blank means the radio above it, as in merged cells", {
    readings: { [BLANK_ROWS]: AS_ABOVE },
  }),
  choice("Each such row is a separate radio", { readings: { [BLANK_ROWS]: EACH_ITS_OWN } }),
];

/**
 * Gives each row of one product its radio. Where that is a guess, the row is marked as not stated, and the verdict
 * must hold whether such rows are summed or not.
 */
export class Transmitters {
  /** By the key of each name as written, with the name that its rows have. */
  readonly #named = new Map<string, { name: Name; place: Place }>();
  #above: string | null = null;
  #unnamed: { rows: Row[]; place: Place } | null = null;
  #ownCount = 0;

  constructor(private readonly product: Asking) {}

  /** Null if no row of the product has this transmitter. */
  spelling(key: string): string | null {
    return this.#named.get(key)?.name.text ?? null;
  }

  assign(row: RowDraft, names: RowNames, cells: RowCells): void {
    const { transmitter: written, columns } = names;
    const answered =
      written && this.product.answers.all.transmitters ? this.#answerAbout([written.text]) : null;
    const known = written && answered === null ? this.spelling(written.key) : null;
    if (written === null || (known === null && answered === null && PLACEHOLDER.test(written.key))) {
      this.#guess(row, names, cells);
      return;
    }
    row.transmitter =
      known ?? this.#name(answered === null ? written : toName(answered), cells.place(columns.transmitter));
    row.transmitterStated = names.isTransmitterSure || answered !== null;
    this.#above = row.transmitter;
  }

  /** Asks about rows with no radio, and about names that may be one radio. */
  finish(all: readonly RowDraft[], hasOpenCaptions: boolean): void {
    if (this.#unnamed && all.length > 1) {
      const { rows, place } = this.#unnamed;
      const message = `No transmitter is named for ${listed(distinct(rows.map(describeRow)))}. Each such row was counted as a separate radio that is on together with all the others. Name the radio of each row under transmitter.`;
      const finding = question("no-transmitter", message, groupingsOf(rows, hasOpenCaptions));
      this.product.report(at(place, finding));
    }
    for (const { name } of this.#named.values()) splitGeneric(name, all, this.product);
    if (this.#named.size < 2) return;
    this.#askIfOne(lettersOf, "differ only in punctuation");
    this.#askIfOne(({ text }) => radioOfBand(text) ?? undefined, "differ only in their band");
    this.#askIfOne(
      ({ text }) => radioOfChain(text) ?? undefined,
      "differ only in their chain",
      "If they are one radio, correlated chains give more exposure than that: give them the same name, and number them in a column headed Chain.",
    );
  }

  #guess(row: RowDraft, { transmitter: placeholder, columns }: RowNames, cells: RowCells): void {
    const { answers } = this.product;
    const column = columns.transmitter;
    if (column && cells.hasErrorIn([column])) return;
    const place = cells.place(column);
    if (placeholder) this.#above = null;
    const above = column ? this.#above : null;
    const reading = answers.about("readings", above === null ? UNNAMED_ROWS : BLANK_ROWS);
    let name = answers.all.transmitters ? this.#answerAbout(subjectsOf(row)) : null;
    if (above === null) name ??= filledName(answers, "transmitter") ?? null;
    if (reading === EACH_ITS_OWN) name ??= this.#ownName(row);
    if (reading === AS_ABOVE) name ??= above;
    row.transmitterStated = name !== null;
    row.transmitter = name === null ? above : this.#name(toName(tidyText(name)), place);
    if (name !== null) return;
    if (above !== null) {
      const message = `The transmitter is blank, so ${quoted(above)} was taken from the row above. Fill it in.`;
      this.product.report(at(place, question("blank-transmitter", message, BLANK_CHOICES)));
    } else if (!cells.hasError && (this.#unnamed ??= { rows: [], place }).rows.length < MOST_GROUPED)
      this.#unnamed.rows.push(row);
  }

  #ownName(row: Row): string {
    const [subject = ""] = subjectsOf({ ...row, module: null });
    return this.#named.has(toName(subject).key) ? `${subject} (${++this.#ownCount + 1})` : subject;
  }

  #answerAbout(subjects: readonly string[]): string | null {
    for (const subject of subjects) {
      const radio = this.product.ownAnswers.about("transmitters", subject);
      if (radio !== undefined) return tidyText(radio);
    }
    return null;
  }

  #name(name: Name, place: Place): string {
    const known = this.#named.get(name.key);
    if (known === undefined) this.#named.set(name.key, { name, place });
    return (known?.name ?? name).text;
  }

  #askIfOne(
    stemOf: (name: Name) => string | undefined,
    how: string,
    remedy = "If they are one radio, give them the same name.",
  ): void {
    for (const [stem, group] of groupBy(this.#named.values(), ({ name }) => stemOf(name))) {
      const [first, second] = group;
      if (stem === undefined || !first || !second) continue;
      const names = group.map(({ name }) => name.text);
      const given = Object.values(this.product.answers.all.transmitters ?? {});
      if (names.every((name) => given.includes(name))) continue;
      const radio = stemOf === lettersOf ? first.name.text : stem;
      const naming = (label: string, to?: string): Choice =>
        choice(label, { transmitters: Object.fromEntries(names.map((name) => [name, to ?? name])) });
      const message = `${listed(names.map(quoted))} ${how}. They were counted as separate radios that are on together. ${remedy}`;
      const choices = [
        naming("They are separate radios, which can be on together"),
        naming(`They are one radio, ${quoted(radio)}`, radio),
      ];
      this.product.report(at(second.place, holdingQuestion("similar-names", message, choices)));
    }
  }
}
