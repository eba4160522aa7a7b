// Draws one view of a map: its zones, axes, boundaries and antennas.
import { clamp, maxBy, range } from "es-toolkit";
import type { ExposureMap, MapAntenna, MapView, Plane } from "../../evaluation/space/exposure-map.js";
import { hullOf } from "../../placement/outlines.js";
import { ORIGIN, withCoordinate, type Spans } from "../../placement/region.js";
import { spotOf, type DrawnView, type PathLook, type Shape, type Spot } from "./drawing.js";
import { AXIS_NAMES, formatLength, roundStep, type LengthUnit } from "./lengths.js";
import {
  ANTENNA_LOOK,
  arrow,
  badge,
  BADGE_RADIUS,
  BOUNDARY_LOOKS,
  dot,
  INK,
  lines,
  PLANE_LOOK,
  polygons,
  QUIET,
  rectangle,
  text,
  TIERS,
  towards,
  worstMark,
  ZONE_LOOKS,
} from "./shapes.js";

/** Around a view, for its name and its axes. */
export const VIEW_MARGINS = { left: 32, right: 10, top: 27, bottom: 28 } as const;

const LEAST_TICK_GAP = 28;
const AIM_LENGTH = 18;
const TICK = { size: 7, colour: QUIET };

export function drawView(
  view: DrawnView,
  { zones, isSlice }: MapView,
  map: ExposureMap,
  unit: LengthUnit,
): Shape[] {
  const { left, top, width, height, origin, pointsPerCm } = view;
  const shaded = TIERS.flatMap((tier) => {
    const outlines = (zones[tier] ?? []).map((outline) =>
      outline.map(([across, up]): Spot => [origin[0] + across * pointsPerCm, origin[1] - up * pointsPerCm]),
    );
    return outlines.length > 0 ? polygons(outlines, ZONE_LOOKS[tier]) : [];
  });
  const worst = map.worst ? [spotOf(view, map.worst.pointCm)].filter((spot) => isWithin(view, spot)) : [];
  return [
    ...axesOf(view, unit),
    ...shaded,
    rectangle([left, top], width, height, { stroke: QUIET, strokeWidth: 0.7 }),
    text(view.name, [left - VIEW_MARGINS.left, top - 18], { size: 8.5, isBold: true }),
    ...frontOf(view),
    ...TIERS.flatMap((tier) => boundaryOf(view, map.boundary[tier], BOUNDARY_LOOKS[tier])),
    ...(map.plane && !isSlice ? planeOf(view, map.plane) : []),
    ...antennasOf(view, map.antennas, worst),
    ...worst.map(worstMark),
  ];
}

function isWithin({ left, top, width, height }: DrawnView, [x, y]: Spot, margin = 0): boolean {
  return x >= left + margin && x <= left + width - margin && y >= top + margin && y <= top + height - margin;
}

/** Lines across the view at these x, and at these y, cut to a box. Those that miss the view are left out. */
function rules(
  view: DrawnView,
  xs: readonly number[],
  ys: readonly number[],
  box?: readonly [Spot, Spot],
): Spot[][] {
  const { left, top, width, height } = view;
  const [from, to] = box ?? [
    [-Infinity, -Infinity],
    [Infinity, Infinity],
  ];
  const inX = (x: number): number => clamp(x, left, left + width);
  const inY = (y: number): number => clamp(y, top, top + height);
  return [
    ...xs
      .filter((x) => x === inX(x))
      .map((x): Spot[] => [
        [x, inY(from[1])],
        [x, inY(to[1])],
      ]),
    ...ys
      .filter((y) => y === inY(y))
      .map((y): Spot[] => [
        [inX(from[0]), y],
        [inX(to[0]), y],
      ]),
  ];
}

