// A page's elements, as Word has them.
import { sum } from "es-toolkit";
import {
  BookmarkEnd,
  BookmarkStart,
  ImageRun,
  InternalHyperlink,
  PageReference,
  Paragraph,
  Tab,
  Table,
  TableBorders,
  TableCell,
  TableRow,
  TextRun,
  type IBorderOptions,
  type IParagraphOptions,
  type XmlComponent,
} from "docx";
import { formulaParts, type Passage } from "../document.js";
import { keepsRowWithNext, type Grid, type GridRow, type PageElement } from "../layout/elements.js";
import { COLOURS, RULE_WIDTH, type StyleName } from "../layout/page.js";
import { wordDrawingOf } from "./drawing.js";
import { fontOf, run, twips } from "./text.js";

export const BULLETS = "bullets";

const PIXELS_PER_POINT = 96 / 72;
const IDS_PER_DRAWING = 100_000;

/** docx's type for a paragraph's children leaves out page references and the ends of a bookmark. */
function paragraphWith(options: IParagraphOptions, children: readonly XmlComponent[]): Paragraph {
  const paragraph = new Paragraph(options);
  for (const child of children) paragraph.addChildElement(child);
  return paragraph;
}

export function leftAndRight(
  style: StyleName,
  left: XmlComponent,
  right: XmlComponent,
  width: number,
): Paragraph {
  const tabStops = [{ type: "right", position: twips(width) }] as const;
  return paragraphWith({ style, tabStops }, [left, new TextRun({ children: [new Tab()] }), right]);
}

function paragraphOf({ style, text, section, keepsWithNext }: Passage, width: number): Paragraph {
  const anchor = `section${section ?? 0}`;
  if (style === "Contents") {
    // Only a word processor knows where its pages end, so it fills in the number when it opens the file.
    const link = new InternalHyperlink({ anchor, children: [run(text)] });
    return leftAndRight(style, link, new PageReference(anchor), width);
  }
  const parts = style === "Formula" ? formulaParts(text) : [text];
  const runs = parts.map((part, index) => run(part, index % 2 === 1 ? { superScript: true } : {}));
  const numbering = style === "Bullet" ? { reference: BULLETS, level: 0 } : undefined;
  // docx's own Bookmark gives all bookmarks one number, which must differ.
  const children =
    section === undefined ? runs : [new BookmarkStart(anchor, section), ...runs, new BookmarkEnd(section)];
  return paragraphWith({ style, numbering, keepNext: keepsWithNext }, children);
}

function tableOf(grid: Grid): Table {
  const { style, header = [], rules, ruleColour = COLOURS.rule } = grid;
  const rowOf = (row: GridRow, keepNext: boolean, tableHeader?: true): TableRow => {
    const cells = row.map(({ lines, fill, ...look }, index) => {
      const children = (lines.length === 0 ? [""] : lines).map(
        (line) =>
          new Paragraph({ style, alignment: look.align, keepNext, children: [run(line, fontOf(look))] }),
      );
      const columnSpan = index === 0 ? grid.widths.length - row.length + 1 : undefined;
      return new TableCell({ children, columnSpan, shading: fill ? { type: "clear", fill } : undefined });
    });
    return new TableRow({ children: cells, tableHeader, cantSplit: true });
  };
  const line: IBorderOptions = { style: "single", size: RULE_WIDTH * 8, color: ruleColour };
  const others = rules === "all" ? { top: line, left: line, right: line, insideVertical: line } : {};
  const [top, side, bottom] = grid.padding.map(twips);
  const columnWidths = grid.widths.map(twips);
  return new Table({
    rows: [
      ...header.map((row) => rowOf(row, true, true)),
      ...grid.rows.map((row, index) => rowOf(row, keepsRowWithNext(grid, index))),
    ],
    borders: { ...TableBorders.NONE, bottom: line, insideHorizontal: line, ...others },
    margins: { top, bottom, left: side, right: side },
    columnWidths,
    layout: "fixed",
    width: { size: sum(columnWidths), type: "dxa" },
  });
}

export function wordElementOf(element: PageElement, index: number, width: number): Paragraph | Table {
  switch (element.kind) {
    case "passage":
      return paragraphOf(element, width);
    case "grid":
      return tableOf(element);
    case "drawing": {
      const paragraph = new Paragraph({ spacing: { line: 240, lineRule: "auto" } });
      paragraph.addChildElement(wordDrawingOf(element.drawing, (index + 1) * IDS_PER_DRAWING));
      return paragraph;
    }
    case "gap": {
      const spacing = { after: 0, line: twips(element.height), lineRule: "exact" } as const;
      return new Paragraph({ spacing, keepNext: element.keepsWithNext });
    }
    case "picture": {
      const { logo } = element;
      const transformation = { width: logo.width * PIXELS_PER_POINT, height: logo.height * PIXELS_PER_POINT };
      const altText = { name: "Logo", title: "Logo", description: "Logo" };
      return new Paragraph({
        children: [new ImageRun({ type: logo.type, data: logo.bytes, transformation, altText })],
      });
    }
  }
}
