// fixtures/format-1 was written by the first release, and format-2 by the one that added parts, answers and waivers.
// format-3 was written by 0.3.0, and has sign-offs too. format-4, by 0.4.0, has placed antennas and a pattern.
// tables-0.3.0.json is the state/tables.json that 0.3.0 wrote for a module with an open question.
// All lack their pages and Parquet. Never regenerate them.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { assess } from "../../lib/evaluation/assess.js";
import { evaluationSchema } from "../../lib/evaluation/record.js";
import { parseEdition } from "../../lib/limits/parse.js";
import { evaluationsOf, summaryOf } from "../../lib/pipeline/store/history.js";
import { publish } from "../../lib/pipeline/publish/publish.js";
import { readSummary } from "../../lib/pipeline/store/slot.js";
import { summarySchema } from "../../lib/pipeline/store/summary.js";
import { mpe } from "../cli/mpe.js";
import { readFiles, temporaryFolder } from "../support/folders.js";
import { productRows } from "../support/product-rows.js";
import { limitsFile } from "../support/inventories.js";
import { inMemory, inventory } from "./in-memory.js";
import { inputsOfRun } from "./kept-runs.js";

const stored = readFiles("test/pipeline/fixtures/format-1/out");
const textsBelow = (prefix: RegExp) =>
  Object.entries(stored).flatMap(([key, text]) => (prefix.test(key) ? text : []));

function restored() {
  const world = inMemory(readFiles("test/pipeline/fixtures/format-1/in"));
  for (const [key, text] of Object.entries(stored)) world.results.write(key, text);
  return world;
}

