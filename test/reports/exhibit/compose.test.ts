import { describe, expect, test } from "vitest";
import { exhibitNotes } from "../../../lib/filing/exhibit-notes.js";
import { cellsOf, compose, coverOf, HEADER, sectionOf, tablesOf, textOf } from "./composed.js";
import { evaluated } from "./evaluated.js";

describe("the conclusion", () => {
  test.each([
    { verdict: "pass", rows: ["A,2450,100,0,20"], says: "radio complies with the limits of 47 CFR 1.1310" },
    { verdict: "pass", rows: ["A,2450,2,0,0.5"], says: "is exempt from routine RF exposure evaluation" },
    { verdict: "fail", rows: ["A,2450,5026.6,0,20"], says: "ratio is 1.0001, which exceeds the limit" },
    { verdict: "fail", rows: ["A,2450,6000,0,20", "B,2450,100,0,1"], says: "ratio is at least 1.1937" },
    { verdict: "review", rows: ["A,2450,100,0,1"], says: "No conclusion can be drawn" },
    {
      verdict: "review",
      rows: ["A,2450,1,0,20"],
      terms: { asOf: "1990-01-01" },
      says: "No conclusion can be drawn",
    },
    { verdict: "invalid", rows: ["A,2450,lots,0,20"], says: "was not evaluated" },
  ])(
    "of a $verdict says “$says”, and only a pass claims anything",
    async ({ verdict, rows, terms, says }) => {
      const exhibit = await compose([HEADER, ...rows], terms);
      expect(exhibit.verdict).toBe(verdict);
      expect(sectionOf(exhibit, "Conclusion").lead).toContain(says);
      expect(/complies|compliant|is exempt/.test(textOf(exhibit))).toBe(verdict === "pass");
    },
  );

  test("of a failure gives the cures, rounded to the safe side", async () => {
    // 10,000 mW reaches 1 mW/cm² at √(10000 / 4π) = 28.21 cm, and is 2.987 dB too much at 20 cm.
    const conclusion = textOf(sectionOf(await compose([HEADER, "A,2450,10000,0,20"]), "Conclusion"));
    expect(conclusion).toContain("at least 28.3 cm");
    expect(conclusion).toContain("A (line 2) by 2.99 dB.");
    expect(conclusion).not.toContain("power_mw");
  });

  test("never gives a separation below the edition's least", async () => {
    expect(textOf(sectionOf(await compose([HEADER, "A,2450,1,0,50"]), "Conclusion"))).toContain(
      "at least 20 cm",
    );
  });
});

describe("a transmitter's table", () => {
  test("prints every input that its rows need to be recomputed", async () => {
    const exhibit = await compose([
      `${HEADER},tolerance_db,loss_db,duty_percent,chains,correlated,reflection_factor,eirp_mw,erp_mw,field_dbuv_m,evaluated_ratio,evaluated_ref,rules`,
      "A,902-928,12.589,3,25,1.5,0.7,50,2,no,2.56,,,,,,",
      "A,2450,,,25,1.5,,,,,,40,30,95,,,",
      "B,1900,,,1,,,,,,,,,,0.25,SAR-7,fcc",
    ]);
    const [a, b] = tablesOf(exhibit, "Transmitters");
    // 12.589 × 10^(1.5 / 10) × 2 = 35.6 mW; × 10^((3 − 0.7) / 10) × 0.5 = 30.2 mW;
    // × 2.56 / (4π × 25²) = 0.00984; over 902 / 1500.
    expect(cellsOf(a)).toEqual({
      Line: "*2",
      "Frequency (MHz)": ["902-928"],
      "Tune-up power P (dBm)": "15.51",
      "P (mW)": "35.6",
      "Duty D (%)": "50",
      "Gain G (dBi)": "3",
      "Directional gain (dBi)": "3.00",
      "Loss C (dB)": "0.7",
      "EIRP (dBm)": "14.80",
      "EIRP (mW)": "30.2",
      "Density S (mW/cm²)": "0.0098",
      "Limit (mW/cm²)": "0.6013",
      Ratio: "0.0164",
    });
    expect(a.subcaption).toMatch(/R = 25 cm/);
    expect(a.notes).toEqual([
      "* Line 2: P includes a tolerance of 1.5 dB; 2 uncorrelated chains; reflection factor 2.56.",
      "* Line 3: tolerance of 1.5 dB; measured EIRP 16.02 dBm (40.0 mW); measured ERP 14.77 dBm (30.0 mW); 95 dBµV/m at 3 m.",
    ]);
    expect(b.subcaption).toContain("Measured ratio 0.25; report SAR-7");
    expect(tablesOf(exhibit, "by ERP")[1].rows[1].at(-1)).toBe("0.2500");
  });

  test("shows no density where the formula does not hold", async () => {
    const cells = cellsOf(tablesOf(await compose([HEADER, "A,2450,100,0,1"]), "Transmitters")[0]);
    expect(cells).not.toHaveProperty("Ratio");
    expect(Object.keys(cells).join()).not.toContain("Density");
  });

  test.each([
    {
      shows: "a tiny density with its digits",
      row: "A,2450,0.01,0,20",
      cells: ["1.99e-6", "1.0000", "1.99e-6"],
    },
    // 1000 mW at 20 cm is 1.9894 W/m², and RSS-102 allows 10 W/m² above 6 GHz.
    {
      shows: "the regulator's own unit",
      row: "A,7000,1000,0,20",
      ruleSet: "ised",
      cells: ["1.9894", "10.0000", "0.1989"],
    },
  ])("shows $shows", async ({ row, ruleSet, cells }) => {
    const [table] = tablesOf(await compose([HEADER, row], { ruleSet }), "Transmitters");
    expect(table.rows[0].slice(-3)).toEqual(cells);
    expect(table.columns.at(-2)?.unit).toBe(ruleSet ? "W/m²" : "mW/cm²");
  });
});

