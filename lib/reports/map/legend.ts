// What stands under a map's views: its marks, its antennas' names, and how to read it.
import type { ExposureMap } from "../../evaluation/space/exposure-map.js";
import type { Exposure } from "../../limits/lookup.js";
import { oneLine } from "../exhibit/characters.js";
import { formatRatio } from "../figures.js";
import type { PathLook, Shape, Spot } from "./drawing.js";
import { describePlane, formatLength, type LengthUnit } from "./lengths.js";
import {
  ANTENNA_LOOK,
  arrow,
  badge,
  BOUNDARY_LOOKS,
  dot,
  lines,
  PLANE_LOOK,
  QUIET,
  rectangle,
  text,
  TIERS,
  widthOf,
  worstMark,
  ZONE_LOOKS,
} from "./shapes.js";

const LINE_HEIGHT = 12;
const NOTE = { size: 7, colour: QUIET };
const NOTE_HEIGHT = 9;
const MARK_WIDTH = 24;
/** So that the drawing fits on a page. */
const MOST_NAMED = 24;
const WHOSE: Readonly<Record<Exposure, string>> = { general: "the public", occupational: "workers" };

interface Entry {
  readonly mark: (centre: Spot) => Shape[];
  readonly label: string;
}

/** A part of a drawing that runs across it. */
interface Band {
  readonly height: number;
  readonly draw: (top: number) => Shape[];
}

export function legendOf(map: ExposureMap, unit: LengthUnit, width: number): Band[] {
  const named = map.antennas
    .slice(0, MOST_NAMED)
    .map(({ name }, index): Entry => ({ mark: (centre) => badge(centre, index + 1), label: name }));
  const notes = notesOf(map).map((note): Band => ({
    height: NOTE_HEIGHT,
    draw: (top) => [text(note, [0, top + NOTE.size], NOTE)],
  }));
  return [
    inColumns(marksOf(map, unit), 2, width),
    inColumns(named, named.length > 8 ? 3 : 2, width),
    ...notes,
  ];
}

/** On one line, and cut short if it would be wider. */
export function fitted(words: string, width: number, size?: number): string {
  const line = oneLine(words);
  if (widthOf(line, size) <= width) return line;
  let kept = "";
  for (const character of line) {
    if (widthOf(`${kept}${character}…`, size) > width) break;
    kept += character;
  }
  return `${kept}…`;
}

function inColumns(entries: readonly Entry[], columns: number, width: number): Band {
  const rows = Math.ceil(entries.length / columns);
  const draw = (top: number): Shape[] =>
    entries.flatMap(({ mark, label }, index) => {
      const x = (Math.floor(index / rows) * width) / columns;
      const y = top + ((index % rows) + 0.5) * LINE_HEIGHT;
      return [
        ...mark([x + 10, y]),
        text(fitted(label, width / columns - MARK_WIDTH), [x + MARK_WIDTH, y + 2.6]),
      ];
    });
  return { height: rows * LINE_HEIGHT + 5, draw };
}

function marksOf(map: ExposureMap, unit: LengthUnit): Entry[] {
  const { worst, boundary, plane, antennas } = map;
  const line =
    (look: PathLook): Entry["mark"] =>
    ([x, y]) => [
      lines(
        [
          [
            [x - 9, y],
            [x + 9, y],
          ],
        ],
        look,
      ),
    ];
  const entries = TIERS.filter((tier) => isKnown(map, tier)).map((tier): Entry => ({
    mark: ([x, y]) => [rectangle([x - 9, y - 4], 18, 8, ZONE_LOOKS[tier])],
    label: `Over the limit for ${WHOSE[tier]}${isEmpty(map, tier) ? ": nowhere" : ""}`,
  }));
  if (worst) {
    const where = worst.pointCm.map((cm) => formatLength(Math.round(cm), unit)).join(", ");
    entries.push({
      mark: (centre) => [worstMark(centre)],
      label: `Worst point: ratio ${formatRatio(worst.ratio)} at (${where}) ${unit.name}`,
    });
  }
  for (const tier of TIERS)
    if (boundary[tier])
      entries.push({ mark: line(BOUNDARY_LOOKS[tier]), label: `Compliance boundary for ${WHOSE[tier]}` });
  if (antennas.some(({ beam }) => beam))
    entries.push({
      mark: ([x, y]) => [
        rectangle([x - 9, y - 4], 6, 8, ANTENNA_LOOK),
        dot([x - 6, y]),
        ...arrow([x - 6, y], [x + 9, y]),
      ],
      label: "An antenna's box, centre and aim",
    });
  if (plane)
    entries.push({ mark: line(PLANE_LOOK), label: `The plane of the slice, ${describePlane(plane, unit)}` });
  return entries;
}

function isKnown({ scenes }: ExposureMap, tier: Exposure): boolean {
  return scenes.some(({ views }) => views.some(({ zones }) => zones[tier] !== null));
}

function isEmpty({ scenes }: ExposureMap, tier: Exposure): boolean {
  return scenes.every(({ views }) => views.every(({ zones }) => !zones[tier]?.length));
}

/** Each fits on one line. */
function notesOf(map: ExposureMap): string[] {
  const { plane, worst, rowsEverywhere, antennas } = map;
  const unknown = TIERS.filter((tier) => !isKnown(map, tier)).map((tier) => WHOSE[tier]);
  const hasZones = unknown.length < TIERS.length;
  return [
    unknown.length > 0 &&
      `No zone is drawn for ${unknown.join(" or ")}: these rules give no such limit for some of the rows, or a row has no figure.`,
    hasZones &&
      (plane
        ? "The slice shows only what is over the limit in its plane. The other view shows all that is over the limit, at any depth."
        : "Each view shows all that is over the limit, at any depth, for the worst combination at each point. Zones err on the large side."),
    hasZones &&
      worst &&
      "Zones ignore the separation distances. The worst point is the worst that people can reach while they keep those distances.",
    hasZones &&
      rowsEverywhere > 0 &&
      `Rows that have no position, or are measured, count in full at every point. This product has ${rowsEverywhere}.`,
    antennas.length > MOST_NAMED &&
      `Antennas ${MOST_NAMED + 1} to ${antennas.length} are numbered in the order of their rows.`,
  ].filter((note) => typeof note === "string");
}
