import { describe, expect, test } from "vitest";
import { viewOf } from "../../../lib/reports/view/view.js";
import { evaluationOf, pair } from "../placed.js";

describe("the view of a placed product", () => {
  // Midway between antennas 30 cm apart, each may be 20 cm away. At 100 cm, the other is 80 cm away: 0.6291 × 17/16.
  test("gives the sum at the worst point, the bound above it, and the figure as one point", async () => {
    const evaluation = await evaluationOf(pair(100));
    const { placement, workings } = viewOf(evaluation);
    expect(Number(workings[0].totalText)).toBeCloseTo(
      workings[0].addends[0].term! + workings[0].addends[1].term!,
      4,
    );
    expect(placement!.worstPoint).toContain(`add up to ${workings[0].totalText}.`);
    expect(placement!.worstPoint).toContain(`No combination is above ${evaluation.worstRatio!.toFixed(4)}`);
    expect(placement!.asOnePoint).toContain("1.2582");
    expect(placement!.wideBound).toBeNull();
  });

  test("says how wide a bound is, and calls no combination over the limit that was not found to be", async () => {
    const evaluation = await evaluationOf(pair(30));
    const view = viewOf({
      ...evaluation,
      worstRatio: 1.2,
      placement: { ...evaluation.placement!, pointRatio: 0.9 },
    });
    expect(view.placement!.wideBound).toContain("between 0.9000 and 1.2000");
    expect(view.headline).toContain("may be above");
    expect(viewOf(evaluation).headline).toContain("is above");
  });

  test("measures a boundary from the outermost antennas, rounded outwards", async () => {
    const general = { xCm: [-20.1, 150.01], yCm: [-30, 40.2], zCm: [79.99999999999999, 125] };
    const evaluation = { ...(await evaluationOf(pair(100))), boundary: { general, occupational: null } };
    expect(viewOf(evaluation).placement!.boundaries).toEqual([
      { exposure: "general", cm: { front: 41, behind: 30, sides: 51, above: 25, below: 20 } },
    ]);
  });

  test("words the cures as moves of an antenna and of people", async () => {
    const cures = viewOf(await evaluationOf(pair(30))).waysToPass.map(({ text }) => text);
    expect(cures).toContainEqual(expect.stringMatching(/^move antenna Right \d+ cm to the right \(\+x\)$/));
    expect(cures).toContainEqual(expect.stringMatching(/^move antenna Left \d+ cm to the left \(−x\)$/));
    expect(cures).toContainEqual(expect.stringMatching(/^keep people [\d.]+ cm from antenna Left$/));
  });

  test("names a row that has no position, and then gives no boundary", async () => {
    const { placement } = viewOf(await evaluationOf([...pair(100), "C,Loose,2450,10,0,20,,,"]));
    expect(placement!.remarks).toEqual([expect.stringMatching(/in full at every point: C\.$/)]);
    expect(placement!.boundaries).toEqual([]);
  });
});
