// What the width of a beam says of its gain.
import { minBy } from "es-toolkit";
import { toDb } from "../exposure/units.js";
import type { Pattern, Sample } from "./placement.js";

const HALF_POWER_DB = 3;
const SPHERE_SQUARE_DEG = 41_253;
/** Few beams are this many times higher than wide, but most panels' are that much wider than high. */
const TALLEST_BEAM = 3;

/** One lobe has a directivity of about the sphere's area over its own (Kraus). */
export function lobeDbi(hBeamwidthDeg: number, vBeamwidthDeg: number): number {
  return toDb(SPHERE_SQUARE_DEG / (hBeamwidthDeg * Math.min(180, vBeamwidthDeg)));
}

/** Whether a beam is so high and narrow that its two planes may have been swapped. */
export function looksSwapped(hBeamwidthDeg: number, vBeamwidthDeg: number): boolean {
  return Math.min(180, vBeamwidthDeg) > TALLEST_BEAM * hBeamwidthDeg;
}

/** The angles at which a cut has at least half its peak's power. */
export function halfPowerAngles(cut: readonly Sample[]): number[] {
  const leastDb = Math.min(...cut.map(([, lossDb]) => lossDb));
  return cut.filter(([, lossDb]) => lossDb <= leastDb + HALF_POWER_DB).map(([angleDeg]) => angleDeg);
}

/** Of all lobes together, from evenly spaced samples. The vertical cut may cross the beam twice, so its wider half counts. */
export function beamwidthsOf({
  horizontal,
  vertical,
}: Pick<Pattern, "horizontal" | "vertical">): [hDeg: number, vDeg: number] {
  const upright = halfPowerAngles(vertical);
  const behind = upright.filter((angleDeg) => angleDeg >= 90 && angleDeg < 270).length;
  return [
    (360 * halfPowerAngles(horizontal).length) / horizontal.length,
    (360 * Math.max(behind, upright.length - behind)) / vertical.length,
  ];
}

export function peaksOf(cut: readonly Sample[]): number[] {
  const leastDb = Math.min(...cut.map(([, lossDb]) => lossDb));
  return cut.filter(([, lossDb]) => lossDb === leastDb).map(([angleDeg]) => angleDeg);
}

/** Above the horizon. Of several equal peaks, the nearest to it. */
export function peakElevationDeg(vertical: readonly Sample[]): number {
  const elevations = peaksOf(vertical).map((angleDeg) => 90 - Math.abs(((angleDeg + 270) % 360) - 180));
  return minBy(elevations, Math.abs) ?? 0;
}
