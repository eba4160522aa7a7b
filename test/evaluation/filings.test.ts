// Every expected figure here is the one published in the filing named, unless it is marked as recomputed.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { evaluate } from "../../lib/index.js";
import { TODAY } from "./judge.js";

async function sample(name: string, ruleSet = "fcc", asOf = TODAY) {
  const content = readFileSync(`sample-data/inventories/${name}`);
  return (await evaluate(name, content, { rules: [ruleSet], asOf })).evaluations[0];
}

const printed = (rows) =>
  rows.map((row) => [row.densityMwCm2, row.limitMwCm2, row.ratio].map((x) => x.toFixed(4)));

describe("the Intermec IV6 exhibit of January 2005 (FCC ID EHARFID915PCC-6)", () => {
  it("gives the table by conducted power", async () => {
    const { rows, worstRatio, verdict } = await sample("iv6.csv");
    expect(printed(rows)).toEqual([
      ["0.5479", "0.6100", "0.8983"],
      ["0.0088", "1.0000", "0.0088"],
    ]);
    expect([worstRatio.toFixed(4), verdict]).toEqual(["0.9070", "pass"]);
  });

  it("gives the table by EIRP", async () => {
    const { rows, worst, worstRatio } = await sample("iv6-eirp.csv");
    expect(printed(rows)).toEqual([
      ["0.5461", "0.6100", "0.8953"],
      ["0.0088", "1.0000", "0.0088"],
    ]);
    expect([worst.eirpMw.toFixed(1), worst.densityMwCm2.toFixed(4), worstRatio.toFixed(4)]).toEqual([
      "2789.2",
      "0.5549",
      "0.9041",
    ]);
  });

  it("gives the table by ERP, and does not rest the verdict on it", async () => {
    const { worst, worstRatio } = await sample("iv6-erp.csv");
    expect(worst.erpMw.toFixed(1)).toBe("1704.0");
    // Filed as 0.5524. Its own inputs give (1677.3 / 0.61 + 26.7) / 1600π = 0.55234: one unit off in the last digit.
    expect(Math.abs(worst.erpRatio - 0.5524)).toBeLessThan(0.0001);
    expect(worstRatio.toFixed(4)).toBe("0.9058"); // recomputed: 1.64 times as much
  });

  it("gives each derived figure", async () => {
    // Recomputed by hand from the filed inputs.
    const evaluation = await sample("iv6.csv");
    expect(evaluation).toMatchObject({
      marginDb: expect.closeTo(0.4239, 4),
      minDistanceCm: expect.closeTo(19.047, 3),
      separationCm: 20,
      combinations: { count: "1", failingMin: "0", failingMax: "0" },
      exemption: { exempt: true, ratio: expect.closeTo(0.9085, 4), citation: "47 CFR 1.1307(b)(3)" },
    });
    expect(evaluation.rows[0]).toMatchObject({
      headroomDb: expect.closeTo(0.4278, 4),
      maxGainDbi: expect.closeTo(4.8278, 4),
    });
  });

  it.each([
    ["2005-01-14", "1999", "pass", 0.91],
    ["2016-01-01", "2015", "fail", 2.0],
    [TODAY, "2023", "fail", 2.0],
  ])("in Canada as of %s, under the %s edition, is a %s", async (asOf, edition, verdict, ratio) => {
    expect(await sample("iv6.csv", "ised", asOf)).toMatchObject({
      edition,
      verdict,
      worstRatio: expect.closeTo(ratio, 2),
    });
  });
});

describe("other public filings", () => {
  it("HARDWARIO CHESTER: the ratio, not the density, picks Band 12", async () => {
    const { combinations, worst, worstRatio, rows } = await sample("filings/three-modules.csv");
    expect(combinations.count).toBe("8");
    expect(worst.rowIndexes.map((index) => rows[index].mode ?? rows[index].transmitter)).toEqual([
      "Band 12",
      "LoRa",
      "BLE",
    ]);
    expect(worstRatio).toBeCloseTo(0.2967, 4); // filed as 0.296, from rounded terms
    expect((await sample("filings/three-modules.csv", "ised")).worstRatio).toBeCloseTo(0.61, 3); // recomputed
  });

  it("FCC ID RI7UC864G: a 25% duty cycle", async () => {
    const [row] = (await sample("filings/gprs-duty.csv")).rows;
    expect([row.densityMwCm2.toFixed(6), row.limitMwCm2.toFixed(6), row.maxGainDbi.toFixed(4)]).toEqual([
      "0.162058",
      "0.549333",
      "8.3017",
    ]);
  });

  it("FCC ID U5Z-RB-G-RX10: EIRP from a field strength", async () => {
    const [row] = (await sample("filings/field-strength.csv")).rows;
    expect([(10 * Math.log10(row.eirpMw)).toFixed(2), row.densityMwCm2.toExponential(2)]).toEqual([
      "-22.03",
      "1.25e-6",
    ]);
  });

  it("a tower study: ERP with ground reflection", async () => {
    const { rows, worstRatio } = await sample("filings/three-band-site.csv");
    const shares = [3.85, 1.33, 2.66].map(
      (microwatts, index) => (rows[index].densityMwCm2 * 1000) / microwatts,
    );
    expect(shares).toEqual(shares.map(() => expect.closeTo(1, 2))); // within 0.5%
    expect(worstRatio).toBeCloseTo(0.0123, 4); // recomputed; published as below 0.013
  });
});
