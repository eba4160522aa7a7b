// The cells that a cure changes, and their new text.
import { conductedEirpMw, radiatedEirpMw } from "../../exposure/emission.js";
import { EIRP_PER_ERP, fromDb } from "../../exposure/units.js";
import type { InputColumn, Row } from "../../inventory/row.js";
import { filledInputs, inputCells, type InputCell } from "../../inventory/rows/inputs.js";
import { isReportedSar } from "../../inventory/rows/sar.js";
import { isTarget } from "../../inventory/rows/tolerance.js";
import { readHeading } from "../../inventory/vocabulary/heading.js";
import type { Quantity } from "../../inventory/vocabulary/spellings.js";
import { isBlank } from "../../inventory/vocabulary/text.js";
import { findUnit, isDecibels, TO_CM, TO_MW, type Unit } from "../../inventory/vocabulary/units.js";
import { fixesGain } from "../../placement/placement.js";
import { AXES, type Axis, type Point } from "../../placement/region.js";
import type { Case } from "../judging/case.js";
import type { CellEdit, Cure } from "../record.js";
import type { RowFigures } from "../judging/row-figures.js";

/** A cure before its cells are named. */
export type CureDraft = Omit<Cure, "columns" | "stillNeeds">;

const DISTANCE_HEADING = "distance_cm";
const GAIN_HEADING = "Gain (dBi)";
const RADIATED: readonly Quantity[] = ["eirp", "erp", "field"];
const POWERS: readonly Quantity[] = ["power", "total_power", ...RADIATED];
const GAINS: readonly Quantity[] = ["gain", "directional_gain", ...RADIATED];
const MEASUREMENTS: readonly Quantity[] = ["evaluated_ratio", "sar", "sar_power", "user_h", "user_e"];
const POSITIONS: readonly string[] = ["x", "y", "z"];
const NUMBER = String.raw`[-+−]?\d+(?:[.,]\d+)?`;
/** A figure such as 1,500, whose comma may separate thousands or decimals. */
const THOUSANDS = /^[1-9]\d{0,2},\d{3}$/;
/** One figure, or one for each chain, then perhaps a unit, then perhaps a tolerance. */
const FIGURES = new RegExp(
  String.raw`^\s*(${NUMBER}(?:\s*/\s*${NUMBER})*)(\s*[^\d\s±+-][^\d±+]*?)?(\s*(?:±|\+/-).*)?\s*$`,
);

/** The headings of the cells to change. A row with a conducted and a measured figure takes the higher, so both may fall. */
export function columnsFor(cure: CureDraft, subject: Case): string[] {
  const headings = new Set<string>();
  const quantities = cure.measureAgain ? [...POWERS, ...MEASUREMENTS] : quantitiesFor(cure, subject);
  for (const row of rowsOf(cure, subject)) {
    if (cure.moveCm) for (const { heading } of relocationEdits(row, cure.moveCm)) headings.add(heading);
    else if (cure.distanceCm !== undefined)
      headings.add(distanceColumns(row)[0]?.heading ?? DISTANCE_HEADING);
    else {
      for (const column of row.inputColumns) {
        if (!headings.has(column.heading) && isToCut(column, row, quantities, cure.cutDb))
          headings.add(column.heading);
      }
    }
  }
  return [...headings];
}

/** Null if a cell is a part's or an answer's, is written in a form that is not rewritten, or must be measured. */
export function editsFor(cure: CureDraft, subject: Case): CellEdit[] | null {
  if (cure.measureAgain) return null;
  const { cutDb = 0, distanceCm, moveCm } = cure;
  const quantities = quantitiesFor(cure, subject);
  const editsOf = (row: Row): CellEdit[] | null => {
    if (moveCm) return relocationEdits(row, moveCm);
    return distanceCm === undefined ? cutEdits(row, quantities, cutDb) : distanceEdits(row, distanceCm);
  };
  const edits = new Map<string, CellEdit>();
  for (const row of rowsOf(cure, subject)) {
    const ofRow = editsOf(row);
    if (ofRow === null) return null;
    for (const edit of ofRow) edits.set(JSON.stringify([edit.sheet, edit.line, edit.columnIndex]), edit);
  }
  return [...edits.values()];
}

function rowsOf({ rowIndexes }: CureDraft, { rows }: Case): Row[] {
  return rowIndexes.map((index) => (rows[index] as RowFigures).row);
}

