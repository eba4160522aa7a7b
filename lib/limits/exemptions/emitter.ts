import type { FrequencyRange } from "../../exposure/emission.js";
import { EIRP_PER_ERP } from "../../exposure/units.js";
import type { BodyPart } from "../../exposure/use.js";
import type { ExemptionTest, Mark } from "../edition.js";
import type { Exposure } from "../lookup.js";

/** One row, as the exemptions see it. Powers are time-averaged and include tolerance. */
export interface Emitter {
  readonly frequencies: readonly FrequencyRange[];
  readonly distanceCm: number;
  /** Null if the row has no gain. */
  readonly eirpMw: number | null;
  /** Of all chains, before cable loss. */
  readonly conductedMw: number | null;
  readonly reflectionFactor: number;
  /** Its ratio to the limit; null if the far-field formula cannot judge it. */
  readonly ratio: number | null;
  /** A measured ratio, which is its term whatever the tests would give. */
  readonly evaluatedRatio: number | null;
  readonly rulePart: string | null;
  /** The body, if absent. */
  readonly bodyPart?: BodyPart | null;
  /** The general public, if absent. */
  readonly exposure?: Exposure;
}

/** A test's lowest threshold anywhere in a row's frequencies, before any factor. */
export interface Threshold {
  readonly thresholdMw: number;
  /** Of a figure that went into it, beside the test's own. */
  readonly checked?: Mark | undefined;
  /** What was assumed to reach it. */
  readonly warning?: ExemptionWarning;
}

export interface ExemptionWarning {
  readonly code: "exemption-distance" | "exemption-extrapolated";
  readonly message: string;
}

export type PowerTest = Exclude<ExemptionTest, { kind: "any-power" }>;

export const FACTOR_USERS = { limb: "a limb", workers: "workers", "workers-limb": "a worker's limb" };

/** Such as "the greater of conducted power and ERP". */
export function describePower({ power }: PowerTest): string {
  const names = power.map((each) => (each === "conducted" ? "conducted power" : each.toUpperCase()));
  return `${names.length > 1 ? "the greater of " : ""}${names.join(" and ")}`;
}

/** Whether a test compares a radiated power with its threshold. */
export function needsGain(test: ExemptionTest): boolean {
  return test.kind !== "any-power" && test.power.some((power) => power !== "conducted");
}

/** The power that a test compares with its threshold. Null if the row lacks one that it needs. */
export function greatestPowerMw(test: PowerTest, emitter: Emitter): number | null {
  let greatestMw = 0;
  for (const power of test.power) {
    const givenMw = power === "conducted" ? emitter.conductedMw : emitter.eirpMw;
    if (givenMw === null) return null;
    greatestMw = Math.max(greatestMw, power === "erp" ? givenMw / EIRP_PER_ERP : givenMw);
  }
  return greatestMw;
}

/** To a millionth, so that a distance that went through centimetres or inches stays on its side of an edge. */
export function distanceMm({ distanceCm }: Pick<Emitter, "distanceCm">): number {
  return Math.round(distanceCm * 1e7) / 1e6;
}
