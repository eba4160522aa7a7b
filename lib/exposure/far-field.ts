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
 * How many times the far-field density understates that on the axis of a small loop or dipole: 4(1/x² + 1/x⁴), where
 * x = 2πr/λ. It is 1 from λ/2π outwards, and from 30 MHz up.
 */
export function nearFieldFactor(frequencyMhz: number, distanceCm: number): number {
  if (frequencyMhz >= SMALL_ANTENNAS_BELOW_MHZ) return 1;
  const x = distanceCm / nearFieldRadiusCm(frequencyMhz);
  return x < 1 ? 4 * (x ** -2 + x ** -4) : 1;
}
