// Which rows of one radio may be chains that transmit together: those in one band, whatever their mode and channel.
import { groupBy } from "../../common/collections.js";
import { spanOf } from "../../limits/bands.js";
import type { Place } from "../../sheets/problem.js";
import type { RowDraft } from "../row.js";
import type { ChainLabel } from "./chain-labels.js";

/** Channels within a fifth of one another are taken for one band. */
const WIDEST_STEP = 1.2;
/** Wi-Fi's 5 and 6 GHz bands meet here. */
const START_OF_6_GHZ = 5925;
const MIMO_MODE = /mimo|11 ?([abg]\/)*(n|ac|ax|be)(?![a-z])|\b(v?ht|he|eht) ?\d{2}|wi-?fi ?[4-7]\b/i;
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

/** The rows of each band in which a radio has several chains, in the order given. */
export function bandsWithChains(rows: readonly ChainRow[]): ChainRow[][] {
  return nearInFrequency(rows)
    .flatMap((near) =>
      near.some(({ bandNumber }) => bandNumber === null)
        ? [near]
        : [...groupBy(near, ({ bandNumber }) => bandNumber).values()],
    )
    .filter((band) => hasSeveralChains(band) && !areAntennaOptions(band));
}

export function hasSeveralChains(rows: readonly ChainRow[]): boolean {
  return rows.some(({ chain }) => chain.id !== rows[0]?.chain.id);
}

/** Whether some rows that are alike in this respect are of different chains. */
export function haveChainsAlikeIn(rows: readonly ChainRow[], keyOf: (row: ChainRow) => unknown): boolean {
  return [...groupBy(rows, keyOf).values()].some(hasSeveralChains);
}

function nearInFrequency(rows: readonly ChainRow[]): ChainRow[][] {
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

/** Antennas that are only numbered are a choice of antennas, unless they are alike and a mode can use several at once. */
function areAntennaOptions(band: readonly ChainRow[]): boolean {
  if (band.some(({ chain }) => !chain.isAntennaNumber)) return false;
  const gainsDbi = band.flatMap(({ row }) => row.gainDbi ?? []).sort((a, b) => a - b);
  const types = new Set(band.flatMap(({ row }) => row.antennaType ?? []));
  return (
    types.size > 1 ||
    (gainsDbi.at(-1) ?? 0) - (gainsDbi[0] ?? 0) > MOST_GAIN_SPREAD_DB ||
    !band.some(({ mode, row }) => MIMO_MODE.test(`${row.transmitter ?? ""} ${mode ?? ""}`))
  );
}
