// A row's inputs in words: as they are stated, and as they change.
import { compact, lowerCase } from "es-toolkit";
import type { InputChange, InputValue } from "../../evaluation/compare/compare.js";
import type { EvaluatedRow, RowInputs } from "../../evaluation/record.js";
import { describePower, formatDbm, formatInput } from "./units.js";

/** What people call an input, its unit, and what stands for it when it is absent. */
const INPUTS: Readonly<
  Record<string, readonly [name: string, unit?: string, absent?: InputValue] | undefined>
> = {
  frequencies: ["frequency", " MHz"],
  powerMw: ["power"],
  gainDbi: ["gain", " dBi"],
  chainGainsDbi: ["chains' gains", " dBi"],
  measuredEirpMw: ["measured EIRP"],
  measuredErpMw: ["measured ERP"],
  fieldDbuvM: ["field strength", " dBµV/m"],
  fieldDistanceM: ["field measured at", " m"],
  evaluatedRatio: ["measured ratio"],
  evaluatedRef: ["report"],
  sarWKg: ["SAR", " W/kg"],
  sarMassG: ["SAR averaged over", " g"],
  sarPowerMw: ["SAR measured at"],
  sarDutyPercent: ["SAR measured at a duty of", "%", 100],
  userHAM: ["H field", " A/m"],
  userEVM: ["E field", " V/m"],
  toleranceDb: ["tolerance", " dB", 0],
  lossDb: ["loss", " dB", 0],
  includedLossDb: ["the power is that after a cable loss of", " dB"],
  dutyPercent: ["duty", "%", 100],
  chains: ["chains", "", 1],
  count: ["count", "", 1],
  reflectionFactor: ["reflection factor", "", 1],
  scenarios: ["scenarios", "", "all"],
  distanceCm: ["distance", " cm"],
  centreCm: ["position", " cm"],
  azimuthDeg: ["azimuth", "°", "any"],
  tiltDeg: ["tilt", "°"],
  lengthCm: ["length", " cm"],
  widthCm: ["width", " cm"],
  depthCm: ["depth", " cm"],
  patternSha256: ["pattern's figures"],
  hBeamwidthDeg: ["horizontal beamwidth", "°"],
  vBeamwidthDeg: ["vertical beamwidth", "°"],
  electricalTiltDeg: ["electrical tilt", "°", 0],
  maySteer: ["may steer its beam", "", false],
  dishDiameterCm: ["dish diameter", " cm"],
  isFeedGuarded: ["feed guarded"],
  fccId: ["FCC ID"],
  icId: ["IC ID"],
  grantedPowerMw: ["granted power"],
  grantedGainDbi: ["granted gain", " dBi"],
  grantedDistanceCm: ["granted distance", " cm"],
};

export function nameOfInput(input: string): string {
  return INPUTS[input]?.[0] ?? lowerCase(input);
}

export function describeInputValue(
  input: string,
  value: InputValue | undefined = INPUTS[input]?.[2],
): string {
  if (value === undefined) return "none";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "number" && input.endsWith("Mw")) return describePower(value);
  const values = [value].flat().map((each) => (typeof each === "number" ? formatInput(each) : each));
  return values.join(", ") + (value === "any" ? "" : (INPUTS[input]?.[1] ?? ""));
}

/** Such as "gain 2 dBi → 4 dBi". */
export function describeInputChange({ input, from, to }: InputChange): string {
  return `${nameOfInput(input)} ${describeInputValue(input, from ?? undefined)} → ${describeInputValue(input, to ?? undefined)}`;
}

/** All that the result rests on, whether it was subtracted or the power includes it. */
export function cableLossDbOf({ lossDb = 0, includedLossDb = 0 }: RowInputs): number {
  return lossDb + includedLossDb;
}

function describeSarTest({ wKg, powerMw }: NonNullable<EvaluatedRow["sarTests"]>[number]): string {
  return `SAR ${formatInput(wKg)} W/kg${powerMw === undefined ? "" : ` at ${describePower(powerMw)}`}`;
}

/** Each input that the row states, in a few words, such as "duty 50%". */
export function describeInputs(row: EvaluatedRow): string[] {
  const { inputs, sarTests, chainLines, chainPowersMw, bodyPart, station } = row;
  const { powerMw, fieldDbuvM, fieldDistanceM, chains, isGainDirectional, count, scenarios, neverWith } =
    inputs;
  const named = (...names: Exclude<keyof RowInputs, "ranges">[]): string[] =>
    names.flatMap((name) =>
      inputs[name] === undefined ? [] : `${nameOfInput(name)} ${describeInputValue(name, inputs[name])}`,
    );
  return compact([
    powerMw !== undefined && `conducted ${describePower(powerMw)}`,
    ...named(inputs.chainGainsDbi ? "chainGainsDbi" : "gainDbi", "measuredEirpMw", "measuredErpMw"),
    fieldDbuvM !== undefined && `${formatInput(fieldDbuvM)} dBµV/m at ${formatInput(fieldDistanceM)} m`,
    ...(sarTests && inputs.sarWKg ? sarTests.map(describeSarTest) : []),
    ...(sarTests ? named("sarMassG") : named("sarWKg", "sarMassG", "sarPowerMw")),
    sarTests && (chainLines ? "the chains' SARs are scaled, then added" : "SAR as the laboratory scaled it"),
    ...named("sarDutyPercent", "userHAM", "userEVM"),
    ...named("evaluatedRatio", "evaluatedRef", "toleranceDb", "lossDb", "dutyPercent"),
    ...named("includedLossDb"),
    chains && !isGainDirectional && `${chains} ${inputs.correlated ? "" : "un"}correlated chains`,
    isGainDirectional && `the gain is the directional gain of ${chains ?? "all"} chains`,
    chainPowersMw &&
      `the chains' powers are ${chainPowersMw.map(formatDbm).join("/")} dBm before any tolerance`,
    count && `${count} on together`,
    ...named("reflectionFactor"),
    bodyPart &&
      (bodyPart === "implant" ? "implanted" : `near ${bodyPart === "limb" ? "a" : "the"} ${bodyPart}`),
    station && `${station} station`,
    scenarios && `in ${scenarios.join(", ")}`,
    neverWith && `never with ${neverWith.join(", ")}`,
  ]);
}
