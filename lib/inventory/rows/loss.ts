import { round } from "es-toolkit";
import { toDb } from "../../exposure/units.js";
import type { AnswerBook } from "../answers/answer-book.js";
import { readFigure, type Cell } from "../cells/figure.js";
import type { ColumnReaders, RowCells } from "../cells/row-cells.js";
import type { CellContext } from "../cells/terms.js";
import type { Column } from "../columns/columns.js";
import type { RowDraft } from "../row.js";

const MINUS = /^[-−–] ?(?=[.,]?\d)/;

/**
 * Sets the cable loss that is still to be subtracted. It takes the power no lower than a stated power at the
 * antenna, and the gain no lower than a stated net gain, as those already include it.
 */
export function lossReader(columns: ColumnReaders): (cells: RowCells, row: RowDraft) => void {
  const readTyped = columns.figure("loss", columns.of("loss"), (column) =>
    columns.numbers(column, "loss", (text, context) => readLoss(text, context, column, columns.answers)),
  );
  const atAntenna = columns
    .of("power", "total_power")
    .filter(({ heading }) => heading.isAfterLoss)
    .map((column) => ({ read: columns.peek(column, "power"), isAveraged: column.heading.isTimeAveraged }));
  const netGains = columns
    .of("gain", "directional_gain")
    .filter(({ heading }) => heading.isAfterLoss)
    .map((column) => columns.peek(column, "gain"));

  return (cells, row) => {
    const { powerMw, gainDbi, dutyPercent } = row;
    const statedDb = (row.lossDb = withLossPerLength(readTyped(cells), cells, columns) ?? 0);
    if (statedDb <= 0 || powerMw === null) return;
    const lowerTo = (db: number): void => void (row.lossDb = Math.max(0, Math.min(row.lossDb, db)));
    for (const { read, isAveraged } of atAntenna) {
      const statedMw = read(cells);
      if (statedMw !== null) lowerTo(toDb((powerMw * (isAveraged ? dutyPercent / 100 : 1)) / statedMw));
    }
    row.includedLossDb = round(statedDb - row.lossDb, 6);
    for (const read of netGains) {
      const netDbi = read(cells);
      if (netDbi !== null && gainDbi !== null) lowerTo(gainDbi - netDbi);
    }
  };
}

/** A loss per length times the cable's length. Beside a typed loss, that may be the same loss or a further one. */
function withLossPerLength(typedDb: number | null, row: RowCells, columns: ColumnReaders): number | null {
  const dbPerM = columns.read.loss_per_length(row);
  const lengthCm = columns.read.cable_length(row);
  if (dbPerM === null || lengthCm === null) return typedDb;
  const cableDb = (dbPerM * lengthCm) / 100;
  if (typedDb === null) return cableDb;
  const { reading } = columns.ask(row, columns.of("loss_per_length")[0], {
    code: "loss-twice",
    subject: "loss beside a loss per length",
    message:
      "The row gives a loss in dB, and also a cable length with a loss per length. Only the lower of the two losses was subtracted. Remove one, or say whether they add up.",
    readings: {
      same: "They are the same loss, so use the lower",
      both: "They are separate losses, which add up",
    },
  });
  return reading === "both" ? typedDb + cableDb : Math.min(typedDb, cableDb);
}

/** Link budgets write a loss as negative. But a sheet that subtracts the column would make it a gain. */
function readLoss(text: string, context: CellContext, column: Column, answers: AnswerBook): Cell<number> {
  const cell = readFigure(text, context);
  if (cell.value !== null || column.heading.isOwn || !MINUS.test(text)) return cell;
  const { value } = readFigure(text.replace(MINUS, ""), context);
  if (value === null) return cell;
  const { reading, finding } = answers.ask("negative-loss", `minus under ${column.text}`, {
    message:
      "The loss is negative. It was subtracted from the power as if it had no minus sign, but it may mean a gain. Write losses as positive numbers.",
    readings: { loss: "It is a loss, which lowers the power", gain: "It is a gain, which raises the power" },
  });
  return { value: reading === "loss" ? value : -value, finding };
}
