import { resolve } from "node:path";
import type { Terms } from "../../evaluation/settings.js";
import type { Product } from "../../inventory/inventory.js";
import { readInventory } from "../../inventory/read.js";
import { nameKey } from "../../limits/name-key.js";
import { contentsOf, type InventoryContents } from "../../reports/contents.js";
import { otherInventoriesOf, type OtherInventories } from "../../reports/exhibit/other-inventories.js";
import type { Contents } from "../../reports/portfolio.js";
import type { InventoryPath } from "./inventory-paths.js";

/** An inventory and what it is read with. Its rows are not kept, as they take far more room than its bytes. */
export interface Source extends InventoryPath {
  /** As the pipeline would name it: its path below inventories/, else its own name. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly terms: Terms;
}

interface Sighting {
  readonly source: Source;
  /** Those of the products whose names are in another file. */
  contents?: readonly Contents[] | undefined;
}

/** The products of every inventory that a command has read. Only those that are in several have their rows compared. */
export class Namesakes {
  /** By absolute path. */
  readonly #sightings = new Map<string, Sighting>();
  /** The absolute paths of those that have a name, by its `nameKey`. */
  readonly #holders = new Map<string, Set<string>>();

  has(path: string): boolean {
    return this.#sightings.has(resolve(path));
  }

  hasProduct(name: string): boolean {
    return this.#holders.has(nameKey(name));
  }

  note(source: Source, products: readonly Product[]): void {
    const place = resolve(source.path);
    this.#sightings.set(place, { source });
    for (const key of products.flatMap(keysOf)) {
      const holders = this.#holders.get(key) ?? new Set<string>();
      // The first holder of a name now has one more product to compare.
      if (holders.size === 1) for (const first of this.#sightingsAt(holders)) first.contents = undefined;
      this.#holders.set(key, holders.add(place));
    }
  }

  /** A file of the same name in another folder goes by its path. `recorded` are known from stored results. */
  async othersThan(
    { path, name, terms }: Source,
    products: readonly Product[],
    recorded: readonly InventoryContents[] = [],
  ): Promise<OtherInventories> {
    const places = new Set(products.flatMap(keysOf).flatMap((key) => [...(this.#holders.get(key) ?? [])]));
    places.delete(resolve(path));
    const others: InventoryContents[] = [];
    for (const other of this.#sightingsAt(places)) {
      const { source } = other;
      other.contents ??= contentsOf(this.#shared(await readProducts(source)), source.terms.answers);
      others.push({ inventory: source.name === name ? source.path : source.name, contents: other.contents });
    }
    const own = contentsOf(recorded.length > 0 ? products : this.#shared(products), terms.answers);
    return otherInventoriesOf(own, [...others, ...recorded]);
  }

  #sightingsAt(places: ReadonlySet<string>): Sighting[] {
    return [...places].flatMap((place) => this.#sightings.get(place) ?? []);
  }

  #shared(products: readonly Product[]): Product[] {
    return products.filter((product) => keysOf(product).some((key) => this.#holders.get(key)?.size !== 1));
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