function axesOf(view: DrawnView, unit: LengthUnit): Shape[] {
  const { left, top, width, height, origin, pointsPerCm, axes } = view;
  const stepCm = roundStep(LEAST_TICK_GAP / pointsPerCm);
  const step = stepCm * pointsPerCm;
  const ticks = (from: number, length: number, zero: number, sign: 1 | -1): { at: number; label: string }[] =>
    range(Math.ceil((from - zero) / step), Math.floor((from + length - zero) / step) + 1).map((count) => ({
      at: zero + count * step,
      label: formatLength(sign * count * stepCm, unit),
    }));
  const [across, up] = [ticks(left, width, origin[0], 1), ticks(top, height, origin[1], -1)];
  const grid = rules(
    view,
    across.map(({ at }) => at),
    up.map(({ at }) => at),
  );
  const bottom = top + height;
  return [
    lines(grid, { stroke: "#d9dde3", strokeWidth: 0.4 }),
    ...across.map(({ at, label }) => text(label, [at, bottom + 9], { ...TICK, anchor: "middle" })),
    ...up.map(({ at, label }) => text(label, [left - 3, at + 2.5], { ...TICK, anchor: "end" })),
    text(`${AXIS_NAMES[axes[0]]} (${unit.name})`, [left + width / 2, bottom + 19], {
      ...TICK,
      anchor: "middle",
    }),
    text(`${AXIS_NAMES[axes[1]]} (${unit.name})`, [left - 3, top - 6], { ...TICK, anchor: "end" }),
  ];
}

/** Nothing in a view from behind, where the front is into the page. */
function frontOf({ left, top, width, axes }: DrawnView): Shape[] {
  const [middle, right] = [left + width / 2, left + width];
  if (axes[1] === 1)
    return [...arrow([middle, top - 2], [middle, top - 13]), text("Front", [middle + 5, top - 4])];
  if (axes[0] !== 1) return [];
  return [
    ...arrow([right - 12, top - 6.5], [right, top - 6.5]),
    text("Front", [right - 15, top - 4], { anchor: "end" }),
  ];
}

function boundaryOf(view: DrawnView, spans: Spans | null, look: PathLook): Shape[] {
  if (spans === null) return [];
  const corner = (end: 0 | 1): Spot => spotOf(view, [spans.xCm[end], spans.yCm[end], spans.zCm[end]]);
  const [low, high] = [corner(0), corner(1)];
  const edges = rules(view, [low[0], high[0]], [low[1], high[1]], [low, high]);
  return edges.length > 0 ? [lines(edges, look)] : [];
}

function planeOf(view: DrawnView, { axis, atCm }: Plane): Shape[] {
  const [x, y] = spotOf(view, withCoordinate(ORIGIN, axis, atCm));
  const edge = axis === view.axes[0] ? rules(view, [x], []) : rules(view, [], [y]);
  return edge.length > 0 ? [lines(edge, PLANE_LOOK)] : [];
}

/** @param marks spots that no number may cover */
function antennasOf(view: DrawnView, antennas: readonly MapAntenna[], marks: readonly Spot[]): Shape[] {
  const drawn = antennas.map(({ centreCm, cornersCm, beam }) => {
    const centre = spotOf(view, centreCm);
    const [across = 0, up = 0] = beam ? view.axes.map((axis) => beam[axis]) : [];
    // An aim that is mostly into the page, or out of it, has no arrow.
    const tip: Spot[] =
      Math.hypot(across, up) < 0.3 ? [] : [[centre[0] + across * AIM_LENGTH, centre[1] - up * AIM_LENGTH]];
    return { centre, tip, box: hullOf(cornersCm.map((corner) => spotOf(view, corner))) };
  });
  const taken = [...marks, ...drawn.flatMap(({ centre, tip }) => [centre, ...tip])];
  const labels = drawn.map(({ centre }) => {
    const spot = freeSpotNear(view, centre, taken);
    taken.push(spot);
    return { centre, spot };
  });
  return [
    ...drawn.filter(({ box }) => box.length > 1).map(({ box }) => polygons([box], ANTENNA_LOOK)),
    lines(
      labels.map(({ centre, spot }) => [centre, spot]),
      { stroke: INK, strokeWidth: 0.35 },
    ),
    ...drawn.flatMap(({ centre, tip }) => [dot(centre), ...tip.flatMap((to) => arrow(centre, to))]),
    ...labels.flatMap(({ spot }, index) => badge(spot, index + 1)),
  ];
}

/** The nearest spot for an antenna's number that is clear of the others, or else the clearest. */
function freeSpotNear(view: DrawnView, centre: Spot, taken: readonly Spot[]): Spot {
  const candidates = [15, 26, 38]
    .flatMap((length) => range(12).map((hour) => towards(centre, ((hour - 1.5) * Math.PI) / 6, length)))
    .filter((spot) => isWithin(view, spot, BADGE_RADIUS + 1));
  const room = ([x, y]: Spot): number =>
    taken.reduce(
      (least, other) => Math.min(least, Math.hypot(other[0] - x, other[1] - y)),
      2.4 * BADGE_RADIUS,
    );
  return maxBy(candidates, room) ?? centre;
}
