import type { Budget } from "./budget.js";
import type { Node } from "./graph.js";
import { compareUnits, lossOf, type Margin, STEPS_PER_SUM } from "./sums.js";

/** How many partial combinations have one loss. */
interface Tally {
  loss: bigint;
  count: bigint;
}

/** Making a tally, and sorting it among the others. */
const STEPS_PER_TALLY = 50;

/**
 * Counts the combinations within a margin by carrying their distinct losses from part to part, all in bigints.
 * That is cheap when few are within it or many tie, and never takes much longer than listing them would.
 */
export function countExactly(root: Node, question: Margin, budget: Budget): bigint {
  return talliesOf(root, question, budget).reduce((sum, { count }) => sum + count, 0n);
}

/**
 * What has been chosen so far is carried down into the largest part of each "all". Only the other parts need
 * recursion, and they have at most the square root of its count, so it is never deep.
 */
function talliesOf(top: Node, question: Margin, budget: Budget): Tally[] {
  const { greatest, margin } = question;
  const found: Tally[] = [];
  const pending = [{ node: top, chosen: [{ loss: 0n, count: 1n }], loss: 0n }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, chosen, loss } = next;
    budget.spend(2 * STEPS_PER_SUM * (1 + node.parts.length));
    if (node.count === 1n) {
      for (const tally of pairUp(chosen, [{ loss, count: 1n }], margin, budget)) found.push(tally);
    } else if (node.kind === "any") {
      for (const part of node.parts) {
        const further = loss + lossOf(node, part, greatest);
        if (further <= margin) pending.push({ node: part, chosen, loss: further });
      }
    } else {
      const largest = node.parts.reduce((most, part) => (part.count > most.count ? part : most));
      const others = node.parts
        .filter((part) => part !== largest && part.count > 1n)
        .map((part) => mergeEqual(talliesOf(part, question, budget)));
      const extended = others.reduce(
        (sum, other) => mergeEqual(pairUp(other, sum, margin - loss, budget)),
        chosen,
      );
      pending.push({ node: largest, chosen: extended, loss });
    }
  }
  return found;
}

function pairUp(
  ascending: readonly Tally[],
  others: readonly Tally[],
  margin: bigint,
  budget: Budget,
): Tally[] {
  const pairs: Tally[] = [];
  for (const other of others) {
    for (const tally of ascending) {
      const loss = tally.loss + other.loss;
      if (loss > margin) break;
      budget.spend(STEPS_PER_TALLY);
      pairs.push({ loss, count: tally.count * other.count });
    }
  }
  return pairs;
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
