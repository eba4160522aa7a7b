// Which chain of a MIMO radio a row says that it is of.
import { memoise } from "../../sheets/memoise.js";
import type { RowCells } from "../cells/row-cells.js";
import { isChainColumn, type Column } from "../columns/columns.js";
import { NONE } from "../row.js";

/** These may hold other things too, so their cells are unread all the same. */
const MAY_NUMBER_CHAINS = /^((rf |tx )?output|carrier|kette)$/i;
const REMARKS = /^(remark|comment|note)s?$/i;
const NAMED_CHAIN = /\b(chain|port|path|core|ant)\.?[ #_-]?([0-9a-d])\b(?![.,+]\d)/i;
const MAIN_OR_AUX = /^(main|aux)$/i;
const CHAIN_ID = /^(\w{1,2}|main|aux|[ps]cc\d?|horizontal|vertical|[+-]45°?)$/i;
const ANTENNA_NUMBER = /^(?:antenna ?)?([0-9a-d]|primary|secondary)$/i;
const CHAIN_IN_NAME = /[ ,(-]*\bchain[ #_-]?[0-9a-d]\b\)?/i;

export interface ChainLabel {
  readonly id: string;
  /** The chain as the sheet writes it. */
  readonly text: string;
  /** The rest of its cell, which rows of one radio share. */
  readonly rest: string;
  readonly column: Column;
  /** Whether the sheet calls it a chain, so that adding up is the plain reading. */
  readonly isCalledChain: boolean;
  /** Whether it only numbers an antenna, as a list of antenna options does too. */
  readonly isAntennaNumber: boolean;
}

/** Its reader gives a label for each cell of the row that may name a chain, the surest first. */
export function chainReader(columns: readonly Column[]): (cells: RowCells) => readonly ChainLabel[] {
  const readers = columns
    .filter(mayNameChain)
    .map((column) => ({ column, read: memoise((text) => labelIn(text, column)) }));
  return (cells) => {
    let labels: readonly ChainLabel[] = NONE;
    for (const { column, read } of readers) {
      const label = read(cells.text(column));
      if (label) labels = [...labels, label].sort((a, b) => doubtOf(a) - doubtOf(b));
    }
    return labels;
  };
}

/** The "WLAN" of "WLAN chain 0". Null for a name without a chain. */
export const radioOfChain = memoise((name) =>
  CHAIN_IN_NAME.test(name) ? name.replace(CHAIN_IN_NAME, "").trim() || "Radio" : null,
);

function mayNameChain(column: Column): boolean {
  const { quantity, isAnswered, text } = column;
  if (quantity === "antenna" || quantity === "mode" || quantity === "transmitter") return true;
  if (isChainColumn(column)) return true;
  return quantity === null && !isAnswered && (MAY_NUMBER_CHAINS.test(text) || REMARKS.test(text));
}

function labelIn(cell: string, column: Column): ChainLabel | null {
  const isOwn = isChainColumn(column) || MAY_NUMBER_CHAINS.test(column.text);
  const named = NAMED_CHAIN.exec(cell);
  const chain = named?.[2] ?? (isOwn ? CHAIN_ID : MAIN_OR_AUX).exec(cell)?.[0];
  const id = chain ?? (isOwn || column.quantity === "antenna" ? ANTENNA_NUMBER.exec(cell)?.[1] : undefined);
  if (id === undefined) return null;
  return {
    id: id.toLowerCase(),
    text: named?.[0] ?? cell,
    rest: named ? cell.replace(NAMED_CHAIN, "") : "",
    column,
    isCalledChain: !REMARKS.test(column.text) && /chain|core/i.test(`${column.text} ${cell}`),
    isAntennaNumber: chain === undefined && !isOwn,
  };
}

function doubtOf({ column, isAntennaNumber }: ChainLabel): number {
  if (isAntennaNumber || column.quantity === "transmitter") return 2;
  return REMARKS.test(column.text) ? 1 : 0;
}
