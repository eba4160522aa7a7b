// The widths of the columns. Each is as narrow as its cells allow, and grows to fit its heading on one line if there is room.
import { clamp, memoize, range } from "es-toolkit";
import { lineOf, spanAt, type SheetRow } from "../draft/book.js";
import { isTurned, type TableReading } from "../draft/reading.js";
import type { SheetEditor } from "../session/sheet-editor.js";
import { describeReading, readingOf } from "./columns.js";
import { shownText } from "./shown-text.js";

const WIDTH_PX = {
  least: 44,
  roomy: 72,
  withRatio: 76,
  mostForHeading: 100,
  most: 240,
  padding: 12,
  sign: 17,
};
/** As grid.css has them. */
const FONTS = { cell: "400 13px", edited: "700 13px", heading: "500 11px" };
const SAMPLED_ROWS = 100;
const MEASURED_CELLS = 5;

/** As the tracks of a CSS grid. A title, a note and a merged cell widen nothing: they run on over their neighbours. */
export function tracksOf(sheet: SheetEditor, table: TableReading | undefined, count: number): string[] {
  const rows = sheet.rows.value;
  const sample = sampleOf(rows);
  const headerLine = table?.line ?? 0;
  const problems = [...sheet.marks.value.values()].flatMap((marks) => marks.problems);
  const marked = new Set(problems.map(({ column }) => column));
  return range(count).map((column) => {
    const headings = [describeReading(readingOf(table, column))];
    const cells: [text: string, font: string][] = [];
    for (const [at, row] of sample) {
      const [text, line, opened] = [
        row.cells[column],
        lineOf(rows, at),
        sheet.openedRows.value[row.origin ?? -1],
      ];
      const { left, right } = spanAt(row, opened, column);
      if (!text || left < right) continue;
      if (line < headerLine || (line === headerLine && !isTurned(table))) headings.push(text);
      else if (text !== opened?.cells[column]) cells.push([text, FONTS.edited]);
      else cells.push([shownText(text, opened, column), FONTS.cell]);
    }
    const longest = cells.sort(([a], [b]) => b.length - a.length).slice(0, MEASURED_CELLS);
    const edited = cells.filter(([, font]) => font === FONTS.edited).slice(0, 1);
    const cellsPx = Math.max(0, ...[...longest, ...edited].map((cell) => widthPx(...cell)));
    const needed = Math.max(
      cellsPx + (marked.has(column) ? WIDTH_PX.sign : 0),
      ...headings.map((text) => Math.min(WIDTH_PX.mostForHeading, twoLinesPx(text))),
    );
    const wanted = Math.max(needed, ...headings.map((text) => widthPx(text, FONTS.heading)));
    const padded = (px: number, least: number): number =>
      Math.ceil(clamp(px + WIDTH_PX.padding, isTurned(table) ? WIDTH_PX.withRatio : least, WIDTH_PX.most));
    return `minmax(${padded(needed, WIDTH_PX.least)}px, ${padded(wanted, WIDTH_PX.roomy)}px)`;
  });
}

/** By their places: the first rows, and the one that has each column's longest text. */
function sampleOf(rows: readonly SheetRow[]): Map<number, SheetRow> {
  const isSampled = (row: SheetRow): boolean => row.cells.filter(Boolean).length > 1;
  const longest: { length: number; entry: [number, SheetRow] }[] = [];
  rows.forEach((row, at) =>
    row.cells.forEach(({ length }, column) => {
      if (length > (longest[column]?.length ?? 0) && !row.spans && isSampled(row))
        longest[column] = { length, entry: [at, row] };
    }),
  );
  const first = [...rows.slice(0, SAMPLED_ROWS).entries()].filter(([, row]) => isSampled(row));
  return new Map([...first, ...longest.flatMap(({ entry }) => [entry])]);
}

/** The least width in which a heading fits on two lines. */
function twoLinesPx(heading: string): number {
  const words = heading.slice(0, 80).split(/\s+/);
  const px = (some: string[]): number => widthPx(some.join(" "), FONTS.heading);
  return Math.min(...words.map((_, at) => Math.max(px(words.slice(0, at)), px(words.slice(at)))));
}

const rulerFor = memoize((font: string) => {
  const ruler = document.createElement("canvas").getContext("2d");
  if (ruler) ruler.font = `${font} ${getComputedStyle(document.body).fontFamily}`;
  return ruler;
});

function widthPx(text: string, font: string): number {
  return rulerFor(font)?.measureText(text).width ?? 0;
}
