// A row with no position gets no credit for its antenna's shape, and is told how to get it.
import { memoise } from "../../../sheets/memoise.js";
import { ABSENT, type ColumnReaders } from "../../cells/row-cells.js";
import { readLabel } from "../../cells/words.js";
import type { Column } from "../../columns/columns.js";
import { warning } from "../../findings.js";
import { readHeading } from "../../vocabulary/heading.js";
import { CREDITS, isAmong, POSITIONS, type Quantity } from "../../vocabulary/spellings.js";
import { figuresWithUnits, isBlank } from "../../vocabulary/text.js";
import { TO_CM } from "../../vocabulary/units.js";
import type { RowStep } from "../step.js";
import { gainFromPattern } from "./pattern.js";

export const NOT_PLACED = warning(
  "not-placed",
  "The row has no position, so its full exposure was added everywhere, and its dish, pattern or beamwidth was not used to lower it. Enter x_cm, y_cm and z_cm, which may all be 0, and azimuth_deg.",
);

export function unplacedReader(columns: ColumnReaders): RowStep {
  const { parts, isOfParts } = columns.pass.options;
  const headed = (...quantities: readonly Quantity[]): Column[] =>
    columns.all.filter(({ quantity, unplaced }) => isAmong(unplaced ?? quantity, quantities));
  const bareAxes = columns.all.filter(
    ({ unplaced = null, heading }) => isAmong(unplaced, POSITIONS) && !heading.isGuess,
  );
  const figures = headed("h_beamwidth", "v_beamwidth", "dish_diameter");
  const [pattern] = headed("pattern").filter(
    ({ heading, quantity }) => heading.kit === null || quantity !== null,
  );
  const [part] = Object.keys(parts ?? {}).length > 0 ? columns.of("antenna_part") : [];
  if (isOfParts || (bareAxes.length + figures.length === 0 && !pattern && !part)) return ABSENT;
  const creditIn = memoise(
    (key) =>
      parts?.[key]?.rows
        .flatMap(({ cells }) => cells)
        .find(([heading]) => isAmong(readHeading(heading).meaning, CREDITS)) ?? null,
  );
  return (cells, row) => {
    if (bareAxes.filter((axis) => isLength(cells.text(axis))).length >= 2)
      columns.pass.found.hasUnitsInPositions = true;
    if (cells.hasError) return;
    const name = pattern ? readLabel(cells.text(pattern)) : null;
    const credit =
      (name !== null && gainFromPattern(name, pattern, cells, row, columns) ? pattern : undefined) ??
      figures.find((column) => !isBlank(cells.text(column))) ??
      (cells.antennaKey !== null && creditIn(cells.antennaKey) ? part : undefined);
    if (credit) cells.report(credit, NOT_PLACED);
  };
}

function isLength(cell: string): boolean {
  return figuresWithUnits(cell).some(({ unit }) => unit in TO_CM);
}
