// The least change after which a placed product is sure to pass. Proving that takes a search of all space, so each step
// is first tried at the few points where an earlier search found too much.
import { maxBy } from "es-toolkit";
import type { Field, Sources } from "../../placement/field.js";
import { pointBy, type Point } from "../../placement/region.js";
import {
  SEARCH_STEPS,
  SURE_TO_PASS,
  TOLERANCE,
  worstPoint,
  type WorstPoint,
} from "../../placement/worst-point.js";
import { leastWhere } from "../headroom/least-where.js";
import type { Colocation } from "../judging/colocation.js";
import { fieldOf, isSource } from "./sources.js";

/** If no point has more, the search proves that the product passes. */
export const AIM = SURE_TO_PASS / TOLERANCE;
/** Two or three are usual. Past so many, each round adds a share of the steps so far. */
const EXACT_ROUNDS = 6;
const MOST_ROUNDS = 16;

/** The sum, in a changed field, where an earlier one had too much. */
type Probe = (field: Field) => number;

/** A point above `AIM`, unless the steps ran out. Null if the product is sure to pass. */
export function excessIn(field: Field): WorstPoint | null {
  const worst = worstPoint(field, SURE_TO_PASS, SEARCH_STEPS / 4);
  return worst.bound <= SURE_TO_PASS ? null : worst;
}

/** Null if none was found that is below `fewerThan`. */
export function leastChange(
  colocation: Colocation,
  after: (steps: number) => Sources,
  { from = 0, fewerThan = Infinity, worst }: { from?: number; fewerThan?: number; worst?: Spot } = {},
): number | null {
  const fieldAt = (steps: number): Field => fieldOf(colocation, after(steps));
  const probes = worst ? [probeAt(after(0), worst)] : [];
  let least = from;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const steps = leastWhere(least, (tried) => {
      const field = fieldAt(tried);
      return probes.every((probe) => probe(field) <= AIM);
    });
    if (steps === null || steps >= fewerThan) return null;
    const field = fieldAt(steps);
    const excess = excessIn(field);
    if (excess === null) return steps;
    // The steps ran out, and would again.
    if (excess.total < AIM * (1 - 1e-6)) return null;
    probes.push(probeAt(field.rows, { ...excess, members: excess.members() }));
    least = Math.ceil(steps * (1 + 0.05 * Math.max(0, round - EXACT_ROUNDS))) + 1;
  }
  return null;
}

export interface Spot {
  readonly pointCm: Point;
  readonly ratios: readonly number[];
  readonly members: readonly number[];
}

/** The point goes along with the antenna that adds most there, and stays where people can be. */
function probeAt(sources: Sources, { pointCm, ratios, members }: Spot): Probe {
  const placed = members.filter((index) => isSource(sources[index]));
  const main = maxBy(placed, (index) => ratios[index] ?? 0) ?? -1;
  const centreIn = (rows: Sources): Point => {
    const row = rows[main];
    return isSource(row) ? row.placement.centreCm : pointCm;
  };
  const counted = placed.filter((index) => ratios[index] !== 0);
  return (field) => {
    const [before, now] = [centreIn(sources), centreIn(field.rows)];
    const moved = pointBy((axis) => pointCm[axis] + (now[axis] - before[axis]));
    return field.worstAt(field.withinReach(moved, counted)).total;
  };
}
