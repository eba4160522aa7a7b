// Invented products, each of a kind that was once judged or described wrongly. Their figures were worked out
// independently of the engine.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { evaluate } from "../../lib/index.js";
import { statementsOf } from "../../lib/reports/manual/statement.js";
import { describeOwnLimits } from "../../lib/reports/wording/index.js";
import { compose, sectionOf, textOf } from "../reports/exhibit/composed.js";
import { evaluated } from "../reports/exhibit/evaluated.js";
import { confirmed, judge, TODAY } from "./judge.js";

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");

async function judged(name: string, ruleSet: string, options = {}) {
  const { evaluations } = await evaluate(`${name}.csv`, fixture(`${name}.csv`), {
    rules: [ruleSet],
    asOf: TODAY,
    ...options,
  });
  const evaluation = evaluations.find((each) => each.ruleSet === ruleSet);
  return {
    ...evaluation,
    said: evaluation.problems.map(({ code, message }) => `${code}: ${message}`).join("\n"),
  };
}

it.each([
  ["market-dropped", "ised", /measured-elsewhere/],
  ["band-dropped", "ised", /measured-elsewhere: .*n260/],
  ["radio-missing-from-a-sum", "fcc", /missing-body-part: .*WLAN.*\nmissing-body-part: .*RFID/],
  ["loop-in-its-near-field", "fcc", /near-field: .*have the field measured/],
  ["field-at-the-head", "eu", /SAR is needed/],
  ["limb-at-60-ghz", "eu", /too strong to be exempt/],
  ["sar-scaled-far", "fcc", /sar-scaled-far: .*8\.00 dB/],
  ["eu-sar-at-25-mm", "eu", /sar-separation/],
  ["nfc-on-the-wrist", "fcc", /however weak it is.*\n.*passes under fcc-v06/],
])("%s is review under %s, confirmed or not", async (name, ruleSet, words) => {
  for (const limits of [[], [confirmed(ruleSet)]]) {
    const evaluation = await judged(name, ruleSet, { limits });
    expect(evaluation).toMatchObject({ verdict: "review", said: expect.stringMatching(words) });
  }
});

it("sums all body parts at 20 cm", async () => {
  expect(await judged("body-parts-at-20cm", "fcc")).toMatchObject({
    verdict: "fail",
    worstRatio: expect.closeTo(1.19, 2),
  });
});

it("passes the wrist's NFC under the rule set that its review names", async () => {
  expect((await judged("nfc-on-the-wrist", "fcc-v06")).verdict).toBe("pass");
});

it("estimates the SAR of an exempt radio beside a measured one, once that is confirmed", async () => {
  expect((await judged("exempt-radio-beside-sar", "ised")).said).toContain("unconfirmed figures of ised");
  const evaluation = await judged("exempt-radio-beside-sar", "ised", { limits: [confirmed("ised")] });
  expect(evaluation).toMatchObject({ verdict: "pass", exemption: { ratio: expect.closeTo(0.84, 2) } });
  expect(describeOwnLimits(evaluation)).toBe(
    `These are the built-in limits, confirmed by Test signer on ${TODAY}.`,
  );
});

it("does not call a product exempt if one of its radios was measured", async () => {
  const conclusion = textOf(sectionOf(await compose([fixture("sar-called-exempt.csv")]), "Conclusion"));
  expect(conclusion).toMatch(/Scan complies with.*RFID complies by measured SAR.*BLE is exempt under/);
  expect(conclusion).not.toContain("Scan is exempt");
});

it("keeps the declared distance and the cable loss in the manual", async () => {
  const { judgement, terms } = await evaluated(fixture("manual-drops-cable-loss.csv"));
  const text = textOf(statementsOf(judgement, terms));
  expect(text).toMatch(/at least 30 cm.*9 dBi with at least 4.5 dB of cable loss/);
  expect(text).not.toContain("20 cm");
});

describe("an edition that was confirmed with release 0.3.0", () => {
  const options = { rules: ["eu"], limits: [fixture("eu-confirmed-in-0.3.0.json")] };
  // f/40 is 25 W/m² at 1,000 MHz, and f/41.9 is 23.87. At 20 cm those are 12,566 and 11,997 mW.
  const worker = (eirp_mw: number) => ({
    transmitter: "A",
    frequency_mhz: 1000,
    eirp_mw,
    exposure: "occupational",
  });

  it.each(["field-at-the-head", "limb-at-60-ghz", "eu-sar-at-25-mm"])("does not pass %s", async (name) => {
    expect((await judged(name, "eu", options)).verdict).toBe("review");
  });

  it("gives the passes that the corrected edition gives too, and asks about the others", async () => {
    expect((await judge([worker(11_990)], options)).verdict).toBe("pass");
    const { verdict, codes } = await judge([worker(12_010)], options);
    expect([verdict, codes]).toEqual(["review", expect.arrayContaining(["looser-limits"])]);
  });
});
