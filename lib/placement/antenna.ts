// One antenna, as it is seen from a region of space. Every figure errs towards more exposure anywhere in the region,
// and is exact for a point.
import { cutsOf, type Cuts } from "./cuts.js";
import { DEGREES, lossAlongDb } from "./direction.js";
import { axesOf } from "./dish.js";
import type { Placement } from "./placement.js";
import { gapBetween, lengthOf, pointBy, regionAt, type Point, type Region } from "./region.js";

export interface View {
  /** The least and the greatest distance from a point of the region to the nearest part of the antenna's box. */
  readonly nearestCm: number;
  readonly farthestCm: number;
  /** The density over that on the beam, from 0 to 1. */
  readonly share: number;
  /** Of a dish with no pattern: the least angle off its axis, up to 90°. 0 within a diameter of that axis, and for other antennas. */
  readonly offAxisDeg: number;
}

const PER_DB = -Math.LN10 / 10;

export class Antenna {
  /** The smallest region that holds its box, whichever way it may point. */
  readonly extent: Region;
  /** Its own axes in the product's frame: to its right, along its beam, and up. */
  readonly #axes: readonly [Point, Point, Point];
  /** Half of its box along each of them. */
  readonly #half: Point;
  readonly #cuts: Cuts | null;
  /** Set if the angle off a dish's axis earns a credit. */
  readonly #dishCm: number | null;

  constructor(readonly placement: Placement) {
    const { centreCm, azimuthDeg, tiltDeg, lengthCm, widthCm, depthCm, dishDiameterCm } = placement;
    const [azimuth, tilt] = [(azimuthDeg ?? 0) / DEGREES, tiltDeg / DEGREES];
    const [east, north, down, level] = [Math.sin(azimuth), Math.cos(azimuth), Math.sin(tilt), Math.cos(tilt)];
    this.#axes = [
      [north, -east, 0],
      [east * level, north * level, -down],
      [east * down, north * down, level],
    ];
    const dishCm = dishDiameterCm ?? 0;
    this.#half = [(widthCm || dishCm) / 2, depthCm / 2, (lengthCm || dishCm) / 2];
    const [right, beam, up] = this.#axes;
    const half = pointBy((axis) => spanOf([right[axis], beam[axis], up[axis]], this.#half));
    const radius = lengthOf(half[0], half[1]);
    this.extent = { centre: centreCm, half: azimuthDeg === null ? [radius, radius, half[2]] : half };
    const isAimed = azimuthDeg !== null && !placement.maySteer;
    this.#cuts = isAimed ? cutsOf(placement) : null;
    this.#dishCm = isAimed && placement.pattern === null ? (axesOf(placement)?.majorCm ?? null) : null;
  }

  /** The corners of its box. Bit 0 of a corner's index is set on its right, bit 1 at its front, and bit 2 at its top. */
  corners(): Point[] {
    return Array.from({ length: 8 }, (_, bits) =>
      this.#fromOwn(pointBy((axis) => (bits & (1 << axis) ? 1 : -1) * this.#half[axis])),
    );
  }

  /** A unit vector along its beam. Null if it may point anywhere. */
  get beam(): Point | null {
    return this.placement.azimuthDeg === null ? null : this.#axes[1];
  }

  seenFrom(region: Region): View {
    if (this.placement.azimuthDeg === null) return this.#sweptSeenFrom(region);
    const { centre, half } = region;
    const axes = this.#axes;
    const aside = Math.abs(this.#along(axes[0], centre));
    const ahead = this.#along(axes[1], centre);
    const up = this.#along(axes[2], centre);
    // Most of a search is spent here, and destructuring arrays is slow until V8 has optimised it.
    const spreadAside = spanOf(axes[0], half);
    const spreadAhead = spanOf(axes[1], half);
    const spreadUp = spanOf(axes[2], half);
    const own = this.#half;
    // How far the region's centre is beyond each face of the box.
    const x = aside - own[0];
    const y = Math.abs(ahead) - own[1];
    const z = Math.abs(up) - own[2];
    const centreCm = gapOf(x, y, z);
    const radiusCm = lengthOf(half[0], half[1], half[2]);
    const lossDb =
      this.#cuts &&
      lossAlongDb(this.#cuts, {
        leastAside: Math.max(0, x - spreadAside),
        mostAside: aside + own[0] + spreadAside,
        leastAhead: ahead - own[1] - spreadAhead,
        mostAhead: ahead + own[1] + spreadAhead,
        leastUp: up - own[2] - spreadUp,
        mostUp: up + own[2] + spreadUp,
      });
    return {
      nearestCm: Math.max(centreCm - radiusCm, gapOf(x - spreadAside, y - spreadAhead, z - spreadUp)),
      farthestCm: Math.min(centreCm + radiusCm, gapOf(x + spreadAside, y + spreadAhead, z + spreadUp)),
      share: lossDb ? Math.exp(PER_DB * lossDb) : 1,
      offAxisDeg: this.#offAxisDeg(
        gapOf(aside - spreadAside, Math.abs(up) - spreadUp, 0),
        ahead + spreadAhead,
      ),
    };
  }

