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
/** So many times, the least change that the probes allow is tried. After that, the range is halved. */
const QUICK_ROUNDS = 3;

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
  const probes = worst ? [probeAt(after(0), worst)] : [];
  let hopeless = -1;
  const mayPass = (steps: number): boolean => {
    const field = fieldOf(colocation, after(steps));
    return steps > hopeless && probes.every((probe) => probe(field) <= AIM);
  };
  const passes = (steps: number): boolean => {
    const excess = excessIn(fieldOf(colocation, after(steps)));
    if (excess === null) return true;
    // A search that has run out of steps would do so again, unless the change is far greater.
    if (excess.total < AIM * (1 - 1e-6)) hopeless = 2 * steps;
    probes.push(probeAt(after(steps), { ...excess, members: excess.members() }));
    return false;
  };

  let steps = from - 1;
  for (let round = 0; round <= QUICK_ROUNDS; round++) {
    const isQuick = round < QUICK_ROUNDS;
    const least = leastWhere(steps + 1, (tried) => mayPass(tried) && (isQuick || passes(tried)));
    if (least === null || least >= fewerThan) return null;
    if (!isQuick || passes(least)) return least;
    steps = least;
  }
  return null;
}

interface Spot {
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
