// The table by regions that is filed for an earth station, after FCC OET Bulletin 65, "Aperture Antennas".
import { uniqBy } from "es-toolkit";
import type { EvaluatedRow } from "../../../evaluation/record.js";
import { toDb } from "../../../exposure/units.js";
import { lowestLimit, type Exposure } from "../../../limits/lookup.js";
import { OFF_AXIS_SHARE } from "../../../placement/dish.js";
import { formatFigure } from "../../figures.js";
import { figure, text, type ViewColumn } from "../../view/columns.js";
import {
  densityUnitOf,
  formatDensityIn,
  formatInput,
  rangesOf,
  type RowPlacement,
} from "../../wording/index.js";
import type { DocumentSection, DocumentTable } from "../document.js";
import { nameRow, tableOf } from "./notation.js";
import type { Exhibited } from "./subject.js";

type Dish = NonNullable<RowPlacement["dish"]>;
/** The density is the highest in the region, or null where the bulletin gives none. */
type Region = readonly [name: string, extent: string, formula: string, mwCm2: number | null];

const LEAD =
  "These are the figures of FCC OET Bulletin 65 for each dish by itself. P is the time-averaged power into it, D its diameter, A its " +
  "area, G its gain, η its efficiency and R the distance along its axis. The conclusion rests on the model in the Method, " +
  "which takes no credit for the near field being below the density at the surface.";

function metres(cm: number): string {
  return `${formatFigure(cm / 100, 2)} m`;
}

function regionsOf(dish: Dish): Region[] {
  const [nearEnd, farStart] = [metres(dish.nearFieldEndCm), metres(dish.farFieldStartCm)];
  return [
    ["Between feed and reflector", "", "", null],
    ["Reflector's surface", "", "4P/A", dish.surfaceMwCm2],
    ["Near field", `To D²/(4λ) = ${nearEnd}`, "16ηP/(πD²)", dish.nearFieldMwCm2],
    ["Transition", `${nearEnd} to ${farStart}`, "Falls as 1/R", dish.nearFieldMwCm2],
    ["Far field", `From 0.6D²/λ = ${farStart}`, "PG/(4πR²)", dish.farFieldMwCm2],
    ["Beside the near field", "D or more off the axis", "20 dB lower", dish.nearFieldMwCm2 * OFF_AXIS_SHARE],
  ];
}

function dishTable({ evaluation, edition, lineOf }: Exhibited, row: EvaluatedRow): DocumentTable[] {
  const { placement, frequencyMhz, inputs } = row;
  if (!placement?.dish) return [];
  const { dish, dishDiameterCm = 0, isFeedGuarded } = placement;
  const { reflectionFactor = 1 } = inputs;
  const unit = densityUnitOf(evaluation);
  const against = (heading: string, exposure: Exposure): ViewColumn<Region>[] => {
    const limit = edition && lowestLimit(edition, exposure, rangesOf(row));
    if (!limit) return [];
    const column = text<Region>(heading, ([, , , mwCm2]) => {
      if (mwCm2 === null) return isFeedGuarded ? "Guarded" : "Assumed above";
      return mwCm2 * reflectionFactor > limit.limitMwCm2 ? "Above" : "Within";
    });
    return [{ ...column, unit: `${formatDensityIn(unit, limit.limitMwCm2)} ${unit.name}` }];
  };
  const columns = [
    text<Region>("Region", ([name]) => name),
    text<Region>("Extent", ([, extent]) => extent),
    text<Region>("Formula", ([, , formula]) => formula),
    figure<Region>("Highest density", unit.name, ([, , , mwCm2]) =>
      formatDensityIn(unit, mwCm2 && mwCm2 * reflectionFactor),
    ),
    ...against("Public's limit", "general"),
    ...against("Workers' limit", "occupational"),
  ];
  const subcaption = [
    `D = ${formatInput(dishDiameterCm / 100)} m`,
    `${formatInput(frequencyMhz)} MHz`,
    `P = ${formatInput(dish.powerMw / 1000)} W`,
    `G = ${formatFigure(toDb((row.eirpMw ?? 0) / dish.powerMw), 2)} dBi`,
    `η = ${formatFigure(dish.efficiency, 4)}`,
    ...(reflectionFactor === 1 ? [] : [`each density × ${formatInput(reflectionFactor)} for reflection`]),
  ].join(", ");
  return tableOf(`${nameRow(row)} (line ${lineOf(row)})`, regionsOf(dish), columns, { subcaption });
}

export function dishSections(subject: Exhibited): DocumentSection[] {
  const rows = uniqBy(subject.evaluation.rows, ({ antenna, placement, inputs }) =>
    JSON.stringify([antenna, placement?.dish, inputs.frequencies, inputs.reflectionFactor]),
  );
  const blocks = rows.flatMap((row) => dishTable(subject, row));
  return blocks.length === 0 ? [] : [{ title: "Regions of a dish", lead: LEAD, blocks }];
}
