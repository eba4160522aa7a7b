// Invented products, from their cells to their results. What is said of each is checked by changing the cells and judging again.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { assess } from "../../lib/evaluation/assess.js";
import { Catalog } from "../../lib/limits/catalog.js";
import { joinParts } from "../../lib/parts/parts.js";
import { readPattern } from "../../lib/parts/read-pattern.js";
import { describeGainTerms } from "../../lib/reports/wording/index.js";
import { TODAY, type Cells } from "../evaluation/judge.js";
import { planet } from "../parts/planet-files.js";
import { csv } from "../support/inventories.js";
import { seededRandom } from "../support/random.js";
import { runs } from "../support/runs.js";

const PATTERNS = ["ragged-a", "ragged-b", "ragged-c"];
const readings = PATTERNS.map((name, seed) => {
  const random = seededRandom(seed);
  const cut = () =>
    Array.from({ length: 36 }, (_, n) => `${10 * n} ${n === 0 ? 0 : (1 + 25 * random()).toFixed(1)}`);
  const text = ["GAIN 0 dBi", "HORIZONTAL 36", ...cut(), "VERTICAL 36", ...cut()].join("\n");
  return readPattern(`${name}.msi`, Buffer.from(text));
});
const TERMS = {
  settings: { rules: ["fcc"], distanceCm: 20 },
  catalog: new Catalog(),
  asOf: TODAY,
  parts: joinParts((await Promise.all(readings)).map(({ parts }) => parts)),
};

async function judgementOf(rows: Cells[]) {
  const [judgement] = (await assess("test.csv", Buffer.from(csv(rows)), TERMS)).judgements();
  return judgement;
}
const judge = async (rows: Cells[]) => (await judgementOf(rows)).evaluation;

const between = (min: number, max: number) => fc.integer({ min, max });
const sometimes = (arbitrary) => fc.oneof(fc.constant(""), arbitrary);

const antennas = fc.record({
  x_cm: between(-60, 60),
  y_cm: between(-60, 60),
  z_cm: between(0, 40),
  azimuth_deg: sometimes(between(0, 359)),
  antenna_length_cm: between(5, 40),
  antenna_width_cm: between(0, 20),
  h_beamwidth_deg: sometimes(between(60, 120)),
  pattern: sometimes(fc.constantFrom(...PATTERNS)),
  gain_dbi: between(0, 9),
  distance_cm: fc.constantFrom(20, 20, 30),
});
const uses = fc.record({
  frequency_mhz: fc.constantFrom(700, 2450, 5500),
  power_dbm: between(22, 32),
  scenarios: fc.constantFrom("", "", "Parked", "Driving"),
});
const products = fc
  .array(fc.tuple(antennas, fc.array(uses, { minLength: 1, maxLength: 2 }), fc.boolean()), {
    minLength: 2,
    maxLength: 4,
  })
  .map((radios) =>
    radios.flatMap(([antenna, rows, isExclusive], index) =>
      rows.map((row, band) => ({
        product: "P",
        transmitter: ["Alpha", "Bravo", "Charlie", "Delta"][index],
        never_with: index > 1 && isExclusive ? "Alpha" : "",
        ...antenna,
        ...row,
        frequency_mhz: row.frequency_mhz + band,
      })),
    ),
  );

function edited(rows: Cells[], edits) {
  const copy = structuredClone(rows);
  for (const { line, heading, text } of edits) copy[line - 2][heading] = text;
  return copy;
}

async function expectWithinLimit(rows: Cells[], what: unknown) {
  expect((await judgementOf(rows)).brief().worstRatio, JSON.stringify(what)).toBeLessThanOrEqual(1);
}

const forEachProduct = (numRuns: number, check: (rows) => Promise<void>) =>
  fc.assert(fc.asyncProperty(products, check), { seed: 1, numRuns, endOnFailure: true });

