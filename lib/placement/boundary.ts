// A box outside which no combination is over the limit. Each face has a search of its own: the region that reaches
// farthest is cleared or split, until a point over the limit is found close behind it.
import TinyQueue from "tinyqueue";
import type { Field } from "./field.js";
import {
  halves,
  reachOf,
  regionAround,
  spansBy,
  withCoordinate,
  type Axis,
  type Region,
  type Spans,
} from "./region.js";
import { SEARCH_STEPS } from "./worst-point.js";

/** A face is at most this many times as far from the antennas as it need be, unless the steps run out. */
const TOLERANCE = 1.015;
/** Each point that is tried is this much farther out than the last that was over the limit. */
const ADVANCE = 1.004;
const LEAST_CM = 0.1;
const FACES = 6;

/**
 * @param field its sources have a `distanceCm` of 0, as every row counts at every point. Its other rows sum to under 1.
 * @param leastCm no antenna is nearer to the boundary than this
 */
export function boundaryOf(field: Field, leastCm: number, steps = SEARCH_STEPS): Spans {
  const room = 1 - field.worstBeyond(Infinity).total;
  const whole = regionAround([field.extent], Math.sqrt(field.worstBeyond(1).total / room));
  return spansBy((axis, side) => reachOfExcess(field, whole, axis, side, leastCm, steps / FACES));
}

function reachOfExcess(
  field: Field,
  whole: Region,
  axis: Axis,
  side: 1 | -1,
  leastCm: number,
  steps: number,
): number {
  const antennas = reachOf(field.extent, axis, side);
  const reach = (region: Region): number => reachOf(region, axis, side);
  const isOver = (region: Region, awayCm: number): boolean =>
    field.worstAt(withCoordinate(region.centre, axis, side * (antennas + awayCm))).total > 1;
  // How far from the antennas a point is known to be over the limit, and the plane beyond which all must be cleared.
  let overCm = leastCm / ADVANCE;
  let face = antennas + leastCm;
  const queue = new TinyQueue<Region>([], (a, b) => reach(b) - reach(a));

  let farthest: Region | undefined = whole;
  for (let left = steps; farthest && reach(farthest) > face; farthest = queue.pop()) {
    if (left <= 0) return reach(farthest);
    left -= 3 * field.cost;
    const region = beyond(farthest, axis, side, face);
    if (field.worstIn(region).total <= 1) continue;
    const overAtCm = [side * region.centre[axis] - antennas, overCm * ADVANCE].find((cm) =>
      isOver(region, cm),
    );
    if (overAtCm !== undefined) {
      overCm = Math.max(overAtCm, LEAST_CM);
      for (let stride = 1; stride > ADVANCE - 1; stride /= 2)
        while (isOver(region, overCm * (1 + stride))) overCm *= 1 + stride;
      face = antennas + overCm * TOLERANCE;
    }
    for (const half of halves(region)) queue.push(half);
  }
  return face;
}

/** The part of a region that reaches farther than a plane. */
function beyond(region: Region, axis: Axis, side: 1 | -1, plane: number): Region {
  const reach = reachOf(region, axis, side);
  const half = Math.min(region.half[axis], (reach - plane) / 2);
  return {
    centre: withCoordinate(region.centre, axis, side * (reach - half)),
    half: withCoordinate(region.half, axis, half),
  };
}
