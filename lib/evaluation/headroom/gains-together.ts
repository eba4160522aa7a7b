// Shares the room under the limit among a product's gains, so that all may be used at once.
import type { Colocation } from "../judging/colocation.js";
import { roughWorstSum, worstBesideEach } from "../judging/worst.js";
import type { cappedGain } from "./power-caps.js";

/** Gains are sought this far either side of those entered. */
export const REACH_DB = 150;
/** Gains are rounded down with an allowance for binary noise, which must not take a sum past 1. */
export const TARGET = 1 - 1e-9;
const PRECISION_DB = 1e-7;

/** What a row adds, at some gain, to a sum that must stay within 1. */
export type Load = (rowIndex: number, gainDbi: number) => number;

/** One transmitter in one band. */
export interface Line {
  readonly rowIndexes: number[];
  readonly transmitter: string;
  readonly band: string;
  readonly enteredDbi: number | null;
  readonly capped: ReturnType<typeof cappedGain>;
  /** A grant's gain is net of cable loss, and this is not. */
  readonly grantedDbi: number;
  /** The most that a dish of its size can have. */
  readonly apertureDbi: number;
  /** Whether what judges it depends on its gain. */
  readonly takesGain: boolean;
}

/**
 * Raises the moving lines together from far below (water-filling), and stops each where its cap, its grant or
 * one of its combinations binds. Their gains are not yet rounded. Null if they do not fit however low they are.
 */
export function gainsTogether(
  colocation: Colocation,
  lines: readonly Line[],
  moving: readonly Line[],
  loads: readonly Load[],
): ReadonlyMap<Line, number> | null {
  const gains = new Map<Line, number>();
  const sums = loads.map((load) => ({ load, terms: colocation.rows.map(() => 0) }));
  const set = (line: Line, gainDbi: number): void => {
    if (gains.get(line) === gainDbi) return;
    gains.set(line, gainDbi);
    for (const { load, terms } of sums)
      for (const index of line.rowIndexes) terms[index] = load(index, gainDbi);
  };
  for (const line of lines) set(line, line.enteredDbi ?? 0);
  let rising = moving;
  const fitsAt = (shiftDb: number): boolean => {
    for (const line of rising) set(line, Math.min((line.enteredDbi ?? 0) + shiftDb, ceilingOf(line)));
    return sums.every(({ terms }) => roughWorstSum(colocation, terms).total <= TARGET);
  };

  for (let shiftDb: number | null = -REACH_DB; rising.length > 0;) {
    shiftDb = highestWhere(shiftDb, REACH_DB, fitsAt);
    if (shiftDb === null) return null;
    fitsAt(shiftDb);
    const before = sums.map(({ terms }) => [...terms]);
    if (fitsAt(shiftDb + 2 * PRECISION_DB)) break;
    // A line stops if it is rising in a combination that this last step took over the limit.
    const isBound = sums.map(({ terms }, sum) => {
      const others = worstBesideEach(colocation, terms);
      return terms.map(
        (load, index) => load > (before[sum]?.[index] ?? 0) && load + (others[index] ?? 0) > TARGET - 1e-12,
      );
    });
    fitsAt(shiftDb);
    const free = rising.filter(
      ({ rowIndexes }) => !rowIndexes.some((index) => isBound.some((bound) => bound[index])),
    );
    if (free.length === rising.length) break;
    rising = free;
  }
  return gains;
}

function ceilingOf({ enteredDbi, capped, grantedDbi, apertureDbi }: Line): number {
  return Math.min((enteredDbi ?? 0) + REACH_DB, capped?.dbi ?? Infinity, grantedDbi, apertureDbi);
}

/** By bisection. Null if it does not hold even at the lowest. */
export function highestWhere(
  lowest: number,
  highest: number,
  holds: (decibels: number) => boolean,
): number | null {
  if (!holds(lowest)) return null;
  let [low, high] = [lowest, highest];
  while (high - low > PRECISION_DB) {
    const middle = (low + high) / 2;
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return low;
}
