import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { greatestWithin } from "../../lib/combinations/exact-scale.js";
import { countOnGrid } from "../../lib/combinations/grid.js";
import { Budget, heaviest, ranked } from "../../lib/combinations/index.js";
import { weigh } from "../../lib/combinations/sums.js";
import { countByTallies } from "../../lib/combinations/tallies.js";
import { bruteForce, exactSum } from "../support/brute-force.js";
import { runs } from "../support/runs.js";
import { countAbove, grid, item, products, seeded, spaceOf, times } from "./arbitraries.js";

const exactly = (count) => ({ min: BigInt(count), max: BigInt(count) });

/** The count of each whole-number sum, when each group gives one of its values: schoolbook convolution. */
function countWholeSumsAbove(groups: number[][], limit: number): bigint {
  let counts = [1n];
  for (const values of groups) {
    const next = times(counts.length + Math.max(...values), () => 0n);
    for (const value of values) counts.forEach((count, sum) => (next[sum + value] += count));
    counts = next;
  }
  return counts.slice(limit + 1).reduce((a, b) => a + b, 0n);
}

const chunks = (values: number[], size: number) =>
  times(values.length / size, (index) => values.slice(index * size, (index + 1) * size));

const METHODS = {
  tallies: (space, question, levels) =>
    countByTallies(space.root, { ...question, levels, budget: new Budget(Infinity) }),
  grid: (space, question, bits) => countOnGrid(space, question, bits, new Budget(Infinity)),
};

describe("an estimate", () => {
  it.each([
    ...[1, 2, Infinity].map((levels) => ["tallies", levels] as const),
    ...[1, 4, 10].map((bits) => ["grid", bits] as const),
  ])("by %s holds the brute-force count at a resolution of %d", (method, resolution) => {
    let gaps = 0;
    const property = fc.property(products, ({ items, weights, pick }) => {
      const all = bruteForce(items, weights);
      const limit = all[pick % all.length].total;
      const above = BigInt(all.filter(({ total }) => total > limit).length);
      if (above === 0n) return;
      const space = spaceOf(items);
      const { unit, greatest } = weigh(space, weights, limit);
      const margin = greatest[space.root.index] - greatestWithin(limit, unit) - 1n;
      const { min, max } = METHODS[method](space, { greatest, margin }, resolution);
      expect(min).toBeLessThanOrEqual(above);
      expect(max).toBeGreaterThanOrEqual(above);
      if (min < max) gaps++;
    });
    fc.assert(property, { numRuns: runs(600) });
    expect(gaps === 0).toBe(resolution === Infinity);
  });
});

describe("at the limit", () => {
  it.each([
    ["0.1 + 0.2 + 0.7", [0.1, 0.2, 0.7], 1],
    ["0.7 + 0.2 + 0.1, which is less in doubles", [0.7, 0.2, 0.1], 1],
    ["0.33 + 0.56 + 0.11, which is more in doubles", [0.33, 0.56, 0.11], 1],
    ["ten times 0.1", times(10, () => 0.1), 1],
    ["1 and too little to show", [1, 1e-18], 1],
    ["1 and half a last bit", [1, 2 ** -53], 1],
    ["1 and a trace over half a last bit", [1, 2 ** -53, 5e-324], 1 + 2 ** -52],
    ["1 and many that are each too little to show", [1, ...times(200, () => 1e-18)], 1 + 2 ** -52],
    ["more than a double holds", [1e308, 1e308], Infinity],
  ])("the count agrees with the total of %s", (_, weights, total) => {
    const space = spaceOf(grid(weights.length, 1));
    expect(heaviest(space, weights).total).toBe(total);
    expect(countAbove(space, weights, 1)).toEqual(exactly(total > 1 ? 1 : 0));
  });

  it.each([
    ["tenths", [0, 0.1, 0.2, 0.3, 0.4]],
    ["sums that only a trace tips over", [0, 1e-300, 2 ** -53, 0.25, 0.5]],
  ])("counts thousands of ties among %s as the ranking totals them", (_, values) => {
    const weights = times(30, (index) => values[index % 5]);
    const space = spaceOf(grid(6, 5));
    const above = [...ranked(space, weights)].filter(({ total }) => total > 1);
    expect(countAbove(space, weights, 1)).toEqual(exactly(above.length));
  });

  it.each([NaN, -1, Infinity])("refuses a weight of %d, which could pass unseen", (weight) => {
    expect(() => countAbove(spaceOf(grid(2, 1)), [0.5, weight], 1)).toThrow(RangeError);
  });
});

