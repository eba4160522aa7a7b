import type { FrequencyRange } from "../exposure/emission.js";
import { nearFieldRadiusCm } from "../exposure/far-field.js";
import { EIRP_PER_ERP } from "../exposure/units.js";
import { bandValue, covers, lowestInBands, spanOf } from "./bands.js";
import type { Band, ExemptionTest } from "./edition.js";

/** One row, as the exemptions see it. Powers are time-averaged and include tolerance. */
export interface Source {
  readonly frequencies: readonly FrequencyRange[];
  readonly distanceCm: number;
  readonly eirpMw: number | null;
  /** Of all chains, before cable loss. */
  readonly conductedMw: number | null;
  readonly reflectionFactor: number;
  /** Its ratio to the limit; null if the far-field formula cannot judge it. */
  readonly ratio: number | null;
  readonly evaluatedRatio: number | null;
  readonly rulePart: string | null;
}

type ThresholdTest = Exclude<ExemptionTest, { kind: "any-power" }>;
type TaperedTest = Extract<ExemptionTest, { kind: "tapered-threshold" }>;

/** The share of a test's threshold that a source uses. Null if the test does not apply to it. */
export function termUnder(test: ExemptionTest, source: Source): number | null {
  if (!appliesAtDistance(test, source)) return null;
  if (test.kind === "any-power") {
    return covers(test, source.frequencies) && isUnderRuleParts(source.rulePart, test.ruleParts) ? 0 : null;
  }
  const powerMw = greatestPowerMw(test, source);
  if (powerMw === null) return null;
  const thresholdMw = lowestThresholdMw(test, source);
  return thresholdMw === null ? null : (powerMw / thresholdMw) * source.reflectionFactor;
}

function appliesAtDistance(test: ExemptionTest, { distanceCm, frequencies }: Source): boolean {
  if (distanceCm < (test.minDistanceCm ?? 0) || distanceCm > (test.maxDistanceCm ?? Infinity)) return false;
  return test.farFieldOnly !== true || distanceCm >= nearFieldRadiusCm(spanOf(frequencies).fromMhz);
}

/** A cell may name several parts, as "15.247, 15.407" does, and then all must be listed. */
function isUnderRuleParts(cell: string | null, ruleParts: readonly string[]): boolean {
  if (cell === null) return false;
  const listed = ruleParts.map(bareRulePart);
  return cell.split(/[;,|/&]/).every((part) => listed.includes(bareRulePart(part)));
}

/** "47 CFR Part 15.247(b)(3)" is 15.247. */
function bareRulePart(text: string): string {
  return text.toLowerCase().replace(/47\s*cfr|fcc|part|§|\(\w{1,3}\)|\s/g, "");
}

/** The power that a test holds against its threshold. Null if the source lacks one that it needs. */
export function greatestPowerMw(test: ThresholdTest, source: Source): number | null {
  let greatestMw = 0;
  for (const power of test.power) {
    const givenMw = power === "conducted" ? source.conductedMw : source.eirpMw;
    if (givenMw === null) return null;
    greatestMw = Math.max(greatestMw, power === "erp" ? givenMw / EIRP_PER_ERP : givenMw);
  }
  return greatestMw;
}

function lowestThresholdMw(test: ThresholdTest, { frequencies, distanceCm }: Source): number | null {
  const mwPerUnit = test.unit === "W" ? 1000 : 1;
  const thresholdMwAt = (band: Band, frequencyMhz: number): number => {
    const fullMw = bandValue(band, frequencyMhz) * mwPerUnit;
    return test.kind === "tapered-threshold"
      ? taperedMw(test, fullMw, frequencyMhz, distanceCm)
      : fullMw * (distanceCm / 100) ** (test.distanceExponent ?? 0);
  };
  return lowestInBands(bandsFor(test, frequencies), frequencies, thresholdMwAt)?.value ?? null;
}

/** Where an edge belongs to the band above it, a band that ends where the row begins does not apply. */
function bandsFor(test: ThresholdTest, frequencies: readonly FrequencyRange[]): readonly Band[] {
  if (test.kind !== "threshold" || test.edges === undefined) return test.bands;
  const { fromMhz } = spanOf(frequencies);
  const above = test.bands.filter(({ toMhz }) => toMhz > fromMhz);
  return above.length > 0 ? above : test.bands;
}

/**
 * Pth of 47 CFR 1.1307(b)(3)(i)(B). At a given distance it is still a power of f within a band, though one that
 * rises with f far from the body and falls with f close to it.
 */
function taperedMw(test: TaperedTest, fullMw: number, frequencyMhz: number, distanceCm: number): number {
  if (distanceCm >= test.taperFromCm) return fullMw;
  const exponent = -Math.log10(test.anchorMw / (fullMw * Math.sqrt(frequencyMhz / 1000)));
  return fullMw * (Math.max(distanceCm, test.taperToCm) / test.taperFromCm) ** exponent;
}
