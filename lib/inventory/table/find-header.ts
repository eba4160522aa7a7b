import type { Line } from "../../sheets/spreadsheet.js";
import { isOfPlacement, quantityOf, type Heading } from "../vocabulary/heading.js";
import { isFigureQuantity } from "../vocabulary/measures.js";
import { isBlank, isComment, isFigure, startsLikeFigure, tidyText } from "../vocabulary/text.js";
import { TO_MW_CM2 } from "../vocabulary/units.js";

/** The most lines that one header is stacked from. */
export const TALLEST_HEADER = 4;

/** A line with more cells than this is a header even if one is a number. */
const MOST_LABELS = 6;

const FIGURE_HINT =
  /freq|hz|power|pwr|watt|db|gain|rp\b|r\.p|\b[mk]?w\b|_m?w|dist|duty|module|sar\b|user.[he]/i;

export interface HeaderCell {
  /** Its stacked parts, joined. Empty if the column has no heading. Answers name the column by this. */
  readonly text: string;
  readonly heading: Heading;
  /** If its unit is in a separate cell: the heading without the unit. Answers may name the column by this too. */
  readonly label?: string;
  /** Words above it in a stacked header that were left off, as the heading made no sense with them. */
  readonly leftOff?: readonly string[];
  /** Whether an answer says what the column is. Such a column is never doubted. */
  readonly isAnswered?: boolean;
  /** Whether the column is not in the sheet: its cells come from `fill` or from the captions. */
  readonly isFilled?: boolean;
  /** In a table whose labels run down the side: the position of this column's only cell. */
  readonly home?: { readonly line: number; readonly index: number };
}

/** Reads a heading in the light of the answers. */
export type ReadHeading = (text: string) => Heading;

export interface Header {
  readonly lines: readonly Line[];
  readonly cells: readonly HeaderCell[];
}

/** A quick test that avoids reading most lines' cells as headings. */
export function mentionsFigures({ cells }: Line): boolean {
  return cells.some((cell) => FIGURE_HINT.test(cell.normalize("NFKC")) && !startsLikeFigure(cell));
}

/** Whether a line has so few figures that it could be part of a header. */
export function isMostlyWords({ cells }: Line): boolean {
  const figures = cells.filter(isFigure).length;
  return figures < 2 || 4 * figures < cells.filter((cell) => cell !== "").length;
}

/** The header that ends on the last of these lines, if there is one. The lines above may be stacked on it. */
export function headerEndingAt(lines: readonly Line[], read: ReadHeading): Header | null {
  if (isLabelAndValue(lines.at(-1)?.cells ?? [], read)) return null;
  const header = stackEndingAt(lines, read);
  // A list of antennas' sizes or angles is not a table of radios.
  const quantities = header.cells
    .flatMap(({ heading }) => quantityOf(heading) ?? [])
    .filter((quantity) => !isOfPlacement(quantity));
  const hasFigures = quantities.some(isFigureQuantity) || quantities.includes("module");
  return hasFigures && new Set(quantities).size >= 2 ? header : null;
}

/** No heading is a decimal number, or a number straight after the heading of a figure. */
function isLabelAndValue(cells: readonly string[], read: ReadHeading): boolean {
  const filled = cells.filter((cell) => cell !== "");
  const isValue = (cell: string, index: number): boolean =>
    /^-?\d+[.,]\d+$/.test(cell) ||
    (/^-?\d+$/.test(cell) && isFigureQuantity(read(filled[index - 1] ?? "").meaning));
  return filled.length <= MOST_LABELS && filled.some(isValue);
}

/** These lines as a header, however little of it is understood. */
export function stackEndingAt(lines: readonly Line[], read: ReadHeading): Header {
  const stack = stackedLines(lines);
  const width = Math.max(...stack.map(({ cells }) => cells.length));
  const texts = stack.map(({ cells }) => cells.map(tidyText).map((text) => (isBlank(text) ? "" : text)));
  const joined = Array.from({ length: width }, (_, index) => joinColumn(texts, index, read));
  const top = Math.min(...joined.map(({ firstUsed }) => firstUsed));
  const cells = joined.map(({ cell, firstUsed }, index) => {
    const leftOff = texts
      .slice(top, firstUsed)
      .flatMap((row) => row[index] ?? [])
      .filter((text) => !cell.text.includes(text));
    return leftOff.length === 0 ? cell : { ...cell, leftOff };
  });
  return { lines: stack.slice(top), cells };
}

