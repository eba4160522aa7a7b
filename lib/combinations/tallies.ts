// Counts from tables of distinct losses, all in bigints. That is exact unless a table has to be thinned.
import type { Budget } from "./budget.js";
import type { Node } from "./graph.js";
import { mapped } from "../common/mapped.js";
import { type Bounds, compareUnits, lossOf, type Margin, STEPS_PER_SUM } from "./sums.js";

/** How many partial combinations have one loss: `min` with thinned losses moved up, and `max` with them moved down. */
interface Tally extends Bounds {
  loss: bigint;
}

/** Distinct losses, ascending from 0. */
type Table = readonly Tally[];

interface Job extends Margin {
  /** About how many levels a longer table is thinned to. */
  levels: number;
  budget: Budget;
}

const NO_LOSS: Table = [{ loss: 0n, min: 1n, max: 1n }];
/** Making a tally, and sorting it among the others. */
export const STEPS_PER_TALLY = 30;
export const STEPS_PER_MOVE = 10;
const GOLDEN_FRACTION = (Math.sqrt(5) - 1) / 2;

/** Meets in the middle: the sums of two halves are counted, and never stored. */
export function countByTallies(root: Node, job: Job): Bounds {
  const total = { min: 0n, max: 0n };
  const pending = [{ node: root, loss: 0n }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, loss } = next;
    const varying = varyingParts(node, job);
    if (node.kind === "any" || varying.length === 1) {
      for (const way of waysOn(node.kind === "any" ? node.parts : varying, node, loss, job))
        pending.push(way);
      continue;
    }
    const [left, right] = inHalves(varying, { ...job, margin: job.margin - loss });
    const fitting = { min: 0n, max: 0n };
    let place = 0;
    for (const tally of left.toReversed()) {
      const room = job.margin - loss - tally.loss;
      for (let other = right[place]; other && other.loss <= room; other = right[++place]) add(fitting, other);
      add(total, times(tally, fitting));
    }
  }
  return total;
}

/** Largest first. */
function varyingParts({ parts }: Node, { budget }: Job): Node[] {
  budget.spend(2 * STEPS_PER_SUM * (1 + parts.length));
  return parts.filter(({ count }) => count > 1n).sort((a, b) => compareUnits(b.count, a.count));
}

/** Those parts that stay within the margin, each with the loss so far. */
function waysOn(parts: readonly Node[], of: Node, loss: bigint, job: Job): { node: Node; loss: bigint }[] {
  return mapped(parts, (node) => ({
    node,
    loss: of.kind === "any" ? loss + lossOf(of, node, job.greatest) : loss,
  })).filter((way) => way.loss <= job.margin);
}

function inHalves(parts: readonly Node[], job: Job): [Table, Table] {
  const left = { table: NO_LOSS, count: 1n };
  const right = { ...left };
  for (const part of parts) {
    const half = left.count <= right.count ? left : right;
    half.table = sumOf(half.table, tableOf(part, job), job);
    half.count *= part.count;
  }
  return [left.table, right.table];
}

/**
 * What has been chosen so far is carried down into the largest part of each "all". Only the other parts need
 * recursion, and they have at most the square root of its count, so it is never deep.
 */
function tableOf(top: Node, job: Job): Table {
  const found: Tally[] = [];
  const pending = [{ node: top, loss: 0n, chosen: NO_LOSS }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, loss, chosen } = next;
    const others = varyingParts(node, job);
    const largest = others.shift();
    if (node.kind === "any") {
      for (const way of waysOn(node.parts, node, loss, job))
        pending.push({ node: way.node, loss: way.loss, chosen });
    } else if (largest) {
      const extended = others.reduce((sum, part) => sumOf(sum, tableOf(part, job), job), chosen);
      pending.push({ node: largest, loss, chosen: extended });
    } else appendSums(found, chosen, { loss, min: 1n, max: 1n }, job);
  }
  return merged(found);
}

function sumOf(a: Table, b: Table, job: Job): Table {
  if (a.length < b.length) return sumOf(b, a, job);
  if (b === NO_LOSS) return a;
  if (a.length * b.length > 2 * job.levels) return thinnedSum(a, b, job);
  const sums: Tally[] = [];
  for (const tally of b) appendSums(sums, a, tally, job);
  return merged(sums);
}

function appendSums(to: Tally[], table: Table, other: Tally, { margin, budget }: Job): void {
  for (const tally of table) {
    const loss = tally.loss + other.loss;
    if (loss > margin) break;
    budget.spend(STEPS_PER_TALLY);
    to.push({ loss, min: tally.min * other.min, max: tally.max * other.max });
  }
}

/** Moves each sum onto the levels either side of it: up, where less stays within the margin, and down. */
function thinnedSum(long: Table, short: Table, job: Job): Table {
  const levels = levelsFor(long, short, job);
  for (const other of short) {
    job.budget.spend((STEPS_PER_MOVE * (long.length + levels.length)) / 2);
    let place = 0;
    for (const tally of long) {
      const loss = tally.loss + other.loss;
      if (loss > job.margin) break;
      let above = levels[place] as Tally;
      while (above.loss < loss) above = levels[++place] as Tally;
      above.min += tally.min * other.min;
      (above.loss === loss ? above : (levels[place - 1] as Tally)).max += tally.max * other.max;
    }
  }
  return levels;
}

/** From 0 to the margin. They are a sample of the sums, so they crowd where the combinations do, whatever the weights. */
function levelsFor(a: Table, b: Table, { levels, margin, budget }: Job): Table {
  const size = 2 * levels;
  budget.spend(STEPS_PER_TALLY * size);
  const others = quantiles(b, size);
  const sample = quantiles(a, size)
    .map((loss, place) => loss + (others[Math.floor(((place * GOLDEN_FRACTION) % 1) * size)] ?? 0n))
    .sort(compareUnits)
    // Every other one is spread more evenly than all.
    .filter((loss, place) => place % 2 === 1 && loss < margin);
  return merged([0n, ...sample, margin].map((loss) => ({ loss, min: 0n, max: 0n })));
}

/** So many losses, each of which stands for an equal share of the table. */
function quantiles(table: Table, size: number): bigint[] {
  const total = table.reduce((sum, { max }) => sum + max, 0n);
  const losses: bigint[] = [];
  let reached = 0n;
  for (const { loss, max } of table) {
    reached += max;
    const wanted = Number((reached * BigInt(size)) / total);
    while (losses.length < wanted) losses.push(loss);
  }
  return losses;
}

/** A Map would not do: V8 hashes only the lowest 64 bits of a bigint. */
function merged(tallies: Tally[]): Table {
  const table: Tally[] = [];
  for (const tally of tallies.sort((a, b) => compareUnits(a.loss, b.loss))) {
    const last = table.at(-1);
    if (last?.loss === tally.loss) add(last, tally);
    else table.push(tally);
  }
  return table;
}

function add(to: Bounds, { min, max }: Bounds): void {
  to.min += min;
  to.max += max;
}

function times(a: Bounds, b: Bounds): Bounds {
  return { min: a.min * b.min, max: a.max * b.max };
}
