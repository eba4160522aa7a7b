// The highest ratio of any combination, with every calculated row moved to one distance.
import type { EvaluatedRow, Evaluation } from "../../evaluation/record.js";

export interface DistanceCurve {
  /** The nearest distance that the edition is known to judge. */
  readonly fromCm: number;
  readonly minDistanceCm: number;
  readonly separationCm: number;
  /** The distance in the inventory. Null where its rows differ. */
  readonly statedCm: number | null;
  /** Bounds on the part of a combination's ratio that was measured, and so does not fall with distance. */
  readonly leastEvaluated: number;
  readonly mostEvaluated: number;
}

/** Null where distance decides nothing, or where the sum leaves rows out. */
export function distanceCurve(evaluation: Evaluation): DistanceCurve | null {
  const { rows, worstRatio, minDistanceCm, separationCm, unjudgedRows, combinations } = evaluation;
  const distancesCm = rows
    .filter((row) => row.inputs.evaluatedRatio === undefined)
    .map((row) => row.distanceCm);
  if (!minDistanceCm || separationCm === null || unjudgedRows > 0 || distancesCm.length === 0) return null;

  const nearestCm = Math.min(...distancesCm);
  const mostEvaluated = Math.min(1, worstRatio ?? 1, mostEvaluatedRatio(rows));
  return {
    // The record lacks the edition's least distance, but neither a judged row nor the separation is below it.
    fromCm: Math.min(nearestCm, separationCm),
    minDistanceCm,
    separationCm,
    statedCm: nearestCm === Math.max(...distancesCm) ? nearestCm : null,
    leastEvaluated: combinations?.count === "1" ? mostEvaluated : 0,
    mostEvaluated,
  };
}

/**
 * At distance d a combination's ratio is e + k/d², where e is the sum of its evaluated ratios. Which one is the
 * worst can change with d, so scaling the worst would flatter. But none is above 1 at minDistanceCm, m, so none is
 * above e + (1 − e)(m/d)². That is highest for the least e where d < m, and for the greatest e beyond. It is exact
 * when the two are equal, and otherwise an upper bound.
 */
export function ratioAt(curve: DistanceCurve, distanceCm: number): number {
  const evaluated = distanceCm < curve.minDistanceCm ? curve.leastEvaluated : curve.mostEvaluated;
  return evaluated + (1 - evaluated) * (curve.minDistanceCm / distanceCm) ** 2;
}

/** A combination holds at most one row of each transmitter. */
function mostEvaluatedRatio(rows: readonly EvaluatedRow[]): number {
  const highest = new Map<string, number>();
  for (const { transmitter, inputs } of rows) {
    highest.set(transmitter, Math.max(highest.get(transmitter) ?? 0, inputs.evaluatedRatio ?? 0));
  }
  return [...highest.values()].reduce((sum, ratio) => sum + ratio, 0);
}
