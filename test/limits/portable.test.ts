import { describe, expect, test } from "vitest";
import { fromDb } from "../../lib/exposure/units.js";
import { assessExemption, bestTest, hinderedTests, needsGain, rowTerm } from "../../lib/limits/exemptions.js";
import { builtIn, emitter, expectSame, mhz, userEdition } from "./support.js";

const ALONE = { transmitterCount: 1, worstSum: (terms: Float64Array) => terms.reduce((a, b) => a + b, 0) };
const LIMB = { bodyPart: "limb" } as const;
const WORKER = { exposure: "occupational" } as const;
const IMPLANT = { bodyPart: "implant" } as const;

describe("KDB 447498 D01 v06", () => {
  const v06 = builtIn("fcc-v06 2015");
  const thresholdMw = (f, mm, changes = {}, trust = undefined) =>
    bestTest(v06, emitter(f, mm / 10, changes), trust)?.threshold;

  test.each([
    [450, [22, 45, 67, 89, 112]],
    [2450, [10, 19, 29, 38, 48]],
  ])("gives the thresholds that its Appendix A prints for %d MHz", (f, printed) => {
    expect([5, 10, 15, 20, 25].map((mm) => Math.round(thresholdMw(f, mm)))).toEqual(printed);
  });

  test.each([
    ["a filed report", fromDb(9), 2412, 5, 2.467, 2.5],
    ["FCC ID 2AQA6-H6171", fromDb(4.92), 2402, 5, 0.962, 0.9],
  ])("shows the value both ways for %s, with no gain", (_source, conductedMw, f, mm, unrounded, rounded) => {
    expect(bestTest(v06, emitter(f, mm / 10, { conductedMw, eirpMw: null }))).toMatchObject({
      numeric: { unrounded: expect.closeTo(unrounded, 3), rounded, threshold: 3 },
      term: expect.closeTo(unrounded / 3, 3),
      mark: "secondary",
      needsConfirming: false,
    });
  });

  test.each([
    ["the printed 10 mW", 10, 2450, 5, false],
    ["9.55 mW, which only rounding puts over", 9.55, 2450, 5, false],
    ["9.49 mW", 9.49, 2450, 5, true],
    ["22.4 mW, which only rounding keeps under", 22.4, 450, 5, false],
    ["9.8 mW at 5.4 mm, which is rounded to 5", 9.8, 2450, 5.4, false],
    ["exactly 3.0", 15, 1000, 5, true],
  ])("exempts only if both ways do: %s", (_name, conductedMw, f, mm, exempt) => {
    expect(assessExemption(v06, [emitter(f, mm / 10, { conductedMw })], ALONE).exempt).toBe(exempt);
  });

  const at100 = 150 / Math.sqrt(0.1);
  test.each([
    [2450, 0, {}, 15 / Math.sqrt(2.45)],
    [2450, 5, LIMB, 37.5 / Math.sqrt(2.45)],
    [2450, 5, WORKER, 15 / Math.sqrt(2.45)],
    [2450, 50, {}, 150 / Math.sqrt(2.45)],
    [2450, 51, {}, 150 / Math.sqrt(2.45) + 10],
    [2450, 60, LIMB, 375 / Math.sqrt(2.45) + 100],
    [1499, 60, {}, 150 / Math.sqrt(1.499) + 1499 / 15],
    [1501, 199, {}, 150 / Math.sqrt(1.501) + 1490],
    [6000, 5, {}, 15 / Math.sqrt(6)],
    [100, 5, {}, at100 / 10],
    [99.9, 5, {}, (at100 / 2) * (1 + Math.log10(100 / 99.9))],
    [10, 50, {}, at100],
    [10, 51, {}, (at100 + 100 / 150) * 2],
  ])("at %d MHz and %d mm, for %j", (f, mm, changes, expected) => {
    expectSame(thresholdMw(f, mm, changes), expected);
  });

  test.each([
    [6001, 5],
    [0.09, 5],
    [2450, 200],
    [10, 200],
  ])("does not apply at %d MHz and %d mm", (f, mm) => {
    expect(thresholdMw(f, mm)).toBeUndefined();
  });

  test.each([
    [100, 1500, 100],
    [50, 150, 5],
    [20, 90, 80],
    [900, 2500, 60],
  ])("finds the lowest threshold from %d to %d MHz at %d mm, as a scan does", (from, to, mm) => {
    const scanned = Array.from({ length: to - from + 1 }, (_, step) => thresholdMw(from + step, mm));
    expect(thresholdMw(mhz(from, to), mm)).toBeCloseTo(Math.min(...scanned), 2);
  });

  test("gives NFC 237 mW until the logarithm is confirmed", () => {
    expect(bestTest(v06, emitter(13.56, 0.5))).toMatchObject({
      threshold: expect.closeTo(443, 0),
      needsConfirming: true,
    });
    expect(bestTest(v06, emitter(13.56, 0.5), "confirmed")).toMatchObject({
      threshold: expect.closeTo(237, 0),
      needsConfirming: false,
    });
  });

  test("gives an implant 1 mW, and has none of the tests of 2021", () => {
    expect(thresholdMw(403, 0, IMPLANT)).toBe(1);
    expect(assessExemption(v06, [emitter(60_000, 0.5, { conductedMw: 0.1 })], ALONE).exempt).toBe(false);
  });

  test("has the FCC's other tables", () => {
    for (const key of ["general", "occupational", "sar", "fields", "powerCaps"])
      expect(v06[key]).toEqual(builtIn("fcc 2021")[key]);
  });
});

