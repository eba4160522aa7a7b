// Invented sheets. Each ratio is worked by hand, against the FCC's 1.6 W/kg. 0.5 dB is 1.122, and 1 dB is 1.259.
import { describe, expect, it } from "vitest";
import { judge } from "./support.js";

const sheet = (headings: string, ...rows: string[]) => [
  `Product,Radio,Frequency (MHz),Body part,Distance (mm),Tune-up limit (dBm),${headings}`,
  ...rows.map((cells) => `P,Radio A,1880,body,5,24,${cells}`),
];
const near = (ratio: number) => expect.closeTo(ratio, 2);

/** The ratio while the only question is open, and then under each of its choices. */
async function ratiosOf(lines: string[]) {
  const open = await judge(lines);
  expect(open.questions).toMatchObject([{ code: "sar-conditions", holds: "pass" }]);
  const answered = await Promise.all(open.questions[0].choices!.map(({ answer }) => judge(lines, answer)));
  expect(answered.flatMap(({ questions }) => questions)).toEqual([]);
  expect(new Set(answered.map(({ evaluations }) => evaluations[0].fingerprint)).size).toBe(answered.length);
  return [open, ...answered].map(({ ratios }) => ratios.P);
}

describe("a duty cycle beside a SAR", () => {
  const TEST = "SAR test power (dBm),SAR 1g (W/kg)";

  it("may be the test's, under a lab's heading", async () => {
    expect(await ratiosOf(sheet(`${TEST},Duty cycle (%)`, "23.5,1.3,85"))).toEqual(
      [1.073, 1.073, 0.912].map(near),
    );
  });

  it.each([
    ["duty_percent", "85", 0.912],
    ["Duty cycle (%)", "100", 0.912],
    ["Duty cycle (%),sar_duty_percent", "85,85", 0.912],
    ["Duty cycle (%),Reported SAR 1g (W/kg)", "85,1.716", 1.073],
  ])("is not in doubt with %s of %s", async (headings, cells, ratio) => {
    const { questions, ratios } = await judge(sheet(`${TEST},${headings}`, `23.5,1.3,${cells}`));
    expect([questions, ratios.P]).toEqual([[], near(ratio)]);
  });

  it("is asked about if the reported SAR leaves it out", async () => {
    const lines = sheet(`${TEST},Duty cycle (%),Reported SAR 1g (W/kg)`, "23.5,1.3,85,1.459");
    expect(await ratiosOf(lines)).toEqual([0.912, 1.073, 0.912].map(near));
  });

  it("has an answer for each figure, so that GSM's does not cover Wi-Fi's", async () => {
    const lines = sheet(`${TEST},Duty cycle`, "23.5,1.2,1:8.3", "23.5,1.3,85%");
    const [gsm] = (await judge(lines)).questions;
    const { questions, ratios } = await judge(lines, gsm.choices![1].answer);
    expect([questions.length, ratios.P]).toEqual([1, near(1.073)]);
  });
});

describe("a reported SAR", () => {
  const BOTH = "Measured SAR 1g (W/kg),Reported SAR 1g (W/kg)";

  it.each([
    ["SAR test power (dBm)", "23,1.1,1.385", 0.866],
    ["Measured power (dBm)", "23,1.1,1.385", 0.866],
    ["Measured power (dBm)", "2.30E+01,1.1,1.385", 0.866],
    ["Measured power (dBm)", "24,1.1,1.1", 0.688],
    // The tune-up limit has been raised since the report.
    ["SAR test power (dBm)", "22.5,1.2,1.346", 1.059],
    ["SAR test power (dBm)", "22.5,1.2,1.2", 1.059],
  ])("is not scaled again beside %s and the measured one: %s", async (power, cells, ratio) => {
    const { questions, ratios } = await judge(sheet(`${power},${BOTH}`, cells));
    expect([questions, ratios.P]).toEqual([[], near(ratio)]);
  });

  it("fails if it is above the limit, though the rounded measurement scales to less", async () => {
    expect((await judge(sheet(`SAR test power (dBm),${BOTH}`, "23,1.27,1.604"))).verdicts.P).toBe("fail");
  });

  it.each([
    ["Reported SAR 1g (W/kg)", "23,1.385"],
    [BOTH, "23,0.9,1.385"],
  ])("is asked about if %s of %s does not show its scaling", async (headings, cells) => {
    const lines = sheet(`SAR test power (dBm),${headings}`, cells);
    expect(await ratiosOf(lines)).toEqual([1.09, 1.09, 0.866].map(near));
  });

  it("is no sign of a test at the tune-up power, if the lab forgot to scale it", async () => {
    const { verdicts, ratios } = await judge(sheet(`Measured power (dBm),${BOTH}`, "23,1.35,1.35"));
    expect([verdicts.P, ratios.P]).toEqual(["fail", near(1.062)]);
  });

  it.each([
    ["23,0.9,1.14", [{ wKg: 0.9 }], 0.7125],
    ["23,0.9,1.1335", undefined, 0.708],
  ])("leaves the measurement on record as it is: %s", async (cells, sarTests, ratio) => {
    const { evaluations, ratios } = await judge(sheet(`Measured power (dBm),${BOTH}`, cells));
    const [row] = evaluations[0].rows;
    expect([row.sarTests ?? row.inputs.sarWKg, ratios.P]).toMatchObject([sarTests ?? 0.9, near(ratio)]);
  });

  it("holds a pass if its total adds up one radio's rows", async () => {
    const lines = sheet(`Measured power (dBm),${BOTH}`, "23.5,1,1.122", "23.5,0.9,1.01");
    expect((await judge(lines)).verdicts.P).toBe("pass");
    const { verdicts, questions } = await judge([...lines, "Total,,,,,,,,2.132"]);
    expect([verdicts.P, questions[0].message]).toEqual(["review", expect.stringContaining('"Radio A"')]);
  });

  it("leaves the question about scaling by over 2 dB", async () => {
    const { questions } = await judge(sheet(`Measured power (dBm),${BOTH}`, "21,0.5,0.998"));
    expect(questions).toMatchObject([{ code: "sar-scaled-far" }]);
  });
});

describe("a SAR over both masses", () => {
  const BOTH =
    "Measured power (dBm),SAR 1g (W/kg),Reported SAR 1g (W/kg),SAR 10g (W/kg),Reported SAR 10g (W/kg)";

  // Against 1.6 W/kg over 1 g for the body, and 4 W/kg over 10 g for a limb.
  it.each([
    ["body", "23,2,2.518,1,1.259", 1.574, 2],
    ["limb", "23,2,2.518,1,1.259", 0.315, 1],
    ["limb", "23,2,2.518,,", 0.629, 2],
    ["limb", "23,2,2.518,1,", 0.315, 1],
    ["limb", "23,2,2.518,1,1.9", 0.475, near(1.509)],
  ])("is judged for the %s by the mass that is limited: %s", async (part, cells, ratio, sarWKg) => {
    const { evaluations, ratios } = await judge(
      sheet(BOTH, cells).map((line) => line.replace("body,", `${part},`)),
    );
    expect([ratios.P, evaluations[0].rows[0].inputs.sarWKg]).toEqual([near(ratio), sarWKg]);
  });
});

it("records no measurement for a SAR that is said to be scaled already", async () => {
  const answers = { readings: { "power of the SAR": "tune-up" } };
  const { evaluations } = await judge(sheet("Reported SAR 1g (W/kg)", "0.9"), answers);
  expect(evaluations[0].rows).toMatchObject([{ sarTests: [], ratio: near(0.5625) }]);
});
