import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { highestGainOf } from "../../lib/reports/wording/index.js";
import { judge, judgementOf, type Cells } from "./judge.js";

const row = (transmitter: string, mode: string, more: Cells = {}) => ({
  product: "P",
  transmitter,
  mode,
  power_dbm: 24,
  gain_dbi: "",
  ...more,
});
const gainsOf = async (rows: Cells[], transmitters?: string[], ruleSet?: string) =>
  (await judgementOf(rows, ruleSet)).gains(transmitters);

describe("a module's gains", () => {
  it("are those of a 5G module's guide, for 20 cm and an inferred 24 dBm", async () => {
    // The guide prints 10.2, 9.7, 9.0 and 6.0 dBi.
    const rows = ["LTE B13", "LTE B17", "LTE B25", "LTE B66"].map((band) => row("Modem", band));
    expect(await gainsOf(rows)).toMatchObject([
      { band: "LTE B13", aloneDbi: 10.15, capDbi: 12.92, maxDbi: 10.15, boundBy: "exposure" },
      { aloneDbi: 9.72, maxDbi: 9.72 },
      { aloneDbi: 13.01, capDbi: 9.01, maxDbi: 9.01, boundBy: "power-cap" },
      { capDbi: 6, maxDbi: 6 },
    ]);
  });

  it("move together from those entered, and one that stops leaves its room to the others", async () => {
    // In the EU there are no caps, and 24 dBm at 20 cm is 0.04997 above 2 GHz: 13.01 dB from the limit.
    const rows = [row("A", "n77", { gain_dbi: 0 }), row("B", "n78", { gain_dbi: 10 * Math.log10(3) })];
    const maxima = async (some: Cells[], chosen?: string[]) =>
      (await gainsOf(some, chosen, "eu")).map(({ maxDbi }) => maxDbi);
    expect(await maxima(rows)).toEqual([6.99, 11.76]);
    expect(await maxima(rows, ["a"])).toEqual([12.3, 4.77]);
    expect(await maxima([{ ...rows[0], granted_gain_dbi: 0 }, rows[1]])).toEqual([0, 12.79]);
  });

  it("allow for a measured EIRP that is above the power plus the gain", async () => {
    // 29 dBm is 8.01 dB below the 5026.55 mW that the limit allows at 20 cm.
    const rows = [row("A", "n77", { gain_dbi: 3, "Measured EIRP (dBm)": 29 })];
    expect(await gainsOf(rows, undefined, "eu")).toMatchObject([{ aloneDbi: 11.01, maxDbi: 11.01 }]);
  });

  it("say so if they are directional", async () => {
    const rows = [row("A", "n77", { chains: 4, "Directional gain (dBi)": 3 })];
    expect(await gainsOf(rows)).toMatchObject([{ isDirectional: true }]);
  });

  it("move a weak line by the same dB as a strong one", async () => {
    // At 20 cm the limit is 5026.55 mW, which 24 and 0 dBm together reach with 12.995 dBi.
    const rows = [row("A", "n77"), row("B", "n78", { power_dbm: 0 })];
    expect(await gainsOf(rows, [], "eu")).toMatchObject([{ maxDbi: 12.99 }, { maxDbi: 12.99 }]);
  });

  it("follow the exemption of a portable row, and are null where the check takes no gain", async () => {
    const tag = [row("BT", "", { frequency_mhz: 2450, power_dbm: 3, distance_cm: 0.5 })];
    // 20 mW of EIRP in the EU.
    expect(await gainsOf(tag, [], "eu")).toMatchObject([{ aloneDbi: 10.01, maxDbi: 10.01 }]);
    expect(await gainsOf(tag, [], "fcc-v06")).toMatchObject([{ aloneDbi: null, maxDbi: null }]);
  });

  it("are null for all at once where no gain gives a pass", async () => {
    const measured = {
      product: "P",
      transmitter: "B",
      frequency_mhz: 900,
      evaluated_ratio: 1.1,
      rules: "fcc",
    };
    expect(await gainsOf([row("A", "n77"), measured])).toMatchObject([
      { aloneDbi: 13.01, maxDbi: null },
      { maxDbi: null },
    ]);
  });
});

