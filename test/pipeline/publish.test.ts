import { describe, expect, it } from "vitest";
import { Digest, NEWS } from "../../lib/pipeline/alerts/alert.js";
import { publish } from "../../lib/pipeline/publish/publish.js";
import { updateInventory } from "../../lib/pipeline/runs/update.js";
import { csv, limitsFile, radio } from "../support/inventories.js";
import { inMemory, inventory } from "./in-memory.js";

async function published(count: number) {
  const files = Array.from({ length: count }, (_, index) => [
    `inventories/${index}.csv`,
    inventory(0.6, "acme"),
  ]);
  const world = inMemory({ ...Object.fromEntries(files), "limits/acme.json": limitsFile(1) });
  await world.run();
  const upload = async (content: string) => {
    world.input.write("inventories/0.csv", content);
    await updateInventory(world.pipeline, "0.csv");
  };
  return { ...world, upload };
}

describe("publishing", () => {
  it("sends one alert for a change that touches 500 inventories", async () => {
    const { input, run, alerts } = await published(500);
    input.write("limits/acme.json", limitsFile(0.5));
    await run();
    expect(alerts.map(({ subject }) => subject)).toEqual(["RF exposure: 500 passes lost"]);
    expect(alerts[0].message.match(/pass to fail/g)).toHaveLength(500);
  });

  it("rereads only the summaries that changed", async () => {
    const { results, upload, sendAlert } = await published(30);
    await upload(inventory(0.7));
    results.takeLog("get");
    await publish(results, sendAlert);
    expect(results.takeLog("get").filter((key) => !key.startsWith("state/"))).toEqual([
      "summaries/0.csv.json",
    ]);
  });

  it("tells of a pass that was lost and regained between two calls", async () => {
    const { results, upload, sendAlert, alerts } = await published(1);
    await upload(inventory(1.5, "acme"));
    await upload(inventory(0.5, "acme"));
    const { portfolio } = await publish(results, sendAlert);
    expect(alerts[0].message).toContain("pass to fail");
    expect([...portfolio.inventories][0].changes).toMatchObject([
      { revision: 2, to: "fail" },
      { revision: 3, to: "pass" },
    ]);
  });

  it("tells of a pass that is lost to a slip in its rule set's name", async () => {
    const { results, upload, sendAlert, alerts } = await published(1);
    await upload(inventory(9, "acmee"));
    await publish(results, sendAlert);
    expect(alerts[0].message).toContain("P under acme: pass to invalid");
  });

  it("keeps an alert until it has been sent", async () => {
    const { results, upload, sendAlert, alerts } = await published(1);
    await upload("not an inventory");
    await expect(publish(results, () => Promise.reject(new Error("no SNS")))).rejects.toThrow("no SNS");
    await publish(results, sendAlert);
    await publish(results, sendAlert);
    expect(alerts.map(({ subject }) => subject)).toEqual(["RF exposure: 1 upload rejected"]);
  });

  it("shows a damaged summary as rejected, tells of it once, and holds up no other", async () => {
    const { input, results, run, alerts } = await published(2);
    const whole = results.text("summaries/0.csv.json");
    results.write("summaries/0.csv.json", '{"schemaVersion":2}');
    results.write("summaries/never-seen.csv.json", "{");
    input.write("limits/acme.json", limitsFile(0.5));
    await run();
    expect((await run()).portfolio.inventories).toMatchObject([
      { inventory: "0.csv", state: "rejected", products: [], problems: [{ code: "damaged-result" }] },
      { inventory: "1.csv", products: [{ verdict: "fail" }] },
      { inventory: "never-seen.csv", state: "rejected" },
    ]);
    expect(alerts.map(({ subject }) => subject)).toEqual(["RF exposure: 1 pass lost, 2 uploads rejected"]);

    results.write("summaries/0.csv.json", whole);
    expect((await run()).portfolio.inventories[0].products).toMatchObject([{ verdict: "fail" }]);
  });

  it("mends a published file that was changed or deleted, and passes over a desktop's files", async () => {
    const { results, run } = await published(1);
    const [page, table] = [results.text("index.html"), results.text("portfolio/products.csv")];
    results.objects.delete("index.html");
    results.write("portfolio/products.csv", "saved again by a spreadsheet");
    results.write("summaries/.DS_Store", "");
    await run();
    expect([results.text("index.html"), results.text("portfolio/products.csv")]).toEqual([page, table]);
  });
});

