import fc from "fast-check";
import { expect, it } from "vitest";
import { Budget } from "../../lib/combinations/budget.js";
import { append, emptyDistribution } from "../../lib/combinations/distribution.js";
import { shareOnGrid } from "../../lib/combinations/grid.js";

function evenlyOver(losses: number[]) {
  const distribution = emptyDistribution(losses.length);
  for (const loss of losses.toSorted((a, b) => a - b))
    append(distribution, 0, loss, 1 / losses.length, 1 / losses.length);
  return distribution;
}

it("bounds the share that listing every sum gives, and meets it once bins are fine enough", () => {
  const factors = fc.array(fc.array(fc.nat(30), { minLength: 1, maxLength: 4 }), {
    minLength: 1,
    maxLength: 5,
  });
  fc.assert(
    fc.property(
      factors,
      fc.integer({ min: 1, max: 80 }),
      fc.integer({ min: 1, max: 200 }),
      (losses, margin, bins) => {
        const sums = losses.reduce(
          (all, factor) => all.flatMap((sum) => factor.map((loss) => sum + loss)),
          [0],
        );
        const expected = sums.filter((sum) => sum <= margin).length / sums.length;
        const share = (bound, count, low = margin) =>
          shareOnGrid(losses.map(evenlyOver), { high: 0, low }, bound, count, new Budget(Infinity));
        expect(share("least", bins)).toBeLessThanOrEqual(expected + 1e-12);
        expect(share("most", bins)).toBeGreaterThanOrEqual(expected - 1e-12);
        for (const bound of ["least", "most"])
          expect(share(bound, 2000, margin + 0.5)).toBeCloseTo(expected, 12);
      },
    ),
    { numRuns: 500 },
  );
});
