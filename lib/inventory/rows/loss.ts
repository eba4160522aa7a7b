import { toDb } from "../../exposure/units.js";
import type { ColumnReaders, RowCells } from "./row-cells.js";

type ReadLoss = (
  row: RowCells,
  powerMw: number | null,
  gainDbi: number | null,
  dutyPercent: number,
) => number;

/**
 * The cable loss that is still to be subtracted, in dB. It takes the power no lower than a stated power at the
 * antenna, and the gain no lower than a stated net gain, as those already hold it.
 */
export function lossReader(columns: ColumnReaders): ReadLoss {
  const readStated = columns.figure("loss");
  const atAntenna = columns
    .of("power", "total_power")
    .filter(({ heading }) => heading.isAfterLoss)
    .map((column) => ({ read: columns.peek(column, "power"), isAveraged: column.heading.isTimeAveraged }));
  const netGains = columns
    .of("gain", "directional_gain")
    .filter(({ heading }) => heading.isAfterLoss)
    .map((column) => columns.peek(column, "gain"));

  return (row, powerMw, gainDbi, dutyPercent) => {
    let lossDb = readStated(row) ?? 0;
    if (lossDb === 0 || powerMw === null) return lossDb;
    for (const { read, isAveraged } of atAntenna) {
      const statedMw = read(row);
      if (statedMw !== null)
        lossDb = Math.min(lossDb, toDb((powerMw * (isAveraged ? dutyPercent / 100 : 1)) / statedMw));
    }
    for (const read of netGains) {
      const netDbi = read(row);
      if (netDbi !== null && gainDbi !== null) lossDb = Math.min(lossDb, gainDbi - netDbi);
    }
    return Math.max(0, lossDb);
  };
}
