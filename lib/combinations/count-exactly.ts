import type { Node } from "./graph.js";
import { compareUnits, lossOf, type Margin } from "./sums.js";

/** How many partial combinations have one loss. */
interface Tally {
  loss: bigint;
  count: bigint;
}

/** Making a tally, and sorting it among the others. */
const STEPS_PER_TALLY = 40;

/**
 * Counts the combinations within a margin by carrying their distinct losses from part to part. That is cheap
 * when few are within it or many tie. Gives up, with no count, once it has taken more than `allowed` steps.
 */
export function countExactly(
  root: Node,
  { greatest, margin }: Margin,
  allowed: number,
): { count: bigint | undefined; steps: number } {
  let steps = 0;

  /** Extends each tally by each partial combination of a node. A list stands in for deep recursion. */
  function extend(start: readonly Tally[], top: Node): Tally[] {
    const extended: Tally[] = [];
    const pending = [{ node: top, tallies: start, offset: 0n }];
    for (let next = pending.pop(); next && steps <= allowed; next = pending.pop()) {
      const { node, offset } = next;
      let { tallies } = next;
      steps += STEPS_PER_TALLY + 4 * node.parts.length;
      if (node.count === 1n) {
        for (const { loss, count } of tallies) {
          if (loss + offset > margin) break;
          extended.push({ loss: loss + offset, count });
          steps += STEPS_PER_TALLY;
        }
      } else if (node.kind === "any") {
        for (const part of node.parts) {
          const loss = offset + lossOf(node, part, greatest);
          if (loss <= margin) pending.push({ node: part, tallies, offset: loss });
        }
      } else {
        const varying = node.parts
          .filter(({ count }) => count > 1n)
          .sort((a, b) => compareUnits(a.count, b.count));
        const largest = varying.pop();
        for (const part of varying) tallies = mergeEqual(extend(tallies, part));
        if (largest) pending.push({ node: largest, tallies, offset });
      }
    }
    return extended;
  }

  const tallies = extend([{ loss: 0n, count: 1n }], root);
  return { count: steps > allowed ? undefined : tallies.reduce((sum, { count }) => sum + count, 0n), steps };
}

/** Smallest loss first. A Map would not do: V8 hashes only the lowest 64 bits of a bigint. */
function mergeEqual(tallies: Tally[]): Tally[] {
  const merged: Tally[] = [];
  for (const tally of tallies.sort((a, b) => compareUnits(a.loss, b.loss))) {
    const last = merged.at(-1);
    if (last?.loss === tally.loss) last.count += tally.count;
    else merged.push(tally);
  }
  return merged;
}
