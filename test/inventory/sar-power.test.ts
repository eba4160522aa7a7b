// Invented sheets. 1.3 W/kg is 0.8125 of the FCC's 1.6 W/kg. Scaled up by 1.5 dB, it is 1.148.
import { expect, it } from "vitest";
import { judge } from "./support.js";

const sheet = (headings: string, ...rows: string[]) => [
  `Product,Radio,Frequency (MHz),Body part,Distance (mm),SAR 1g (W/kg),${headings}`,
  ...rows.map((cells) => `P,LTE,1880,body,5,1.3,${cells}`),
];
const BOTH = "Measured power (dBm),Tune-up limit (dBm)";

async function underEachPower(lines: string[]) {
  const { choices } = (await judge(lines)).questions.find(({ code }) => code === "sar-conditions")!;
  return Promise.all(choices!.map(({ answer }) => judge(lines, answer)));
}

it.each([
  ["Power (dBm),Tolerance (dB)", "22.5,1.5", [1.148, 0.8125]],
  ["Power (dBm)", "22.5±1.5", [1.148, 0.8125]],
  ["Power (dBm)", "22.5 -2/+1.5 dB", [1.148, 0.8125]],
  ["Power (dBm)", "24", [0.8125, 0.8125]],
  [BOTH, "22.5,24", [1.148, 0.8125, 0.8125]],
  ["Max power (dBm),Measured power (dBm)", "24,22.5", [1.148, 0.8125, 0.8125]],
  ["Measured power (dBm),Tune-up tolerance (dBm)", "22.5,23±1", [1.148, 1.023, 0.8125]],
  ["Measured total power (dBm),Tune-up limit (dBm),Chains", "25.51,24,2", [1.148, 0.8125, 0.8125]],
  ["Chain 0 power (dBm),Chain 1 power (dBm),Tune-up limit (dBm)", "22.5,22.5,24", [1.148, 0.8125, 0.8125]],
])("scales a SAR beside %s of %s from each power that is offered", async (headings, cells, ratios) => {
  expect((await underEachPower(sheet(headings, cells))).map((result) => result.ratios.P)).toEqual(ratios);
});

it("gives each reading a fingerprint of its own", async () => {
  const results = await underEachPower(sheet(`${BOTH},Target power (dBm)`, "23.5,24,23"));
  expect(new Set(results.map(({ evaluations }) => evaluations[0].fingerprint)).size).toBe(4);
});

it("asks again if an answer did not say which of two powers it meant", async () => {
  const { questions } = await judge(sheet(BOTH, "23.9,24"), { readings: { "power of the SAR": "nominal" } });
  expect(questions).toMatchObject([{ code: "sar-conditions", holds: "pass" }]);
});
