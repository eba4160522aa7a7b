// Labs give each chain of a MIMO radio a row of its own. As alternatives, such rows would never add up.
import { groupBy } from "../../common/collections.js";
import { placementKey } from "../../placement/placement.js";
import type { Place } from "../../sheets/problem.js";
import { quoted } from "../../sheets/quote.js";
import { memoise } from "../../sheets/memoise.js";
import type { RowCells } from "../cells/row-cells.js";
import { isChainColumn, type Column } from "../columns/columns.js";
import { at, warning } from "../findings.js";
import type { Row, RowDraft } from "../row.js";
import { chainSetsOf } from "./chain-sets.js";
import { countsWherever } from "./conditions.js";
import { joinChains } from "./join-chains.js";
import type { Asking } from "./asking.js";

/** These may hold other things too, so their cells are unread all the same. */
const MAY_NUMBER_CHAINS = /^((rf |tx )?output|carrier|kette)$/i;
const REMARKS = /^(remark|comment|note)s?$/i;
const NAMED_CHAIN = /\b(chain|port|path|core|ant)\.?[ #_-]?([0-9a-d])\b(?![.,+]\d)/i;
const MAIN_OR_AUX = /^(main|aux)$/i;
const CHAIN_ID = /^(\w{1,2}|main|aux|[ps]cc\d?|horizontal|vertical|[+-]45°?)$/i;
const MEASUREMENTS = ["sar", "userField", "evaluatedRatio"] as const;
const TOGETHER = { "chains that add up": "They are chains that transmit together, so add them up" };
const APART = { alternatives: "They are alternatives, and only one transmits at a time" };
const CHAINS_APART = warning(
  "not-placed",
  "These chains transmit together, but their antennas differ in position, aim or shape, so their positions were not used and their full exposure was added everywhere. To use a position, give every chain the centre and size of one box around all their antennas.",
);

/** Which chain a row is of. */
export interface ChainLabel {
  readonly id: string;
  /** The rest of its cell, which rows of one radio share. */
  readonly rest: string;
  readonly column: Column;
  /** Whether the sheet calls it a chain, so that adding up is the plain reading. */
  readonly isCalledChain: boolean;
}

function mayNameChain(column: Column): boolean {
  const { quantity, isAnswered, text } = column;
  if (quantity === "antenna" || quantity === "mode" || isChainColumn(column)) return true;
  return quantity === null && !isAnswered && (MAY_NUMBER_CHAINS.test(text) || REMARKS.test(text));
}

/** Its reader gives null for a row that names no chain. */
export function chainReader(columns: readonly Column[]): (cells: RowCells) => ChainLabel | null {
  // A remark is asked last.
  const readers = columns
    .filter(mayNameChain)
    .sort((a, b) => Number(REMARKS.test(a.text)) - Number(REMARKS.test(b.text)))
    .map((column) => {
      const isOwn = isChainColumn(column) || MAY_NUMBER_CHAINS.test(column.text);
      const read = memoise((text): ChainLabel | null => {
        const named = NAMED_CHAIN.exec(text);
        const id = named?.[2] ?? ((isOwn ? CHAIN_ID : MAIN_OR_AUX).test(text) ? text : null);
        const isCalledChain = !REMARKS.test(column.text) && /chain|core/i.test(`${column.text} ${text}`);
        const rest = named ? text.replace(NAMED_CHAIN, "") : "";
        return id === null ? null : { id: id.toLowerCase(), rest, column, isCalledChain };
      });
      return { column, read };
    });
  return (cells) => {
    for (const { column, read } of readers) {
      const chain = read(cells.text(column));
      if (chain) return chain;
    }
    return null;
  };
}

interface ChainRow {
  readonly row: RowDraft;
  readonly chain: ChainLabel;
  readonly place: Place;
}

/** Equal for the rows of one radio, mode and band. */
function radioKeyOf({ row, chain }: ChainRow): string {
  const { sheet, transmitter, frequencies, kit, origin, module, slot } = row;
  const mode = chain.column.quantity === "mode" ? chain.rest : row.mode;
  return JSON.stringify([
    sheet,
    transmitter,
    origin && [module, slot],
    mode,
    frequencies,
    kit,
    chain.column.text,
  ]);
}

/** The rows of one product that name a chain. */
export class ChainRows {
  readonly #all: ChainRow[] = [];

  add(row: RowDraft, chain: ChainLabel, place: Place): void {
    if (row.chains === 1) this.#all.push({ row, chain, place });
  }

  /** The product's rows, with those that add up made one. Their names and lists must be resolved by now. */
  join(rows: RowDraft[], product: Asking): RowDraft[] {
    /** Each sum stands where its first row did. */
    const sums: [first: Row, sum: RowDraft][] = [];
    const replaced = new Set<Row>();
    for (const group of groupBy(this.#all, radioKeyOf).values()) {
      const chains = Array.from(groupBy(group, ({ chain }) => chain.id).values(), (own) =>
        own.map(({ row }) => row),
      );
      const [first] = group;
      if (first === undefined || chains.length < 2 || !addUp(first, product)) continue;
      const areApart = new Set(group.map(({ row }) => row.placement && placementKey(row.placement))).size > 1;
      if (areApart) product.report(at(first.place, CHAINS_APART));
      for (const set of chainSetsOf(chains)) {
        const sum = { ...joinChains(set.rows), ...set.conditions, ...(areApart && { placement: null }) };
        sums.push([set.rows[0] ?? first.row, sum]);
        for (const row of set.rows) if (makesNeedless(sum, row)) replaced.add(row);
      }
    }
    if (sums.length === 0) return rows;
    const sumsAt = groupBy(sums, ([first]) => first);
    return rows.flatMap((row) => [
      ...(sumsAt.get(row) ?? []).map(([, sum]) => sum),
      ...(replaced.has(row) ? [] : [row]),
    ]);
  }
}

/** A sum has no measurement unless every chain has one. A measured row then stays, as it may fail on its own. */
function makesNeedless(sum: Row, row: Row): boolean {
  return countsWherever(sum, row) && MEASUREMENTS.every((each) => row[each] === null || sum[each] !== null);
}

function addUp({ chain: { column, isCalledChain }, place }: ChainRow, product: Asking): boolean {
  const { reading, finding } = product.answers.ask("unread-figures", `rows that differ in ${column.text}`, {
    message: `Some rows differ only in ${quoted(column.text)}. They may be MIMO chains that transmit together, or alternatives that never do. Say which, or give a MIMO radio one row and enter its number of chains under chains.`,
    readings: isCalledChain ? { ...TOGETHER, ...APART } : { ...APART, ...TOGETHER },
  });
  if (finding) product.report(at(place, finding));
  return reading in TOGETHER;
}
