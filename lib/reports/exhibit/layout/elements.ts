// The few things that a page is made of. pdf/ and word/ only draw these. Lengths are in points.
import type { DocumentDrawing, Passage } from "../document.js";
import type { Logo } from "../logo.js";
import type { StyleName, TextStyle } from "./page.js";

export interface GridCell extends Partial<TextStyle> {
  readonly lines: readonly string[];
  readonly fill?: string;
}

/** If it has fewer cells than the grid has columns, its first cell spans the difference. */
export type GridRow = readonly GridCell[];

export interface Ruling {
  readonly padding: readonly [top: number, side: number, bottom: number];
  readonly rules: "all" | "below";
  readonly ruleColour?: string;
}

export interface Grid extends Ruling {
  readonly kind: "grid";
  readonly style: StyleName;
  readonly widths: readonly number[];
  /** Repeats on each page. */
  readonly header?: readonly GridRow[];
  readonly rows: readonly GridRow[];
  readonly keepsWithNext?: boolean;
}

export type PageElement =
  | Passage
  | Grid
  | DocumentDrawing
  | { readonly kind: "gap"; readonly height: number; readonly keepsWithNext?: boolean }
  | { readonly kind: "picture"; readonly logo: Logo };

const SHORT_GRID_ROWS = 14;

/** A short grid is never split, and the last row of a long one never stands alone. */
export function keepsRowWithNext({ rows, keepsWithNext = false }: Grid, index: number): boolean {
  return index === rows.length - 1
    ? keepsWithNext
    : rows.length <= SHORT_GRID_ROWS || index === rows.length - 2;
}
