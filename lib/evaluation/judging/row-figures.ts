import { averageEirpMw } from "../../exposure/emission.js";
import type { Row } from "../../inventory/row.js";
import type { Check, CheckResult, Declined } from "../checks/check.js";
import {
  densityCheck,
  densityMwCm2,
  lowestFrequencyMhz,
  nearFieldFactorOf,
  type Obstacle,
} from "../checks/density.js";
import { fieldCheck } from "../checks/field.js";
import { measuredRatioCheck } from "../checks/measured-ratio.js";
import { sarCheck } from "../checks/sar.js";
import type { Rulebook } from "./rulebook.js";

/** One row under one edition, before it is combined with any other. */
export interface RowFigures {
  readonly row: Row;
  readonly frequencyMhz: number;
  readonly eirpMw: number | null;
  /** These two are null for a measured row. */
  readonly densityMwCm2: number | null;
  readonly limitMwCm2: number | null;
  /** A row has either a result or an obstacle. */
  readonly result: CheckResult | null;
  readonly obstacle: Obstacle | null;
  readonly isMeasured: boolean;
  /** Why a measurement on the row was not used. */
  readonly declined: Declined | null;
}

/** Of the measurements that a row has, the highest counts. */
const CHECKS: readonly Check[] = [measuredRatioCheck, sarCheck, fieldCheck];

/** A measurement outranks a calculation, and does not change with distance. */
export function figuresOf(row: Row, rules: Rulebook | null): RowFigures {
  let measured: CheckResult | null = null;
  let declined: Declined | null = null;
  for (const check of CHECKS) {
    const found = check(row, rules);
    if (found === null) continue;
    if (!("declined" in found)) measured = measured ? highestOf(measured, found) : found;
    else if (!declined?.barsPass) declined = found;
  }

  const eirpMw = averageEirpMw(row);
  const isMeasured = measured !== null;
  const limit = rules?.densityLimit(row.frequencies) ?? null;
  const judged = measured ? timesCount(measured, row) : densityCheck(row, rules, limit, eirpMw);
  const hasDensity = !isMeasured && eirpMw !== null && row.distanceCm > 0;
  return {
    row,
    frequencyMhz: limit?.frequencyMhz ?? lowestFrequencyMhz(row),
    eirpMw,
    densityMwCm2: hasDensity ? densityMwCm2(row, eirpMw) : null,
    limitMwCm2: isMeasured ? null : (limit?.limitMwCm2 ?? null),
    result: typeof judged === "string" ? null : judged,
    obstacle: typeof judged === "string" ? judged : null,
    isMeasured,
    declined: isMeasured && !declined?.isConclusive ? null : declined,
  };
}

/** A measurement is of one radio. A calculation starts from the EIRP, which includes the count already. */
function timesCount(result: CheckResult, { count }: Row): CheckResult {
  const { ratio, floor, stimulation } = result;
  return { ...result, ratio: count * ratio, floor: count * floor, stimulation: count * stimulation };
}

/** Of two measurements of one row, neither may hide the other. */
function highestOf(a: CheckResult, b: CheckResult): CheckResult {
  return {
    ...(b.ratio > a.ratio ? b : a),
    floor: Math.max(a.floor, b.floor),
    stimulation: Math.max(a.stimulation, b.stimulation),
    applied: `${a.applied}, ${b.applied}`,
    needsConfirming: a.needsConfirming || b.needsConfirming,
  };
}

/** Whether a measurement that cannot be used for a pass still shows the row to be above a limit. */
export function barsPass({ declined }: RowFigures): boolean {
  return declined?.barsPass === true;
}

/** The row's ratio falls as this over the square of the distance. It is 0 for a row with no calculated ratio. */
export function ratioAt1Cm({ row, densityMwCm2: density, limitMwCm2 }: RowFigures): number {
  return density === null || limitMwCm2 === null ? 0 : (density / limitMwCm2) * row.distanceCm ** 2;
}

/** Whether the row's calculated ratio may understate the field of a small antenna. */
export function isInNearField({ row, result, isMeasured }: RowFigures): boolean {
  return result !== null && !isMeasured && nearFieldFactorOf(row) > 1;
}

/** The row with its calculated density raised to what a small antenna's near field may give. */
export function withNearField(row: Row): Row {
  return { ...row, reflectionFactor: row.reflectionFactor * nearFieldFactorOf(row) };
}

/** The part of the row's ratio that no distance lowers. */
export function fixedRatio({ result, isMeasured }: RowFigures): number {
  return isMeasured && result ? result.ratio : 0;
}

/** Far above any radio's ratio, and far enough below overflow for every sum and square to stay finite. */
const MAX_RATIO = 1e100;

export function isComputable(figures: RowFigures): boolean {
  const { result } = figures;
  return (result ? result.ratio + result.stimulation : 0) < MAX_RATIO && ratioAt1Cm(figures) < MAX_RATIO;
}
