// The marks that a map is made of.
import { sumBy } from "es-toolkit";
import type { Exposure } from "../../limits/lookup.js";
import type { PathLook, PathShape, Shape, Spot, TextLook, TextShape } from "./drawing.js";

export const INK = "#1a1a1a";
export const QUIET = "#555555";
export const PAPER = "#ffffff";
const BLUE = "#0b4f9c";

/** In the order of drawing. */
export const TIERS: readonly Exposure[] = ["general", "occupational"];

/** The zones differ in lightness, and the boundaries in their dashes, so that neither needs colour. */
export const ZONE_LOOKS: Readonly<Record<Exposure, PathLook>> = {
  general: { fill: "#fde9b8", stroke: "#a87400", strokeWidth: 0.6 },
  occupational: { fill: "#e58a55", stroke: "#8a3208", strokeWidth: 0.6 },
};
export const BOUNDARY_LOOKS: Readonly<Record<Exposure, PathLook>> = {
  general: { stroke: BLUE, strokeWidth: 0.9, dash: [5, 2.5] },
  occupational: { stroke: BLUE, strokeWidth: 0.9, dash: [1, 1.8] },
};
export const PLANE_LOOK: PathLook = { stroke: INK, strokeWidth: 0.7, dash: [12, 3] };
export const ANTENNA_LOOK: PathLook = { fill: "#c9ced6", stroke: INK, strokeWidth: 0.6 };

const TEXT_SIZE = 7.5;
export const BADGE_RADIUS = 5.2;

export function lines(spots: PathShape["lines"], look: PathLook): PathShape {
  return { kind: "path", lines: spots, isClosed: false, ...look };
}

export function polygons(spots: PathShape["lines"], look: PathLook): PathShape {
  return { kind: "path", lines: spots, isClosed: true, ...look };
}

export function rectangle([x, y]: Spot, width: number, height: number, look: PathLook): PathShape {
  return polygons(
    [
      [
        [x, y],
        [x + width, y],
        [x + width, y + height],
        [x, y + height],
      ],
    ],
    look,
  );
}

export function text(words: string, at: Spot, look: Partial<TextLook> = {}): TextShape {
  return {
    kind: "text",
    text: words,
    at,
    size: TEXT_SIZE,
    colour: INK,
    anchor: "start",
    isBold: false,
    ...look,
  };
}

/** Roughly, as each medium has its own font. Capitals and Asian scripts are the wider. */
export function widthOf(words: string, size = TEXT_SIZE): number {
  const em = (character: string): number =>
    /[MW@\u2E80-\u{10FFFF}]/u.test(character) ? 1 : /\p{Lu}/u.test(character) ? 0.72 : 0.54;
  return size * sumBy(Array.from(words), em);
}

/** So far from a spot, at an angle that runs clockwise from the right. */
export function towards([x, y]: Spot, radians: number, length: number): Spot {
  return [x + length * Math.cos(radians), y + length * Math.sin(radians)];
}

function regular(centre: Spot, radius: number, corners: number, look: PathLook): PathShape {
  const corner = (_: unknown, index: number): Spot =>
    towards(centre, (2 * Math.PI * index) / corners, radius);
  return polygons([Array.from({ length: corners }, corner)], look);
}

export function dot(centre: Spot): PathShape {
  return regular(centre, 1.7, 12, { fill: INK });
}

export function worstMark(centre: Spot): PathShape {
  return regular(centre, 4.2, 4, { fill: BLUE, stroke: PAPER, strokeWidth: 0.8 });
}

export function badge(centre: Spot, number: number): Shape[] {
  const size = 7.5 - String(number).length;
  return [
    regular(centre, BADGE_RADIUS, 32, { fill: PAPER, stroke: INK, strokeWidth: 0.6 }),
    text(String(number), [centre[0], centre[1] + 0.36 * size], { size, anchor: "middle", isBold: true }),
  ];
}

export function arrow(from: Spot, to: Spot): Shape[] {
  const back = Math.atan2(from[1] - to[1], from[0] - to[0]);
  return [
    lines([[from, towards(to, back, 3)]], { stroke: INK, strokeWidth: 0.8 }),
    polygons([[to, towards(to, back - 0.4, 4.5), towards(to, back + 0.4, 4.5)]], { fill: INK }),
  ];
}
