import { describe, expect, it } from "vitest";
import { codesOf, errorsOf, HEADER, readLines, rowsOf } from "./support.js";

/** One row with the given cells, in a file whose other numbers have decimal points. */
function readCells(cells: Record<string, string>) {
  const all = { transmitter: "A", frequency_mhz: "915", eirp_mw: "0.5", ...cells };
  return readLines(
    Object.keys(all).join(),
    Object.values(all)
      .map((cell) => `"${cell}"`)
      .join(),
  );
}

// Expected values are worked out by hand from the units' definitions.
describe("figures", () => {
  it.each([
    ["Crest factor", "≤8", "dutyPercent", 100],
    ["Crest factor", "≥8", "dutyPercent", 12.5],
    ["power_mw", ".02", "powerMw", 0.02],
    ["power_mw", "1.25E-06", "powerMw", 1.25e-6],
    ["power_mw", "1,500.5", "powerMw", 1500.5],
    ["power_mw", "1\u00A0500", "powerMw", 1500],
    ["power_mw", "1'500", "powerMw", 1500],
    ["power_mw", "1,500", "powerMw", 1500],
    ["power_mw", "0.25 W", "powerMw", 250],
    ["power_mw", "20dBm", "powerMw", 100],
    ["power_mw", "100 ±10%", "powerMw", 110],
    ["power_mw", "100 mW ± 10 dB", "powerMw", 1000],
    ["power_dbm", "19±1", "powerMw", 100],
    ["power_dbm", "19 dBm +1/-2 dB", "powerMw", 100],
    ["power_dbm", "10 to 20", "powerMw", 100],
    ["power_dbm", "20*", "powerMw", 100],
    ["power_dbm", "20²", "powerMw", 100],
    ["power_dbm", "20 (max)", "powerMw", 100],
    ["gain_dbi", "−1.5", "gainDbi", -1.5],
    ["power_dbm", "20¹ dBm", "powerMw", 100],
    ["power_dbm", "20 dBm¹", "powerMw", 100],
    ["gain_dbi", "3dBi(1.995)", "gainDbi", 3],
    ["Gain (numeric)", "3dBi(1.995)", "gainDbi", 3],
    ["gain_dbi", "4 (peak)", "gainDbi", 4],
    ["gain_dbi", "+3", "gainDbi", 3],
    ["gain_dbi", "<4", "gainDbi", 4],
    ["gain_dbi", "3 dBic", "gainDbi", 3],
    ["gain_dbd", "3 dB", "gainDbi", 5.15],
    ["Gain", "1.995(3dBi)", "gainDbi", 3],
    ["Gain (numeric)", "1.995(3dBi)", "gainDbi", 3],
    ["Gain (numeric)", "100", "gainDbi", 20],
    ["tolerance_db", "±1.5", "toleranceDb", 1.5],
    ["tolerance_db", "+1/-2", "toleranceDb", 1],
    ["tolerance_db", "-2/+1", "toleranceDb", 1],
    ["loss_db", "1-2", "lossDb", 1],
    ["distance_cm", "≥25", "distanceCm", 25],
    ["distance_cm", "10 in", "distanceCm", 25.4],
    ["Distance (ft)", "2", "distanceCm", 60.96],
    ["duty_percent", "1/4", "dutyPercent", 25],
    ["duty_percent", "1:8", "dutyPercent", 12.5],
    ["duty_percent", "0.5", "dutyPercent", 0.5],
    ["Duty factor", "50", "dutyPercent", 50],
    ["Duty cycle (%)", ">98", "dutyPercent", 100],
    ["Duty cycle", "≥ 98%", "dutyPercent", 100],
    ["duty_percent", "Continuous", "dutyPercent", 100],
    ["Crest factor", "8", "dutyPercent", 12.5],
    ["Include ground reflection", "Yes", "reflectionFactor", 2.56],
    ["Ground reflections?", "No", "reflectionFactor", 1],
    ["Gain (dBi)", "100 (20 dBi)", "gainDbi", 20],
    ["Gain", "(3 dBi)", "gainDbi", 3],
    ["Gain", "3 dBi @ 0.9 GHz", "gainDbi", 3],
    ["gain_dbi", "3 +1/-2", "gainDbi", 4],
    ["power_dbm", "19 -2/+1", "powerMw", 100],
    ["tolerance_db", "+1.5 dB ~ -2 dB", "toleranceDb", 1.5],
    ["tolerance_db", "1/-2", "toleranceDb", 1],
    ["Tune-up", "±3", "toleranceDb", 3],
    ["Tune-up", "+1/-2", "toleranceDb", 1],
    ["Tune-up", "20", "powerMw", 100],
    ["Power (㎽)", "7", "powerMw", 7],
    ["Power", "7㎽", "powerMw", 7],
    ["Separation (㎜)", "250", "distanceCm", 25],
    ["Field strength", "94 dBuV/m @ 10 m", "fieldDistanceM", 10],
    ["Field at 3 m (dBuV/m)", "94 (at 1 m)", "fieldDistanceM", 1],
    ["Distance", "25 (cm)", "distanceCm", 25],
    ["Distance", "5 feet 1.524 metres", "distanceCm", 152.4],
    ["Power", "20 dBm, 100 mW", "powerMw", 100],
    ["Power", "20 dBm (~ 0.1 W)", "powerMw", 100],
    ["Antenna gain (mW eq.)", "100", "gainDbi", 20],
    ["Are ground reflections calculated?", "Yes", "reflectionFactor", 2.56],
    ["chains", "4x4", "chains", 4],
    ["Field at 3 m (V/m)", "1", "fieldDbuvM", 120],
    ["Field at 10 m (dBuV/m)", "80", "fieldDistanceM", 10],
    ["field_dbuv_m", "80", "fieldDistanceM", 3],
  ])("%s: %s gives %s %s", async (heading, cell, key, expected) => {
    const inventory = await readCells({ [heading]: cell });
    expect(codesOf(inventory)).toEqual([]);
    expect(rowsOf(inventory)[0][key] / expected).toBeCloseTo(1, 9);
  });

  it.each(["", "-", "--", "–", "/", "NA", "n/a", "\u00A0"])("takes %j for blank", async (cell) => {
    expect(rowsOf(await readCells({ duty_percent: cell }))).toMatchObject([{ dutyPercent: 100 }]);
  });

  it.each([
    ["Duty cycle", "0.5", "duty-as-fraction", { dutyPercent: 50 }],
    ["Duty cycle", "1", "duty-as-fraction", { dutyPercent: 100 }],
    ["Tune-up tolerance (dBm)", "21", "large-tolerance", { toleranceDb: 21 }],
    ["Channel (MHz)", "80", "guessed-column", { frequencies: [{ fromMhz: 915 }, { fromMhz: 80 }] }],
    ["Gain (dB)", "3", "gain-in-db", { gainDbi: 3 }],
    ["Gain (numeric)", "10 (3 dBi)", "figures-disagree", { gainDbi: 10 }],
  ])("%s: %s is read with the warning %s", async (heading, cell, code, row) => {
    const inventory = await readCells({ [heading]: cell });
    expect(codesOf(inventory)).toEqual([code]);
    expect(rowsOf(inventory)).toMatchObject([row]);
  });

  it.each([
    ["power_mw", "0", "out-of-range"],
    ["power_mw", "TBD", "not-a-number"],
    ["power_mw", "10³", "not-a-number"],
    ["power_mw", "10^3", "not-a-number"],
    ["gain_dbi", "3 (9)", "not-a-number"],
    ["power_mw", "0x10", "not-a-number"],
    ["power_mw", "Infinity", "not-a-number"],
    ["power_mw", "1e999", "out-of-range"],
    ["power_mw", "2 x 100", "not-a-number"],
    ["power_mw", "1.2.3", "not-a-number"],
    ["power_mw", "5 cm", "wrong-unit"],
    ["power_dbm", "20/23", "not-a-number"],
    ["power_dbm", "23-1", "not-a-number"],
    ["power_dbm", "5000", "out-of-range"],
    ["power_dbm", "-5000", "out-of-range"],
    ["eirp_mw", "1e-200", "out-of-range"],
    ["distance_cm", "1e-200", "out-of-range"],
    ["gain_dbi", "#DIV/0!", "spreadsheet-error"],
    ["duty_percent", "#N/A", "spreadsheet-error"],
    ["Gain", "3", "missing-unit"],
    ["Gain (numeric)", "0", "out-of-range"],
    ["Distance", "20", "missing-unit"],
    ["Distance", "5 ft 3 in", "not-a-number"],
    ["distance_cm", "<20", "no-worst-case"],
    ["loss_db", "<1", "no-worst-case"],
    ["loss_db", "-1", "out-of-range"],
    ["tolerance_db", "-1", "out-of-range"],
    ["duty_percent", "0", "out-of-range"],
    ["duty_percent", "101", "out-of-range"],
    ["chains", "1.5", "out-of-range"],
    ["reflection_factor", "0.5", "out-of-range"],
    ["reflection_factor", "5", "out-of-range"],
    ["correlated", "maybe", "unknown-word"],
    ["exposure", "mobile", "unknown-word"],
    ["scenario", "#REF!", "spreadsheet-error"],
    ["frequency_mhz", "", "missing-frequency"],
    ["frequency_mhz", "5G", "not-a-frequency"],
    ["frequency_mhz", "GSM 851", "not-a-frequency"],
    ["frequency_mhz", "-915", "not-a-frequency"],
    ["frequency_mhz", "0", "out-of-range"],
    ["frequency_mhz", "2412-62", "not-a-frequency"],
    ["frequency_mhz", "2026-01-04", "not-a-frequency"],
  ])("%s: %s is the error %s", async (heading, cell, code) => {
    const inventory = await readCells({ [heading]: cell });
    expect(errorsOf(inventory)).toMatchObject([{ code, line: 2 }]);
    expect(rowsOf(inventory)).toEqual([]);
  });

  it("refuses a tolerance on the power that a SAR was measured at, where the upper end is not the worst", async () => {
    const inventory = await readCells({ power_dbm: "24", "SAR (W/kg)": "1.4", sar_power_dbm: "23±1" });
    expect(errorsOf(inventory)).toMatchObject([{ code: "no-worst-case", column: "sar_power_dbm" }]);
  });
});

