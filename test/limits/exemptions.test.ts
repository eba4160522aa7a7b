import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { assessExemption, type Emitter } from "../../lib/limits/exemptions.js";
import { runs } from "../support/runs.js";
import { band, builtIn, expectSame, mhz, userEdition } from "./support.js";

// Expected values are the rules' own formulas, typed out here, unless a publication is named.

type Figures = Partial<Emitter>;

function source(figures: Figures): Emitter {
  return {
    frequencies: mhz(2450),
    distanceCm: 20,
    eirpMw: 1,
    conductedMw: null,
    reflectionFactor: 1,
    ratio: null,
    evaluatedRatio: null,
    rulePart: null,
    ...figures,
  };
}

const sum = (terms: Float64Array) => terms.reduce((a, b) => a + b, 0);
const erp = (erpMw: number) => ({ eirpMw: erpMw * 1.64 });
const conducted = (conductedMw: number) => ({ conductedMw, eirpMw: conductedMw });

/** Each row is a transmitter of its own, and all are on together. */
function together(edition: string, ...rows: Figures[]) {
  return assessExemption(builtIn(edition), rows.map(source), {
    transmitterCount: rows.length,
    worstSum: sum,
  });
}

/** The rows are the bands of one transmitter. */
function oneAtATime(edition: string, ...rows: Figures[]) {
  const worstSum = (terms: Float64Array) => Math.max(...terms);
  return assessExemption(builtIn(edition), rows.map(source), { transmitterCount: 1, worstSum });
}

const NO_TERM = { exempt: false, ratio: null };

