import { beforeAll, expect, it } from "vitest";
import { historyKey } from "../../lib/pipeline/store/slot.js";
import { summaryText } from "../../lib/pipeline/store/summary-text.js";
import { deploy } from "./support/deployment.js";
import { inventory } from "./support/examples.js";

const cloud = await deploy();
const { evaluate, gateway, results, sweep } = cloud;

/** More than the 1,000 keys of one listing. */
const NAMES = Array.from({ length: 1030 }, (_, i) => `line ${i % 7}/é+${i}.csv`);

async function inParallel<Item>(items: Item[], work: (item: Item) => Promise<unknown>) {
  for (let first = 0; first < items.length; first += 10)
    await Promise.all(items.slice(first, first + 10).map(work));
}

async function takeQueued() {
  return (await evaluate.queue.take()).map(({ inventory }) => inventory).sort();
}

beforeAll(async () => {
  await cloud.settle();
  await cloud.silenceBuckets();
  await inParallel(NAMES, (name) => cloud.upload(`inventories/${name}`, inventory(1000)));
});

it("queues each of 1,030 inventories once, though it runs out of time after every batch", async () => {
  await sweep.queue.send("sweep");
  const legs = [];
  while ((await sweep.deliver(1000)) === "done") legs.push(await takeQueued());
  expect(legs.length).toBeGreaterThan(10);
  expect(legs.flat()).toEqual(NAMES.toSorted());
  expect(await cloud.publish.queue.take()).toEqual([{ swept: true }]);
});

it("finds the few that are out of date among them, past the first page of either bucket", async () => {
  // They all hold the same bytes, so one evaluation's summary stands for each.
  await evaluate.queue.send({ inventory: NAMES[0] });
  await evaluate.drain();
  const summary = await cloud.summaryOf(NAMES[0]);
  await inParallel(NAMES.slice(1), async (name) => {
    const dependencies = summary.dependencies.map((each) =>
      each.kind === "input" ? { ...each, name } : each,
    );
    const copy = { ...summary, inventory: name, dependencies, sizes: {}, checksums: {} };
    const key = `summaries/${name}.json`;
    for (const each of [key, historyKey(key, copy.revision)])
      await results.put(each, summaryText(copy), null);
  });
  await sweep.queue.send("sweep");
  expect(await gateway.count(sweep.drain)).toEqual({
    ListObjectsV2: 8,
    GetObject: NAMES.length,
    // And one for each folder's answers, each summary's copy in the history, and each file that a summary lists.
    HeadObject: 9 + 7 + NAMES.length + Object.keys(summary.sizes).length,
    SendMessageBatch: 1,
  });
  expect(await takeQueued()).toEqual([]);

  const [changed, deleted] = NAMES.toSorted().slice(-2);
  await cloud.upload(`inventories/${changed}`, inventory(2000));
  await cloud.erase(`inventories/${deleted}`);
  await sweep.queue.send("sweep");
  await sweep.drain();
  expect(await takeQueued()).toEqual([changed, deleted]);
});
