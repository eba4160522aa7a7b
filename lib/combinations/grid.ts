import type { Budget } from "./budget.js";
import type { Distribution, Loss, Share } from "./distribution.js";

/** More than the error of scaling a loss, so that rounding to a bin never errs to the wrong side. */
const NUDGE = 1e-12;
const ADDITIONS_PER_STEP = 5;

/**
 * A bound on the share of sums of independent losses that are within a margin, which must be above 0. Losses
 * are rounded to bins of one width: up for `least`, down for `most`. That needs no searching or sorting, so it
 * is quick, but it is tight only where the sums are spread widely.
 */
export function shareOnGrid(
  factors: readonly Distribution[],
  margin: Loss,
  bound: keyof Share,
  bins: number,
  budget: Budget,
): number {
  const binsPerLoss = (bins / (margin.high + margin.low)) * (bound === "least" ? 1 + NUDGE : 1 - NUDGE);
  const round = bound === "least" ? Math.ceil : Math.floor;
  let sums = Float64Array.of(1);
  for (const { high, low, length, [bound]: shares } of factors) {
    budget.spend(((length + 1) * sums.length + bins) / ADDITIONS_PER_STEP);
    const binOf = (place: number): number => round(((high[place] ?? 0) + (low[place] ?? 0)) * binsPerLoss);
    const next = new Float64Array(Math.min(bins + 1, sums.length + binOf(length - 1)));
    for (let place = 0; place < length; place++) addShifted(next, sums, binOf(place), shares[place] ?? 0);
    sums = next;
  }
  return sums.reduce((total, share) => total + share, 0);
}

function addShifted(to: Float64Array, from: Float64Array, shift: number, share: number): void {
  const target = to.subarray(shift);
  const length = Math.min(from.length, target.length);
  for (let bin = 0; bin < length; bin++) target[bin] = (target[bin] ?? 0) + (from[bin] ?? 0) * share;
}
