// What an exhibit says, as plain text. Only layout.ts knows how it looks.
import type { Verdict } from "../../evaluation/record.js";

/** Of a product's name, wherever it is not the point. The first section has it in full. */
export const TITLE_CHARACTERS = 150;

export interface TableColumn {
  readonly heading: string;
  readonly unit?: string;
  /** In points. A column of figures grows if it must, and columns of text share out what is left. */
  readonly width: number;
  readonly isFigure: boolean;
}

export interface Table {
  readonly kind: "table";
  /** Repeats with the column headings on each page, as does `subcaption`. */
  readonly caption?: string;
  readonly subcaption?: string;
  readonly columns: readonly TableColumn[];
  readonly rows: readonly (readonly string[])[];
  /** A label, and the sums of the last columns. */
  readonly total?: readonly [string, ...string[]];
  readonly notes?: readonly string[];
}

export type Block =
  | Table
  | { readonly kind: "paragraph" | "formula"; readonly text: string }
  | { readonly kind: "list"; readonly items: readonly string[] }
  | { readonly kind: "facts"; readonly facts: readonly Fact[] }
  | { readonly kind: "signature" };

export type Fact = readonly [label: string, value: string];

export interface Section {
  readonly title: string;
  /** Stays on one page with the title. */
  readonly lead: string;
  readonly blocks: readonly Block[];
  readonly staysOnOnePage?: boolean;
}

export interface ExhibitDocument {
  readonly product: string;
  readonly rules: string;
  readonly verdict: Verdict;
  /** The conclusion in one line. */
  readonly result: string;
  readonly asOf: string;
  readonly inputSha256: string;
  readonly sections: readonly Section[];
}

export function paragraph(text: string): Block {
  return { kind: "paragraph", text };
}

export function textColumn(heading: string, width: number): TableColumn {
  return { heading, width, isFigure: false };
}

export function figureColumn(heading: string, width: number, unit?: string): TableColumn {
  return { heading, unit, width, isFigure: true };
}
