import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { NEWS } from "../../lib/pipeline/alerts/alert.js";
import { publish } from "../../lib/pipeline/publish/publish.js";
import { updateInventory } from "../../lib/pipeline/runs/update.js";
import { sign } from "../filing/signing.js";
import { csv, limitsFile, radio } from "../support/inventories.js";
import { inMemory, inventory } from "./in-memory.js";

async function running(files: Record<string, string>) {
  const world = inMemory(files);
  await world.run();
  /** Makes these changes, runs on that day, and gives the alerts. Null deletes a file. */
  const alertsAfter = async (changes: Record<string, string | null>, day?: string) => {
    for (const [key, text] of Object.entries(changes)) {
      if (text === null) world.input.objects.delete(key);
      else world.input.write(key, text);
    }
    if (day) world.clock.time = `${day}T00:05:00.000Z`;
    await world.run();
    return world.alerts.splice(0).map(({ subject, message }) => `${subject}\n${message}`);
  };
  return { ...world, alertsAfter };
}

const saying = (...texts: string[]) => [
  expect.toSatisfy((alert: string) => texts.every((text) => alert.includes(text))),
];

describe("a new failure is announced", () => {
  it.each([
    ["after a review", { "inventories/a.csv": inventory(1.5) }, "P under fcc: review to fail"],
    [
      "in a new inventory",
      { "inventories/b.csv": inventory(1.5) },
      "P under fcc: new, and fails, ratio 1.5000 (b.csv)",
    ],
    [
      "for a new product",
      { "inventories/a.csv": csv([radio("A", 0.5, { distance_cm: 1 }), radio("A", 2, { product: "Q" })]) },
      "Q under fcc: new, and fails",
    ],
  ])("%s, once", async (_, changes, line) => {
    const { alertsAfter } = await running({
      "inventories/a.csv": csv([radio("A", 0.5, { distance_cm: 1 })]),
    });
    expect(await alertsAfter(changes)).toEqual(saying("1 new failure", line));
    expect(await alertsAfter({})).toEqual([]);
  });

  it("before anything is rendered, and not again when rendering is tried again", async () => {
    const { pipeline, input, results, sendAlert, alerts } = await running({
      "inventories/a.csv": inventory(0.5),
    });
    input.write("inventories/a.csv", inventory(1.5));
    await updateInventory(pipeline, "a.csv");
    const put = results.put.bind(results);
    results.put = (key, ...rest) =>
      key === "state/publish.json" ? put(key, ...rest) : Promise.reject(new Error("no memory"));
    await expect(publish(results, sendAlert)).rejects.toThrow("no memory");
    expect(alerts).toHaveLength(1);
    results.put = put;
    await publish(results, sendAlert);
    expect([alerts.length, results.text("portfolio/products.csv")]).toEqual([
      1,
      expect.stringContaining(",fail,"),
    ]);
  });
});

