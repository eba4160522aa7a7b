// The power at which a SAR was measured, in a row that has none under sar_power.
import { mean, sortBy } from "es-toolkit";
import { groupBy } from "../../common/collections.js";
import { fromDb } from "../../exposure/units.js";
import { listed, quoted } from "../../sheets/quote.js";
import { readFigure, readTuneUpPower, withZeroTolerance } from "../cells/figure.js";
import { type ColumnReaders, type RowCells } from "../cells/row-cells.js";
import type { Column } from "../columns/columns.js";
import type { RowDraft } from "../row.js";
import { tuneUpPowerColumns } from "./powers.js";

const SUBJECT = "power of the SAR";
const SCALED = "tune-up";
/** Two routes to one power differ by less than this. */
const SAME_POWER = 1 - 1e-9;

/** One of the conducted powers that a table gives, such as the measured one or the tune-up limit. */
interface StatedPower {
  /** Several, if it is given for each chain or in two units. */
  readonly headings: readonly string[];
  /** Of one chain during a burst, without any tolerance. */
  readonly readMw: (cells: RowCells, row: RowDraft) => number | null;
}

/** Each power is null for the row's highest, before its tolerance is added. */
interface SarPowers {
  /** The one that gives the highest SAR. Undefined if an answer says that the SAR is already scaled. */
  readonly lowest: (cells: RowCells, row: RowDraft) => number | null | undefined;
  /** Asks which of the row's powers it was. */
  readonly ask: (cells: RowCells, row: RowDraft, sar: Column) => number | null;
}

export function sarPowers(columns: ColumnReaders): SarPowers {
  const powers = statedPowers(columns);
  const named = powers.length > 1 ? powers : [];
  const atPower = named.map(({ headings }): [string, string] => [
    headings.join(", "),
    `It was measured at the power under ${listed(headings.map(quoted))}, and is not yet scaled to the maximum`,
  ]);
  const words = atPower.map(([word]) => word);
  const question = {
    code: "sar-conditions",
    subject: named.length > 0 ? `${SUBJECT} beside ${words.toSorted().join("; ")}` : SUBJECT,
    message:
      "A SAR must be scaled from the power at which it was measured to the maximum power. Say which power that was, or enter the burst power from the test report under sar_power_dbm.",
    readings: {
      ...(named.length > 0
        ? Object.fromEntries(atPower)
        : { nominal: "It was measured at the row's power, without the tolerance" }),
      [SCALED]: "It is already scaled to the maximum power, with any tolerance",
    },
  };
  const lowestMw = (cells: RowCells, row: RowDraft): number =>
    Math.min(...powers.map(({ readMw }) => readMw(cells, row) ?? Infinity));
  const ask: SarPowers["ask"] = (cells, row, sar) => {
    if (row.powerMw === null) return null;
    const { reading, finding } = columns.ask<string>(cells, sar, question);
    if (finding) row.assumed = row.assumed.concat("sar_power");
    if (reading === SCALED) return row.powerMw * fromDb(row.toleranceDb);
    // If the row leaves the chosen power blank, its lowest gives the highest SAR.
    return ifLower(named[words.indexOf(reading)]?.readMw(cells, row) ?? lowestMw(cells, row), row);
  };
  const isScaled = columns.answers.peek("readings", question.subject) === SCALED;
  return { lowest: (cells, row) => (isScaled ? undefined : ifLower(lowestMw(cells, row), row)), ask };
}

function ifLower(testMw: number, { powerMw }: RowDraft): number | null {
  return testMw < (powerMw ?? 0) * SAME_POWER ? testMw : null;
}

/** A measured one first. */
function statedPowers(columns: ColumnReaders): StatedPower[] {
  const all = [...columns.of("power", "total_power"), ...tuneUpPowerColumns(columns)].filter(
    ({ heading }) => heading.perMhz === null,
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
