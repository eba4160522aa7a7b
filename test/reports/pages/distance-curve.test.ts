import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { distanceCurve, ratioAt } from "../../../lib/reports/pages/distance-curve.js";
import { evaluation, row } from "./records.js";

const LEAST_CM = 20;

const calculatedRow = fc.record({
  ratio: fc.integer({ min: 1, max: 3000 }).map((thousandths) => thousandths / 1000),
  distanceCm: fc.integer({ min: LEAST_CM, max: 200 }),
  isEvaluated: fc.constant(false),
});
const evaluatedRow = fc.record({
  ratio: fc.integer({ min: 1, max: 300 }).map((thousandths) => thousandths / 1000),
  distanceCm: fc.constant(0.5),
  isEvaluated: fc.constant(true),
});
const transmittersOf = (anyRow) =>
  fc.array(fc.array(anyRow, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 });
const distances = fc.integer({ min: LEAST_CM, max: 2000 });

// The independent calculation: each transmitter takes its worst row at the distance, by the inverse-square law.
function worstAt(transmitters, distanceCm?: number) {
  const ratioOf = (each) =>
    each.isEvaluated || !distanceCm ? each.ratio : each.ratio * (each.distanceCm / distanceCm) ** 2;
  return transmitters.reduce((sum, rows) => sum + Math.max(...rows.map(ratioOf)), 0);
}

function curveOf(transmitters) {
  let [near, far] = [0, 10_000];
  while (far - near > 1e-10) {
    const middle = (near + far) / 2;
    [near, far] = worstAt(transmitters, middle) > 1 ? [middle, far] : [near, middle];
  }
  const rows = transmitters.flatMap((options, index) =>
    options.map(({ ratio, distanceCm, isEvaluated }) =>
      row({
        transmitter: `T${index}`,
        ratio,
        distanceCm,
        inputs: { frequencies: "2450", evaluatedRatio: isEvaluated ? ratio : undefined },
      }),
    ),
  );
  const count = String(transmitters.reduce((product, options) => product * options.length, 1));
  return distanceCurve(
    evaluation({
      rows,
      worstRatio: worstAt(transmitters),
      minDistanceCm: far,
      separationCm: Math.max(LEAST_CM, Math.ceil(far)),
      combinations: { count, failingMin: "0", failingMax: count },
    }),
  );
}

describe("ratio against distance", () => {
  it("is exact for calculated rows, whatever their own distances", () => {
    fc.assert(
      fc.property(transmittersOf(calculatedRow), distances, (transmitters, distanceCm) => {
        expect(ratioAt(curveOf(transmitters), distanceCm)).toBeCloseTo(worstAt(transmitters, distanceCm), 6);
      }),
    );
  });

  it("is never below any combination, with evaluated ratios too, and starts no closer than the edition judges", () => {
    fc.assert(
      fc.property(
        transmittersOf(fc.oneof(calculatedRow, evaluatedRow)),
        distances,
        (transmitters, distanceCm) => {
          const curve = curveOf(transmitters);
          fc.pre(curve !== null);
          expect(ratioAt(curve, distanceCm)).toBeGreaterThan(worstAt(transmitters, distanceCm) - 1e-6);
          expect(curve.fromCm).toBeGreaterThanOrEqual(LEAST_CM);
        },
      ),
    );
  });

  it("keeps an evaluated ratio as the distance grows", () => {
    const curve = curveOf([
      [{ ratio: 0.5, distanceCm: 0.5, isEvaluated: true }],
      [{ ratio: 0.8, distanceCm: 20, isEvaluated: false }],
    ]);
    expect(ratioAt(curve, 20)).toBeCloseTo(0.5 + 0.8);
    expect(ratioAt(curve, 40)).toBeCloseTo(0.5 + 0.8 / 4);
  });

  it.each([
    ["a row cannot be judged", { unjudgedRows: 1 }],
    ["no distance is enough", { minDistanceCm: null, separationCm: null }],
    ["every ratio was measured", { rows: [row({ inputs: { frequencies: "13.56", evaluatedRatio: 0.2 } })] }],
  ])("is not drawn when %s", (_, fields) => {
    expect(distanceCurve(evaluation(fields))).toBeNull();
  });
});
