// A total is not a row. But if the rows do not add up to it, it may include a radio that has no row.
import { sumBy } from "es-toolkit";
import { groupBy } from "../../common/collections.js";
import { fromDb } from "../../exposure/units.js";
import { excerpt, listed, quoted } from "../../sheets/quote.js";
import { subjectFor } from "../answers/subjects.js";
import type { Column } from "../columns/columns.js";
import type { Row } from "../row.js";
import { isFigureQuantity } from "../vocabulary/measures.js";
import { POWERS } from "../vocabulary/spellings.js";
import { isBlank, textOf } from "../vocabulary/text.js";
import { isDecibels, TO_MW_CM2 } from "../vocabulary/units.js";
import { kindOfResult, readPrinted, type Printed } from "./printed-result.js";
import { usualLimitsMwCm2 } from "./usual-limits.js";

/** Of figures that a sheet prints to two or three digits. */
const SLACK = 1.03;
const ADDS_RADIOS = /\+ ?[\d.]*\p{L}|simultaneous/iu;

export const AS_TOTAL = "total";

/** The cells of a total that the rows since the last total do not account for, including its words. */
export function unaccountedIn(
  cells: readonly string[],
  columns: readonly Column[],
  rows: readonly Row[],
): string[] {
  return cells.filter((cell, index) => !(columns[index] && accountsFor(cell, columns[index], rows)));
}

/**
 * Says so if a total of ratios, densities or SARs is more than the rows' own add up to, or adds up alternatives in a
 * way that could hide a failure.
 *
 * @param added the rows that are chains of a sum, and so are no alternatives
 */
export function describeExcess(
  cells: readonly string[],
  columns: readonly Column[],
  rows: readonly Row[],
  added: ReadonlySet<Row>,
): string | undefined {
  const apart = rows.filter((row) => !added.has(row));
  const advice = adviceOnAlternatives(apart);
  for (const column of columns.filter(holdsExposure)) {
    const cell = cells[column.index] ?? "";
    const total = figureIn(cell, column);
    if (total === null || total.value === 1) continue;
    const figureOf = (row: Row): number => figureIn(row.cells[column.index] ?? "", column)?.value ?? 0;
    const least = total.value - total.rounding;
    const found = `The total under ${quoted(column.text)} is ${excerpt(cell)}`;
    const ofAll = sumBy(rows, figureOf);
    if (ofAll > 0 && least > SLACK * ofAll)
      return `${found}, but the rows above it add up to ${Number(ofAll.toPrecision(4))}. If a radio is missing, give it a row. Otherwise correct the total.`;
    const worstOf = (ofRadio: Row[]): number =>
      ofRadio.reduce((most, row) => Math.max(most, figureOf(row)), 0);
    const worst = ofAll - sumBy(apart, figureOf) + sumBy(radiosOf(apart), worstOf);
    if (advice === null || ofAll === worst || least <= worst) continue;
    if (isOverLimit(total.value, column, rows)) return `${found}, which is above the limit. ${advice}`;
    // A SAR may yet be scaled up, and the fields of chains may add up to more than their ratios do.
    if (least > SLACK * worst && (column.quantity === "sar" || mayBeChains(apart)))
      return `${found}. ${advice}`;
  }
  return undefined;
}

/** Whether a radio has rows for several antennas in one mode and channel. */
function mayBeChains(rows: readonly Row[]): boolean {
  const uses = groupBy(rows, (row) =>
    JSON.stringify([row.transmitter ?? row.line, row.mode, row.frequencies]),
  );
  return [...uses.values()].some((ofUse) => ofUse.some(({ antenna }) => antenna !== ofUse[0]?.antenna));
}

/** For a total that is more than the rows give. Null if each transmitter has one line. */
export function adviceOnAlternatives(rows: readonly Row[]): string | null {
  const names = radiosOf(rows).flatMap(([first, ...others]) =>
    first?.transmitter && others.some(({ line }) => line !== first.line) ? quoted(first.transmitter) : [],
  );
  if (names.length === 0) return null;
  return `It may add up several rows of ${listed(names)}, but a transmitter's modes are alternatives, and only the worst counts. If they are on together, give each its own transmitter name, or name their antennas Chain 0, Chain 1 and so on if they are MIMO chains.`;
}

function radiosOf(rows: readonly Row[]): Row[][] {
  return [...groupBy(rows, (row) => row.transmitter ?? row).values()];
}

/** A ratio, a density or a SAR, also under a heading as vague as "MPE" or "Result". */
function holdsExposure(column: Column): boolean {
  if (column.quantity === "sar") return true;
  const kind = kindOfResult(column);
  return kind === "other" ? /^(mpe|results?| )+$/.test(column.heading.wording) : kind !== "margin";
}

/** The subject under which an answer says that a line is a total. Null unless it reads like one, as "WLAN + LTE" does. */
export function totalSubject(cells: readonly string[]): string | null {
  return cells.some((cell) => ADDS_RADIOS.test(cell)) ? subjectFor(`line ${textOf(cells)}`) : null;
}

/** Under a heading with no unit, 63% is 0.63. */
function figureIn(cell: string, { heading: { unit } }: Column): Printed | null {
  const printed = isBlank(cell) ? null : readPrinted(cell, unit);
  if (printed?.unit !== "%" || unit !== null) return printed;
  return { ...printed, unit, value: printed.value / 100, rounding: printed.rounding / 100 };
}

function accountsFor(cell: string, column: Column, rows: readonly Row[]): boolean {
  const { quantity, heading, index } = column;
  const total = figureIn(cell, column);
  if (total === null) return isBlank(cell);
  const isPower = quantity !== null && POWERS.includes(quantity);
  const linear = (figure: number): number => (isPower && isDecibels(heading.unit) ? fromDb(figure) : figure);
  // A spreadsheet adds figures as they are written, even if they are in decibels. Powers add with their chains and tolerance.
  let [written, most] = [0, 0];
  for (const row of rows) {
    const figure = figureIn(row.cells[index] ?? "", column)?.value;
    if (figure === undefined) continue;
    written += figure;
    most += linear(figure) * (isPower ? row.chains * row.count * fromDb(row.toleranceDb) : 1);
  }
  const isWrittenSum = Math.abs(total.value - written) <= total.rounding + (SLACK - 1) * Math.abs(written);
  if (isWrittenSum && isDecibels(heading.unit)) return true;
  // A sheet that adds up the powers of one transmitter's rows takes them as on together.
  const names = rows.flatMap(({ transmitter }) => transmitter ?? []);
  if (isPower && new Set(names).size < names.length) return false;
  const isWithinRows = isWrittenSum || linear(total.value - total.rounding) <= SLACK * most;
  if (heading.meaning === "result" || quantity === "density")
    return (isWithinRows || total.value === 1) && !isOverLimit(total.value, column, rows);
  return isFigureQuantity(quantity) && !isPower ? isWrittenSum : isWithinRows;
}

/** A sheet whose own sum fails may add up rows that are read as alternatives. */
function isOverLimit(total: number, column: Column, rows: readonly Row[]): boolean {
  const { unit, wording } = column.heading;
  if (unit === "%") return total > 100;
  if (kindOfResult(column) === "ratio" || (unit === null && !wording.includes("limit"))) return total > 1;
  const limits = rows.map((row) => usualLimitsMwCm2(row, "general")[0] ?? 1);
  const mwCm2 = (unit && TO_MW_CM2[unit]?.(total)) ?? 0;
  return !wording.includes("limit") && mwCm2 > limits.reduce((a, b) => Math.min(a, b), 1);
}
