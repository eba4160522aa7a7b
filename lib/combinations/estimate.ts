import type { Budget } from "./budget.js";
import { type Distribution, type Loss, minus, NO_LOSS, type Share, shareWithin } from "./distribution.js";
import { bitLength } from "./exact-scale.js";
import { entry, type Node } from "./graph.js";
import { shareOnGrid } from "./grid.js";
import { Sieve } from "./sieve.js";
import type { Space } from "./space.js";
import { lossOf, type Margin, passSteps } from "./sums.js";

export interface Bounds {
  min: bigint;
  max: bigint;
}

// A loss is cut to this many bits and split, so that thousands of them add up exactly in each half.
const LOSS_BITS = 86;
const LOW_BITS = 37;

/** Shares are turned into whole parts of 2^900. One part is far more than underflow can lose. */
const SHARE_BITS = 900;

const MANY_SUMS = 1e20;
const BINS_PER_POINT = 2;
const TIGHT_ENOUGH = 0.0099;

/**
 * True bounds on how many combinations are within a margin, from distributions of losses that are rounded to
 * `resolution` points. They meet if none had to be rounded and the answer has no more than some seven digits.
 */
export function estimate(
  space: Space,
  { greatest, margin }: Margin,
  resolution: number,
  budget: Budget,
): Bounds {
  budget.spend(2 * passSteps(space));
  const cutBits = BigInt(Math.max(0, bitLength(margin) - LOSS_BITS));
  const toLoss = (units: bigint): Loss => split((units > margin ? 2n * margin + 1n : units) >> cutBits);
  const lossFor = (any: Node, part: Node): Loss => toLoss(lossOf(any, part, greatest));
  const sieve = new Sieve(toLoss(margin), resolution, budget);
  const distributions = distribute(space, lossFor, sieve);
  // Each loss that was cut may be up to 1 too small, and a combination has at most one for each node.
  const slack = { high: 0, low: space.graph.size };

  const total = { least: 0, most: 0 };
  for (const scenario of scenariosOf(space)) {
    const factors = scenario.parts.map((part) => entry(distributions, part));
    const possible = minus(toLoss(margin), lossFor(space.root, scenario));
    const room = { possible, sure: cutBits === 0n ? possible : minus(possible, slack) };
    const within = byGrid(factors, room, resolution, budget) ?? bySieve(factors, room, sieve, budget);
    const share = ratio(scenario.count, space.count);
    total.least += share * within.least;
    total.most += share * within.most;
  }
  // Shares are only added and multiplied, a few times a step, and each time is right to one part in 2^53.
  const error = budget.spent * 2 ** -50;
  return toBounds({ least: total.least * (1 - error), most: total.most * (1 + error) }, space.count);
}

/** What is left of the margin in a scenario. The two differ where losses were cut. */
interface Room {
  possible: Loss;
  sure: Loss;
}

/** Null unless there are so many sums that the sieve would be slow, and the grid is tight enough. */
function byGrid(factors: Distribution[], room: Room, resolution: number, budget: Budget): Share | null {
  const sums = factors.reduce((product, { length }) => product * length, 1);
  if (sums < MANY_SUMS || resolution === Infinity || room.sure.high + room.sure.low <= 0) return null;
  const bins = BINS_PER_POINT * resolution;
  const least = shareOnGrid(factors, room.sure, "least", bins, budget);
  const most = shareOnGrid(factors, room.possible, "most", bins, budget);
  return most - least <= TIGHT_ENOUGH ? { least, most } : null;
}

function bySieve(factors: Distribution[], room: Room, sieve: Sieve, budget: Budget): Share {
  const thirds = inThirds(factors, sieve);
  budget.spend(100 + 10 * factors.length + (thirds[0].length + 1) * (thirds[1].length + thirds[2].length));
  const possible = shareWithin(thirds, room.possible);
  const sure = room.sure === room.possible ? possible : shareWithin(thirds, room.sure);
  return { least: sure.least, most: possible.most };
}

function scenariosOf({ root }: Space): readonly Node[] {
  return root.kind === "any" ? root.parts : [root];
}

/** The distribution of each node below the scenarios. */
function distribute(space: Space, lossFor: (any: Node, part: Node) => Loss, sieve: Sieve): Distribution[] {
  const top = new Set([space.root, ...scenariosOf(space)]);
  const distributions: Distribution[] = [];
  for (const node of space.graph.nodes) {
    if (node.count === 1n || top.has(node)) distributions.push(NO_LOSS);
    else if (node.kind === "all") {
      const factors = node.parts.map((part) => entry(distributions, part));
      distributions.push(factors.reduce((sum, factor) => sieve.convolve(sum, factor), NO_LOSS));
    } else {
      const layers = node.parts.map((part) => {
        const { high, low } = lossFor(node, part);
        const share = ratio(part.count, node.count);
        return sieve.layer(entry(distributions, part), { high, low, least: share, most: share });
      });
      distributions.push(sieve.mix(layers));
    }
  }
  return distributions;
}

/** Meets in the middle: one short distribution and two long ones, whose sums never need to be stored. */
function inThirds(factors: Distribution[], sieve: Sieve): [Distribution, Distribution, Distribution] {
  const varying = factors.filter((factor) => factor !== NO_LOSS).sort((a, b) => b.length - a.length);
  const shortest = (varying.length > 2 ? varying.pop() : undefined) ?? NO_LOSS;
  const left = { sum: NO_LOSS, bits: 0 };
  const right = { sum: NO_LOSS, bits: 0 };
  for (const factor of varying) {
    const half = left.bits <= right.bits ? left : right;
    half.sum = sieve.convolve(half.sum, factor);
    half.bits += Math.log2(factor.length);
  }
  return [shortest, left.sum, right.sum];
}

function split(units: bigint): Loss {
  const low = BigInt.asUintN(LOW_BITS, units);
  return { high: Number(units - low), low: Number(low) };
}

/** Counts can be too large for a double. */
function ratio(part: bigint, whole: bigint): number {
  if (Number(whole) < Infinity) return Number(part) / Number(whole);
  return Number((part << 1000n) / whole) / 2 ** 1000;
}

/** The whole numbers between two shares of a count. */
function toBounds({ least, most }: Share, count: bigint): Bounds {
  const floorOf = (parts: bigint): bigint => (parts * count) >> BigInt(SHARE_BITS);
  return {
    min: -floorOf(1n - BigInt(Math.floor(least * 2 ** SHARE_BITS))),
    max: floorOf(BigInt(Math.ceil(most * 2 ** SHARE_BITS)) + 1n),
  };
}
