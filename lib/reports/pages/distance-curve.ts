import type { EvaluatedRow, Evaluation } from "../../evaluation/record.js";
import type { DistanceCurve } from "./data.js";

const STEPS = 16;

/**
 * At a common distance d, a combination's ratio is e + k/d², where e is the sum of its evaluated ratios. Which
 * combination is the worst can change with d, so scaling the worst one would flatter. But none is above 1 at
 * minDistanceCm, m, so none is above e + (1 − e)(m/d)². That is highest for the least e where d < m, and for the
 * greatest e beyond. It is exact when all combinations have the same e.
 *
 * Null where distance decides nothing, or where the sum leaves rows out.
 */
export function distanceCurve(evaluation: Evaluation): DistanceCurve | null {
  const { rows, minDistanceCm, separationCm, unjudgedRows, combinations } = evaluation;
  const distancesCm = rows.filter((row) => !isEvaluated(row)).map((row) => row.distanceCm);
  if (!minDistanceCm || separationCm === null || unjudgedRows > 0 || distancesCm.length === 0) return null;

  const mostEvaluated = Math.min(1, mostEvaluatedRatio(rows));
  const leastEvaluated = combinations?.count === "1" ? mostEvaluated : 0;
  const ratioAt = (distanceCm: number): number => {
    const evaluated = distanceCm < minDistanceCm ? leastEvaluated : mostEvaluated;
    return evaluated + (1 - evaluated) * (minDistanceCm / distanceCm) ** 2;
  };

  // The record does not hold the edition's least distance, but neither a judged row nor the separation is below it.
  const nearestRowCm = Math.min(...distancesCm);
  const farthestRowCm = Math.max(...distancesCm);
  const fromCm = Math.min(nearestRowCm, separationCm);
  const toCm = 2 * Math.max(farthestRowCm, separationCm);
  const stepsCm = Array.from({ length: STEPS + 1 }, (_, step) => fromCm * (toCm / fromCm) ** (step / STEPS));
  return {
    points: stepsCm.map((distanceCm) => [distanceCm, ratioAt(distanceCm)]),
    isBound: leastEvaluated !== mostEvaluated,
    hasEvaluatedRows: distancesCm.length < rows.length,
    statedCm: nearestRowCm === farthestRowCm ? nearestRowCm : null,
  };
}

function isEvaluated(row: EvaluatedRow): boolean {
  return row.inputs.evaluatedRatio !== undefined;
}

/** No combination holds more than this. Rows with no transmitter can share a name and be on together, so all count. */
function mostEvaluatedRatio(rows: readonly EvaluatedRow[]): number {
  return rows.reduce((sum, row) => sum + (row.inputs.evaluatedRatio ?? 0), 0);
}
