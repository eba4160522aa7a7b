// Which product each line of a file belongs to.
import { groupBy } from "../../../lib/common/collections.js";
import { DEFAULT_SETTINGS } from "../../../lib/evaluation/settings.js";
import type { Answers } from "../../../lib/inventory/answers/answers.js";
import type { Product } from "../../../lib/inventory/inventory.js";
import { readInventory } from "../../../lib/inventory/read.js";
import type { NamedFile } from "../draft/draft.js";
import type { Outline, ProductLines } from "../draft/naming.js";

/** Of a file that is compared, and not judged. */
export async function outlineOf(
  { name, bytes }: NamedFile,
  answers: Answers,
  isOfParts: boolean,
): Promise<Outline> {
  const options = { distanceCm: DEFAULT_SETTINGS.distanceCm, answers, isOfParts };
  const { reading, products } = await readInventory(name, bytes, options);
  return { reading, productLines: products.flatMap(linesOf) };
}

export function linesOf({ name, rows, problems }: Product): ProductLines[] {
  const bySheet = groupBy([...rows, ...problems], ({ sheet }) => sheet);
  return Array.from(bySheet, ([sheet, own]) => ({
    product: name,
    sheet,
    lines: own.flatMap(({ line }) => line ?? []),
  }));
}
