// The worst combination at the worst point in space.
import type { Combination } from "../../combinations/index.js";
import type { Sources } from "../../placement/field.js";
import { ORIGIN, type Point } from "../../placement/region.js";
import { worstPoint } from "../../placement/worst-point.js";
import type { Case } from "../judging/case.js";
import type { Colocation } from "../judging/colocation.js";
import { worstSum, type RowTerms } from "../judging/worst.js";
import { countedOf, fieldOf, isSource, peaksOf } from "./sources.js";

export interface WorstPlace {
  readonly sources: Sources;
  readonly pointCm: Point;
  /** What each row contributes there. */
  readonly ratios: RowTerms;
  /** The worst combination there. */
  readonly found: Combination;
  /** No combination has a higher sum at any point. */
  readonly bound: number;
}

/**
 * Null if no row that has a calculated ratio is placed.
 * @param asOnePoint the worst sum of ratios with every antenna at one point, which no sum in space exceeds
 */
export function worstPlaceOf({ colocation, rows }: Case, asOnePoint: number): WorstPlace | null {
  if (rows.every(({ row }) => row.placement === null)) return null;
  const sources = rows.map(countedOf);
  return sources.some(isSource) ? worstPlaceAmong(colocation, sources, asOnePoint) : null;
}

/** @param atMost a bound that is known already */
export function worstPlaceAmong(colocation: Colocation, sources: Sources, atMost: number): WorstPlace {
  const { pointCm, ratios, bound } = sources.some(isSource)
    ? worstPoint(fieldOf(colocation, sources))
    : { pointCm: ORIGIN, ratios: peaksOf(sources), bound: Infinity };
  // Peaks and ratios round differently. The margin keeps that from turning a sum just above 1 into a pass.
  const atPeaks = worstSum(colocation, peaksOf(sources)).total * (1 + 1e-9);
  return {
    sources,
    pointCm,
    ratios,
    found: worstSum(colocation, ratios),
    bound: Math.min(bound, atPeaks, atMost),
  };
}
