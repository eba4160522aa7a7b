// The power at which a SAR was measured, in a row that has none under sar_power.
import { fromDb } from "../../exposure/units.js";
import { listed, quoted } from "../../sheets/quote.js";
import { type ColumnReaders, type RowCells } from "../cells/row-cells.js";
import type { Column } from "../columns/columns.js";
import type { RowDraft } from "../row.js";
import { lowestMw, statedPowers } from "./stated-powers.js";

const SUBJECT = "power of the SAR";
const SCALED = "tune-up";
/** Two routes to one power differ by less than this. */
const SAME_POWER = 1 - 1e-9;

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
  const ask: SarPowers["ask"] = (cells, row, sar) => {
    if (row.powerMw === null) return null;
    const { reading, finding } = columns.ask<string>(cells, sar, question);
    if (finding) row.assumed = row.assumed.concat("sar_power");
    if (reading === SCALED) return row.powerMw * fromDb(row.toleranceDb);
    // If the row leaves the chosen power blank, its lowest gives the highest SAR.
    return ifLower(named[words.indexOf(reading)]?.readMw(cells, row) ?? lowestMw(powers, cells, row), row);
  };
  const isScaled = columns.answers.peek("readings", question.subject) === SCALED;
  return { lowest: (cells, row) => (isScaled ? undefined : ifLower(lowestMw(powers, cells, row), row)), ask };
}

function ifLower(testMw: number, { powerMw }: RowDraft): number | null {
  return testMw < (powerMw ?? 0) * SAME_POWER ? testMw : null;
}
