/** In cm: +x is the product's right, +y its front, and +z up. */
export type Point = readonly [x: number, y: number, z: number];
export type Axis = 0 | 1 | 2;
export const AXES: readonly Axis[] = [0, 1, 2];

/** A box in line with the product's axes. A point is a region of no size. */
export interface Region {
  readonly centre: Point;
  /** Half of its size along each axis. */
  readonly half: Point;
}

/** A region by its faces. */
export type Spans = Record<"xCm" | "yCm" | "zCm", [low: number, high: number]>;

export const ORIGIN: Point = [0, 0, 0];

export function pointBy(coordinate: (axis: Axis) => number): Point {
  return [coordinate(0), coordinate(1), coordinate(2)];
}

export function regionAt(centre: Point): Region {
  return { centre, half: ORIGIN };
}

/** The smallest region that holds them all, with a margin on every side. */
export function regionAround(regions: readonly Region[], marginCm = 0): Region {
  const end = (side: 1 | -1): Point =>
    pointBy(
      (axis) => side * regions.reduce((most, each) => Math.max(most, reachOf(each, axis, side)), -Infinity),
    );
  const [low, high] = [end(-1), end(1)];
  return {
    centre: pointBy((axis) => (low[axis] + high[axis]) / 2),
    half: pointBy((axis) => (high[axis] - low[axis]) / 2 + marginCm),
  };
}

/** How far the region reaches up an axis or, with a `side` of −1, down it. */
export function reachOf({ centre, half }: Region, axis: Axis, side: 1 | -1): number {
  return side * centre[axis] + half[axis];
}

/** @param reach how far each face is up its axis or, with a `side` of −1, down it */
export function spansBy(reach: (axis: Axis, side: 1 | -1) => number): Spans {
  const span = (axis: Axis): [number, number] => [0 - reach(axis, -1), reach(axis, 1)];
  return { xCm: span(0), yCm: span(1), zCm: span(2) };
}

export function spansOf(region: Region): Spans {
  return spansBy((axis, side) => reachOf(region, axis, side));
}

export function gapBetween(a: Region, b: Region): number {
  const along = (axis: Axis): number =>
    Math.max(0, Math.abs(a.centre[axis] - b.centre[axis]) - a.half[axis] - b.half[axis]);
  return lengthOf(along(0), along(1), along(2));
}

export function longestAxis({ half }: Region): Axis {
  return half[0] >= half[1] && half[0] >= half[2] ? 0 : half[1] >= half[2] ? 1 : 2;
}

export function halves(region: Region, axis = longestAxis(region)): [Region, Region] {
  const { centre, half } = region;
  const step = half[axis] / 2;
  const smaller = withCoordinate(half, axis, step);
  return [
    { centre: withCoordinate(centre, axis, centre[axis] - step), half: smaller },
    { centre: withCoordinate(centre, axis, centre[axis] + step), half: smaller },
  ];
}

/** Its two faces across an axis, as regions with no thickness. */
export function endsOf({ centre, half }: Region, axis: Axis): Region[] {
  return [-1, 1].map((side) => ({
    centre: withCoordinate(centre, axis, centre[axis] + side * half[axis]),
    half: withCoordinate(half, axis, 0),
  }));
}

export function withCoordinate([x, y, z]: Point, axis: Axis, value: number): Point {
  return [axis === 0 ? value : x, axis === 1 ? value : y, axis === 2 ? value : z];
}

/** Several times quicker than `Math.hypot`. */
export function lengthOf(x: number, y: number, z = 0): number {
  return Math.sqrt(x * x + y * y + z * z);
}
