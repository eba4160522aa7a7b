// How a version of a file is read, so that it can be compared with another.
import { groupBy } from "../../../lib/common/collections.js";
import { DEFAULT_SETTINGS } from "../../../lib/evaluation/settings.js";
import type { Answers } from "../../../lib/inventory/answers/answers.js";
import type { Product } from "../../../lib/inventory/inventory.js";
import { readCells, readInventory, type ReadOptions } from "../../../lib/inventory/read.js";
import { isError, type Place } from "../../../lib/sheets/problem.js";
import { rowOn, type Book } from "../draft/book.js";
import type { NamedFile } from "../draft/draft.js";
import type { Outline, ProductLines } from "../draft/naming.js";
import { spreadsheetOf } from "../draft/spreadsheet.js";

/** Reads a file only to name the places in a comparison. */
export async function outlineOf(
  { name, bytes }: NamedFile,
  answers: Answers,
  isOfParts: boolean,
): Promise<Outline> {
  const options = { distanceCm: DEFAULT_SETTINGS.distanceCm, answers, isOfParts };
  const { reading, products } = await readInventory(name, bytes, options);
  return { reading, productLines: products.flatMap(linesOf) };
}

/** The fields that give a row's position, and not its meaning. */
const POSITION_KEYS = new Set(["line", "cells", "inputColumns", "missingGain", "origin"]);

/** Rows that belong together because they share a name. */
export interface RowGroup {
  readonly kind: "product" | "radio" | "scenario";
  /** By their places in the book. */
  readonly rows: readonly { readonly sheet: number; readonly row: number }[];
}

export interface RowMeanings {
  /** For each row that can be read, a text that is the same wherever the row stands, as long as it means the same. */
  readonly rows: readonly string[];
  readonly groups: readonly RowGroup[];
}

export function rowMeanings(book: Book, opened: Book, options: ReadOptions): RowMeanings {
  const { products } = readCells("sheet", spreadsheetOf(book, opened), options);
  const rows = products.flatMap(({ name, rows }) =>
    rows.map((row) =>
      JSON.stringify([name, row], (key, value: unknown) => (POSITION_KEYS.has(key) ? undefined : value)),
    ),
  );
  return { rows, groups: products.flatMap((product) => groupsOf(product, book)) };
}

function groupsOf({ rows, problems }: Product, { sheets }: Book): RowGroup[] {
  const group = (kind: RowGroup["kind"], members: readonly Pick<Place, "sheet" | "line">[]): RowGroup => ({
    kind,
    rows: members.flatMap(({ sheet: name, line }) => {
      const sheet = sheets.findIndex((each) => each.name === name);
      return line === null ? [] : { sheet, row: rowOn(sheets[sheet]?.rows ?? [], line) };
    }),
  });
  const radios = groupBy(rows, (row) => row.transmitter ?? row);
  const scenarios = groupBy(
    rows.flatMap(({ sheet, line, scenarios }) => scenarios.map((scenario) => ({ sheet, line, scenario }))),
    ({ scenario }) => scenario,
  );
  return [
    // A row with an error is in its product too.
    group("product", [...rows, ...problems.filter(isError)]),
    ...Array.from(radios.values(), (members) => group("radio", members)),
    ...Array.from(scenarios.values(), (members) => group("scenario", members)),
  ];
}

export function linesOf({ name, rows, problems }: Product): ProductLines[] {
  const bySheet = groupBy([...rows, ...problems], ({ sheet }) => sheet);
  return Array.from(bySheet, ([sheet, own]) => ({
    product: name,
    sheet,
    lines: own.flatMap(({ line }) => line ?? []),
  }));
}
