import { resolve } from "node:path";
import { memoize } from "es-toolkit";
import type { Terms } from "../../evaluation/settings.js";
import type { Product } from "../../inventory/inventory.js";
import { readInventory } from "../../inventory/read.js";
import { nameKey } from "../../limits/name-key.js";
import { contentsOf } from "../../reports/contents.js";
import {
  otherInventoriesOf,
  type InventoryContents,
  type OtherInventories,
} from "../../reports/exhibit/other-inventories.js";
import type { InventoryPath } from "./inventory-paths.js";

/** An inventory and what it is read with. Its rows are not kept, as they take far more room than its bytes. */
export interface Source extends InventoryPath {
  /** As the pipeline would name it: its path below inventories/, else its own name. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly terms: Terms;
}

/** The products of every inventory that a command has read. Only files that share a name have their rows compared. */
export class Namesakes {
  /** By absolute path. */
  readonly #sources = new Map<string, Source>();
  /** The absolute paths of those that have a name, by its `nameKey`. */
  readonly #holders = new Map<string, Set<string>>();
  readonly #contentsOf = memoize(async (source: Source) =>
    contentsOf(await readProducts(source), source.terms.answers),
  );

  has(path: string): boolean {
    return this.#sources.has(resolve(path));
  }

  note(source: Source, products: readonly Product[]): void {
    const place = resolve(source.path);
    this.#sources.set(place, source);
    for (const key of products.flatMap(keysOf))
      this.#holders.set(key, (this.#holders.get(key) ?? new Set<string>()).add(place));
  }

  /** A file of the same name in another folder goes by its path. `recorded` are known from stored results. */
  async othersThan(
    { path, name, terms }: Source,
    products: readonly Product[],
    recorded: readonly InventoryContents[] = [],
  ): Promise<OtherInventories> {
    const places = new Set(products.flatMap(keysOf).flatMap((key) => [...(this.#holders.get(key) ?? [])]));
    places.delete(resolve(path));
    if (places.size + recorded.length === 0) return new Map();
    const others: InventoryContents[] = [];
    for (const source of [...places].flatMap((place) => this.#sources.get(place) ?? [])) {
      const inventory = source.name === name ? source.path : source.name;
      others.push({ inventory, contents: await this.#contentsOf(source) });
    }
    return otherInventoriesOf(contentsOf(products, terms.answers), [...others, ...recorded]);
  }
}

/** Without judging them. */
export async function readProducts({ label, bytes, terms }: Source): Promise<readonly Product[]> {
  const { settings, answers, parts } = terms;
  return (await readInventory(label, bytes, { ...settings, answers, parts })).products;
}

function keysOf({ name, kitOf }: Product): string[] {
  return (kitOf === undefined ? [name] : [kitOf, name]).map(nameKey);
}
