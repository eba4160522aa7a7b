import { describe, expect, it } from "vitest";
import { updateInventory } from "../../lib/pipeline/runs/update.js";
import { limitsFile } from "../support/inventories.js";
import { inMemory, inventory } from "./in-memory.js";

const STRICTER = limitsFile(0.5, { ruleSet: "fcc", edition: "invented", effectiveFrom: "2025-01-01" });

async function failingByALimitsFile() {
  const world = inMemory({
    "inventories/a.csv": inventory(0.6),
    "inventories/a.csv.answers.json": "{}",
    "limits/fcc.json": STRICTER,
  });
  await world.run();
  expect(world.summary("a.csv").products).toMatchObject([{ verdict: "fail" }]);
  return world;
}

describe.each([
  ["deleted", (results, key) => results.objects.delete(key)],
  ["empty", (results, key) => results.write(key, "")],
])("a result file that is %s", (_, spoil) => {
  it("is made again, with no new revision", async () => {
    const keys = (await failingByALimitsFile()).results
      .keys()
      .filter((key) => !/^(summaries\/|state\/\w+\.json)/.test(key));
    expect(keys.length).toBeGreaterThan(12);
    for (const key of keys) {
      const { results, run, summary } = await failingByALimitsFile();
      const { bytes } = results.objects.get(key);
      spoil(results, key);
      await run();
      expect([key, results.objects.get(key)?.bytes.equals(bytes), summary("a.csv").revision]).toEqual([
        key,
        true,
        1,
      ]);
    }
  });

  it("is carried on from the history if it is a summary", async () => {
    const { results, run, summary, alerts } = await failingByALimitsFile();
    spoil(results, "summaries/a.csv.json");
    await run();
    expect([summary("a.csv"), alerts]).toMatchObject([
      { revision: 2, changes: [], products: [{ verdict: "fail" }] },
      [],
    ]);
  });

  it("turns no fail into a pass if it is the limits' state, even while the limits file is broken", async () => {
    const { input, results, run, summary } = await failingByALimitsFile();
    input.write("limits/fcc.json", "{");
    await run();
    for (const key of results.keys("state/")) spoil(results, key);
    await expect(run()).rejects.toThrow("whether that file held fcc invented");
    input.write("limits/fcc.json", STRICTER);
    await run();
    expect(summary("a.csv")).toMatchObject({ revision: 1, products: [{ verdict: "fail" }] });
  });
});

it("judges nothing by the built-in limits between the loss of the limits' state and the next sweep", async () => {
  const { pipeline, input, results, run, summary } = await failingByALimitsFile();
  results.objects.delete("state/limits.json");
  await expect(updateInventory(pipeline, "a.csv")).rejects.toThrow("Start a sweep");
  input.objects.delete("limits/fcc.json");
  await run();
  expect(summary("a.csv").products).toMatchObject([{ verdict: "pass" }]);
});

describe("with the limits' state lost and a limits file broken", () => {
  const AHEAD = limitsFile(0.5, { ruleSet: "fcc", edition: "invented", effectiveFrom: "2099-01-01" });

  it.each([
    ["the summaries are lost too", STRICTER, ["state/", "summaries/"], "fail"],
    ["the copy of its edition is lost too", STRICTER, ["state/", "editions/"], "fail"],
    ["its edition is not yet in force", AHEAD, ["state/limits.json"], "pass"],
  ])("nothing is judged until it is fixed, if %s", async (_, limits, lost, verdict) => {
    const { input, results, run, summary } = inMemory({
      "inventories/a.csv": inventory(0.6),
      "limits/fcc.json": limits,
    });
    await run();
    input.write("limits/fcc.json", "{");
    for (const key of lost.flatMap((prefix) => results.keys(prefix))) results.objects.delete(key);
    await expect(run()).rejects.toThrow(
      /whether that file held (fcc invented|editions\/\w+\.json). Fix .* show no verdicts/,
    );
    expect(results.text("portfolio/products.csv")).not.toContain("pass");

    input.write("limits/fcc.json", limits);
    await run();
    expect(summary("a.csv").products).toMatchObject([{ verdict }]);
    expect(results.text("portfolio/products.csv")).toContain(verdict);
  });
});

it("tells of a refusal although the count of notices told is from a state that was lost", async () => {
  const { input, results, run, alerts, clock } = await failingByALimitsFile();
  input.write("limits/one.json", "{");
  await run();
  results.objects.delete("state/limits.json");
  input.objects.delete("limits/one.json");
  input.write("limits/two.json", "{");
  clock.time = "2026-12-02T12:00:00.000Z";
  await run();
  expect(alerts.at(-1).message).toContain("two.json");
});

it("tells of a failure in an inventory whose summary and history were both deleted", async () => {
  const { input, results, run, alerts, clock } = await failingByALimitsFile();
  for (const key of [...results.keys("summaries/"), ...results.keys("history/")]) results.objects.delete(key);
  input.write("inventories/a.csv", inventory(3));
  clock.time = "2026-12-02T12:00:00.000Z";
  await run();
  expect(alerts).toMatchObject([{ subject: "RF exposure: 1 new failure" }]);
});

it("makes the portfolio again from the history if what publish kept of it is damaged", async () => {
  const { input, results, run, alerts } = await failingByALimitsFile();
  input.write("inventories/a.csv", inventory(0.4));
  const { portfolio } = await run();
  results.write("state/portfolio.packed", results.text("state/portfolio.packed").replace(/.{9}\n$/, "\n"));
  expect([(await run()).portfolio, alerts]).toEqual([portfolio, []]);
});
