// Shares a page's width among a table's columns, so that no figure or part number is broken over two lines.
import { sum } from "es-toolkit";
import { distinct } from "../../../common/collections.js";
import { linesOf } from "../../view/columns.js";
import type { DocumentTable, DocumentColumn } from "../document.js";
import { CELL_PADDING, RULE_WIDTH, STYLES } from "./page.js";

/** What a cell takes beyond its text, in points. */
const CELL_EDGES = 2 * CELL_PADDING + RULE_WIDTH;

/** The first at which every word fits is taken. */
const SIZES = [STYLES.Cell.size, 7, 6.5, 6];
/** A longer word is no part number, and may be broken. */
const LONGEST_WORD_EM = 24;
/** A column of text is widened only up to this, so that a long remark does not starve the others. */
const LONGEST_LINE_EM = 30;
const TEXT_SHARES = 4;

interface FittedTable {
  readonly size: number;
  /** In points, edges included. They add up to the width that was given. */
  readonly widths: readonly number[];
}

/** A text's width in multiples of the font's size. */
export type TextMeasure = (text: string) => number;

export function headingLines({ heading, unit }: DocumentColumn): string[] {
  return unit === undefined ? [heading] : [heading, `(${unit})`];
}

function widest(texts: readonly string[], measure: TextMeasure): number {
  return texts.reduce((most, text) => Math.max(most, measure(text)), 0);
}

/** The width of a column's longest word, and of its longest line. */
function needsEm(
  { columns, rows, total }: DocumentTable,
  column: DocumentColumn,
  index: number,
  measure: TextMeasure,
): { word: number; line: number } {
  const lines = distinct(rows.flatMap((row) => linesOf(row[index] ?? "")));
  const words = [...lines, ...headingLines(column)].flatMap((line) => line.split(" "));
  const totalled = total?.slice(1).at(index - columns.length) ?? "";
  const word = Math.min(widest([totalled, ...words], measure), LONGEST_WORD_EM);
  return { word, line: Math.max(word, Math.min(widest(lines, measure), LONGEST_LINE_EM)) };
}

/** Cuts the widest columns down to one common width. */
function levelled(widths: readonly number[], room: number): number[] {
  let left = room;
  for (const [index, width] of widths.toSorted((a, b) => a - b).entries()) {
    const share = left / (widths.length - index);
    if (width > share) return widths.map((each) => Math.min(each, share));
    left -= width;
  }
  return [...widths];
}

export function fitTable(table: DocumentTable, width: number, measure: TextMeasure): FittedTable {
  const needs = table.columns.map((column, index) => needsEm(table, column, index, measure));
  const leastAt = (points: number): number[] => needs.map(({ word }) => word * points + CELL_EDGES + 0.5);
  const size = SIZES.find((points) => sum(leastAt(points)) <= width) ?? Math.min(...SIZES);
  const least = levelled(leastAt(size), width);

  // What is left goes first to the lines that would wrap, and then mostly to the columns of text.
  const wanted = needs.map(({ word, line }) => (line - word) * size);
  const granted = levelled(wanted, Math.max(width - sum(least), 0));
  const shares = table.columns.map(({ isFigure }) => (isFigure ? 1 : TEXT_SHARES));
  const share = (width - sum(least) - sum(granted)) / sum(shares);
  const widths = least.map((each, index) => each + (granted[index] ?? 0) + (shares[index] ?? 0) * share);
  return { size, widths };
}
