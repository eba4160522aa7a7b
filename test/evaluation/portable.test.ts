// Invented devices. Expected figures are worked by hand from the limits quoted beside them.
import { describe, expect, it } from "vitest";
import { evaluationSchema } from "../../lib/evaluation/record.js";
import {
  checkOf,
  describeComparison,
  describeGrounds,
  describeRuleValue,
} from "../../lib/reports/wording/index.js";
import { radio } from "../support/inventories.js";
import { confirmed, judge, judgeAll, near, type Cells } from "./judge.js";

const sar = (transmitter: string, wKg: number, more: Cells = {}) => ({
  product: "P",
  transmitter,
  frequency_mhz: 1900,
  power_dbm: 23,
  body_part: "body",
  distance_cm: 0.5,
  sar_w_kg: wKg,
  sar_mass_g: 1,
  sar_power_dbm: 23,
  ...more,
});
const field = (transmitter: string, mhz: number, hAM: number, more: Cells = {}) => ({
  product: "P",
  transmitter,
  frequency_mhz: mhz,
  distance_cm: 20,
  user_h_a_m: hAM,
  ...more,
});
const worn = (transmitter: string, mw: number, more: Cells = {}) => ({
  product: "P",
  transmitter,
  frequency_mhz: 2450,
  power_mw: mw,
  gain_dbi: 0,
  distance_cm: 0.5,
  ...more,
});
const blamed = ({ problems }) => problems.filter(({ code }) => code === "portable").map(({ line }) => line);

describe("a measured SAR", () => {
  // 47 CFR 1.1310: 1.6 W/kg over 1 g, 4 over 10 g for a limb, 8 for workers. The EU: 2 over 10 g.
  it.each([
    ["is held against the body's limit", {}, "fcc", 0.5],
    ["rises with the tolerance", { tolerance_db: 10 * Math.log10(1.5) }, "fcc", 0.75],
    ["is never scaled down", { power_dbm: 20, duty_percent: 50 }, "fcc", 0.5],
    ["rises to the row's duty", { sar_duty_percent: 25, duty_percent: 40 }, "fcc", 0.8],
    ["has a limb's limit", { body_part: "limb", sar_mass_g: 10 }, "fcc", 0.2],
    ["has the workers' limit", { exposure: "occupational" }, "fcc", 0.1],
    ["over 1 g serves a 10 g limit", {}, "eu", 0.4],
  ])("%s", async (_, cells, ruleSet, ratio) => {
    const evaluation = await judge([sar("A", 0.8, cells)], { rules: [ruleSet] });
    expect(evaluation).toMatchObject({ verdict: "pass", basis: "mpe", worstRatio: near(ratio) });
    expect(evaluation.codes.includes("sar-mass")).toBe(ruleSet === "eu");
    expect(evaluation).toMatchObject(evaluationSchema.parse(evaluation));
  });

  it.each([
    ["over 10 g, for a 1 g limit", { sar_mass_g: 10 }],
    ["above 6 GHz", { frequency_mhz: 6500 }],
  ])("settles nothing %s", async (_, cells) => {
    const { verdict, codes } = await judge([sar("A", 0.1, cells)]);
    expect([verdict, codes]).toEqual(["review", expect.arrayContaining(["portable", "measurement-unused"])]);
  });

  it.each([
    [1.5, "pass"],
    [1.7, "review"],
  ])(
    "of %d W/kg over 10 g leaves an exempt row at %s, as the 1 g figure is no lower",
    async (wKg, verdict) => {
      const weak = { sar_mass_g: 10, gain_dbi: 0, power_dbm: -3, sar_power_dbm: -3 };
      expect(await judge([sar("A", wKg, weak)])).toMatchObject({ verdict });
    },
  );

  it.each([
    [1.5, "pass"],
    [3, "review"],
  ])("of %d W/kg over 10 g leaves a row with a low measured ratio at %s", async (wKg, verdict) => {
    const measured = { sar_mass_g: 10, evaluated_ratio: 0.3, evaluated_ref: "Report 1", rules: "fcc" };
    const evaluation = await judge([sar("A", wKg, measured)]);
    expect(evaluation.verdict).toBe(verdict);
    expect(evaluation.codes.includes("measurement-unused")).toBe(verdict === "review");
  });

  it("adds to density ratios, in a sum for each body part", async () => {
    const evaluation = await judge([
      sar("A", 0.8, { body_part: "head" }),
      sar("A", 0.4),
      sar("B", 0.96),
      radio("C", 0.1),
    ]);
    expect(evaluation).toMatchObject({
      verdict: "review",
      worst: { bodyPart: "body", lines: [3, 4, 5] },
      sums: [
        { by: "body-part", name: "body", ratio: near(0.95) },
        { by: "body-part", name: "head", ratio: near(0.6) },
      ],
      codes: ["missing-body-part"],
    });
    const check = checkOf(evaluation, evaluation.rows[0])!;
    expect(check).toMatchObject({
      name: "SAR over 1 g, head and body",
      citation: "47 CFR 1.1310 and 2.1093",
    });
    expect(check.mark).not.toBe("unconfirmed");
    expect(describeComparison(check)).toBe("0.800 W/kg against 1.600 W/kg");
    expect([describeRuleValue(evaluation.rows[0]), evaluation.rows[0].stimulationRatio]).toEqual([
      null,
      undefined,
    ]);
  });

  it("fails in a sum, which a lab's analysis may clear", async () => {
    expect(await judge([sar("A", 1), sar("B", 1)])).toMatchObject({ verdict: "fail", codes: ["sar-sum"] });
  });

  it("is not hidden by a lower measured ratio on its row", async () => {
    expect((await judge([sar("A", 3.2, { evaluated_ratio: 0.1, rules: "fcc" })])).worstRatio).toEqual(
      near(2),
    );
  });
});

