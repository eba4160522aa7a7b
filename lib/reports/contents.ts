// The transmitters, parts and IDs in a product: for searching, and to notice a product that is in several inventories.
import { uniqBy } from "es-toolkit";
import { distinct, groupBy } from "../common/collections.js";
import type { Outcome } from "../evaluation/record.js";
import { subjectKey, type Answers } from "../inventory/answers/answers.js";
import type { Product } from "../inventory/inventory.js";
import type { Row } from "../inventory/row.js";
import { nameKey } from "../limits/name-key.js";
import { WHOLE_FILE, type Problem } from "../sheets/problem.js";
import { listed } from "../sheets/quote.js";
import { areCopies, inputsOf, namesakeKey } from "./copies.js";
import type { Contents, PortfolioEntry, SplitProduct } from "./portfolio.js";

export type InventoryContents = Pick<PortfolioEntry, "inventory" | "contents" | "lastContents">;

/** A summary repeats these names, and is held in memory whole. */
const MAX_CHARACTERS = 20_000_000;

/** @param outcomes the products' own, which are needed only to compare them with those of other inventories */
export function contentsOf(
  products: readonly Product[],
  answers: Answers = {},
  outcomes: readonly Pick<Outcome, "product" | "ruleSet" | "verdict">[] = [],
): Contents[] {
  const failures = groupBy(
    outcomes.filter(({ verdict }) => verdict === "fail"),
    ({ product }) => product,
  );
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
    const failsUnder = failures
      .get(name)
      ?.map(({ ruleSet }) => ruleSet)
      .sort();
    const known = { product: name, kitOf, inputs: inputsOf(product, failsUnder), isSeparate };
    return { ...known, ...(characters > MAX_CHARACTERS ? { isUnlisted: true } : lists) };
  });
}

/** The names that another inventory may use for this product: without its antenna kit, and then with it. */
export function namesOf({ product, kitOf }: Contents): string[] {
  return distinct([kitOf, product]);
}

/** By the `namesakeKey` of each of their names. Products that an answer declares separate are left out. */
export function byName(contents: readonly Contents[]): Map<string, Contents[]> {
  const named = new Map<string, Contents[]>();
  for (const each of contents.filter(({ isSeparate }) => !isSeparate)) {
    for (const key of distinct(namesOf(each).map(namesakeKey)))
      named.set(key, [...(named.get(key) ?? []), each]);
  }
  return named;
}

/** How these products write the name that has this key. */
export function spellingsOf(key: string, products: readonly Contents[]): string[] {
  return uniqBy(
    products.flatMap(namesOf).filter((name) => namesakeKey(name) === key),
    nameKey,
  );
}

/** Whether the name that these products of several inventories share is some product's own, and they are not copies. */
export function isSplit(key: string, holders: readonly (readonly Contents[])[]): boolean {
  return (
    !areCopies(holders) && holders.flat().some(({ product, kitOf = product }) => namesakeKey(kitOf) === key)
  );
}

interface Holder {
  readonly inventory: string;
  readonly products: readonly Contents[];
}

/** Each name that is in several inventories, by its `namesakeKey`. */
export function sharedNames(inventories: Iterable<InventoryContents>): [key: string, holders: Holder[]][] {
  const held = Array.from(inventories, ({ inventory, lastContents = [], contents = lastContents }) =>
    Array.from(byName(contents), ([key, products]) => ({ key, inventory, products })),
  );
  return [...groupBy(held.flat(), ({ key }) => key)].filter(([, holders]) => holders.length > 1);
}

/** The names that are in several inventories, except copies and products that an answer declares separate. */
export function splitProducts(inventories: Iterable<InventoryContents>): SplitProduct[] {
  return sharedNames(inventories).flatMap(([key, holders]) => {
    const products = holders.map((each) => each.products);
    if (!isSplit(key, products)) return [];
    const names = holders.map(({ inventory }) => inventory);
    return splitAmong(names, spellingsOf(key, products.flat()));
  });
}

/** @param written its names, first of all that in the first inventory */
export function splitAmong(inventories: readonly string[], written: readonly string[]): SplitProduct {
  const spellings = uniqBy(written, nameKey);
  return { product: spellings[0] ?? "", inventories, ...(spellings.length > 1 && { spellings }) };
}

/** What was found, and what to do if it is one product. */
export function introduceSplit({ product, inventories, spellings }: SplitProduct): string {
  const also = spellings ? ` (also written ${listed(spellings.slice(1))})` : "";
  return (
    `${product}${also} is in ${listed(inventories)}, with different rows, and no verdict covers them together. ` +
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
