import { describe, expect, it } from "vitest";
import { attemptUpdate } from "../../lib/pipeline/runs/update.js";
import { unpack } from "../../lib/reports/pages/packed.js";
import { planet, site } from "../parts/planet-files.js";
import { inventory } from "../pipeline/in-memory.js";
import { csv, limitsFile, radio } from "../support/inventories.js";
import { bytesOf, overwrite, served, textOf } from "./served.js";

const HUB = "inventories/hub.csv";
const P = { inventory: "hub.csv", product: "P" };
const modules = (dbm: number) =>
  `module,transmitter,frequency_mhz,power_dbm,gain_dbi\nM1,WLAN,2450,${dbm},0\n`;
const HOST = "product,module,distance_cm\nHost,M1,20\n";

async function all(parts) {
  const found = [];
  for await (const part of parts) found.push(part);
  return found;
}

it("shows a new verdict before it is published, and writes nothing to do so", async () => {
  const { viewer, input, results, pipeline } = await served({ [HUB]: inventory(0.5) });
  input.write(HUB, inventory(2));
  await attemptUpdate(pipeline, "hub.csv", { isFirst: true, isLast: true });
  results.objects.delete("history/hub.csv/2.json");
  results.takeLog("put");

  const { inventories } = await viewer.call("portfolio", {});

  expect(unpack(inventories[0].outcomes)).toMatchObject([{ product: "P", verdict: "fail" }]);
  expect(results.takeLog("put")).toEqual([]);
});

it("does not show the old verdict of an inventory whose summary could not be replaced", async () => {
  const { viewer, input } = await served(
    { [HUB]: inventory(0.5) },
    {},
    { catchUp: async () => new Set(["hub.csv"]) },
  );
  const version = input.write(HUB, inventory(2));
  const [shown] = (await viewer.call("portfolio", {})).inventories;
  expect([shown.isNotCurrent, unpack(shown.outcomes)]).toEqual([true, []]);
  expect((await viewer.follow({ key: HUB, version })).state).toBe("fault");
});

it("gives the terms that count, which are a refused file's last good ones", async () => {
  const { viewer, input, run } = await served({
    "limits/acme.json": limitsFile(1),
    "parts/m.csv": modules(20),
  });
  input.write("limits/acme.json", "{ broken");
  await run();
  const terms = await viewer.call("terms", {});
  expect(terms).toMatchObject({
    asOf: "2026-12-01",
    settings: { rules: ["fcc"] },
    editions: [{ ruleSet: "acme" }],
  });
  expect(Object.values(terms.parts)).toMatchObject([{ name: "M1" }]);
});

it("gives a stored run, and says when it is no longer current", async () => {
  const { viewer, input, results } = await served({
    [HUB]: csv([radio("A", 0.5), radio("A", 2, { product: "Q" })]),
  });
  const run = await viewer.call("evaluations", { ...P, product: "p" });
  expect(run).toMatchObject({
    isCurrent: true,
    revision: 1,
    evaluations: [{ product: "P", verdict: "pass" }],
  });
  expect(textOf(await viewer.download(run.files!.report))).toBe(results.text(run.files!.report));

  input.write(`${HUB}.answers.json`, "{}");
  expect((await viewer.call("evaluations", P)).isCurrent).toBe(false);
  await expect(viewer.call("evaluations", { ...P, revision: 2 })).rejects.toMatchObject({
    code: "not-found",
  });
});

it("gives a product's history in parts, with who uploaded what, and the difference between two revisions", async () => {
  const { viewer, engineer, run } = await served({ [HUB]: inventory(0.5) });
  for (let revision = 2; revision <= 27; revision++) {
    await overwrite(engineer, HUB, inventory(revision / 20));
    await run();
  }
  const first = await viewer.call("history", P);
  const rest = await viewer.call("history", { ...P, after: first.next! });
  expect([...first.revisions, ...rest.revisions].map(({ revision }) => revision)).toEqual(
    Array.from({ length: 27 }, (_, place) => 27 - place),
  );
  expect(rest.next).toBeNull();
  expect(first.revisions[0]).toMatchObject({
    uploadedBy: "Test engineer",
    causes: [{ kind: "rows" }],
    outcomes: [{ verdict: "fail" }],
  });

  const { differences } = await viewer.call("diff", { ...P, from: 1, to: 27 });
  expect(differences).toMatchObject([
    { from: "pass", to: "fail", fromRatio: expect.closeTo(0.5), toRatio: expect.closeTo(1.35) },
  ]);
  expect(differences[0].rows).toHaveLength(1);
});

it("finds where a part is used, and names what it could not search", async () => {
  const { viewer } = await served({
    "parts/m.csv": modules(20),
    "inventories/host.csv": HOST,
    [HUB]: inventory(0.5),
    "inventories/broken.csv": "?",
  });
  expect(await viewer.call("whereUsed", { name: "m1" })).toEqual({
    uses: [{ inventory: "host.csv", product: "Host", as: ["module"] }],
    unsearched: ["broken.csv"],
  });
});

it("finds a host's ID that only its own inventory gives", async () => {
  const { viewer } = await served({
    [HUB]: inventory(0.5),
    [`${HUB}.answers.json`]: '{ "details": { "host_fcc_id": "XXX-P1" } }',
  });
  expect((await viewer.call("whereUsed", { name: "XXX-P1" })).uses).toEqual([{ ...P, as: ["host_fcc_id"] }]);
});

it("shows no pass, in an outcome or its evaluation, while settings.json has never been accepted", async () => {
  const { viewer } = await served({ [HUB]: inventory(0.5), "settings.json": "{" });
  expect(await viewer.call("evaluations", P)).toMatchObject({
    outcomes: [{ verdict: "review" }],
    evaluations: [{ verdict: "review", basis: null }],
  });
});

