// A drawing as plain data, which the SVG file, the pages, the PDF and the Word file only lay out.
// Lengths are in points, from the top left corner.
import type { MapAntenna } from "../../evaluation/space/exposure-map.js";
import type { Point } from "../../placement/region.js";
import type { ViewAxes } from "../../placement/zones.js";

export type Spot = readonly [x: number, y: number];

export interface PathLook {
  readonly fill?: string;
  readonly stroke?: string;
  readonly strokeWidth?: number;
  /** The lengths of a dash and of a gap. */
  readonly dash?: readonly [number, number];
}

export interface PathShape extends PathLook {
  readonly kind: "path";
  /** In a filled path, a line within another makes a hole. */
  readonly lines: readonly (readonly Spot[])[];
  readonly isClosed: boolean;
}

export interface TextLook {
  readonly size: number;
  readonly colour: string;
  readonly anchor: "start" | "middle" | "end";
  readonly isBold: boolean;
}

/** One line of text. It may be a user's, so it is never markup. */
export interface TextShape extends TextLook {
  readonly kind: "text";
  readonly text: string;
  /** On its baseline. */
  readonly at: Spot;
}

export type Shape = PathShape | TextShape;

export interface DrawnView {
  readonly name: string;
  readonly axes: ViewAxes;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** Where both of its axes are 0. It may lie outside the view. */
  readonly origin: Spot;
  readonly pointsPerCm: number;
}

export interface Drawing {
  readonly width: number;
  readonly height: number;
  /** For those who cannot see it. */
  readonly description: string;
  /** From the back to the front, on white. */
  readonly shapes: readonly Shape[];
  readonly views: readonly DrawnView[];
  /** The drawing numbers them from 1. */
  readonly antennas: readonly MapAntenna[];
}

/** Where a point in space is drawn. */
export function spotOf({ axes, origin, pointsPerCm }: DrawnView, pointCm: Point): Spot {
  return [origin[0] + pointCm[axes[0]] * pointsPerCm, origin[1] - pointCm[axes[1]] * pointsPerCm];
}