describe("a placed product", () => {
  it("has no point above its bound, and none over the limit outside its boundary", () =>
    forEachProduct(runs(15), async (rows) => {
      const judgement = await judgementOf(rows);
      const { worstRatio, placement, boundary } = judgement.evaluation;
      const asOnePoint = await judge(rows.map((row) => ({ ...row, x_cm: "", y_cm: "", z_cm: "" })));
      expect(placement.asOnePointRatio).toBe(asOnePoint.worstRatio);
      expect(worstRatio).toBeLessThanOrEqual(asOnePoint.worstRatio);
      expect(worstRatio).toBeLessThanOrEqual(1.01 * placement.pointRatio);

      const random = seededRandom(1);
      const anywhere = () => [0, 1, 2].map(() => 200 * random() - 100);
      const spans = Object.values(boundary.general);
      const outside = Array.from({ length: 300 }, (_, n) =>
        anywhere().with(n % 3, spans[n % 3][n % 2] * (1 + 1e-9)),
      );
      expect(Math.max(...judgement.ratiosAt(outside))).toBeLessThanOrEqual(1 + 1e-6);
      // With one distance for all, people can be wherever a ratio is given.
      const near = await judgementOf(rows.map((row) => ({ ...row, distance_cm: 20 })));
      const ratios = near.ratiosAt(Array.from({ length: 1000 }, anywhere));
      expect(Math.max(...ratios)).toBeLessThanOrEqual(near.evaluation.worstRatio);
    }));

  it("passes after each of its cures", async () => {
    const kinds = new Set<string>();
    await forEachProduct(20, async (rows) => {
      const judgement = await judgementOf(rows);
      const { verdict, waysToPass = [] } = judgement.evaluation;
      expect(waysToPass.length > 0).toBe(verdict === "fail");
      for (const cure of waysToPass) {
        kinds.add(cure.kind);
        await expectWithinLimit(edited(rows, judgement.editsFor(cure)), cure);
      }
    });
    expect([...kinds]).toEqual(
      expect.arrayContaining(["distance", "move-antenna", "relocate-antenna", "cut-row", "cut-all"]),
    );
  });

  it("passes with each row's headroom, at its separation, and with its highest gains", () =>
    forEachProduct(runs(15), async (rows) => {
      const judgement = await judgementOf(rows);
      const { worstRatio, separationCm, rows: results } = judgement.evaluation;
      for (const [index, { headroomDb, maxGainDbi }] of worstRatio <= 1 ? results.entries() : []) {
        const row = rows[index];
        await expectWithinLimit(
          rows.with(index, { ...row, power_dbm: (row.power_dbm + headroomDb).toFixed(6) }),
          "headroom",
        );
        await expectWithinLimit(rows.with(index, { ...row, gain_dbi: maxGainDbi.toFixed(6) }), "gain");
      }
      await expectWithinLimit(
        rows.map((row) => ({ ...row, distance_cm: separationCm })),
        "separation",
      );
      const editsOf = (lines, heading, field) =>
        lines.flatMap((each) =>
          each.rowIndexes.map((index) => ({ line: index + 2, heading, text: each[field] })),
        );
      await expectWithinLimit(
        edited(rows, editsOf(judgement.separations(), "distance_cm", "generalCm")),
        "separations",
      );
      const gains = judgement.gains();
      expect(gains.map(({ maxDbi }) => maxDbi)).not.toContain(null);
      await expectWithinLimit(edited(rows, editsOf(gains, "gain_dbi", "maxDbi")), gains);
    }));
});

describe("an antenna whose pattern has more gain than is allowed", async () => {
  const { parts } = await readPattern("panel.msi", Buffer.from(planet({ frequency: "FREQUENCY 3000" })));
  const row = {
    product: "P",
    transmitter: "A",
    frequency_mhz: 3000,
    power_dbm: 30,
    x_cm: 0,
    azimuth_deg: 0,
    antenna_length_cm: 30,
    pattern: "panel",
  };
  const judged = async (cells: Cells) => {
    const [judgement] = (
      await assess("test.csv", Buffer.from(csv([{ ...row, ...cells }])), { ...TERMS, parts })
    ).judgements();
    return judgement;
  };

  // By hand: 1 mW/cm² at 20 cm is 37.01 dBm EIRP, and the row has 42.
  it("is told how much less power or more cable loss gives a pass", async () => {
    const [line] = (await judged({})).gains();
    expect(line).toMatchObject({ patternDbi: 12, cutDb: expect.closeTo(5, 0.9) });
    expect(describeGainTerms(line)).toContain(`12.00 dBi and ${line.cutDb.toFixed(2)} dB less power`);
    for (const cells of [{ power_dbm: 30 - line.cutDb }, { cable_loss_db: line.cutDb }])
      expect((await judged({ gain_dbi: 12, ...cells })).evaluation.verdict).toBe("pass");
    expect((await judged({ power_dbm: 20 })).gains()[0].cutDb).toBeUndefined();
  });

  it("is told the same with beamwidths, and no cure lowers its gain", async () => {
    const judgement = await judged({ pattern: "", gain_dbi: 12, h_beamwidth_deg: 60, v_beamwidth_deg: 30 });
    expect(judgement.gains()).toMatchObject([{ patternDbi: 12, cutDb: expect.closeTo(5, 0.9) }]);
    expect(judgement.evaluation.waysToPass.flatMap(({ columns }) => columns)).not.toContain("gain_dbi");
  });

  // By hand: 4P/A is 16,000 mW over 11,310 cm², which is 1.507 dB above 1 mW/cm².
  it("is told only the cut that 4P/A needs, if it is a guarded dish", async () => {
    const dish = {
      pattern: "",
      antenna_length_cm: "",
      frequency_mhz: 14250,
      gain_dbi: 43,
      dish_diameter_cm: 120,
      feed_guarded: "yes",
    };
    const cutBy = (cutDb: number) => judged({ ...dish, power_dbm: 36.0206 - cutDb });
    expect((await cutBy(0)).gains()).toMatchObject([{ patternDbi: 43, cutDb: 1.51 }]);
    expect((await cutBy(1.51)).evaluation.verdict).toBe("pass");
  });
});

