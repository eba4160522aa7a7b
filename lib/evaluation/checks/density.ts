// Power density by the far-field formula (FCC OET Bulletin 65).
import { nearFieldFactor, nearFieldRadiusCm, powerDensityMwCm2 } from "../../exposure/far-field.js";
import type { Row } from "../../inventory/row.js";
import { spanOf } from "../../limits/bands.js";
import type { Edition } from "../../limits/edition.js";
import { nearFieldBelowMhz } from "../../limits/lookup.js";
import type { DensityLimit, Rulebook } from "../judging/rulebook.js";
import type { CheckResult } from "./check.js";

/** Why the formula cannot judge a row. */
export type Obstacle = "no-limit" | "near-field" | "portable" | "no-gain";

/** The limit is that at the row's frequencies, and the EIRP is averaged over time. */
export function densityCheck(
  row: Row,
  rules: Rulebook | null,
  limit: DensityLimit | null,
  eirpMw: number | null,
): CheckResult | Obstacle {
  if (!rules || !limit) return "no-limit";
  if (row.distanceCm < reactiveRadiusCm(row, rules.edition)) return "near-field";
  if (isPortable(row, rules.edition)) return "portable";
  if (eirpMw === null) return "no-gain";
  return {
    clause: rules.densityClause,
    ratio: densityMwCm2(row, eirpMw) / limit.limitMwCm2,
    floor: 0,
    stimulation: 0,
    applied: limit.applied,
    needsConfirming: false,
  };
}

export function densityMwCm2({ reflectionFactor, distanceCm }: Row, eirpMw: number): number {
  return reflectionFactor * powerDensityMwCm2(eirpMw, distanceCm);
}

export function isPortable({ distanceCm, bodyPart }: Row, edition: Edition): boolean {
  return distanceCm < edition.minDistanceCm || distanceCm === 0 || bodyPart === "implant";
}

export function lowestFrequencyMhz({ frequencies }: Row): number {
  return (frequencies.length === 1 ? frequencies[0] : undefined)?.fromMhz ?? spanOf(frequencies).fromMhz;
}

/** How many times the far-field formula may understate the row, if its antenna is small. */
export function nearFieldFactorOf(row: Row, distanceCm = row.distanceCm): number {
  return nearFieldFactor(lowestFrequencyMhz(row), distanceCm);
}

/** Within this distance the edition does not judge the row by its EIRP, as its magnetic field may dominate. */
export function reactiveRadiusCm(row: Row, edition: Edition): number {
  const frequencyMhz = lowestFrequencyMhz(row);
  return frequencyMhz < nearFieldBelowMhz(edition) ? nearFieldRadiusCm(frequencyMhz) : 0;
}
