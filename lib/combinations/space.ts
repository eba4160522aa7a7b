import type { Budget } from "./budget.js";
import { classify, findScenarios, isUnconditional, type Item, type ItemClass } from "./classes.js";
import { Graph, type Node } from "./graph.js";
import { mapped } from "../common/mapped.js";
import { MaximalSets } from "./maximal-sets.js";

/** Every combination of some items, without weights, so that one space serves many sets of them. */
export interface Space {
  readonly count: bigint;
  readonly itemCount: number;
  readonly graph: Graph;
  /** Any of the scenarios, or the only one. */
  readonly root: Node;
  /** The number of each scenario, by its node. Empty if no item names one. */
  readonly scenarios: ReadonlyMap<Node, number>;
}

export interface Combination {
  scenario: number | null;
  /** Item indexes, ascending. */
  members: number[];
  /** The exact sum of the members' weights, rounded once. */
  total: number;
}

const NO_SCENARIOS: ReadonlyMap<Node, number> = new Map();

/** Throws TooComplex past a limit. */
export function buildSpace(items: readonly Item[], budget: Budget): Space {
  if (items.length === 0) throw new RangeError("A space needs at least one item.");
  const graph = new Graph();
  const classes = classify(items, graph, budget);
  const { root, scenarios } = classes.every(isUnconditional)
    ? { root: graph.allOf(mapped(classes, (each) => graph.anyOf(each.items))), scenarios: NO_SCENARIOS }
    : search(classes, graph, budget);
  return { count: root.count, itemCount: items.length, graph, root, scenarios };
}

function search(classes: ItemClass[], graph: Graph, budget: Budget): Pick<Space, "root" | "scenarios"> {
  const sets = new MaximalSets(classes, graph, budget);
  const everywhere = classes.flatMap(({ scenarios }, index) => (scenarios.length === 0 ? [index] : []));
  const scenarios = new Map<Node, number>();
  for (const [scenario, own] of findScenarios(classes, budget)) {
    scenarios.set(sets.among([...everywhere, ...own]), scenario);
  }
  const root = scenarios.size === 0 ? sets.among(everywhere) : graph.anyOf([...scenarios.keys()]);
  return { root, scenarios };
}

/** The scenario of the combination that `choose` picks. */
export function scenarioOf({ root, scenarios }: Space, choose: (any: Node) => Node): number | null {
  return scenarios.get(root.kind === "any" ? choose(root) : root) ?? null;
}
