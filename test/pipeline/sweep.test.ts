import { describe, expect, it, vi } from "vitest";
import { acceptShared } from "../../lib/pipeline/shared/accept.js";
import { sweep } from "../../lib/pipeline/runs/sweep.js";
import { summaryOutcome, sendUpload } from "../../lib/pipeline/inputs/uploads.js";
import { limitsFile } from "../support/inventories.js";
import { inMemory, inventory } from "./in-memory.js";

const refusedIn = ({ sharedFiles }) => sharedFiles.filter(({ refusedAt }) => refusedAt !== null);

/** One inventory under a user's rule set, at 0.6 of its limit, and one under the FCC's. */
async function running(more: Record<string, string> = {}) {
  const world = inMemory({
    "inventories/a.csv": inventory(0.6, "acme"),
    "inventories/other.csv": inventory(0.6),
    "limits/acme.json": limitsFile(1),
    ...more,
  });
  await world.run();
  world.results.takeLog("put");
  world.input.takeLog("get");
  return { ...world, verdict: () => world.summary("a.csv").products[0].verdict };
}

describe("a change of limits", () => {
  it("re-evaluates only the inventories that use the rule set, and says who now fails", async () => {
    const { input, run, summary, alerts } = await running();
    input.write("limits/acme-2.json", limitsFile(0.5, { edition: "2", effectiveFrom: "2026-01-01" }));
    await run();
    expect(summary("a.csv").changes).toMatchObject([
      { from: "pass", to: "fail", toRatio: expect.closeTo(1.2), causes: [{ kind: "limits" }] },
    ]);
    expect(summary("other.csv").revision).toBe(1);
    expect(alerts).toEqual([
      {
        subject: "RF exposure: 1 pass lost",
        message: expect.stringContaining(
          "- P under acme: pass to fail, ratio 0.6000 to 1.2000, as the limits (acme-2.json) changed (a.csv)",
        ),
      },
    ]);
  });

  it("takes effect on its day with nobody acting", async () => {
    const { clock, run, verdict } = await running({
      "limits/next.json": limitsFile(0.5, { effectiveFrom: "2027-01-01" }),
    });
    const verdictAt = async (time: string) => ((clock.time = time), await run(), verdict());
    expect([
      await verdictAt("2026-12-31T23:59:59.000Z"),
      await verdictAt("2027-01-01T00:00:00.000Z"),
    ]).toEqual(["pass", "fail"]);
  });

  it("is nothing when the file is broken, even over a good one, and is told once", async () => {
    const { input, run, summary, alerts } = await running();
    input.write("limits/acme.json", limitsFile(-1));
    await run();
    input.write("limits/unrelated.json", limitsFile(1, { ruleSet: "unrelated" }));
    const { portfolio } = await run();
    expect(summary("a.csv").revision).toBe(1);
    expect(refusedIn(portfolio)).toMatchObject([
      { key: "limits/acme.json", problems: [{ column: "general[0].coefficient" }] },
    ]);
    expect(alerts.map(({ subject }) => subject)).toEqual(["RF exposure: 1 limits file refused"]);
  });

  it("withdraws the edition of a deleted file, with an alert", async () => {
    const { input, run, verdict, alerts } = await running();
    input.objects.delete("limits/acme.json");
    await run();
    expect([verdict(), alerts[0].subject]).toEqual([
      "invalid",
      "RF exposure: 1 pass lost, 1 edition withdrawn",
    ]);
  });

  it("withdraws nothing when a file is renamed or laid out anew", async () => {
    const { input, run, summary, alerts } = await running();
    input.objects.delete("limits/acme.json");
    input.write("limits/renamed.json", JSON.stringify(JSON.parse(limitsFile(1)), null, 4));
    await run();
    expect([summary("a.csv").revision, alerts]).toEqual([1, []]);
  });

  it("refuses a second claim to a rule set and date until the first is gone", async () => {
    const { input, run, verdict } = await running();
    input.write("limits/a-rival.json", limitsFile(0.5));
    expect(refusedIn((await run()).portfolio)).toMatchObject([
      { key: "limits/a-rival.json", problems: [{ code: "limits-duplicate" }] },
    ]);
    expect(verdict()).toBe("pass");
    input.objects.delete("limits/acme.json");
    expect([refusedIn((await run()).portfolio), verdict()]).toEqual([[], "fail"]);
  });

  it("counts when its file vanishes while it is being read, and comes back the same", async () => {
    const { input, run, verdict } = await running();
    input.write("limits/acme.json", limitsFile(0.5));
    vi.spyOn(input, "get").mockResolvedValueOnce(null);
    await run();
    expect(verdict()).toBe("fail");
  });

  it("does not take a backup copy for a limits file", async () => {
    const { run } = await running({ "limits/old.json.bak": limitsFile(9, { effectiveFrom: "2025-01-01" }) });
    expect(refusedIn((await run()).portfolio)).toMatchObject([{ problems: [{ code: "limits-not-read" }] }]);
  });

  it.each([
    ["a stricter edition", limitsFile(0.5)],
    ["an edition that no longer counts", limitsFile(1, { effectiveFrom: "2030-01-01" })],
  ])("is awaited by an uploader, who must not be shown the pass from before %s", async (_, limits) => {
    const { pipeline, input, results, run } = await running();
    const receipt = await sendUpload(input, "inventories/a.csv", Buffer.from(inventory(0.6, "acme")));
    input.write("limits/acme.json", limits);
    await acceptShared(pipeline);
    expect(await summaryOutcome(results, receipt, "2026-12-01")).toBeNull();
    await run();
    expect(await summaryOutcome(results, receipt, "2026-12-01")).toMatchObject({ revision: 2 });
  });
});

describe("a sweep", () => {
  it("writes nothing and downloads no inventory when nothing has changed, even a day later", async () => {
    const { input, results, run, clock } = await running({
      "inventories/bad.pdf": "",
      "limits/bad.json": "{",
    });
    clock.time = "2026-12-02T12:00:00.000Z";
    await run();
    expect([results.takeLog("put"), input.takeLog("get")]).toEqual([[], []]);
  });

  it("judges again under new settings", async () => {
    const { pipeline, run, summary } = await running();
    pipeline.settings.distanceCm = 10;
    await run();
    expect(summary("other.csv")).toMatchObject({ revision: 2, settings: { distanceCm: 10 } });
  });

  it("queues the inventory whose report is lost, and no other", async () => {
    const { pipeline, results } = await running();
    results.objects.delete(results.keys("reports/a.csv/")[0]);
    const enqueue = vi.fn();
    await sweep(pipeline, { enqueue, shouldHandOn: () => false });
    expect(enqueue.mock.calls).toEqual([[["a.csv"]]]);
  });

  it("misses nothing when it hands on its place after every batch", async () => {
    const names = (stem: string) => Array.from({ length: 60 }, (_, index) => `${stem}${index}.csv`);
    const { pipeline, input, run } = inMemory(
      Object.fromEntries(names("gone").map((name) => [`inventories/${name}`, ""])),
    );
    await run();
    input.objects.clear();
    for (const name of names("new")) input.write(`inventories/${name}`, "");

    const queued: string[] = [];
    const options = { enqueue: async (due: string[]) => void queued.push(...due), shouldHandOn: () => true };
    let [legs, startAfter] = [0, undefined];
    do {
      startAfter = (await sweep(pipeline, { ...options, startAfter })).resumeAfter;
      legs++;
    } while (startAfter !== null);
    expect(queued.sort()).toEqual([...names("gone"), ...names("new")].sort());
    expect(legs).toBeGreaterThan(4);
  });
});
