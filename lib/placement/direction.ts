// The loss off the beam, near an antenna of some size. A point source with the sum of its two cuts understates a
// full-wave simulation by up to 29 dB, and each term here closes such a gap: see docs/method.md.
import type { Cuts } from "./cuts.js";
import { lengthOf } from "./region.js";

export const DEGREES = 180 / Math.PI;
/** Allows for the aim, and for nulls that fill in near the antenna. */
const WIDENING_DEG = 5;

/** Where the lines from all parts of an antenna to all parts of a region end, in cm and in the antenna's own frame. */
interface Sightlines {
  /** To the left or the right, so never below 0. */
  readonly leastAside: number;
  readonly mostAside: number;
  readonly leastAhead: number;
  readonly mostAhead: number;
  readonly leastUp: number;
  readonly mostUp: number;
}

/** The least loss in dB along any of the lines. More lines never give a greater loss. */
export function lossAlongDb({ horizontal, vertical }: Cuts, lines: Sightlines): number {
  const { leastAside, mostAside, leastAhead, mostAhead, leastUp, mostUp } = lines;
  const nearest = lengthOf(leastAside, Math.max(0, leastAhead, -mostAhead));
  const farthest = lengthOf(mostAside, Math.max(mostAhead, -leastAhead));

  // Angles from straight up, and then off the beam.
  const highest = lowerEdge(mostUp > 0 ? nearest : farthest, mostUp);
  const lowest = upperEdge(leastUp < 0 ? nearest : farthest, leastUp);
  const verticalDb = vertical(highest, lowest);
  const first = nearest === 0 ? 0 : lowerEdge(mostAhead > 0 ? leastAside : mostAside, mostAhead);
  const last = nearest === 0 ? 180 : upperEdge(leastAhead < 0 ? leastAside : mostAside, leastAhead);

  // Above and below the horizon, the horizontal cut says less, and a line is nearer the beam's plane than its azimuth.
  const flatness = Math.sin(Math.min(highest, 180 - lowest) / DEGREES);
  const horizontalDb = horizontal(
    first < 90 ? offPlane(first, flatness) : first,
    last > 90 ? 180 - offPlane(last, flatness) : last,
  );
  return Math.max(verticalDb, horizontalDb * flatness);
}

function offPlane(azimuthDeg: number, flatness: number): number {
  return Math.asin(Math.sin(azimuthDeg / DEGREES) * flatness) * DEGREES;
}

function lowerEdge(aside: number, along: number): number {
  return Math.max(0, Math.atan2(aside, along) * DEGREES - WIDENING_DEG);
}

function upperEdge(aside: number, along: number): number {
  return Math.min(180, Math.atan2(aside, along) * DEGREES + WIDENING_DEG);
}
