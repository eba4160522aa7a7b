// Lays a product's map out as a drawing.
import { sum } from "es-toolkit";
import type { ExposureMap, MapScene, MapView } from "../../evaluation/space/exposure-map.js";
import type { Drawing, DrawnView, Shape } from "./drawing.js";
import { fitted, legendOf } from "./legend.js";
import { describePlane, unitFor, type LengthUnit } from "./lengths.js";
import { QUIET, text } from "./shapes.js";
import { drawView, VIEW_MARGINS } from "./view.js";

/** Fits between the margins of A4 and of US Letter. */
const WIDTH = 498;
/** With no heading. It leaves room on a page for a section's title and its first lines. */
const MOST_HEIGHT = 600;
const MOST_SCENE_HEIGHT = 430;
const TITLE_SIZE = 12;
const HEADING_HEIGHT = 34;
const MARGINS_ACROSS = VIEW_MARGINS.left + VIEW_MARGINS.right;
const MARGINS_UP = VIEW_MARGINS.top + VIEW_MARGINS.bottom;

/** For a drawing that stands alone. */
interface MapHeading {
  readonly title: string;
  readonly subtitle: string;
}

export function drawingOf(map: ExposureMap, heading?: MapHeading): Drawing {
  const shapes: Shape[] = heading ? headingOf(heading) : [];
  const views: DrawnView[] = [];
  const legend = legendOf(map, unitFor(map.scenes[0].frame), WIDTH);
  const room = (MOST_HEIGHT - sum(legend.map(({ height }) => height))) / map.scenes.length;
  let top = heading ? HEADING_HEIGHT : 0;
  for (const [index, scene] of map.scenes.entries()) {
    const unit = unitFor(scene.frame);
    const arranged = arrange(scene, top, Math.min(room, MOST_SCENE_HEIGHT));
    for (const { view, place } of arranged) {
      const drawn = { ...place, name: nameOf(view, map, unit, index > 0) };
      views.push(drawn);
      shapes.push(...drawView(drawn, view, map, unit));
    }
    top = Math.max(...views.map((view) => view.top + view.height)) + VIEW_MARGINS.bottom;
  }
  for (const { draw, height } of legend) {
    shapes.push(...draw(top));
    top += height;
  }
  const description =
    "Plan and side views, to scale, of the antennas and of the zones where exposure is over the limit.";
  return { width: WIDTH, height: Math.ceil(top + 2), description, shapes, views, antennas: map.antennas };
}

function headingOf({ title, subtitle }: MapHeading): Shape[] {
  return [
    text(fitted(title, WIDTH / 1.1, TITLE_SIZE), [0, TITLE_SIZE], { size: TITLE_SIZE, isBold: true }),
    text(fitted(subtitle, WIDTH), [0, 2 * TITLE_SIZE], { colour: QUIET }),
  ];
}

function nameOf(
  { axes, isSlice }: MapView,
  { plane }: ExposureMap,
  unit: LengthUnit,
  isCloseUp: boolean,
): string {
  const side = axes[0] === 1 ? "Side, from the right" : "Side, from behind";
  const name = isSlice && plane ? `Slice at ${describePlane(plane, unit)}` : axes[1] === 1 ? "Plan" : side;
  return isCloseUp ? `${name} (close-up)` : name;
}

/** A scene's views at one scale: side by side or one above the other, whichever is the larger. */
function arrange(
  { frame: { centre, half }, views }: MapScene,
  sceneTop: number,
  room: number,
): { view: MapView; place: Omit<DrawnView, "name"> }[] {
  const widthsCm = views.map(({ axes }) => 2 * half[axes[0]]);
  const heightsCm = views.map(({ axes }) => 2 * half[axes[1]]);
  const abreast = Math.min(
    (WIDTH - views.length * MARGINS_ACROSS) / sum(widthsCm),
    (room - MARGINS_UP) / Math.max(...heightsCm),
  );
  const stacked = Math.min(
    (WIDTH - MARGINS_ACROSS) / Math.max(...widthsCm),
    (room - views.length * MARGINS_UP) / sum(heightsCm),
  );
  const isAbreast = abreast >= stacked;
  const pointsPerCm = Math.max(abreast, stacked);
  const columnsCm = isAbreast ? widthsCm : [Math.max(...widthsCm)];
  const gap =
    (WIDTH - columnsCm.length * MARGINS_ACROSS - pointsPerCm * sum(columnsCm)) / (columnsCm.length + 1);

  let [left, top]: [number, number] = [gap + VIEW_MARGINS.left, sceneTop + VIEW_MARGINS.top];
  return views.map((view) => {
    const { axes } = view;
    const [width, height] = [2 * half[axes[0]] * pointsPerCm, 2 * half[axes[1]] * pointsPerCm];
    const origin = [
      left + width / 2 - centre[axes[0]] * pointsPerCm,
      top + height / 2 + centre[axes[1]] * pointsPerCm,
    ] as const;
    const place = { axes, left, top, width, height, origin, pointsPerCm };
    if (isAbreast) left += width + MARGINS_ACROSS + gap;
    else top += height + MARGINS_UP;
    return { view, place };
  });
}
