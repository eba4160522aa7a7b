import fc from "fast-check";
import { expect, it } from "vitest";
import { assess } from "../../lib/evaluation/assess.js";
import { Catalog } from "../../lib/limits/catalog.js";
import { bruteForce } from "../support/brute-force.js";
import { csv, radio } from "../support/inventories.js";
import { runs } from "../support/runs.js";
import { judge, TODAY } from "./judge.js";

const some = (count: number) => fc.uniqueArray(fc.nat(count - 1), { maxLength: 2 });
const specs = (portable: fc.Arbitrary<boolean>) =>
  fc
    .array(
      fc.record({
        owner: fc.nat(4),
        excludes: some(5),
        scenarios: fc.oneof(fc.constant([]), some(3)),
        // Few values, so that there are ties, and none whose sums come near 1.
        ratio: fc.constantFrom(0.07, 0.21, 0.35, 0.63, 1.4),
        portable,
      }),
      { minLength: 1, maxLength: 9 },
    )
    .map((rows) =>
      rows.map((row) => ({ ...row, excludes: row.excludes.filter((other) => other !== row.owner) })),
    );
const anyProduct = specs(fc.nat(5).map((n) => n === 0));
const judgeable = specs(fc.constant(false));

function rowsOf(product) {
  return product.map(({ owner, excludes, scenarios, ratio, portable }) =>
    radio(`T${owner}`, ratio, {
      never_with: excludes.map((other) => `T${other}`).join(";"),
      scenario: scenarios.map((scenario) => `S${scenario}`).join(";"),
      distance_cm: portable ? 5 : 20,
    }),
  );
}

it("agrees with brute force on count, worst, failing count, ranking and each row's worst", async () => {
  const terms = { settings: { rules: ["mic"], distanceCm: 20 }, catalog: new Catalog(), asOf: TODAY };
  await fc.assert(
    fc.asyncProperty(anyProduct, async (product) => {
      const [judgement] = (await assess("p.csv", Buffer.from(csv(rowsOf(product))), terms)).judgements();
      const { evaluation } = judgement;
      const expected = bruteForce(
        product,
        product.map(({ ratio, portable }) => (portable ? 0 : ratio)),
      );
      const failing = String(expected.filter(({ total }) => total > 1).length);
      const listed = [...judgement.combinations()];

      expect(evaluation.combinations).toEqual({
        count: String(expected.length),
        failingMin: failing,
        failingMax: failing,
      });
      expect(evaluation.worstRatio).toBeCloseTo(expected[0].total, 9);
      expect(evaluation.verdict).toBe(
        failing !== "0" ? "fail" : product.some(({ portable }) => portable) ? "review" : "pass",
      );
      expect(listed.map(({ ratio }) => ratio)).toEqual(expected.map(({ total }) => expect.closeTo(total, 9)));
      expect(listed.map(({ scenario, rowIndexes }) => `${scenario} ${rowIndexes}`).sort()).toEqual(
        expected
          .map(({ scenario, members }) => `${scenario === null ? null : `S${scenario}`} ${members}`)
          .sort(),
      );
      expect(evaluation.rows.map(({ worstRatio }) => worstRatio)).toEqual(
        product.map((_, index) =>
          expect.closeTo(expected.find(({ members }) => members.includes(index)).total, 9),
        ),
      );
    }),
    { numRuns: runs(400) },
  );
});

it("never lowers a ratio for more power", async () => {
  await fc.assert(
    fc.asyncProperty(
      anyProduct,
      fc.nat(),
      fc.double({ min: 1, max: 10, noNaN: true }),
      async (product, pick, factor) => {
        const raised = product.map((row, index) =>
          index === pick % product.length ? { ...row, ratio: row.ratio * factor } : row,
        );
        expect((await judge(rowsOf(raised))).worstRatio).toBeGreaterThanOrEqual(
          (await judge(rowsOf(product))).worstRatio,
        );
      },
    ),
  );
});

it("gives the same figures in any order of rows", async () => {
  const figures = async (product) => {
    const { verdict, worstRatio, combinations, minDistanceCm, exemption } = await judge(rowsOf(product));
    return { verdict, worstRatio, combinations, minDistanceCm, exemption: exemption.ratio };
  };
  const twice = anyProduct.chain((product) =>
    fc.tuple(fc.constant(product), fc.shuffledSubarray(product, { minLength: product.length })),
  );
  await fc.assert(
    fc.asyncProperty(twice, async ([a, b]) => void expect(await figures(b)).toEqual(await figures(a))),
  );
});

it("brings a row's worst combination to 1 when its headroom is added", async () => {
  await fc.assert(
    fc.asyncProperty(judgeable, fc.nat(), async (product, pick) => {
      const [rows, index] = [rowsOf(product), pick % product.length];
      const { headroomDb, worstRatio, ratio } = (await judge(rows)).rows[index];
      if (headroomDb === null) return void expect(worstRatio - ratio).toBeGreaterThan(1);
      rows[index].eirp_mw *= 10 ** (headroomDb / 10);
      expect((await judge(rows)).rows[index].worstRatio).toBeCloseTo(1, 9);
    }),
  );
});

it("passes once any cure is applied, and not a little short of it", async () => {
  const failing = judgeable.filter(
    (product) =>
      bruteForce(
        product,
        product.map(({ ratio }) => ratio),
      )[0].total > 1,
  );
  await fc.assert(
    fc.asyncProperty(failing, async (product) => {
      const { waysToPass, minDistanceCm } = await judge(rowsOf(product));
      const verdictsAround = async (apply) => [
        (await judge(apply(1 + 1e-6))).verdict,
        (await judge(apply(1 - 1e-6))).verdict,
      ];
      const movedAway = (by) => rowsOf(product).map((row) => ({ ...row, distance_cm: minDistanceCm * by }));
      expect(await verdictsAround(movedAway)).toEqual(["pass", "fail"]);
      for (const { rowIndexes, cutDb } of waysToPass.filter(({ kind }) => kind === "cut-row")) {
        const verdictAfter = async (db) => {
          const cut = (row, index) =>
            rowIndexes.includes(index) ? { ...row, eirp_mw: row.eirp_mw / 10 ** (db / 10) } : row;
          return (await judge(rowsOf(product).map(cut))).verdict;
        };
        // A cut is in hundredths of a dB.
        expect([await verdictAfter(cutDb), await verdictAfter(cutDb - 0.0101)]).toEqual(["pass", "fail"]);
      }
    }),
  );
});
