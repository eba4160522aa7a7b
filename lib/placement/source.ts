// What one row contributes, as it is seen from a point or a region.
import { axialFactor } from "../exposure/far-field.js";
import { fromDb } from "../exposure/units.js";
import type { View } from "./antenna.js";
import { axesOf, beamEdgeDeg, OFF_AXIS_SHARE } from "./dish.js";
import type { Placement } from "./placement.js";

/** A row that is placed. Its figures are ratios to its limit, with any reflection included. */
export interface Source {
  readonly placement: Placement;
  /** On its beam, by the far-field formula. */
  readonly ratioAt1Cm: number;
  /** What a dish cannot exceed. Infinity for any other antenna, and for a dish whose feed can be reached. */
  readonly ratioCap: number;
  /** Null if only its EIRP is known. */
  readonly gainDbi: number | null;
  /** Its lowest. */
  readonly frequencyMhz: number;
  /** Nobody is nearer to its box than this while it is fitted, so it contributes nothing there. */
  readonly distanceCm: number;
}

/** A row is never taken to be further under its peak than 10 dB, unless it is still above 0 dBi there. */
const LEAST_SHARE = 0.1;
const SMALL_DIPOLE_GAIN = 1.5;
/** Keeps a ratio finite inside an antenna. */
const LEAST_CM = 1e-3;

/** Gives the most that the source contributes in a view of its antenna. */
export function ratioOf(source: Source): (view: View) => number {
  const { placement, ratioAt1Cm, ratioCap, gainDbi, frequencyMhz } = source;
  const isotropicShare = fromDb(-(gainDbi ?? 0));
  const leastShare = Math.min(LEAST_SHARE, isotropicShare);
  const edgeDeg = beamEdgeDeg(frequencyMhz, axesOf(placement)?.minorCm ?? 0);
  return (view) => {
    if (view.farthestCm < source.distanceCm) return 0;
    const distanceCm = Math.max(view.nearestCm, source.distanceCm, LEAST_CM);
    // Within a wavelength or so, the field along a dipole's axis fills the null that its pattern shows there.
    const nearShare = SMALL_DIPOLE_GAIN * isotropicShare * axialFactor(frequencyMhz, distanceCm);
    const share = Math.min(1, Math.max(view.share, leastShare, nearShare));
    const ratio = Math.min(ratioCap, (ratioAt1Cm * share) / (distanceCm * distanceCm));
    return view.offAxisDeg > edgeDeg ? ratio * OFF_AXIS_SHARE : ratio;
  };
}

/** The most that it contributes anywhere. */
export function peakOf({ ratioAt1Cm, ratioCap, distanceCm }: Source): number {
  return Math.min(ratioCap, ratioAt1Cm / distanceCm ** 2);
}