/** How much of a header is understood. A line beneath a header belongs to it unless it lowers this. */
export function clarity({ cells }: Header): number {
  const understood = cells.filter(({ heading }) => heading.meaning !== null && heading.meaning !== "comment");
  return understood.length + understood.filter(({ heading }) => heading.unit !== null).length;
}

export function filledCells({ cells }: Line): string[] {
  return cells.filter((cell) => !isBlank(cell));
}

/** The last line and those directly above it, up to a title or a line with figures. */
function stackedLines(lines: readonly Line[]): Line[] {
  const stack: Line[] = [];
  for (const line of lines.toReversed()) {
    const below = stack[0];
    if (below && (!isAdjacent(line, below) || isTitle(line, below))) break;
    stack.unshift(line);
  }
  return stack;
}

function isAdjacent(above: Line, below: Line): boolean {
  // Some programs put an empty line after every row.
  return below.number - above.number <= (above.unquotedLines?.length ?? 1) + 1;
}

function isTitle(line: Line, below: Line): boolean {
  const filled = filledCells(line);
  const startOf = ({ cells }: Line): number => cells.findIndex((cell) => cell !== "");
  const isLone = new Set(filled).size <= 1 && startOf(line) <= startOf(below);
  const [first = ""] = filled;
  const isRemark = first.endsWith(":") || (isComment(first) && first.includes(" "));
  return isLone || isRemark || filled.some((cell) => /^[-+\d.,\s]+$/.test(cell));
}

/** Reads a column's parts together, leaving off upper ones, such as a group's title, until they make sense. */
function joinColumn(
  texts: readonly (readonly string[])[],
  index: number,
  read: ReadHeading,
): { cell: HeaderCell; firstUsed: number } {
  const own = texts.map((row) => row[index] ?? "");
  const alone = bestJoin(own, read);
  const { meaning, unit, isBare } = alone.cell.heading;
  // "Limit (dBm)" is a result alone, but a power under "Tune-up".
  const mayBeInput =
    meaning === null || meaning === "other" || (meaning === "result" && !(unit && unit in TO_MW_CM2));
  const isUnclear = isFigureQuantity(meaning) ? unit === null : mayBeInput;
  const needsMore = isBare || isUnclear;
  if (!needsMore || alone.cell.text === "") return alone;
  // A heading merged over several columns comes out of a spreadsheet in the first of them only.
  const lowest = own.findLastIndex((text) => text !== "");
  const spread = own.map((text, row) =>
    text === "" && row < lowest ? spreadFromLeft(texts, row, index) : text,
  );
  const cell = toHeaderCell(spread, read);
  const isBetter = isBare ? cell.heading.meaning !== null : quantityOf(cell.heading) !== null;
  return isBetter ? { cell, firstUsed: spread.findIndex((text) => text !== "") } : alone;
}

function spreadFromLeft(texts: readonly (readonly string[])[], row: number, index: number): string {
  const start = texts[row]?.findLastIndex((text, position) => position < index && text !== "") ?? -1;
  const hasPartBeneath = texts.slice(row + 1).some((lower) => (lower[start] ?? "") !== "");
  return hasPartBeneath ? (texts[row]?.[start] ?? "") : "";
}

function bestJoin(parts: readonly string[], read: ReadHeading): { cell: HeaderCell; firstUsed: number } {
  const lowest = quantityOf(read(parts.findLast((part) => part !== "") ?? ""));
  const holdsNames = lowest !== null && !isFigureQuantity(lowest);
  for (const [firstUsed, part] of parts.entries()) {
    if (part === "") continue;
    const cell = toHeaderCell(parts.slice(firstUsed), read);
    if (holdsNames && quantityOf(cell.heading) === null) continue;
    const isWhole = parts.slice(0, firstUsed).every((above) => above === "");
    // "Unknown thing" over "Max (dBm)" is not a power.
    if (cell.heading.meaning !== null && (isWhole || !cell.heading.isBare)) return { cell, firstUsed };
  }
  return { cell: toHeaderCell(parts, read), firstUsed: parts.length - 1 };
}

function toHeaderCell(parts: readonly string[], read: ReadHeading): HeaderCell {
  const text = [...new Set(parts)].filter((part) => part !== "").join(" ");
  return { text, heading: read(text) };
}
