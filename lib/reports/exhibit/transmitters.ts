import type { EvaluatedRow } from "../../evaluation/record.js";
import { formatPower, formatRatio, NO_FIGURE } from "../figures.js";
import { figureColumn, textColumn, type Section, type Table, type TableColumn } from "./document.js";
import {
  distinct,
  formatDensityIn,
  formatInput,
  formatInputPower,
  groupBy,
  lineNamer,
  type DensityUnit,
  type LineNamer,
} from "./notation.js";

function columns(unit: DensityUnit): TableColumn[] {
  return [
    figureColumn("Line", 23),
    textColumn("Mode and antenna description", 76),
    textColumn("Antenna type", 44),
    textColumn("Part number", 62),
    figureColumn("Frequency", 46, "MHz"),
    figureColumn("Conducted power P", 45, "mW"),
    figureColumn("Gain G", 31, "dBi"),
    figureColumn("EIRP", 36, "mW"),
    figureColumn("R", 24, "cm"),
    figureColumn("Density S", 43, unit.name),
    figureColumn("Limit", 43, unit.name),
    figureColumn("Ratio", 35),
  ];
}

export function formatRowRatio({ ratio }: EvaluatedRow): string {
  return ratio === null ? "not judged" : formatRatio(ratio);
}

/** Where the formula does not hold, its result beside the limit would only mislead. */
export function judgedDensity({ ratio, densityMwCm2 }: EvaluatedRow): number | null {
  return ratio === null ? null : densityMwCm2;
}

function cells(row: EvaluatedRow, unit: DensityUnit): string[] {
  return [
    distinct([row.mode, row.antenna]).join(", ") || NO_FIGURE,
    row.antennaType ?? NO_FIGURE,
    row.antennaPart ?? NO_FIGURE,
    row.inputs.frequencies,
    formatInputPower(row.inputs.powerMw),
    formatInput(row.inputs.gainDbi),
    formatPower(row.eirpMw),
    formatInput(row.distanceCm),
    formatDensityIn(unit, judgedDensity(row)),
    formatDensityIn(unit, row.limitMwCm2),
    formatRowRatio(row),
  ];
}

/** Every input that has no column, so that the row can be recomputed from the page. */
function otherInputs({ inputs }: EvaluatedRow): string[] {
  const given = (value: number | undefined, say: (figure: string) => string): string | undefined =>
    value === undefined ? undefined : say(formatInput(value));
  return distinct([
    given(inputs.measuredEirpMw, (mw) => `measured EIRP ${mw} mW`),
    given(inputs.measuredErpMw, (mw) => `measured ERP ${mw} mW`),
    given(
      inputs.fieldDbuvM,
      (field) => `field strength ${field} dBµV/m at ${formatInput(inputs.fieldDistanceM)} m`,
    ),
    given(inputs.toleranceDb, (db) => `tune-up tolerance ${db} dB`),
    given(inputs.lossDb, (db) => `cable loss ${db} dB`),
    given(inputs.dutyPercent, (percent) => `duty cycle ${percent}%`),
    given(
      inputs.chains,
      (chains) => `${chains} ${inputs.correlated === false ? "uncorrelated" : "correlated"} chains`,
    ),
    given(inputs.reflectionFactor, (factor) => `reflection factor ${factor}`),
    given(
      inputs.evaluatedRatio,
      (ratio) => `evaluated ratio ${ratio}, from ${inputs.evaluatedRef ?? "a report that is not named"}`,
    ),
  ]);
}

function restrictions({ inputs: { neverWith, scenarios } }: EvaluatedRow): string[] {
  return distinct([
    neverWith && `never on with ${neverWith.join(", ")}`,
    scenarios &&
      `on only in ${scenarios.length === 1 ? "the scenario" : "the scenarios"} ${scenarios.join(", ")}`,
  ]);
}

function caption(transmitter: string, rows: readonly EvaluatedRow[]): string {
  const fccIds = distinct(rows.map(({ fccId }) => fccId)).map((id) => `FCC ID ${id}`);
  const icIds = distinct(rows.map(({ icId }) => icId)).map((id) => `IC ${id}`);
  const ruleParts = distinct(rows.map(({ rulePart }) => rulePart)).map((part) => `Rule part ${part}`);
  return [transmitter, ...fccIds, ...icIds, ...ruleParts].join("  ·  ");
}

/** Inputs that all rows share head the table. The rest are noted below it, once for the rows that share them. */
function transmitterTable(
  name: string,
  rows: readonly EvaluatedRow[],
  nameLine: LineNamer,
  unit: DensityUnit,
): Table {
  const [first = [], ...others] = rows.map(otherInputs);
  const shared = first.filter((input) => others.every((inputs) => inputs.includes(input)));
  const noteOn = (row: EvaluatedRow): string =>
    [...otherInputs(row).filter((input) => !shared.includes(input)), ...restrictions(row)].join("; ");
  const notes = [...groupBy(rows, noteOn)]
    .filter(([note]) => note !== "")
    .map(
      ([note, group]) =>
        `* ${group.length === 1 ? "Line" : "Lines"} ${group.map(nameLine).join(", ")}: ${note}.`,
    );
  return {
    kind: "table",
    caption: caption(name, rows),
    subcaption: shared.length === 0 ? undefined : `With ${shared.join("; ")}`,
    columns: columns(unit),
    rows: rows.map((row) => [(noteOn(row) === "" ? "" : "*") + nameLine(row), ...cells(row, unit)]),
    notes,
  };
}

export function transmittersSection(rows: readonly EvaluatedRow[], unit: DensityUnit): Section {
  const nameLine = lineNamer(rows);
  const transmitters = [...groupBy(rows, ({ transmitter }) => transmitter)];
  return {
    title: "Transmitters",
    lead:
      "Each line is one way in which a transmitter can radiate, and it uses one at a time. Unless its table " +
      "or a note (*) says otherwise, a line has one chain, a duty cycle of 100%, and no tolerance, cable loss or reflection.",
    blocks: transmitters.map(([name, own]) => transmitterTable(name, own, nameLine, unit)),
  };
}