describe("a draft", () => {
  it("of a pattern shows the products that it would fail", async () => {
    const { engineer } = await served({
      "patterns/panel.msi": planet(),
      "inventories/a.csv": site("A", "panel"),
    });
    const draft = bytesOf(planet({ gain: "GAIN 18 dBi" }));
    expect(await all(engineer.whatIf("patterns/panel.msi", draft))).toMatchObject([
      { isAccepted: true, effects: [{ inventory: "a.csv", differences: [{ from: "pass", to: "fail" }] }] },
    ]);
  });

  it("of parts shows the hosts that it would fail, and stores nothing", async () => {
    const { engineer, input, results } = await served({
      "parts/m.csv": modules(20),
      "inventories/host.csv": HOST,
      [HUB]: inventory(0.5),
    });
    results.takeLog("put");
    // 40 dBm is 10 W, and 10,000 / (4π × 20²) = 1.989.
    expect(await all(engineer.whatIf("parts/m.csv", bytesOf(modules(40))))).toMatchObject([
      {
        isAccepted: true,
        examined: 2,
        effects: [
          { inventory: "host.csv", differences: [{ to: "fail", toRatio: expect.closeTo(1.989, 3) }] },
        ],
      },
    ]);
    expect([...input.takeLog("put"), ...results.takeLog("put")]).toEqual([]);
  });

  it("shows the sign-off that it would lapse", async () => {
    const { engineer, approver } = await served({ "parts/m.csv": modules(20), "inventories/host.csv": HOST });
    const host = { inventory: "host.csv", product: "Host" };
    await approver.call("sign", {
      ...host,
      evaluations: (await approver.call("evaluations", host)).outcomes,
    });
    const [{ effects }] = await all(engineer.whatIf("parts/m.csv", bytesOf(modules(21))));
    expect(effects[0].differences).toMatchObject([{ from: "pass", to: "pass", signOff: "lapses" }]);
  });

  it("shows a product at review if the portfolio does, because its name is in another inventory", async () => {
    const { engineer } = await served({
      "parts/m.csv": modules(20),
      "inventories/host.csv": HOST,
      "inventories/other.csv": csv([radio("LTE", 0.1, { product: "Host" })]),
    });
    const [{ effects }] = await all(engineer.whatIf("parts/m.csv", bytesOf(modules(21))));
    expect(effects).toMatchObject([
      { inventory: "host.csv", differences: [{ from: "review", to: "review" }] },
    ]);
  });

  it("of limits is judged on the day that it comes into force", async () => {
    const { engineer } = await served({ [HUB]: inventory(0.5, "acme"), "limits/acme.json": limitsFile(1) });
    const draft = limitsFile(0.25, { edition: "2", effectiveFrom: "2028-01-01" });
    expect(await all(engineer.whatIf("limits/acme-2.json", bytesOf(draft)))).toMatchObject([
      {
        asOf: "2028-01-01",
        effects: [{ differences: [{ from: "pass", to: "fail", toRatio: expect.closeTo(2) }] }],
      },
    ]);
  });

  it("that would be refused says why", async () => {
    const { engineer } = await served({ "limits/acme.json": limitsFile(1) });
    const [part] = await all(engineer.whatIf("limits/twin.json", bytesOf(limitsFile(2))));
    expect(part).toMatchObject({ isAccepted: false, effects: [] });
    expect(part.problems.map(({ severity }) => severity)).toContain("error");
  });

  it("goes on in another request when time runs short", async () => {
    const hosts = { "inventories/a.csv": HOST, "inventories/b.csv": HOST };
    const { engineer, pipeline } = await served({ "parts/m.csv": modules(20), ...hosts });
    let ms = Date.parse("2026-12-01");
    pipeline.now = () => new Date((ms += 15_000));
    const parts = await all(engineer.whatIf("parts/m.csv", bytesOf(modules(40))));
    expect(parts.map(({ effects }) => effects.map(({ inventory }) => inventory))).toEqual([
      ["a.csv"],
      ["b.csv"],
      [],
    ]);
  });
});

describe("the caps", () => {
  const many = csv(
    Array.from({ length: 150 }, (_, n) => radio("A", 0.001 * (n + 1), { mode: `${n} ${"x".repeat(2000)}` })),
  );

  it("compress a large reply, and refuse one that is still too large", async () => {
    const { viewer } = await served({ [HUB]: many }, { replyBytes: 2 ** 17 });
    expect((await viewer.call("evaluations", P)).evaluations[0].rows).toHaveLength(150);
    const tight = await served({ [HUB]: many }, { replyBytes: 2 ** 10 });
    await expect(tight.viewer.call("evaluations", P)).rejects.toMatchObject({ code: "too-large" });
  });

  it.each([3, 5])("refuse a draft of %d MB in base 64", async (megabytes) => {
    const { engineer } = await served();
    const request = { key: "parts/m.csv", content: "A".repeat(megabytes * 2 ** 20) };
    await expect(engineer.call("whatIf", request)).rejects.toMatchObject({
      code: "too-large",
      message: expect.stringMatching(/\d MB/),
    });
  });

  it.each([
    [429, '{"message":"Too Many Requests"}', "too-many-requests", "25 requests a second"],
    [401, '{"message":"Unauthorized"}', "signed-out", "Sign in again"],
    [503, '{"message":"Service Unavailable"}', "unavailable", "The server is busy"],
    [504, "<html>", "unavailable", "try again"],
  ])("put a gateway's %d in plain words", async (status, body, code, message) => {
    const { viewer, network } = await served();
    network.mockResolvedValueOnce(new Response(body, { status }));
    await expect(viewer.call("me", {})).rejects.toMatchObject({
      code,
      message: expect.stringContaining(message),
    });
  });
});
