import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { mergeAll } from "../../lib/inventory/answers/answers.js";
import { describeCures } from "../../lib/reports/wording/index.js";
import { radio } from "../support/inventories.js";
import { judge, judgementOf, type Cells } from "./judge.js";
import { cellsOf, everyCombination, mixedProducts } from "./mixed.js";

function edited(rows: Cells[], edits) {
  const copy = structuredClone(rows);
  for (const { line, heading, text } of edits) copy[line - 2][heading] = text;
  return copy;
}

/** What a lab would find after the cut: each cell that the cure names falls by it. */
function measuredAgain(rows: Cells[], { rowIndexes, columns, cutDb }) {
  const lowered = (heading: string, value: number) =>
    /_db[mi]$/.test(heading) ? value - cutDb : value * 10 ** (-cutDb / (heading === "user_h_a_m" ? 20 : 10));
  const edits = rowIndexes.flatMap((index) =>
    columns.flatMap((heading) =>
      heading in rows[index]
        ? { line: index + 2, heading, text: lowered(heading, rows[index][heading] as number) }
        : [],
    ),
  );
  return edited(rows, edits);
}

it("offers a cure for every failure, and each gives a pass when it is applied", async () => {
  const failing = mixedProducts.filter((product) => everyCombination(product)[0].ratio > 1);
  const kinds = new Set<string>();
  await fc.assert(
    fc.asyncProperty(failing, async (product) => {
      const rows = cellsOf(product);
      const judgement = await judgementOf(rows, "eu");
      // Each radio is on only near the body parts that it has rows for.
      const answers = mergeAll(
        judgement.evaluation.problems.flatMap(({ choices }) => choices?.[0].answer ?? []),
      );
      expect(judgement.evaluation.waysToPass).not.toEqual([]);
      for (const cure of judgement.evaluation.waysToPass) {
        kinds.add(cure.kind);
        const cured = cure.measureAgain
          ? measuredAgain(rows, cure as never)
          : edited(rows, judgement.editsFor(cure));
        const { verdict, marginDb } = await judge(cured, {
          rules: ["eu"],
          answers: cure.stillNeeds && answers,
        });
        expect(verdict, JSON.stringify(cure)).toBe("pass");
        // A cure is the least of its kind, so it leaves little to spare. The separation is for all rows at once.
        if (cure.kind !== "distance") expect(marginDb).toBeLessThan(0.05);
      }
    }),
    { numRuns: 80 },
  );
  expect(kinds.size).toBe(6);
});

