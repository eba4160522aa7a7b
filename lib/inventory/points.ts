// Reads a table of points, such as those of a survey. Headings and figures are written as in an inventory.
import { pointBy, type Point } from "../placement/region.js";
import { WHOLE_FILE, type Place, type Problem } from "../sheets/problem.js";
import { quoted } from "../sheets/quote.js";
import { Refusal, refusalOf } from "../sheets/refusal.js";
import type { Line, Sheet, Spreadsheet } from "../sheets/spreadsheet.js";
import { readFigure } from "./cells/figure.js";
import { Notation, STORED } from "./cells/notation.js";
import { contextOf } from "./cells/terms.js";
import { openTable } from "./read.js";
import { readHeading } from "./vocabulary/heading.js";
import { POSITIONS } from "./vocabulary/spellings.js";
import { isBlank, isComment } from "./vocabulary/text.js";

const MOST_POINTS = 100_000;

export interface ListedPoint {
  readonly line: number;
  readonly pointCm: Point;
}

/** The points, or the first mistake. Other columns, and lines that start with #, are passed over. */
export async function readPoints(name: string, bytes: Uint8Array): Promise<ListedPoint[] | Problem> {
  const table = await openTable(name, bytes);
  if (!("sheets" in table)) return table;
  try {
    const notation = Notation.forDelimiter(table.delimiter);
    const lines = [...linesOf(table)];
    // The end of a file may show whether 1,500 at its start has a decimal comma.
    for (const { cells, isStoredNumber } of lines.map(({ line }) => line))
      for (const [index, cell] of cells.entries())
        if (!isStoredNumber?.[index]) notation.learn(cell.replace(/^-/, ""));
    return lines.map((each) => pointOn(each, notation));
  } catch (thrown) {
    return refusalOf(thrown);
  }
}

interface PointLine {
  readonly sheet: Sheet;
  readonly header: Line;
  readonly line: Line;
}

/** The lines under the headings x, y and z, on every sheet that has them. */
function* linesOf(table: Spreadsheet): Generator<PointLine> {
  let count = 0;
  for (const sheet of table.sheets()) {
    let header: Line | undefined;
    for (const line of sheet.lines()) {
      if (POSITIONS.every((axis) => columnsOf(line, axis).length > 0)) header = line;
      else if (header && !isNoPoint(line, header)) {
        if (++count > MOST_POINTS)
          throw new Refusal(
            WHOLE_FILE,
            "too-many-lines",
            "The table has more than 100,000 points. Split it.",
          );
        yield { sheet, header, line };
      }
    }
  }
  if (count === 0)
    throw new Refusal(
      WHOLE_FILE,
      "no-header",
      "No points were found. Give a line of headings such as x_cm, y_cm and z_cm, and then a line for each point.",
    );
}

function columnsOf({ cells }: Line, axis: (typeof POSITIONS)[number]): number[] {
  return cells.flatMap((cell, index) =>
    /\p{L}/u.test(cell) && readHeading(cell).meaning === axis ? index : [],
  );
}

/** A comment, or a line with nothing under x, y and z. Under a heading that starts with #, a cell may start so too. */
function isNoPoint({ cells }: Line, header: Line): boolean {
  const columns = POSITIONS.flatMap((axis) => columnsOf(header, axis));
  return (
    (columns.includes(0) && isComment(cells[0] ?? "")) ||
    columns.every((index) => isBlank(cells[index] ?? ""))
  );
}

function pointOn({ sheet, header, line }: PointLine, notation: Notation): ListedPoint {
  const placeOf = (column: string | null): Place => ({ sheet: sheet.name, line: line.number, column });
  const stray = line.cells.slice(header.cells.length).find((cell) => cell !== "");
  if (stray !== undefined)
    throw new Refusal(
      placeOf(null),
      "too-many-cells",
      `${quoted(stray)} is in a column with no heading. If a cell holds a comma, put it in double quotes.`,
    );

  const pointCm = pointBy((axis) => {
    const name = POSITIONS[axis];
    const [index = 0, second] = columnsOf(header, name);
    const heading = readHeading(header.cells[index] ?? "");
    if (second !== undefined)
      throw new Refusal(
        { ...placeOf(header.cells[second] ?? null), line: header.number },
        "duplicate-column",
        `Two columns give ${name}. Remove one, or start its heading with #.`,
      );
    const context = contextOf(name, heading.unit, line.isStoredNumber?.[index] ? STORED : notation);
    const { value, finding } = readFigure(line.cells[index] ?? "", context);
    if (value !== null) return value;
    throw new Refusal(
      placeOf(heading.text),
      finding?.code ?? "not-a-number",
      finding?.message ?? `The point has no ${name}. Enter it, even if it is 0.`,
    );
  });
  return { line: line.number, pointCm };
}
