// These loops are where counting spends its time, so they work on columns: objects took several times as long.

/**
 * A whole number too long for one double, as the sum of two. Each half adds exactly, far faster than a bigint,
 * and together they can tell a total at the limit from one that is a last bit above it.
 */
export interface Loss {
  high: number;
  low: number;
}

/**
 * Bounds on a share of the combinations. Where losses had to be rounded, `most` is the share with all of them
 * rounded down and `least` with all rounded up, so the true share within any margin lies between the two.
 */
export interface Share {
  least: number;
  most: number;
}

/** A loss, and the share that has it. */
export type Point = Loss & Share;

/** Points with distinct losses, ascending. Columns may have room beyond `length`. */
export type Distribution = Record<keyof Point, Float64Array> & { length: number };

/** The first `length` points of a distribution, each moved by the shift's loss and scaled by its share. */
export interface Layer {
  source: Distribution;
  length: number;
  shift: Point;
}

/** Most distributions are short, and a buffer of its own would cost one more than all else that is done with it. */
const SLAB_BYTES = 64 * 1024;
let slab = new ArrayBuffer(0);
let slabUsed = 0;

/** Zeros. No part of a slab is given out twice. */
function emptyColumn(capacity: number): Float64Array {
  const bytes = capacity * Float64Array.BYTES_PER_ELEMENT;
  if (bytes > SLAB_BYTES / 8) return new Float64Array(capacity);
  if (slabUsed + bytes > slab.byteLength) [slab, slabUsed] = [new ArrayBuffer(SLAB_BYTES), 0];
  const column = new Float64Array(slab, slabUsed, capacity);
  slabUsed += bytes;
  return column;
}

export function emptyDistribution(capacity: number): Distribution {
  return {
    high: emptyColumn(capacity),
    low: emptyColumn(capacity),
    least: emptyColumn(capacity),
    most: emptyColumn(capacity),
    length: 0,
  };
}

export const NO_LOSS = emptyDistribution(1);
append(NO_LOSS, 0, 0, 1, 1);

/** A point with the same loss as the last is added to it. */
export function append(to: Distribution, high: number, low: number, least: number, most: number): void {
  const isNew = to.length === 0 || excess(to, to.length - 1, high, low) !== 0;
  const place = isNew ? to.length++ : to.length - 1;
  to.high[place] = high;
  to.low[place] = low;
  to.least[place] = (to.least[place] ?? 0) + least;
  to.most[place] = (to.most[place] ?? 0) + most;
}

export function pointAt({ high, low, least, most }: Distribution, place: number): Point {
  return { high: high[place] ?? 0, low: low[place] ?? 0, least: least[place] ?? 0, most: most[place] ?? 0 };
}

/** Positive if the loss at a place is greater than the given one, and 0 only if they are equal. */
function excess(of: Distribution, place: number, high: number, low: number): number {
  return (of.high[place] ?? 0) - high + ((of.low[place] ?? 0) - low);
}

export function minus(a: Loss, b: Loss): Loss {
  return { high: a.high - b.high, low: a.low - b.low };
}

export function pointsWithin(distribution: Distribution, { high, low }: Loss): number {
  let within = 0;
  for (let beyond = distribution.length; within < beyond;) {
    const middle = (within + beyond) >> 1;
    if (excess(distribution, middle, high, low) > 0) beyond = middle;
    else within = middle + 1;
  }
  return within;
}

export function runningSums(shares: Float64Array, length: number): Float64Array {
  const sums = emptyColumn(length);
  for (let place = 0, sum = 0; place < length; place++) sums[place] = sum += shares[place] ?? 0;
  return sums;
}

export function appendLayer(to: Distribution, { source, length, shift }: Layer): void {
  for (let place = 0; place < length; place++) {
    const high = (source.high[place] ?? 0) + shift.high;
    const low = (source.low[place] ?? 0) + shift.low;
    append(to, high, low, (source.least[place] ?? 0) * shift.least, (source.most[place] ?? 0) * shift.most);
  }
}

/** Makes a distribution of points that were appended in any order. */
export function sorted({ high, low, least, most, length }: Distribution): Distribution {
  const places: number[] = [];
  for (let place = 0; place < length; place++) places.push(place);
  places.sort((a, b) => ((high[a] ?? 0) - (high[b] ?? 0) < (low[b] ?? 0) - (low[a] ?? 0) ? -1 : 1));
  const result = emptyDistribution(length);
  places.forEach((place) =>
    append(result, high[place] ?? 0, low[place] ?? 0, least[place] ?? 0, most[place] ?? 0),
  );
  return result;
}

/** The share of sums of three independent losses that are within a margin. The shortest should come first. */
export function shareWithin(
  [a, b, c]: readonly [Distribution, Distribution, Distribution],
  margin: Loss,
): Share {
  const { high, low, length } = c;
  const running = {
    high,
    low,
    least: runningSums(c.least, length),
    most: runningSums(c.most, length),
    length,
  };
  const share = { least: 0, most: 0 };
  for (let place = 0; place < a.length; place++) {
    const first = pointAt(a, place);
    const { least, most } = pairsWithin(b, running, minus(margin, first));
    share.least += first.least * least;
    share.most += first.most * most;
  }
  return share;
}

function pairsWithin(first: Distribution, running: Distribution, margin: Loss): Share {
  const { high: secondHigh, low: secondLow } = running;
  let least = 0;
  let most = 0;
  let last = running.length - 1;
  const fitting = pointsWithin(first, margin);
  for (let place = 0; place < fitting; place++) {
    const high = margin.high - (first.high[place] ?? 0);
    const low = margin.low - (first.low[place] ?? 0);
    // The second distribution starts at 0, which always fits.
    while (last > 0 && (secondHigh[last] ?? 0) - high > low - (secondLow[last] ?? 0)) last--;
    least += (first.least[place] ?? 0) * (running.least[last] ?? 0);
    most += (first.most[place] ?? 0) * (running.most[last] ?? 0);
  }
  return { least, most };
}