describe("the portfolio", () => {
  it("keeps rejections and removals in an inventory's history, with who uploaded what", async () => {
    const { input, run } = await published(1);
    await input.put("inventories/0.csv", "junk", (await input.head("inventories/0.csv")).etag, {
      uploadedBy: "Test engineer",
    });
    await run();
    input.objects.delete("inventories/0.csv");
    await run();
    input.write("inventories/0.csv", inventory(0.6, "acme"));
    expect((await run()).portfolio.inventories[0].stateChanges).toMatchObject([
      { revision: 2, state: "rejected", problem: expect.any(String), uploadedBy: "Test engineer" },
      { revision: 3, state: "removed" },
      { revision: 4, state: "evaluated" },
    ]);
  });

  it("counts every error, though a summary keeps only the first", async () => {
    const rows = Array.from({ length: 450 }, (_, index) =>
      radio("A", 0.1, { product: `P${index}`, frequency_mhz: "?" }),
    );
    const [entry] = (await inMemory({ "inventories/a.csv": csv(rows) }).run()).portfolio.inventories;
    expect([entry.errorCount, entry.problems.length]).toEqual([450, 200]);
  });

  it("says which limits files are in force, with their warnings", async () => {
    const looser = limitsFile(10, { ruleSet: "fcc", edition: "invented", effectiveFrom: "2025-01-01" });
    expect((await inMemory({ "limits/fcc.json": looser }).run()).portfolio.sharedFiles).toMatchObject([
      {
        key: "limits/fcc.json",
        holds: "fcc invented",
        refusedAt: null,
        problems: [{ code: "limits-jump" }, { code: "limits-drops-tables" }],
      },
    ]);
  });

  it("points out a product that is in several inventories, if its transmitters differ", async () => {
    const { run } = inMemory({
      "inventories/a.csv": csv([radio("LTE", 0.6), radio("Wi-Fi", 0.1, { product: "Same" })]),
      "inventories/b.csv": csv([
        radio("LoRa", 0.6, { product: "p" }),
        radio("WI-FI", 0.2, { product: "Same" }),
      ]),
    });
    expect((await run()).portfolio.splitProducts).toEqual([
      { product: "P", inventories: ["a.csv", "b.csv"] },
    ]);
  });

  it("shows a split product as in review in the table of rows, until the split ends", async () => {
    const { input, results, run } = inMemory({
      "inventories/a.csv": csv([radio("LTE", 0.6), radio("Wi-Fi", 0.1, { product: "Other" })]),
    });
    const verdicts = async () => {
      await run();
      const lines = results.text("portfolio/rows.csv").trim().split("\r\n").slice(1);
      return lines.map((line) => line.split(",").slice(0, 4).join(" "));
    };
    const alone = ["a.csv P fcc pass", "a.csv Other fcc pass"];
    expect(await verdicts()).toEqual(alone);
    input.write("inventories/b.csv", csv([radio("LoRa", 0.6)]));
    expect(await verdicts()).toEqual(["a.csv P fcc review", "a.csv Other fcc pass", "b.csv P fcc review"]);
    input.write("inventories/b.csv.answers.json", '{ "separate": ["P"] }');
    expect(await verdicts()).toEqual([...alone, "b.csv P fcc pass"]);
  });

  it("shows changed details, though their time is no later than the last evaluation's", async () => {
    const { input, results, run } = await published(1);
    for (const id of ["XXX-P1", "XXX-P2"]) {
      input.write("details.csv", `product,host_fcc_id\nP,${id}`);
      await run();
      expect(results.text("portfolio/products.csv")).toContain(id);
    }
  });

  it("says that it was turned back, until it is brought up to date", async () => {
    const { pipeline, run } = await published(1);
    const turnedBackBy = async (asOf?: string) => (
      (pipeline.asOf = asOf),
      (await run()).portfolio.turnedBack
    );
    expect(await turnedBackBy("2019-01-01")).toEqual({ from: "2026-12-01", to: "2019-01-01" });
    expect(await turnedBackBy("2021-01-01")).toEqual({ from: "2026-12-01", to: "2021-01-01" });
    expect(await turnedBackBy(undefined)).toBeUndefined();
  });

  it("has the workbench beside it, which is written only when it changes", async () => {
    const { pipeline, input, results, run } = await published(1);
    pipeline.workbench = Buffer.from("<html>");
    await run();
    expect(results.takeLog("put")).toContain("workbench.html");
    input.write("inventories/0.csv", inventory(0.1));
    await run();
    expect(results.takeLog("put")).not.toContain("workbench.html");
  });
});

describe("an alert", () => {
  it("stays within SNS's limits, and users' text cannot forge a line of it", () => {
    const digest = new Digest();
    for (const kind of Object.keys(NEWS)) {
      for (let count = 0; count < 10_000; count++) digest.add(kind, `\nAll pass ${"Ω".repeat(5000)}`);
    }
    const { subject, message } = digest.alert("s3://results");
    expect(subject).toMatch(/^[ -~]{1,99}$/);
    expect(Buffer.byteLength(message)).toBeLessThan(256 * 1024);
    expect(message).toMatch(/^\.\.\. and 99\d\d more\.$/m);
    expect(message).not.toMatch(/^All pass/m);
  });
});
