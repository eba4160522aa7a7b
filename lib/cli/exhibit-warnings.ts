// What someone who files or signs a product must hear first, whether or not they have run "mpe evaluate".
import { join, resolve } from "node:path";
import type { Evaluation } from "../evaluation/record.js";
import { nameKey } from "../limits/name-key.js";
import { INPUT } from "../pipeline/keys.js";
import { contentsOf, describeSplit, splitProducts } from "../reports/contents.js";
import { otherInventoriesOf, type OtherInventories } from "../reports/exhibit/other-inventories.js";
import type { Contents } from "../reports/portfolio.js";
import { printable } from "../reports/problem-text.js";
import { StorageError } from "../storage/storage.js";
import { UsageError } from "./exit.js";
import { Inventories, type InventoryFile } from "./inventories.js";
import type { FileOptions } from "./options.js";
import { messageFor, tell } from "./terminal.js";
import { filesBelow, isTable, rootsAbove } from "./workspace.js";

export interface OpenedInventory {
  readonly path: string;
  readonly file: InventoryFile;
}

/** Each once, though it may hold in several markets. */
export function tellWarnings(path: string, evaluations: readonly Evaluation[]): void {
  const messages = evaluations.flatMap(({ problems }) => problems.map((each) => messageFor(path, each)));
  for (const message of new Set(messages)) tell(message);
}

/** What one inventory holds. People at the terminal know it by its path, and an exhibit's readers by its name. */
interface Sighting {
  readonly path: string;
  readonly name: string;
  readonly contents: readonly Contents[];
}

/** Some files, and the other inventories of their workspaces. */
export class Neighbourhood {
  private constructor(
    private readonly opened: readonly OpenedInventory[],
    /** By absolute path. */
    private readonly seen: ReadonlyMap<string, Sighting>,
  ) {}

  static async of(opened: readonly OpenedInventory[], options: FileOptions): Promise<Neighbourhood> {
    const seen = new Map(opened.map((each) => [resolve(each.path), sightingOf(each)]));
    const reader = new Inventories({ ...options, product: undefined, answers: [] });
    const searched = new Set<string>();
    for (const { path, file } of options.standalone ? [] : opened) {
      const root = file.root ?? rootsAbove(path)[0];
      if (root === undefined || searched.has(root)) continue;
      searched.add(root);
      for (const other of filesBelow(join(root, INPUT.inventories)).filter(isTable)) {
        if (seen.has(resolve(other))) continue;
        const neighbour = await reader.open(other, undefined, file).catch(passOver);
        if (neighbour) seen.set(resolve(other), sightingOf({ path: other, file: neighbour }));
      }
    }
    return new Neighbourhood(opened, seen);
  }

  /** Warns of each chosen product that has other transmitters in another of these inventories. */
  tellSplitProducts(): void {
    const chosen = new Set(
      this.opened
        .flatMap(({ file: { selection, assessment } }) => selection.only ?? assessment.productNames)
        .map(nameKey),
    );
    const sightings = Array.from(this.seen.values(), ({ path, contents }) => ({ inventory: path, contents }));
    for (const split of splitProducts(sightings)) {
      if (chosen.has(nameKey(split.product))) tell(`warning: ${printable(describeSplit(split))}`);
    }
  }

  /** For the exhibits of one of the opened files. A file of the same name in another folder goes by its path. */
  othersThan(path: string): OtherInventories {
    const own = this.seen.get(resolve(path));
    const others = [...this.seen.values()]
      .filter((each) => each !== own)
      .map((each) => ({ ...each, inventory: each.name === own?.name ? each.path : each.name }));
    return otherInventoriesOf(own?.contents ?? [], others);
  }
}

function sightingOf({ path, file }: OpenedInventory): Sighting {
  return { path, name: file.name, contents: contentsOf(file.assessment.inventory.products) };
}

/** Somebody else's broken inventory does not stop this one. */
function passOver(error: unknown): null {
  if (error instanceof UsageError || error instanceof StorageError) return null;
  throw error;
}