describe("a cure", () => {
  const wifi = { product: "P", transmitter: "Wi-Fi", frequency_mhz: 2450 };

  it("names both the conducted and the measured cell of a row that has both", async () => {
    const evaluation = await judge([{ ...wifi, power_dbm: 37, gain_dbi: 3, eirp_dbm: 39.9 }]);
    // 40 dBm at 20 cm is 1.9894, or 2.987 dB.
    expect(describeCures(evaluation).map(({ text }) => text)).toEqual([
      "keep people at least 28.3 cm away",
      "reduce Wi-Fi (line 2) by 2.99 dB, in eirp_dbm and power_dbm",
    ]);
  });

  it.each([
    [{ "Power (W)": 5, "Distance (in)": 8 }, ["11.103", "2.5999"]],
    [{ Power: "37 dBm", Distance: "200 mm" }, ["28.3 cm", "34.01 dBm"]],
    [{ "Power (dBm)": "36 ± 1" }, ["28.3", "33.01 ± 1"]],
  ])("keeps the form of the cells %j", async (cells, texts) => {
    const rows = [{ ...wifi, gain_dbi: 3, ...cells }];
    const judgement = await judgementOf(rows);
    const edits = judgement.evaluation.waysToPass.map((cure) => judgement.editsFor(cure));
    expect(edits.map(([{ text }]) => text.replace(/(\.\d{3})0$/, "$1"))).toEqual(texts);
    for (const each of edits) expect((await judge(edited(rows, each))).verdict).toBe("pass");
  });

  // With 3 dBi, 37 dBm is 2.987 dB too much, as above.
  it.each([
    [{ "Measured power (dBm)": 25, "Tune-up power (dBm)": 37 }, ["34.01"]],
    [{ "Measured power (mW)": 300, "Tune-up power (dBm)": "36 ± 1" }, ["33.01 ± 1"]],
    [{ "Measured power (dBm)": 36, "Tune-up power (dBm)": 37 }, ["33.01", "34.01"]],
    [{ "Measured power (dBm)": 36.128456789, "Tune-up power (dBm)": 37 }, ["33.13", "34.01"]],
    [{ "Target power (dBm)": 33, "Tolerance (dB)": 4, "Max tune-up (dBm)": 37 }, ["30.01", "34.01"]],
    [{ "Power (dBm)": 36, "Tolerance (dB)": 1, "Max EIRP (dBm)": 40 }, ["33.01", "37.01"]],
    [
      { "Measured power (dBm)": 30, "Tune-up power (dBm)": 32, "Measured EIRP (dBm)": 38 },
      ["27.01", "29.01", "35.01"],
    ],
    [{ "Measured power (dBm)": 36.5, "Target power (dBm)": 36, "Tolerance (dB)": 1 }, ["33.01", "33.51"]],
    [{ power_dbm: 37, eirp_dbm: 30 }, ["34.01"]],
    [{ power_dbm: 37, erp_dbm: 36 }, ["33.01", "34.01"]],
    [{ "Measured EIRP (dBm)": 30, "Max EIRP (dBm)": 40 }, ["37.01"]],
  ])("changes only the figures of %j that exceed the new value", async (cells, texts) => {
    const rows = [{ ...wifi, gain_dbi: 3, ...cells }];
    const judgement = await judgementOf(rows);
    const cure = judgement.evaluation.waysToPass.find(({ kind }) => kind === "cut-row");
    const edits = judgement.editsFor(cure);
    expect(edits.map(({ text }) => text).sort()).toEqual(texts);
    expect(cure.columns).toEqual(edits.map(({ heading }) => heading));
    expect((await judge(edited(rows, edits))).verdict).toBe("pass");
  });

  it("lowers a lab's reported SAR with the tune-up power, and leaves its measurements", async () => {
    const sar = { "Measured SAR 1g (W/kg)": 1.4, "Reported SAR 1g (W/kg)": 1.762 };
    const powers = { "Measured power (dBm)": 23, "Tune-up limit (dBm)": 24 };
    const rows = [{ ...wifi, body_part: "body", distance_cm: 0.5, ...powers, ...sar }];
    const judgement = await judgementOf(rows);
    const cure = judgement.evaluation.waysToPass.find(({ kind }) => kind === "cut-row");
    expect(cure.columns.toSorted()).toEqual(["Reported SAR 1g (W/kg)", "Tune-up limit (dBm)"]);
    const after = await judge(edited(rows, judgement.editsFor(cure)));
    expect([after.verdict, after.openQuestions]).toEqual(["pass", undefined]);
  });

  it("tells a failing product with an unjudged row what the rest needs, and what is left", async () => {
    const { waysToPass } = await judge([radio("A", 2), radio("B", 0.1, { frequency_mhz: 200_000 })]);
    expect(waysToPass).toMatchObject([
      { kind: "distance", distanceCm: 28.3, rowIndexes: [0], stillNeeds: ["outside-table"] },
      { kind: "cut-row", cutDb: 3.02, stillNeeds: ["outside-table"] },
    ]);
  });

  it("cannot take a SAR below what was measured, without a new measurement", async () => {
    const handset = { ...wifi, power_dbm: 23, distance_cm: 1, sar_mass_g: 1, sar_power_dbm: 20 };
    const scaled = await judge([{ ...handset, sar_w_kg: 1 }]);
    expect(scaled).toMatchObject({
      waysToPass: [{ cutDb: 0.96 }],
    });
    expect(await judge([{ ...handset, sar_w_kg: 2 }])).toMatchObject({
      waysToPass: [{ measureAgain: true }],
    });
  });
});

it("gives each antenna its own separation, for the public and for workers", async () => {
  const rows = [radio("A", 8, { antenna: "Dish" }), radio("A", 1.2, { antenna: "Whip" }), radio("B", 0.8)];
  // 20 cm × √ratio, rounded up. The FCC's workers may have five times as much.
  expect((await judgementOf(rows)).separations()).toMatchObject([
    { antenna: "Dish", generalCm: 59.4, occupationalCm: 26.6 },
    { antenna: "Whip", generalCm: 28.3, occupationalCm: 20 },
    { transmitter: "B", antenna: null, generalCm: 59.4 },
  ]);
});
