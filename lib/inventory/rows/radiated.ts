// Which power a row's radiated figure goes with. The row's tolerance is added to that figure, as to its power.
import { round } from "es-toolkit";
import { conductedEirpMw, radiatedEirpMw } from "../../exposure/emission.js";
import { fromDb, toDb } from "../../exposure/units.js";
import { quoted } from "../../sheets/quote.js";
import { ABSENT, type ColumnReaders, type RowCells } from "../cells/row-cells.js";
import type { Column } from "../columns/columns.js";
import type { RowDraft } from "../row.js";
import { lowestMw, statedPowers } from "./stated-powers.js";
import { isTarget } from "./tolerance.js";

/** Of figures that are printed to 0.1 dB. */
const ROUNDING_DB = 0.051;
/** "Max EIRP" may only be the highest that was measured. */
const AT_HIGHEST_POWER = /\b(tune|limit|upper|tolerance)\b/;

type Step = (cells: RowCells, row: RowDraft) => unknown;

function isMeasured({ quantity, heading }: Column): boolean {
  return quantity === "field" || heading.wording.includes("measured");
}

export function radiatedMatcher(columns: ColumnReaders): Step {
  const radiated = columns.of("eirp", "erp", "field");
  if (radiated.length === 0) return ABSENT;
  const printed = radiated.filter((column) => !isMeasured(column));
  const isAtHighest = printed.some(({ heading }) => heading.isOwn || AT_HIGHEST_POWER.test(heading.wording));
  const scale = isAtHighest ? ABSENT : tuneUpScaler(columns, printed[0]);
  if (radiated.some((column) => isMeasured(column) || column.heading.isOwn)) return scale;
  return (cells, row) => {
    if (!isCalculated(row)) scale(cells, row);
    // It is the lab's result, and the tolerance must not be added to it again.
    else if (row.toleranceDb > 0) row.measuredEirpMw = row.measuredErpMw = null;
  };
}

/** Whether the radiated figure is just the row's power, tolerance and gain. */
function isCalculated(row: RowDraft): boolean {
  const [radiatedMw, conductedMw] = [radiatedEirpMw(row), conductedEirpMw(row)];
  if (!radiatedMw || !conductedMw) return false;
  return Math.abs(toDb(radiatedMw / conductedMw) - row.toleranceDb) <= ROUNDING_DB;
}

/**
 * A sample that was measured below its tune-up power radiates less by as much. That difference becomes its tolerance.
 *
 * @param doubtful a radiated column that does not say whether it was measured
 */
function tuneUpScaler(columns: ColumnReaders, doubtful: Column | undefined): Step {
  const isBurst = ({ heading }: Column): boolean => !heading.isTimeAveraged && !heading.isAfterLoss;
  const all = statedPowers(columns, isBurst);
  const measured = statedPowers(columns, (column) => isBurst(column) && isMeasured(column));
  // Other powers may differ as a peak does from an average. A single one can have a tolerance in its cell.
  const hasTuneUp = columns.all.some(
    ({ heading: { wording } }) => wording.includes("tune") || isTarget(wording),
  );
  if (all.length > 1 && !hasTuneUp) return ABSENT;
  return (cells, row) => {
    const testMw = measured[0]?.readMw(cells, row) ?? lowestMw(all, cells, row);
    const radiatedMw = radiatedEirpMw(row);
    if (radiatedMw === null || row.powerMw === null) return;
    // To hundredths, as a tolerance enters the row's fingerprint.
    const belowDb = Math.ceil(round(toDb(row.powerMw / testMw) * 100, 6)) / 100;
    if (belowDb <= 0 || radiatedMw * fromDb(belowDb - ROUNDING_DB) <= (conductedEirpMw(row) ?? 0)) return;
    if (doubtful && isSaidToBeAtHighest(cells, doubtful, columns)) return;
    row.powerMw = testMw;
    row.toleranceDb = round(row.toleranceDb + belowDb, 6);
  };
}

function isSaidToBeAtHighest(cells: RowCells, column: Column, columns: ColumnReaders): boolean {
  const { reading } = columns.ask(cells, column, {
    code: "tune-up-reading",
    subject: `power of the figure under ${column.text}`,
    message: `The figure under ${quoted(column.text)} was scaled up to the row's highest power, as it may have been measured at a lower one. Start its heading with "Measured" if it was, or with "Tune-up" if it is already that of the highest power.`,
    readings: {
      measured: "It was measured at the lower power, so scale it up",
      highest: "It is already that of the highest power",
    },
  });
  return reading === "highest";
}
