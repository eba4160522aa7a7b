import fc from "fast-check";
import { expect, it } from "vitest";
import { ratioAtCm } from "../../lib/reports/wording/index.js";
import { runs } from "../support/runs.js";
import { judgementOf } from "./judge.js";
import { cellsOf, everyCombination, mixedProducts } from "./mixed.js";

const close = (value: number) => expect.closeTo(value, 9);

it("agrees with brute force over density, SAR and field rows", async () => {
  await fc.assert(
    fc.asyncProperty(mixedProducts, async (product) => {
      const judgement = await judgementOf(cellsOf(product), "eu");
      const { evaluation } = judgement;
      const expected = everyCombination(product);
      const failing = String(expected.filter(({ ratio }) => ratio > 1).length);
      const listed = [...judgement.combinations()];

      expect(evaluation).toMatchObject({
        verdict: failing === "0" ? expect.stringMatching(/pass|review/) : "fail",
        worstRatio: close(expected[0].ratio),
        combinations: { count: String(expected.length), failingMin: failing, failingMax: failing },
        rows: product.map((_, index) => ({
          worstRatio: close(expected.find(({ members }) => members.includes(index)).ratio),
        })),
      });
      expect(listed.map(({ ratio }) => ratio)).toEqual(expected.map(({ ratio }) => close(ratio)));
      expect(listed.map(({ rowIndexes }) => rowIndexes.join()).sort()).toEqual(
        expected.map(({ members }) => members.join()).sort(),
      );
    }),
    { numRuns: runs(300) },
  );
});

it("draws the ratio that judging gives at each distance", async () => {
  await fc.assert(
    fc.asyncProperty(mixedProducts, fc.integer({ min: 20, max: 120 }), async (product, distanceCm) => {
      const rows = cellsOf(product);
      const { curve } = (await judgementOf(rows, "eu")).evaluation;
      fc.pre(curve !== undefined);
      const moved = rows.map((row) => ("gain_dbi" in row ? { ...row, distance_cm: distanceCm } : row));
      expect(ratioAtCm(curve, distanceCm)).toEqual(
        close((await judgementOf(moved, "eu")).evaluation.worstRatio),
      );
    }),
  );
});