const ROWS_MHZ = [300, 450, 835, 1900, 2450, 3500, 5800];
/** By distance, 5 to 50 mm: the other way round from the data files. */
const CANADA = {
  "ised 2015":
    "71 52 17 7 4 2 1; 101 70 30 10 7 6 6; 132 88 42 18 15 16 15; 162 106 55 34 30 32 27; 193 123 67 60 52 55 41; 223 141 80 99 83 86 56; 254 159 92 153 123 124 71; 284 177 105 225 173 170 85; 315 195 117 316 235 225 97; 345 213 130 431 309 290 106",
  "ised 2023":
    "45 32 21 6 3 2 1; 116 71 32 10 7 6 5; 139 87 41 18 16 15 13; 163 104 54 33 32 29 23; 189 124 72 57 56 50 32; 216 147 96 92 89 72 41; 246 175 129 138 128 94 54; 280 208 172 194 170 114 74; 319 248 228 257 209 134 102; 362 296 298 323 245 158 128",
};

describe.each(Object.entries(CANADA))("the table of %s", (name, printed) => {
  const edition = builtIn(name);
  const columns = printed.split("; ").map((column) => column.split(" ").map(Number));
  const result = (f, mm, changes = {}) => bestTest(edition, emitter(f, mm / 10, changes));

  test.each(columns.map((column, index) => [5 * index + 5, column] as const))(
    "at %d mm, on and around each cell",
    (mm, column) => {
      const [nearest, farthest] = [mm === 5 ? 0 : mm, mm === 50 ? 199 : mm + 4.99];
      for (const [row, f] of ROWS_MHZ.entries()) {
        for (const each of [nearest, mm, farthest]) expectSame(result(f, each).threshold, column[row]);
        if (row === 0) continue;
        for (const share of [0.001, 0.5, 0.999]) {
          const between = ROWS_MHZ[row - 1] * (1 - share) + f * share;
          expectSame(result(between, mm).threshold, column[row - 1] * (1 - share) + column[row] * share);
        }
      }
      expect(result(10, mm).threshold).toBe(column[0]);
      expectSame(result(5915, mm).threshold, column[6] + (column[6] - column[5]) / 20);
    },
  );

  test("takes the lowest in a range, though it lie inside", () => {
    expect(result(mhz(700, 1000), 50)).toMatchObject(
      name === "ised 2015" ? { threshold: 130 } : { threshold: result(700, 50).threshold },
    );
  });

  test("warns only above 5,800 MHz, and settles nothing below 10", () => {
    expect([5800, 5801].map((f) => result(f, 5).warning?.code)).toEqual([
      undefined,
      "exemption-extrapolated",
    ]);
    expect(result(9.99, 5)).toBeNull();
  });

  test.each([
    [LIMB, 2.5],
    [WORKER, 5],
    [{ ...LIMB, ...WORKER }, 5],
  ])("raises the threshold for %j by %d", (changes, times) => {
    expectSame(result(2450, 5, changes).threshold, columns[0][4] * times);
  });

  test("takes the larger of conducted power and EIRP", () => {
    expect([{ eirpMw: 2 }, { conductedMw: 2 }].map((changes) => result(2450, 5, changes).value)).toEqual([
      2, 2,
    ]);
  });

  test("gives an implant 1 mW, a worker's too", () => {
    expect(result(403, 0, { ...IMPLANT, ...WORKER })).toMatchObject({ threshold: 1, needsConfirming: true });
  });

  test("exempts nothing until it is confirmed", () => {
    const rows = [emitter(2450, 0.5)];
    expect([
      assessExemption(edition, rows, ALONE).exempt,
      assessExemption(edition, rows, ALONE, "all").exempt,
    ]).toEqual([false, true]);
  });

  test("from 6 to 30 GHz gives a tenth of the power as the term, and none above 1 mW", () => {
    expect(result(8000, 5)).toMatchObject({
      term: 0.1,
      citation: "Notice 2021-DRS0005",
      needsConfirming: name === "ised 2023",
    });
    expect(result(30_000, 5, { eirpMw: 0.5, conductedMw: 0.5 }).term).toBe(0.05);
    expect([
      result(8000, 5, { eirpMw: 1.001 }),
      result(30_001, 5),
      result(8000, 5, { ...LIMB, eirpMw: 2 }),
    ]).toEqual([null, null, null]);
  });
});

