// A mode or a name may carry a fact in shorthand: "802.11n 2x2", "Body-worn", "WLAN @ 5 cm".
import { quoted } from "../../sheets/quote.js";
import { tidyText } from "../cells/text.js";
import type { FileDraft } from "../file-draft.js";
import { choice, holdingQuestion, listableQuestion, type Finding } from "../findings.js";
import type { Column } from "../header/columns.js";
import { readHeading } from "../header/heading.js";
import { memoise } from "../../sheets/memoise.js";
import { isChainColumn } from "../products/chain-rows.js";
import type { ProductDraft } from "../products/product-draft.js";
import type { Row } from "../row.js";
import { inputCells } from "../rows/inputs.js";
import type { RowCells } from "../rows/row-cells.js";
import { CUSTOMARY_DISTANCE_CM, isOfWholeProduct, type Fact } from "./facts.js";
import { jointRadiosIn } from "./radios.js";
import { HALVES_OF_PAIR, namesPair, TWO_UPLINKS } from "./together.js";
import { factsIn, labelled, mayStateFact } from "./words.js";

const USUAL_CHAINS = [2, 3, 4];
const MOST_ANTENNAS = 8;
/** A catalogue rounds the gain in a name. */
const NOMINAL_GAIN_DB = 0.5;
const NONE: readonly never[] = [];

const NAMES: readonly Column["quantity"][] = ["mode", "transmitter", "product"];

interface Shorthand {
  readonly text: string;
  readonly facts: readonly Fact[];
  /** The count that an answer gives for it. */
  readonly chains: number | null;
  /** The products that have been told each fact that is about a whole one. */
  readonly told: Map<Fact, Set<ProductDraft>>;
}

