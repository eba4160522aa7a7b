import { maxBy } from "es-toolkit";
import type { Line } from "../../sheets/spreadsheet.js";
import { isDismissed, isFigure } from "../vocabulary/text.js";
import { filledCells, stackEndingAt, TALLEST_HEADER, type Header, type ReadHeading } from "./find-header.js";

/** Where no header is understood: the widest line of words that has figures straight beneath it, and so can be asked about. */
export function likelyHeader(lines: readonly Line[], read: ReadHeading): Header | null {
  const candidates = lines.filter((line, position) => {
    const words = filledCells(line);
    const below = lines.slice(position + 1).find((each) => filledCells(each).length > 1);
    const isAboveFigures = below?.cells.some((cell, index) => isFigure(cell) && Boolean(line.cells[index]));
    return words.length > 1 && !words.some(isFigure) && !isDismissed(words.join(" ")) && isAboveFigures;
  });
  const widest = maxBy(candidates, (line) => filledCells(line).length);
  return widest
    ? stackEndingAt(lines.slice(0, lines.indexOf(widest) + 1).slice(-TALLEST_HEADER), read)
    : null;
}
