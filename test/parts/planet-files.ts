import { csv } from "../support/inventories.js";

/** Invented: a lobe of 12 (θ ÷ beamwidth)² dB, with a floor of 25 dB. */
export const lobe =
  (beamwidthDeg: number, peakDeg = 0) =>
  (angleDeg: number) =>
    Math.min(12 * ((((angleDeg - peakDeg + 540) % 360) - 180) / beamwidthDeg) ** 2, 25);

export function cut(name: string, lossAt: (angleDeg: number) => number, stepDeg = 1, fromDeg = 0): string[] {
  const angles = Array.from({ length: Math.round(360 / stepDeg) }, (_, index) => fromDeg + index * stepDeg);
  return [
    `${name} 360`,
    ...angles.map((angleDeg) => `${angleDeg.toFixed(1)} ${lossAt(angleDeg).toFixed(2)}`),
  ];
}

/** By default HORIZONTAL is on line 4, and VERTICAL on line 365. */
export function planet({
  gain = "GAIN 12 dBi",
  frequency = "FREQUENCY 2450",
  horizontal = cut("HORIZONTAL", lobe(60)),
  vertical = cut("VERTICAL", lobe(20, 5)),
} = {}): string {
  return ["NAME Invented panel", frequency, gain, ...horizontal, ...vertical, ""].join("\n");
}

/** 100 mW at 20 cm is 0.32 of the limit with 12 dBi, and 1.26 with 18 dBi. */
export const site = (product: string, pattern: string, cells = {}) =>
  csv([
    {
      product,
      transmitter: "Radio",
      frequency_mhz: 2450,
      power_mw: 100,
      distance_cm: 20,
      x_cm: 0,
      y_cm: 0,
      z_cm: 0,
      azimuth_deg: 0,
      antenna_length_cm: 30,
      pattern,
      ...cells,
    },
  ]);