/** A name is not a note: only the facts that cannot be mere words count. */
export function factsInName(text: string, isOfProduct: boolean): Fact[] {
  return factsIn(text).filter(({ kind, fill }) => {
    if (kind === "portable") return !/(?<!(head|body|worn|limb) )\bsar\b/i.test(text);
    if (kind === "mimo" || kind === "public") return !isOfProduct;
    if (kind !== "distance") return ["count", "tolerance", "uplinks", "class"].includes(kind);
    const isNear = fill?.quantity === "distance" && fill.value < CUSTOMARY_DISTANCE_CM;
    return isNear && (!isOfProduct || /\bat\b|@|\(/i.test(text));
  });
}

/** An antenna's name is full of sizes, but may also say that there are several, or give a gain. */
function factsInAntenna(text: string): Fact[] {
  if (!mayStateFact(text)) return [];
  return factsIn(labelled("antenna", text, null)).filter(
    ({ kind, fill }) =>
      kind === "gain" || kind === "mimo" || (kind === "count" && (fill?.value ?? 0) <= MOST_ANTENNAS),
  );
}

function isOfAntenna(column: Column): boolean {
  return column.quantity === "antenna" || column.quantity === "antenna_type" || isChainColumn(column);
}

/** The column has a row's gain, so a name's figure can only be too high for it. */
function hasGain(row: Row, gainDbi: number): boolean {
  const isNet = inputCells(row, "gain").some(({ knownHeading }) => readHeading(knownHeading).isAfterLoss);
  return isNet || row.gainSource !== "typed" || (row.gainDbi ?? Infinity) >= gainDbi - NOMINAL_GAIN_DB;
}

/** The shorthand in one table's modes and names. */
export class Shorthands {
  readonly #columns: {
    column: Column;
    read: (text: string) => Shorthand | null;
    text: string;
    now: Shorthand | null;
  }[];
  readonly #questions = new Map<string, Finding>();
  readonly #hasDistances: boolean;
  #hasAny = false;

  constructor(
    columns: readonly Column[],
    private readonly file: FileDraft,
  ) {
    this.#hasDistances = columns.some(({ quantity }) => quantity === "distance");
    this.#columns = columns
      .filter((column) => NAMES.includes(column.quantity) || isOfAntenna(column))
      .filter(({ quantity, heading }) => quantity !== "transmitter" || !heading.mayBeCount)
      .map((column) => ({ column, read: memoise((raw) => this.#read(raw, column)), text: "", now: null }));
  }

  /** Moves on to a row, and gives the chains that answers give it. A blank name is as the one above. */
  chainsOf(cells: RowCells): number {
    let chains = 1;
    this.#hasAny = false;
    for (const label of this.#columns) {
      const text = cells.text(label.column);
      if (text !== label.text && (text !== "" || !NAMES.includes(label.column.quantity)))
        label.now = label.read((label.text = text));
      if (label.now === null) continue;
      this.#hasAny = true;
      chains = Math.max(chains, label.now.chains ?? 1);
    }
    return chains;
  }

  /** A count, a distance or a tolerance in the row's own column is never doubted for a name's sake. */
  check(cells: RowCells, row: Row, products: readonly ProductDraft[]): void {
    if (!this.#hasAny) return;
    for (const { column, now } of this.#columns) {
      for (const fact of now?.facts ?? NONE) {
        if (now !== null && isOfWholeProduct(fact)) {
          this.#stateOf(products, fact, now, cells, column);
          continue;
        }
        const { fill } = fact;
        const isStated =
          fill?.quantity === "gain"
            ? hasGain(row, fill.value)
            : fill && inputCells(row, fill.quantity).some(({ from }) => from !== "answer");
        if (now === null || isStated || fact.isMetBy([row], true)) continue;
        const statement = { fact, text: now.text, place: cells.place(column) };
        if (fact.fill?.quantity !== "chains") {
          const subject = this.file.ledger.text(now.text, NONE, statement.place);
          for (const product of products) subject.concern(product, [row], statement);
        } else if (now.chains === null) cells.report(column, this.#askChains(now.text, fact));
      }
    }
  }

  /** Once for each name and product, however many rows have it. */
  #stateOf(
    products: readonly ProductDraft[],
    fact: Fact,
    name: Shorthand,
    cells: RowCells,
    column: Column,
  ): void {
    const told = name.told.get(fact) ?? new Set();
    name.told.set(fact, told);
    for (const product of products) {
      if (told.has(product)) continue;
      told.add(product);
      const place = cells.place(column);
      this.file.ledger.stateInName(product, { fact, text: name.text, place });
      if (fact.kind === "radio") product.hasJointNames = true;
    }
  }

  #read(raw: string, column: Column): Shorthand | null {
    const found = isOfAntenna(column) ? factsInAntenna(raw) : factsInName(raw, column.quantity === "product");
    // Beside a column of distances, "Handheld" is only what the product is called.
    const isMereName = column.quantity === "product" && this.#hasDistances && !/worn/i.test(raw);
    const facts = found
      .filter(({ kind }) => kind !== "portable" || !isMereName)
      .map((fact) =>
        fact === TWO_UPLINKS && column.quantity === "mode" && namesPair(raw) ? HALVES_OF_PAIR : fact,
      );
    if (column.quantity === "transmitter" || column.quantity === "mode")
      facts.push(...jointRadiosIn(raw).map(({ fact }) => fact));
    if (facts.length === 0) return null;
    const text = tidyText(raw);
    const answer = Number(this.file.answers.about("readings", chainsSubject(text)));
    return { text, facts, chains: Number.isInteger(answer) && answer >= 1 ? answer : null, told: new Map() };
  }

  #askChains(text: string, { kind, says, fill }: Fact): Finding {
    const known = this.#questions.get(text);
    if (known) return known;
    const answer = (count: number): { readings: Record<string, string> } => ({
      readings: { [chainsSubject(text)]: String(count) },
    });
    const one = choice("One chain is on, or the power and gain already hold them all", answer(1));
    const several = (kind === "count" && fill ? [fill.value] : USUAL_CHAINS).map((count) =>
      choice(`${count} chains are on, each with this power`, answer(count)),
    );
    const cure = "Enter the count under chains.";
    const finding =
      kind === "count"
        ? listableQuestion(
            "unread-figures",
            `${quoted(text)} ${says}. Each reading is tried, and they must agree. ${cure}`,
            [one, ...several],
          )
        : holdingQuestion("unread-figures", `${quoted(text)} ${says}, so the product cannot pass. ${cure}`, [
            ...several,
            one,
          ]);
    this.#questions.set(text, finding);
    return finding;
  }
}

function chainsSubject(text: string): string {
  return `chains of ${text}`;
}
