import type { FrequencyRange } from "../../exposure/emission.js";
import { bandValue, lowestInBands, spanOf } from "../bands.js";
import type { LimitBand, TestOfKind } from "../edition.js";
import type { Emitter, Threshold } from "./emitter.js";

type BandTest = TestOfKind<"threshold" | "tapered-threshold">;

/** Null if a frequency is outside the bands. */
export function bandThreshold(test: BandTest, emitter: Emitter, citation: string): Threshold | null {
  const threshold = lowestThreshold(test, emitter);
  if (threshold === null || test.kind === "threshold" || emitter.distanceCm >= test.taperToCm)
    return threshold;
  const message =
    `The threshold of ${citation} is not defined closer than ${test.taperToCm} cm, so the one for ${test.taperToCm} cm ` +
    "was used. Test labs do the same, but check that your certification body accepts this.";
  return { ...threshold, warning: { code: "exemption-distance", message } };
}

function lowestThreshold(test: BandTest, { frequencies, distanceCm }: Emitter): Threshold | null {
  const mwPerUnit = test.unit === "W" ? 1000 : 1;
  const thresholdMwAt = (band: LimitBand, frequencyMhz: number): number => {
    const fullMw = bandValue(band, frequencyMhz) * mwPerUnit;
    return test.kind === "tapered-threshold"
      ? taperedMw(test, fullMw, frequencyMhz, distanceCm)
      : fullMw * (distanceCm / 100) ** (test.distanceExponent ?? 0);
  };
  const lowest = lowestInBands(bandsFor(test, frequencies), frequencies, thresholdMwAt);
  return lowest && { thresholdMw: lowest.value };
}

/** Where an edge belongs to the band above it, a band that ends where the row begins does not apply. */
function bandsFor(test: BandTest, frequencies: readonly FrequencyRange[]): readonly LimitBand[] {
  if (test.kind !== "threshold" || test.edges === undefined) return test.bands;
  const { fromMhz } = spanOf(frequencies);
  const above = test.bands.filter(({ toMhz }) => toMhz > fromMhz);
  return above.length > 0 ? above : test.bands;
}

/**
 * Pth of 47 CFR 1.1307(b)(3)(i)(B). At a given distance it is still a power of f within a band, though one that
 * rises with f far from the body and falls with f close to it.
 */
function taperedMw(
  test: TestOfKind<"tapered-threshold">,
  fullMw: number,
  frequencyMhz: number,
  distanceCm: number,
): number {
  if (distanceCm >= test.taperFromCm) return fullMw;
  const exponent = -Math.log10(test.anchorMw / (fullMw * Math.sqrt(frequencyMhz / 1000)));
  return fullMw * (Math.max(distanceCm, test.taperToCm) / test.taperFromCm) ** exponent;
}
