// One row of an evaluation, as people read it.
import type { Clause, EvaluatedRow, Evaluation, GainLine } from "../../evaluation/record.js";
import type { FrequencyRange } from "../../exposure/emission.js";
import { FREE_SPACE_OHMS, W_M2_PER_MW_CM2 } from "../../exposure/units.js";
import { formatAllowanceDb, formatFigure, formatRatio } from "../figures.js";
import { densityUnitOf, formatQuantity } from "./units.js";

/** What judged a row: its value against which threshold, under which rule. */
export interface ShownCheck extends Clause {
  /** In `unit`, which for a density is the market's own. Null for a ratio that was entered as such. */
  readonly value: number | null;
  readonly threshold: number | null;
  /** What the row adds to a sum: its ratio, or its exemption ratio. */
  readonly term: number;
}

type Rules = Pick<Evaluation, "clauses" | "market">;

/** Null if nothing could judge the row. */
export function checkOf(evaluation: Rules, row: EvaluatedRow): ShownCheck | null {
  const { check } = row;
  const term = check?.term ?? row.ratio;
  const clause = check && evaluation.clauses?.[check.clause];
  if (term === null || clause === undefined) return null;
  if (clause.kind !== "density") {
    return { ...clause, value: check?.value ?? null, threshold: check?.threshold ?? null, term };
  }
  const { name, perMwCm2 } = densityUnitOf(evaluation);
  const shown = (mwCm2: number | null): number | null => (mwCm2 === null ? null : mwCm2 * perMwCm2);
  return { ...clause, unit: name, value: shown(row.densityMwCm2), threshold: shown(row.limitMwCm2), term };
}

export function isByDensity(evaluation: Rules, row: EvaluatedRow): boolean {
  return checkOf(evaluation, row)?.kind === "density";
}

/** Such as "0.812 W/kg against 1.600 W/kg". */
export function describeComparison({ value, threshold, unit, term }: ShownCheck): string {
  if (value === null || threshold === null) return `ratio ${formatRatio(term)}`;
  return `${formatQuantity(value, unit)} ${unit} against ${formatQuantity(threshold, unit)} ${unit}`;
}

/** Such as "test value 2.467, or 2.5 as the rule rounds it, against 3.0". Null if the rule has no such value. */
export function describeRuleValue({ check }: EvaluatedRow): string | null {
  const { ruleValue, roundedRuleValue, ruleThreshold } = check ?? {};
  if (ruleValue === undefined || roundedRuleValue === undefined || ruleThreshold === undefined) return null;
  return `test value ${ruleValue.toFixed(3)}, or ${roundedRuleValue.toFixed(1)} as the rule rounds it, against ${ruleThreshold.toFixed(1)}`;
}

/** The electric field of a plane wave with this density, in V/m. */
export function formatEquivalentField(mwCm2: number | null): string {
  return formatFigure(mwCm2 === null ? null : Math.sqrt(mwCm2 * W_M2_PER_MW_CM2 * FREE_SPACE_OHMS), 2);
}

/** The electric field in V/m, for a calculated density in a market that gives both. */
export function formatFieldOf(evaluation: Rules, row: EvaluatedRow): string | null {
  if (!evaluation.market?.showsField || !isByDensity(evaluation, row) || row.densityMwCm2 === null)
    return null;
  return formatEquivalentField(row.densityMwCm2);
}

/** Whether the row's exposure is calculated, and not measured at one place. */
export function fallsWithDistance({ densityMwCm2 }: EvaluatedRow): boolean {
  return densityMwCm2 !== null;
}

export function rangesOf({ inputs, frequencyMhz }: EvaluatedRow): FrequencyRange[] {
  return inputs.ranges ?? [{ fromMhz: frequencyMhz, toMhz: frequencyMhz }];
}

/** The tune-up maximum: conducted power of all chains, with tolerance, before the duty cycle. */
export function tuneUpMwOf({ burstMw, inputs }: EvaluatedRow): number | null {
  return burstMw ?? inputs.powerMw ?? null;
}

/** The same, averaged over time. */
export function conductedMwOf(row: EvaluatedRow): number | null {
  const tuneUpMw = tuneUpMwOf(row);
  return tuneUpMw === null ? null : tuneUpMw * ((row.inputs.dutyPercent ?? 100) / 100);
}

/** To show beside any list of the gains that single rows may have. */
export const HIGHEST_GAIN_NOTE = "Each row's gain may rise that far only if the other rows are unchanged.";

interface HighestGain {
  readonly dbi: number;
  /** Rounded down, without the unit. */
  readonly text: string;
  readonly boundBy: "exposure" | "power-cap" | "grant";
  /** Such as "by the power cap". */
  readonly note: string;
}

/** The most gain that this row alone may have, by exposure, its power cap and its grant. */
export function highestGainOf({ maxGainDbi, capDbi, grant, inputs }: EvaluatedRow): HighestGain | null {
  if (maxGainDbi === null) return null;
  // A grant's gain is net of cable loss.
  const grantedDbi = (grant?.gainDbi ?? Infinity) + (inputs.lossDb ?? 0);
  const dbi = Math.min(maxGainDbi, capDbi ?? Infinity, grantedDbi);
  const boundBy = dbi === capDbi ? "power-cap" : dbi === grantedDbi ? "grant" : "exposure";
  return {
    dbi,
    text: formatAllowanceDb(dbi),
    boundBy,
    note: describeGainBound(boundBy, capDbi !== undefined),
  };
}

const GAIN_BOUNDS = {
  grant: "by the grant",
  "power-cap": "by the power cap",
  aperture: "by the size of the dish",
};

export function describeGainBound(boundBy: NonNullable<GainLine["boundBy"]>, isCapKnown: boolean): string {
  if (boundBy !== "exposure") return GAIN_BOUNDS[boundBy];
  return isCapKnown ? "by exposure" : "by exposure only, not a permitted gain";
}

/** To follow a line's bound: what else to know before its gain is used. */
export function describeGainTerms(line: GainLine): string {
  return (
    (line.isDirectional ? "; directional gain of all the antennas together" : "") + describePatternCut(line)
  );
}

/** Where its antenna's pattern, beamwidth or dish has more gain than the line allows. A grant limits gain at any power. */
function describePatternCut({ patternDbi, cutDb, boundBy }: GainLine): string {
  if (patternDbi === undefined || cutDb === undefined) return "";
  const means = boundBy === "grant" ? "more cable loss" : "less power or more cable loss";
  return `; with this antenna, use ${patternDbi.toFixed(2)} dBi and ${cutDb.toFixed(2)} dB ${means} instead`;
}
