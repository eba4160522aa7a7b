// Labs give each chain of a MIMO radio a row of its own. As alternatives, such rows would never add up.
import { averageEirpMw } from "../../exposure/emission.js";
import { placementKey } from "../../placement/placement.js";
import type { Place } from "../../sheets/problem.js";
import { quoted } from "../../sheets/quote.js";
import { memoise } from "../../sheets/memoise.js";
import type { RowCells } from "../cells/row-cells.js";
import { isChainColumn, type Column } from "../columns/columns.js";
import { at, warning } from "../findings.js";
import type { Row, RowDraft } from "../row.js";
import { joinChains } from "./join-chains.js";
import type { Asking } from "./asking.js";

/** These may hold other things too, so their cells are unread all the same. */
const MAY_NUMBER_CHAINS = /^((rf |tx )?output|carrier|kette)$/i;
const REMARKS = /^(remark|comment|note)s?$/i;
const NAMED_CHAIN = /\b(chain|port|path|core|ant)\.?[ #_-]?([0-9a-d])\b(?![.,+]\d)/i;
const MAIN_OR_AUX = /^(main|aux)$/i;
const CHAIN_ID = /^(\w{1,2}|main|aux|[ps]cc\d?|horizontal|vertical|[+-]45°?)$/i;
const TOGETHER = { "chains that add up": "They are chains that are on together" };
const APART = { alternatives: "They are alternatives, one at a time" };
const CHAINS_APART = warning(
  "not-placed",
  "These chains add up, but their antennas differ in position, aim or shape, so they count in full at every point. To place them, give each the centre and size of one box around them all.",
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

/** The rows of one radio that differ only in their chain. */
interface Group {
  readonly first: ChainLabel;
  readonly place: Place;
  readonly byId: Map<string, RowDraft>;
  /** The keys of all their placements, with null for none. */
  readonly placements: Set<string | null>;
}

/** The rows of one product that name a chain. */
export class ChainRows {
  readonly #groups = new Map<string, Group>();

  add(row: RowDraft, chain: ChainLabel, place: Place): void {
    if (row.chains > 1) return;
    const mode = chain.column.quantity === "mode" ? chain.rest : row.mode;
    const { sheet, transmitter, frequencies, kit } = row;
    const key = JSON.stringify([sheet, transmitter, mode, frequencies, kit, chain.column.text]);
    const group: Group = this.#groups.get(key) ?? {
      first: chain,
      place,
      byId: new Map<string, RowDraft>(),
      placements: new Set(),
    };
    this.#groups.set(key, group);
    group.placements.add(row.placement && placementKey(row.placement));
    // Of a chain's own alternatives, the strongest is joined.
    const rival = group.byId.get(chain.id);
    if (!rival || (averageEirpMw(row) ?? 0) > (averageEirpMw(rival) ?? 0)) group.byId.set(chain.id, row);
  }

  /** The product's rows, with those that add up made one. */
  join(rows: RowDraft[], product: Asking): RowDraft[] {
    const replaced = new Map<Row, RowDraft[]>();
    for (const { first, place, byId, placements } of this.#groups.values()) {
      if (byId.size < 2) continue;
      const subject = `rows that differ in ${first.column.text}`;
      const { reading, finding } = product.answers.ask("unread-figures", subject, {
        message: `Rows that differ only in ${quoted(first.column.text)} may be chains that add up, or alternatives. Give MIMO one row, with a count under chains.`,
        readings: first.isCalledChain ? { ...TOGETHER, ...APART } : { ...APART, ...TOGETHER },
      });
      if (finding) product.report(at(place, finding));
      if (reading in APART) continue;
      const chains = [...byId.values()].sort((a, b) => a.line - b.line);
      const joined = joinChains(chains);
      if (placements.size > 1) {
        joined.placement = null;
        product.report(at(place, CHAINS_APART));
      }
      for (const [position, row] of chains.entries()) replaced.set(row, position === 0 ? [joined] : []);
    }
    return replaced.size === 0 ? rows : rows.flatMap((row) => replaced.get(row) ?? row);
  }
}
