// One story, in order: each test starts from what the last one left.
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import { limitsFile } from "../support/inventories.js";
import { bucketEvent } from "../support/queue-events.js";
import { keysIn, textIn } from "../support/stored.js";
import { deploy } from "./support/deployment.js";
import { inventory } from "./support/examples.js";

const cloud = await deploy();
const { alerts, gateway, summaryOf } = cloud;
const AMERICAN = ["a.csv", "b.csv", "c.csv"];

const fccEdition = (limitMwCm2: number) =>
  limitsFile(limitMwCm2, { ruleSet: "fcc", edition: "invented", effectiveFrom: "2025-01-01" });

const uploadLimits = (content: string) =>
  cloud.uploadAndWait(join(temporaryFolder({ "fcc.json": content }), "fcc.json"));

beforeAll(async () => {
  for (const name of AMERICAN) await cloud.upload(`inventories/${name}`, inventory(4000)); // 0.79577 mW/cm²
  await cloud.upload("inventories/canadian.csv", inventory(1000, "ised").replace("Hub", "Tag"));
  await cloud.settle();
});

it("turns passes into fails under a stricter edition, with one alert, and leaves other markets alone", async () => {
  const canadian = await summaryOf("canadian.csv");
  const callsBefore = gateway.calls.length;
  await cloud.upload("limits/fcc.json", fccEdition(0.5));
  await cloud.settle();

  for (const name of AMERICAN) {
    expect((await summaryOf(name)).changes).toMatchObject([
      { from: "pass", to: "fail", causes: [{ kind: "limits" }], toRatio: expect.closeTo(0.79577 / 0.5, 4) },
    ]);
  }
  expect(await alerts.take()).toMatchObject([
    { Subject: expect.stringContaining("3 passes lost"), Message: expect.stringContaining("Secret Hub") },
  ]);
  expect(await textIn(cloud.results, "portfolio/changes.csv")).toContain("limits");

  expect(await summaryOf("canadian.csv")).toEqual(canadian);
  const touched = gateway.calls.slice(callsBefore).filter(({ resource }) => resource.includes("canadian"));
  const beyondRows = touched.filter(({ resource }) => !resource.includes("/state/rows/"));
  expect(new Set(beyondRows.map(({ caller }) => caller))).toEqual(new Set(["Sweep"]));
});

it("writes nothing in a second sweep", async () => {
  const summaries = await Promise.all([...AMERICAN, "canadian.csv"].map((name) => summaryOf(name)));
  const resultFiles = summaries.length + summaries.flatMap(({ sizes }) => Object.keys(sizes)).length;
  await cloud.sweep.queue.send("sweep");
  expect(await gateway.count(cloud.sweep.drain)).toEqual({
    ListObjectsV2: 6,
    GetObject: 4,
    HeadObject: resultFiles + 10, // and the accepted files' states, details, waivers, settings and the folder's answers
    SendMessageBatch: 1,
  });
  expect(await cloud.evaluate.deliver()).toBe("empty");
  expect(await gateway.count(cloud.publish.drain)).toEqual({
    HeadObject: 11,
    GetObject: 2,
    ListObjectsV2: 3,
  });
  expect(await alerts.take()).toEqual([]);
});

it("keeps a good limits file in force when a broken one overwrites it, and tells the uploader and the topic", async () => {
  const before = await summaryOf("a.csv");
  const { status, stdout, stderr } = await uploadLimits(fccEdition(-1));
  expect(status).toBe(2);
  expect(stdout + stderr).toContain("coefficient");
  expect(await alerts.take()).toMatchObject([{ Subject: expect.stringContaining("1 limits file refused") }]);
  expect(await summaryOf("a.csv")).toEqual(before);

  await cloud.upload("inventories/new.csv", inventory(4000));
  await cloud.settle();
  expect((await summaryOf("new.csv")).products).toMatchObject([{ edition: "invented", verdict: "fail" }]);
  expect(await alerts.take()).toMatchObject([{ Subject: "RF exposure: 1 new failure" }]);
});

it("withdraws the edition of a deleted file, and sends the alert again if SNS failed", async () => {
  await cloud.erase("limits/fcc.json");
  await cloud.sweep.queue.send(bucketEvent("limits/fcc.json", "ObjectRemoved:DeleteMarkerCreated"));
  gateway.isBroken = ({ operation }) => operation === "Publish";
  await expect(cloud.settle()).rejects.toThrow("Publish failed");
  gateway.isBroken = () => false;
  await cloud.settle();

  expect((await summaryOf("a.csv")).changes).toMatchObject([
    { from: "fail", to: "pass", causes: [{ kind: "limits" }] },
  ]);
  expect(await keysIn(cloud.results, "history/a.csv/")).toHaveLength(3);
  expect(await alerts.take()).toMatchObject([{ Subject: expect.stringContaining("1 edition withdrawn") }]);
});

it("publishes one new inventory without reading the others' summaries", async () => {
  await cloud.upload("inventories/last.csv", inventory(1000).replace("Hub", "Lock"));
  await cloud.evaluate.drain();
  expect(await gateway.count(cloud.publish.drain)).toEqual({
    HeadObject: 8 + 1 + 2 + 1, // the published files, its own state, the accepted files' states, the history
    GetObject: 2 + 1 + 2 * 6, // its own state, the summary, and each run's rows for CSV and for Parquet
    ListObjectsV2: 3,
    PutObject: 7 + 3,
  });
});
