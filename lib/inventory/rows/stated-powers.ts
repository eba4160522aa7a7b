// A row is evaluated at its highest power, but a measurement may have been made at any of those that it states.
import { mean, sortBy } from "es-toolkit";
import { groupBy } from "../../common/collections.js";
import { readFigure, readTuneUpPower, withZeroTolerance } from "../cells/figure.js";
import type { ColumnReaders, RowCells } from "../cells/row-cells.js";
import type { Column } from "../columns/columns.js";
import type { RowDraft } from "../row.js";
import { tuneUpPowerColumns } from "./powers.js";

/** One of the conducted powers that a table gives, such as the measured one or the tune-up limit. */
interface StatedPower {
  /** Several, if it is given for each chain or in two units. */
  readonly headings: readonly string[];
  /** Of one chain during a burst, without any tolerance. */
  readonly readMw: (cells: RowCells, row: RowDraft) => number | null;
}

/** A measured one first. */
export function statedPowers(
  columns: ColumnReaders,
  only: (column: Column) => boolean = () => true,
): StatedPower[] {
  const all = [...columns.of("power", "total_power"), ...tuneUpPowerColumns(columns)].filter(
    (column) => column.heading.perMhz === null && only(column),
  );
  const measuredFirst = sortBy(all, [({ heading }) => Number(!heading.wording.includes("measured"))]);
  return [...groupBy(measuredFirst, ({ heading }) => heading.wording).values()].map((group) => {
    const chains = [...groupBy(group, ({ heading }) => heading.chain).values()].map((ofChain) =>
      ofChain.map((column) => burstReader(columns, column)),
    );
    return {
      headings: group.map(({ text }) => text),
      readMw(cells, row) {
        const eachMw = chains.map((readers) => Math.max(...readers.map((read) => read(cells, row) ?? 0)));
        return mean(eachMw.filter((powerMw) => powerMw > 0)) || null;
      },
    };
  });
}

/** Infinity if the row leaves them all blank. */
export function lowestMw(powers: readonly StatedPower[], cells: RowCells, row: RowDraft): number {
  return Math.min(...powers.map(({ readMw }) => readMw(cells, row) ?? Infinity));
}

function burstReader(columns: ColumnReaders, column: Column): StatedPower["readMw"] {
  const { quantity, heading } = column;
  const readCell = quantity === "tolerance" ? readTuneUpPower : readFigure;
  // Whatever is wrong with the cell was reported when the row's power was read.
  const read = columns.numbers(column, "power", (text, context) => ({
    value: readCell(withZeroTolerance(text), context).value,
    finding: null,
  }));
  const isTotal = quantity === "total_power" && heading.chain === null;
  return (cells, { chains, dutyPercent }) => {
    const statedMw = read(cells);
    return statedMw && statedMw / (isTotal ? chains : 1) / (heading.isTimeAveraged ? dutyPercent / 100 : 1);
  };
}
