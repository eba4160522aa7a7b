import { commonUnit, toUnits, type Weights } from "./exact-scale.js";
import { entry, type Node } from "./graph.js";
import type { Space } from "./space.js";

/** The steps that one exact addition or comparison takes. */
export const STEPS_PER_SUM = 5;

/** A space under one set of weights. */
interface Weighed {
  unit: number;
  /** For each node, the sum of its heaviest partial combination, in units. */
  greatest: bigint[];
}

export function weigh(space: Space, weights: Weights, limit?: number): Weighed {
  if (weights.length !== space.itemCount) throw new RangeError("Each item needs one weight.");
  const unit = commonUnit(weights, limit);
  return { unit, greatest: greatestSums(space, (item) => toUnits(weights[item.index] ?? NaN, unit)) };
}

export function greatestSums(space: Space, unitsOf: (item: Node) => bigint): bigint[] {
  const greatest = new Array<bigint>(space.graph.nodes.length);
  for (const node of space.graph.nodes) {
    if (node.kind === "item") greatest[node.index] = unitsOf(node);
    else if (node.kind === "any") greatest[node.index] = entry(greatest, heaviestPart(node, greatest));
    else greatest[node.index] = node.parts.reduce((sum, part) => sum + entry(greatest, part), 0n);
  }
  return greatest;
}

/** The first, where several tie. */
export function heaviestPart(any: Node, greatest: readonly (bigint | number)[]): Node {
  return any.parts.reduce((best, part) => (entry(greatest, part) > entry(greatest, best) ? part : best));
}

/**
 * How far a part falls short of the heaviest part. A combination's loss, how far it falls short of the heaviest
 * combination, is the sum of those of the parts that it takes.
 */
export function lossOf(any: Node, part: Node, greatest: readonly bigint[]): bigint {
  return entry(greatest, any) - entry(greatest, part);
}

export function compareUnits(a: bigint, b: bigint): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

/** A question: which combinations have a loss of at most `margin`? */
export interface Margin {
  greatest: readonly bigint[];
  margin: bigint;
}

/** The answer lies between these. */
export interface Bounds {
  min: bigint;
  max: bigint;
}
