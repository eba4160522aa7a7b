/** A half-wave dipole's gain over an isotropic radiator: dBi = dBd + 2.15. */
export const DIPOLE_GAIN_DBI = 2.15;

/** EIRP = 1.64 × ERP (FCC OET Bulletin 65). Filings use this rounded figure, not 10^0.215. */
export const EIRP_PER_ERP = 1.64;

export const W_M2_PER_MW_CM2 = 10;

export const FREE_SPACE_OHMS = 120 * Math.PI;

/** Decibels to a power ratio; dBm to mW. */
export function fromDb(decibels: number): number {
  return 10 ** (decibels / 10);
}

/** A power ratio, above 0, to decibels; mW to dBm. */
export function toDb(ratio: number): number {
  return 10 * Math.log10(ratio);
}