  /** The point, or the nearest one that is at least so far from the antenna. */
  keptAway(point: Point, distanceCm: number): Point {
    if (gapBetween(this.extent, regionAt(point)) > 2 * distanceCm) return point;
    const own = pointBy((axis) => this.#along(this.#axes[axis], point));
    const half = this.placement.azimuthDeg === null ? this.#core : this.#half;
    const foot = pointBy((axis) => Math.max(-half[axis], Math.min(half[axis], own[axis])));
    const gapCm = lengthOf(own[0] - foot[0], own[1] - foot[1], own[2] - foot[2]);
    // A hair beyond, so that rounding cannot leave it inside.
    const wantedCm = distanceCm * (1 + 1e-9);
    if (gapCm >= wantedCm) return point;
    if (gapCm === 0) return this.#fromOwn([own[0], half[1] + wantedCm, own[2]]);
    return this.#fromOwn(pointBy((axis) => foot[axis] + ((own[axis] - foot[axis]) * wantedCm) / gapCm));
  }

  /** For a region that is at least so far beside a dish's axis, and at most so far ahead of the dish. */
  #offAxisDeg(besideCm: number, aheadCm: number): number {
    if (this.#dishCm === null || lengthOf(besideCm, Math.min(0, aheadCm)) < this.#dishCm) return 0;
    return Math.min(90, Math.atan2(besideCm, aheadCm) * DEGREES);
  }

  /** The part of its box that stays in place whichever way it points. */
  get #core(): Point {
    return [0, 0, this.placement.tiltDeg === 0 ? this.#half[2] : 0];
  }

  /** With no azimuth, it may be anywhere in the cylinder that it sweeps, and is sure only to cover its core. */
  #sweptSeenFrom({ centre, half }: Region): View {
    const { centre: own, half: swept } = this.extent;
    const x = Math.abs(centre[0] - own[0]);
    const y = Math.abs(centre[1] - own[1]);
    const z = Math.abs(centre[2] - own[2]);
    return {
      nearestCm: gapOf(gapOf(x - half[0], y - half[1], 0) - swept[0], z - half[2] - swept[2], 0),
      farthestCm: gapOf(x + half[0], y + half[1], z + half[2] - this.#core[2]),
      share: 1,
      offAxisDeg: 0,
    };
  }

  #along(axis: Point, point: Point): number {
    const own = this.extent.centre;
    return axis[0] * (point[0] - own[0]) + axis[1] * (point[1] - own[1]) + axis[2] * (point[2] - own[2]);
  }

  #fromOwn([aside, ahead, above]: Point): Point {
    const [right, beam, up] = this.#axes;
    return pointBy(
      (axis) => this.extent.centre[axis] + aside * right[axis] + ahead * beam[axis] + above * up[axis],
    );
  }
}

/** How far a box with these half sizes reaches in a direction. */
function spanOf(direction: Point, half: Point): number {
  return (
    Math.abs(direction[0]) * half[0] + Math.abs(direction[1]) * half[1] + Math.abs(direction[2]) * half[2]
  );
}

/** The distance to a box from so far beyond its faces. */
function gapOf(x: number, y: number, z: number): number {
  return lengthOf(Math.max(0, x), Math.max(0, y), Math.max(0, z));
}
