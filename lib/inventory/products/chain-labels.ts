// Which chain or sector of a radio a row says that it is of.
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
const TX_PORT = /^tx[ #_-]?(\d)$/i;
const SECTOR = /\bsector[ #_-]?[0-9a-d]\b|^(alpha|beta|gamma)\b/i;
/** A spreadsheet stores +45 as 45. */
const POLARISATION =
  /(?<=^|[ (_-])([vh]|vertical|horizontal|[rl]hcp)([ -]?pol\w*\.?)?(?=\)?$)|(^|[+-])45°?(?=\)?$)/i;
/** It ends the name, or stands before a bracket. A longer number is a model or a size. */
const INDEX =
  /((?<![\d.,])0?\d|(?<![a-z\d])([a-d]|primary|secondary|main|aux|left|right|top|bottom))(?=( ?\(.*\))?$)/i;
const NUMBERS_A_CHOICE = /\b(option|type|model|kit|set|config|tilt)/i;
const CHAIN_IN_NAME = /[ ,(-]*\bchain[ #_-]?[0-9a-d]\b\)?/i;

export interface ChainLabel {
  readonly id: string;
  /** The chain as the sheet writes it. */
  readonly text: string;
  /** The rest of its cell, which rows of one radio share. */
  readonly rest: string;
  readonly column: Column;
  /** Labels tell rows apart only within a series, such as the "J" of "J1" and "J2". */
  readonly series: string;
  readonly kind: LabelKind;
}

/**
 * In the order of asking, as a sector may have chains of its own. A "port" is any word for a chain but "chain" and
 * "core". The antennas in a list of options may have a polarisation or an index too.
 */
const KINDS = ["sector", "azimuth", "chain", "port", "polarisation", "index"] as const;
type LabelKind = (typeof KINDS)[number];

/** Its reader gives a label for each cell of the row that may name a chain. */
export function chainReader(columns: readonly Column[]): (cells: RowCells) => readonly ChainLabel[] {
  const readers = columns
    .filter(mayNameChain)
    .map((column) => ({ column, read: memoise((text) => labelIn(text, column)) }));
  return (cells) => {
    let labels: readonly ChainLabel[] = NONE;
    for (const { column, read } of readers) {
      const label = read(cells.text(column));
      if (label) labels = [...labels, label];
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
  if (isChainColumn(column) || isAzimuth(column)) return true;
  return quantity === null && !isAnswered && (MAY_NUMBER_CHAINS.test(text) || REMARKS.test(text));
}

function isAzimuth({ quantity, unplaced }: Column): boolean {
  return (quantity ?? unplaced) === "azimuth";
}

function labelIn(cell: string, column: Column): ChainLabel | null {
  const label = (kind: LabelKind, id: string, more?: Partial<ChainLabel>): ChainLabel => ({
    id: id.toLowerCase(),
    text: cell,
    rest: "",
    column,
    series: "",
    kind,
    ...more,
  });
  if (!/[\p{L}\d]/u.test(cell)) return null;
  if (isAzimuth(column)) return label("azimuth", cell.replace("°", ""));
  const isOwn = isChainColumn(column) || MAY_NUMBER_CHAINS.test(column.text);
  const namesAntenna = isOwn || column.quantity === "antenna";
  if (isOwn && /sector/i.test(column.text)) return label("sector", cell);

  const kind = !REMARKS.test(column.text) && /chain|core/i.test(`${column.text} ${cell}`) ? "chain" : "port";
  const named = NAMED_CHAIN.exec(cell);
  const polarisation = namesAntenna ? POLARISATION.exec(cell)?.[0] : undefined;
  const sector = namesAntenna ? SECTOR.exec(cell)?.[0] : undefined;
  // The rest of the cell may name an alternative, such as a tilt setting.
  const text = [sector, named?.[0], polarisation].filter(Boolean).join(" ");
  if (sector) return label("sector", text, { text });
  if (named && polarisation) return label(kind, text, { text });
  if (named) return label(kind, named[2] ?? "", { text: named[0], rest: cell.replace(NAMED_CHAIN, "") });
  if ((isOwn ? CHAIN_ID : MAIN_OR_AUX).test(cell)) return label(kind, cell);
  if (!namesAntenna) return null;
  const port = TX_PORT.exec(cell)?.[1];
  if (port) return label(kind, port);

  const name = cell
    .replace(/ ?antenna ?/i, " ")
    .trim()
    .toLowerCase();
  const [weakKind, mark] = polarisation
    ? (["polarisation", POLARISATION] as const)
    : (["index", INDEX] as const);
  if (!mark.test(name) || NUMBERS_A_CHOICE.test(name)) return null;
  return isOwn ? label(kind, name) : label(weakKind, name, { series: name.replace(mark, "") });
}

/** A sector may have several chains, in one row or in a row each. */
export function isOfSector({ kind }: ChainLabel): boolean {
  return kind === "sector" || kind === "azimuth";
}

/** Whether the label alone shows that its antenna may be on with the others. */
export function isSure({ kind }: ChainLabel): boolean {
  return kind !== "polarisation" && kind !== "index";
}

/** Columns are asked about in this order. A remark or a radio's name says the least. */
export function turnOf({ column, kind }: ChainLabel): number {
  const isAside = column.quantity === "transmitter" || REMARKS.test(column.text);
  // Of two columns that name chains, the first in the sheet is asked about first.
  return KINDS.indexOf(isAside ? "polarisation" : kind === "port" ? "chain" : kind);
}