describe("frequencies", () => {
  it.each([
    ["896-901 MHz / 935-940 MHz", "896-901 935-940"],
    ["5210MHz, 5290MHz", "5210-5210 5290-5290"],
    ["1850,824", "1850-1850 824-824"],
    ["2412\n5180", "2412-2412 5180-5180"],
    ["902 –\n928", "902-928"],
    ["2400 ~ 2483.5", "2400-2483.5"],
    ["900 MHz to 1.5 GHz", "900-1500"],
    ["0.3 GHz", "300-300"],
    ["125 kHz", "0.125-0.125"],
    ["2,412", "2412-2412"],
    ["2412 (Ch 1)", "2412-2412"],
    ["9.15E+02", "915-915"],
  ])("%j is %s", async (cell, expected) => {
    const [row] = rowsOf(await readCells({ frequency_mhz: cell }));
    expect(row.frequencies.map(({ fromMhz, toMhz }) => `${fromMhz}-${toMhz}`).join(" ")).toBe(expected);
  });
});

describe("1,500 and 1.500", () => {
  it.each([
    ["1,500", "2,5", 1.5],
    ["1,500", "2.5", 1500],
    ["1.500", "2,5", 1500],
    ["1.500", "2.5", 1.5],
    ["1,25E-06", "2", 1.25e-6],
    ["1.234,5", "2", 1234.5],
  ])("%s, above a row with %s, is %s", async (power, gain, powerMw) => {
    const inventory = await readLines(HEADER.replaceAll(",", ";"), `P;A;915;${power};0`, `P;B;915;1;${gain}`);
    expect(rowsOf(inventory)[0]).toMatchObject({ line: 2, powerMw });
  });

  it.each([
    ["1.500", "2", "3"],
    ["1,500", "2.5", "3,5"],
  ])("%s is ambiguous beside %s and %s", async (power, one, other) => {
    const inventory = await readLines(
      HEADER.replaceAll(",", ";"),
      `P;B;915;1;${one}`,
      `P;A;915;${power};0`,
      `P;C;915;1;${other}`,
    );
    expect(errorsOf(inventory)).toMatchObject([{ code: "ambiguous-number", line: 3 }]);
  });

  it("is a decimal where commas separate the cells, and in decibels", async () => {
    expect(rowsOf(await readLines(HEADER, "P,A,915,1.500,0"))).toMatchObject([{ powerMw: 1.5 }]);
    expect(rowsOf(await readLines(HEADER.replaceAll(",", ";"), "P;A;915;1;2,125"))).toMatchObject([
      { gainDbi: 2.125 },
    ]);
  });
});

it("keeps labels as text", async () => {
  const inventory = await readCells({
    antenna_part: "007",
    mode: "1E3",
    rule_part: "15.240",
    fcc_id: "=1+1",
    ic_id: "NA",
  });
  expect(rowsOf(inventory)).toMatchObject([
    { antennaPart: "007", mode: "1E3", rulePart: "15.240", fccId: "=1+1", icId: null },
  ]);
});