function quantitiesFor({ kind, rowIndexes }: CureDraft, subject: Case): readonly Quantity[] {
  return kind === "cut-antenna" && canCutGain(rowIndexes, subject) ? GAINS : POWERS;
}

/** An antenna is cut by its gain, where each of its rows has its own and is judged by it. */
export function canCutGain(rowIndexes: readonly number[], { rows }: Case): boolean {
  const hasOwnGain = (index: number): boolean => {
    const figures = rows[index];
    if (fixesGain(figures?.row.placement)) return false;
    return (
      figures?.isMeasured === false && (figures.row.powerMw === null || figures.row.gainSource === "typed")
    );
  };
  return rowIndexes.every(hasOwnGain) && rowIndexes.some((index) => rows[index]?.row.powerMw !== null);
}

function isToCut(column: InputColumn, row: Row, quantities: readonly Quantity[], cutDb = 0): boolean {
  const text = row.cells[column.position] ?? "";
  if (isBlank(text)) return false;
  if (quantities === POWERS && row.sar) {
    // The power of the test stays as it was measured, and the lab's scaled SAR falls with the tune-up power.
    if (column.quantity === "sar")
      return row.sar.isScaledInSheet === true && isReportedSar(readHeading(column.knownHeading));
    if (isTestPower(column, row)) return false;
  }
  if (quantities.includes(column.quantity)) return !isLowEnough(column, row, cutDb);
  // Labs put a tune-up power, such as "17 ± 1", under a tolerance in dBm.
  const mayBePower = column.quantity === "tolerance" && column.unit === "dBm" && quantities !== GAINS;
  return mayBePower && /\d\s*[^\d\s.,]+\s*\d/.test(text);
}

function isTestPower(column: InputColumn, row: Row): boolean {
  const mw = column.quantity === "power" ? plainMw(column, row) : Infinity;
  return mw === row.sar?.powerMw && mw < (row.powerMw ?? 0);
}

/** Whether a power is below what its row has after the cut, as a measured one beside a tune-up limit often is. */
function isLowEnough(column: InputColumn, row: Row, cutDb: number): boolean {
  const { quantity, knownHeading } = column;
  // With its tolerance, a target is as high as the tune-up limit.
  if (isTarget(readHeading(knownHeading).wording) && inputCells(row, "tolerance").length > 0) return false;
  const mw = plainMw(column, row) * fromDb(cutDb);
  if (quantity === "power") return mw < (row.powerMw ?? 0);
  if (quantity === "total_power") return mw < (row.powerMw ?? 0) * row.chains;
  const radiatedMw = radiatedEirpMw(row);
  if (!RADIATED.includes(quantity) || radiatedMw === null) return false;
  const eirpMw = Math.min(radiatedMw * fromDb(cutDb), quantity === "erp" ? mw * EIRP_PER_ERP : mw);
  return eirpMw < Math.max(radiatedMw, conductedEirpMw(row) ?? 0);
}

/** Infinity unless the cell is one figure that is taken as it stands: not averaged, a chain's or with a tolerance. */
function plainMw({ quantity, unit, meaning, position }: InputColumn, { cells }: Row): number {
  const [, figure = "", ownUnit = "", tolerance] = FIGURES.exec(cells[position] ?? "") ?? [];
  const isPlain =
    meaning === [quantity, unit].join(" ").trim() && !tolerance && !THOUSANDS.test(figure.replace(".", ","));
  const toMw = TO_MW[(ownUnit === "" ? unit : findUnit(ownUnit)) ?? "dB"];
  return (isPlain && figure !== "" && toMw?.(valueOf(figure))) || Infinity;
}

function valueOf(figure: string): number {
  return Number(figure.replace(",", ".").replace("−", "-"));
}

function cutEdits(row: Row, quantities: readonly Quantity[], cutDb: number): CellEdit[] | null {
  const cells = filledInputs(row).filter((cell) => isToCut(cell, row, quantities, cutDb));
  if (cells.length === 0 && row.evaluatedRatio === null && row.sar === null && row.userField === null)
    return null;
  const edits: CellEdit[] = [];
  for (const cell of cells) {
    const text = cell.from === "sheet" ? lowered(cell, cutDb, usesCommas(row)) : null;
    if (text === null) return null;
    edits.push(editOf(row, cell, text));
  }
  return edits;
}

