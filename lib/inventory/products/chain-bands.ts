// Which rows of one radio may be chains or sectors that transmit together: those in one band, whatever their mode and channel.
import { groupBy } from "../../common/collections.js";
import { spanOf } from "../../limits/bands.js";
import { memoise } from "../../sheets/memoise.js";
import type { Place } from "../../sheets/problem.js";
import type { RowDraft } from "../row.js";
import { isSure, type ChainLabel } from "./chain-labels.js";

/** Channels within a fifth of one another are taken for one band. */
const WIDEST_STEP = 1.2;
/** Wi-Fi's 5 and 6 GHz bands meet here. */
const START_OF_6_GHZ = 5925;
const MIMO_MODE = /mimo|11 ?([abg]\/)*(n|ac|ax|be)(?![a-z])|\b(v?ht|he|eht) ?\d{2}|wi-?fi ?[4-7]\b/i;
const ONE_CHAIN_MODE = /(?<![a-z\d])(siso|1tx|1x1)\b/i;
const SEVERAL_CHAINS_MODE = /mimo|cdd|stbc|sdm|bf\b|beam|(?<![\d.])[2-8] ?(tx|x\d|ss)/i;
/** The antennas of one array are alike. Gains that are further apart are those of a choice of antennas. */
const MOST_GAIN_SPREAD_DB = 3;

/** A row, as one of its labels names its chain. */
export interface ChainRow {
  readonly row: RowDraft;
  readonly chain: ChainLabel;
  readonly place: Place;
  /** Without the chain's name. A blank one is that of the row above, as in merged cells. */
  readonly mode: string | null;
  /** The number of the cellular band that it, or the mode above it, names. */
  readonly bandNumber: number | null;
}

/** The rows of each band in which a radio has several chains, in the order given. Sectors need not share a band. */
export function bandsWithChains<Each extends ChainRow>(rows: readonly Each[]): Each[][] {
  const bands = [...groupBy(rows, ({ chain }) => chain.series).values()]
    .filter(hasSeveralChains)
    .flatMap(nearInFrequency)
    .flatMap((near) =>
      near.some(({ bandNumber }) => bandNumber === null)
        ? [near]
        : [...groupBy(near, ({ bandNumber }) => bandNumber).values()],
    )
    .filter((band) => hasSeveralChains(band) && !areAntennaOptions(band));
  const sectors = rows.filter(({ chain }) => chain.kind === "sector");
  return bands.length === 0 && hasSeveralChains(sectors) ? [sectors] : bands;
}

export function hasSeveralChains(rows: readonly ChainRow[]): boolean {
  return rows.some(({ chain }) => chain.id !== rows[0]?.chain.id);
}

/** Whether some rows that are alike in this respect are of different chains. */
export function haveChainsAlikeIn(rows: readonly ChainRow[], keyOf: (row: ChainRow) => unknown): boolean {
  return [...groupBy(rows, keyOf).values()].some(hasSeveralChains);
}

/** The rows of a band that are not marked SISO. Empty if that leaves nothing to add up. */
export function withoutSiso(band: readonly ChainRow[]): ChainRow[] {
  const rows = band.filter(({ mode, chain }) => {
    const words = `${mode ?? ""} ${chain.rest}`;
    return !ONE_CHAIN_MODE.test(words) || SEVERAL_CHAINS_MODE.test(words);
  });
  return hasSeveralChains(rows) ? rows : [];
}

const namesMimo = memoise((text) => MIMO_MODE.test(text));

/** An index is a sign of chains only in a mode that can use several antennas at once. */
export function mayBeOnTogether({ row, mode, chain }: Pick<ChainRow, "row" | "mode" | "chain">): boolean {
  return chain.kind !== "index" || namesMimo(mode ?? "") || namesMimo(row.transmitter ?? "");
}

function nearInFrequency<Each extends ChainRow>(rows: readonly Each[]): Each[][] {
  const spans = rows.map((each) => ({ each, ...spanOf(each.row.frequencies) }));
  const starts = new Map<ChainRow, number>();
  let [startMhz, endMhz] = [0, 0];
  for (const { each, fromMhz, toMhz } of spans.sort((a, b) => a.fromMhz - b.fromMhz)) {
    const is6GhzNext = startMhz < START_OF_6_GHZ && endMhz <= START_OF_6_GHZ && fromMhz >= START_OF_6_GHZ;
    if (fromMhz > endMhz * WIDEST_STEP || is6GhzNext) startMhz = fromMhz;
    endMhz = Math.max(endMhz, toMhz);
    starts.set(each, startMhz);
  }
  return [...groupBy(rows, (each) => starts.get(each)).values()];
}

/** Antennas that are not called chains or sectors are a choice of antennas, unless they are alike and may be on together. */
function areAntennaOptions(band: readonly ChainRow[]): boolean {
  if (band.some(({ chain }) => isSure(chain))) return false;
  const gainsDbi = band.flatMap(({ row }) => row.gainDbi ?? []).sort((a, b) => a - b);
  const types = new Set(band.flatMap(({ row }) => row.antennaType ?? []));
  return (
    types.size > 1 ||
    (gainsDbi.at(-1) ?? 0) - (gainsDbi[0] ?? 0) > MOST_GAIN_SPREAD_DB ||
    !band.some(mayBeOnTogether)
  );
}
