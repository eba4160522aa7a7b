// The worst combination at the worst point in space.
import type { Combination } from "../../combinations/index.js";
import type { Sources } from "../../placement/field.js";
import { ORIGIN, type Point } from "../../placement/region.js";
import { worstPoint } from "../../placement/worst-point.js";
import type { Colocation } from "../judging/colocation.js";
import type { RowFigures } from "../judging/row-figures.js";
import { worstSum, type RowTerms } from "../judging/worst.js";
import { countedOf, fieldOf, isSource, peaksOf } from "./sources.js";

export interface Place {
  readonly sources: Sources;
  readonly pointCm: Point;
  /** What each row contributes there. */
  readonly ratios: RowTerms;
  /** The worst combination there. */
  readonly found: Combination;
  /** No combination has a higher sum at any point. */
  readonly bound: number;
}

/** Null if no row that has a calculated ratio is placed. */
export function placeOf(colocation: Colocation, rows: readonly RowFigures[]): Place | null {
  if (rows.every(({ row }) => row.placement === null)) return null;
  const sources = rows.map(countedOf);
  if (!sources.some(isSource)) return null;
  const asOnePoint = worstSum(
    colocation,
    rows.map(({ result }) => result?.ratio ?? 0),
  );
  return placeAmong(colocation, sources, asOnePoint.total);
}

/** @param atMost a bound that is known already */
export function placeAmong(colocation: Colocation, sources: Sources, atMost: number): Place {
  const { pointCm, ratios, bound } = sources.some(isSource)
    ? worstPoint(fieldOf(colocation, sources))
    : { pointCm: ORIGIN, ratios: peaksOf(sources), bound: Infinity };
  // The peaks are rounded in another way than the rows' ratios, which must not turn a failure by a last bit into a pass.
  const atPeaks = worstSum(colocation, peaksOf(sources)).total * (1 + 1e-9);
  return {
    sources,
    pointCm,
    ratios,
    found: worstSum(colocation, ratios),
    bound: Math.min(bound, atPeaks, atMost),
  };
}
