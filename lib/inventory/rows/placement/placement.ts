// Where a row's antenna is, how large it is, and where it sends.
import type { Placement } from "../../../placement/placement.js";
import { ABSENT, type ColumnReaders, type RowCells } from "../../cells/row-cells.js";
import { readLabel } from "../../cells/words.js";
import { warning } from "../../findings.js";
import type { RowDraft } from "../../row.js";
import { isAmong, POSITIONS, SIZES } from "../../vocabulary/spellings.js";
import { figuresWithUnits, isBlank, startsLikeFigure } from "../../vocabulary/text.js";
import { TO_CM } from "../../vocabulary/units.js";
import type { Step } from "../measured.js";
import { doubtsAbout } from "./doubts.js";
import { gainFromPattern, placedPattern } from "./pattern.js";
import { statedReader, withPart, type Stated } from "./stated.js";

/** A blank under one of these reads as 0, which may understate the field where the cell was merged. */
const MERGED = [...SIZES, "tilt", "electrical_tilt"] as const;

const NO_POSITIONS = warning(
  "not-placed",
  "A dish, a pattern or a beamwidth earns no credit until its antenna has a position. Add the columns x_cm, y_cm and z_cm, which may all be 0, with azimuth_deg.",
);
const NOT_PLACED = warning(
  "not-placed",
  "The row has no position, so it counts in full at every point, with no credit for a dish, a pattern or a beamwidth. Fill in its position, also where cells were merged.",
);
const NO_AZIMUTH = warning(
  "no-credit",
  "The antenna has no azimuth, so it gets no credit for direction. Enter where it points under azimuth_deg: 0 for the front, or for an omnidirectional antenna.",
);
const DISH_WITHOUT_GAIN = warning(
  "no-credit",
  "The dish has no gain, so the power into it is not known and its density is not capped. Enter it under gain_dbi.",
);
const TILT_UNUSED = warning(
  "tilt-unused",
  "The electrical tilt was not used, as it goes with v_beamwidth_deg and a pattern file has its own. Check that any file is the one for this tilt.",
);
const AS_ABOVE = warning(
  "inherited-figure",
  "The cell is blank, as a merged one would be, so it takes the figure of the row above, at the same position. Fill it in.",
);

export function placementReader(columns: ColumnReaders): Step {
  const [position] = columns.of(...POSITIONS);
  if (position === undefined) return unplacedReader(columns);
  const readStated = statedReader(columns);
  let above: Stated = {};
  return (cells, row, _, { isContinued }) => {
    const own = readStated(cells);
    if (isContinued && isPlaced(own) && POSITIONS.every((axis) => own[axis] === above[axis])) {
      for (const quantity of MERGED) {
        const figure = above[quantity];
        // An antenna's table fills its own blanks.
        if (quantity in own || !figure || (row.antennaPart !== null && quantity !== "tilt")) continue;
        own[quantity] = figure;
        cells.report(columns.of(quantity)[0], AS_ABOVE);
      }
    }
    above = own;
    if (cells.hasError || row.frequencies.length === 0) return;
    if (isPlaced(own)) {
      const stated = withPart(own, cells, row, columns);
      if (!cells.hasError) row.placement = placementOf(stated, cells, row, columns);
      return;
    }
    if (own.pattern !== undefined)
      gainFromPattern(own.pattern, columns.of("pattern")[0], cells, row, columns);
    if (Object.keys(own).length > 0) cells.report(position, NOT_PLACED);
  };
}

function isPlaced({ x, y, z }: Stated): boolean {
  return (x ?? y ?? z) !== undefined;
}

