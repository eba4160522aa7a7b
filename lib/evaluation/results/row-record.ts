import { burstConductedMw } from "../../exposure/conducted.js";
import { distinct } from "../../common/collections.js";
import { onceEach } from "../../common/once-each.js";
import type { FrequencyRange } from "../../exposure/emission.js";
import { EIRP_PER_ERP } from "../../exposure/units.js";
import { uplinksOf, type Grant, type Row, type Sar } from "../../inventory/row.js";
import { waysOutsideGrant } from "../../inventory/rows/grant.js";
import { tidyNumber } from "../../sheets/tidy-number.js";
import { antennaName } from "../antennas.js";
import type { EvaluatedRow, RowInputs } from "../record.js";
import type { RowFigures } from "../judging/row-figures.js";

export function transmitterName(row: Row): string {
  return row.transmitter ?? `(line ${row.line})`;
}

/** Such as "Modem (n260, 39000 MHz, head)". It names no line, so an answer about it survives edits to the sheet. */
export function describeUse(row: Row): string {
  const { transmitter, mode, band, frequencies, bodyPart } = row;
  const facts = new Set([
    mode,
    band && describeBand(row),
    `${describeFrequencies(frequencies).text} MHz`,
    antennaName(row),
    bodyPart,
  ]);
  return `${transmitter ?? "the row"} (${[...facts].filter(Boolean).join(", ")})`;
}

/** Such as "LTE B2 + n77", or "2402-2480 MHz" for a row that names no band. */
export function describeBand(row: Row): string {
  return uplinksOf(row)
    .map(({ band, frequencies }) => band?.name ?? `${describeFrequencies(frequencies).text} MHz`)
    .join(" + ");
}

/** The fields that depend on other rows are null, until `fillInHeadroom` sets them. */
export function rowRecord(figures: RowFigures, check: EvaluatedRow["check"]): EvaluatedRow {
  const { row, eirpMw, result } = figures;
  const sar = result?.sar ?? row.sar;
  const record: EvaluatedRow = {
    line: row.line,
    sheet: row.sheet ?? undefined,
    transmitter: transmitterName(row),
    fccId: row.fccId ?? undefined,
    icId: row.icId ?? undefined,
    mode: row.mode ?? undefined,
    antenna: row.antenna ?? undefined,
    antennaType: row.antennaType ?? undefined,
    antennaPart: row.antennaPart ?? undefined,
    rulePart: row.rulePart ?? undefined,
    inputs: inputsOf(row, sar),
    frequencyMhz: figures.frequencyMhz,
    distanceCm: row.distanceCm,
    eirpMw,
    erpMw: eirpMw === null ? null : eirpMw / EIRP_PER_ERP,
    densityMwCm2: figures.densityMwCm2,
    limitMwCm2: figures.limitMwCm2,
    ratio: result ? result.ratio : null,
    check,
    worstRatio: null,
    headroomDb: null,
    maxGainDbi: null,
  };
  // Few rows have these, and an absent field costs less to write out than an undefined one.
  const burstMw = burstConductedMw(row);
  if (burstMw !== null && burstMw !== row.powerMw) record.burstMw = burstMw;
  if (result?.stimulation) record.stimulationRatio = result.stimulation;
  if (row.chainRows.length > 0) nameChains(record, row.chainRows);
  if (row.eachChain?.some(({ relativePower }) => Math.abs(relativePower - 1) > 1e-9))
    record.chainPowersMw = row.eachChain.map(({ relativePower }) => relativePower * (row.powerMw ?? 0));
  if (sar?.tests)
    record.sarTests = sar.tests.map(({ wKg, powerMw }) => ({ wKg, powerMw: powerMw ?? undefined }));
  if (row.band !== null) record.band = row.band.name;
  if (row.station !== null) record.station = row.station;
  if (row.bodyPart !== null) record.bodyPart = row.bodyPart;
  if (row.module !== null) record.module = row.module;
  if (row.slot !== null) record.slot = row.slot;
  if (row.grant !== null) record.grant = grantRecord(row, row.grant);
  return record;
}

function nameChains(record: EvaluatedRow, chains: readonly Row[]): void {
  record.chainLines = chains.map(({ line }) => line);
  for (const label of ["antenna", "antennaType", "antennaPart"] as const)
    record[label] = distinct(chains.map((chain) => chain[label] ?? undefined)).join(" + ") || undefined;
}

