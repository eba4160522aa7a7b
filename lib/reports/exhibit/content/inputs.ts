// A row's inputs, as an exhibit prints them.
import { isEqual } from "es-toolkit";
import { findBands } from "../../../bands/find.js";
import { distinct } from "../../../common/collections.js";
import type { EvaluatedRow } from "../../../evaluation/record.js";
import { radiatedEirpMw, type FrequencyRange } from "../../../exposure/emission.js";
import { fromDb, toDb } from "../../../exposure/units.js";
import { NO_FIGURE } from "../../figures.js";
import { formatInput, isAsTyped, rangesOf, tuneUpMwOf } from "../../wording/index.js";
import type { Exhibited } from "./subject.js";

/** Such as "20" or "0.5 to 20". */
export function formatSpan(figures: readonly number[]): string {
  const sorted = figures.toSorted((a, b) => a - b);
  return distinct([sorted[0], sorted.at(-1)])
    .map(formatInput)
    .join(" to ");
}

/** In dBi. One that was entered as a ratio has endless digits there, so it is rounded and the ratio follows it. */
export function formatGain(gainDbi: number | undefined): string {
  if (gainDbi === undefined) return NO_FIGURE;
  if (isAsTyped(gainDbi)) return formatInput(gainDbi);
  const numeric = fromDb(gainDbi);
  return gainDbi.toFixed(2) + (isAsTyped(numeric) ? ` (${formatInput(numeric)} numeric)` : "");
}

/** Those of each chain, where they differ. */
export function formatGains({ inputs }: EvaluatedRow): string {
  return (inputs.chainGainsDbi ?? [inputs.gainDbi]).map(formatGain).join("/");
}

/** The parts of its band that this market allows, if the row covers the whole band. */
export function allowedRanges(
  { terms }: Exhibited,
  row: EvaluatedRow,
): readonly FrequencyRange[] | undefined {
  const allowed = terms?.bands.find(({ band }) => band === row.band);
  const whole = allowed && findBands(allowed.band, null)?.bands[0];
  return whole && [whole.uplink, whole.downlink].some((range) => isEqual(rangesOf(row), [range]))
    ? allowed.ranges
    : undefined;
}

export function frequencyLines(subject: Exhibited, row: EvaluatedRow): string[] {
  const allowed = allowedRanges(subject, row);
  return allowed?.map(({ fromMhz, toMhz }) => `${fromMhz}-${toMhz}`) ?? row.inputs.frequencies.split("; ");
}

export function frequencySpan(subject: Exhibited, rows: readonly EvaluatedRow[]): string {
  const ranges = rows.flatMap((row) => allowedRanges(subject, row) ?? rangesOf(row));
  return formatSpan(ranges.flatMap(({ fromMhz, toMhz }) => [fromMhz, toMhz]));
}

/** The uplinks of a pair that may divide its power in any way are alternatives on one line, each with all of it. */
export function sharesPower({ evaluation }: Exhibited, row: EvaluatedRow): boolean {
  const { pair, mode, line, sheet, band } = row;
  if (pair !== undefined || mode === undefined || !findBands(mode, null)?.isPair) return false;
  return evaluation.rows.some(
    (other) => other.line === line && other.sheet === sheet && other.mode === mode && other.band !== band,
  );
}

/** The EIRP while the transmitter is on, of one of the radios that the row counts. */
function burstEirpMwOf({ eirpMw, inputs: { dutyPercent = 100, count = 1 } }: EvaluatedRow): number | null {
  return eirpMw === null ? null : eirpMw / (dutyPercent / 100) / count;
}

/** Whether the row's EIRP comes from a radiated figure, and not from its power and gain. */
export function isEirpRadiated(row: EvaluatedRow): boolean {
  const {
    measuredEirpMw = null,
    measuredErpMw = null,
    fieldDbuvM = null,
    fieldDistanceM = null,
  } = row.inputs;
  const radiatedMw = radiatedEirpMw({ measuredEirpMw, measuredErpMw, fieldDbuvM, fieldDistanceM });
  if (radiatedMw === null) return false;
  return radiatedMw * fromDb(row.inputs.toleranceDb ?? 0) * (1 + 1e-9) >= (burstEirpMwOf(row) ?? Infinity);
}

/** The gain of several chains together, over their total power (FCC KDB 662911). Null for one chain. */
export function directionalGainDbi(row: EvaluatedRow): number | null {
  const [eirpMw, powerMw] = [burstEirpMwOf(row), tuneUpMwOf(row)];
  if (row.inputs.chains === undefined || !eirpMw || !powerMw || isEirpRadiated(row)) return null;
  return toDb(eirpMw / powerMw) + (row.inputs.lossDb ?? 0);
}
