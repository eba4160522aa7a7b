// What an exhibit says, as plain text. content/ writes it, layout/ gives it its look, and pdf/ and word/ draw that.
import type { Verdict } from "../../evaluation/record.js";
import type { Drawing } from "../map/drawing.js";
import type { TableCell, ViewColumn } from "../view/columns.js";
import type { StyleName } from "./layout/page.js";

/** A product's name is cut to this length in titles and sentences. The first section has it in full. */
export const TITLE_CHARACTERS = 150;

export const FORMATS = ["pdf", "docx"] as const;
export type Format = (typeof FORMATS)[number];

export const PAPERS = ["a4", "letter"] as const;
export type Paper = (typeof PAPERS)[number];

export type DocumentColumn = Pick<ViewColumn<never>, "heading" | "unit" | "isFigure">;

export interface DocumentTable {
  readonly kind: "table";
  /** Repeats with the column headings on each page, as does `subcaption`. */
  readonly caption: string;
  readonly subcaption?: string | undefined;
  readonly columns: readonly DocumentColumn[];
  readonly rows: readonly (readonly TableCell[])[];
  /** A label, and the sums of the last columns. */
  readonly total?: readonly string[] | undefined;
  readonly notes?: readonly string[];
}

export type LabelledValue = readonly [label: string, value: string];

/** A paragraph, in one of the page's styles. */
export interface Passage {
  readonly kind: "passage";
  readonly style: StyleName;
  /** In a formula, what stands in ^(…) is raised. */
  readonly text: string;
  /** The number of the section that a heading starts, or that an entry of the contents leads to. */
  readonly section?: number | undefined;
  readonly keepsWithNext?: boolean;
}

/** A map. It stays on one page. */
export interface DocumentDrawing {
  readonly kind: "drawing";
  readonly drawing: Drawing;
}

export type Block =
  | DocumentDrawing
  | DocumentTable
  | Passage
  | { readonly kind: "facts"; readonly facts: readonly LabelledValue[] }
  /** Signature lines for two people, side by side. What is known is filled in. */
  | { readonly kind: "signature"; readonly signers: readonly Record<"role" | "name" | "date", string>[] };

export interface DocumentSection {
  readonly title: string;
  /** Stays on one page with the title. */
  readonly lead: string;
  readonly blocks: readonly Block[];
  readonly staysOnOnePage?: boolean;
}

export interface ExhibitDocument {
  readonly title: string;
  readonly product: string;
  /** The market and its rules. */
  readonly subtitle: string;
  readonly verdict: Verdict;
  /** The conclusion in one line. */
  readonly result: string;
  /** Who files what, in groups, for the first page. */
  readonly cover: readonly (readonly LabelledValue[])[];
  readonly hasContents: boolean;
  readonly sections: readonly DocumentSection[];
  /** To the left and right, above every page but the first. */
  readonly header: readonly [string, string];
  readonly footer: string;
  readonly author: string | undefined;
  /** The day of the rules. It stands in for the clock, so that the same input gives the same bytes. */
  readonly asOf: string;
  readonly paper: Paper;
}

export function passage(style: StyleName, text: string, section?: number): Passage {
  const keepsWithNext = style === "Heading1" || style === "Heading2" || style === "Formula";
  return { kind: "passage", style, text, section, keepsWithNext };
}

export function paragraph(text: string): Passage {
  return passage("Normal", text);
}

/** A list, after the passage that leads to it. Nothing if it has no items. */
export function listOf(items: readonly string[], ...lead: Passage[]): Passage[] {
  return items.length === 0 ? [] : [...lead, ...items.map((text) => passage("Bullet", text))];
}

/** Leaves out the labels that have no value. */
export function known(facts: readonly (readonly [string, string | false | undefined])[]): LabelledValue[] {
  return facts.filter((fact): fact is LabelledValue => typeof fact[1] === "string");
}

/** The parts of a formula. Every second one is raised. */
export function formulaParts(text: string): string[] {
  return text.split(/\^\((.*?)\)/);
}
