// The highest sum over every combination and every point in space. A grid could miss a peak, so space is split into
// regions, each with a bound on its sums, and the highest is split again until a real point comes close to it.
import TinyQueue from "tinyqueue";
import type { Field, Sum } from "./field.js";
import {
  AXES,
  endsOf,
  halves,
  longestAxis,
  regionAround,
  regionAt,
  type Axis,
  type Point,
  type Region,
} from "./region.js";

/** The bound is at most this many times the sum at a real point, unless the steps run out. */
export const TOLERANCE = 1.01;
/** So that a product just under the limit is not failed by the tolerance, it narrows to this there. */
const TOLERANCE_AT_LIMIT = 1.001;
/** A product whose highest sum is at most this is sure to pass. */
export const SURE_TO_PASS = 0.999;
/** One step is one row in one region. */
export const SEARCH_STEPS = 20_000_000;
/** Covers the rounding of plain doubles. */
const ROUNDING = 1 + 1e-9;

export interface WorstPoint extends Sum {
  readonly pointCm: Point;
  /** By row, at that point. `total` is their worst sum. */
  readonly ratios: readonly number[];
  /** No combination has a higher sum at any point. */
  readonly bound: number;
}

interface Candidate {
  readonly region: Region;
  readonly sum: Sum;
}

interface Limits {
  /** A bound that is low enough for the caller, however far it is above every real point. */
  readonly enough?: number;
  /** The search ends at the first real point with a higher sum. The bound still holds, but may be wide. */
  readonly tooMuch?: number;
  readonly steps?: number;
}

export function worstPoint(
  field: Field,
  { enough = 0, tooMuch = Infinity, steps = SEARCH_STEPS }: Limits = {},
): WorstPoint {
  let found = { ...field.worstAt(field.extent.centre), pointCm: field.extent.centre };
  const tryAt = (pointCm: Point): void => {
    const sum = field.worstAt(pointCm);
    if (sum.total > found.total) found = { ...sum, pointCm };
  };
  for (const point of field.pointsInFront()) tryAt(point);

  let marginCm = 1;
  while (field.worstBeyond(marginCm).total > found.total * TOLERANCE_AT_LIMIT) marginCm *= 2;
  const queue = new TinyQueue<Candidate>([], (a, b) => b.sum.total - a.sum.total);
  const isSettled = (bound: number): boolean => {
    const decidesVerdict = enough === 0 && found.total <= 1 && bound > 1;
    const tolerance = decidesVerdict ? TOLERANCE_AT_LIMIT : TOLERANCE;
    return found.total > tooMuch || bound <= Math.max(enough, found.total * tolerance);
  };

  let highest: Candidate | undefined = candidateIn(field, regionAround([field.extent], marginCm));
  for (
    let left = steps;
    highest && !isSettled(highest.sum.total * ROUNDING) && left > 0;
    left -= 3 * field.cost
  ) {
    tryAt(field.withinReach(highest.region.centre, highest.sum.members()));
    for (const half of split(field, highest)) if (half.sum.total > found.total) queue.push(half);
    highest = queue.pop();
  }
  const bound = Math.max(found.total, highest?.sum.total ?? 0, field.worstBeyond(marginCm).total) * ROUNDING;
  return { ...found, ratios: field.ratiosIn(regionAt(found.pointCm)), bound };
}

function candidateIn(field: Field, region: Region): Candidate {
  return { region, sum: field.worstIn(region) };
}

/** Across its longest side, unless the bound is level along that side, as beside long antennas, and another cut lowers it. */
function split(field: Field, { region, sum }: Candidate): Candidate[] {
  const across = (axis: Axis): Candidate[] => halves(region, axis).map((half) => candidateIn(field, half));
  const isLower = (parts: Candidate[], times = 1): boolean =>
    parts.some((part) => part.sum.total * times < sum.total);
  const longest = longestAxis(region);
  const usual = across(longest);
  if (isLower(usual)) return usual;
  // A peak in the middle keeps both halves high, too. Other cuts would then slice the region into ever thinner needles.
  if (endsOf(region, longest).every((end) => field.worstIn(end).total < sum.total)) return usual;
  const others = AXES.filter((axis) => axis !== longest).sort((a, b) => region.half[b] - region.half[a]);
  return others.map(across).find((parts) => isLower(parts, TOLERANCE_AT_LIMIT)) ?? usual;
}
