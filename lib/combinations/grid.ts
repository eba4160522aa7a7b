// Bounds from weights that are rounded down to bins of one width. That needs no sorting, so it is quick, but it is
// tight only where the sums are spread widely.
import type { Budget } from "./budget.js";
import { bitLength } from "./exact-scale.js";
import { entry, type Node } from "./graph.js";
import type { Space } from "./space.js";
import { type Bounds, compareUnits, greatestSums, lossOf, type Margin, STEPS_PER_SUM } from "./sums.js";

/** For each loss, in bins, the share of a node's combinations that has it. */
type Shares = Float64Array;

/** Shares that are moved by so many bins, and scaled. */
interface Layer {
  source: Shares;
  shift: number;
  scale: number;
}

const NO_LOSS = Float64Array.of(1);
const ADDITIONS_PER_STEP = 5;
/** Shares are turned into whole parts of 2^900. One part is far more than underflow can lose. */
const SHARE_BITS = 900;

/** The margin is cut into at most 2 ** `bits` bins. */
export function countOnGrid(
  space: Space,
  { greatest, margin }: Margin,
  bits: number,
  budget: Budget,
): Bounds {
  budget.spend(3 * STEPS_PER_SUM * space.graph.size);
  const cut = BigInt(Math.max(0, bitLength(margin) - bits));
  const rounded = greatestSums(space, (item) => entry(greatest, item) >> cut);
  const inexact = greatestSums(space, (item) =>
    BigInt(entry(rounded, item) << cut !== entry(greatest, item)),
  );
  // So many bins are surely within the margin. Each weight that was rounded may bring one more within it.
  const sure = 1 + Number(entry(rounded, space.root) + ((margin - entry(greatest, space.root)) >> cut));
  const possible = sure + Number(entry(inexact, space.root));
  const shares = sharesOf(space, rounded, possible, budget);

  // Shares are only added and multiplied, a few times a step, and each time is right to one part in 2^53.
  const error = budget.spent * 2 ** -50;
  const parts = (bins: number): number =>
    shares.subarray(0, Math.max(0, bins)).reduce((sum, share) => sum + share, 0) * 2 ** SHARE_BITS;
  const floorOf = (whole: bigint): bigint => (whole * space.count) >> BigInt(SHARE_BITS);
  return {
    min: -floorOf(1n - BigInt(Math.floor(parts(sure) * (1 - error)))),
    max: floorOf(BigInt(Math.ceil(parts(possible) * (1 + error))) + 1n),
  };
}

function sharesOf({ graph, root }: Space, greatest: readonly bigint[], bins: number, budget: Budget): Shares {
  const known: Shares[] = [];
  const either = (any: Node): Shares => {
    const layers = any.parts.map((part) => ({
      source: entry(known, part),
      shift: Number(lossOf(any, part, greatest)),
      scale: ratio(part.count, any.count),
    }));
    return stack(layers, bins, budget);
  };
  const together = (source: Shares, other: Shares): Shares => stack(layersOf(source, other), bins, budget);
  for (const node of graph.nodes) {
    const varying = node.parts
      .filter(({ count }) => count > 1n)
      .sort((a, b) => compareUnits(b.count, a.count));
    if (node.kind === "any") known.push(either(node));
    else if (varying.length === 0) known.push(NO_LOSS);
    else known.push(varying.map((part) => entry(known, part)).reduce(together));
  }
  return entry(known, root);
}

/** One copy of `source` for each bin of `other` that is not empty. */
function layersOf(source: Shares, other: Shares): Layer[] {
  const layers: Layer[] = [];
  for (let shift = 0; shift < other.length; shift++) {
    const scale = other[shift] ?? 0;
    if (scale > 0) layers.push({ source, shift, scale });
  }
  return layers;
}

function stack(layers: readonly Layer[], bins: number, budget: Budget): Shares {
  const reach = layers.reduce((most, { source, shift }) => Math.max(most, shift + source.length), 0);
  // A step for each bin holds down memory, too.
  budget.spend(100 + Math.min(bins, reach));
  const shares = new Float64Array(Math.min(bins, reach));
  for (const { source, shift, scale } of layers) {
    budget.spend(10 + source.length / ADDITIONS_PER_STEP);
    addScaled(shares.subarray(shift), source, scale);
  }
  return shares;
}

function addScaled(to: Shares, from: Shares, scale: number): void {
  const length = Math.min(from.length, to.length);
  for (let bin = 0; bin < length; bin++) to[bin] = (to[bin] ?? 0) + (from[bin] ?? 0) * scale;
}

/** Counts can be too large for a double. */
function ratio(part: bigint, whole: bigint): number {
  if (Number(whole) < Infinity) return Number(part) / Number(whole);
  return Number((part << 1000n) / whole) / 2 ** 1000;
}
