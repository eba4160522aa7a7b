// Where a product's antennas are, what each line gives at the worst point, and the boundary.
import { compact } from "es-toolkit";
import { distinct } from "../../../common/collections.js";
import { drawingOf } from "../../map/map.js";
import { figure, text } from "../../view/columns.js";
import { ANTENNA_COLUMNS, atPointColumns, BOUNDARY_COLUMNS } from "../../view/placement.js";
import { radiatedColumns, type RowColumn } from "../../view/tables.js";
import {
  AXES_NOTE,
  formatInput,
  isByDensity,
  onBeam,
  placedAntennasOf,
  restsOnPositions,
  type PlacedAntenna,
} from "../../wording/index.js";
import { paragraph, type Block, type DocumentSection } from "../document.js";
import { membersOf } from "./family.js";
import { tableOf } from "./notation.js";
import type { Exhibited } from "./subject.js";

const ON_BEAM =
  "Densities and ratios here are by the far-field formula, on the beam and at R. Positions, directions and apertures are allowed for in the sections that follow.";
const SIZE_NOTE =
  "The size is that of the antenna's box: upright, across, and along its beam. With any azimuth, the box is swept about the vertical.";
const EVERY_ROW =
  "Every line counts at every point here, however near. No face is nearer to an antenna than the least distance at which the formula may be used.";

/** A section on each line by itself. Its share at the worst point would say nothing of a line that is far from there. */
export function withRowsOnBeam(
  subject: Exhibited,
  sectionOf: (subject: Exhibited) => DocumentSection,
): DocumentSection {
  const { evaluation } = subject;
  if (!membersOf(subject).some((member) => member.evaluation.placement)) return sectionOf(subject);
  const section = sectionOf({ ...subject, evaluation: { ...evaluation, rows: evaluation.rows.map(onBeam) } });
  return { ...section, lead: `${section.lead} ${ON_BEAM}` };
}

export function positionsSections({ evaluation, lineOf }: Exhibited): DocumentSection[] {
  if (!restsOnPositions(evaluation)) return [];
  const lines = text<PlacedAntenna>("Lines", ({ rows }) => distinct(rows.map(lineOf)).join(", "));
  const columns = ANTENNA_COLUMNS.toSpliced(1, 0, lines);
  const blocks = tableOf("Antennas", placedAntennasOf(evaluation), columns, { notes: [SIZE_NOTE] });
  return [{ title: "Positions of the antennas", lead: AXES_NOTE, blocks }];
}

/** From a line's EIRP to its density at the worst point, and its limit. */
export function atPointFields({ evaluation }: Exhibited): RowColumn[] {
  const { radiated, density, limit } = radiatedColumns(evaluation, "EIRP");
  const { distance, loss } = atPointColumns(evaluation);
  return [
    figure("Limit taken at", "MHz", (row) =>
      isByDensity(evaluation, row) ? formatInput(row.frequencyMhz) : "",
    ),
    figure(radiated.heading, radiated.unit, radiated.cell),
    distance,
    loss,
    figure("Reflection factor", undefined, ({ inputs }) => formatInput(inputs.reflectionFactor)),
    figure(density.heading, density.unit, density.cell),
    limit,
  ];
}

export function boundarySections({ view: { placement }, map }: Exhibited): DocumentSection[] {
  if (placement === null) return [];
  const { boundaries, boundaryNote } = placement;
  const blocks: Block[] = [
    ...tableOf("Distances from the antennas, rounded outwards", boundaries, BOUNDARY_COLUMNS),
    ...compact([boundaries.length > 0 && paragraph(EVERY_ROW)]),
    ...(map ? [{ kind: "drawing", drawing: drawingOf(map) } as const] : []),
  ];
  return [{ title: "Compliance boundary", lead: boundaryNote, blocks }];
}
