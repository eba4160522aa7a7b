// How a version of a file is read, so that it can be compared with another.
import { groupBy } from "../../../lib/common/collections.js";
import { DEFAULT_SETTINGS } from "../../../lib/evaluation/settings.js";
import type { Answers } from "../../../lib/inventory/answers/answers.js";
import type { Product } from "../../../lib/inventory/inventory.js";
import { readCells, readInventory, type ReadOptions } from "../../../lib/inventory/read.js";
import type { Book } from "../draft/book.js";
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

/** For each row that can be read, a text that is the same wherever the row stands, as long as it means the same. */
export function rowMeanings(book: Book, opened: Book, options: ReadOptions): string[] {
  return readCells("sheet", spreadsheetOf(book, opened), options).products.flatMap(({ name, rows }) =>
    rows.map((row) =>
      JSON.stringify([name, row], (key, value: unknown) => (POSITION_KEYS.has(key) ? undefined : value)),
    ),
  );
}

export function linesOf({ name, rows, problems }: Product): ProductLines[] {
  const bySheet = groupBy([...rows, ...problems], ({ sheet }) => sheet);
  return Array.from(bySheet, ([sheet, own]) => ({
    product: name,
    sheet,
    lines: own.flatMap(({ line }) => line ?? []),
  }));
}
