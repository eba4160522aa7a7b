import type { Point } from "./region.js";

/** A point of a pattern's cut: an angle from 0 to below 360, and the loss there in dB below the peak. */
export type Sample = readonly [angleDeg: number, lossDb: number];

/** The two cuts of a Planet/MSI file, each in order of angle. */
export interface Pattern {
  /** Its file's name, without the extension. */
  readonly name: string;
  /** Of its figures. */
  readonly sha256: string;
  /** Null if the file gives none. */
  readonly gainDbi: number | null;
  /** Clockwise from the beam, seen from above. */
  readonly horizontal: readonly Sample[];
  /** 0 is the horizon in front, and 90 straight down. */
  readonly vertical: readonly Sample[];
}

/** Where an antenna is, how large it is, and where it points. */
export interface Placement {
  readonly centreCm: Point;
  /** Clockwise from +y, seen from above. Null if it may point anywhere. */
  readonly azimuthDeg: number | null;
  /** Mechanical, and downwards. */
  readonly tiltDeg: number;
  /** Its box: upright, across, and along its beam. A dish's diameter stands for a length or width of 0. */
  readonly lengthCm: number;
  readonly widthCm: number;
  readonly depthCm: number;
  readonly pattern: Pattern | null;
  /** These three count only where there is no pattern, and not for a dish. */
  readonly hBeamwidthDeg: number | null;
  readonly vBeamwidthDeg: number | null;
  readonly electricalTiltDeg: number;
  /** Of an oval dish, that of the circle with the same area. */
  readonly dishDiameterCm: number | null;
  /** Whether nobody can get between a dish's feed and its reflector. */
  readonly isFeedGuarded: boolean;
  /** Whether it may steer its beam beyond its pattern, so that it gets no credit for direction. */
  readonly maySteer: boolean;
}

/** Whether its pattern, beamwidth or dish implies a gain, so that another gain would be another antenna. */
export function fixesGain(placement: Placement | null | undefined): boolean {
  if (!placement) return false;
  const { pattern, dishDiameterCm, hBeamwidthDeg, vBeamwidthDeg } = placement;
  return (pattern ?? dishDiameterCm) !== null || Math.min(hBeamwidthDeg ?? 360, vBeamwidthDeg ?? 360) < 360;
}

/** Equal for two placements that give the same field. */
export function placementKey(placement: Placement): string {
  const { centreCm, azimuthDeg, tiltDeg, lengthCm, widthCm, depthCm, pattern, maySteer } = placement;
  const { hBeamwidthDeg, vBeamwidthDeg, electricalTiltDeg, dishDiameterCm, isFeedGuarded } = placement;
  return [
    [...centreCm, azimuthDeg, tiltDeg, lengthCm, widthCm, depthCm],
    [pattern?.sha256, hBeamwidthDeg, vBeamwidthDeg, electricalTiltDeg, maySteer],
    [dishDiameterCm, isFeedGuarded],
  ].join();
}
