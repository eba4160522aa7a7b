const LIGHT_SPEED_CM_MHZ = 29_979.2458;

/** Far-field power density in mW/cm² (FCC OET Bulletin 65). It overstates the near field. */
export function powerDensityMwCm2(eirpMw: number, distanceCm: number): number {
  return eirpMw / (4 * Math.PI * distanceCm ** 2);
}

export function wavelengthCm(frequencyMhz: number): number {
  return LIGHT_SPEED_CM_MHZ / frequencyMhz;
}

/** λ/2π in cm: the edge of the reactive near field (47 CFR 1.1307(b)(3)(i)(C)). */
export function nearFieldRadiusCm(frequencyMhz: number): number {
  return wavelengthCm(frequencyMhz) / (2 * Math.PI);
}

/** Antennas below this are small loops and whips, whose near field the far-field formula understates. */
const SMALL_ANTENNAS_BELOW_MHZ = 30;

/**
 * The density on the axis of a small loop or dipole, over the far-field formula's for its beam: 4(1/x² + 1/x⁴), where
 * x = 2πr/λ.
 */
export function axialFactor(frequencyMhz: number, distanceCm: number): number {
  const inverse = nearFieldRadiusCm(frequencyMhz) / distanceCm;
  return 4 * inverse * inverse * (1 + inverse * inverse);
}

/** The distance within which the far-field formula may understate a small antenna: λ/2π below 30 MHz, and else 0. */
export function nearFieldExtentCm(frequencyMhz: number): number {
  return frequencyMhz < SMALL_ANTENNAS_BELOW_MHZ ? nearFieldRadiusCm(frequencyMhz) : 0;
}

/** How many times it may understate it. */
export function nearFieldFactor(frequencyMhz: number, distanceCm: number): number {
  return distanceCm < nearFieldExtentCm(frequencyMhz) ? axialFactor(frequencyMhz, distanceCm) : 1;
}