function placementOf(stated: Stated, cells: RowCells, row: RowDraft, columns: ColumnReaders): Placement {
  const { x = 0, y = 0, z = 0, azimuth, pattern } = stated;
  let placement: Placement = {
    centreCm: [x, y, z],
    azimuthDeg: azimuth === undefined ? null : azimuth < 0 ? azimuth + 360 : azimuth % 360,
    tiltDeg: stated.tilt ?? 0,
    lengthCm: stated.antenna_length ?? 0,
    widthCm: stated.antenna_width ?? 0,
    depthCm: stated.antenna_depth ?? 0,
    pattern: pattern === undefined ? null : placedPattern(pattern, cells, row, columns),
    hBeamwidthDeg: stated.h_beamwidth ?? null,
    vBeamwidthDeg: stated.v_beamwidth ?? null,
    electricalTiltDeg: stated.electrical_tilt ?? 0,
    dishDiameterCm: stated.dish_diameter ?? null,
    isFeedGuarded: stated.feed_guarded ?? false,
    // Settled with the product, once rows that are chains have been joined.
    maySteer: false,
  };
  if (cells.hasError) return placement;
  const hasSize = SIZES.some((size) => size in stated);
  for (const { quantity, accept, withoutCredit, ...question } of doubtsAbout(placement, row, hasSize)) {
    const readings = { "as read": accept, "no credit": "Take no credit for it" };
    const { reading } = columns.ask(cells, columns.of(quantity)[0], { ...question, readings });
    if (reading === "no credit") placement = { ...placement, ...withoutCredit };
  }
  const { dishDiameterCm, electricalTiltDeg, hBeamwidthDeg, vBeamwidthDeg } = placement;
  if (
    azimuth === undefined &&
    (placement.pattern ?? hBeamwidthDeg ?? vBeamwidthDeg ?? dishDiameterCm) !== null
  )
    cells.report(columns.of("azimuth")[0], NO_AZIMUTH);
  if (electricalTiltDeg !== 0 && (placement.pattern !== null || vBeamwidthDeg === null))
    cells.report(columns.of("electrical_tilt")[0], TILT_UNUSED);
  if (dishDiameterCm === null) return placement;
  const [column] = columns.of("dish_diameter");
  if (row.gainDbi === null && row.powerMw === null) cells.report(column, DISH_WITHOUT_GAIN);
  if (stated.feed_guarded !== undefined) return placement;
  const { reading } = columns.ask(cells, column, {
    code: "feed-guarded",
    subject: `feed of the ${dishDiameterCm} cm dish ${row.antennaPart ?? row.antenna ?? ""}`.trim(),
    message:
      "The density of a dish is capped only if nobody can get between its feed and its reflector. Enter yes or no under feed_guarded.",
    readings: { open: "Someone may get between them", guarded: "Nobody can get between them" },
    isOffer: true,
  });
  return { ...placement, isFeedGuarded: reading === "guarded" };
}

/** For a table with no positions. */
function unplacedReader(columns: ColumnReaders): Step {
  const { all, pass } = columns;
  const axes = all.filter(({ unplaced = null, heading }) => isAmong(unplaced, POSITIONS) && !heading.isGuess);
  const credits = all.filter(({ unplaced = "" }) => /dish|beamwidth/.test(unplaced));
  const pattern = all.find(({ unplaced, heading }) => unplaced === "pattern" && heading.kit === null);
  if (pass.options.isOfParts || (axes.length + credits.length === 0 && pattern === undefined)) return ABSENT;
  return (cells, row) => {
    if (axes.some((axis) => isLength(cells.text(axis)))) pass.found.hasUnitsInPositions = true;
    if (cells.hasError) return;
    const name = pattern ? readLabel(cells.text(pattern)) : null;
    if (name !== null) gainFromPattern(name, pattern, cells, row, columns);
    const credit =
      credits.find((column) => !isBlank(cells.text(column))) ?? (name === null ? undefined : pattern);
    if (credit) cells.report(credit, NO_POSITIONS);
  };
}

function isLength(cell: string): boolean {
  return startsLikeFigure(cell) && figuresWithUnits(cell).some(({ unit }) => unit in TO_CM);
}
