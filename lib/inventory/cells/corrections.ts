// What is read in place of a cell: the value that an answer gives, the text that is not struck through, or a whole range.
import { memoise } from "../../sheets/memoise.js";
import { quoted } from "../../sheets/quote.js";
import type { Line } from "../../sheets/spreadsheet.js";
import { hasStruckText, withoutStrokes, withoutStruckText } from "../../sheets/struck.js";
import type { AnswerBook } from "../answers/answer-book.js";
import { subjectKey } from "../answers/answers.js";
import { subjectFor } from "../answers/subjects.js";
import { subjectOf } from "../columns/answered.js";
import type { Column } from "../columns/columns.js";
import { orTyped, type Finding } from "../findings.js";
import { isBlank, isFigure, textOf } from "../vocabulary/text.js";

const RANGE_SIGN = /^([~∼〜～]|to)$/i;
const DASH = /^[-‐-―−]$/;

/** How an answer under `cells` names a cell. A blank one has no text of its own, so it is named by its row's. */
export function cellSubject({ cells }: Line, { index }: Column): string {
  const text = cells[index] ?? "";
  return isBlank(text) ? subjectFor(`blank in ${textOf(cells)}`) : text;
}

/** Gives the line itself if there is nothing to correct, as in most. */
export function lineCorrector(columns: readonly Column[], answers: AnswerBook): (line: Line) => Line {
  const typed = columns.map((column) => typedValueReader(column, answers));
  const splitRanges = columns.filter(({ index }) => mayStartSplitRange(columns.slice(index, index + 3)));
  if (splitRanges.length === 0 && !typed.some(Boolean)) return (line) => line;
  return (line) => {
    const cells = [...line.cells];
    const isStoredNumber = cells.map((_, index) => line.isStoredNumber?.[index] ?? false);
    for (const { index } of splitRanges) {
      const [from = "", sign = "", to = ""] = cells.slice(index);
      // Between two frequency columns a dash is only a blank.
      const isSign = RANGE_SIGN.test(sign) || (DASH.test(sign) && columns[index + 2]?.quantity === null);
      if (isSign && isFigure(from) && isFigure(to)) cells.splice(index, 3, `${from}-${to}`, "", "");
    }
    for (const [position, { index }] of columns.entries()) {
      const value = typed[position]?.(line) ?? null;
      if (value === null) continue;
      cells[index] = value;
      // An answer's figure has a decimal point, whatever the sheet's have.
      isStoredNumber[index] = true;
    }
    return { ...line, cells, isStoredNumber, isUnstruck: false };
  };
}

/** Labs merge one heading over "2402", "~" and "2480". */
function mayStartSplitRange([first, ...rest]: readonly Column[]): boolean {
  const isUnderFirst = ({ text, isAnswered }: Column): boolean =>
    !isAnswered && (text === "" || text === first?.text);
  return first?.quantity === "frequency" && rest.length === 2 && rest.every(isUnderFirst);
}

function typedValueReader(column: Column, answers: AnswerBook): ((line: Line) => string | null) | null {
  const heading = subjectOf(column, answers);
  const answered = answers.peek("cells", heading);
  if (answered === undefined) return null;
  const values = new Map(Object.entries(answered).map(([cell, value]) => [subjectKey(cell), value.trim()]));
  const valueFor = memoise((cell) => {
    const value = values.get(subjectKey(cell)) ?? null;
    if (value !== null) answers.about("cells", heading);
    return value;
  });
  return (line) => {
    const text = line.cells[column.index] ?? "";
    return (isBlank(text) ? valueFor(cellSubject(line, column)) : null) ?? valueFor(text);
  };
}

interface Unstruck {
  /** Null if an answer leaves the row out. */
  readonly line: Line | null;
  readonly question: { readonly column: Column; readonly finding: Finding } | null;
}

/** A cell is read as the text that is not struck through or, if all of it is, as it was written. Null if nothing is struck. */
export function unstruck(line: Line, columns: readonly Column[], answers: AnswerBook): Unstruck | null {
  const column = line.cells.some(hasStruckText)
    ? columns.find(({ index }) => hasStruckText(line.cells[index] ?? ""))
    : undefined;
  if (column === undefined) return null;
  const cells = line.cells.map((cell) => withoutStruckText(cell) || withoutStrokes(cell));
  const isWholeRow = columns.every(
    ({ quantity, index }) =>
      quantity === null || quantity === "product" || isBlank(withoutStruckText(line.cells[index] ?? "")),
  );
  const subject = subjectFor(`struck text in ${textOf(line.cells)}`);
  const read = { ...line, cells };
  if (isWholeRow) {
    const { reading, finding } = answers.ask("struck-text", subject, {
      message:
        "The whole row is struck through, but it was still included. Delete the row, or remove the strikethrough.",
      readings: { "as read": "Include the row", "left out": "Leave the row out" },
    });
    return { line: reading === "left out" ? null : read, question: finding && { column, finding } };
  }
  const { finding } = answers.ask("struck-text", subject, {
    message: `The cell has struck-through text, and was read as ${quoted(cells[column.index] ?? "")}. Delete that text, or remove the strikethrough.`,
    readings: { "as read": `Read the row as ${quoted(textOf(cells))}` },
  });
  const path = ["cells", subjectOf(column, answers), line.cells[column.index] ?? ""] as const;
  const asked = finding && orTyped(finding, `The value of ${column.name}`, ...path);
  return { line: read, question: asked && { column, finding: asked } };
}
