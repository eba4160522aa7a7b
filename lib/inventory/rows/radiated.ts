// Which power a row's radiated figure goes with. The row's tolerance is added to that figure, as to its power.
import { round } from "es-toolkit";
import { conductedEirpMw, radiatedEirpMw } from "../../exposure/emission.js";
import { fromDb, toDb } from "../../exposure/units.js";
import { ABSENT, combined, type ColumnReaders, type RowCells } from "../cells/row-cells.js";
import type { Column } from "../columns/columns.js";
import type { RowDraft } from "../row.js";

/** Of figures that are printed to 0.01 dB, or to three digits. */
const ROUNDING_DB = 0.03;

function isMeasured({ quantity, heading }: Column): boolean {
  return quantity === "field" || heading.wording.includes("measured");
}

export function radiatedMatcher(columns: ColumnReaders): (cells: RowCells, row: RowDraft) => unknown {
  const radiated = columns.of("eirp", "erp", "field");
  if (radiated.length === 0) return ABSENT;
  if (radiated.every(isMeasured)) return tuneUpScaler(columns);
  const arePrinted = radiated.every((column) => !isMeasured(column) && !column.heading.isOwn);
  return arePrinted ? (_, row) => dropIfCalculated(row) : ABSENT;
}

/** A sample that was measured below its tune-up power radiates less by as much. That difference is its tolerance. */
function tuneUpScaler(columns: ColumnReaders): (cells: RowCells, row: RowDraft) => void {
  const bursts = columns
    .of("power")
    .filter((column) => isMeasured(column) && !column.heading.isTimeAveraged && !column.heading.isAfterLoss);
  const readMeasured = combined(
    bursts.map((column) => columns.peek(column, "power")),
    Math.max,
  );
  return (cells, row) => {
    const [measuredMw, radiatedMw] = [readMeasured(cells), radiatedEirpMw(row)];
    if (!measuredMw || radiatedMw === null || row.powerMw === null || row.powerMw <= measuredMw) return;
    // To hundredths, as a tolerance enters the row's fingerprint.
    const belowDb = Math.ceil(round(toDb(row.powerMw / measuredMw) * 100, 6)) / 100;
    if (radiatedMw * fromDb(belowDb) <= (conductedEirpMw(row) ?? 0) * fromDb(ROUNDING_DB)) return;
    row.powerMw = measuredMw;
    row.toleranceDb = round(row.toleranceDb + belowDb, 6);
  };
}

/** An EIRP that is just the row's power, tolerance and gain is the lab's result, so it already includes the tolerance. */
function dropIfCalculated(row: RowDraft): void {
  const [radiatedMw, conductedMw] = [radiatedEirpMw(row), conductedEirpMw(row)];
  if (!radiatedMw || !conductedMw || row.toleranceDb <= ROUNDING_DB) return;
  if (Math.abs(toDb(radiatedMw / conductedMw) - row.toleranceDb) > ROUNDING_DB) return;
  row.measuredEirpMw = null;
  row.measuredErpMw = null;
}
