// Works out a product's map, and its ratios at given points.
import { mapValues, meanBy, uniqBy } from "es-toolkit";
import { distinct, groupBy } from "../../common/collections.js";
import type { Row } from "../../inventory/row.js";
import type { Exposure } from "../../limits/lookup.js";
import { Antenna } from "../../placement/antenna.js";
import { boundaryOf } from "../../placement/boundary.js";
import type { Field } from "../../placement/field.js";
import {
  pointBy,
  reachOf,
  regionAround,
  regionAt,
  withCoordinate,
  type Point,
  type Region,
  type Spans,
} from "../../placement/region.js";
import { zoneOf, type ViewAxes, type Zone } from "../../placement/zones.js";
import { antennaId, antennaName } from "../antennas.js";
import type { Case } from "../judging/case.js";
import type { Evaluation } from "../record.js";
import { transmitterName } from "../results/row-record.js";
import type { ExposureMap, MapAntenna, MapScene, Plane } from "./exposure-map.js";
import { openFieldOf } from "./open-field.js";
import { sourceOf } from "./sources.js";

const PLAN: ViewAxes = [0, 1];
const FROM_THE_RIGHT: ViewAxes = [1, 2];
const FROM_BEHIND: ViewAxes = [0, 2];

/** A view has about so many cells, so that a long, thin one has more along its length. */
const CELLS = 120 ** 2;
/** Of a frame's longest side: the margin all around, and the least length of the other sides. */
const MARGIN = 0.07;
const LEAST_SIDE = 0.3;
const LEAST_MARGIN_CM = 20;
/** A close-up is added if it enlarges the antennas at least so many times. */
const LEAST_ENLARGEMENT = 4;
const SWEPT_CORNERS = 24;

/** One set of limits. */
interface Tier {
  readonly field: Field;
  /** Holds all that is over the limit. Null if the rows that count everywhere reach it by themselves. */
  readonly reach: Region | null;
}

/** Null if no row is placed. */
export function mapOf(subject: Case, evaluation: Evaluation, plane: Plane | null): ExposureMap | null {
  const { rows } = subject.colocation;
  const extents = rows.flatMap(({ placement }) => (placement ? new Antenna(placement).extent : []));
  if (extents.length === 0) return null;
  const { placement, boundary = { general: null, occupational: null } } = evaluation;
  const tiers = mapValues(boundary, (spans, exposure) => tierOf(subject, exposure, spans));

  const antennas = regionAround(extents);
  const whole = framed([
    regionAround([antennas], LEAST_MARGIN_CM),
    ...Object.values(tiers).flatMap((tier) => tier?.reach ?? []),
    ...(placement ? [regionAt(placement.pointCm)] : []),
    ...(plane ? [regionAt(withCoordinate(antennas.centre, plane.axis, plane.atCm))] : []),
  ]);
  const closeUp = framed([regionAround([antennas], Math.max(LEAST_MARGIN_CM, longestOf(antennas) / 2))]);
  const listed = antennasOf(rows);
  const side = sideOf(whole, listed, plane);
  const needsCloseUp = longestOf(whole) >= LEAST_ENLARGEMENT * longestOf(closeUp);
  const sceneIn = (frame: Region): MapScene => sceneOf(frame, [PLAN, side], tiers, plane);
  return {
    antennas: listed,
    rowsEverywhere: subject.rows.filter((figures) => sourceOf(figures) === null).length,
    worst: placement ? { pointCm: placement.pointCm, ratio: placement.pointRatio } : null,
    boundary,
    plane,
    scenes: needsCloseUp ? [sceneIn(whole), sceneIn(closeUp)] : [sceneIn(whole)],
  };
}

/** Null if no row is placed, or some row has no figure. */
export function ratiosAt(
  subject: Case,
  exposure: Exposure,
  points: readonly Point[],
): (number | null)[] | null {
  const open = openFieldOf(subject, exposure);
  if (open === null) return null;
  const { field, leastCm } = open;
  return points.map((point) => (field.distanceCm(point) < leastCm ? null : field.worstAt(point).total));
}

function tierOf(subject: Case, exposure: Exposure, boundary: Spans | null): Tier | null {
  const field = openFieldOf(subject, exposure)?.field;
  if (!field) return null;
  const isEverywhere = field.worstBeyond(Infinity).total >= 1;
  return { field, reach: isEverywhere ? null : regionWithin(boundary ?? boundaryOf(field, LEAST_MARGIN_CM)) };
}