function grantRecord(row: Row, grant: Grant): EvaluatedRow["grant"] {
  const { powerMw, gainDbi, antennaType, distanceCm } = grant;
  const outside = waysOutsideGrant(row, grant);
  return {
    powerMw: powerMw ?? undefined,
    gainDbi: gainDbi ?? undefined,
    antennaType: antennaType ?? undefined,
    distanceCm: distanceCm ?? undefined,
    outside: outside.length > 0 ? outside : undefined,
  };
}

function inputsOf(row: Row, sar: Sar | null): RowInputs {
  const { text, ranges } = describeFrequencies(row.frequencies);
  const inputs: RowInputs = { frequencies: text };
  if (ranges) inputs.ranges = ranges;
  if (row.powerMw !== null) inputs.powerMw = row.powerMw;
  if (row.gainDbi !== null) addGain(inputs, row, row.gainDbi);
  if (row.measuredEirpMw !== null) inputs.measuredEirpMw = row.measuredEirpMw;
  if (row.measuredErpMw !== null) inputs.measuredErpMw = row.measuredErpMw;
  if (row.fieldDbuvM !== null) inputs.fieldDbuvM = row.fieldDbuvM;
  if (row.fieldDistanceM !== null) inputs.fieldDistanceM = row.fieldDistanceM;
  if (row.evaluatedRatio !== null) inputs.evaluatedRatio = row.evaluatedRatio;
  if (row.evaluatedRef !== null) inputs.evaluatedRef = row.evaluatedRef;
  if (sar !== null || row.userField !== null) addMeasurements(inputs, row, sar);
  if (row.toleranceDb !== 0) inputs.toleranceDb = row.toleranceDb;
  if (row.lossDb !== 0) inputs.lossDb = row.lossDb;
  if (row.includedLossDb !== 0) inputs.includedLossDb = row.includedLossDb;
  if (row.dutyPercent !== 100) inputs.dutyPercent = row.dutyPercent;
  if (row.chains !== 1) Object.assign(inputs, { chains: row.chains, correlated: row.correlated });
  if (row.count !== 1) inputs.count = row.count;
  if (row.reflectionFactor !== 1) inputs.reflectionFactor = row.reflectionFactor;
  if (row.neverWith.length > 0) inputs.neverWith = [...row.neverWith];
  if (row.scenarios.length > 0) inputs.scenarios = [...row.scenarios];
  return inputs;
}

function addGain(inputs: RowInputs, row: Row, gainDbi: number): void {
  const { eachChain, gainSource } = row;
  inputs.gainDbi = gainDbi;
  if (row.isGainDirectional) inputs.isGainDirectional = true;
  if (eachChain)
    inputs.chainGainsDbi = eachChain.map(({ relativeGainDb }) => tidyNumber(gainDbi + relativeGainDb));
  if (gainSource !== null && gainSource !== "typed") inputs.gainFrom = gainSource;
}

function addMeasurements(inputs: RowInputs, { userField }: Row, sar: Sar | null): void {
  inputs.sarWKg = sar?.wKg;
  inputs.sarMassG = sar?.massG;
  inputs.sarPowerMw = sar?.powerMw ?? undefined;
  inputs.sarDutyPercent = sar?.dutyPercent === 100 ? undefined : sar?.dutyPercent;
  inputs.userHAM = userField?.hAM ?? undefined;
  inputs.userEVM = userField?.eVM ?? undefined;
}

interface Frequencies {
  readonly text: string;
  /** Absent for a single frequency. */
  readonly ranges: RowInputs["ranges"];
}

/** Rows with the same frequency cell share one list, so each is put into words once. */
export const describeFrequencies = onceEach((frequencies: readonly FrequencyRange[]): Frequencies => {
  const ranges = frequencies.map(({ fromMhz, toMhz }) => ({ fromMhz, toMhz }));
  const isSingle = ranges.length === 1 && ranges.every(({ fromMhz, toMhz }) => fromMhz === toMhz);
  return { text: ranges.map(describeRange).join("; "), ranges: isSingle ? undefined : ranges };
});

function describeRange({ fromMhz, toMhz }: FrequencyRange): string {
  return fromMhz === toMhz ? String(fromMhz) : `${fromMhz}-${toMhz}`;
}
