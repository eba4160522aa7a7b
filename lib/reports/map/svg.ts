// A drawing as SVG. A page makes its own elements from the same attributes.
import { escape } from "es-toolkit";
import { plain } from "../exhibit/characters.js";
import type { Drawing, PathShape, Shape } from "./drawing.js";
import { PAPER, rectangle } from "./shapes.js";

export const MAP_FONT = "Arial, Helvetica, sans-serif";
const FILE_MARGIN = 16;

type Attributes = Record<string, string | number | undefined>;

function rounded(points: number): number {
  return Math.round(points * 100) / 100;
}

/** As SVG writes a path, which the PDF's library reads too. */
export function pathData({ lines, isClosed }: PathShape): string {
  return lines
    .map((spots) => `M${spots.map((spot) => spot.map(rounded).join(" ")).join("L")}${isClosed ? "Z" : ""}`)
    .join("");
}

/** Of the element that the shape's `kind` names. */
export function svgAttributes(shape: Shape): Attributes {
  if (shape.kind === "text") {
    const { at, size, colour, anchor, isBold } = shape;
    const [x, y] = at.map(rounded);
    return {
      x,
      y,
      "font-size": size,
      fill: colour,
      "text-anchor": anchor,
      "font-weight": isBold ? "bold" : undefined,
    };
  }
  const { fill = "none", stroke, strokeWidth, dash } = shape;
  return {
    d: pathData(shape),
    fill,
    "fill-rule": "evenodd",
    stroke,
    "stroke-width": strokeWidth,
    "stroke-dasharray": dash?.join(" "),
    "stroke-linejoin": "round",
  };
}

function element(name: string, attributes: Attributes, content = ""): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${value}"`,
  );
  return `<${name}${written.join("")}>${content}</${name}>`;
}

/** A whole file. */
export function svgOf({ width, height, description, shapes }: Drawing): string {
  const [outerWidth, outerHeight] = [width + 2 * FILE_MARGIN, height + 2 * FILE_MARGIN];
  const paper = rectangle([-FILE_MARGIN, -FILE_MARGIN], outerWidth, outerHeight, { fill: PAPER });
  const children = [paper, ...shapes].map((shape) =>
    element(shape.kind, svgAttributes(shape), shape.kind === "text" ? escape(plain(shape.text)) : ""),
  );
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    width: `${outerWidth}pt`,
    height: `${outerHeight}pt`,
    viewBox: [-FILE_MARGIN, -FILE_MARGIN, outerWidth, outerHeight].join(" "),
    "font-family": MAP_FONT,
    role: "img",
  };
  return `${element("svg", root, ["", element("title", {}, escape(description)), ...children, ""].join("\n"))}\n`;
}
