import { afterEach, describe, expect, it, vi } from "vitest";
import { assess } from "../../lib/evaluation/assess.js";
import { Catalog } from "../../lib/limits/catalog.js";
import { summaryOf } from "../../lib/pipeline/store/history.js";
import { csv, limitsFile, radio } from "../support/inventories.js";
import { antennas, hosts, inMemory, inventory, modules, UNCLEAR } from "./in-memory.js";
import { inputsOfRun, revisionsOf } from "./kept-runs.js";

const release = vi.hoisted(() => ({ ENGINE: "first", RENDERER: "first", PUBLISHER: "first" }));
vi.mock("../../lib/generated/engine.js", () => release);
afterEach(() => void Object.assign(release, { ENGINE: "first", RENDERER: "first" }));

async function running(files: Record<string, string>) {
  const world = inMemory(files);
  await world.run();
  world.results.takeLog("put");
  const runFilesWritten = () =>
    world.results.takeLog("put").filter((key) => /^(evaluations|combinations|reports)\//.test(key));
  return { ...world, runFilesWritten };
}

/** Two radios of three modes each, so nine combinations. */
const NINE = csv(
  ["A", "B"].flatMap((name) => [0.1, 0.2, 0.3].map((ratio) => radio(name, ratio, { mode: `m${ratio}` }))),
);

describe("a new release", () => {
  it("judges again if the built-in edition beside a user's has changed", async () => {
    const { run } = await running({
      "inventories/a.csv": inventory(0.5),
      "limits/fcc.json": limitsFile(0.9, {
        ruleSet: "fcc",
        edition: "invented",
        effectiveFrom: "2025-01-01",
      }),
    });
    const changed = { ...new Catalog([]).inForce("fcc", "2025-01-01"), citation: "Amended" };
    const beside = vi.spyOn(Catalog.prototype, "builtInBeside").mockReturnValue(changed);
    const { updated } = await run().finally(() => beside.mockRestore());
    expect(updated).toBe(1);
  });

  it("that finds the same lines keeps the run, and stores no second copy", async () => {
    const { run, summary, runFilesWritten } = await running({ "inventories/a.csv": inventory(0.5) });
    const before = summary("a.csv");
    release.ENGINE = "second";
    await run();
    expect(summary("a.csv")).toMatchObject({
      revision: 2,
      engine: "second",
      run: before.run,
      files: before.files,
      moves: [],
    });
    expect([runFilesWritten(), (await run()).updated]).toEqual([[], 0]);
  });

  it("that asks a new question about a part is the cause, unless the part's figures changed too", async () => {
    const { input, run, summary } = await running({
      "parts/m.csv": modules({ M1: 0.6, M2: 0.3 }),
      "inventories/a.csv": hosts({ Gateway: "M1", Sensor: "M2" }),
    });
    // The new column stands for one that the first release passed over.
    const [header, ...rows] = modules({ M1: 0.6, M2: 0.4 }).trim().split("\n");
    input.write("parts/m.csv", [`${header},Booster (dB)`, ...rows.map((row) => `${row},3`)].join("\n"));
    release.ENGINE = "second";
    await run();
    expect(summary("a.csv").changes).toMatchObject([
      { product: "Gateway", to: "review", causes: [{ kind: "engine" }] },
      { product: "Sensor", to: "review", causes: [{ kind: "part", name: "M2" }] },
    ]);
  });

  it("that finds other lines makes a new run", async () => {
    const { results, run, summary } = await running({ "inventories/a.csv": inventory(0.5) });
    const before = summary("a.csv");
    results.write("summaries/a.csv.json", JSON.stringify({ ...before, evaluationsSha256: "of other lines" }));
    release.ENGINE = "second";
    await run();
    expect(summary("a.csv").run).not.toBe(before.run);
    expect(results.keys("evaluations/")).toHaveLength(2);
  });

  it("that renders otherwise writes beside the old report, with no new run", async () => {
    const { results, run, summary, runFilesWritten } = await running({ "inventories/a.csv": inventory(0.5) });
    const before = summary("a.csv");
    results.write(before.files.report, "as an earlier renderer made it");
    release.RENDERER = "second";
    await run();
    const { files } = summary("a.csv");
    expect(files).toEqual({
      ...before.files,
      report: expect.stringMatching(`^reports/a.csv/${before.run}-\\w{8}.html$`),
    });
    expect(runFilesWritten()).toEqual([files.report]);
    expect(results.text(before.files.report)).toBe("as an earlier renderer made it");
    expect(results.text("portfolio/products.csv")).toContain(files.report);
  });
});

it("stores another number of combinations beside the old list, and goes back to that one", async () => {
  const { pipeline, results, run, summary, runFilesWritten } = await running({ "inventories/a.csv": NINE });
  const before = summary("a.csv");
  const listed = () => results.text(summary("a.csv").files.combinations).trim().split("\r\n").slice(1);
  expect(listed()).toHaveLength(9);
  pipeline.keepCombinations = 2;
  await run();
  expect([summary("a.csv").run, listed()]).toEqual([
    before.run,
    [expect.any(String), expect.stringContaining("The list ends here")],
  ]);
  runFilesWritten();
  pipeline.keepCombinations = undefined;
  await run();
  expect([summary("a.csv").files, runFilesWritten()]).toEqual([before.files, []]);
});

describe("answers", () => {
  const ANSWER = JSON.stringify({ columns: { Wattage: "eirp_w" } });

  it.each(["x/a.csv.answers.json", "x/answers.json"])(
    "in %s judge their inventories again, and no other",
    async (name) => {
      const { input, run, summary } = await running({
        "inventories/x/a.csv": UNCLEAR,
        "inventories/x/y/b.csv": UNCLEAR,
      });
      input.write(`inventories/${name}`, ANSWER);
      const { portfolio } = await run();
      expect(portfolio.inventories.map(({ inventory }) => inventory)).toEqual(["x/a.csv", "x/y/b.csv"]);
      expect([summary("x/a.csv"), summary("x/y/b.csv")]).toMatchObject([
        { products: [{ verdict: "pass" }] },
        { revision: 1 },
      ]);
      input.objects.delete(`inventories/${name}`);
      await run();
      expect(summary("x/a.csv").products).not.toMatchObject([{ verdict: "pass" }]);
    },
  );

  it("that are broken reject their inventory, and say which file to mend", async () => {
    const { input, run, summary, alerts } = await running({ "inventories/a.csv": inventory(0.5) });
    input.write("inventories/answers.json", "{");
    await run();
    expect(summary("a.csv")).toMatchObject({ state: "rejected", products: [] });
    expect(alerts[0].message).toMatch(/not JSON.*inventories\/answers.json/);
    input.objects.delete("inventories/answers.json");
    await run();
    expect(summary("a.csv").state).toBe("evaluated");
  });

  it("that the first release took for an inventory are removed from the portfolio", async () => {
    const { input, results, run, summary } = await running({ "inventories/a.pdf": "" });
    results.write(
      "summaries/answers.json.json",
      JSON.stringify({
        ...summary("a.pdf"),
        inventory: "answers.json",
        engine: "of 0.1.0",
        checksum: undefined,
      }),
    );
    input.write("inventories/answers.json", "{}");
    await run();
    expect(summary("answers.json").state).toBe("removed");
  });
});

describe("parts", () => {
  const WORKSPACE = {
    "parts/modules.csv": modules({ M1: 0.6, M2: 0.3 }),
    "inventories/a.csv": hosts({ Gateway: "M1", Sensor: "M2" }),
    "inventories/b.csv": hosts({ Tag: "M2" }),
  };

  it("that change judge again just the inventories that use them, and are named as the cause", async () => {
    const { input, run, summary, alerts } = await running(WORKSPACE);
    input.write("parts/modules.csv", modules({ M2: 0.3, M1: 1.2 }));
    expect((await run()).updated).toBe(1);
    expect(summary("a.csv").changes).toMatchObject([
      { product: "Gateway", to: "fail", causes: [{ kind: "part", name: "M1" }] },
    ]);
    expect(alerts).toMatchObject([{ message: expect.stringContaining("as the part M1 changed (a.csv)") }]);
  });

  it("that leave their table are said to be removed, and not when they return", async () => {
    const { input, run, summary, alerts } = await running(WORKSPACE);
    input.write("parts/modules.csv", modules({ M2: 0.3 }));
    const causes = [{ kind: "part", name: "M1", isRemoved: true }];
    expect((await run()).portfolio.inventories[0].changes).toMatchObject([{ to: "invalid", causes }]);
    expect(alerts).toMatchObject([
      { message: expect.stringContaining("as the part M1 was removed (a.csv)") },
    ]);
    input.write("parts/modules.csv", WORKSPACE["parts/modules.csv"]);
    await run();
    expect(summary("a.csv").changes[0].causes).toEqual([{ kind: "part", name: "M1" }]);
  });

  it("that arrive late mend their inventory unasked", async () => {
    const { input, run, summary } = await running({ "inventories/b.csv": WORKSPACE["inventories/b.csv"] });
    input.write("parts/modules.csv", WORKSPACE["parts/modules.csv"]);
    await run();
    expect(summary("b.csv").changes).toMatchObject([
      { from: "invalid", to: "pass", causes: [{ kind: "part", name: "M2" }] },
    ]);
  });

  it("change nothing when their table is broken, which is told once", async () => {
    const { input, run, alerts } = await running(WORKSPACE);
    input.write("parts/modules.csv", "not a table");
    expect((await run()).updated).toBe(0);
    expect((await run()).portfolio.sharedFiles).toMatchObject([
      { key: "parts/modules.csv", holds: "2 parts", refusedAt: expect.any(String) },
    ]);
    expect(alerts).toMatchObject([{ subject: "RF exposure: 1 table refused" }]);
  });

  it("are found by name in the summary and in the table of rows", async () => {
    const { results, summary } = await running(WORKSPACE);
    expect(summary("b.csv").contents).toMatchObject([
      { product: "Tag", modules: ["M2"], parts: ["module:m2"] },
    ]);
    expect(results.text("portfolio/rows.csv")).toMatch(/^b\.csv,Tag,fcc,pass,.*,M2,/m);
  });
});

it("makes an old run again from what it kept, after its answers, parts and limits have gone", async () => {
  const { pipeline, input, results, run } = await running({
    "limits/acme.json": limitsFile(0.9),
    "parts/antennas.csv": antennas({ A1: 3 }),
    "inventories/a.csv": csv([
      { transmitter: "A", frequency_mhz: 2450, Wattage: 1, antenna_part: "A1", rules: "acme;fcc" },
    ]),
    "inventories/a.csv.answers.json": JSON.stringify({ columns: { Wattage: "power_w" } }),
  });
  for (const key of input.keys().filter((key) => key !== "inventories/a.csv")) input.objects.delete(key);
  await run();

  const old = await summaryOf(results, "a.csv", 1);
  const { input: bytes, terms } = await inputsOfRun(pipeline, old);
  const again = [...(await assess("a.csv", bytes, terms)).judgements({ run: old.run })];
  expect(old.products).toMatchObject([{ verdict: "pass" }, { verdict: "pass" }]);
  expect(again.map(({ evaluation }) => `${JSON.stringify(evaluation)}\n`).join("")).toBe(
    results.text(old.files.evaluations),
  );
});

describe("the causes of a change", () => {
  const two = (p: number, q: number) =>
    csv([radio("A", p, { rules: "acme" }), radio("A", q, { product: "Q", rules: "acme" })]);

  it("are each product's own, when stricter limits and an edit to another product arrive together", async () => {
    const { input, run, summary } = await running({
      "inventories/a.csv": two(0.6, 0.1),
      "limits/acme.json": limitsFile(1),
    });
    input.write("limits/acme.json", limitsFile(0.5));
    input.write("inventories/a.csv", two(0.6, 0.7));
    await run();
    const limits = { kind: "limits", name: "acme.json" };
    expect(summary("a.csv").changes).toMatchObject([
      { product: "P", causes: [limits] },
      { product: "Q", causes: [{ kind: "rows", name: "a.csv" }, limits] },
    ]);
  });

  it("name the limits file that was withdrawn", async () => {
    const stricter = limitsFile(0.5, { ruleSet: "fcc", effectiveFrom: "2025-01-01" });
    const { input, run, summary } = await running({
      "inventories/a.csv": inventory(0.6),
      "limits/strict.json": stricter,
    });
    input.objects.delete("limits/strict.json");
    await run();
    expect(summary("a.csv").changes).toMatchObject([
      { to: "pass", causes: [{ kind: "limits", name: "strict.json" }] },
    ]);
  });

  it("name the setting, and only for a product that leans on it", async () => {
    const rows = (q: number) => csv([radio("A", 0.6), radio("A", q, { product: "Q", distance_cm: 20 })]);
    const { pipeline, input, run, summary } = await running({ "inventories/a.csv": rows(0.5) });
    pipeline.settings = { rules: ["fcc", "eu"], distanceCm: 25 };
    input.write("inventories/a.csv", rows(1.5));
    await run();
    expect(summary("a.csv")).toMatchObject({
      changes: [
        { product: "P", ruleSet: "eu", causes: [{ kind: "settings", name: "rules" }] },
        { product: "Q", ruleSet: "eu" },
        { product: "Q", ruleSet: "fcc", causes: [{ kind: "rows" }] },
      ],
      moves: [{ product: "P", verdict: "pass", causes: [{ kind: "settings", name: "distance" }] }],
    });
  });

  it("name the answers", async () => {
    const answer = (column: string) => JSON.stringify({ columns: { Wattage: column } });
    const { input, run, summary } = await running({
      "inventories/a.csv": UNCLEAR,
      "inventories/a.csv.answers.json": answer("eirp_w"),
    });
    input.write("inventories/a.csv.answers.json", answer("erp_w"));
    await run();
    expect(summary("a.csv").changes).toMatchObject([
      { to: "fail", causes: [{ kind: "answers", name: "a.csv.answers.json" }] },
    ]);
  });

  it("come with a ratio that moves while its verdict stays, which is no change and no alert", async () => {
    const { input, results, run, alerts } = await running({
      "inventories/a.csv": two(0.5, 0.1),
      "limits/acme.json": limitsFile(1),
    });
    input.write("inventories/a.csv", two(0.63, 0.1));
    const { portfolio } = await run();
    const move = {
      product: "P",
      fromRatio: expect.closeTo(0.5),
      toRatio: expect.closeTo(0.63),
      causes: [{ kind: "rows" }],
    };
    expect([portfolio.inventories, alerts]).toMatchObject([
      [{ changes: [], moves: [{ ...move, revision: 2 }] }],
      [],
    ]);
    const history = [];
    for await (const revision of revisionsOf(results, "a.csv")) history.push(revision);
    expect(history).toMatchObject([
      { revision: 2, moves: [move], products: [{ product: "P" }, { product: "Q" }] },
      { revision: 1, changes: [] },
    ]);
  });
});
