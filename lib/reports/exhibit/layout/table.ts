import { shorten } from "../../shorten.js";
import { linesOf, type TableCell } from "../../view/columns.js";
import { passage, type DocumentTable } from "../document.js";
import type { GridCell, GridRow, PageElement } from "./elements.js";
import { fitTable, headingLines, type TextMeasure } from "./fit-table.js";
import { CELL_PADDING, COLOURS } from "./page.js";

type CellLook = Omit<GridCell, "lines">;

const CAPTION: CellLook = { size: 8.5, isBold: true, colour: COLOURS.paper, fill: COLOURS.accent };
/** Not bold: in a font that stands in for Arial, a bold heading can outgrow its column. */
const HEADING: CellLook = { colour: COLOURS.accent, fill: COLOURS.shade };
const TOTAL: CellLook = { isBold: true, fill: COLOURS.shade };

/** Cutting a cell's text at so many characters for each point of its width keeps a row within one page. */
const CHARACTERS_PER_POINT = 4;
const CAPTION_CHARACTERS = 500;

export function layOutTable(table: DocumentTable, width: number, measure: TextMeasure): PageElement[] {
  const { caption, subcaption, columns, rows, total, notes = [] } = table;
  const { size, widths } = fitTable(table, width, measure);
  const rowOf = (cells: readonly TableCell[], look?: CellLook): GridRow =>
    cells.map((cell, index) => ({
      lines: linesOf(cell).map((line) =>
        shorten(line, Math.floor((widths[index] ?? 0) * CHARACTERS_PER_POINT)),
      ),
      size,
      align: columns[index]?.isFigure ? "right" : "left",
      ...look,
    }));
  const across = (text: string | undefined, look?: CellLook): GridRow[] =>
    text === undefined ? [] : [[{ lines: [shorten(text, CAPTION_CHARACTERS)], size, ...look }]];
  const totals = total?.map((text, index): GridCell => ({
    lines: [text],
    size,
    align: index === 0 ? "left" : "right",
    ...TOTAL,
  }));
  return [
    {
      kind: "grid",
      style: "Cell",
      widths,
      header: [...across(caption, CAPTION), ...across(subcaption), rowOf(columns.map(headingLines), HEADING)],
      rows: [...rows.map((row) => rowOf(row)), ...(totals ? [totals] : [])],
      rules: "all",
      padding: [3, CELL_PADDING, 2.25],
      keepsWithNext: notes.length > 0,
    },
    ...notes.map((text) => passage("Small", text)),
    { kind: "gap", height: 10 },
  ];
}
