/** A half-wave dipole's gain over an isotropic radiator: dBi = dBd + 2.15. */
export const DIPOLE_GAIN_DBI = 2.15;

/** EIRP = 1.64 × ERP (FCC OET Bulletin 65). Filings use this rounded figure, not 10^0.215. */
export const EIRP_PER_ERP = 1.64;

export const W_M2_PER_MW_CM2 = 10;

export const FREE_SPACE_OHMS = 120 * Math.PI;

/** Raising to a power is slow and a sheet has few different gains, so the last result is kept for each 0.01 dB. */
const SLOTS = 4096;
const keptDecibels = new Float64Array(SLOTS);
const keptRatios = new Float64Array(SLOTS).fill(1);

/** Decibels to a power ratio; dBm to mW. */
export function fromDb(decibels: number): number {
  const slot = (decibels * 100) & (SLOTS - 1);
  if (keptDecibels[slot] !== decibels) {
    keptDecibels[slot] = decibels;
    keptRatios[slot] = 10 ** (decibels / 10);
  }
  return keptRatios[slot] ?? NaN;
}

/** A power ratio, above 0, to decibels; mW to dBm. */
export function toDb(ratio: number): number {
  return 10 * Math.log10(ratio);
}