describe("fcc 2021", () => {
  const assess = (...rows: Figures[]) => together("fcc 2021", ...rows);

  describe("the SAR-based threshold", () => {
    const thresholdMw = (frequencies: Emitter["frequencies"], distanceCm: number) =>
      1000 / assess({ conductedMw: 1000, ...erp(1000), frequencies, distanceCm }).ratio;

    test.each([
      [300, 0.5, 39],
      [300, 1, 65],
      [300, 1.5, 88],
      [300, 2, 110],
      [450, 0.5, 22],
      [450, 1, 44],
      [450, 1.5, 67],
      [450, 2, 89],
    ])("at %d MHz and %d cm is the %d mW of FCC 19-126, Table 1", (frequencyMhz, distanceCm, publishedMw) => {
      expect(thresholdMw(mhz(frequencyMhz), distanceCm)).toBeCloseTo(publishedMw, 0);
    });

    test.each([
      [300, 20, 612],
      [1499, 20, 2.04 * 1499],
      [1500, 20, 3060],
      [1501, 30, 3060],
      [6000, 39.9, 3060],
    ])("at %d MHz and %d cm is %d mW", (frequencyMhz, distanceCm, expectedMw) => {
      expectSame(thresholdMw(mhz(frequencyMhz), distanceCm), expectedMw);
    });

    test("is lowest at the high end of a range close to the body, and at the low end far from it", () => {
      expectSame(thresholdMw(mhz(300, 450), 0.5), thresholdMw(mhz(450), 0.5));
      expectSame(thresholdMw(mhz(300, 450), 15), thresholdMw(mhz(300), 15));
    });

    test("is held against conducted power where that is above the ERP, and the other way round", () => {
      expectSame(assess({ conductedMw: 3000, ...erp(1000) }).ratio, 3000 / 3060);
      expectSame(assess({ conductedMw: 1000, ...erp(3000) }).ratio, 3000 / 3060);
      expect(assess({ conductedMw: 4, ...erp(1), distanceCm: 0.5 }).exempt).toBe(false);
    });

    test.each([
      ["has no conducted power", { conductedMw: null }],
      ["starts below 300 MHz", { frequencies: mhz(299.9, 450) }],
      ["ends above 6,000 MHz", { frequencies: mhz(5925, 6000.1) }],
      ["has a second range outside it", { frequencies: [...mhz(2450), ...mhz(6500)] }],
      ["has GHz typed as MHz", { frequencies: mhz(2.45) }],
    ])("does not apply to a row that %s", (_name, figures) => {
      const row = { ...conducted(1.1), distanceCm: 0.5 };
      expect(assess(row).exempt).toBe(true);
      expect(assess({ ...row, ...figures })).toMatchObject(NO_TERM);
    });

    test("is taken at 0.5 cm for a row that is closer, with a warning", () => {
      const [atEdge, closer] = [0.5, 0.1].map((distanceCm) => assess({}, { ...conducted(2), distanceCm }));
      expect(closer.ratio).toBe(atEdge.ratio);
      expect(atEdge.terms.filter((term) => term.warning)).toEqual([]);
      expect(closer.terms.map((term) => term.warning?.code)).toEqual([undefined, "exemption-distance"]);
    });
  });

  describe("the MPE-based threshold", () => {
    const R = 200;
    test.each([
      [0.3, 1920],
      [1.339, 1920],
      [1.34, 1920],
      [1.341, 3450 / 1.341 ** 2],
      [29.99, 3450 / 29.99 ** 2],
      [30, 3.83],
      [30.01, 3.83],
      [299.9, 3.83],
      [300, 3.83],
      [300.1, 0.0128 * 300.1],
      [1499, 0.0128 * 1499],
      [1501, 19.2],
      [100_000, 19.2],
    ])("at %d MHz is %d W × R²", (frequencyMhz, wattsAtOneMetre) => {
      const { ratio } = assess({ ...erp(1000), frequencies: mhz(frequencyMhz), distanceCm: R * 100 });
      expectSame(ratio, 1 / (wattsAtOneMetre * R ** 2));
    });

    test.each([mhz(0.299), mhz(100_001), mhz(99_000, 101_000)])("does not cover %j", (range) => {
      expect(assess({ frequencies: [range], distanceCm: R * 100 })).toMatchObject(NO_TERM);
    });

    test("needs λ/2π at the lowest frequency of the row", () => {
      // 33.1 cm at 144 MHz, and 32.2 cm at 148 MHz.
      expect(assess({ frequencies: mhz(144, 148), distanceCm: 33 })).toMatchObject(NO_TERM);
      expect(assess({ frequencies: mhz(144, 148), distanceCm: 33.2 }).exempt).toBe(true);
    });
  });

  describe("the sum", () => {
    test("takes each row's smallest term", () => {
      expectSame(assess({ conductedMw: 1000, ...erp(10) }).ratio, 0.01 / (19.2 * 0.2 ** 2));
    });

    test("takes a row's ratio only where no threshold applies", () => {
      expect(assess({ frequencies: mhz(27), ratio: 0.25 }).ratio).toBe(0.25);
      expectSame(assess({ ...erp(768), ratio: 0.25 }).ratio, 1);
    });

    test("multiplies a threshold's term by the reflection factor, but not a ratio, which has it already", () => {
      expectSame(assess({ ...conducted(306), reflectionFactor: 2.56 }).ratio, 0.256);
      expect(assess({ frequencies: mhz(27), ratio: 0.25, reflectionFactor: 2.56 }).ratio).toBe(0.25);
    });

    test("exempts the Intermec IV6", () => {
      const rfid = { frequencies: mhz(915), conductedMw: 1000, eirpMw: 2754.23 };
      expect(assess(rfid, { conductedMw: 26.7, eirpMw: 44 })).toEqual({
        exempt: true,
        ratio: expect.closeTo(2754.23 / 1.64 / (2040 * 0.915) + 44 / 1.64 / 3060, 10),
        citation: "47 CFR 1.1307(b)(3)",
        isLowPower: false,
        terms: [1866.6, 3060].map((mw) => expect.objectContaining({ threshold: expect.closeTo(mw, 6) })),
      });
    });

    test("may be exactly 1, and counts only rows that are on together", () => {
      expect(assess(conducted(1530), conducted(1530))).toMatchObject({ exempt: true, ratio: 1 });
      expect(assess(conducted(1530), conducted(1531)).exempt).toBe(false);
      expect(oneAtATime("fcc 2021", conducted(3000), conducted(3000)).exempt).toBe(true);
    });

    test("is not sought once a row has no term", () => {
      const worstSum = vi.fn(sum);
      const sources = [source(conducted(10)), source({ frequencies: mhz(2.45) })];
      expect(assessExemption(builtIn("fcc 2021"), sources, { transmitterCount: 2, worstSum })).toMatchObject(
        NO_TERM,
      );
      expect(worstSum).not.toHaveBeenCalled();
    });
  });

  describe("the 1 mW test", () => {
    const nfc = (conductedMw: number) => ({
      ...conducted(conductedMw),
      frequencies: mhz(13.56),
      distanceCm: 0.1,
    });

    test("exempts one transmitter of at most 1 mW, whatever its number of rows", () => {
      expect(oneAtATime("fcc 2021", nfc(1), nfc(1))).toMatchObject({
        exempt: true,
        ratio: null,
        citation: "47 CFR 1.1307(b)(3)(i)(A)",
      });
      expect(oneAtATime("fcc 2021", nfc(1), nfc(1.001)).exempt).toBe(false);
    });

    test("exempts several only below 1 mW in all", () => {
      expect(assess(nfc(0.5), nfc(0.499))).toMatchObject({
        exempt: true,
        citation: "47 CFR 1.1307(b)(3)(ii)(A)",
      });
      expect(assess(nfc(0.5), nfc(0.5)).exempt).toBe(false);
      expect(assess(nfc(0.7), nfc(0.2), nfc(0.1)).exempt).toBe(false);
    });

    test("is never a term in a sum", () => {
      expect(assess(nfc(0.001), conducted(10))).toMatchObject(NO_TERM);
    });

    test.each([
      [{ frequencies: mhz(0.1) }, true],
      [{ frequencies: mhz(0.099, 0.125) }, false],
      [{ frequencies: mhz(100_000), distanceCm: 0.01 }, true],
      [{ frequencies: mhz(100_001) }, false],
      [{ conductedMw: null }, false],
    ])("for a row with %j gives %s", (figures, exempt) => {
      expect(assess({ ...nfc(0.5), ...figures }).exempt).toBe(exempt);
    });

    test("yields to measurements that are above the limit, alone or together", () => {
      const measured = (evaluatedRatio: number) => ({ ...nfc(0.1), evaluatedRatio });
      expect(assess(measured(1.2)).exempt).toBe(false);
      expect(assess(measured(0.6), measured(0.6), nfc(0.1)).exempt).toBe(false);
      expect(assess(measured(0.6), nfc(0.1)).exempt).toBe(true);
    });
  });
});

