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
} from "./notation.js";

type NameLine = (row: EvaluatedRow) => string;

function columns(unit: DensityUnit): TableColumn[] {
  return [
    textColumn("Line", 27),
    textColumn("Mode and antenna description", 82),
    textColumn("Antenna type", 42),
    textColumn("Part number", 54),
    figureColumn("Frequency (MHz)", 48),
    figureColumn("Conducted power P (mW)", 45),
    figureColumn("Gain G (dBi)", 30),
    figureColumn("EIRP (mW)", 40),
    figureColumn("R (cm)", 26),
    figureColumn(`Density S (${unit.name})`, 43),
    figureColumn(`Limit (${unit.name})`, 43),
    figureColumn("Ratio", 37),
  ];
}

export function formatRowRatio({ ratio }: EvaluatedRow): string {
  return ratio === null ? "not judged" : formatRatio(ratio);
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
    formatDensityIn(unit, row.densityMwCm2),
    formatDensityIn(unit, row.limitMwCm2),
    formatRowRatio(row),
  ];
}

/** Every input that has no column, so that the row can be recomputed from the page. */
function otherInputs({ inputs, rulePart }: EvaluatedRow): string[] {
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
    rulePart && `rule part ${rulePart}`,
    inputs.neverWith && `never on with ${inputs.neverWith.join(", ")}`,
    inputs.scenarios && `on only in ${inputs.scenarios.join(", ")}`,
  ]);
}

/** What all rows share is said once; the rest, once for each set of rows that share it. */
function notes(rows: readonly EvaluatedRow[], nameLine: NameLine): string[] {
  const [first = [], ...others] = rows.map(otherInputs);
  const shared =
    others.length === 0 ? [] : first.filter((input) => others.every((inputs) => inputs.includes(input)));
  const ownInputs = (row: EvaluatedRow): string =>
    otherInputs(row)
      .filter((input) => !shared.includes(input))
      .join("; ");
  const own = [...groupBy(rows, ownInputs)]
    .filter(([inputs]) => inputs !== "")
    .map(
      ([inputs, group]) =>
        `${group.length === 1 ? "Line" : "Lines"} ${group.map(nameLine).join(", ")}: ${inputs}.`,
    );
  return shared.length === 0 ? own : [`All lines: ${shared.join("; ")}.`, ...own];
}

function caption(transmitter: string, rows: readonly EvaluatedRow[]): string {
  const fccIds = distinct(rows.map(({ fccId }) => fccId)).map((id) => `FCC ID ${id}`);
  const icIds = distinct(rows.map(({ icId }) => icId)).map((id) => `IC ${id}`);
  return [transmitter, ...fccIds, ...icIds].join("  ·  ");
}

export function transmittersSection(rows: readonly EvaluatedRow[], unit: DensityUnit): Section {
  const nameLine = lineNamer(rows);
  const tables = [...groupBy(rows, ({ transmitter }) => transmitter)].map(([transmitter, own]): Table => ({
    kind: "table",
    caption: caption(transmitter, own),
    columns: columns(unit),
    rows: own.map((row) => [nameLine(row), ...cells(row, unit)]),
    notes: notes(own, nameLine),
  }));
  return {
    title: "Transmitters",
    lead:
      "Each line is one way in which a transmitter can radiate, and it uses one at a time. Unless a note under its " +
      "table says otherwise, a line has one chain, a duty cycle of 100%, and no tolerance, cable loss or reflection.",
    blocks: tables,
  };
}
