// A module's measurement is valid for the antenna, distance and settings that it was made with, and a product may have others.
import { nameKey } from "../../../limits/name-key.js";
import { quoted } from "../../../sheets/quote.js";
import type { Line } from "../../../sheets/spreadsheet.js";
import type { ColumnReaders, RowCells } from "../../cells/row-cells.js";
import { readBodyPart } from "../../cells/words.js";
import { partKey, type Part } from "../../part.js";
import { GAINS, type Quantity } from "../../vocabulary/spellings.js";
import { isBlank } from "../../vocabulary/text.js";
import { lowersExposure, placedIn, worstOf, type Placed } from "./module-cells.js";

const ANTENNA: readonly Quantity[] = [...GAINS, "antenna_part", "chains", "correlated"];
const PLACEMENT: readonly Quantity[] = [...ANTENNA, "distance", "body_part"];

/** What each kind of measurement is not scaled to. */
const CONDITIONS: Partial<Record<Quantity, readonly Quantity[]>> = {
  eirp: ANTENNA,
  erp: ANTENNA,
  field: ANTENNA,
  sar: PLACEMENT,
  user_h: PLACEMENT,
  user_e: PLACEMENT,
  evaluated_ratio: [...PLACEMENT, "tolerance", "duty", "reflection_factor"],
};

/** What a module that does not say was measured with. Any gain may be more than its own. */
const UNSTATED: Partial<Record<Quantity, number>> = {
  gain: -Infinity,
  directional_gain: -Infinity,
  chains: 1,
  tolerance: 0,
  reflection_factor: 1,
};

/**
 * Asks about each of the product's cells that may give more exposure than the module's measurement shows.
 * @param stated the cells of the module's row, which stand in `line` with the product's
 */
export function askAboutConditions(
  host: RowCells,
  columns: ColumnReaders,
  part: Part,
  stated: readonly Placed[],
  line: Line,
): void {
  const inLine = (...quantities: readonly Quantity[]): Placed[] =>
    columns
      .of(...quantities)
      .map((column) => placedIn(line, column, columns.pass))
      .filter(({ column, text }) => !column.isFilled && !isBlank(text));

  for (const measured of stated) {
    const { quantity, index } = measured.column;
    const conditions = quantity && CONDITIONS[quantity];
    if (!conditions || line.cells[index] !== measured.text) continue;
    // Beside a power and a gain, a radiated figure counts only where it is the higher.
    const isCalculated = inLine("power", "total_power").length > 0 && inLine(...GAINS).length > 0;
    if (conditions === ANTENNA && isCalculated) continue;
    for (const own of inLine(...conditions)) {
      if (own.column.isOfPart || !mayRaise(own, columns, stated)) continue;
      columns.ask(host, own.column, {
        code: "module-measured",
        subject: `${measured.column.text} ${measured.text} of ${part.name} with ${own.column.text} ${own.text}`,
        message: `The ${measured.column.text} of the module ${quoted(part.name)} was measured, so it is not adjusted for this product's ${quoted(own.text)} under ${own.column.name}, which may raise the exposure. Give the radio a row with this product's own figures, or confirm that the module's measurement still applies.`,
        readings: { covered: "The module's measurement applies to this product too" },
      });
    }
  }
}

function mayRaise(own: Placed, columns: ColumnReaders, stated: readonly Placed[]): boolean {
  const { quantity } = own.column;
  if (quantity === null) return false;
  const kin = GAINS.includes(quantity) ? GAINS : [quantity];
  const theirs = stated.filter(({ column }) => column.quantity !== null && kin.includes(column.quantity));
  const [text] = theirs.map((cell) => cell.text);
  if (quantity === "body_part")
    return text !== undefined && readBodyPart(text).value !== readBodyPart(own.text).value;
  // A name that is in no table is only a label.
  if (quantity === "antenna_part") {
    const antenna = columns.pass.options.parts?.[partKey("antenna", own.text)];
    return antenna !== undefined && nameKey(text ?? "") !== nameKey(antenna.name);
  }
  return lowersExposure(quantity, worstOf(theirs) ?? UNSTATED[quantity] ?? null, worstOf([own]));
}