describe("a measured field", () => {
  it("gives the square of the larger share, with tolerance and duty", async () => {
    // 47 CFR 1.1310: 824/f V/m and 2.19/f A/m.
    const cells = { user_e_v_m: 0.8 * (824 / 13.56), duty_percent: 25, tolerance_db: 10 * Math.log10(2) };
    const evaluation = await judge([field("NFC", 13.56, 0.5 * (2.19 / 13.56), cells)]);
    expect(evaluation).toMatchObject({ verdict: "pass", worstRatio: near(0.64 * 0.25 * 2) });
    expect(checkOf(evaluation, evaluation.rows[0])).toMatchObject({
      unit: "V/m",
      threshold: near(824 / 13.56),
    });
  });

  it("fails on the sum for stimulation, which no duty lowers", async () => {
    // 5 A/m for both sums in the EU at 130 kHz: 0.36 × 10% twice for heating, and 0.6 twice for stimulation.
    const coils = ["A", "B"].map((name) => field(name, 0.13, 3, { duty_percent: 10 }));
    expect(await judge(coils, { rules: ["eu"] })).toMatchObject({
      verdict: "fail",
      worstRatio: near(1.44),
      worst: { isStimulation: true },
      combinations: { failingMin: "1" },
      rows: [
        { ratio: near(0.036), stimulationRatio: near(0.6), headroomDb: near(20 * Math.log10(0.4 / 0.6)) },
        {},
      ],
    });
  });

  it.each([
    ["eu", 0.05, "pass"],
    ["eu", 0.08, "review"],
    ["fcc", 0.05, "review"],
    ["ised", 0.05, "review"],
  ])("near the body, under %s, at %d A/m gives %s", async (ruleSet, hAM, verdict) => {
    const evaluation = await judge([field("NFC", 13.56, hAM, { distance_cm: 1 })], { rules: [ruleSet] });
    expect(evaluation.verdict).toBe(verdict);
    expect(JSON.stringify(evaluation.problems)).not.toContain("GHz typed");
  });
});

describe("an unconfirmed figure", () => {
  it.each([
    ["Canada's table", "ised", worn("BLE", 2), "exemption"],
    ["the FCC's factor for a limb", "fcc", worn("BLE", 5, { body_part: "limb" }), "exemption"],
    ["the UK's SAR limit", "uk", sar("A", 0.8, { sar_mass_g: 10 }), "mpe"],
  ])("gives review, and a pass once it is confirmed: %s", async (_, ruleSet, row, basis) => {
    const before = await judge([row], { rules: [ruleSet] });
    expect(before).toMatchObject({ verdict: "review", basis: null });
    expect(before.exemption?.exempt && basis === "exemption").toBeFalsy();
    expect(before.problems[0].message).toContain(`Compare the unconfirmed figures of ${ruleSet} with`);
    const after = await judge([row], { rules: [ruleSet], limits: [confirmed(ruleSet)] });
    expect(after).toMatchObject({
      verdict: "pass",
      basis,
      ownLimits: undefined,
      confirmed: { by: "Test signer" },
    });
  });

  it("is not needed where a stricter, confirmed one gives the pass", async () => {
    const evaluation = await judge([worn("BLE", 2, { body_part: "limb" })]);
    expect(evaluation.verdict).toBe("pass");
    // Pth at 2,450 MHz and 5 mm, without the factor of 2.5.
    expect(checkOf(evaluation, evaluation.rows[0]).threshold).toBeCloseTo(2.74, 2);
  });
});

