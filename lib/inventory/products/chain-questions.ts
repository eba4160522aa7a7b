// What is asked about a radio that has a row for each chain or sector. No row is left without the other chains unless the sheet's
// scenarios or an answer say so.
import { intersection, union, uniqBy } from "es-toolkit";
import { listed, quoted } from "../../sheets/quote.js";
import type { Readings } from "../answers/answer-book.js";
import { at, choice, type Finding } from "../findings.js";
import { describeRanges } from "../rows/tuning.js";
import type { Asking } from "./asking.js";
import { haveChainsAlikeIn, withoutSiso, type ChainRow } from "./chain-bands.js";
import { isOfSector, isSure } from "./chain-labels.js";
import { byName, namesOf } from "./conditions.js";

export const ADD_UP = "chains that add up";
export const RADIOS = "separate radios";
const ALTERNATIVES = "alternatives";
const READINGS = {
  [ALTERNATIVES]: "They are alternatives, and only one transmits at a time",
  [ADD_UP]: "They are chains that transmit together, so add them up",
  [RADIOS]: "They are separate radios, such as sectors, which can be on together",
};
type ChainReading = keyof typeof READINGS;

/** The questions about one radio, whose chains one column names. */
export class ChainQuestions {
  readonly #radio: string;

  constructor(
    private readonly first: ChainRow,
    private readonly product: Asking,
  ) {
    const { transmitter, mode, origin, module } = first.row;
    this.#radio = [transmitter ?? mode ?? "a radio", origin && module].filter(Boolean).join(" of ");
  }

  /** What the rows are to one another. */
  reading(rows: readonly ChainRow[]): ChainReading {
    const { column } = this.first.chain;
    const { answers } = this.product;
    const subject = `rows that differ in ${column.text}`;
    // An answer for every radio can set apart only rows that differ in nothing else.
    const forAll = differOnlyInChain(rows) ? [ADD_UP, ALTERNATIVES] : [ADD_UP];
    const hasOwn = answers.peek("readings", this.#ofRadio(subject)) !== undefined;
    const lines = listed([...new Set(rows.map(({ row }) => row.line))]);
    const plain = plainReading(rows);
    return (
      (hasOwn ? null : (answers.answerTo("readings", subject, forAll) as ChainReading | null)) ??
      this.#ask(this.first, "unread-figures", subject, {
        message: `The rows of ${quoted(this.#radio)} on lines ${lines} have ${chainsOf(rows)} under ${quoted(column.text)}. They may be MIMO chains that transmit together, separate radios such as sectors, or alternatives that are never on together. Say which. Rows whose mode says SISO are not added to other chains. Or give a MIMO radio one row with its number of chains under chains, and each separate radio its own transmitter name.`,
        readings: { [plain]: READINGS[plain], ...READINGS },
        moreChoices: [
          choice(`Add up the rows of every radio that differ in ${quoted(column.text)}`, {
            readings: { [subject]: ADD_UP },
          }),
        ],
      })
    );
  }

  /** A mode that lacks a chain may use fewer, as 802.11b often does, or the lab may have left that row out. */
  takesOthers(ofMode: readonly ChainRow[], others: readonly ChainRow[]): boolean {
    const [first = this.first] = ofMode;
    const use = `${first.mode === null ? "" : `${first.mode} at `}${describeRanges(first.row.frequencies)} MHz`;
    const near = first.row.bodyPart === null ? "" : ` near the ${first.row.bodyPart}`;
    const missing = chainsOf(others);
    const reading = this.#ask(first, "missing-chain", `${use}${near} without ${missing}`, {
      message: `The chains of ${quoted(this.#radio)} add up, but ${quoted(use)}${near} has no row with ${missing} under ${quoted(first.chain.column.text)}. Add that row, or say whether the chain transmits in this mode.`,
      readings: {
        "not on": "This mode uses only the chains that it has rows for",
        "worst row": "It transmits too, so add its worst row in this band",
      },
    });
    return reading === "worst row";
  }

  /** No other row can stand in for a chain that has none for a market or a body part. */
  askAboutAbsent(band: readonly ChainRow[]): void {
    for (const [market, ofMarket] of byName(band, ({ row }) => row.rules)) {
      if (market !== null) this.#askIfAbsent(band, ofMarket, `under ${market}`);
      for (const [part, ofPart] of byName(ofMarket, ({ row }) => namesOf(row.bodyPart)))
        if (part !== null) this.#askIfAbsent(ofMarket, ofPart, `near the ${part}`);
    }
  }

  /** The transmitters that a sum is never on with. A list on one chain's row alone may be a merged cell. */
  neverWith(members: readonly ChainRow[]): readonly string[] {
    const lists = members.map(({ row }) => row.neverWith);
    const ofAll = lists.reduce((a, b) => intersection(a, b));
    const ofAny = lists.reduce((a, b) => union(a, b));
    const ofSome = ofAny.filter((name) => !ofAll.includes(name)).sort();
    if (ofSome.length === 0) return ofAll;
    const [first = this.first] = members;
    const names = listed(ofSome.map(quoted));
    const reading = this.#ask(first, "missing-chain", `chains never with ${ofSome.join(", ")}`, {
      message: `Only some chains of ${quoted(this.#radio)} have ${names} under never_with. Enter the same names for each chain, or say whether they apply to all.`,
      readings: {
        "every chain": `No chain is ever on with ${names}`,
        "some chains": `Some chains can be on with ${names}, so count all of them`,
      },
    });
    return reading === "every chain" ? ofAny : ofAll;
  }

  #askIfAbsent(all: readonly ChainRow[], present: readonly ChainRow[], where: string): void {
    const ids = new Set(present.map(({ chain }) => chain.id));
    const absent = all.filter(({ chain }) => !ids.has(chain.id));
    if (absent[0] === undefined) return;
    const { chain, row } = absent[0];
    const missing = `${chainsOf(absent)} at ${describeRanges(row.frequencies)} MHz`;
    this.#ask(absent[0], "missing-chain", `${missing} ${where}`, {
      message: `The chains of ${quoted(this.#radio)} add up, but their sum ${where} leaves out ${chain.column.text} ${missing}, which has no row there. If it can be on there, add a row for it.`,
      readings: { "not on": `It is never on ${where}` },
    });
  }

  #ask<Reading extends string>(
    { place }: ChainRow,
    code: Finding["code"],
    subject: string,
    question: Readings<Reading>,
  ): Reading {
    const { reading, finding } = this.product.ownAnswers.ask(code, this.#ofRadio(subject), question);
    if (finding) this.product.report(at(place, finding));
    return reading;
  }

  #ofRadio(subject: string): string {
    return `${this.#radio} in ${this.product.name.text}: ${subject}`;
  }
}

/** What the sheet's own words suggest, which holds until there is an answer. */
function plainReading(rows: readonly ChainRow[]): ChainReading {
  if (rows.some(({ chain }) => isOfSector(chain))) return RADIOS;
  return withoutSiso(rows)[0]?.chain.kind === "chain" ? ADD_UP : ALTERNATIVES;
}

function chainsOf(rows: readonly ChainRow[]): string {
  const chains = uniqBy(rows, ({ chain }) => chain.id).map(({ chain }) => quoted(chain.text));
  return listed(chains.sort());
}

function differOnlyInChain(rows: readonly ChainRow[]): boolean {
  return haveChainsAlikeIn(
    rows.filter(({ chain }) => isSure(chain)),
    ({ row, chain }) =>
      JSON.stringify([row.sheet, row.frequencies, chain.column.quantity === "mode" ? chain.rest : row.mode]),
  );
}
