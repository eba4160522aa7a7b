import { groupBy } from "../common/collections.js";
import { type Bitset, emptySet, insert } from "./bitset.js";
import { type Budget, MAX_CLASSES, TooComplex } from "./budget.js";
import type { Graph, Node } from "./graph.js";
import { mapped } from "../common/mapped.js";

export interface Item {
  /** Items of one owner are alternatives. */
  owner: number;
  /** Owners that are off while this item is on. Order, repeats and owners without items mean nothing. */
  excludes: readonly number[];
  /** The scenarios in which it can be on, or none for all of them. */
  scenarios: readonly number[];
  /** If true, it is on exactly when the item before it is, and its own owner and lists mean nothing. */
  joinsPrevious?: boolean;
}

/** Items that can stand in for each other in any combination. */
export interface ItemClass extends Item {
  items: Node[];
}

const STEPS_PER_ITEM = 20;
const STEPS_PER_LISTED_NUMBER = 8;

/** Adds each item to the graph and sorts it into its class. */
export function classify(items: readonly Item[], graph: Graph, budget: Budget): ItemClass[] {
  const classes = new Map<number | string, ItemClass>();
  let owners: Set<number> | undefined;
  const nodes = mapped(items, () => graph.item());
  for (let index = 0, next = 1; index < items.length; index = next++) {
    const item = items[index] as Item;
    while (items[next]?.joinsPrevious) next++;
    const node = next === index + 1 ? (nodes[index] as Node) : graph.allOf(nodes.slice(index, next));
    const listed = item.excludes.length + item.scenarios.length;
    budget.spend(STEPS_PER_ITEM + STEPS_PER_LISTED_NUMBER * listed);
    const plain = listed === 0 ? item : simplify(item, (owners ??= new Set(items.map(({ owner }) => owner))));
    const { owner, excludes, scenarios } = plain;
    const key = isUnconditional(plain) ? owner : `${owner}/${excludes.join()}/${scenarios.join()}`;
    const known = classes.get(key);
    if (known) known.items.push(node);
    else classes.set(key, { owner, excludes, scenarios, items: [node] });
    if (classes.size > MAX_CLASSES) throw new TooComplex("classes");
  }
  return [...classes.values()];
}

export function isUnconditional(item: Item): boolean {
  return item.excludes.length === 0 && item.scenarios.length === 0;
}

function simplify({ owner, excludes, scenarios }: Item, owners: Set<number>): Item {
  return {
    owner,
    excludes: sortedSet(excludes.filter((other) => other !== owner && owners.has(other))),
    scenarios: sortedSet(scenarios),
  };
}

function sortedSet(numbers: readonly number[]): number[] {
  return [...new Set(numbers)].sort((a, b) => a - b);
}

/** For each class, the classes that cannot join it in a combination. It is one of them itself. */
export function findConflicts(classes: readonly ItemClass[], budget: Budget): Bitset[] {
  const rows = classes.map((each, index) => ({ ...each, index, conflicts: emptySet(classes.length) }));
  const rowsByOwner = groupBy(rows, ({ owner }) => owner);
  for (const row of rows) {
    for (const owner of [row.owner, ...row.excludes]) {
      const rivals = rowsByOwner.get(owner) ?? [];
      budget.spend(2 + rivals.length);
      for (const rival of rivals) {
        insert(row.conflicts, rival.index);
        insert(rival.conflicts, row.index);
      }
    }
  }
  return rows.map(({ conflicts }) => conflicts);
}

/** Each scenario that a class names, in ascending order, with the classes that name it. */
export function findScenarios(classes: readonly ItemClass[], budget: Budget): [number, number[]][] {
  const uses = classes.flatMap(({ scenarios }, index) => scenarios.map((scenario) => ({ scenario, index })));
  budget.spend(STEPS_PER_LISTED_NUMBER * uses.length);
  const named = [...groupBy(uses, ({ scenario }) => scenario)].sort(([a], [b]) => a - b);
  return named.map(([scenario, own]) => [scenario, own.map(({ index }) => index)]);
}
