// Where a row's antenna is, how large it is, and where it sends.
import type { Placement } from "../../../placement/placement.js";
import type { ColumnReaders, RowCells } from "../../cells/row-cells.js";
import { warning } from "../../findings.js";
import type { RowDraft } from "../../row.js";
import { CREDITS, OF_PLACEMENT, POSITIONS, SIZES } from "../../vocabulary/spellings.js";
import { isBlank } from "../../vocabulary/text.js";
import type { RowStep } from "../step.js";
import { doubtsAbout, sharedByKits, type Doubt } from "./doubts.js";
import { withDishArea } from "./oval.js";
import { placedPattern } from "./pattern.js";
import { statedReader, withPart, type Stated } from "./stated.js";
import { NOT_PLACED, unplacedReader } from "./unplaced.js";

/** A blank under one of these reads as 0, which may understate the field where the cell was merged. */
const MERGED = [...SIZES, "tilt", "electrical_tilt"] as const;

const NO_AZIMUTH = warning(
  "no-credit",
  "The antenna has no azimuth, so its peak gain was used in every direction. Enter where it points under azimuth_deg. Use 0 for the front, and for an omnidirectional antenna.",
);
const DISH_WITHOUT_GAIN = warning(
  "no-credit",
  "The dish has no gain, so the power into it is not known and the near-field maximum of its density cannot be used. Enter the gain under gain_dbi.",
);
const TILT_UNUSED = warning(
  "tilt-unused",
  "The electrical tilt was not used, as it applies only to an antenna described by v_beamwidth_deg. Enter that, or name a pattern file for this tilt.",
);
const AS_ABOVE = warning(
  "inherited-figure",
  "The cell is blank and may have been merged with the one above, whose antenna is at the same position, so the figure was taken from there. Fill it in.",
);

export function placementReader(columns: ColumnReaders): RowStep {
  const readUnplaced = unplacedReader(columns);
  const [position] = columns.of(...POSITIONS);
  if (position === undefined) return readUnplaced;
  const readPosition = statedReader(columns, POSITIONS);
  const readAll = statedReader(columns, OF_PLACEMENT);
  let above: Stated = {};
  return (cells, row, _, setting) => {
    const merged = setting.isContinued ? above : {};
    if (!isPlaced(readPosition(cells))) {
      if (isPlaced(merged) && !cells.hasError) cells.report(position, NOT_PLACED);
      readUnplaced(cells, row, columns, setting);
      above = merged;
      return;
    }
    if (cells.hasError) return;
    above = withMerged(readAll(cells), merged, cells, row, columns);
    const stated = withPart(above, cells, row, columns);
    if (row.frequencies.length > 0) row.placement = placementOf(stated, cells, row, columns);
  };
}

function isPlaced({ x, y, z }: Stated): boolean {
  return (x ?? y ?? z) !== undefined;
}

function withMerged(
  own: Stated,
  above: Stated,
  cells: RowCells,
  row: RowDraft,
  columns: ColumnReaders,
): Stated {
  if (POSITIONS.some((axis) => own[axis] !== above[axis])) return own;
  const taken: Stated = {};
  // An antenna's table fills the other blanks.
  for (const quantity of row.antennaPart === null ? MERGED : (["tilt"] as const)) {
    const figure = above[quantity];
    if (quantity in own || !figure) continue;
    taken[quantity] = figure;
    cells.report(columns.of(quantity)[0], AS_ABOVE);
  }
  return { ...own, ...taken };
}

function placementOf(
  stated: Stated,
  cells: RowCells,
  row: RowDraft,
  columns: ColumnReaders,
): Placement | null {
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
  placement = withDishArea(placement, cells, columns);
  const doubts = [...doubtsAbout(placement, row, stated), ...kitDoubts(cells, columns)];
  for (const { quantity, accept, withoutCredit, ...question } of doubts) {
    const unused = withoutCredit === null ? "position" : placement.dishDiameterCm === null ? "beam" : "dish";
    const readings = {
      "as read": accept,
      "no credit": `Ignore the antenna's ${unused}, and assume the worst case`,
    };
    const { reading } = columns.ask(cells, columns.of(quantity)[0], { ...question, readings });
    if (reading === "as read") continue;
    if (withoutCredit === null) return null;
    placement = { ...placement, ...withoutCredit };
  }
  const { dishDiameterCm, electricalTiltDeg, hBeamwidthDeg, vBeamwidthDeg } = placement;
  if (
    azimuth === undefined &&
    (placement.pattern ?? hBeamwidthDeg ?? vBeamwidthDeg ?? dishDiameterCm) !== null
  )
    cells.report(columns.of("azimuth")[0], NO_AZIMUTH);
  if (electricalTiltDeg !== 0 && (placement.pattern ?? vBeamwidthDeg) === null)
    cells.report(columns.of("electrical_tilt")[0], TILT_UNUSED);
  if (dishDiameterCm === null) return placement;
  const [column] = columns.of("dish_diameter");
  if (row.gainDbi === null && row.powerMw === null) cells.report(column, DISH_WITHOUT_GAIN);
  if (stated.feed_guarded !== undefined) return placement;
  const { reading } = columns.ask(cells, column, {
    code: "feed-guarded",
    subject: `feed of the ${dishDiameterCm} cm dish ${row.antennaPart ?? row.antenna ?? ""}`.trim(),
    message:
      "The dish's density can be limited to its near-field maximum only if nobody can get between the feed and the reflector. Enter yes under feed_guarded if nobody can, and otherwise no.",
    readings: {
      open: "Someone could get between the feed and the reflector",
      guarded: "Nobody can get between them, on any such dish in this file",
    },
    isOffer: true,
  });
  return { ...placement, isFeedGuarded: reading === "guarded" };
}

function kitDoubts(cells: RowCells, columns: ColumnReaders): Doubt[] {
  const { kit } = cells;
  const kits = new Set(columns.all.flatMap(({ heading }) => heading.kit?.toLowerCase() ?? []));
  if (kit === null || kits.size < 2) return [];
  return CREDITS.flatMap((quantity) => {
    const filled = columns.of(quantity).filter((column) => !isBlank(cells.text(column)));
    const [shared] = filled.every(({ heading }) => heading.kit === null) ? filled : [];
    return shared ? sharedByKits(quantity, kit, cells.text(shared)) : [];
  });
}
