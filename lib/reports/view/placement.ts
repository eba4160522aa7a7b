// What is said of a product whose antennas have positions.
import { compact, upperFirst } from "es-toolkit";
import { distinct } from "../../common/collections.js";
import type { Evaluation } from "../../evaluation/record.js";
import { TOLERANCE } from "../../placement/worst-point.js";
import { formatFigure, formatRatio } from "../figures.js";
import {
  clearancesOf,
  describeBeam,
  describePoint,
  formatInput,
  isByDensity,
  isOutOfReach,
  placedAntennasOf,
  SIDES,
  sizeOf,
  type Clearance,
  type PlacedAntenna,
  type Side,
} from "../wording/index.js";
import { figure, text, type ViewColumn } from "./columns.js";
import type { RowColumn } from "./tables.js";

export interface PlacementView {
  /** Where it is, the sum there, and how that stands to the worst ratio. */
  readonly worstPoint: string;
  /** How wide the bound is. Null unless the search ran out of steps. */
  readonly wideBound: string | null;
  readonly asOnePoint: string;
  /** Sentences on rows that count in full everywhere, or not at all at the worst point. */
  readonly remarks: readonly string[];
  /** For `ANTENNA_COLUMNS`, with `AXES_NOTE`. */
  readonly antennas: readonly PlacedAntenna[];
  /** For `BOUNDARY_COLUMNS`. */
  readonly boundaries: readonly Clearance[];
  /** How to read them, or why there are none. */
  readonly boundaryNote: string;
}

/** To show beside a placed product's ranked combinations. */
export const PLACED_COMBINATIONS_NOTE =
  "Each ratio is an upper bound for all of space. All but the first may be well above the true figure, so their true order may differ.";

/** To show beside a placed product's rows. A missing headroom does not mean that no reduction is enough. */
export const PLACED_ROWS_NOTE =
  "Each ratio is the row's share at the worst point. Its worst combination is an upper bound, and its headroom errs to the safe side: " +
  "more may be possible, and where none is given a reduction may still be enough.";

export const PLACED_GAINS_NOTE =
  "A placed antenna's gain is valid only for its position, aim, size and pattern, and errs to the safe side.";

const BOUNDARY_NOTE =
  "Outside the boundary no combination is over the limit. It is a box, measured from the outermost antennas, with +y as the front.";
const NO_BOUNDARY = "There is no boundary, as that needs a position and a calculated ratio for every row.";

const SIDE_HEADINGS: Readonly<Record<Side, string>> = {
  front: "Front",
  behind: "Behind",
  sides: "Sides",
  above: "Above",
  below: "Below",
};

export const BOUNDARY_COLUMNS: readonly ViewColumn<Clearance>[] = [
  text("Boundary for", ({ exposure }) => (exposure === "general" ? "The public" : "Workers")),
  ...SIDES.map((side) => figure<Clearance>(SIDE_HEADINGS[side], "cm", ({ cm }) => String(cm[side]))),
];

export const ANTENNA_COLUMNS: readonly ViewColumn<PlacedAntenna>[] = [
  text("Antenna", ({ name }) => name),
  ...["x", "y", "z"].map((heading, axis) =>
    figure<PlacedAntenna>(heading, "cm", ({ placement }) => formatInput(placement.centreCm[axis])),
  ),
  figure("Azimuth", undefined, ({ placement: { azimuthDeg } }) =>
    azimuthDeg === null ? "any" : `${formatInput(azimuthDeg)}°`,
  ),
  figure("Tilt", undefined, ({ placement }) => `${formatInput(placement.tiltDeg)}°`),
  figure("Size", "cm", ({ placement }) => sizeOf(placement)?.map(formatInput).join(" × ") ?? "point"),
  text("Beam", ({ placement }) => upperFirst(describeBeam(placement))),
  figure("People at", "cm", ({ distanceCm }) => formatInput(distanceCm)),
];

/** What takes a row from its EIRP to its density at the worst point. One with no position is at its own distance. */
export function atPointColumns(evaluation: Evaluation): Record<"distance" | "loss", RowColumn> {
  const distance: RowColumn = figure("Distance r", "cm", (row) => {
    const { distanceCm, placement } = row;
    if (!placement?.atPoint) return formatInput(distanceCm);
    const toPointCm = placement.atPoint.distanceCm;
    return formatFigure(isOutOfReach(row) ? toPointCm : Math.max(toPointCm, distanceCm), 2);
  });
  const loss: RowColumn = figure("Loss L", "dB", (row) =>
    isByDensity(evaluation, row) && !isOutOfReach(row)
      ? (row.placement?.atPoint?.lossDb ?? 0).toFixed(2)
      : "",
  );
  return { distance: { ...distance, brief: "Away cm" }, loss: { ...loss, brief: "Loss dB" } };
}

/** Null if no position enters the verdict. */
export function placementViewOf(evaluation: Evaluation): PlacementView | null {
  const { placement, worstRatio, worst } = evaluation;
  if (placement === undefined || worstRatio === null) return null;
  const { pointCm, pointRatio, asOnePointRatio } = placement;
  const [found, bound] = [formatRatio(pointRatio), formatRatio(worstRatio)];
  // Nerve stimulation is measured, and has no point of its own.
  const isBound = !worst?.isStimulation;
  const nowhere = isBound ? ` No combination is above ${bound} at any point where people can be.` : "";
  const boundaries = clearancesOf(evaluation);
  return {
    worstPoint: `The worst point found is at ${describePoint(pointCm)}, where the ratios add up to ${found}.${nowhere}`,
    wideBound:
      isBound && worstRatio > pointRatio * TOLERANCE * (1 + 1e-6)
        ? `The search ran out of steps, so the true worst ratio is between ${found} and ${bound}. The verdict uses the higher figure.`
        : null,
    asOnePoint: `With every antenna at one point and aimed at the same person, the ratio would be ${formatRatio(asOnePointRatio)}.`,
    remarks: remarksOn(evaluation),
    antennas: placedAntennasOf(evaluation),
    boundaries,
    boundaryNote: boundaries.length > 0 ? BOUNDARY_NOTE : NO_BOUNDARY,
  };
}

function remarksOn({ rows, worst }: Evaluation): string[] {
  const everywhere = rows.filter(({ ratio, placement }) => ratio !== null && !placement?.atPoint);
  const outOfReach = (worst?.rowIndexes ?? []).flatMap((index) => rows[index] ?? []).filter(isOutOfReach);
  const [inFull, notAtAll] = [everywhere, outOfReach].map((some) =>
    distinct(some.map(({ transmitter }) => transmitter)).join(", "),
  );
  return compact([
    inFull && `Rows that are measured or have no position count in full at every point: ${inFull}.`,
    notAtAll &&
      `A row adds nothing at a point nearer than its own distance, as nobody is there while its antenna is fitted: ${notAtAll}.`,
  ]);
}
