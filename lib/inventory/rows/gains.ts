import type { Chain } from "../../exposure/emission.js";
import { readGains } from "../cells/lists.js";
import { combined, type ColumnReaders, type Read } from "../cells/row-cells.js";
import type { Column } from "../columns/columns.js";
import { chainsReader, sumOf, type ByChain } from "./powers.js";

/** The gains that a row states chain by chain, in dBi. */
export interface ChainGains {
  readonly dbi: readonly number[];
  /** Each one's chain, as its heading has it. Null for a list in one cell. */
  readonly chains: readonly string[] | null;
  readonly column: Column;
}

export function describeGain(dbi: number): string {
  return `${Number(dbi.toFixed(2))} dBi`;
}

/** The highest gain that applies to every chain. */
export function plainGainReader(columns: ColumnReaders): Read<number> {
  const plain = columns.of("gain").filter(({ heading }) => heading.chain === null);
  return columns.figure("gain", plain, (column) =>
    columns.numbers(column, "gain", (text, context) => {
      const { value, finding } = readGains(text, context);
      return { value: value?.length === 1 ? (value[0] ?? null) : null, finding };
    }),
  );
}

export function chainGainsReader(columns: ColumnReaders): Read<ChainGains> {
  const all = columns.of("gain");
  const first = all.find(({ heading }) => heading.chain !== null);
  const readEach = chainsReader(columns, ["gain"], (ofChain) => columns.figure("gain", ofChain));
  const readColumns: Read<ChainGains> = (row) => {
    const gains = readEach(row, 100);
    return first && gains ? { column: first, dbi: [...gains.values()], chains: [...gains.keys()] } : null;
  };
  const lists = all
    .filter(({ heading }) => heading.chain === null)
    .map((column) =>
      columns.numbers<ChainGains>(column, "gain", (text, context) => {
        const dbi = readGains(text, context).value;
        return { value: dbi && dbi.length > 1 ? { column, chains: null, dbi } : null, finding: null };
      }),
    );
  return combined([readColumns, ...lists], (a, b) => ({ ...b, dbi: higherOfEach(a.dbi, b.dbi) }));
}

function higherOfEach(a: readonly number[], b: readonly number[]): number[] {
  const [longer, shorter] = a.length >= b.length ? [a, b] : [b, a];
  return longer.map((dbi, index) => Math.max(dbi, shorter[index] ?? dbi));
}

/** No array has more, and a list this long is still quick to sum. Above it, every chain takes the highest gain. */
export const MOST_LISTED_CHAINS = 256;

/**
 * Gives each of a row's chains its gain. A power and a gain go together where their headings name the same chain.
 * Otherwise the highest gains count, the strongest chain takes the highest, and too few gains repeat the highest.
 */
export function matchChains(
  gains: ChainGains,
  plainDbi: number | null,
  powers: ByChain | null,
  count: number,
): { gainDbi: number; eachChain: Chain[] | null } {
  const highestDbi = Math.max(...gains.dbi);
  if (count > MOST_LISTED_CHAINS)
    return { gainDbi: Math.max(highestDbi, plainDbi ?? highestDbi), eachChain: null };
  const stated = powers?.size === count ? [...powers].sort(([, a], [, b]) => b - a) : null;
  const sumMw = powers ? sumOf(powers) : 0;
  const padding = Array<number>(Math.max(0, count - gains.dbi.length)).fill(highestDbi);
  const ranked = [...padding, ...gains.dbi.toSorted((a, b) => b - a)];
  const isByName =
    gains.chains?.every((chain) => powers?.has(chain)) ||
    stated?.every(([chain]) => gains.chains?.includes(chain));
  const chains = ranked.slice(0, count).map((rankedDbi, index) => {
    const [name, powerMw] = stated?.[index] ?? [];
    const dbi =
      isByName && name !== undefined
        ? (gains.dbi[gains.chains?.indexOf(name) ?? -1] ?? highestDbi)
        : rankedDbi;
    const relativePower = powerMw !== undefined ? (powerMw * count) / sumMw : 1;
    return { relativePower, dbi: Math.max(dbi, plainDbi ?? dbi) };
  });
  const gainDbi = Math.max(...chains.map(({ dbi }) => dbi));
  const eachChain = chains.map(({ relativePower, dbi }) => ({
    relativePower,
    relativeGainDb: dbi - gainDbi,
  }));
  return { gainDbi, eachChain: count === 1 ? null : eachChain };
}
