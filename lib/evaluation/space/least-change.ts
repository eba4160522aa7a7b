// The least change after which a placed product is sure to pass. Proving a pass takes a search of all space, so each
// candidate is first tried at the probes: the few points where earlier searches found the sum too high.
import { maxBy, memoize } from "es-toolkit";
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
/** How many times the least change that the probes allow is tried, before falling back on bisection. */
const GUESSES = 12;

/** Gives the sum in a changed field, at a point where it was too high before. */
type Probe = (field: Field) => number;

/**
 * The worst point, which is above `AIM` unless the steps ran out. Null if the product is sure to pass.
 * @param tooMuch any point with a higher sum will do, which is far quicker to find than the worst
 */
export function excessIn(field: Field, tooMuch = Infinity): WorstPoint | null {
  const worst = worstPoint(field, { enough: SURE_TO_PASS, tooMuch, steps: SEARCH_STEPS / 4 });
  return worst.bound <= SURE_TO_PASS ? null : worst;
}

/** In whole steps. Null if none was found that is below `fewerThan`. */
export function leastChange(
  colocation: Colocation,
  after: (steps: number) => Sources,
  { from = 0, fewerThan = Infinity, worst }: { from?: number; fewerThan?: number; worst?: Spot } = {},
): number | null {
  const fieldAfter = memoize((steps: number) => fieldOf(colocation, after(steps)));
  const probes = worst ? [probeAt(after(0), worst)] : [];
  let ruledOutUpTo = -1;
  const mayPass = (steps: number): boolean =>
    steps > ruledOutUpTo && probes.every((probe) => probe(fieldAfter(steps)) <= AIM);
  const passes = (steps: number): boolean => {
    const field = fieldAfter(steps);
    const excess = excessIn(field, SURE_TO_PASS);
    if (excess === null) return true;
    // A search that has run out of steps would do so again, unless the change is far greater.
    if (excess.total < AIM * (1 - 1e-6)) ruledOutUpTo = 2 * steps;
    probes.push(probeAt(field.rows, { ...excess, members: excess.members() }));
    return false;
  };

  let lowest = from;
  for (let round = 0; round < GUESSES; round++) {
    const guess = leastWhere(lowest, mayPass);
    if (guess === null || guess >= fewerThan) return null;
    if (passes(guess)) return guess;
    lowest = guess + 1;
  }
  const least = leastWhere(lowest, (steps) => mayPass(steps) && passes(steps));
  return least !== null && least < fewerThan ? least : null;
}

interface Spot {
  readonly pointCm: Point;
  readonly ratios: readonly number[];
  readonly members: readonly number[];
}

/** The point moves with the antenna that contributes most there, and stays where people can be. */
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
