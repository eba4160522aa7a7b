import type { FrequencyRange } from "../exposure/emission.js";
import { W_M2_PER_MW_CM2 } from "../exposure/units.js";
import { lowestInBands, spanOf } from "./bands.js";
import type { Edition, Mark } from "./edition.js";

export type Exposure = "general" | "occupational";

const DEFAULT_NEAR_FIELD_BELOW_MHZ = 10;

/**
 * The lowest limit anywhere in the frequencies, and where it is; on a band edge, the lower of the two.
 * Null if any of them is outside the table, or the edition has no such table.
 */
export function lowestLimit(
  edition: Edition,
  exposure: Exposure,
  frequencies: readonly FrequencyRange[],
): { limitMwCm2: number; frequencyMhz: number } | null {
  const bands = edition[exposure];
  const lowest = bands === undefined ? null : lowestInBands(bands, frequencies);
  if (lowest === null) return null;
  return { limitMwCm2: toMwCm2(lowest.value, edition.unit), frequencyMhz: lowest.frequencyMhz };
}

export function toMwCm2(limit: number, unit: Edition["unit"]): number {
  return unit === "W/m2" ? limit / W_M2_PER_MW_CM2 : limit;
}

/** The frequencies that a table covers, ends included. Null if the edition has no such table. */
export function tableSpan(edition: Edition, exposure: Exposure): FrequencyRange | null {
  const bands = edition[exposure];
  return bands === undefined ? null : spanOf(bands);
}

/** Below this frequency the far-field formula cannot judge a row that is closer than λ/2π. */
export function nearFieldBelowMhz(edition: Edition): number {
  return edition.nearFieldBelowMhz ?? DEFAULT_NEAR_FIELD_BELOW_MHZ;
}

/** What a part of an edition was checked against. Null where the edition does not say. */
export function howChecked(edition: Edition, part: Exposure | "exemptions" | "date"): Mark | null {
  return edition.checked?.[part] ?? null;
}

/** Where the power density limits for the public, or for workers, come from. */
export function limitsCitation(
  { citation, occupationalCitation = citation }: Edition,
  exposure: Exposure,
): string {
  return exposure === "general" ? citation : occupationalCitation;
}