describe("an edition that is not yet in force", () => {
  const NEXT = limitsFile(0.5, { edition: "2", effectiveFrom: "2027-06-01" });
  const WORKSPACE = {
    "inventories/a.csv": inventory(0.6, "acme"),
    "inventories/other.csv": inventory(0.6),
    "limits/acme.json": limitsFile(1),
  };

  it("is in the summary with its cure, and leaves the verdict and the run alone", async () => {
    const { results, summary, alertsAfter } = await running(WORKSPACE);
    const before = summary("a.csv");
    await alertsAfter({ "limits/next.json": NEXT });
    expect(summary("a.csv")).toMatchObject({
      run: before.run,
      files: { ...before.files, report: expect.not.stringContaining(before.files!.report) },
      products: before.products,
      changes: [],
    });
    // 20 cm × √1.2 = 21.91 cm
    expect(summary("a.csv").upcoming).toMatchObject([
      { product: "P", ruleSet: "acme", edition: "2", effectiveFrom: "2027-06-01", from: "pass", to: "fail" },
    ]);
    expect(summary("a.csv").upcoming[0]).toMatchObject({
      fromRatio: expect.closeTo(0.6),
      toRatio: expect.closeTo(1.2),
      separationCm: 22,
    });
    expect([summary("other.csv").revision, results.keys("evaluations/").length]).toEqual([1, 2]);
  });

  it("is told when first known, 30 days before, and on its day", async () => {
    const { summary, alertsAfter } = await running(WORKSPACE);
    expect(await alertsAfter({ "limits/next.json": NEXT })).toEqual(
      saying("1 change ahead", "2027-06-01", "at least 22 cm"),
    );
    expect(await alertsAfter({ "inventories/a.csv": inventory(0.61, "acme") }, "2027-05-01")).toEqual([]);
    expect(await alertsAfter({}, "2027-05-02")).toEqual(saying("1 change ahead", "in 30 days"));
    expect(await alertsAfter({}, "2027-05-31")).toEqual([]);
    expect(await alertsAfter({}, "2027-06-01")).toEqual(saying("1 pass lost", "next.json"));
    expect(summary("a.csv").upcoming).toEqual([]);
  });

  it("is held against the one before it, and good news is no alert", async () => {
    const { summary, alertsAfter } = await running({ ...WORKSPACE, "limits/next.json": NEXT });
    await alertsAfter({});
    const later = {
      "limits/3.json": limitsFile(0.4, { edition: "3", effectiveFrom: "2028-01-01" }),
      "limits/4.json": limitsFile(1, { edition: "4", effectiveFrom: "2029-01-01" }),
    };
    expect(await alertsAfter(later)).toEqual([]);
    expect(summary("a.csv").upcoming).toMatchObject([
      { edition: "2" },
      { edition: "4", from: "fail", to: "pass" },
    ]);
  });
});

describe("a waiver", () => {
  const WAIVERS =
    "product,rules,reason,approved_by,expires,up_to_ratio\nP,fcc,New antenna ordered,Test signer,2027-01-31,1.5\n";

  async function waived() {
    const world = await running({ "inventories/a.csv": inventory(0.5), "waivers.csv": WAIVERS });
    expect(await world.alertsAfter({ "inventories/a.csv": inventory(1.2) })).toEqual([]);
    const isShown = () =>
      /,fail,.*,waived,Test signer,2027-01-31,/.test(world.results.text("portfolio/products.csv"));
    expect(isShown()).toBe(true);
    return { ...world, isShown };
  }

  it("holds through its day, and then ends with nobody acting", async () => {
    const { summary, alertsAfter, isShown } = await waived();
    expect([await alertsAfter({}, "2027-01-31"), isShown()]).toEqual([[], true]);
    expect([await alertsAfter({}, "2027-02-01"), isShown()]).toEqual([
      saying("1 waiver lapsed", "ended on 2027-01-31"),
      false,
    ]);
    expect([await alertsAfter({}, "2027-02-02"), summary("a.csv").revision]).toEqual([[], 2]);
  });

  it.each([
    ["the ratio passes it", { "inventories/a.csv": inventory(1.6) }, "only covers a ratio up to 1.5"],
    ["it is deleted", { "waivers.csv": null }, "was withdrawn"],
  ])("ends when %s", async (_, changes, why) => {
    const { alertsAfter, isShown } = await waived();
    expect([await alertsAfter(changes), isShown()]).toEqual([saying("1 waiver lapsed", why), false]);
  });

  it("ends while its file is broken", async () => {
    const { alertsAfter, isShown } = await waived();
    expect([await alertsAfter({ "waivers.csv": WAIVERS.replace("1.5", "lots") }), isShown()]).toEqual([
      saying("1 waiver lapsed, 1 table refused"),
      false,
    ]);
  });

  it("hides no failure that outgrew it between two publishings", async () => {
    const { pipeline, input, alertsAfter } = await running({
      "inventories/a.csv": inventory(0.5),
      "waivers.csv": WAIVERS,
    });
    input.write("inventories/a.csv", inventory(1.2));
    await updateInventory(pipeline, "a.csv");
    expect(await alertsAfter({ "inventories/a.csv": inventory(3) })).toEqual(saying("ratio 3.0000"));
  });
});