/** Opens each summary and evaluation as the pipeline does. Each must have today's shape, and all that it had. */
async function expectWhole(files: Record<string, string>) {
  const { results } = inMemory({});
  for (const [key, text] of Object.entries(files)) results.write(key, text);
  const renamed = (text: string) =>
    JSON.parse(text.replaceAll('"harmless"', '"plain"'), (name, value) =>
      name === "cause" || (name === "cures" && typeof value[0] !== "string") ? undefined : value,
    );
  const counts = { summaries: 0, evaluations: 0 };
  for (const key of Object.keys(files).filter((each) => /^(summaries|refused|history)\//.test(each))) {
    const { value: summary } = await readSummary(results, key);
    const { dependencies = [], ...rest } = renamed(files[key]);
    expect(summarySchema.parse(summary)).toEqual(summary);
    expect(summary).toMatchObject({ ...rest, dependencies: expect.arrayContaining(dependencies) });
    counts.summaries++;
    if (!key.startsWith("history/") || summary.files === null) continue;
    const evaluations = [...(await evaluationsOf(results, summary))];
    expect(evaluations.map((each) => evaluationSchema.parse(each))).toEqual(evaluations);
    expect(evaluations).toMatchObject(files[summary.files.evaluations].trim().split("\n").map(renamed));
    counts.evaluations += evaluations.length;
  }
  return counts;
}

describe("results stored in format 1", () => {
  it("open whole", async () => {
    expect(await expectWhole(stored)).toEqual({ summaries: 10, evaluations: 6 });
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
    expect(portfolio.sharedFiles).toMatchObject([{ key: "limits/acme.json", refusedAt: expect.any(String) }]);
    expect(portfolio.inventories).toMatchObject([
      { inventory: "a.json/b.csv", state: "rejected" },
      {
        inventory: "hub.csv",
        revision: 3,
        products: [
          { ruleSet: "acme", verdict: "fail" },
          { ruleSet: "fcc", verdict: "pass" },
        ],
        changes: [{ revision: 2, from: "pass", to: "fail", causes: [{ kind: "limits" }] }],
      },
      { inventory: "rejected.csv", state: "rejected" },
      { inventory: "removed.csv", state: "removed", revision: 2 },
    ]);
  });
});

it("results of the first release are brought up to date with no alert, and no change of verdict", async () => {
  const { input, run, summary, alerts } = restored();
  const { inventory, source } = JSON.parse(textsBelow(/^refused\//)[0]);
  input.write(`inventories/${inventory}`, input.text(`inventories/${inventory}`), source.etag); // as it was in its folder
  await run();
  expect([summary("hub.csv"), alerts]).toMatchObject([{ revision: 3, changes: [], moves: [] }, []]);
  expect((await run()).updated).toBe(0);
});

it("the first release's results lose no fail with their limits' state", async () => {
  const { results, run } = restored();
  results.objects.delete("state/limits.json");
  await expect(run()).rejects.toThrow("whether that file held acme");
  expect(JSON.parse(results.text("summaries/hub.csv.json")).products[0]).toMatchObject({
    ruleSet: "acme",
    verdict: "fail",
  });
});

describe("results stored with parts, answers and waivers", () => {
  const files = readFiles("test/pipeline/fixtures/format-2/out");
  function opened() {
    const world = inMemory(readFiles("test/pipeline/fixtures/format-2/in"));
    for (const [key, text] of Object.entries(files)) world.results.write(key, text);
    return world;
  }

  it("open whole, and publish as they did with no alert", async () => {
    const { pipeline, results, sendAlert, alerts } = opened();
    expect(await expectWhole(files)).toMatchObject({ summaries: 5 });
    await publish(results, sendAlert, pipeline);
    expect(alerts).toEqual([]);
    for (const key of results.keys("portfolio/")) {
      const lines = results.text(key).replaceAll("parts/modules.csv is refused.", "").split("\r\n");
      // Columns have been added at the end, the refused table is named under `problem`, and `cause` is gone.
      const earlier = key.endsWith("changes.csv")
        ? files[key].replace(/,(cause|inventory),/g, ",")
        : files[key];
      expect(earlier.split("\r\n").filter((line, place) => !lines[place].startsWith(line))).toEqual([]);
    }
  });

  it("are carried on from, with the last good parts of a table that is broken", async () => {
    const { run, alerts } = opened();
    expect([(await run()).portfolio.inventories, alerts]).toMatchObject([
      [
        {
          products: [{ verdict: "fail", waiver: { approvedBy: "Test signer" } }, { verdict: "pass" }],
          changes: [{ product: "Gateway", causes: [{ kind: "part", name: "M1" }] }],
          moves: [{ product: "Sensor" }],
          upcoming: [{ product: "Sensor", to: "fail" }],
        },
        { inventory: "tag.csv", products: [{ verdict: "pass" }] },
      ],
      [],
    ]);
  });

  it.each(["hosts.csv", "tag.csv"])("give the first run of %s again", async (name) => {
    const { pipeline, results } = opened();
    const summary = await summaryOf(results, name, 1);
    const { input, terms } = await inputsOfRun(pipeline, summary);
    expect(
      [...(await assess(name, input, terms)).judgements()].map(({ evaluation }) => evaluation),
    ).toMatchObject(
      summary.products.map(({ verdict, worstRatio }) => ({
        verdict,
        worstRatio: expect.closeTo(worstRatio, 9),
      })),
    );
  });
});

it("results of 0.3.0 keep their history, sign-offs, waivers and last good parts, with no alert", async () => {
  const root = temporaryFolder();
  cpSync("test/pipeline/fixtures/format-3", root, { recursive: true });
  const before = readFiles(join(root, "out"));
  expect(await expectWhole(before)).toMatchObject({ summaries: 5 });
  const { status, stderr } = await mpe(root, "run --in in --out out");
  expect([status, stderr.trim().split("\n")]).toEqual([
    0,
    [expect.stringMatching(/^error: parts.modules.csv/)],
  ]);

  const after = readFiles(join(root, "out"));
  const kept = Object.keys(before).filter((key) => !/^(summaries\/|portfolio\/|state\/\w+\.)/.test(key));
  expect(kept.filter((key) => after[key] !== before[key])).toEqual([]);
  expect(await productRows(readFileSync(join(root, "out/portfolio/products.csv"), "utf8"))).toMatchObject([
    { product: "Gateway", verdict: "fail", signOff: "changed since signing", waiver: "waived" },
    { product: "Sensor", verdict: "pass", signOff: "signed", problem: "parts/modules.csv is refused." },
    { product: "Tag", verdict: "pass", signOff: "unsigned", problem: "" },
  ]);
  expect(after["portfolio/changes.csv"]).toMatch(/Gateway,acme,pass,fail,.*part: M1/);
});

it("gives a stored floor no deciding ratio, and a stored outcome no standing with its grant", async () => {
  const key = "summaries/tag.csv.json";
  const summary = JSON.parse(readFileSync(`test/pipeline/fixtures/format-3/out/${key}`, "utf8"));
  const [calculated] = summary.products;
  summary.products.push({
    ...calculated,
    product: "Band",
    basis: "exemption",
    worstRatio: 0,
    unjudgedRows: 1,
  });
  const { results } = inMemory({});
  results.write(key, JSON.stringify(summary));
  const { products } = await summaryOf(results, "tag.csv");
  expect(products.map(({ decidingRatio, outsideGrant }) => [decidingRatio, outsideGrant])).toEqual([
    [calculated.worstRatio, undefined],
    [undefined, undefined],
  ]);
});

it("gives today's names to a ledger's `harmless` and a question's `verdict`", async () => {
  const key = "summaries/tag.csv.json";
  const summary = JSON.parse(readFileSync(`test/pipeline/fixtures/format-3/out/${key}`, "utf8"));
  const place = { sheet: null, line: 1 };
  summary.reading.ledger = {
    entries: [{ ...place, what: "text", index: 0, text: "Rev 2", fate: "harmless", note: "" }],
    unlisted: 0,
  };
  summary.problems = [
    { ...place, severity: "warning", code: "x", column: null, message: "", holds: "verdict" },
  ];
  const { results } = inMemory({});
  results.write(key, JSON.stringify(summary));
  expect(await summaryOf(results, "tag.csv")).toMatchObject({
    reading: { ledger: { entries: [{ fate: "plain" }] } },
    problems: [{ holds: "pass" }],
  });
});

it("keeps the open question of a part that 0.3.0 accepted, while its table is refused", async () => {
  const { run, results } = inMemory({
    "inventories/p.csv": "module,distance_cm\nM1,20",
    "parts/modules.csv": "module,mode,power_dbm\nM1,B12,lots",
  });
  results.write("state/tables.json", readFileSync("test/pipeline/fixtures/tables-0.3.0.json", "utf8"));
  await run();
  const [{ verdict, problems }] = await evaluationsOf(results, await summaryOf(results, "p.csv"));
  expect(verdict).toBe("review");
  expect(problems).toContainEqual(
    expect.objectContaining({ message: expect.stringContaining('"10" may raise exposure') }),
  );
});

it("judges nothing under a stored edition that is not understood", async () => {
  const { run, results } = inMemory({
    "inventories/a.csv": inventory(0.6, "acme;fcc"),
    "limits/acme.json": limitsFile(1),
  });
  await run();
  const register = results.json("state/limits.json");
  register.files[0].edition.unit = "an unknown unit";
  results.write("state/limits.json", JSON.stringify(register));
  await expect(run()).rejects.toThrow("state/limits.json is damaged, or was written by a later release");
});

it("results of 0.4.0 keep their placed figures, their sign-off and their last good pattern", async () => {
  const root = temporaryFolder();
  cpSync("test/pipeline/fixtures/format-4", root, { recursive: true });
  expect(await expectWhole(readFiles(join(root, "out")))).toMatchObject({ evaluations: 2 });
  const { stderr } = await mpe(root, "run --in in --out out");
  expect(stderr).toMatch(/^error: patterns.invented-sector-65.msi/);
  expect(await productRows(readFileSync(join(root, "out/portfolio/products.csv"), "utf8"))).toMatchObject([
    { ruleSet: "eu", verdict: "pass", signOff: "unsigned" },
    { ruleSet: "fcc", verdict: "pass", signOff: "signed" },
  ]);
  const { stdout } = await mpe(root, "verify out/signoffs --json");
  expect(JSON.parse(stdout).result).toBe("same");
});
