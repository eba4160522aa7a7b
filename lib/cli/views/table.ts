import { unzip } from "es-toolkit";
import { printable } from "../../reports/problem-text.js";
import type { ViewColumn } from "../../reports/view/columns.js";
import { styled, type Style } from "../output/terminal.js";

export interface TerminalColumn<Row> {
  readonly heading: string;
  readonly cell: (row: Row) => string | null | undefined;
  readonly align?: "right";
  readonly style?: (row: Row) => Style | undefined;
}

/** A longer cell sticks out, so that it does not widen every line. */
const MAX_PADDED_WIDTH = 40;
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;

function widthOf(text: string): number {
  if (/^[ -\u02FF]*$/.test(text)) return text.length;
  return text.replace(/\p{M}/gu, "").replace(WIDE, "  ").length;
}

/** Aligned lines, headings first. A column with nothing in it is left out, so no rows give no lines. */
export function table<Row>(columns: readonly TerminalColumn<Row>[], rows: readonly Row[]): string[] {
  const laidOut = columns.flatMap(({ heading, cell, align, style }) => {
    const cells = rows.map((row) => printable(cell(row) ?? ""));
    if (cells.every((text) => text === "")) return [];
    const width = cells.reduce(
      (widest, text) => Math.max(widest, Math.min(widthOf(text), MAX_PADDED_WIDTH)),
      heading.length,
    );
    const pad = (text: string, as: Style | undefined): string => {
      const padding = " ".repeat(Math.max(0, width - widthOf(text)));
      const shown = as ? styled(as, text) : text;
      return align === "right" ? padding + shown : shown + padding;
    };
    return [[pad(heading, "dim"), ...rows.map((row, index) => pad(cells[index] ?? "", style?.(row)))]];
  });
  return unzip(laidOut).map((cells) => cells.join("  ").trimEnd());
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** A column of the view model, with the cells given. */
export function laidOut<Row>(
  { brief, heading, unit, isFigure }: ViewColumn<never>,
  cell: TerminalColumn<Row>["cell"],
): TerminalColumn<Row> {
  return { heading: brief ?? [heading, unit].join(" ").trim(), cell, ...(isFigure && { align: "right" }) };
}
