// Draws an exhibit's elements on the pages of a PDF. Lengths are in points.
import { sum } from "es-toolkit";
import type { ExhibitDocument, Passage } from "../document.js";
import { keepsRowWithNext, type Grid, type GridRow, type PageElement } from "../layout/elements.js";
import { MARGINS, PAGE_SIZES, STYLES, type ParagraphStyle, type TextStyle } from "../layout/page.js";
import { gap, keptWithNext, paginate, type Strip } from "./pages.js";
import type { Pen } from "./pen.js";

const FOOTER_GAP = 18;

type PageOf = (section: number) => number;

/** A text at each margin. The right one takes the room that it needs, up to half. */
function leftAndRight(left: readonly string[], right: string, style: TextStyle, pen: Pen): Strip[] {
  const width = Math.min(pen.typesetter.widthEm(right) * style.size + 12, pen.width / 2);
  return pen.row([
    { ...style, lines: left, width: pen.width - width },
    { ...style, lines: [right], width, align: "right" },
  ]);
}

function drawAll(strips: readonly Strip[], top: number): void {
  for (const { draw, height } of strips) {
    draw?.(top);
    top += height;
  }
}

/** Its page number is asked for only when it is drawn, by which time that is known. */
function contentsEntry({ text, section = 0 }: Passage, pageOf: PageOf, pen: Pen): Strip {
  const height = 13;
  const draw = (top: number): void => {
    drawAll(leftAndRight([text], String(pageOf(section)), STYLES.Contents, pen), top);
    pen.pdf.goTo(MARGINS.side, top, pen.width, height, text);
  };
  return { height, draw };
}

function passageStrips(passage: Passage, pen: Pen): Strip[] {
  const { before = 0, after = 0, indent = 0, ...style }: ParagraphStyle = STYLES[passage.style];
  const strips = pen.row([
    { ...style, lines: passage.style === "Bullet" ? ["•"] : [], width: indent },
    { ...style, lines: [passage.text], width: pen.width - indent, isFormula: passage.style === "Formula" },
  ]);
  const heading = passage.section === undefined ? undefined : passage;
  const spaced = [
    ...keptWithNext([gap(before)]),
    ...strips.map((strip) => ({ ...strip, heading })),
    gap(after),
  ];
  return passage.keepsWithNext ? keptWithNext(spaced) : spaced;
}

function gridStrips(grid: Grid, pen: Pen): Strip[] {
  const { size } = STYLES[grid.style];
  const rowStrips = (row: GridRow): Strip[] => {
    const span = grid.widths.length - row.length + 1;
    const widths = [sum(grid.widths.slice(0, span)), ...grid.widths.slice(span)];
    const boxes = row.map((cell, index) => ({ size, isTight: true, width: widths[index] ?? 0, ...cell }));
    return pen.row(boxes, grid);
  };
  const header = keptWithNext((grid.header ?? []).flatMap(rowStrips));
  const body = grid.rows.flatMap((row, index) =>
    rowStrips(row).map((strip) => ({ ...strip, header, keepsWithNext: keepsRowWithNext(grid, index) })),
  );
  return [...header, ...body];
}

function stripsOf(element: PageElement, pageOf: PageOf, pen: Pen): Strip[] {
  switch (element.kind) {
    case "passage":
      return element.style === "Contents"
        ? [contentsEntry(element, pageOf, pen)]
        : passageStrips(element, pen);
    case "grid":
      return gridStrips(element, pen);
    case "drawing":
      return [{ height: element.drawing.height, draw: (top) => pen.draw(element.drawing, top) }];
    case "gap":
      return [{ ...gap(element.height), keepsWithNext: element.keepsWithNext === true }];
    case "picture": {
      const { bytes, width, height } = element.logo;
      const picture = new Uint8Array(bytes).buffer;
      return [{ height, draw: (top) => pen.pdf.image(picture, MARGINS.side, top, { width, height }) }];
    }
  }
}

export function drawExhibit(
  { header, footer, paper }: ExhibitDocument,
  elements: readonly PageElement[],
  pen: Pen,
): void {
  const { width, height } = PAGE_SIZES[paper];
  const pageOf: PageOf = (section) =>
    pages.findIndex((page) => page.some(({ heading }) => heading?.section === section)) + 1;
  const strips = elements.flatMap((element) => stripsOf(element, pageOf, pen));
  const pages: Strip[][] = paginate(strips, height - MARGINS.top - MARGINS.bottom);
  const runningHead = leftAndRight([header[0]], header[1], STYLES.Small, pen);
  const legend = pen.typesetter.missing.size > 0 ? ["[U+…] stands for a character that the font lacks."] : [];

  for (const [index, page] of pages.entries()) {
    pen.pdf.addPage({ size: [width, height], margin: 0 });
    for (const { text } of page.flatMap(({ heading }) => heading ?? [])) {
      pen.pdf.outline.addItem(text);
      pen.pdf.addNamedDestination(text);
    }
    drawAll(page, MARGINS.top);
    if (index > 0) drawAll(runningHead, MARGINS.header);
    const foot = leftAndRight([footer, ...legend], `Page ${index + 1} of ${pages.length}`, STYLES.Small, pen);
    drawAll(foot, height - MARGINS.bottom + FOOTER_GAP);
  }
}
