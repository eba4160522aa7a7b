// The widths of the columns. Each is as narrow as its cells allow, and grows to fit its heading on one line if there is room.
import { range } from "es-toolkit";
import { lineOf, spanAt, type SheetRow } from "../draft/book.js";
import { isTurned, type TableReading } from "../draft/reading.js";
import { describeReading, readingOf } from "./columns.js";
import { shownText } from "./shown-text.js";

const WIDTH_PX = { least: 44, withRatio: 76, mostForHeading: 100, most: 240, padding: 12 };
const FONT_PX = { cell: 13, heading: 11 };
const SAMPLED_ROWS = 100;

/** As the tracks of a CSS grid. A title, a note and a merged cell widen nothing: they run on over their neighbours. */
export function tracksOf(
  rows: readonly SheetRow[],
  openedRows: readonly SheetRow[],
  table: TableReading | undefined,
  count: number,
): string[] {
  const sample = rows
    .slice(0, SAMPLED_ROWS)
    .map((row, at) => ({ row, opened: openedRows[row.origin ?? -1], line: lineOf(rows, at) }))
    .filter(({ row }) => row.cells.filter(Boolean).length > 1);
  const headerLine = table?.line ?? 0;
  const least = isTurned(table) ? WIDTH_PX.withRatio : WIDTH_PX.least;
  return range(count).map((column) => {
    const headings = [describeReading(readingOf(table, column))];
    const texts: string[] = [];
    for (const { row, opened, line } of sample) {
      const { left, right } = spanAt(row, opened, column);
      if (left < right) continue;
      const isHeading = line < headerLine || (line === headerLine && !isTurned(table));
      const text = row.cells[column] ?? "";
      (isHeading ? headings : texts).push(
        text === opened?.cells[column] ? shownText(text, opened, column) : text,
      );
    }
    const longest = texts.toSorted((a, b) => b.length - a.length).slice(0, 2);
    const needed = Math.max(
      ...longest.map((text) => widthPx(text, FONT_PX.cell)),
      ...headings.map((text) => Math.min(WIDTH_PX.mostForHeading, twoLinesPx(text))),
    );
    const wanted = Math.max(needed, ...headings.map((text) => widthPx(text, FONT_PX.heading)));
    const padded = (px: number): number =>
      Math.ceil(Math.min(WIDTH_PX.most, Math.max(least, px + WIDTH_PX.padding)));
    return `minmax(${padded(needed)}px, ${padded(wanted)}px)`;
  });
}

/** The least width in which a heading fits on two lines. */
function twoLinesPx(heading: string): number {
  const words = heading.slice(0, 80).split(/\s+/);
  const px = (some: string[]): number => widthPx(some.join(" "), FONT_PX.heading);
  return Math.min(...words.map((_, at) => Math.max(px(words.slice(0, at)), px(words.slice(at)))));
}

let ruler: CanvasRenderingContext2D | null = null;

/** In bold, as headings and edited cells are. */
function widthPx(text: string, fontPx: number): number {
  if (ruler === null) {
    ruler = document.createElement("canvas").getContext("2d");
    if (ruler) ruler.font = `600 ${FONT_PX.cell}px ${getComputedStyle(document.body).fontFamily}`;
  }
  return ((ruler?.measureText(text).width ?? 0) * fontPx) / FONT_PX.cell;
}
