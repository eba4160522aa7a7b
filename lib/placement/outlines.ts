// Outlines in a plane. The usual contouring cuts across the corners of cells, and would draw a zone too small.

export type FlatPoint = readonly [across: number, up: number];

/** Anticlockwise outlines, and clockwise holes, that hold every shaded cell whole. */
export function outlinesOf(rows: readonly Uint8Array[]): FlatPoint[][] {
  const isShaded = (column: number, row: number): boolean => rows[row]?.[column] === 1;
  /** Whether the cell is shaded that lies ahead of a corner, on the left (1) or the right (−1). */
  const isAhead = ([x, y]: FlatPoint, [dx, dy]: FlatPoint, side: 1 | -1): boolean =>
    isShaded(x + (dx - side * dy - 1) / 2, y + (dy + side * dx - 1) / 2);
  const traced = rows.map(({ length }) => new Uint8Array(length));

  /** Walks along the cells' edges with the shade on its left. It starts under a cell, and notes each that it passes under. */
  const trace = (column: number, row: number): FlatPoint[] => {
    const corners: FlatPoint[] = [];
    let [at, heading]: [FlatPoint, FlatPoint] = [
      [column, row],
      [1, 0],
    ];
    do {
      const [dx, dy]: FlatPoint = heading;
      if (dx === 1) traced[at[1]]?.fill(1, at[0], at[0] + 1);
      at = [at[0] + dx, at[1] + dy];
      const turn: number = isAhead(at, heading, -1) ? -1 : isAhead(at, heading, 1) ? 0 : 1;
      if (turn === 0) continue;
      corners.push(at);
      heading = [-turn * dy, turn * dx];
    } while (at[0] !== column || at[1] !== row || heading[0] !== 1);
    return corners;
  };

  const outlines: FlatPoint[][] = [];
  rows.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      if (cell && !isShaded(column, row - 1) && !traced[row]?.[column])
        outlines.push(smoothed(trace(column, row)));
    }),
  );
  return outlines;
}

/** Bridges each step or notch that is less than a cell deep, which only ever adds to the shade. */
function smoothed(corners: readonly FlatPoint[]): FlatPoint[] {
  const ring = [...corners, ...corners.slice(0, 1)];
  const isShallow = (from: FlatPoint, to: FlatPoint): boolean => {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const between = corners.slice(corners.indexOf(from), corners.indexOf(to) || undefined);
    return between.every((corner) => turnOf(from, to, corner) < length);
  };
  return withoutRightTurns(ring, isShallow).slice(0, -1);
}

/** The smallest convex outline around the points (Andrew's monotone chain). */
export function hullOf(points: readonly FlatPoint[]): FlatPoint[] {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [sorted, sorted.toReversed()].flatMap((half) => withoutRightTurns(half, () => true).slice(0, -1));
}

function withoutRightTurns(
  points: readonly FlatPoint[],
  mayJoin: (from: FlatPoint, to: FlatPoint) => boolean,
): FlatPoint[] {
  const kept: FlatPoint[] = [];
  for (const next of points) {
    for (;;) {
      const [before, last] = [kept.at(-2), kept.at(-1)];
      if (!before || !last || turnOf(before, last, next) > 0 || !mayJoin(before, next)) break;
      kept.pop();
    }
    kept.push(next);
  }
  return kept;
}

/** Twice the triangle's area. Positive if the way from a through b to c turns left. */
function turnOf(a: FlatPoint, b: FlatPoint, c: FlatPoint): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}
