// The one rule for whatever was not read: it keeps a pass at review until a user has confirmed its exact text.
import { uniqBy } from "es-toolkit";
import { distinct } from "../../common/collections.js";
import type { Choice, Place, Problem } from "../../sheets/problem.js";
import { excerpt, listed } from "../../sheets/quote.js";
import { CONFIRMED, IGNORE, subjectKey } from "../answers/answers.js";
import { checksumOf, MOST_LISTED, subjectFor, subjectForAll } from "../answers/subjects.js";
import { at, choice, confirming, holdingQuestion } from "../findings.js";
import type { Pass } from "../pass.js";
import type { ProductDraft } from "../products/product-draft.js";
import { signalsIn } from "../vocabulary/signals.js";
import { isGarbled } from "../vocabulary/text.js";
import { ENCODING_ADVICE, ENCODING_CHOICES } from "./encodings.js";

/** The question is stored with every product that it affects, so beyond these limits it lists checksums. */
const MOST_LINES = 100;
const MOST_SUBJECTS = 300;
const MOST_SUGGESTIONS = 24;
const LONGEST_IN_MESSAGE = 160;

export interface UnreadText {
  /** The heading of its column. Null for a line of text. */
  readonly heading: string | null;
  readonly text: string;
  readonly place: Place;
  /** The products of the row that it is on. Null if it may concern any product. */
  readonly products: readonly ProductDraft[] | null;
  /** Why it was not read. */
  readonly why: string;
  /** A sentence on how to have it read. */
  readonly advice?: string | undefined;
  /** Other ways to read it, which are offered while it is unread. */
  readonly suggest?: () => readonly Choice[];
}

/** What one entry of the answers confirms: a text wherever it appears, or many texts. */
interface Subject {
  readonly name: string;
  /** Each different text, where it first appears. */
  readonly items: readonly UnreadText[];
  /** Null if it may concern any product. */
  products: Set<ProductDraft> | null;
}

export class UnreadItems {
  /** By their texts: the lines of each sheet, and the different values under each heading. */
  readonly #sheets = new Map<string, Map<string, Subject>>();
  readonly #columns = new Map<string, Map<string, Subject>>();

  constructor(private readonly file: Pass) {}

  add(unread: UnreadText): void {
    const { heading, text, place, products } = unread;
    const groups = heading === null ? this.#sheets : this.#columns;
    const name = heading ?? (place.sheet === null ? "Notes" : `Sheet ${place.sheet}`);
    const group = groups.get(name) ?? new Map<string, Subject>();
    const subject = group.get(text) ?? {
      name: subjectFor(wordsOf(unread)),
      items: [unread],
      products: new Set(),
    };
    groups.set(name, group.set(text, subject));
    if (products === null) subject.products = null;
    else for (const product of products) subject.products?.add(product);
  }

  /** For an ignored column or sheet: adds each text with a figure or a signal that was not there when it was ignored. */
  addUncovered<Item extends UnreadText>(
    answer: readonly string[],
    items: readonly Item[],
    hasFigure: (item: Item) => boolean,
  ): void {
    const covered = new Set(answer);
    const significant = items.filter((item) => hasFigure(item) || signalsIn(item.text).length > 0);
    if (covered.has(`many figures, checksum ${checksumOf(new Set(significant.map(({ text }) => text)))}`))
      return;
    for (const item of significant) if (!covered.has(item.text)) this.add(item);
  }

  /** A figure that gives more exposure than the rows' has its own question, so that it is not confirmed along with the notes. */
  addHigherFigure(unread: UnreadText, message: string): void {
    const { text, place, suggest } = unread;
    const { answers, ledger, log } = this.file;
    const subject = subjectFor(text);
    if (answers.peek("text", subject) ?? answers.peek("text", text)) {
      this.add(unread);
      return;
    }
    const keep = choice("The rows are correct, and this does not apply to them", {
      text: { [subject]: CONFIRMED },
    });
    ledger.enter("figure", place, text, "unread", "gives more exposure than the rows");
    log.add(at(place, holdingQuestion("unread-figures", message, [...(suggest?.() ?? []), keep])));
  }

