import { onceEach } from "../../common/once-each.js";
import { memoise } from "../../sheets/memoise.js";
import type { Choice } from "../../sheets/problem.js";
import { excerpt, quoted } from "../../sheets/quote.js";
import type { AnswerBook } from "../answers/answer-book.js";
import { MOST_LISTED, subjectForAll } from "../answers/subjects.js";
import type { RowCells } from "../cells/row-cells.js";
import type { Column } from "../columns/columns.js";
import { at, choice, holdingQuestion } from "../findings.js";
import type { ProductDraft } from "../products/product-draft.js";
import type { Row } from "../row.js";
import { tidyText } from "../vocabulary/text.js";
import { explanationsFor } from "./explanations.js";
import {
  agrees,
  densityFactor,
  densityOf,
  kindOfResult,
  readPrinted,
  verdictAgrees,
  type Printed,
} from "./printed-result.js";
import { adviceOnAlternatives } from "./totals.js";

const WRONG = "wrong";
/** An explanation is tried on this many rows. Once it is chosen, any other that still differs is asked about. */
const MOST_TRIED = 50;
const MOST_EXPLANATIONS = 4;
const OF_SEVERAL_ROWS = /\b(total|sum|combined|simultaneous)\b/;

const adviceFor = onceEach(({ rows }: ProductDraft) => adviceOnAlternatives(rows));

/** A line of the table, with the rows that it stands for. It has none if it has an error or only receives. */
export interface ReadLine {
  readonly cells: RowCells;
  readonly rows: readonly Row[];
  readonly products: readonly ProductDraft[];
}

interface Sample extends ReadLine {
  readonly cell: string;
  readonly printed: Printed | null;
  readonly row: Row;
  readonly isOccupational: boolean;
}

/**
 * Checks one column of printed results against its rows, and asks about all that differ in one question. Returns the
 * lines whose cell arithmetic can neither confirm nor contradict.
 */
export function checkResults(
  column: Column,
  columns: readonly Column[],
  lines: readonly ReadLine[],
  answers: AnswerBook,
): ReadLine[] {
  const read = memoise((cell) => readPrinted(cell, column.heading.unit));
  const isCheckable = ["density", "ratio"].includes(kindOfResult(column));
  const [agreeing, differing, unchecked]: [Sample[], Sample[], ReadLine[]] = [[], [], []];
  for (const line of lines) {
    const [row] = line.rows;
    if (row === undefined) continue;
    const cell = line.cells.text(column);
    const [printed, isOccupational] = [read(cell), line.products[0]?.isOccupational ?? false];
    const results = line.rows.map((each) =>
      printed ? agrees(printed, column, each, isOccupational) : verdictAgrees(cell, each, isOccupational),
    );
    const sample = (): Sample => ({ ...line, cell: tidyText(cell), printed, row, isOccupational });
    if (results.includes(true)) {
      if (printed && agreeing.length < MOST_TRIED) agreeing.push(sample());
    } else if (results.includes(null) || (printed && !isCheckable) || !Number.isFinite(densityOf(row)))
      unchecked.push(line);
    else differing.push(sample());
  }

  const isDensity = kindOfResult(column) === "density";
  const subjectOf = (cell: string): string => `${isDensity ? "density" : column.text} of ${cell}`;
  const answerTo = memoise((cell) => answers.about("readings", subjectOf(cell)) ?? null);
  const open = differing.filter(({ cell }) => answerTo(cell) !== WRONG);
  const texts = [...new Set(open.map(({ cell }) => cell))];
  const subjects = texts.length > MOST_LISTED ? [subjectForAll(column.text, texts)] : texts.map(subjectOf);
  if (open.length === 0 || answers.about("readings", subjects[0] ?? "") === WRONG) return unchecked;
  const choices = [
    ...explanationsOf([...open.slice(0, MOST_TRIED), ...agreeing], column, columns),
    choice("The row is right: the sheet's result is out of date, wrong or for other conditions", {
      readings: Object.fromEntries(subjects.map((subject) => [subject, WRONG])),
    }),
  ];
  const isTotal = OF_SEVERAL_ROWS.test(column.heading.wording);
  for (const { cell, row, cells, products } of open) {
    const atCm = column.heading.atCm ?? row.distanceCm;
    const advice = isTotal && products[0] ? adviceFor(products[0]) : null;
    const message = `The sheet says ${excerpt(cell)} under ${quoted(column.text)}, but the row's figures give ${densityOf(row, atCm).toPrecision(4)} mW/cm² at ${atCm} cm. ${advice ? `${advice} ` : ""}If the row has been changed since, as by a cut in power, update or clear that cell. Otherwise correct the row, or say what explains the difference.`;
    const finding = holdingQuestion(isDensity ? "density-differs" : "result-differs", message, choices);
    for (const product of products) product.report(at(cells.place(column), finding));
  }
  return unchecked;
}

/** The answers with which every sample would agree. The first sample is one that differs. */
function explanationsOf(samples: readonly Sample[], column: Column, columns: readonly Column[]): Choice[] {
  const [first] = samples;
  const isDensity = first?.printed && kindOfResult(column) === "density";
  return explanationsFor(columns, isDensity ? densityFactor(first.printed, column, first.row) : NaN)
    .filter((each) =>
      samples.every(
        ({ printed, row, isOccupational }) =>
          printed && agrees(printed, column, { ...row, ...each.change(row) }, isOccupational),
      ),
    )
    .slice(0, MOST_EXPLANATIONS)
    .map((each) => choice(`${each.label}, which matches the sheet's result`, each.answer));
}
