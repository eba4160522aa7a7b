// The transmitters, parts and IDs in a product: for searching, and to notice a product that is in several inventories.
import { distinct, groupBy } from "../common/collections.js";
import { subjectKey, type Answers } from "../inventory/answers/answers.js";
import type { Product } from "../inventory/inventory.js";
import type { Row } from "../inventory/row.js";
import { nameKey } from "../limits/name-key.js";
import { WHOLE_FILE, type Problem } from "../sheets/problem.js";
import { listed } from "../sheets/quote.js";
import { areCopies, inputsOf } from "./copies.js";
import type { Contents, PortfolioEntry, SplitProduct } from "./portfolio.js";

export type InventoryContents = Pick<PortfolioEntry, "inventory" | "contents" | "lastContents">;

/** A summary repeats these names, and is held in memory whole. */
const MAX_CHARACTERS = 20_000_000;

export function contentsOf(products: readonly Product[], answers: Answers = {}): Contents[] {
  const separate = new Set(answers.separate?.map(subjectKey));
  let characters = 0;
  return products.map((product) => {
    const { name, kitOf, rows, partsAskedFor } = product;
    const namesIn = (nameIn: (row: Row) => string | null): string[] | undefined => {
      const names = new Set<string>();
      for (const row of rows) names.add(nameIn(row) ?? "");
      names.delete("");
      for (const each of names) characters += each.length;
      return names.size === 0 ? undefined : [...names];
    };
    const lists = {
      transmitters: namesIn((row) => row.transmitter ?? `${row.frequencies[0]?.fromMhz ?? ""} MHz`),
      modules: namesIn((row) => row.module),
      antennaParts: namesIn((row) => row.antennaPart),
      fccIds: namesIn((row) => row.fccId),
      icIds: namesIn((row) => row.icId),
      parts: partsAskedFor.length === 0 ? undefined : partsAskedFor,
    };
    const isSeparate = [name, kitOf ?? name].some((each) => separate.has(subjectKey(each))) || undefined;
    const known = { product: name, kitOf, inputs: inputsOf(product), isSeparate };
    return { ...known, ...(characters > MAX_CHARACTERS ? { isUnlisted: true } : lists) };
  });
}

/** The names that another inventory may use for this product: without its antenna kit, and then with it. */
export function namesOf({ product, kitOf }: Contents): string[] {
  return distinct([kitOf, product]);
}

/** By the `nameKey` of each of their names. Products that an answer declares separate are left out. */
export function byName(contents: readonly Contents[]): Map<string, Contents[]> {
  const named = new Map<string, Contents[]>();
  for (const each of contents.filter(({ isSeparate }) => !isSeparate)) {
    for (const key of namesOf(each).map(nameKey)) named.set(key, [...(named.get(key) ?? []), each]);
  }
  return named;
}

/** The name that these products of several inventories share, if it is some product's own and they are not copies. */
export function splitName(key: string, holders: readonly (readonly Contents[])[]): string | undefined {
  if (holders.length < 2 || areCopies(holders)) return undefined;
  return holders
    .flat()
    .map(({ product, kitOf = product }) => kitOf)
    .find((name) => nameKey(name) === key);
}

/** The names that are in several inventories, except copies and products that an answer declares separate. */
export function splitProducts(inventories: Iterable<InventoryContents>): SplitProduct[] {
  const held = Array.from(inventories, ({ inventory, lastContents = [], contents = lastContents }) =>
    Array.from(byName(contents), ([key, products]) => ({ key, inventory, products })),
  );
  return [...groupBy(held.flat(), ({ key }) => key)].flatMap(([key, holders]) => {
    const product = splitName(
      key,
      holders.map(({ products }) => products),
    );
    return product === undefined ? [] : { product, inventories: holders.map(({ inventory }) => inventory) };
  });
}

/** What was found, and what to do if it is one product. */
export function introduceSplit({ product, inventories }: SplitProduct): string {
  return (
    `${product} is in ${listed(inventories)}, with different rows, and no verdict covers them together. ` +
    "If it is one product, move all its rows into one file."
  );
}

/** The advice is for the first of its inventories. */
export function describeSplit(split: SplitProduct): string {
  const { product, inventories } = split;
  const [first = ""] = inventories;
  const answersFile = `${first.slice(first.lastIndexOf("/") + 1)}.answers.json`;
  return (
    `${introduceSplit(split)} If the one in ${first} is a different product, save ` +
    `{ "separate": [${JSON.stringify(product)}] } beside that file as ${answersFile}, or add it to the answers there.`
  );
}

export function splitQuestion(split: SplitProduct): Problem {
  const label = "It is a different product from those of the same name in other inventories";
  return {
    severity: "warning",
    code: "split-product",
    ...WHOLE_FILE,
    message: describeSplit(split),
    choices: [{ label, answer: { separate: [split.product] } }],
    holds: "pass",
  };
}