describe("an exhibit", () => {
  test("of an invalid product has no figures, and leaves its errors to the author's notes", async () => {
    const lines = [HEADER, "A,2450,100,0,20", "B,2450,lots,0,20"];
    const exhibit = await compose(lines);
    expect(exhibit.sections.map(({ title }) => title)).toEqual(["Product", "Rules applied", "Conclusion"]);
    expect(textOf(exhibit)).not.toMatch(/power_mw|lots/);
    const { assessment, evaluation, terms } = await evaluated(lines.join("\n"));
    expect(textOf(exhibitNotes(evaluation, { assessment, terms, details: [] }))).toContain(
      "Error, line 3, power_mw",
    );
  });

  test("discloses a warning with every line that it is about, and without its advice", async () => {
    const exhibit = await compose([HEADER, "A,2450,100,0,1", "A,2450,90,0,1"]);
    const caveats = textOf(sectionOf(exhibit, "caveats"));
    expect(caveats).toMatch(/Line 2: [^".]*portable[^".]*\. [^".]*line 3\."/);
  });

  test("shows a sum that leaves out a row as a floor", async () => {
    const exhibit = await compose([HEADER, "A,2450,1000,0,20", "B,2450,100,0,1"]);
    const [worst] = tablesOf(exhibit, "Simultaneous");
    expect(worst.rows.map((row) => row.at(-1))).toEqual(["0.1989", "Not judged"]);
    const tables = [worst, ...tablesOf(exhibit, "by ERP")];
    expect(tables.map(({ total }) => total?.at(-1))).toEqual(["≥ 0.1989", "≥ 0.1989", "≥ 0.1213"]);
  });

  test("lists the scenarios and names the worst", async () => {
    const exhibit = await compose([
      `${HEADER},scenario`,
      "A,2450,10,0,20,",
      "B,2450,20,0,20,Home",
      "C,2450,30,0,20,Away",
    ]);
    expect(sectionOf(exhibit, "Simultaneous").lead).toContain("The worst, in scenario Away,");
    const [scenarios, , sums] = tablesOf(exhibit, "Simultaneous");
    expect(scenarios.rows).toEqual([
      ["Home", "A, B"],
      ["Away", "A, C"],
    ]);
    // Each 10 mW is 10 / (4π × 20²) = 0.00199 of the limit.
    expect(sums.rows).toContainEqual(["Scenario Home", "2, 3", "0.0020 + 0.0040", "0.0060"]);
    expect(sums.rows).toContainEqual(["Scenario Away", "2, 4", "0.0020 + 0.0060", "0.0080"]);
  });

  test("shows a scenario that nerve stimulation holds as the square of a sum", async () => {
    // 2 A/m and 1 A/m, against 5 A/m.
    const lines = [
      "transmitter,frequency_mhz,user_h_a_m,distance_cm,scenario",
      "A,0.128,2,20,Desk",
      "B,0.128,1,20,Desk",
      "C,0.128,1,20,Car",
    ];
    const sums = tablesOf(await compose(lines, { ruleSet: "eu" }), "Simultaneous").at(-1);
    expect(sums?.rows).toContainEqual(["Scenario Desk", "2, 3", "(0.4000 + 0.2000)²", "0.3600"]);
  });

  test("gives an exempt product's sum for each scenario", async () => {
    // 2 and 4 mW against the 20 mW of EN 62479.
    const lines = [`${HEADER},scenario`, "A,2450,2,0,1,", "B,2450,4,0,1,Home", "C,2450,2,0,1,Away"];
    const sums = tablesOf(await compose(lines, { ruleSet: "eu" }), "Simultaneous").at(-1);
    expect(sums?.rows).toContainEqual(["Scenario Home", "2, 3", "0.1000 + 0.2000", "0.3000"]);
  });

  test("says that a question is open, and leaves the question to the author", async () => {
    const exhibit = await compose([`${HEADER},Booster (dB)`, "A,2450,1,0,20,3"]);
    expect(exhibit.result).toBe(
      "No conclusion can be drawn yet. Questions about the inventory are still open.",
    );
    expect(textOf(exhibit)).not.toContain("Booster");
  });

  test("prints no total of powers that it does not have", async () => {
    const exhibit = await compose([
      `${HEADER},evaluated_ratio,evaluated_ref,rules`,
      "A,2450,100,0,20,,,",
      "B,1900,,,1,0.25,SAR-7,fcc",
    ]);
    expect(tablesOf(exhibit, "by ERP")[0].total).toEqual(["Total", "–", "–", "", "0.2699"]);
  });

  test("of a pass by SAR shows the scaling, and cites the rule for SAR", async () => {
    const exhibit = await compose([
      "transmitter,frequency_mhz,power_dbm,distance_cm,body_part,sar_w_kg,sar_mass_g,sar_power_dbm",
      "LTE,1900,24,1,body,0.8,1,23",
    ]);
    // 0.8 × 10^(1 / 10) = 1.007 W/kg, of 1.6.
    expect(cellsOf(tablesOf(exhibit, "Transmitters")[0])).toMatchObject({
      "Measured SAR (W/kg)": "0.8",
      "Scaled SAR (W/kg)": "1.007",
      Ratio: "0.6295",
    });
    expect(sectionOf(exhibit, "Conclusion").lead).toMatch(/complies with .*2\.1093/);
    expect(textOf(exhibit)).not.toMatch(/1\.1310\(e\)\(1\)|far-field|ERP/);
  });

  test("discloses what a warning found, without its advice", async () => {
    const caveats = textOf(sectionOf(await compose([HEADER, "A,50,10,0,20"]), "caveats"));
    expect(caveats).toContain(
      '"Line 2: 20 cm is inside the near field, which reaches 96 cm at this frequency."',
    );
  });

  test("says on its first page that limits are unconfirmed, and declares no exemption on such figures", async () => {
    const rows = [HEADER, "A,2450,10,0,25"];
    const [canada, us] = [await compose(rows, { ruleSet: "ised" }), await compose(rows)];
    expect([coverOf(canada).Limits, coverOf(us).Limits]).toEqual([
      "Not confirmed against the legal text",
      undefined,
    ]);
    expect(textOf(canada).match(/confirmed/g)).toHaveLength(1);
    expect(textOf(canada)).not.toContain("is exempt");
    expect(textOf(us)).toContain("is exempt");
  });

  test("does not hold a portable product against the paragraph on power density", async () => {
    const { lead } = sectionOf(await compose([HEADER, "A,2450,100,0,1"]), "Conclusion");
    expect(lead).toContain("cleared against the limits of 47 CFR 1.1310 for");
  });

  test("names a band once", async () => {
    const text = textOf(await compose([`${HEADER},mode`, "LTE,699-716,100,0,20,B12"]));
    expect(text).toContain('"LTE B12"');
    expect(text).not.toMatch(/B12, B12|LTE, LTE/);
  });

  test("writes the limits as 47 CFR 1.1310 does", async () => {
    const [, limits] = tablesOf(await compose([HEADER, "A,2450,1,0,20"]), "Rules");
    expect(limits.rows.map(([, limit]) => limit)).toEqual(["100", "180 / f²", "0.2", "f / 1500", "1"]);
  });

  test("shows the working of an exemption that it rests on", async () => {
    // FCC 19-126, Table 1: 22 mW at 450 MHz and 0.5 cm, and 65 mW at 300 MHz and 1 cm.
    const exhibit = await compose([HEADER, "A,450,11,0,0.5", "B,300,13,0,1"]);
    const [{ rows, total }] = tablesOf(exhibit, "Simultaneous");
    expect(Number(total?.at(-1))).toBeCloseTo(0.7, 2);
    expect(rows.map((row) => row.slice(-2).map(Number))).toEqual([
      [expect.closeTo(22, 0), expect.closeTo(0.5, 2)],
      [expect.closeTo(65, 0), expect.closeTo(0.2, 2)],
    ]);
  });

  test.each([
    { ruleSet: "fcc", shows: ["2.04 × f", "3060", "x = −log₁₀(60 / (T·√(f/1000)))"] },
    { ruleSet: "fcc-v06", shows: ["N is 3, or 7.5 for a limb", "Test value 0.626"] },
    { ruleSet: "ised", shows: ['["2450","3","7","16","32","56"'] },
    { ruleSet: "eu", shows: ['["10 to 300,000","20"]'] },
  ])("gives the thresholds of $ruleSet that judged a row", async ({ ruleSet, shows }) => {
    const text = textOf(await compose([HEADER, "A,2450,2,0,0.5"], { ruleSet }));
    for (const part of shows) expect(text).toContain(part);
  });

  test.each([
    {
      ruleSet: "fcc",
      column: "gain_dbi,distance_cm",
      cells: "2450,100,0,20",
      titles: ["Power density limits, general population / uncontrolled exposure"],
    },
    {
      ruleSet: "fcc",
      column: "gain_dbi,exposure",
      cells: "2450,100,0,occupational",
      titles: ["Power density limits, occupational / controlled exposure"],
    },
    {
      ruleSet: "fcc",
      column: "sar_w_kg,distance_cm",
      cells: "2450,100,0.5,0.5",
      titles: ["SAR limits, general population / uncontrolled exposure"],
    },
    {
      ruleSet: "ised",
      column: "user_h_a_m,distance_cm",
      cells: "0.15,,0.5,20",
      titles: [
        "Field limits, general population / uncontrolled exposure",
        "Field limits against nerve stimulation",
      ],
    },
  ])("gives the limits titled $titles, and no others", async ({ ruleSet, column, cells, titles }) => {
    const exhibit = await compose([`transmitter,frequency_mhz,power_mw,${column}`, `A,${cells}`], {
      ruleSet,
    });
    const [, ...limits] = tablesOf(exhibit, "Rules");
    expect(limits.map(({ caption }) => caption)).toEqual(titles);
  });

  test("claims no exemption for a product that meets its conditions and still fails", async () => {
    const exhibit = await compose([HEADER, "A,2450,3000,0,20", "B,2450,3000,0,20"], { asOf: "2005-01-14" });
    expect(exhibit.verdict).toBe("fail");
    expect(textOf(sectionOf(exhibit, "Rules"))).toContain(
      "No exemption or exclusion from routine evaluation is claimed.",
    );
  });
});

test.each([
  ["LTE", "Band 12", "", "LTE Band 12"],
  ["LTE", "B12", "", "LTE B12"],
  ["LTE", "Band 12 anchor", "", "LTE Band 12 anchor"],
  ["Cellular", "LTE-M Band 12", "", "LTE-M Band 12"],
  ["NR", "n41 class 2", "", "n41 class 2"],
  ["GSM", "GSM850", "", "GSM850"],
  ["Wi-Fi", "802.11ax 2.4 GHz", "", "Wi-Fi 802.11ax 2.4 GHz"],
  ["Wi-Fi", "UNII-3", "", "UNII-3"],
  ["LTE", "QPSK", "Band 12", "LTE B12, QPSK"],
  ["LTE", "B12/B4", "707", "LTE B12, B12/B4"],
])("the band of %s in the mode %s is named once", async (transmitter, mode, frequency, named) => {
  const exhibit = await compose([`mode,${HEADER}`, `${mode},${transmitter},${frequency},100,0,20`]);
  expect(cellsOf(tablesOf(exhibit, "Transmitters")[0])["Band and mode"]).toBe(named);
});

test("a product that is in another inventory too says so beside its verdict, in its caveats and where it is signed", async () => {
  const lines = [HEADER, "WiFi,2450,100,0,20"];
  const exhibit = await compose(
    lines,
    {},
    { otherInventories: [{ inventory: "b.csv", transmitters: ["LTE", "NFC"] }] },
  );
  const leavesOut =
    /leaves out .* in b\.csv that have the same product name\. No verdict covers the files together/;
  expect(exhibit.result).toMatch(leavesOut);
  expect(sectionOf(exhibit, "Conclusion").lead).toMatch(leavesOut);
  expect(textOf(sectionOf(exhibit, "caveats"))).toContain(
    "b.csv has a product of the same name, with LTE, NFC.",
  );
  expect(textOf(exhibit)).not.toContain("raised no warning");
  expect(textOf(await compose(lines))).not.toContain("No verdict covers");
});
