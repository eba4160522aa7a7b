// What `judgement.map()` gives. It is plain data, with lengths in cm.
import type { Exposure } from "../../limits/lookup.js";
import type { Axis, Point, Region, Spans } from "../../placement/region.js";
import type { ViewAxes, Zone } from "../../placement/zones.js";

/** Such as z = 150 cm. */
export interface Plane {
  /** 0 is x, 1 is y and 2 is z. */
  readonly axis: Axis;
  readonly atCm: number;
}

/** The rows that share a position, an aim and a name under `antenna`. */
export interface MapAntenna {
  readonly name: string;
  readonly rowIndexes: readonly number[];
  readonly centreCm: Point;
  /** Null, as is `beam`, if it may point anywhere. */
  readonly azimuthDeg: number | null;
  /** A unit vector. */
  readonly beam: Point | null;
  /** Of its box, or of the cylinder that the box sweeps. */
  readonly cornersCm: readonly Point[];
}

export interface MapView {
  readonly axes: ViewAxes;
  /** If true, its zones are those in the map's plane. Otherwise they are the shadows of all that is over the limit. */
  readonly isSlice: boolean;
  /** Null where there are no such limits, or some row has no figure under them. */
  readonly zones: Readonly<Record<Exposure, Zone | null>>;
}

/** A part of space, seen from above and from one side. */
export interface MapScene {
  readonly frame: Region;
  readonly views: readonly MapView[];
}

/** Where the worst combination is over the limit, with every row counted at every point. */
export interface ExposureMap {
  readonly antennas: readonly MapAntenna[];
  /** Rows that have no position, or are measured, and so count in full everywhere. */
  readonly rowsEverywhere: number;
  readonly worst: { readonly pointCm: Point; readonly ratio: number } | null;
  readonly boundary: Readonly<Record<Exposure, Spans | null>>;
  readonly plane: Plane | null;
  /** The whole, and then a close-up if the antennas are small in it. */
  readonly scenes: readonly [MapScene, ...MapScene[]];
}
