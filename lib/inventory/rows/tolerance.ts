import { round } from "es-toolkit";
import { fromDb, toDb } from "../../exposure/units.js";
import { quoted } from "../../sheets/quote.js";
import { LARGEST_USUAL_TOLERANCE_DB, readFigure, readTuneUpTolerance } from "../cells/figure.js";
import { ABSENT, combined, isTuneUp, type ColumnReaders, type Read } from "../cells/row-cells.js";
import type { Column } from "../columns/columns.js";
import { choice, holdingQuestion, type Finding } from "../findings.js";
import { tuneUpPowerColumns } from "./powers.js";

/** The tolerance that is still to be added, in dB. Labs put it and the tune-up power under each other's headings. */
export function toleranceReader(columns: ColumnReaders): Read<number> {
  const read = unlessIncluded(
    columns.figure("tolerance", columns.of("tolerance"), (column) => spreadReader(columns, column)),
    columns,
  );
  const tuneUps = columns
    .of("power")
    .filter(isTuneUp)
    .map((column) => tuneUpReader(columns, column));
  return combined([read, ...tuneUps], Math.max);
}

/** Makers declare no more than this, so a figure beyond it and just above the row's power may be a power too. */
const USUAL_TOLERANCE_DB = 3;

/** Under "Tune-up tolerance (dBm)", some labs write the highest power. */
function spreadReader(columns: ColumnReaders, column: Column): Read<number> {
  const read = columns.numbers(column, "tolerance", readFigure);
  const [power] = columns.of("power");
  if (column.heading.unit !== "dBm" || column.isAnswered || power === undefined) return read;
  const peekPower = columns.peek(power, "power");
  const question = toleranceOrPower(column, "tolerance");
  return (row) => {
    const figure = read(row);
    const powerMw = figure !== null && figure > USUAL_TOLERANCE_DB ? peekPower(row) : null;
    if (powerMw !== null && figure !== null && Math.abs(figure - toDb(powerMw)) <= USUAL_TOLERANCE_DB)
      row.report(column, question);
    return figure;
  };
}

function toleranceOrPower({ text }: Column, readAs: "tolerance" | "power"): Finding {
  const asPower = choice("It is the maximum tune-up power, in dBm", {
    columns: { [text]: "Upper tune-up limit (dBm)" },
  });
  const asTolerance = choice("It is a tolerance to add to the power, in dB", {
    columns: { [text]: "Tune-up tolerance (dB)" },
  });
  return holdingQuestion(
    "tune-up-reading",
    `This tune-up figure was read as a ${readAs}, but it may be a ${readAs === "power" ? "tolerance" : "power"}. Rename the column "Tune-up power (dBm)" or "Tune-up tolerance (dB)".`,
    readAs === "power" ? [asPower, asTolerance] : [asTolerance, asPower],
  );
}

/** Labs print a tolerance beside the tune-up maximum that it leads to. Adding it again is safe, but not their figure. */
function unlessIncluded(read: Read<number>, columns: ColumnReaders): Read<number> {
  const tolerance = columns.of("tolerance").find(({ heading }) => !heading.isOwn);
  const maximum = columns
    .of("power", "total_power", "eirp", "erp")
    .find(({ heading }) => includesTolerance(heading.wording));
  if (tolerance === undefined || maximum === undefined) return read;
  const question = {
    code: "tolerance-twice",
    subject: `tolerance in ${maximum.text}`,
    message: `The tolerance was added to ${quoted(maximum.text)}, which may already include it. If it does, say so, or clear the tolerance in the rows that give that power.`,
    readings: {
      added: "Add the tolerance to that power",
      included: "That power already includes the tolerance",
    },
  } as const;
  const isAnswered = columns.answers.peek("readings", question.subject) !== undefined;
  const peekMaximum = columns.peek(maximum, "power");
  const peekTarget = targetPeeker(
    columns,
    columns.all.filter(({ quantity }) => quantity === maximum.quantity),
  );
  return (row) => {
    const toleranceDb = read(row);
    if (!toleranceDb || !/\d/.test(row.text(maximum))) return toleranceDb;
    const [targetMw, maximumMw] = [peekTarget(row), peekMaximum(row)];
    const includedDb = targetMw && maximumMw ? Math.max(0, toDb(maximumMw / targetMw)) : Infinity;
    // To hundredths, as a tolerance enters the row's fingerprint.
    const restDb = round(toleranceDb - includedDb, 2);
    const isShown = !isAnswered && restDb === 0;
    if (!isShown && columns.ask(row, tolerance, question).reading === "added") return toleranceDb;
    return Math.max(0, restDb);
  };
}

function targetPeeker(columns: ColumnReaders, among: readonly Column[]): Read<number> {
  const targets = among.filter(({ heading }) => isTarget(heading.wording));
  return combined(
    targets.map((target) => columns.peek(target, "power")),
    Math.max,
  );
}

/** Its reader gives the row's target, if the only other powers are measured ones, to which no tolerance applies. */
export function soleTargetReader(columns: ColumnReaders): Read<number> {
  const powers = [...columns.of("power", "total_power"), ...tuneUpPowerColumns(columns)];
  const arePlain = powers.every(
    ({ quantity, isOfPart, heading: { wording, chain, perMhz, isTimeAveraged, isAfterLoss } }) =>
      quantity === "power" &&
      (chain ?? perMhz) === null &&
      !(isOfPart || isTimeAveraged || isAfterLoss || includesTolerance(wording)) &&
      (isTarget(wording) || wording.includes("measured")),
  );
  return arePlain ? targetPeeker(columns, powers) : ABSENT;
}

/** The power that a tolerance is stated around. It may reach further than the maximum that the sheet gives. */
export function isTarget(wording: string): boolean {
  return /\b(target|nominal|rated)\b/.test(wording) && !includesTolerance(wording);
}

function includesTolerance(wording: string): boolean {
  return (
    /\b(tune|tolerance)\b/.test(wording) &&
    /\b(max|maximum|limit|upper|incl?|includ\w+|with|plus)\b/.test(wording)
  );
}

/** Under "Tune-up", ±2 is a tolerance and 24 a power. Beside another power, a 2 may be either. */
function tuneUpReader(columns: ColumnReaders, column: Column): Read<number> {
  const readSigned = columns.numbers(column, "tolerance", readTuneUpTolerance);
  const peekDb = columns.peek(column, "tolerance");
  const powers = columns.of("power", "total_power", "eirp", "erp").filter((other) => !isTuneUp(other));
  const peeks = powers.map((other) => columns.peek(other, "power"));
  const peekPower = combined(peeks, Math.max);
  const hasUnit = /dbm/i.test(column.heading.text);
  const question = toleranceOrPower(column, hasUnit ? "power" : "tolerance");
  return (row) => {
    const signed = readSigned(row);
    const figure = signed === null && /^\+?[\d.,]+$/.test(row.text(column)) ? peekDb(row) : null;
    if (figure === null || figure === 0 || figure > LARGEST_USUAL_TOLERANCE_DB) return signed;
    const otherMw = peekPower(row);
    // No radio is tuned to less than it sends.
    if (otherMw === null || (hasUnit && otherMw <= fromDb(figure + LARGEST_USUAL_TOLERANCE_DB))) return null;
    row.report(column, question);
    return hasUnit ? null : figure;
  };
}
