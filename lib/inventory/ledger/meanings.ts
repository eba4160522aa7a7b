// A note may say that a column holds something else than its heading does: "Gains are in dBd".
import { quoted } from "../../sheets/quote.js";
import { figuresWithUnits } from "../cells/text.js";
import type { Unit } from "../cells/units.js";
import { choice } from "../findings.js";
import { readHeading } from "../header/heading.js";
import type { Quantity } from "../header/spellings.js";
import { headingFor } from "../questions/headings.js";
import type { Row } from "../row.js";
import { inputCells, type InputCell } from "../rows/inputs.js";
import type { Fact } from "./facts.js";

const POWERS: readonly Quantity[] = ["power", "total_power", "eirp", "erp"];
const GAINS: readonly Quantity[] = ["gain", "directional_gain"];

/**
 * @param what the note says that the figures are
 * @param misread gives the cells of a row that were not read so
 * @param reheaded gives the heading under which they would be
 */
function meaningFact(
  what: string,
  misread: (row: Row) => InputCell[],
  reheaded?: (cell: InputCell) => string,
): Fact {
  const inSheet = (row: Row): InputCell[] => misread(row).filter(({ from }) => from === "sheet");
  return {
    kind: "figure",
    says: `says that figures are ${what}, which their heading does not`,
    cure: "Say so in the heading, or start the words with # if they have no bearing.",
    isMetBy: (rows) => rows.every((row) => inSheet(row).length === 0),
    choicesFor(rows) {
      const cells = rows.map(inSheet).find(({ length }) => length > 0) ?? [];
      // A heading of ours would not tell one chain's or kit's column from another's.
      const isPlain = ({ knownHeading }: InputCell): boolean => {
        const { chain, kit, perMhz } = readHeading(knownHeading);
        return chain === null && kit === null && perMhz === null;
      };
      if (!reheaded || !cells.every(isPlain)) return [];
      const columns = Object.fromEntries(cells.map((cell) => [cell.heading, reheaded(cell)]));
      return [choice(`The figures under ${quoted(cells[0]?.heading ?? "")} are ${what}`, { columns })];
    },
  };
}

/** A cell's own unit is not in doubt. */
function unitFact(quantities: readonly Quantity[], readIn: readonly Unit[], unit: Unit): Fact {
  const isMisread = (cell: InputCell): boolean =>
    cell.unit !== null && readIn.includes(cell.unit) && figuresWithUnits(cell.text).length === 0;
  return meaningFact(
    `in ${unit}`,
    (row) =>
      inputCells(row, ...quantities).some((cell) => cell.unit === unit)
        ? []
        : inputCells(row, ...quantities).filter(isMisread),
    ({ quantity }) => headingFor({ quantity, unit }),
  );
}

export const IN_DBD = unitFact(GAINS, ["dBi", "dB"], "dBd");
export const IN_DBW = unitFact(POWERS, ["dBm"], "dBW");
export const IN_WATTS = unitFact(POWERS, ["dBm", "mW"], "W");

export const AS_ERP = meaningFact(
  "ERP",
  (row) => (row.measuredErpMw === null ? inputCells(row, ...POWERS) : []),
  ({ unit }) => headingFor({ quantity: "erp", unit }),
);

export const PER_MHZ = meaningFact("per MHz", (row) =>
  inputCells(row, ...POWERS).filter(({ knownHeading }) => readHeading(knownHeading).perMhz === null),
);

export const TIME_AVERAGED = meaningFact(
  "time-averaged already",
  (row) => {
    const cells = row.dutyPercent < 100 ? inputCells(row, ...POWERS) : [];
    return cells.some(({ knownHeading }) => readHeading(knownHeading).isTimeAveraged) ? [] : cells;
  },
  (cell) => `Time-averaged ${headingFor(cell)}`,
);

export const AFTER_LOSS = meaningFact(
  "net of the cable loss",
  (row) => (row.lossDb > 0 ? inputCells(row, ...GAINS) : []),
  (cell) => `Effective ${headingFor(cell)}`,
);
