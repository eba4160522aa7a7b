// fixtures/format-1 was written by the first release, less its pages and Parquet. Never regenerate it.
import { describe, expect, it } from "vitest";
import { evaluationSchema } from "../../lib/evaluation/record.js";
import { parseEdition } from "../../lib/limits/parse.js";
import { summarySchema } from "../../lib/pipeline/summary.js";
import { readFiles } from "../support/folders.js";
import { inMemory } from "./in-memory.js";

const stored = readFiles("test/pipeline/fixtures/format-1/out");
const textsBelow = (prefix: RegExp) =>
  Object.entries(stored).flatMap(([key, text]) => (prefix.test(key) ? text : []));

function restored() {
  const world = inMemory(readFiles("test/pipeline/fixtures/format-1/in"));
  for (const [key, text] of Object.entries(stored)) world.results.write(key, text);
  return world;
}

describe("results stored in format 1", () => {
  it("open whole", () => {
    const summaries = textsBelow(/^(summaries|refused|history)\//).map((text) => JSON.parse(text));
    const evaluations = textsBelow(/^evaluations\//).flatMap((text) =>
      text
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
    );
    expect([summaries.length, evaluations.length]).toEqual([10, 6]);
    expect(summaries.map((summary) => summarySchema.parse(summary))).toMatchObject(summaries);
    expect(evaluations.map((evaluation) => evaluationSchema.parse(evaluation))).toMatchObject(evaluations);
    expect(textsBelow(/^editions\//).map((text) => parseEdition(Buffer.from(text)).problems)).toEqual([
      [],
      [],
      [],
    ]);
  });

  it("are carried on from: history, the last good limits and past changes all stay", async () => {
    const { results, run } = restored();
    const { portfolio } = await run();
    for (const key of Object.keys(stored).filter((key) =>
      /^(history|evaluations|combinations|editions)\//.test(key),
    )) {
      expect(results.text(key)).toBe(stored[key]);
    }
    expect(portfolio.refusedLimits).toMatchObject([{ file: "acme.json" }]);
    expect(portfolio.inventories).toMatchObject([
      { inventory: "a.json/b.csv", state: "rejected" },
      {
        inventory: "hub.csv",
        revision: 3,
        products: [
          { ruleSet: "acme", verdict: "fail" },
          { ruleSet: "fcc", verdict: "pass" },
        ],
        changes: [{ revision: 2, from: "pass", to: "fail", cause: "limits" }],
      },
      { inventory: "rejected.csv", state: "rejected" },
      { inventory: "removed.csv", state: "removed", revision: 2 },
    ]);
  });
});
