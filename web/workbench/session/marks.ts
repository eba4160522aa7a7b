// The problems, readings and ratios that the grid shows on each line.
import { isUnreadText } from "../../../lib/evaluation/completeness/confirmation.js";
import type { ColumnReading, LedgerEntry, Reading } from "../../../lib/inventory/inventory.js";
import { formatRatio } from "../../../lib/reports/figures.js";
import type { Problem } from "../../../lib/sheets/problem.js";
import { columnIndex } from "../../../lib/sheets/spreadsheet.js";
import { gravestFirst } from "../../shared/problems.js";
import { isTurned, tableAt } from "../draft/reading.js";
import type { EvaluationDetail, Verdicts } from "../workers/messages.js";

export interface LineMarks {
  /** Most severe first. One that has no column is of the whole line. */
  readonly problems: { readonly problem: Problem; readonly column: number | undefined }[];
  isHeader?: boolean;
  /** Where labels run down the side: what the line's values are read as. */
  label?: ColumnReading;
  /** How a title, a note or a caption was read. */
  entry?: LedgerEntry;
  /** The columns of its unread cells. Null stands for the whole line. */
  unread?: (number | null)[];
}

/** A row of the product that is shown. */
export interface LineRatio {
  readonly text: string;
  readonly isWorst: boolean;
}

/** The cell that a problem is about. One about a whole column goes on its heading. */
export function placeOf(
  problem: Problem,
  reading: Reading | null,
): { line: number; column: number | undefined } | null {
  const table = tableAt(reading, problem.sheet, problem.line ?? 0);
  const named = table?.columns.find(({ header }) => header === problem.column);
  const column = problem.index ?? (named && columnIndex(named.letter));
  const line =
    (problem.index === undefined ? named?.line : undefined) ?? problem.line ?? (named && table?.line);
  return line === undefined ? null : { line, column };
}

/** By line. */
export function marksOn(
  sheet: string | null,
  { problems = [], reading = null }: Partial<Verdicts>,
): Map<number, LineMarks> {
  const marks = new Map<number, LineMarks>();
  const on = (line: number): LineMarks => {
    const known = marks.get(line) ?? { problems: [] };
    marks.set(line, known);
    return known;
  };
  for (const table of reading?.tables.filter((each) => each.sheet === sheet) ?? []) {
    if (!isTurned(table)) on(table.line).isHeader = true;
    for (const column of table.columns) if (column.line !== undefined) on(column.line).label = column;
  }
  for (const entry of reading?.ledger?.entries ?? []) {
    if (entry.what !== "text" || entry.sheet !== sheet || entry.line === null) continue;
    if (entry.index === null) on(entry.line).entry ??= entry;
    if (entry.fate === "unread") (on(entry.line).unread ??= []).push(entry.index);
  }
  for (const problem of gravestFirst(problems)) {
    const place = problem.sheet === sheet && !isUnreadText(problem) ? placeOf(problem, reading) : null;
    if (place) on(place.line).problems.push({ problem, column: place.column });
  }
  return marks;
}

/** By line, or by column where radios are columns. Where one holds several rows, as a pair of uplinks does, it is their worst combination's share, or their highest. */
export function ratiosOn(sheet: string | null, detail: EvaluationDetail | null): Map<number, LineRatio> {
  const ratios = new Map<number, LineRatio>();
  if (detail === null) return ratios;
  const { evaluation, rowColumns } = detail;
  const isExempt = evaluation.basis === "exemption";
  const worst = new Set(
    (isExempt ? evaluation.exemption?.rowIndexes : undefined) ?? evaluation.worst?.rowIndexes,
  );
  const lines = new Map<number, { share: number | null; highest: number | null; isWorst: boolean }>();
  for (const [index, row] of evaluation.rows.entries()) {
    if ((row.sheet ?? null) !== sheet) continue;
    const place = rowColumns?.[index] ?? row.line;
    const line = lines.get(place) ?? { share: null, highest: null, isWorst: false };
    lines.set(place, line);
    line.isWorst ||= worst.has(index);
    // An exemption is not a ratio to the limit.
    if (row.ratio === null || isExempt) continue;
    line.highest = Math.max(line.highest ?? 0, row.ratio);
    if (worst.has(index)) line.share = (line.share ?? 0) + row.ratio;
  }
  for (const [line, { share, highest, isWorst }] of lines)
    ratios.set(line, { text: formatRatio(share ?? highest), isWorst });
  return ratios;
}

/** A comment on a row's line is not one of its cells, so `isRow` leaves those unmarked. */
export function isUnreadCell(marks: LineMarks | undefined, column: number, isRow = false): boolean {
  return marks?.unread?.some((each) => each === column || (each === null && !isRow)) ?? false;
}
