import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { heaviest, heaviestCompanions, ranked } from "../../lib/combinations/index.js";
import { bruteForce, exactSum } from "../support/brute-force.js";
import { runs } from "../support/runs.js";
import { countAbove, grid, products, seeded, spaceOf, times } from "./arbitraries.js";

function check(property) {
  fc.assert(
    fc.property(products, ({ items, weights, pick }) => {
      const all = bruteForce(items, weights);
      const limits = [1, all[pick % all.length].total, all[0].total * 0.9];
      property({ items, weights, all, limits, space: spaceOf(items) });
    }),
    { numRuns: runs(250) },
  );
}

const asText = (combinations) => combinations.map((each) => JSON.stringify(each)).sort();

describe("the search, against brute force", () => {
  it("counts the combinations", () => {
    check(({ space, all }) => expect(space.count).toBe(BigInt(all.length)));
  });

  it("finds the heaviest, to the last bit", () => {
    check(({ space, weights, all }) => {
      expect(all.filter(({ total }) => total === all[0].total)).toContainEqual(heaviest(space, weights));
    });
  });

  it("ranks each combination once, starting with the heaviest", () => {
    check(({ space, weights, all }) => {
      const ranking = [...ranked(space, weights)];
      expect(ranking.map(({ total }) => total)).toEqual(all.map(({ total }) => total));
      expect(asText(ranking)).toEqual(asText(all));
      expect(ranking[0]).toEqual(heaviest(space, weights));
    });
  });

  it.each([33, 70])("ranks each combination of %d owners that mostly exclude each other", (owners) => {
    const random = seeded(owners);
    const items = grid(owners, 1, (owner) => times(owner, Number).filter(() => random() < 0.7));
    const weights = times(owners, random);
    expect(asText([...ranked(spaceOf(items), weights)])).toEqual(asText(bruteForce(items, weights)));
  });

  it("counts those above a limit exactly", () => {
    check(({ space, weights, all, limits }) => {
      for (const limit of limits) {
        const above = BigInt(all.filter(({ total }) => total > limit).length);
        expect(countAbove(space, weights, limit)).toEqual({ min: above, max: above });
      }
    });
  });

  it("finds each item's heaviest companions", () => {
    check(({ space, weights, all }) => {
      const expected = weights.map((_, item) => companionsOf(item, all, weights));
      expect([...heaviestCompanions(space, weights)]).toEqual(expected);
    });
  });

  it("gives the same totals whatever the order of items and the numbers of owners", () => {
    check(({ space, items, weights }) => {
      const renumber = (owner) => (owner * 3 + 2) % 7;
      const others = items
        .map((item) => ({ ...item, owner: renumber(item.owner), excludes: item.excludes.map(renumber) }))
        .reverse();
      const totals = (ranking) => [...ranking].map(({ total }) => total);
      expect(totals(ranked(spaceOf(others), weights.toReversed()))).toEqual(totals(ranked(space, weights)));
    });
  });
});

function companionsOf(item, all, weights) {
  const sums = all
    .filter(({ members }) => members.includes(item))
    .map(({ members }) => exactSum(members.filter((other) => other !== item).map((other) => weights[other])));
  return Math.max(...sums);
}