describe("fcc 1996", () => {
  const assess = (...rows: Figures[]) => together("fcc 1996", ...rows);
  const rfid = { frequencies: mhz(915), ...erp(1679) };

  test.each([
    [1500, 1499, true],
    [1500, 1500, false],
    [1500.1, 2999, true],
    [1500.1, 3000, false],
  ])("at %d MHz, an ERP of %d mW gives %s", (frequencyMhz, erpMw, exempt) => {
    expect(assess({ frequencies: mhz(frequencyMhz), ...erp(erpMw) }).exempt).toBe(exempt);
  });

  test("holds a range that straddles 1,500 MHz to 1.5 W", () => {
    expectSame(assess({ frequencies: mhz(1427, 1518), ...erp(3000) }).ratio, 2);
  });

  test.each([
    ["15.247", true],
    ["47 CFR § 15.247(b)(3)", true],
    ["FCC Part 15.247; 15.249", true],
    ["15.247, 15.407", false],
    ["15.247 / U-NII", false],
    ["15.247 15.407", false],
    ["15", false],
    ["22", false],
    ["", false],
    [null, false],
  ])("with more than 1.5 W, the rule part %j gives %s", (rulePart, exempt) => {
    expect(assess({ ...rfid, rulePart }).exempt).toBe(exempt);
  });

  test("judges each row alone", () => {
    expect(assess(erp(2400), erp(2400))).toMatchObject({ exempt: true, ratio: expect.closeTo(0.8, 10) });
    expect(assess(erp(1), rfid).exempt).toBe(false);
  });

  describe.each(["15.247", null])("with the rule part %j", (rulePart) => {
    test.each([
      ["is portable", { distanceCm: 19.9 }],
      ["has GHz typed as MHz", { frequencies: mhz(2.45) }],
      ["has kHz typed as MHz", { frequencies: mhz(915_000) }],
    ])("does not exclude a row that %s", (_name, figures) => {
      expect(assess({ rulePart, ...figures })).toMatchObject(NO_TERM);
    });
  });
});

describe.each(["ised 2015", "ised 2023"])("%s", (edition) => {
  const assess = (...rows: Figures[]) => together(edition, ...rows);

  test.each([
    [10, 1],
    [19.99, 1],
    [20.01, 4.49 / Math.sqrt(20.01)],
    [47.99, 4.49 / Math.sqrt(47.99)],
    [48, 0.6],
    [299.9, 0.6],
    [20, 4.49 / Math.sqrt(20)],
    [300, 0.0131 * 300 ** 0.6834],
    [300.1, 0.0131 * 300.1 ** 0.6834],
    [5999, 0.0131 * 5999 ** 0.6834],
    [6000, 5],
    [300_000, 5],
  ])("at %d MHz the threshold is %d W of EIRP", (frequencyMhz, thresholdW) => {
    expectSame(assess({ frequencies: mhz(frequencyMhz), eirpMw: 1000 }).ratio, 1 / thresholdW);
  });

  test("finds the lowest threshold inside a range", () => {
    expectSame(assess({ frequencies: mhz(10, 900), eirpMw: 600 }).ratio, 1);
  });

  test("sums the terms, which may come to 1", () => {
    const half = { frequencies: mhz(60_000), eirpMw: 2500 };
    expect(assess(half, half)).toMatchObject({ exempt: true, ratio: 1 });
    expect(assess(half, half, {}).exempt).toBe(false);
  });

  test.each([
    ["is portable", { distanceCm: 19.9, ...conducted(0.001) }],
    ["is below 10 MHz", { frequencies: mhz(6.78) }],
    ["reaches below 10 MHz", { frequencies: mhz(9.99, 15) }],
    ["reaches above 300 GHz", { frequencies: mhz(290_000, 300_001) }],
  ])("settles nothing for a row that %s", (_name, figures) => {
    expect(assess({}, figures)).toMatchObject(NO_TERM);
  });
});