function lowered(
  { text, unit: columnUnit, quantity }: InputCell,
  cutDb: number,
  withCommas: boolean,
): string | null {
  const [, figures, ownUnit = "", tolerance = ""] = FIGURES.exec(text) ?? [];
  const unit = ownUnit === "" ? columnUnit : findUnit(ownUnit);
  if (figures === undefined || !unit || THOUSANDS.test(figures)) return null;
  if (withCommas && figures.includes(".")) return null;
  const cut = (figure: string): string => {
    const value = valueOf(figure);
    if (isDecibels(unit)) return written(downToHundredths(value - cutDb), withCommas);
    return written(
      toDigits(value * fromDb(quantity === "field" ? -cutDb / 2 : -cutDb), Math.floor),
      withCommas,
    );
  };
  return figures.replace(new RegExp(NUMBER, "g"), cut) + ownUnit + tolerance;
}

function distanceColumns({ inputColumns }: Row): InputColumn[] {
  return inputColumns.filter(({ quantity, from }) => quantity === "distance" && from === "sheet");
}

function distanceEdits(row: Row, distanceCm: number): CellEdit[] {
  const columns = distanceColumns(row);
  const withCommas = usesCommas(row);
  if (columns.length === 0) {
    const { sheet, line } = row;
    return [
      { sheet, line, heading: DISTANCE_HEADING, columnIndex: null, text: written(distanceCm, withCommas) },
    ];
  }
  return columns.map((column) => {
    const { unit } = column;
    const text = written(toDigits(inUnit(distanceCm, unit), Math.ceil), withCommas);
    return editOf(row, column, unit === null ? `${text} cm` : text);
  });
}

/** The sheet's own column for a row's position along an axis, if its cell is filled. */
export function positionColumn(row: Row | undefined, axis: Axis): InputCell | undefined {
  return (
    row && filledInputs(row).find(({ quantity, from }) => quantity === POSITIONS[axis] && from === "sheet")
  );
}

function relocationEdits(row: Row, moveCm: Point): CellEdit[] {
  const from = row.placement?.centreCm;
  return AXES.flatMap((axis) =>
    from && moveCm[axis] !== 0 ? positionEdits(row, axis, from[axis] + moveCm[axis]) : [],
  );
}

/** In the column's own unit. There is none if the sheet does not give that position. */
export function positionEdits(row: Row, axis: Axis, toCm: number): CellEdit[] {
  const column = positionColumn(row, axis);
  if (!column) return [];
  const edit = figureEdit(row, column, inUnit(toCm, column.unit));
  return [column.unit === null ? { ...edit, text: `${edit.text} cm` } : edit];
}

export function figureEdit(row: Row, column: InputColumn, value: number): CellEdit {
  return editOf(row, column, written(Number(value.toFixed(5)), usesCommas(row)));
}

/** Enters a gain in a row that has none. */
export function gainEdit(row: Row, gainDbi: number): CellEdit {
  const column = row.inputColumns.find(({ quantity, from }) => quantity === "gain" && from === "sheet");
  const text = written(gainDbi, usesCommas(row));
  if (column) return editOf(row, column, column.unit === "dBi" ? text : `${text} dBi`);
  return { sheet: row.sheet, line: row.line, heading: GAIN_HEADING, columnIndex: null, text };
}

function inUnit(cm: number, unit: Unit | null): number {
  return cm / (TO_CM[unit ?? "cm"]?.(1) ?? 1);
}

function editOf(row: Row, { heading, index, line }: InputColumn, text: string): CellEdit {
  return { sheet: row.sheet, line: line ?? row.line, heading, columnIndex: index, text };
}

/** Rounds to six places first, so that floating-point error does not take off another hundredth. */
function downToHundredths(value: number): number {
  return Math.floor(Number((value * 100).toFixed(6))) / 100;
}

/** To five digits, rounded one way. */
function toDigits(value: number, round: (value: number) => number): number {
  const step = 10 ** (Math.floor(Math.log10(value)) - 4);
  return Number((round(Number((value / step).toPrecision(12))) * step).toPrecision(6));
}

function usesCommas({ inputColumns, cells }: Row): boolean {
  return inputColumns.some(({ position }) => /^\D*\d+,(\d{1,2}|\d{4,})\D*$/.test(cells[position] ?? ""));
}

/** Three decimals could be taken for thousands, so they get a fourth. */
function written(value: number, withCommas: boolean): string {
  const text = String(value).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, "$&0");
  return withCommas ? text.replace(".", ",") : text;
}
