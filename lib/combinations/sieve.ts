import type { Budget } from "./budget.js";
import {
  appendLayer,
  type Distribution,
  emptyDistribution,
  type Layer,
  type Loss,
  minus,
  NO_LOSS,
  type Point,
  pointAt,
  pointsWithin,
  sorted,
} from "./distribution.js";
import { roundLayers, SAMPLES_PER_MARK } from "./rounding.js";

const STEPS_PER_DISTRIBUTION = 300;
const STEPS_PER_LAYER = 20;

/** Combines distributions, drops losses beyond a margin, and rounds what has too many points. */
export class Sieve {
  private readonly margin: Loss;
  private readonly resolution: number;
  private readonly budget: Budget;

  /** A rounded distribution has about `resolution` points. */
  constructor(margin: Loss, resolution: number, budget: Budget) {
    this.margin = margin;
    this.resolution = resolution;
    this.budget = budget;
  }

  layer(source: Distribution, shift: Point): Layer {
    this.budget.spend(STEPS_PER_LAYER);
    return { source, length: pointsWithin(source, minus(this.margin, shift)), shift };
  }

  /** The distribution of any one of some alternatives. */
  mix(layers: readonly Layer[]): Distribution {
    return this.convolve(this.stack(layers), NO_LOSS);
  }

  /** The distribution of the sum of two independent losses. */
  convolve(a: Distribution, b: Distribution): Distribution {
    if (a.length < b.length) return this.convolve(b, a);
    const mostUnrounded = SAMPLES_PER_MARK * this.resolution;
    if (b === NO_LOSS && a.length <= mostUnrounded) return a;
    const layers = Array.from({ length: b.length }, (_, place) => this.layer(a, pointAt(b, place)));
    if (pointsIn(layers) <= mostUnrounded) return this.stack(layers);
    this.budget.spend(
      sortingSteps(mostUnrounded, layers.length) + pointsIn(layers) + (layers.length * this.resolution) / 4,
    );
    return roundLayers(a, layers, this.margin, this.resolution);
  }

  private stack(layers: readonly Layer[]): Distribution {
    this.budget.spend(sortingSteps(pointsIn(layers), layers.length));
    const points = emptyDistribution(pointsIn(layers));
    for (const layer of layers) appendLayer(points, layer);
    return sorted(points);
  }
}

/** Sorting is quicker the fewer ascending runs there are. */
function sortingSteps(points: number, runs: number): number {
  return STEPS_PER_DISTRIBUTION + points * (6 + 2 * (32 - Math.clz32(runs)));
}

function pointsIn(layers: readonly Layer[]): number {
  return layers.reduce((points, { length }) => points + length, 0);
}
