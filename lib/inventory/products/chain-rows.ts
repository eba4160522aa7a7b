// Labs give each chain of a MIMO radio, or each sector, a row of its own. As alternatives, such rows would never add up.
import { sortBy } from "es-toolkit";
import { distinct, groupBy } from "../../common/collections.js";
import type { RowCells } from "../cells/row-cells.js";
import { at, warning } from "../findings.js";
import type { Row, RowDraft } from "../row.js";
import type { Asking } from "./asking.js";
import {
  bandsWithChains,
  haveChainsAlikeIn,
  mayBeOnTogether,
  withoutSiso,
  type ChainRow,
} from "./chain-bands.js";
import { isOfSector, turnOf, type ChainLabel } from "./chain-labels.js";
import { ADD_UP, ChainQuestions, RADIOS } from "./chain-questions.js";
import { chainSetsOf, type ChainSet } from "./chain-sets.js";
import { joinChains } from "./join-chains.js";
import { rename } from "./namesakes.js";

const CHAINS_APART = warning(
  "not-placed",
  "These chains transmit together, but their antennas differ in position, aim or shape, so their positions were not used and their full exposure was added everywhere. To use a position, give every chain the centre and size of one box around all their antennas. If they are sectors, give each its own transmitter name instead.",
);

/** A row with all that may name its chain. */
interface LabelledRow extends Omit<ChainRow, "chain" | "place"> {
  readonly labels: readonly Pick<ChainRow, "chain" | "place">[];
}

/** The rows of one product that name a chain. */
export class ChainRows {
  readonly #all: LabelledRow[] = [];
  /** Each sum stands where its first row did. */
  readonly #sums: [first: Row, sum: RowDraft][] = [];
  readonly #replaced = new Set<Row>();
  /** What tells each row's radio from others of its name. */
  readonly #radios = new Map<Row, string>();
  /** A long list of numbered antennas usually needs no closer look. */
  #mayAddUp = false;

  constructor(private readonly product: Asking) {}

  add(row: RowDraft, chains: readonly ChainLabel[], cells: RowCells): void {
    const own = row.chains > 1 ? chains.filter(isOfSector) : chains;
    if (own.length === 0) return;
    const labels = own.map((chain) => ({ chain, place: cells.place(chain.column) }));
    let mode = chains.find(({ column }) => column.quantity === "mode")?.rest ?? row.mode;
    let bandNumber = row.band?.number ?? null;
    const above = this.#all.at(-1);
    // A blank mode or sector is that of the radio's row above, as in merged cells.
    if (row.transmitter !== null && above?.row.transmitter === row.transmitter) {
      if (mode === null) [mode, bandNumber] = [above.mode, bandNumber ?? above.bandNumber];
      for (const label of above.labels)
        if (isOfSector(label.chain) && above.row.sheet === row.sheet && cells.text(label.chain.column) === "")
          labels.push(label);
    }
    this.#all.push({ row, labels, mode, bandNumber });
    this.#mayAddUp ||= own.some((chain) => mayBeOnTogether({ row, mode, chain }));
  }

