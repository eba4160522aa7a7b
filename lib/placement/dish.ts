// A round aperture, after FCC OET Bulletin 65, section 2, "Aperture Antennas". Lengths are in cm, and powers in mW.
import { wavelengthCm } from "../exposure/far-field.js";
import { fromDb } from "../exposure/units.js";
import type { Placement } from "./placement.js";

/** Beside the beam, the density is at least 20 dB below that on the axis. */
export const OFF_AXIS_SHARE = 0.01;

/** A dish whose box is narrower than its diameter is an ellipse of the same area. Null if it is no dish. */
export function axesOf({
  lengthCm,
  widthCm,
  dishDiameterCm,
}: Placement): { minorCm: number; majorCm: number } | null {
  if (dishDiameterCm === null) return null;
  const minorCm = Math.min(dishDiameterCm, lengthCm || Infinity, widthCm || Infinity);
  return { minorCm, majorCm: dishDiameterCm * (dishDiameterCm / minorCm) };
}

/** 4P ÷ A in mW/cm², which no point in front of the reflector exceeds (equation 11). */
export function surfaceDensityMwCm2(powerMw: number, diameterCm: number): number {
  return (16 * powerMw) / (Math.PI * diameterCm ** 2);
}

/** 140λ ÷ D, which takes in the main lobe and the first side lobe. */
export function beamEdgeDeg(frequencyMhz: number, diameterCm: number): number {
  return (140 * wavelengthCm(frequencyMhz)) / diameterCm;
}

/** (πD ÷ λ)², the gain of an evenly lit aperture, which no dish exceeds. As a factor. */
export function apertureGain(frequencyMhz: number, diameterCm: number): number {
  return ((Math.PI * diameterCm) / wavelengthCm(frequencyMhz)) ** 2;
}

/** The bulletin's figures on the axis. Between the two distances, the near field's density falls as 1/R. */
interface ApertureRegions {
  readonly efficiency: number;
  readonly surfaceMwCm2: number;
  readonly nearFieldMwCm2: number;
  readonly nearFieldEndCm: number;
  readonly farFieldStartCm: number;
  /** At its start. */
  readonly farFieldMwCm2: number;
}

/** Equations 11 to 18. The efficiency is the gain over that of an evenly lit aperture. */
export function apertureRegions(
  powerMw: number,
  gainDbi: number,
  frequencyMhz: number,
  diameterCm: number,
): ApertureRegions {
  const wavelengths = diameterCm / wavelengthCm(frequencyMhz);
  const efficiency = fromDb(gainDbi) / apertureGain(frequencyMhz, diameterCm);
  const surfaceMwCm2 = surfaceDensityMwCm2(powerMw, diameterCm);
  const farFieldStartCm = 0.6 * diameterCm * wavelengths;
  return {
    efficiency,
    surfaceMwCm2,
    nearFieldMwCm2: efficiency * surfaceMwCm2,
    nearFieldEndCm: (diameterCm * wavelengths) / 4,
    farFieldStartCm,
    farFieldMwCm2: (powerMw * fromDb(gainDbi)) / (4 * Math.PI * farFieldStartCm ** 2),
  };
}
