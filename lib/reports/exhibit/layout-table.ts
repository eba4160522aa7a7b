import type { Content, CustomTableLayout, Style, TableCell } from "pdfmake/interfaces.js";
import { shorten } from "../shorten.js";
import type { Table } from "./document.js";
import type { Typesetter } from "./fonts.js";
import { COLOURS, TEXT_WIDTH } from "./page.js";

const PADDING = 3;
const RULE_WIDTH = 0.5;
/** Keeps a row well within one page. */
const CELL_CHARACTERS = 300;
/** A table of up to so many rows is never split. */
const SHORT_TABLE_ROWS = 6;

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

/** Fixed widths, as pdfmake would otherwise let one long word push a table off the page. */
function widths({ columns }: Table): number[] {
  const shares = columns.reduce((sum, { share }) => sum + share, 0);
  return columns.map(({ share }) => ((TEXT_WIDTH - RULE_WIDTH) * share) / shares - 2 * PADDING - RULE_WIDTH);
}

/** pdfmake wants an empty cell for each further column that a cell spans. */
function spanning(colSpan: number, cell: Style & { text: Content }): TableCell[] {
  return [{ ...cell, colSpan }, ...Array.from({ length: colSpan - 1 }, () => ({}))];
}

export function layOutTable(table: Table, type: Typesetter): Content {
  const { caption, columns, rows, total, notes = [] } = table;
  const set = (text: string): Content => type.set(shorten(text, CELL_CHARACTERS));
  const cells = (texts: readonly string[], style: Style = {}): TableCell[] =>
    texts.map((text, index) => {
      const alignment = columns.at(index - texts.length)?.isFigure === true ? "right" : "left";
      return { text: set(text), alignment, ...style };
    });
  const strong = { bold: true, fillColor: COLOURS.shade };
  const headings = columns.map(({ heading }) => heading);

  const header = [cells(headings, strong)];
  if (caption !== undefined) {
    const style = { bold: true, fontSize: 8.5, color: "white", fillColor: COLOURS.accent };
    header.unshift(spanning(columns.length, { text: set(caption), ...style }));
  }
  const body = [...header, ...rows.map((row) => cells(row))];
  if (total !== undefined) {
    const [label, ...sums] = total;
    body.push([
      ...spanning(columns.length - sums.length, { text: set(label), ...strong }),
      ...cells(sums, strong),
    ]);
  }

  const paging = { headerRows: header.length, keepWithHeaderRows: 1, dontBreakRows: true };
  const stack: Content[] = [
    { table: { widths: widths(table), body, ...paging }, layout: GRID, fontSize: 7.5, lineHeight: 1 },
    ...notes.map((note) => ({ text: type.set(note), style: "small", marginTop: 2 })),
  ];
  return { stack, unbreakable: rows.length <= SHORT_TABLE_ROWS, marginTop: 2, marginBottom: 10 };
}
