import { basename, resolve } from "node:path";
import type { Terms } from "../../evaluation/settings.js";
import { judgedContents } from "../../filing/judged-contents.js";
import { kitNamesOf, nameKeysIn } from "../../reports/kits.js";
import type { Inventory, Product } from "../../inventory/inventory.js";
import { readInventory } from "../../inventory/read.js";
import { nameKey } from "../../limits/name-key.js";
import { byName, type InventoryContents } from "../../reports/contents.js";
import { namesakeKey } from "../../reports/copies.js";
import { otherInventoriesOf, type OtherInventories } from "../../reports/exhibit/other-inventories.js";
import type { Contents } from "../../reports/portfolio.js";
import { unlessBroken } from "../exit.js";
import { readInventoryFile } from "./files.js";
import type { InventoryPath } from "./inventory-paths.js";
import { readAnswersFor } from "./shared-files.js";
import type { Setup } from "./surroundings.js";
import { inventoriesOf, inventoryName, rootsAbove } from "./workspace.js";

/** An inventory and what it is read with. Its rows are not kept, as they take far more room than its bytes. */
export interface Source extends InventoryPath {
  /** As the pipeline would name it: its path below inventories/, else its own name. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly terms: Terms;
}

interface Sighting {
  readonly source: Source;
  /** Only of the products whose names are also in another file. */
  contents?: readonly Contents[] | undefined;
}

/** The products of every inventory that a command has read. Only those that are in several have their rows compared. */
export class Namesakes {
  /** By absolute path. */
  readonly #sightings = new Map<string, Sighting>();
  /** By a product's `namesakeKey`, the absolute paths of the inventories that have it. */
  readonly #holders = new Map<string, Set<string>>();
  readonly #nameKeys = new Set<string>();
  /** By the workspace's folder, the names of its inventories whose products are not known. */
  readonly #unreadable = new Map<string, string[]>();

  /** @param leftOut the paths of files that are not to count as part of their workspaces */
  constructor(private readonly leftOut: readonly string[] = []) {}

  hasProduct(name: string): boolean {
    return this.#nameKeys.has(nameKey(name));
  }

  note(source: Source, products: readonly Product[]): void {
    const place = resolve(source.path);
    this.#sightings.set(place, { source });
    for (const key of nameKeysIn(products)) this.#nameKeys.add(key);
    for (const key of namesakeKeysIn(products)) {
      const holders = this.#holders.get(key) ?? new Set<string>();
      // The first holder of a name now has one more product to compare.
      if (holders.size === 1) for (const first of this.#sightingsAt(holders)) first.contents = undefined;
      this.#holders.set(key, holders.add(place));
    }
  }

  /** Notes the other inventories of a file's workspace. Returns the names of those that cannot be read, or undefined outside a workspace. */
  async noteWorkspaceOf(file: Setup & InventoryPath): Promise<string[] | undefined> {
    const root = file.root ?? rootsAbove(file.path)[0];
    if (root === undefined) return undefined;
    if (this.#unreadable.has(root)) return this.#unreadable.get(root);
    const known = new Set([...this.#sightings.keys(), ...this.leftOut.map((path) => resolve(path))]);
    const unreadable: string[] = [];
    for (const other of inventoriesOf(root)) {
      const isRead = known.has(resolve(other)) || (await this.noteFile(other, { ...file, root }));
      if (!isRead) unreadable.push(inventoryName(other, root));
    }
    this.#unreadable.set(root, unreadable);
    return unreadable;
  }

  /** Returns whether it has any products. If its answers are broken, it is read without them. */
  async noteFile(path: string, setup: Setup): Promise<boolean> {
    const bytes = await unlessBroken(() => readInventoryFile(path));
    if (bytes === undefined) return false;
    const terms = { ...setup.terms, answers: await unlessBroken(() => readAnswersFor(path)) };
    const source = { path, label: basename(path), name: inventoryName(path, setup.root), bytes, terms };
    const { products } = await read(source);
    this.note(source, products);
    return products.length > 0;
  }

  /** A file of the same name in another folder is called by its path. `recorded` are known from stored results. */
  async othersThan(
    { path, name, terms }: Source,
    inventory: Inventory,
    recorded: readonly InventoryContents[] = [],
  ): Promise<OtherInventories> {
    const keys = namesakeKeysIn(inventory.products);
    const places = new Set(keys.flatMap((key) => [...(this.#holders.get(key) ?? [])]));
    places.delete(resolve(path));
    const isShared = (key: string): boolean => this.#holders.get(key)?.size !== 1;
    const others: InventoryContents[] = [];
    for (const other of this.#sightingsAt(places)) {
      const { source } = other;
      other.contents ??= judgedContents(await read(source), source.terms, isShared);
      others.push({ inventory: source.name === name ? source.path : source.name, contents: other.contents });
    }
    const onRecord = byName(recorded.flatMap(({ lastContents = [], contents = lastContents }) => contents));
    const own = judgedContents(inventory, terms, (key) => isShared(key) || onRecord.has(key));
    return otherInventoriesOf(own, [...others, ...recorded]);
  }

  #sightingsAt(places: ReadonlySet<string>): Sighting[] {
    return [...places].flatMap((place) => this.#sightings.get(place) ?? []);
  }
}

/** Without judging it. */
function read({ label, bytes, terms }: Source): Promise<Inventory> {
  const { settings, answers, parts } = terms;
  return readInventory(label, bytes, { ...settings, answers, parts });
}

function namesakeKeysIn(products: readonly Product[]): string[] {
  return products.flatMap(({ name }) => kitNamesOf(products, name).all).map(namesakeKey);
}
