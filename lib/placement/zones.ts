// Where a field is over the limit, as it is seen along one axis. A cell is left clear only if a bound shows that
// nothing behind it is over the limit, so a zone is never smaller than the true one.
import type { Field } from "./field.js";
import { outlinesOf, type FlatPoint } from "./outlines.js";
import { AXES, pointBy, withCoordinate, type Axis, type Point, type Region } from "./region.js";

/** Closed outlines in cm. One that lies within another is a hole. */
export type Zone = readonly (readonly FlatPoint[])[];

/** The axes that run to the right and upwards in a view. */
export type ViewAxes = readonly [across: Axis, up: Axis];

/** For one zone. When they run out, all that is not yet cleared counts as over the limit. */
const ZONE_STEPS = 3_000_000;
/** A block of so many cells across is taken whole if its corners are over the limit, which spares most of the search. */
const FILLED_CELLS = { least: 4, most: 8 };

/** A box of cells, from its first cell to the one after its last. */
interface Block {
  readonly from: Point;
  readonly to: Point;
}

/** The shadow of all within a region that is over the limit. A region with no depth gives a slice. */
export function zoneOf(
  field: Field,
  within: Region,
  axes: ViewAxes,
  cellCm: number,
  steps = ZONE_STEPS,
): Zone {
  const [across, up] = axes;
  const counts = pointBy((axis) => Math.max(1, Math.ceil((2 * within.half[axis]) / cellCm)));
  const toCm = (axis: Axis, cells: number): number =>
    within.centre[axis] + within.half[axis] * ((2 * cells) / counts[axis] - 1);
  const rows = Array.from({ length: counts[up] }, () => new Uint8Array(counts[across]));

  const isShaded = ({ from, to }: Block): boolean => {
    for (let row = from[up]; row < to[up]; row++)
      for (let column = from[across]; column < to[across]; column++) if (!rows[row]?.[column]) return false;
    return true;
  };
  const isOverAtCorners = ({ centre, half }: Region): boolean =>
    CORNERS.every(([right, top]) => {
      const side = (axis: Axis): number => (axis === across ? right : axis === up ? top : 0);
      return field.worstAt(pointBy((axis) => centre[axis] + side(axis) * half[axis])).total > 1;
    });

  // The largest blocks come first, so that their shade spares the search of all behind them.
  const queue: Block[] = [{ from: [0, 0, 0], to: counts }];
  let left = steps;
  for (const block of queue) {
    if (isShaded(block)) continue;
    const { from, to } = block;
    const region: Region = {
      centre: pointBy((axis) => toCm(axis, (from[axis] + to[axis]) / 2)),
      half: pointBy((axis) => (within.half[axis] * (to[axis] - from[axis])) / counts[axis]),
    };
    if (field.worstIn(region).total <= 1) continue;
    left -= 3 * field.cost;
    const size = pointBy((axis) => to[axis] - from[axis]);
    const longest = AXES.reduce((most, axis) => (size[axis] > size[most] ? axis : most));
    const mayFill = size[longest] >= FILLED_CELLS.least && size[longest] <= FILLED_CELLS.most;
    if (size[longest] === 1 || left <= 0 || (mayFill && isOverAtCorners(region)))
      for (const row of rows.slice(from[up], to[up])) row.fill(1, from[across], to[across]);
    else queue.push(...split(block, longest));
  }

  return outlinesOf(rows).map((outline) =>
    outline.map(([column, row]) => [toCm(across, column), toCm(up, row)]),
  );
}

const CORNERS: readonly FlatPoint[] = [
  [-1, -1],
  [1, 1],
  [-1, 1],
  [1, -1],
];

function split({ from, to }: Block, axis: Axis): [Block, Block] {
  const middle = Math.floor((from[axis] + to[axis]) / 2);
  return [
    { from, to: withCoordinate(to, axis, middle) },
    { from: withCoordinate(from, axis, middle), to },
  ];
}