describe("large products", () => {
  // Weights are whole numbers of 1/1024, so that convolution gives the true count.
  function wholeProduct(owners: number, each: number) {
    const random = seeded(owners);
    const wholes = times(owners * each, () => Math.floor((random() * 2048) / owners));
    return {
      weights: wholes.map((whole) => whole / 1024),
      above: countWholeSumsAbove(chunks(wholes, each), 1024),
    };
  }

  it.each([
    [6, 10],
    [19, 2],
    [2, 1000],
  ])("counts %d owners of %d items exactly, even with no budget left", (owners, each) => {
    const { weights, above } = wholeProduct(owners, each);
    expect(countAbove(spaceOf(grid(owners, each)), weights, 1, 0)).toEqual(exactly(above));
  });

  it("gives wider bounds, and still true ones, on a smaller budget", () => {
    const { weights, above } = wholeProduct(12, 8);
    const gaps = [1e8, 2e5, 1e2].map((steps) => {
      const { min, max } = countAbove(spaceOf(grid(12, 8)), weights, 1, steps);
      expect(min).toBeLessThanOrEqual(above);
      expect(max).toBeGreaterThanOrEqual(above);
      return max - min;
    });
    expect(gaps[0]).toBe(0n);
    expect(gaps[1]).toBeGreaterThan(gaps[0]);
    expect(gaps[2]).toBeGreaterThan(gaps[1]);
  });

  it("counts the one failure among more combinations than a double holds", () => {
    const weights = times(4000, (index) => (index % 4 === 0 ? 1 : 0));
    expect(countAbove(spaceOf(grid(1000, 4)), weights, 999)).toEqual(exactly(1));
  });

  it("bounds a product whose exclusions and scenarios link its owners", () => {
    // In either scenario, owner 0 is on alone, or owners 1 to 9 are all on.
    const random = seeded(3);
    const items = [item(0, [1, 2, 3, 4, 5, 6, 7, 8, 9], [0, 1]), ...grid(10, 8).slice(8)];
    const wholes = times(72, () => Math.floor(random() * 15_000));
    const above = 2n * countWholeSumsAbove(chunks(wholes, 8), 65_536);
    const { min, max } = countAbove(spaceOf(items), [0, ...wholes], 65_536);
    expect(min).toBeLessThanOrEqual(above);
    expect(max).toBeGreaterThanOrEqual(above);
    expect(max - min).toBeLessThan((2n * 8n ** 9n) / 100n);
  });
});

describe("40 owners of 50 items in 20 exclusive pairs", () => {
  // Each pair gives one of its 100 items.
  const items = grid(40, 50, (owner) => [owner ^ 1]);
  const COUNT = 10n ** 40n;

  it("has 10^40 combinations, and the heaviest takes each pair's heaviest item", () => {
    const weights = times(2000, seeded(1));
    const space = spaceOf(items);
    expect(space.count).toBe(COUNT);
    expect(heaviest(space, weights).total).toBe(
      exactSum(chunks(weights, 100).map((pair) => Math.max(...pair))),
    );
  });

  it("has bounds around the count that convolution gives", () => {
    const random = seeded(2);
    const wholes = times(2000, () => Math.floor(random() * 1500));
    const above = countWholeSumsAbove(chunks(wholes, 100), 15_000);
    const { min, max } = countAbove(spaceOf(items), wholes, 15_000);
    expect(min).toBeLessThan(above);
    expect(max).toBeGreaterThan(above);
  });

  it("is counted exactly when the weights take few values", () => {
    const tenths = times(2000, (index) => index % 2);
    const weights = tenths.map((tenth) => tenth / 10);
    expect(countAbove(spaceOf(items), weights, 1)).toEqual(
      exactly(countWholeSumsAbove(chunks(tenths, 100), 10)),
    );
  });

  it.each<[string, (random: () => number, index: number) => number]>([
    ["spread evenly", (random) => random() * 0.1],
    ["spread over six decades", (random) => 0.7 * 10 ** (-6 * random())],
    ["nearly equal", (random) => 0.05 + (random() - 0.5) * 1e-12],
    ["in two tight clusters", (random) => (random() < 0.5 ? 1e-9 : 0.1 - 1e-9) + (random() - 0.5) * 1e-9],
    [
      "hundredths, give or take a last bit",
      (random) => (Math.floor(random() * 11) / 100) * (1 + (random() - 0.5) * 1e-15),
    ],
    ["now and then huge", (random, index) => (index % 100 === 0 ? 1e15 : random() * 0.1)],
    [
      "tiny in all pairs but one",
      (random, index) => (index < 100 ? (index % 2) * (1 - 1e-5) : random() * 1e-6),
    ],
  ])("has bounds within 1%% of the count when weights are %s", (_, weight) => {
    const random = seeded(4);
    const weights = times(2000, (index) => weight(random, index));
    const { min, max } = countAbove(spaceOf(items), weights, 1);
    expect(min).toBeGreaterThan(COUNT / 20n);
    expect(max - min).toBeLessThanOrEqual(COUNT / 100n);
  });
});
