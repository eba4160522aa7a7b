import { describe, expect, it } from "vitest";
import { averageEirpMw } from "../../lib/exposure/emission.js";
import { inputCells, writtenInputs } from "../../lib/inventory/rows/inputs.js";
import { joinChains } from "../../lib/inventory/products/join-chains.js";
import { readWith, tryChoices } from "./rows-support.js";
import { codesOf, rowsOf } from "./support.js";

const sheet = (headings: string, ...rows: string[]) => [
  `transmitter,frequency_mhz,${headings}`,
  ...rows.map((cells, index) => `R${index},915,${cells}`),
];
const firstRow = async (lines: string[]) => rowsOf(await readWith(lines))[0];

describe("a cell with several readings", () => {
  // Each reading's EIRP in mW, by hand.
  it.each([
    ["eirp_mw,Duty factor", "100,0.1", "duty-reading", [10, 100]],
    ["eirp_mw,Duty factor", "100,2", "duty-reading", [50, 2]],
    ["eirp_mw,Duty cycle (%)", "100,0.5", "duty-reading", [0.5, 50]],
    ["Average EIRP (mW),duty_percent", "100,25", "averaged-power", [25, 100]],
    ["power_mw,gain_dbi,Cable loss (dB)", "100,0,-10", "negative-loss", [10, 1000]],
    ["Tolerance (dB),Max tune-up (mW),gain_dbi", "10,100,0", "tolerance-twice", [1000, 100]],
    ["power_dbm,gain_dbi,Tune up tolerance (dBm)", "4,0,5", "tune-up-reading", [7.943, 3.162]],
    ["power_mw,gain_dbi,Tune-up", "100,0,3", "tune-up-reading", [199.526, 100]],
    ["power_mw,gain_dbi,Tune-up (dBm)", "100,0,3", "tune-up-reading", [100, 199.526]],
  ])("%s of %s asks %s", async (headings, cells, code, eirpsMw) => {
    const { plain, question, answered } = await tryChoices(sheet(headings, cells), code);
    expect(question?.holds).toBe("pass");
    expect([plain, ...answered].map((each) => averageEirpMw(rowsOf(each)[0]))).toEqual(
      [eirpsMw[0], ...eirpsMw].map((eirpMw) => expect.closeTo(eirpMw, 3)),
    );
  });

  it.each([
    ["24,2,26", {}, 26],
    ["24,2,25.5", { readings: { "tolerance in Max tune-up (dBm)": "included" } }, 26],
    ["25.5,4,25", { readings: { "tolerance in Max tune-up (dBm)": "included" } }, 29.5],
    ["24,1,26", { readings: { "tolerance in Max tune-up (dBm)": "included" } }, 26],
    ["24,2,26", { readings: { "tolerance in Max tune-up (dBm)": "added" } }, 28],
  ])("takes the greater of a target with its tolerance and the maximum: %s", async (cells, answers, dbm) => {
    const lines = sheet("Target power (dBm),Tolerance (dB),Max tune-up (dBm),gain_dbi", `${cells},0`);
    const inventory = await readWith(lines, { answers });
    expect(codesOf(inventory).filter((code) => code !== "large-tolerance")).toEqual([]);
    expect(10 * Math.log10(averageEirpMw(rowsOf(inventory)[0]))).toBeCloseTo(dbm, 6);
  });

  it("offers to read a tune-up power beside the chains' total as a total", async () => {
    const headings = "Chains,Total power (mW),Tune-up power (mW),Directional gain (dBi)";
    const { question, answered } = await tryChoices(sheet(headings, "2,200,250,0"), "tune-up-reading");
    expect(question?.holds).toBeUndefined();
    expect(answered.map((each) => averageEirpMw(rowsOf(each)[0]))).toEqual([500, 250]);
    expect(codesOf(await readWith(sheet(headings, "2,200,125,0")))).toEqual([]);
  });

  it("asks whether two gains beside two bands are chains", async () => {
    const lines = ["transmitter,frequency_mhz,power_mw,Gain (numeric)", "A,2412/5180,100,1/4"];
    const { answered } = await tryChoices(lines, "gain-list");
    expect(answered.map((each) => averageEirpMw(rowsOf(each)[0]))).toEqual([
      expect.closeTo(900),
      expect.closeTo(400),
    ]);
  });

  it.each([
    ["eirp_mw,duty_percent", ["100,0.5"]],
    ["eirp_mw,Duty cycle (%)", ["100,0.5%"]],
    ["eirp_mw,Duty cycle (%)", ["100,0.5", "100,25"]],
    ["Average EIRP (mW),duty_percent", ["100,100"]],
    ["power_dbm,gain_dbi,Tune-up (dBm)", ["1.2,0,2"]],
  ])("asks nothing about %s of %j", async (headings, rows) => {
    expect(codesOf(await readWith(sheet(headings, ...rows)))).toEqual([]);
  });
});