describe("a review", () => {
  it("blames the strong radio, and not the tag beside it", async () => {
    expect(blamed(await judge([worn("Tag", 0.4), worn("LTE", 200)]))).toEqual([3]);
  });

  it("blames the largest where only the sum is too high", async () => {
    const evaluation = await judge([worn("A", 1.2), worn("B", 2)]);
    expect(blamed(evaluation)).toEqual([3]);
    expect(evaluation.problems[0].message).toContain("Alone it would be exempt");
  });

  it("asks a weak tag for its conducted power before any SAR", async () => {
    const tag = { product: "P", transmitter: "Tag", frequency_mhz: 2450, eirp_mw: 0.4, distance_cm: 0.5 };
    expect((await judge([tag])).problems[0].message).toContain("It may be exempt: enter its conducted power");
    expect((await judge([{ ...tag, power_mw: 0.4, gain_dbi: 0 }])).verdict).toBe("pass");
  });
});

describe("an exempt product", () => {
  it("gives low power as its grounds where its exemption ratio is above 1", async () => {
    const evaluation = await judge([worn("Tag", 0.9, { gain_dbi: 9 })]);
    expect(evaluation.exemption.ratio).toBeGreaterThan(1);
    expect(describeGrounds(evaluation)).toBe(
      "Exempt under 47 CFR 1.1307(b)(3)(i)(A): conducted power is 0.900 mW, and must not exceed 1 mW.",
    );
  });

  it("has a sum of exemption ratios for each body part", async () => {
    // The EU's 20 mW.
    const rows = [worn("A", 4, { body_part: "head" }), worn("A", 8, { body_part: "body" }), worn("B", 2)];
    expect((await judge(rows, { rules: ["eu"] })).exemption.sums).toMatchObject([
      { name: "body", ratio: near(0.5) },
      { name: "head", ratio: near(0.3) },
    ]);
  });

  it("shows the filed test value of KDB 447498 D01 v06 both ways, and needs no gain", async () => {
    const row = {
      product: "P",
      transmitter: "WLAN",
      frequency_mhz: 2412,
      power_dbm: 9,
      gain_dbi: "",
      distance_cm: 0.5,
    };
    const evaluation = await judge([row], { rules: ["fcc-v06"] });
    expect(evaluation.verdict).toBe("pass");
    expect(describeRuleValue(evaluation.rows[0])).toContain(
      "2.467, or 2.5 as the rule rounds it, against 3.0",
    );
  });

  it.each([
    [1, "pass"],
    [1.1, "review"],
  ])("may have %d mW in an implant: %s", async (mw, verdict) => {
    expect((await judge([worn("A", mw, { body_part: "implant", frequency_mhz: 403 })])).verdict).toBe(
      verdict,
    );
  });
});

it("asks for a gain only where a check needs it", async () => {
  const verdicts = async (row: Cells) =>
    (await judgeAll([{ ...row, gain_dbi: "" }])).map(({ verdict }) => verdict);
  expect(await verdicts(worn("A", 100, { distance_cm: 20 }))).toEqual(["invalid"]);
  expect(await verdicts(worn("A", 2))).toEqual(["invalid"]);
  expect(await verdicts(worn("A", 0.5))).toEqual(["pass"]);
  expect(await verdicts(worn("A", 100))).toEqual(["review"]);
});

