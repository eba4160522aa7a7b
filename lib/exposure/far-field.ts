const LIGHT_SPEED_CM_MHZ = 29_979.2458;

/** Far-field power density in mW/cm² (FCC OET Bulletin 65). It overstates the near field. */
export function powerDensityMwCm2(eirpMw: number, distanceCm: number): number {
  return eirpMw / (4 * Math.PI * distanceCm ** 2);
}

/** λ/2π in cm: the edge of the reactive near field (47 CFR 1.1307(b)(3)(i)(C)). */
export function nearFieldRadiusCm(frequencyMhz: number): number {
  return LIGHT_SPEED_CM_MHZ / frequencyMhz / (2 * Math.PI);
}