it("passes with every maxDbi entered on the bands' own rows, from which a pair takes its gains", async () => {
  const bands = ["LTE B2", "n2", "WCDMA Band II", "n77"];
  const rows = (gains: unknown[]) => [
    ...bands.map((band, place) => row("Modem", band, { gain_dbi: gains[place] })),
    row("Modem", "DC_2A_n77A", { power_split: "each" }),
  ];
  const maxima = (await gainsOf(rows([0, 0, 0, 0]), [], "eu")).map(({ maxDbi }) => maxDbi);
  // 24 dBm at 20 cm is 0.05402 of the limit at 1,850 MHz and 0.04997 in n77: 12.67 dB from it alone, and 9.82 together.
  expect(maxima).toEqual([9.82, 12.67, 12.67, 9.82]);
  expect((await judge(rows(maxima), { rules: ["eu"] })).verdict).toBe("pass");
});

it("warns of a row over its power cap, keeps its verdict, and holds its highest gain to the cap", async () => {
  const evaluation = await judge([row("Modem", "LTE B66", { power_dbm: 29, gain_dbi: 2, duty_percent: 25 })]);
  expect(evaluation).toMatchObject({ verdict: "pass", codes: ["over-power-cap"] });
  expect(evaluation.rows[0].maxGainDbi).toBeCloseTo(14.03, 2);
  expect(highestGainOf(evaluation.rows[0])).toMatchObject({ text: "1.00", boundBy: "power-cap" });
});

it("passes with every maxDbi at once, and fails or passes its cap with 0.05 dB more on any one line", async () => {
  const products = fc.uniqueArray(
    fc.record({
      owner: fc.nat(3),
      mode: fc.constantFrom("LTE B12", "LTE B2", "LTE B5", "U-NII-3", "n77", "LTE B20"),
      power_dbm: fc.integer({ min: -20, max: 29 }),
      gain_dbi: fc.constantFrom("", 0, 2.5, 9),
      chains: fc.constantFrom(1, 1, 2),
      never: fc.option(fc.nat(3)),
    }),
    { minLength: 1, maxLength: 6, selector: ({ owner, mode }) => `${owner} ${mode}` },
  );
  await fc.assert(
    fc.asyncProperty(products, async (product) => {
      const rows = product.map(({ owner, mode, never, ...cells }) =>
        row(`T${owner}`, mode, {
          ...cells,
          correlated: "no",
          never_with: never === null || never === owner ? "" : `T${never}`,
        }),
      );
      const lines = await gainsOf(rows);
      const judgeWith = (moreDb: (place: number) => number) =>
        judge(
          rows.map((cells, place) => ({
            ...cells,
            gain_dbi: (lines[place].maxDbi + moreDb(place)).toFixed(2),
          })),
        );
      const atMost = await judgeWith(() => 0);
      expect(atMost.verdict).toBe("pass");
      expect(atMost.problems.filter(({ message }) => message.startsWith("The EIRP"))).toEqual([]);
      for (const [raised, { boundBy, capDbi, maxDbi }] of lines.entries()) {
        // Rounding the others down frees up to 0.01 dB of their share, which can be more than a weak line's 0.05 dB.
        const { verdict } = await judgeWith((place) =>
          place === raised ? 0.05 : lines[place].boundBy === "exposure" ? 0.01 : 0,
        );
        if (boundBy === "power-cap") expect(maxDbi + 0.05).toBeGreaterThan(capDbi);
        else expect(verdict).toBe("fail");
        const share = atMost.rows[raised].ratio;
        if (boundBy === "exposure" && share > 0.2) {
          expect((await judgeWith((place) => (place === raised ? 0.05 : 0))).verdict).toBe("fail");
        }
      }
    }),
  );
});
