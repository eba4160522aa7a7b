import { countExactly } from "./count-exactly.js";
import { greatestWithin, type Weights } from "./exact-scale.js";
import { entry } from "./graph.js";
import type { Space } from "./space.js";
import { greatestSums, type Margin, passSteps, weigh } from "./sums.js";

export interface Bounds {
  min: bigint;
  max: bigint;
}

const ALWAYS_EXACT_UP_TO = 1_000_000n;

/** How many combinations have a total above the limit. It never throws TooComplex: the bounds widen instead. */
export function countAbove(space: Space, weights: Weights, limit: number): Bounds {
  const { count, root } = space;
  space.budget.record(2 * passSteps(space));
  const { unit, greatest } = weigh(space, weights, limit);
  const within = greatestWithin(limit, unit);
  const fromHeaviest = entry(greatest, root) - within - 1n;
  if (fromHeaviest < 0n) return { min: 0n, max: 0n };
  // With every weight negated, the heaviest combination is the lightest.
  const negated = greatestSums(space, (item) => -entry(greatest, item));
  const fromLightest = within + entry(negated, root);
  if (fromLightest < 0n) return { min: count, max: count };

  // Counting from the nearer end leaves fewer sums to follow.
  if (fromHeaviest <= fromLightest) return countWithin(space, { greatest, margin: fromHeaviest });
  const passing = countWithin(space, { greatest: negated, margin: fromLightest });
  return { min: count - passing.max, max: count - passing.min };
}

function countWithin(space: Space, margin: Margin): Bounds {
  const { count, steps } = countExactly(
    space.root,
    margin,
    space.count <= ALWAYS_EXACT_UP_TO ? Infinity : 1e6,
  );
  space.budget.record(steps);
  return { min: count ?? 1n, max: count ?? space.count - 1n };
}