describe("a sign-off", () => {
  const two = (p: number, q: number) => csv([radio("A", q, { product: "Q" }), radio("A", p)]);

  async function signed() {
    const world = await running({ "inventories/a.csv": csv([radio("A", 0.5)]) });
    const [dossier] = (await sign([csv([radio("A", 0.5)])], undefined, {}, "a.csv")).dossiers;
    world.results.write(dossier.key, dossier.zip());
    const shown = () =>
      /^a.csv,evaluated,P,.*,((?:un)?signed|changed since signing),/m.exec(
        world.results.text("portfolio/products.csv"),
      )[1];
    expect([shown(), await world.alertsAfter({}), shown()]).toEqual(["unsigned", [], "signed"]);
    return { ...world, shown };
  }

  it("survives an edit to another product, which moves its row", async () => {
    const { alertsAfter, shown } = await signed();
    expect([await alertsAfter({ "inventories/a.csv": two(0.5, 0.1) }), shown()]).toEqual([[], "signed"]);
  });

  it("lapses when its power changes, which is told once", async () => {
    const { alertsAfter, shown } = await signed();
    expect([await alertsAfter({ "inventories/a.csv": two(0.51, 0.1) }), shown()]).toEqual([
      saying("1 sign-off lapsed", "signed by Test signer on 2026-02-03"),
      "changed since signing",
    ]);
    expect(await alertsAfter({ "inventories/a.csv": two(0.52, 0.1) })).toEqual([]);
  });

  it("lapses when its power changes after its file was renamed", async () => {
    const { alertsAfter } = await signed();
    expect(await alertsAfter({ "inventories/a.csv": null, "inventories/b.csv": two(0.5, 0.1) })).toEqual([]);
    expect(await alertsAfter({ "inventories/b.csv": two(0.51, 0.1) })).toEqual(
      saying("1 sign-off lapsed", "b.csv"),
    );
  });

  it("lapses when its product is gone after its file was renamed", async () => {
    const { alertsAfter } = await signed();
    await alertsAfter({ "inventories/a.csv": null, "inventories/b.csv": two(0.5, 0.1) });
    expect(await alertsAfter({ "inventories/b.csv": csv([radio("A", 0.1, { product: "Q" })]) })).toEqual(
      saying("1 sign-off lapsed", "now gone (b.csv)"),
    );
  });

  it("lapses when its product is gone", async () => {
    const { alertsAfter } = await signed();
    expect(await alertsAfter({ "inventories/a.csv": csv([radio("A", 0.5, { product: "Q" })]) })).toEqual(
      saying("now gone"),
    );
  });
});

it("the docs give the trigger of every kind of news", () => {
  const docs = readFileSync("docs/alerts.md", "utf8");
  expect(Object.keys(NEWS).filter((kind) => !docs.includes(`| ${kind} `))).toEqual([]);
});

it("says of a coming failure's cures that a still later edition may need more", async () => {
  const ahead = (limit: number, year: string) =>
    limitsFile(limit, { ruleSet: "fcc", edition: year, effectiveFrom: `${year}-01-01` });
  const curesBefore = async (laterLimit: number) => {
    const { run, summary } = inMemory({
      "inventories/a.csv": inventory(0.6),
      "limits/first.json": ahead(0.5, "2098"),
      "limits/later.json": ahead(laterLimit, "2099"),
    });
    await run();
    expect(summary("a.csv").upcoming).toMatchObject([{ edition: "2098", to: "fail" }]);
    return summary("a.csv").upcoming[0].cures.join();
  };
  expect(await curesBefore(0.25)).toContain("more may be needed from 2099-01-01");
  expect(await curesBefore(0.55)).toContain("more may be needed from 2099-01-01");
});

it("says once, of a coming failure's cures, that a review may still be needed", async () => {
  const { run, summary } = inMemory({
    "inventories/a.csv": "product,transmitter,frequency_mhz,eirp_mw,remarks\nP,A,2450,3000,on the roof\n",
    "limits/next.json": limitsFile(0.5, { ruleSet: "fcc", edition: "2098", effectiveFrom: "2098-01-01" }),
  });
  await run();
  const [{ cures }] = summary("a.csv").upcoming;
  expect(cures.map((cure) => cure.includes("may still need a review"))).toEqual([true, false]);
});