  /** Enters each item in the ledger, and asks about all that are not confirmed in one question. */
  close(): void {
    const ofGroups = [
      ...[...this.#sheets].flatMap(([name, group]) => this.#unconfirmed(name, group.values(), MOST_LINES)),
      ...[...this.#columns].flatMap(([name, group]) => this.#unconfirmed(name, group.values(), MOST_LISTED)),
    ];
    const subjects = this.#unconfirmed("Unread text", ofGroups, MOST_SUBJECTS);
    const { items, products } = joined("", subjects);
    for (const item of items) this.file.ledger.enter("text", item.place, wordsOf(item), "unread", item.why);
    const problem = this.#question(subjects, items);
    if (problem === null) return;
    if (products === null) this.file.log.add(problem);
    else for (const product of products) product.report(problem);
  }

  /** Those of the subjects that are not confirmed. If they are too many to list, they become one. */
  #unconfirmed(name: string, subjects: Iterable<Subject>, mostListed: number): Subject[] {
    const open = [...subjects].filter((subject) => !this.#takeConfirmed(subject));
    if (open.length <= mostListed) return open;
    const names = open.map((each) => each.name);
    const all = joined(subjectForAll(name, names), open);
    return this.#takeConfirmed(all) ? [] : [all];
  }

  #takeConfirmed({ name, items, products }: Subject): boolean {
    const { answers, ledger } = this.file;
    const [only, another] = items;
    // `ignore` names a text by itself, without its heading.
    const isIgnored =
      only !== undefined && another === undefined && answers.peek("text", only.text) === IGNORE;
    if (!isIgnored && answers.peek("text", name) !== CONFIRMED) return false;
    for (const item of items) ledger.enter("text", item.place, wordsOf(item), "confirmed", "");
    for (const book of products ? Array.from(products, ({ ownAnswers }) => ownAnswers) : [answers])
      book.about("text", isIgnored ? only.text : name);
    return true;
  }

  #question(subjects: readonly Subject[], items: readonly UnreadText[]): Problem | null {
    const [first, second] = items;
    if (first === undefined) return null;
    const isAnyGarbled = items.some((item) => isGarbled(wordsOf(item)));
    const suggested = [
      ...(isAnyGarbled ? ENCODING_CHOICES : []),
      ...items.slice(0, MOST_SUBJECTS).flatMap(({ suggest }) => suggest?.() ?? []),
    ];
    const suggestions = uniqBy(suggested, ({ answer }) => JSON.stringify(answer));
    const names = new Map(subjects.map(({ name }) => [subjectKey(name), name]));
    const text = Object.fromEntries([...names.values()].map((name) => [name, CONFIRMED] as const));
    const confirm = confirming(
      `I have read ${second ? "them, and they change" : "it, and it changes"} no figure`,
      { text },
    );
    const texts = listed(
      items.slice(0, MOST_LISTED).map((item) => `"${excerpt(wordsOf(item), LONGEST_IN_MESSAGE)}"`),
      items.length,
    );
    const advice = distinct([
      ...items.map((item) => item.advice),
      isAnyGarbled ? ENCODING_ADVICE : undefined,
    ]);
    const message = [
      `Not read: ${texts}${/[.?!]"$/.test(texts) ? "" : "."}`,
      `If ${second ? "any of this" : "this"} changes a figure, update the table. If not, confirm it.`,
      ...advice,
    ].join(" ");
    return at(
      first.place,
      holdingQuestion("unread-text", message, [...suggestions.slice(0, MOST_SUGGESTIONS), confirm]),
    );
  }
}

function joined(name: string, subjects: readonly Subject[]): Subject {
  const isOfAny = subjects.some(({ products }) => products === null);
  const products = isOfAny ? null : new Set(subjects.flatMap((each) => [...(each.products ?? [])]));
  return { name, items: subjects.flatMap(({ items }) => items), products };
}

function wordsOf({ heading, text }: UnreadText): string {
  return heading === null ? text : `${heading}: ${text}`;
}
