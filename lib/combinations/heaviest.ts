import { commonUnit, toUnits, toWeight, type Weights } from "./exact-scale.js";
import { entry, type Node, walk } from "./graph.js";
import { mapped } from "../common/mapped.js";
import { type Combination, scenarioOf, type Space } from "./space.js";
import { compareUnits, heaviestPart, weigh } from "./sums.js";

export function heaviest(space: Space, weights: Weights): Combination {
  const { unit, greatest } = weigh(space, weights);
  const choose = (any: Node): Node => heaviestPart(any, greatest);
  return {
    scenario: scenarioOf(space, choose),
    members: walk(space.root, choose),
    total: toWeight(entry(greatest, space.root), unit),
  };
}

/** The heaviest combination of each scenario, heaviest first, and at most so many. */
export function heaviestOfScenarios(space: Space, weights: Weights, most: number): Combination[] {
  const { unit, greatest } = weigh(space, weights);
  return [...space.scenarios]
    .sort(([a], [b]) => compareUnits(entry(greatest, b), entry(greatest, a)))
    .slice(0, most)
    .map(([node, scenario]) => ({
      scenario,
      members: walk(node, (any) => heaviestPart(any, greatest)),
      total: toWeight(entry(greatest, node), unit),
    }));
}

/** A combination whose members are listed only when they are asked for. */
export interface RoughCombination {
  readonly total: number;
  members(): number[];
}

/** As `heaviest`, but in plain doubles: far quicker, and right to some twelve digits. It decides no verdict. */
export function roughlyHeaviest(
  { graph: { nodes }, root, itemCount }: Space,
  weights: Weights,
): RoughCombination {
  const sums = new Array<number>(nodes.length);
  for (let index = 0; index < itemCount; index++) sums[index] = weights[index] ?? 0;
  for (let index = itemCount; index < nodes.length; index++) {
    const { kind, parts } = nodes[index] as Node;
    let sum = 0;
    for (const part of parts) {
      const ofPart = sums[part.index] ?? 0;
      sum = kind === "all" ? sum + ofPart : Math.max(sum, ofPart);
    }
    sums[index] = sum;
  }
  return { total: entry(sums, root), members: () => walk(root, (any) => heaviestPart(any, sums)) };
}

/** The total of some items, as `heaviest` would give it. */
export function totalOf(members: readonly number[], weights: Weights): number {
  const chosen = members.map((member) => weights[member] ?? 0);
  const unit = commonUnit(chosen);
  return toWeight(
    chosen.reduce((sum, weight) => sum + toUnits(weight, unit), 0n),
    unit,
  );
}

/** For each item, the greatest sum of the other members of a combination that holds it. */
export function heaviestCompanions(space: Space, weights: Weights): number[] {
  const { unit, greatest } = weigh(space, weights);
  // For each node, the greatest sum of the rest of a combination that passes through it.
  const companions = mapped(greatest, () => 0n);
  for (const node of space.graph.nodes.toReversed()) {
    const outside = entry(companions, node);
    for (const part of node.parts) {
      const sum = node.kind === "any" ? outside : outside + entry(greatest, node) - entry(greatest, part);
      if (sum > entry(companions, part)) companions[part.index] = sum;
    }
  }
  return mapped(companions.slice(0, space.itemCount), (sum) => toWeight(sum, unit));
}
