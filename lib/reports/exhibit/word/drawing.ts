// A drawing as a group of Word's own shapes (DrawingML), so that it stays sharp and its text stays text.
import { ImportedXmlComponent, Paragraph, type XmlComponent } from "docx";
import type { Drawing, PathShape, Shape, TextShape } from "../../map/drawing.js";
import { PAPER, rectangle, widthOf } from "../../map/shapes.js";
import { fontOf, run } from "./text.js";

const DRAWING_ML = "http://schemas.openxmlformats.org/drawingml/2006/main";
const GROUP = "http://schemas.microsoft.com/office/word/2010/wordprocessingGroup";
const EMU_PER_POINT = 12_700;
/** Arial's, in multiples of its size. */
const ASCENT = 0.93;
/** A text's box is this much wider than the text, so that no font makes it wrap. */
const ROOM = 1.3;

type Attributes = Record<string, string | number>;

interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

function xml(name: string, attributes?: Attributes, ...children: XmlComponent[]): XmlComponent {
  const element = new ImportedXmlComponent(name, attributes);
  for (const child of children) element.push(child);
  return element;
}

function emu(points: number): number {
  return Math.round(points * EMU_PER_POINT);
}

function sizeOf({ width, height }: Pick<Box, "width" | "height">): Attributes {
  return { cx: emu(width), cy: emu(height) };
}

function placed(box: Box, offset = "a:off", extent = "a:ext"): XmlComponent[] {
  return [xml(offset, { x: emu(box.left), y: emu(box.top) }), xml(extent, sizeOf(box))];
}

function paint(colour: string | undefined): XmlComponent {
  return colour ? xml("a:solidFill", {}, xml("a:srgbClr", { val: colour.slice(1) })) : xml("a:noFill");
}

function pathParts({ lines, isClosed, fill, stroke, strokeWidth = 0, dash }: PathShape): XmlComponent[] {
  const [xs, ys] = [lines.flat().map(([x]) => x), lines.flat().map(([, y]) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  // A path with no width or no height cannot be scaled to its box.
  const box = { left, top, width: Math.max(...xs) - left || 1, height: Math.max(...ys) - top || 1 };
  const steps = lines.flatMap((spots) => [
    ...spots.map(([x, y], index) =>
      xml(index === 0 ? "a:moveTo" : "a:lnTo", {}, xml("a:pt", { x: emu(x - left), y: emu(y - top) })),
    ),
    ...(isClosed ? [xml("a:close")] : []),
  ]);
  const path = xml("a:path", { w: emu(box.width), h: emu(box.height) }, ...steps);
  // In thousandths of a percent of the line's width.
  const [d = 0, sp = 0] = dash?.map((length) => Math.round((length / strokeWidth) * 100_000)) ?? [];
  const dashes = dash ? [xml("a:custDash", {}, xml("a:ds", { d, sp }))] : [];
  return [
    xml("wps:cNvSpPr"),
    xml(
      "wps:spPr",
      {},
      xml("a:xfrm", {}, ...placed(box)),
      xml("a:custGeom", {}, xml("a:pathLst", {}, path)),
      paint(fill),
      xml("a:ln", { w: emu(strokeWidth), cap: "flat" }, paint(stroke), ...dashes, xml("a:round")),
    ),
    xml("wps:bodyPr"),
  ];
}

function textParts(shape: TextShape, drawing: Drawing): XmlComponent[] {
  const { text, at, size, anchor } = shape;
  const [share, alignment] = ({ start: [0, "left"], middle: [0.5, "center"], end: [1, "right"] } as const)[
    anchor
  ];
  // A box that stuck out of the group would make a word processor shrink the whole drawing.
  const room = {
    start: drawing.width - at[0],
    middle: 2 * Math.min(at[0], drawing.width - at[0]),
    end: at[0],
  };
  const width = Math.min(ROOM * widthOf(text, size) + size, room[anchor]);
  const box = { left: at[0] - share * width, top: at[1] - ASCENT * size, width, height: 1.4 * size };
  const spacing = { before: 0, after: 0, line: 240, lineRule: "auto" } as const;
  const paragraph = new Paragraph({
    alignment,
    spacing,
    run: fontOf(shape),
    children: [run(text, fontOf(shape))],
  });
  return [
    xml("wps:cNvSpPr", { txBox: 1 }),
    xml(
      "wps:spPr",
      {},
      xml("a:xfrm", {}, ...placed(box)),
      xml("a:prstGeom", { prst: "rect" }, xml("a:avLst")),
      paint(undefined),
      xml("a:ln", {}, paint(undefined)),
    ),
    xml("wps:txbx", {}, xml("w:txbxContent", {}, paragraph)),
    xml(
      "wps:bodyPr",
      { wrap: "square", lIns: 0, tIns: 0, rIns: 0, bIns: 0, anchor: "t" },
      xml("a:noAutofit"),
    ),
  ];
}

/** @param id of the drawing. Its shapes take the numbers after it, which nothing else in the document may have. */
export function wordDrawingOf(drawing: Drawing, id: number): XmlComponent {
  const whole = { ...drawing, left: 0, top: 0 };
  const backing = rectangle([0, 0], drawing.width, drawing.height, { fill: PAPER });
  const shapeOf = (shape: Shape, index: number): XmlComponent =>
    xml(
      "wps:wsp",
      {},
      xml("wps:cNvPr", { id: id + index + 1, name: `Shape ${index + 1}` }),
      ...(shape.kind === "path" ? pathParts(shape) : textParts(shape, drawing)),
    );
  const group = xml(
    "wpg:wgp",
    {},
    xml("wpg:cNvGrpSpPr"),
    xml("wpg:grpSpPr", {}, xml("a:xfrm", {}, ...placed(whole), ...placed(whole, "a:chOff", "a:chExt"))),
    ...[backing, ...drawing.shapes].map(shapeOf),
  );
  const inline = xml(
    "wp:inline",
    { distT: 0, distB: 0, distL: 0, distR: 0 },
    xml("wp:extent", sizeOf(drawing)),
    xml("wp:docPr", { id, name: "Map", descr: drawing.description }),
    xml("a:graphic", { "xmlns:a": DRAWING_ML }, xml("a:graphicData", { uri: GROUP }, group)),
  );
  return xml("w:r", {}, xml("w:drawing", {}, inline));
}