// By hand: each gives 3,162 mW over 4π r², against 1 mW/cm², which is 0.6291 at 20 cm.
describe("two antennas of 35 dBm EIRP", () => {
  const pair = (apartCm: number, more = {}) =>
    [0, apartCm].map((x_cm, index) => ({
      product: "P",
      transmitter: ["LTE", "Wi-Fi"][index],
      frequency_mhz: 2450,
      eirp_dbm: 35,
      x_cm,
      ...more,
    }));

  it("fail 30 cm apart, and are told to move to where they just pass", async () => {
    const { verdict, worstRatio, waysToPass } = await judge(pair(30));
    expect([verdict, worstRatio]).toEqual(["fail", expect.closeTo(1.2582, 4)]);
    // 0.6291 + 251.6 ÷ (d − 20)² is 1 at 46.05 cm.
    const moves = waysToPass.flatMap(({ moveCm }) => (moveCm ? [moveCm] : []));
    expect(moves.toSorted()).toEqual([
      [-17, 0, 0],
      [17, 0, 0],
    ]);
  });

  it("pass 100 cm apart, where each row's ratio is its share at the worst point", async () => {
    const { verdict, rows, separationCm, combinations } = await judge(pair(100));
    expect([verdict, separationCm, combinations.failingMax]).toEqual(["pass", 20, "0"]);
    expect(rows.map(({ ratio }) => ratio).toSorted()).toEqual([
      expect.closeTo(0.0393, 2),
      expect.closeTo(0.6291, 2),
    ]);
  });

  it("count a row with no position everywhere, and then have no boundary", async () => {
    const loose = { product: "P", transmitter: "LoRa", frequency_mhz: 2450, eirp_dbm: 35 };
    const { worstRatio, boundary } = await judge([...pair(100), loose]);
    expect(worstRatio).toBeGreaterThan(0.6684 + 0.6291 - 0.0001);
    expect(boundary).toEqual({ general: null, occupational: null });
  });

  it("have another fingerprint when one is moved", async () => {
    expect((await judge(pair(100))).fingerprint).not.toBe((await judge(pair(101))).fingerprint);
  });

  // 47 CFR 1.1307(b)(3)(ii)(A). At 100 MHz and so near, no other exemption applies.
  it.each([
    [3, 1, "pass"],
    [2.9, 1, "review"],
    [3, "", "review"],
  ])(
    "of 0.9 mW each, with centres %f cm apart and a width of %s, get %s",
    async (apartCm, width, expected) => {
      const weak = {
        eirp_dbm: "",
        power_mw: 0.9,
        gain_dbi: 0,
        frequency_mhz: 100,
        distance_cm: 0.1,
        azimuth_deg: 0,
      };
      expect((await judge(pair(apartCm, { ...weak, antenna_width_cm: width }))).verdict).toBe(expected);
    },
  );
});

// By hand: 4P ÷ A is 16 × 2,000 mW ÷ (π × 120²) = 0.7074 mW/cm². The far-field formula gives 8,313 at 20 cm.
describe("a dish of 1.2 m with 2 W", () => {
  const dish = {
    product: "P",
    transmitter: "Ku",
    frequency_mhz: 14_250,
    power_w: 2,
    gain_dbi: 43.2,
    x_cm: 0,
    azimuth_deg: 0,
    dish_diameter_cm: 120,
  };

  it("passes only if its feed is guarded", async () => {
    expect(await judge([{ ...dish, feed_guarded: "yes" }])).toMatchObject({
      verdict: "pass",
      worstRatio: expect.closeTo(0.7074, 4),
      separationCm: 20,
    });
    expect((await judge([{ ...dish, feed_guarded: "no" }])).verdict).toBe("fail");
  });

  it("has a boundary around its beam, which is two diameters wide", async () => {
    // 4 W × 20,893 ÷ 4π r² is 1 mW/cm² at 2,579 cm.
    const { xCm, yCm } = (await judge([{ ...dish, power_w: 4, feed_guarded: "yes" }])).boundary.general;
    expect([xCm[1] / 120, yCm[1] / 2579]).toEqual([expect.closeTo(1.01, 1.7), expect.closeTo(1.01, 1.7)]);
  });

  it("is never given more gain than its size allows", async () => {
    // (π × 120 ÷ 2.1038)² is 45.066 dBi.
    const [line] = (await judgementOf([{ ...dish, feed_guarded: "yes" }])).gains();
    expect(line).toMatchObject({ maxDbi: 45.06, boundBy: "aperture", isPlaced: true });
  });

  it("is cured by less power, and never by less gain", async () => {
    const rows = [{ ...dish, antenna: "Dish", power_w: 4, feed_guarded: "yes" }];
    const judgement = await judgementOf(rows);
    expect(judgement.evaluation.waysToPass.flatMap(({ columns }) => columns)).toEqual([
      "distance_cm",
      "power_w",
    ]);
    for (const cure of judgement.evaluation.waysToPass)
      await expectWithinLimit(edited(rows, judgement.editsFor(cure)), cure);
  });
});