  /**
   * The product's rows, with chains that add up made one row, and separate radios named apart. Their names and lists
   * must be resolved by now.
   */
  join(rows: RowDraft[]): RowDraft[] {
    if (!this.#mayAddUp) return rows;
    for (const ofRadio of groupBy(this.#all, radioKeyOf).values()) this.#settle(ofRadio);
    const sumsAt = groupBy(this.#sums, ([first]) => first);
    const joined = rows.flatMap((row) => [
      ...(sumsAt.get(row) ?? []).map(([, sum]) => sum),
      ...(this.#replaced.has(row) ? [] : [row]),
    ]);
    const names = distinct([...this.#radios.keys()].flatMap(({ transmitter }) => transmitter ?? []));
    if (names.length > 0) rename(joined, names, (row) => this.#radios.get(row) ?? null);
    return joined;
  }

  /** Where one column names alternatives or radios, the next may still name the chains of each. */
  #settle(ofRadio: readonly LabelledRow[]): void {
    const labelled = ofRadio.flatMap((each) => each.labels.map((label) => ({ ...each, ...label })));
    const columns = [...groupBy(labelled, ({ chain }) => chain.column.text).values()];
    const settled = new Set<Row>();
    for (const ofColumn of sortBy(columns, [([first]) => first && turnOf(first.chain)])) {
      const rows = ofColumn.filter(({ row }) => !settled.has(row));
      const bands = bandsWithChains(rows);
      const asked = bands.flat();
      if (asked[0] === undefined) continue;
      const questions = new ChainQuestions(asked[0], this.product);
      const reading = questions.reading(asked);
      if (reading === ADD_UP) {
        const all = bands.map((band) => band.map(withInnerLabel));
        const mimo = all.map(withoutSiso).filter(({ length }) => length > 0);
        // If there are only SISO rows, the answer can only mean that those add up.
        for (const band of mimo.length > 0 ? mimo : all) this.#addUp(band, questions);
        for (const { row } of asked) settled.add(row);
        continue;
      }
      const named = [...asked, ...rows.filter(({ chain }) => chain.kind === "sector")];
      const ids = new Set(named.map(({ chain }) => chain.id));
      for (const [id, ofOne] of groupBy(rows, ({ chain }) => chain.id)) {
        if (!ids.has(id)) continue;
        if (reading === RADIOS) this.#nameApart(ofOne);
        for (const { row } of ofOne) settled.add(row);
        this.#settle(ofOne.map((each) => ({ ...each, labels: otherLabels(each) })));
      }
    }
  }

  #nameApart(rows: readonly ChainRow[]): void {
    const [first] = rows;
    if (first === undefined) return;
    const { text, column } = first.chain;
    const name = /\p{L}/u.test(text) ? text : `${column.text.replace(/ ?[([].*/, "")} ${text}`;
    for (const { row } of rows) {
      const outer = this.#radios.get(row);
      this.#radios.set(row, outer === undefined ? name : `${outer}, ${name}`);
    }
  }

  #addUp(rows: readonly ChainRow[], questions: ChainQuestions): void {
    questions.askAboutAbsent(rows);
    // If no mode has two chains, the answer can only mean that different modes add up.
    const isByMode = haveChainsAlikeIn(rows, ({ mode }) => mode);
    const { sets, replaced } = chainSetsOf(
      rows,
      (ofMode, absent) => !isByMode || questions.takesOthers(ofMode, absent),
    );
    for (const set of sets) this.#addSum(set, questions);
    for (const row of replaced) this.#replaced.add(row);
  }

  #addSum({ members, conditions, areApart }: ChainSet, questions: ChainQuestions): void {
    const [first] = members;
    if (first === undefined) return;
    const sum = { ...joinChains(members.map(({ row }) => row)), ...conditions };
    sum.neverWith = questions.neverWith(members);
    const modes = distinct(members.flatMap(({ mode }) => mode?.trim() ?? []));
    if (modes.length > 1) sum.mode = modes.join(" + ");
    if (areApart) {
      sum.placement = null;
      this.product.report(at(first.place, CHAINS_APART));
    }
    this.#sums.push([first.row, sum]);
    const radio = this.#radios.get(first.row);
    if (radio !== undefined) this.#radios.set(sum, radio);
  }
}

function otherLabels({ labels, chain }: LabelledRow & ChainRow): LabelledRow["labels"] {
  return labels.filter((label) => label.chain.column.text !== chain.column.text);
}

/** If sectors are said to be chains, then so is each chain of each sector. */
function withInnerLabel(each: LabelledRow & ChainRow): ChainRow {
  if (!isOfSector(each.chain)) return each;
  return {
    ...each,
    chain: {
      ...each.chain,
      id: each.labels
        .map(({ chain }) => chain.id)
        .sort()
        .join(),
    },
  };
}

/** Rows that name no transmitter are separate radios, unless they differ only in their chain. */
function radioKeyOf({ row, mode }: LabelledRow): string {
  const { sheet, transmitter, frequencies, origin, module, slot } = row;
  return JSON.stringify([transmitter ?? [sheet, mode, frequencies], origin && [module, slot]]);
}
