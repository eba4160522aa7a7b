import type { Budget } from "./budget.js";
import {
  append,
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
  roundOnto,
  runningSums,
  sorted,
} from "./distribution.js";

const STEPS_PER_DISTRIBUTION = 300;
const STEPS_PER_LAYER = 20;
/** Marks are spread more evenly when they are picked from a larger sample. */
const SAMPLES_PER_MARK = 2;
const GOLDEN_FRACTION = (Math.sqrt(5) - 1) / 2;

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
    const marks = this.placeMarks(a, layers);
    this.budget.spend(pointsIn(layers) + (layers.length * marks.length) / 4);
    for (const layer of layers) roundOnto(marks, layer);
    return marks;
  }

  private stack(layers: readonly Layer[]): Distribution {
    const points = this.roomFor(pointsIn(layers), layers.length);
    for (const layer of layers) appendLayer(points, layer);
    return sorted(points);
  }

  /**
   * The losses to round to. Unlike bins of one width, they crowd where the combinations do, so about the same
   * share lies between any two, however the weights are spread.
   */
  private placeMarks(source: Distribution, layers: readonly Layer[]): Distribution {
    const running = runningSums(source.most, source.length);
    const total = layers.reduce((sum, { length, shift }) => sum + (running[length - 1] ?? 0) * shift.most, 0);
    const wanted = SAMPLES_PER_MARK * this.resolution;
    const samples = this.roomFor(wanted + layers.length, layers.length);
    layers.forEach((layer, order) => {
      // Each layer starts at another phase, or all would give the same few points.
      sample(samples, layer, running, total / wanted, (order * GOLDEN_FRACTION) % 1);
    });
    return pickMarks(sorted(samples), this.margin);
  }

  /** Pays for filling and sorting a distribution, which is quicker the fewer ascending runs it has. */
  private roomFor(points: number, runs: number): Distribution {
    this.budget.spend(STEPS_PER_DISTRIBUTION + points * (6 + 2 * (32 - Math.clz32(runs))));
    return emptyDistribution(points);
  }
}

function pointsIn(layers: readonly Layer[]): number {
  return layers.reduce((points, { length }) => points + length, 0);
}

/** Takes the points at which a layer's running share passes each multiple of `spacing`. */
function sample(to: Distribution, layer: Layer, running: Float64Array, spacing: number, phase: number): void {
  const { source, length, shift } = layer;
  const stride = spacing / shift.most;
  // Shares can underflow to nothing.
  if (!(stride > 0)) return;
  for (let place = 0, next = phase * stride; place < length; place++) {
    for (; next < (running[place] ?? 0) && to.length < to.high.length; next += stride) {
      append(to, (source.high[place] ?? 0) + shift.high, (source.low[place] ?? 0) + shift.low, 1, 1);
    }
  }
}

function pickMarks(samples: Distribution, margin: Loss): Distribution {
  const marks = emptyDistribution(samples.length + 2);
  append(marks, 0, 0, 0, 0);
  for (let place = 0, skipped = 0; place < samples.length; place++) {
    skipped += samples.most[place] ?? 0;
    if (skipped < SAMPLES_PER_MARK) continue;
    append(marks, samples.high[place] ?? 0, samples.low[place] ?? 0, 0, 0);
    skipped = 0;
  }
  append(marks, margin.high, margin.low, 0, 0);
  return marks;
}