describe("by doing only what the messages say", () => {
  /** Plays an engineer with a lab: it takes the first step that each message names, for the lines that it names. */
  async function follow(rows: Cells[]) {
    const limits: string[] = [];
    for (let round = 0; round < 5; round++) {
      const evaluations = await judgeAll(rows, { rules: ["fcc", "ised", "eu"], limits });
      const open = evaluations.filter(({ verdict }) => verdict !== "pass");
      if (open.length === 0) return evaluations.map(({ ruleSet }) => ruleSet);
      for (const { line, message } of open.flatMap(({ problems }) => problems)) {
        const ruleSet = /Compare the unconfirmed figures of (\S+)/.exec(message)?.[1];
        const [step] = /enter its conducted power|SAR is needed|have the field measured/.exec(message) ?? [];
        const row = rows[line - 2];
        if (ruleSet) limits.push(confirmed(ruleSet));
        else if (step === "enter its conducted power") Object.assign(row, { power_dbm: 10, gain_dbi: -30 });
        else if (step === "have the field measured") row.user_h_a_m = 0.01;
        else if (step)
          Object.assign(row, { sar_w_kg: 0.05, sar_mass_g: 1, sar_power_dbm: row.power_dbm ?? 10 });
      }
    }
    return "stuck";
  }
  const bluetooth = { product: "P", transmitter: "BT", mode: "BLE", frequency_mhz: "", gain_dbi: -2 };

  it.each([
    ["a wristband", [{ ...bluetooth, power_dbm: 6, body_part: "limb", distance_cm: 0 }]],
    [
      "a handheld with SAR and NFC",
      [
        sar("LTE", 0.8),
        { ...bluetooth, power_dbm: 4, distance_cm: 0.5 },
        { product: "P", transmitter: "NFC", frequency_mhz: 13.56, field_dbuv_m: 60, distance_cm: 0.5 },
      ],
    ],
  ])("%s passes in the US, Canada and the EU", async (_, rows) => {
    expect(await follow(rows)).toEqual(["eu", "fcc", "ised"]);
  });
});

describe("what a SAR leaves open", () => {
  const radio = { product: "P", transmitter: "A", frequency_mhz: 2450, body_part: "body", distance_cm: 0.5 };
  const measured = { ...radio, power_dbm: 20, sar_w_kg: 1.5, sar_mass_g: 1, sar_power_dbm: 20 };
  const messages = ({ problems }) => problems.map(({ message }) => message).join(" ");

  it("asks whether a test power above one chain's is that of all", async () => {
    // Two chains of 20 + 1 dBm are 24.01 dBm, which is 1.262 times 23 dBm: 1.893 W/kg, against 1.6.
    const mimo = { ...measured, chains: 2, tolerance_db: 1, sar_power_dbm: 23 };
    expect(await judge([mimo])).toMatchObject({ verdict: "review", codes: ["sar-conditions"] });
    const answers = JSON.stringify({ readings: { "chains of the SAR's power": "total" } });
    expect((await judge([mimo], { answers })).worstRatio).toBeCloseTo(1.893 / 1.6, 3);
    expect((await judge([{ ...mimo, sar_w_kg: 1 }])).verdict).toBe("review");
    expect((await judge([{ ...mimo, sar_power_dbm: 21 }])).codes).toEqual([]);
  });

  it.each([
    ["eu", 6.78, true],
    ["ised", 6.78, true],
    ["eu", 13.56, false],
    ["fcc", 6.78, false],
  ])("holds a pass if %s limits stimulation too at %d MHz", async (ruleSet, frequency_mhz, isLimited) => {
    const { verdict, codes } = await judge([{ ...measured, frequency_mhz }], { rules: [ruleSet] });
    expect([verdict, codes.includes("stimulation-unchecked")]).toEqual([
      isLimited ? "review" : "pass",
      isLimited,
    ]);
  });

  it("does not let a SAR clear a field above the limit for stimulation", async () => {
    // The EU's is 5 A/m, up to 10 MHz.
    const charger = { ...measured, frequency_mhz: 6.78, user_h_a_m: 5.1 };
    const held = await judge([charger], { rules: ["eu"] });
    expect([held.verdict, messages(held)]).toEqual(["review", expect.stringContaining("evaluated_ratio")]);
    const within = [{ ...charger, user_h_a_m: 4.9 }];
    const { problems } = await judge(within, { rules: ["eu"] });
    expect(problems[0].code).toBe("stimulation-unchecked");
    expect((await judge(within, { rules: ["eu"], answers: problems[0].choices[0].answer })).verdict).toBe(
      "pass",
    );
    const assessed = { ...charger, evaluated_ratio: 0.5, evaluated_ref: "R1", rules: "eu" };
    expect((await judge([assessed], { rules: ["eu"] })).verdict).toBe("pass");
  });

  it("asks for the conducted power with the SAR of a row that has none", async () => {
    const nfc = { ...radio, frequency_mhz: 13.56, user_h_a_m: 0.03 };
    expect(messages(await judge([nfc]))).toContain("sar_power_dbm, beside the radio's conducted power");
  });

  it("tells an implant of the 1 mW test", async () => {
    const implant = { ...radio, frequency_mhz: 403, body_part: "implant", gain_dbi: -20 };
    expect(messages(await judge([{ ...implant, power_mw: 1.5 }]))).toContain("is under 1 mW, SAR is needed");
    expect((await judge([{ ...implant, power_mw: 0.99 }])).verdict).toBe("pass");
  });
});