/** From the right, unless the plane faces the front or the product clearly lies or aims more along x than along y. */
function sideOf({ half }: Region, antennas: readonly MapAntenna[], plane: Plane | null): ViewAxes {
  const along = (axis: 0 | 1): number =>
    half[axis] * (1 + 2 * meanBy(antennas, ({ beam }) => Math.abs(beam?.[axis] ?? 0)));
  const isFromBehind = plane && plane.axis !== 2 ? plane.axis === 1 : along(0) > 1.25 * along(1);
  return isFromBehind ? FROM_BEHIND : FROM_THE_RIGHT;
}

function sceneOf(
  frame: Region,
  views: readonly ViewAxes[],
  tiers: Record<Exposure, Tier | null>,
  plane: Plane | null,
): MapScene {
  return {
    frame,
    views: views.map((axes) => {
      const slice = plane && !axes.includes(plane.axis) ? plane : null;
      const zones = mapValues(tiers, (tier) => tier && zoneIn(frame, axes, tier, slice));
      return { axes, isSlice: slice !== null, zones };
    }),
  };
}

/** The frame crops what is seen, but not what lies before or behind it. */
function zoneIn(frame: Region, axes: ViewAxes, { field, reach }: Tier, slice: Plane | null): Zone {
  const searched = reach ?? frame;
  const end = (side: 1 | -1): Point =>
    pointBy((axis) => {
      if (axis === slice?.axis) return slice.atCm;
      const crop = axes.includes(axis) ? reachOf(frame, axis, side) : Infinity;
      return side * Math.min(reachOf(searched, axis, side), crop);
    });
  const cellCm = 2 * Math.sqrt((frame.half[axes[0]] * frame.half[axes[1]]) / CELLS);
  return zoneOf(field, regionBetween(end(-1), end(1)), axes, cellCm);
}

function framed(contents: readonly Region[]): Region {
  const { centre, half } = regionAround(contents, MARGIN * longestOf(regionAround(contents)));
  return { centre, half: pointBy((axis) => Math.max(half[axis], LEAST_SIDE * Math.max(...half))) };
}

function longestOf({ half }: Region): number {
  return 2 * Math.max(...half);
}

function regionBetween(low: Point, high: Point): Region {
  return regionAround([regionAt(low), regionAt(high)]);
}

function regionWithin({ xCm, yCm, zCm }: Spans): Region {
  return regionBetween([xCm[0], yCm[0], zCm[0]], [xCm[1], yCm[1], zCm[1]]);
}

function antennasOf(rows: readonly Row[]): MapAntenna[] {
  const placed = rows.flatMap((row, index) =>
    row.placement ? { row, index, antenna: new Antenna(row.placement) } : [],
  );
  return [...groupBy(placed, ({ row }) => antennaId(row)).values()].flatMap((fitted) => {
    const first = fitted[0]?.antenna;
    if (!first) return [];
    const antennas = distinct(fitted.flatMap(({ row }) => antennaName(row) ?? [])).join(", ");
    const transmitters = distinct(fitted.map(({ row }) => transmitterName(row))).join(", ");
    return {
      name: antennas === "" || antennas === transmitters ? transmitters : `${antennas}: ${transmitters}`,
      rowIndexes: fitted.map(({ index }) => index),
      centreCm: first.placement.centreCm,
      azimuthDeg: first.placement.azimuthDeg,
      beam: first.beam,
      cornersCm: uniqBy(
        fitted.flatMap(({ antenna }) => cornersOf(antenna)),
        String,
      ),
    };
  });
}

function cornersOf(antenna: Antenna): Point[] {
  if (antenna.beam) return antenna.corners();
  const { centre, half } = antenna.extent;
  return Array.from({ length: SWEPT_CORNERS }, (_, step) => (2 * Math.PI * step) / SWEPT_CORNERS).flatMap(
    (angle) =>
      [-1, 1].map((end): Point => [
        centre[0] + half[0] * Math.cos(angle),
        centre[1] + half[1] * Math.sin(angle),
        centre[2] + half[2] * end,
      ]),
  );
}
