import { compact, omit, upperFirst } from "es-toolkit";
import { distinct, groupBy } from "../../../common/collections.js";
import type { EvaluatedRow, RowInputs } from "../../../evaluation/record.js";
import { formatPower } from "../../figures.js";
import { figure, text } from "../../view/columns.js";
import { EIRP_DBM, type RowColumn } from "../../view/tables.js";
import {
  checkOf,
  describeInputs,
  describeRuleValue,
  formatDbm,
  formatInput,
  tuneUpMwOf,
  type ShownCheck,
} from "../../wording/index.js";
import type { DocumentSection, DocumentTable } from "../document.js";
import { checkFields } from "./check-fields.js";
import { moduleIds } from "./cover.js";
import { usedIn } from "./family-sections.js";
import {
  allowedRanges,
  directionalGainDbi,
  formatGains,
  frequencyLines,
  isEirpRadiated,
  sharesPower,
} from "./inputs.js";
import { bandAndMode, tableOf } from "./notation.js";
import type { Exhibited } from "./subject.js";

const IN_COLUMNS: readonly (keyof RowInputs)[] = [
  "powerMw",
  "gainDbi",
  "chainGainsDbi",
  "dutyPercent",
  "lossDb",
];
const IN_CHECK_COLUMNS: Readonly<Record<string, readonly (keyof RowInputs)[]>> = {
  field: ["userHAM", "userEVM"],
  sar: ["sarWKg", "sarPowerMw", "sarMassG"],
};

const SEPARATOR = "  ·  ";

function antennaLines({ antenna, antennaType, antennaPart }: EvaluatedRow): string[] {
  return distinct([distinct([antenna, antennaType]).join(", ") || undefined, antennaPart]);
}

/** From the power to the EIRP, in the order of the formula. */
function inputFields(subject: Exhibited): RowColumn[] {
  return [
    text("Band and mode", (row) => bandAndMode(row).join(", ")),
    text("Antenna", antennaLines),
    figure("Frequency", "MHz", (row) => frequencyLines(subject, row)),
    figure("Tune-up power P", "dBm", (row) => formatDbm(tuneUpMwOf(row))),
    figure("P", "mW", (row) => formatPower(tuneUpMwOf(row))),
    figure("Duty D", "%", ({ inputs }) => formatInput(inputs.dutyPercent ?? 100)),
    figure("Gain G", "dBi", formatGains),
    figure("Directional gain", "dBi", (row) => directionalGainDbi(row)?.toFixed(2) ?? ""),
    figure("Loss C", "dB", ({ inputs }) => formatInput(inputs.lossDb)),
    EIRP_DBM,
    figure("EIRP", "mW", ({ eirpMw }) => formatPower(eirpMw)),
  ];
}

/** Every input that has no column, so that the row can be worked out again from the page. */
function otherInputs(subject: Exhibited, row: EvaluatedRow, check: ShownCheck | null): string[] {
  const inputs = omit(row.inputs, [
    ...IN_COLUMNS,
    ...(IN_CHECK_COLUMNS[check?.kind ?? ""] ?? []),
  ]) as RowInputs;
  const { toleranceDb, ...others } = inputs;
  const hasPower = row.inputs.powerMw !== undefined;
  const isRadiated = isEirpRadiated(row);
  return compact([
    toleranceDb &&
      `${hasPower && !isRadiated ? "P includes a " : ""}tolerance of ${formatInput(toleranceDb)} dB`,
    ...describeInputs({ ...row, inputs: others }),
    hasPower && isRadiated && "the measured figure is the greater, and gives the EIRP",
    sharesPower(subject, row) && "the two uplinks share P, and the worst division gives it all to one",
    allowedRanges(subject, row) && `evaluated over the whole band, ${row.inputs.frequencies} MHz`,
    describeRuleValue(row),
  ]);
}

function caption(subject: Exhibited, transmitter: string, rows: readonly EvaluatedRow[]): string {
  const ruleParts = subject.terms?.ids.includes("fcc")
    ? distinct(rows.map(({ rulePart }) => rulePart)).map((part) => `Rule part ${part}`)
    : [];
  const configurations = distinct(rows.map((row) => usedIn(subject, row))).map((names) => `In ${names}`);
  return [transmitter, ...configurations, ...moduleIds(subject, rows), ...ruleParts].join(SEPARATOR);
}

/** Inputs that all rows share head the table. The rest are noted below it, once for the rows that share them. */
function checkTable(
  subject: Exhibited,
  transmitter: string,
  rows: readonly EvaluatedRow[],
  check: ShownCheck | null,
): DocumentTable[] {
  const inputsOf = new Map(rows.map((row) => [row, otherInputs(subject, row, check)]));
  const [first = [], ...others] = inputsOf.values();
  const shared = first.filter((input) => others.every((inputs) => inputs.includes(input)));
  const noteOn = (row: EvaluatedRow): string =>
    (inputsOf.get(row) ?? []).filter((input) => !shared.includes(input)).join("; ");
  const notes = [...groupBy(rows, noteOn)]
    .filter(([note]) => note !== "")
    .map(([note, group]) => {
      const lines = distinct(group.map(subject.lineOf));
      return `* ${lines.length === 1 ? "Line" : "Lines"} ${lines.join(", ")}: ${note}.`;
    });

  const distances = distinct(rows.map(({ distanceCm }) => formatInput(distanceCm)));
  // Near a dish the far-field formula gives thousands of times the real density.
  const isDish = rows.every(({ placement }) => placement?.dish);
  const columns: RowColumn[] = [
    figure("Line", undefined, (row) => (noteOn(row) === "" ? "" : "*") + subject.lineOf(row)),
    ...inputFields(subject),
    figure("R", "cm", ({ distanceCm }) => (distances.length > 1 ? formatInput(distanceCm) : "")),
    ...(isDish ? [] : checkFields(subject, check)),
  ];
  const conditions = [
    check?.name ?? "No check could judge these lines",
    distances.length > 1 ? "" : `R = ${distances.join()} cm`,
    upperFirst(shared.join("; ")),
    isDish ? "Its densities are under “Regions of a dish”" : "",
  ];
  const subcaption = conditions.filter(Boolean).join(SEPARATOR);
  return tableOf(caption(subject, transmitter, rows), rows, columns, { subcaption, notes });
}

export function transmittersSection(subject: Exhibited): DocumentSection {
  const { evaluation } = subject;
  const checkKey = (row: EvaluatedRow): string => {
    const check = checkOf(evaluation, row);
    return JSON.stringify([
      usedIn(subject, row),
      check?.name,
      check?.citation,
      check?.unit,
      !row.placement?.dish,
    ]);
  };
  const tables = [...groupBy(evaluation.rows, ({ transmitter }) => transmitter)].flatMap(([name, own]) =>
    [...groupBy(own, checkKey).values()].flatMap((rows) =>
      checkTable(subject, name, rows, rows[0] ? checkOf(evaluation, rows[0]) : null),
    ),
  );
  const pairs = evaluation.rows.some(({ pair }) => pair !== undefined)
    ? " The two uplinks of a band pair share a line, and their ratios are added unless they share one power."
    : "";
  return {
    title: "Transmitters",
    lead:
      `Each line is one operating mode of a transmitter, which uses one mode at a time.${pairs} Unless its table ` +
      "or a note (*) says otherwise, a line has one chain, and no tolerance, cable loss or reflection.",
    blocks: tables,
  };
}