describe("eu 1999", () => {
  const assess = (...rows: Figures[]) => together("eu 1999", ...rows);

  test.each([
    ["conducted power, if higher", { conductedMw: 10, eirpMw: 5 }, 0.5],
    ["EIRP, if higher", { conductedMw: 10, eirpMw: 15 }, 0.75],
    ["its ratio, if smaller", { ...conducted(100), ratio: 0.02 }, 0.02],
    ["its power, if its ratio is larger", { ...conducted(1), ratio: 0.5 }, 0.05],
    ["its ratio, without conducted power", { ratio: 0.02 }, 0.02],
  ])("a row's term comes from %s", (_name, figures, term) => {
    expectSame(assess(figures).ratio, term);
  });

  test("exempts 20 mW in all, at any distance", () => {
    const worn = { ...conducted(10), distanceCm: 0.1 };
    expect(assess(worn, worn)).toMatchObject({ exempt: true, ratio: 1, citation: "EN 62479:2010" });
    expect(assess(worn, worn, worn).exempt).toBe(false);
  });

  test.each([
    ["an NFC loop known only by its tiny EIRP", { frequencies: mhz(13.56), eirpMw: 1e-4 }],
    ["a row below 10 MHz", { frequencies: mhz(9.99), ...conducted(1) }],
    ["a row above 300 GHz", { frequencies: mhz(300_001), ...conducted(1) }],
  ])("does not exempt %s", (_name, figures) => {
    expect(assess(figures)).toMatchObject(NO_TERM);
  });
});

describe.each(["fcc 1996", "fcc 2021", "ised 2015", "ised 2023", "eu 1999"])(
  "any exemption: %s",
  (edition) => {
    test("takes an evaluated ratio as the term, at any distance and whatever the power", () => {
      const measured = { eirpMw: null, distanceCm: 0.1, reflectionFactor: 4, evaluatedRatio: 0.4 };
      expect(together(edition, measured)).toMatchObject({ exempt: true, ratio: 0.4 });
      expect(
        together(edition, { ...conducted(0.1), rulePart: "15.247", evaluatedRatio: 1.01 }),
      ).toMatchObject({
        exempt: false,
        ratio: 1.01,
      });
    });

    test.each([[[]], [[conducted(Infinity)]], [[conducted(NaN)]]])("does not exempt the rows %o", (rows) => {
      expect(together(edition, ...rows)).toMatchObject(NO_TERM);
    });

    test("never gives a range a smaller term than a frequency in it", () => {
      const frequency = fc.integer({ min: -1200, max: 5600 }).map((step) => 10 ** (step / 1000));
      const distance = fc.integer({ min: -100, max: 300 }).map((step) => 10 ** (step / 100));
      const term = (frequencies: Emitter["frequencies"], distanceCm: number) =>
        together(edition, { ...conducted(50), frequencies, distanceCm }).ratio ?? Infinity;
      fc.assert(
        fc.property(fc.tuple(frequency, frequency, frequency), distance, (points, distanceCm) => {
          const [low, inside, high] = points.toSorted((a, b) => a - b);
          expect(term(mhz(low, high), distanceCm) * (1 + 1e-12)).toBeGreaterThanOrEqual(
            term(mhz(inside), distanceCm),
          );
        }),
        { numRuns: runs(1000) },
      );
    });
  },
);

test.each(["ised 1999", "icnirp 1998", "icnirp 2020", "arpansa 2021", "mic 1999"])(
  "%s has none",
  (edition) => {
    expect(together(edition, conducted(0.001))).toBeNull();
  },
);

test("a user's own test applies from its least distance to its greatest, both included", () => {
  const edition = userEdition({
    exemptions: {
      citation: "Acme",
      combine: "sum",
      exemptWhen: "at-most",
      tests: [
        {
          kind: "threshold",
          name: "Desk",
          minDistanceCm: 5,
          maxDistanceCm: 40,
          power: ["eirp"],
          unit: "mW",
          bands: [band(300, 6000, 4)],
        },
      ],
    },
  });
  const ratios = [4.99, 5, 40, 40.01].map(
    (distanceCm) =>
      assessExemption(edition, [source({ distanceCm })], { transmitterCount: 1, worstSum: sum }).ratio,
  );
  expect(ratios).toEqual([null, 0.25, 0.25, null]);
});
