import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parseAnswers } from "../../lib/inventory/answers-file.js";
import { INVENTORY_CAPS } from "../../lib/inventory/caps.js";
import { CAPS } from "../../lib/sheets/caps.js";
import { codesOf, judgeWithLikeliest, read } from "./support.js";

const page = (name: string) => readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), "utf8");
const [ownSheet, ...examples] = [...page("inventories").matchAll(/```csv\n([^`]+)```/g)].map(
  ([, csv]) => csv,
);

it("asks of the first sheet what the page says", async () => {
  const { answers, evaluations } = await judgeWithLikeliest(ownSheet);
  expect(answers).toEqual({
    fill: { gain_dbi: "2" },
    transmitters: { "802.11b": "WLAN", "802.11g": "WLAN", BLE: "Bluetooth" },
  });
  expect(evaluations).toMatchObject([{ verdict: "pass", worstRatio: expect.closeTo(0.0315 + 0.002, 4) }]);
});

it("reads each other example without a problem", async () => {
  expect(examples.length).toBeGreaterThan(4);
  for (const csv of examples) expect(codesOf(await read(csv)), csv).toEqual([]);
});

it("shows an answers file that is sound", () => {
  const [, json] = /```json\n([^`]+)```/.exec(page("answers"))!;
  expect(parseAnswers(Buffer.from(json)).problems).toEqual([]);
});

it.each(Object.entries({ ...CAPS, ...INVENTORY_CAPS }))(
  "states the cap on %s as its message does",
  (_, { most, code, message }) => {
    const stated =
      code === "file-too-large" || message.includes(" MB")
        ? `${most / 2 ** 20} MB`
        : most.toLocaleString("en-US");
    expect(message).toContain(`limit of ${stated}`);
    expect(page("reference/file-sizes")).toMatch(new RegExp(`\\| \`${code}\` +\\| ${stated} +\\|`));
  },
);