test("Issue 6's threshold by EIRP is unconfirmed, and only warns", () => {
  expect(bestTest(builtIn("ised 2023"), emitter(2450, 20), "confirmed")).toMatchObject({
    mark: "unconfirmed",
    needsConfirming: false,
  });
});

describe("fcc 2021", () => {
  const fcc = builtIn("fcc 2021");

  test("gives a limb 2.5 times the threshold once that is confirmed, and the body's until then", () => {
    const body = bestTest(fcc, emitter(2450, 0.5));
    expect(bestTest(fcc, emitter(2450, 0.5, LIMB))).toMatchObject({
      threshold: body.threshold * 2.5,
      needsConfirming: true,
    });
    expect(bestTest(fcc, emitter(2450, 0.5, LIMB), "confirmed")).toEqual(body);
  });

  test.each([
    [1, true],
    [1.01, false],
  ])("gives an implant of %d mW only the 1 mW test", (conductedMw, exempt) => {
    const row = emitter(403, 20, { ...IMPLANT, conductedMw, ratio: 0.001 });
    expect(assessExemption(fcc, [row], ALONE, "all")).toMatchObject({
      exempt,
      isLowPower: exempt,
      ratio: null,
    });
  });
});

describe("the low-power exclusion", () => {
  test.each([
    [{}, 20],
    [LIMB, 40],
    [WORKER, 100],
    [{ ...LIMB, ...WORKER }, 200],
    [{ ...IMPLANT, ...WORKER }, 20],
  ])("for %j is %d mW, of which only the EU's 20 is confirmed", (changes, threshold) => {
    const row = emitter(2450, 0.5, changes);
    expect(bestTest(builtIn("eu 1999"), row)).toMatchObject({ threshold, needsConfirming: threshold > 20 });
    expect(bestTest(builtIn("eu 1999"), row, "confirmed").threshold).toBe(20);
    expect(bestTest(builtIn("uk 2021"), row)).toMatchObject({ threshold, needsConfirming: true });
    expect(bestTest(builtIn("uk 2021"), row, "confirmed")).toBeNull();
  });

  test("is not what a 4 W router rests on", () => {
    const router = emitter(2450, 20, { eirpMw: 4000, ratio: 0.8 });
    expect(rowTerm(builtIn("eu 1999"), router)).toEqual({
      test: null,
      term: 0.8,
      citation: "EN IEC 62311:2020",
    });
    expect(assessExemption(builtIn("eu 1999"), [router], ALONE).citation).toBe("EN IEC 62311:2020");
    expect(assessExemption(builtIn("eu 1999"), [router, emitter(2450, 0.5)], ALONE).citation).toBe(
      "EN 62479:2010; EN IEC 62311:2020",
    );
  });
});

describe("a test that gives no term says why", () => {
  test.each([
    [
      "fcc 2021",
      emitter(13.56, 1),
      ["applies only from 300 to 6000 MHz", "applies only outside the near field, from 351.9 cm"],
    ],
    ["fcc 2021", emitter(403, 0, IMPLANT), ["does not apply to an implant", "does not apply to an implant"]],
    ["fcc-v06 2015", emitter(2450, 20), ["applies only closer than 20 cm", "applies only to an implant"]],
    ["eu 1999", emitter(2450, 1, { conductedMw: null }), ["needs the conducted power"]],
    ["eu 1999", emitter(2450, 1, { eirpMw: null }), ["needs the antenna's gain, or a radiated power"]],
    ["eu 1999", emitter(1, 1, { eirpMw: null }), ["applies only from 10 to 300000 MHz"]],
  ])("%s, case %#", (name, row, reasons) => {
    expect(hinderedTests(builtIn(name), row).map(({ reason }) => reason)).toEqual(reasons);
  });

  test("and whether a gain could help", () => {
    const [hindered] = hinderedTests(builtIn("eu 1999"), emitter(2450, 1, { eirpMw: null, conductedMw: 40 }));
    expect(hindered).toMatchObject({ hindrance: "needs-gain", atBest: { term: 2 } });
    expect(["eu 1999", "fcc-v06 2015"].map((name) => needsGain(builtIn(name).exemptions.tests[0]))).toEqual([
      true,
      false,
    ]);
  });
});

test("a user's edition of a built-in rule set borrows no test", () => {
  expect(bestTest(userEdition({ ruleSet: "ised" }), emitter(2450, 0.5))).toBeNull();
});
