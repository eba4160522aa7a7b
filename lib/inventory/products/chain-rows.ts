// Labs give each chain of a MIMO radio a row of its own. As alternatives, such rows would never add up.
import { distinct, groupBy } from "../../common/collections.js";
import type { RowCells } from "../cells/row-cells.js";
import { at, warning } from "../findings.js";
import type { Row, RowDraft } from "../row.js";
import type { Asking } from "./asking.js";
import { bandsWithChains, haveChainsAlikeIn, type ChainRow } from "./chain-bands.js";
import type { ChainLabel } from "./chain-labels.js";
import { ChainQuestions } from "./chain-questions.js";
import { chainSetsOf, type ChainSet } from "./chain-sets.js";
import { joinChains } from "./join-chains.js";

const CHAINS_APART = warning(
  "not-placed",
  "These chains transmit together, but their antennas differ in position, aim or shape, so their positions were not used and their full exposure was added everywhere. To use a position, give every chain the centre and size of one box around all their antennas.",
);

/** A row with all that may name its chain, the surest first. */
interface LabelledRow extends Omit<ChainRow, "chain" | "place"> {
  readonly labels: readonly Pick<ChainRow, "chain" | "place">[];
}

/** The rows of one product that name a chain. */
export class ChainRows {
  readonly #all: LabelledRow[] = [];
  /** Each sum stands where its first row did. */
  readonly #sums: [first: Row, sum: RowDraft][] = [];
  readonly #replaced = new Set<Row>();

  constructor(private readonly product: Asking) {}

  add(row: RowDraft, chains: readonly ChainLabel[], cells: RowCells): void {
    if (row.chains > 1) return;
    const labels = chains.map((chain) => ({ chain, place: cells.place(chain.column) }));
    const mode = chains.find(({ column }) => column.quantity === "mode")?.rest ?? row.mode;
    const bandNumber = row.band?.number ?? null;
    const above = this.#all.at(-1);
    const isMerged = mode === null && row.transmitter !== null && above?.row.transmitter === row.transmitter;
    this.#all.push(
      isMerged
        ? { row, labels, mode: above.mode, bandNumber: bandNumber ?? above.bandNumber }
        : { row, labels, mode, bandNumber },
    );
  }

  /** The product's rows, with those that add up made one. Their names and lists must be resolved by now. */
  join(rows: RowDraft[]): RowDraft[] {
    for (const ofRadio of groupBy(this.#all, radioKeyOf).values()) this.#settle(ofRadio);
    if (this.#sums.length === 0) return rows;
    const sumsAt = groupBy(this.#sums, ([first]) => first);
    return rows.flatMap((row) => [
      ...(sumsAt.get(row) ?? []).map(([, sum]) => sum),
      ...(this.#replaced.has(row) ? [] : [row]),
    ]);
  }

  /** Where one column names alternatives, the next may still name the chains of each. */
  #settle(ofRadio: readonly LabelledRow[]): void {
    const labelled = ofRadio.flatMap(({ labels: [label, ...labels], ...each }) =>
      label ? { ...each, ...label, labels } : [],
    );
    for (const rows of groupBy(labelled, ({ chain }) => chain.column.text).values()) {
      if (this.#addsUp(bandsWithChains(rows))) continue;
      for (const ofOne of groupBy(rows, ({ chain }) => chain.id).values()) this.#settle(ofOne);
    }
  }

  /** Asks, and makes the sums if the answer is that the chains transmit together. */
  #addsUp(bands: readonly ChainRow[][]): boolean {
    const first = bands[0]?.[0];
    if (first === undefined) return false;
    const questions = new ChainQuestions(first, this.product);
    if (!questions.addUp(bands.flat())) return false;
    for (const band of bands) {
      questions.askAboutAbsent(band);
      // If no mode has two chains, the answer can only mean that different modes add up.
      const isByMode = haveChainsAlikeIn(band, ({ mode }) => mode);
      const { sets, replaced } = chainSetsOf(
        band,
        (ofMode, others) => !isByMode || questions.takesOthers(ofMode, others),
      );
      for (const set of sets) this.#addSum(set, questions);
      for (const row of replaced) this.#replaced.add(row);
    }
    return true;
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
  }
}

/** Rows that name no transmitter are separate radios, unless they differ only in their chain. */
function radioKeyOf({ row, mode }: LabelledRow): string {
  const { sheet, transmitter, frequencies, origin, module, slot } = row;
  return JSON.stringify([transmitter ?? [sheet, mode, frequencies], origin && [module, slot]]);
}
