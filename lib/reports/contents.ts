// The transmitters, parts and IDs in a product: for searching, and to notice a product that is in several inventories.
import { uniqBy } from "es-toolkit";
import { distinct, groupBy } from "../common/collections.js";
import type { Outcome } from "../evaluation/record.js";
import type { Answers } from "../inventory/answers/answers.js";
import type { Product } from "../inventory/inventory.js";
import type { Row } from "../inventory/row.js";
import { nameKey } from "../limits/name-key.js";
import { WHOLE_FILE, type Problem } from "../sheets/problem.js";
import { listed } from "../sheets/quote.js";
import { areCopies, haveSameRadios, inputsOf, namesakeKey, shareRadio } from "./copies.js";
import { isDeclaredSeparate, kitNamesOf } from "./kits.js";
import type { Contents, PortfolioEntry, SplitProduct } from "./portfolio.js";

export type InventoryContents = Pick<PortfolioEntry, "inventory" | "contents" | "lastContents">;

/** A summary repeats these names, and is held in memory whole. */
const MAX_CHARACTERS = 20_000_000;

/**
 * @param outcomes the products' own, which are needed only to compare them with those of other inventories
 * @param whole all the products of their inventory
 */
export function contentsOf(
  products: readonly Product[],
  answers: Answers = {},
  outcomes: readonly Pick<Outcome, "product" | "ruleSet" | "verdict">[] = [],
  whole = products,
): Contents[] {
  const failures = groupBy(
    outcomes.filter(({ verdict }) => verdict === "fail"),
    ({ product }) => product,
  );
  let characters = 0;
  return products.map((product) => {
    const { name, kitOf, rows, partsAskedFor } = product;
    const namesIn = (nameIn: (row: Row) => string | null): string[] | undefined => {
      const found = new Set<string>();
      for (const row of rows) found.add(nameIn(row) ?? "");
      found.delete("");
      for (const each of found) characters += each.length;
      return found.size === 0 ? undefined : [...found];
    };
    const lists = {
      transmitters: namesIn((row) => row.transmitter ?? `${row.frequencies[0]?.fromMhz ?? ""} MHz`),
      modules: namesIn((row) => row.module),
      antennaParts: namesIn((row) => row.antennaPart),
      fccIds: namesIn((row) => row.fccId),
      icIds: namesIn((row) => row.icId),
      parts: partsAskedFor.length === 0 ? undefined : partsAskedFor,
    };
    const names = kitNamesOf(whole, name);
    const stem = names.stem === names.kitOf ? undefined : names.stem;
    const isSeparate = isDeclaredSeparate(names, answers) || undefined;
    const failsUnder = failures
      .get(name)
      ?.map(({ ruleSet }) => ruleSet)
      .sort();
    const known = { product: name, kitOf, stem, inputs: inputsOf(product, failsUnder), isSeparate };
    return { ...known, ...(characters > MAX_CHARACTERS ? { isUnlisted: true } : lists) };
  });
}

/** The names that another inventory may use for this product, with and without its antenna kit. */
export function namesOf({ product, kitOf, stem }: Contents): string[] {
  return distinct([kitOf, product, stem]);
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

function isTypedKitOf(key: string, { stem }: Contents): boolean {
  return stem !== undefined && namesakeKey(stem) === key;
}

/** How these products write the name that has this key, and then the kits that are typed in it. */
export function spellingsOf(key: string, products: readonly Contents[]): string[] {
  const names = products.flatMap(namesOf).filter((name) => namesakeKey(name) === key);
  const kits = products
    .filter((each) => isTypedKitOf(key, each))
    .map(({ kitOf, product }) => kitOf ?? product);
  return uniqBy([...names, ...kits], nameKey);
}

interface Holder {
  readonly inventory: string;
  readonly products: readonly Contents[];
}

/** The holders that have to be copies of each other. A typed kit is meant to differ, so it is left out. */
export function withoutTypedKits(key: string, holders: readonly Holder[]): Holder[] {
  return holders
    .map(({ inventory, products }) => ({
      inventory,
      products: products.filter((each) => !isTypedKitOf(key, each)),
    }))
    .filter(({ products }) => products.length > 0);
}

/**
 * The inventories over which the product of this name is split, if any. They have it with different rows, or they
 * have names that one file would be asked about too: a typed kit with other radios than the product's, or two with
 * no radio in common.
 */
export function splitOver(key: string, holders: readonly Holder[]): string[] {
  const named = withoutTypedKits(key, holders);
  const owners = named.filter(({ products }) =>
    products.some(({ product, kitOf = product }) => namesakeKey(kitOf) === key),
  );
  const isDiffering = owners.length > 0 && named.length > 1 && !areCopies(named.map((each) => each.products));
  const kits = holders.flatMap(({ inventory, products }) =>
    products.filter((each) => isTypedKitOf(key, each)).map((kit) => ({ inventory, kit })),
  );
  // A thousand inventories may each have a kit, so those with the same radios are compared once.
  const alike = [...groupBy(kits, ({ kit }) => kit.transmitters?.join("\n")).values()];
  const withOtherRadios = alike.flatMap((own) => {
    const kit = own[0]?.kit;
    if (kit === undefined) return [];
    const others = [
      ...owners.filter(({ products }) => !products.some((each) => haveSameRadios(each, kit))),
      ...alike.filter(([other]) => other && !shareRadio(other.kit, kit)).flat(),
    ];
    const inventories = distinct([...own, ...others].map(({ inventory }) => inventory));
    return others.length > 0 && inventories.length > 1 ? inventories : [];
  });
  return distinct([...(isDiffering ? named : []).map(({ inventory }) => inventory), ...withOtherRadios]);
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
    const split = splitOver(key, holders);
    const byInventory = new Map(holders.map(({ inventory, products }) => [inventory, products]));
    const products = split.flatMap((inventory) => byInventory.get(inventory) ?? []);
    return split.length === 0 ? [] : splitAmong(split, spellingsOf(key, products));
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