describe("measurements", () => {
  const SAR = "power_mw,tolerance_db,body_part,distance_cm,sar_w_kg,sar_mass_g,sar_power_mw";

  it("takes a SAR with no gain and no rules, at a distance of 0", async () => {
    const inventory = await readWith(sheet(SAR, "100,1,Wrist,0,0.8,10 g,90"));
    expect(codesOf(inventory)).toEqual([]);
    expect(rowsOf(inventory)).toMatchObject([
      { bodyPart: "limb", distanceCm: 0, sar: { wKg: 0.8, massG: 10, powerMw: 90, dutyPercent: 100 } },
    ]);
  });

  it("takes the mass from the heading", async () => {
    const row = await firstRow(sheet("power_mw,Measured SAR 10g (W/kg),sar_power_mw", "100,0.8,90"));
    expect(row.sar?.massG).toBe(10);
  });

  it.each([
    ["100,1,body,0.5,0.8,,90", "sar-conditions"],
    ["100,1,body,0.5,0.8,1,", "sar-conditions"],
    ["100,1,body,,0.8,1,90", "missing-distance"],
  ])("holds %s with %s", async (cells, code) => {
    const { plain, answered } = await tryChoices(sheet(SAR, cells), code);
    expect([plain, answered[0]].map(({ products }) => products[0].isHeld)).toEqual([true, false]);
  });

  it("takes a field at the user with no power, in any of its units", async () => {
    const lines = ["transmitter,mode,distance_cm,User H (µT),user_e_v_m", "Reader,NFC,5,1.2566,3"];
    expect((await firstRow(lines)).userField).toEqual({ hAM: expect.closeTo(1, 4), eVM: 3 });
  });

  it.each([
    ["frequency_mhz,distance_cm,user_e_v_m", "13.56,5,3", "missing-h-field"],
    ["frequency_mhz,user_h_a_m", "13.56,0.1", "missing-distance"],
    ["frequency_mhz,distance_cm,eirp_mw", "915,0,1", "out-of-range"],
    ["frequency_mhz,sar_w_kg,sar_mass_g,sar_power_mw", "915,1,1,90", "missing-power"],
    ["frequency_mhz,eirp_mw,distance_cm,body_part", "915,1,1,tail", "unknown-word"],
  ])("refuses %s of %s with %s", async (headings, cells, code) => {
    expect(codesOf(await readWith([`transmitter,${headings}`, `A,${cells}`]))).toEqual([code]);
  });
});

describe("what a row says of its inputs", () => {
  it("leaves a blank gain to the check that needs it", async () => {
    expect(await firstRow(sheet("power_mw,gain_dbi", "1,"))).toMatchObject({
      gainDbi: null,
      missingGain: { severity: "error", code: "missing-gain", line: 2, column: "gain_dbi" },
    });
  });

  it("names the defaults that it rests on", async () => {
    const row = await firstRow(sheet("field_dbuv_m,chains", "80,2"));
    expect(row.assumed).toEqual(["correlated", "field_distance", "distance"]);
  });

  it("names the cells that a figure came from", async () => {
    const row = await firstRow(sheet("Max power (dBm),gain_dbi,eirp_mw,erp_mw", "20,0,90,"));
    expect(inputCells(row, "power", "eirp", "erp").map(({ heading, index }) => [heading, index])).toEqual([
      ["eirp_mw", 4],
      ["Max power (dBm)", 2],
    ]);
  });

  it("writes them alike under other headings in another order, and otherwise for another figure", async () => {
    const written = async (headings: string, cells: string) =>
      writtenInputs(await firstRow(sheet(headings, cells)));
    const plain = await written("power_dbm,gain_dbi", "20,3");
    expect(await written("Antenna gain (dBi),Notes,Max power (dBm)", "3,new,20")).toBe(plain);
    expect(await written("power_mw,gain_dbi", "20,3")).not.toBe(plain);
    expect(await written("power_dbm,gain_dbi", "20,3.1")).not.toBe(plain);
  });
});

// By hand: (√(100 × 4) + √(25 × 4))² = 900, and 400 + 25 = 425 where they are not correlated.
it.each([
  ["power_mw,Gain (numeric)", ["100,4", "25,4"], 900],
  ["power_mw,Gain (numeric),correlated", ["100,4,no", "25,1,no"], 425],
  ["eirp_mw,duty_percent,correlated", ["100,10,no", "50,50,no"], 75],
  ["eirp_mw", ["100", "25"], 225],
])("joins the chains %s of %j to %d mW", async (headings, rows, eirpMw) => {
  expect(averageEirpMw(joinChains(rowsOf(await readWith(sheet(headings, ...rows)))))).toBeCloseTo(eirpMw, 9);
});
