import type { Content, CustomTableLayout, Style, TableCell } from "pdfmake/interfaces.js";
import { shorten } from "../shorten.js";
import type { Table } from "./document.js";
import type { Typesetter } from "./fonts.js";
import { COLOURS, TEXT_WIDTH } from "./page.js";

const PADDING = 3;
const RULE_WIDTH = 0.5;
/** What a cell takes beyond its text. */
const CELL_EDGES = 2 * PADDING + RULE_WIDTH;
const DIGIT_WIDTH = 4.25;
const LONGEST_FIGURE = 17;
const NARROWEST_TEXT = 25;
/** Cutting a cell's text at so many characters for each point of its width keeps a row within one page. */
const CHARACTERS_PER_POINT = 4;
const CAPTION_CHARACTERS = 500;
const SHORT_TABLE_ROWS = 8;

const STRONG: Style = { bold: true, fillColor: COLOURS.shade };

const GRID: CustomTableLayout = {
  hLineWidth: () => RULE_WIDTH,
  vLineWidth: () => RULE_WIDTH,
  hLineColor: () => COLOURS.rule,
  vLineColor: () => COLOURS.rule,
  paddingLeft: () => PADDING,
  paddingRight: () => PADDING,
  paddingTop: () => 3,
  paddingBottom: () => 2,
};

/** A figure that is broken over two lines is misread. */
function figureWidth({ columns, rows, total = [""] }: Table, index: number): number {
  const sum = total.slice(1).at(index - columns.length) ?? "";
  const words = [sum.replace(" ", "_"), ...rows.flatMap((row) => row[index]?.split(" ") ?? [])];
  const longest = words.reduce((most, word) => Math.max(most, word.length), 0);
  return Math.min(longest, LONGEST_FIGURE) * DIGIT_WIDTH + CELL_EDGES;
}

/** All are fixed, as pdfmake would otherwise let one long word push a table off the page. */
function columnWidths(table: Table): number[] {
  const columns = table.columns.map((column, index) =>
    column.isFigure ? { ...column, width: Math.max(column.width, figureWidth(table, index)) } : column,
  );
  const widthOf = (figures: boolean): number =>
    columns.reduce((sum, { width, isFigure }) => sum + (isFigure === figures ? width : 0), 0);
  const stretch = (TEXT_WIDTH - RULE_WIDTH - widthOf(true)) / widthOf(false);
  return columns.map(
    ({ width, isFigure }) => (isFigure ? width : Math.max(width * stretch, NARROWEST_TEXT)) - CELL_EDGES,
  );
}

/** pdfmake wants an empty cell for each further column that a cell spans. */
function spanning(colSpan: number, cell: Style & { text: Content }): TableCell[] {
  return [{ ...cell, colSpan }, ...Array.from({ length: colSpan - 1 }, () => ({}))];
}

function headerRows({ caption, subcaption, columns }: Table, type: Typesetter): TableCell[][] {
  const across = (text: string | undefined, style: Style): TableCell[][] =>
    text === undefined
      ? []
      : [spanning(columns.length, { text: type.set(shorten(text, CAPTION_CHARACTERS)), ...style })];
  const headings = columns.map(({ heading, unit, isFigure }): TableCell => ({
    stack: unit === undefined ? [heading] : [heading, `(${unit})`],
    alignment: isFigure ? "right" : "left",
    ...STRONG,
  }));
  return [
    ...across(caption, { bold: true, fontSize: 8.5, color: "white", fillColor: COLOURS.accent }),
    ...across(subcaption, {}),
    headings,
  ];
}

function totalRows({ columns, total }: Table): TableCell[][] {
  if (total === undefined) return [];
  const [label, ...sums] = total;
  const cells = sums.map((text): TableCell => ({ text, alignment: "right", ...STRONG }));
  return [[...spanning(columns.length - sums.length, { text: label, ...STRONG }), ...cells]];
}

/** A short table is never split. A long one repeats its header on each page. */
export function isShort({ rows }: Table): boolean {
  return rows.length <= SHORT_TABLE_ROWS;
}

export function layOutTable(table: Table, type: Typesetter): Content {
  const { columns, rows, notes = [] } = table;
  const widths = columnWidths(table);
  const cell = (text: string, index: number): TableCell =>
    columns[index]?.isFigure === true
      ? { text: type.set(text), alignment: "right" }
      : { text: type.set(shorten(text, Math.floor((widths[index] ?? 0) * CHARACTERS_PER_POINT))) };
  const header = headerRows(table, type);
  const body = [...header, ...rows.map((row) => row.map(cell)), ...totalRows(table)];
  const paging = { headerRows: header.length, keepWithHeaderRows: 1, dontBreakRows: true };
  const stack: Content[] = [
    { table: { widths, body, ...paging }, layout: GRID, fontSize: 7.5, lineHeight: 1 },
    ...notes.map((note) => ({ text: type.set(note), style: "small", marginTop: 2 })),
  ];
  return { stack, unbreakable: isShort(table), marginTop: 2, marginBottom: 10 };
}
