// What must hold in every schedule. It is worked out from what was written, not from the pipeline's own accounts.
import assert from "node:assert/strict";
import { evaluate } from "../../../lib/index.js";
import { World, type Schedule } from "./world.js";

type System = World["system"];

/** Plays a schedule, checks every promise, and gives the number of calls that it made. */
export async function simulate(schedule: Schedule) {
  const world = new World(schedule);
  const { system } = world;
  const held = watchWrites(system);
  try {
    await world.play();
    if (!schedule.losesEvents) await checkResults(system);
    await system.run();
    await checkResults(system);
    checkHistory(system, held);
    checkAlerts(system, held);
  } catch (error) {
    throw new Error(`Seed ${schedule.seed}: ${error.message}`, { cause: error });
  }
  return world.calls;
}

/** Checks each write as a reader would find it, and gives every summary that has held, by inventory. */
function watchWrites({ results }: System) {
  const held = new Map<string, string[]>();
  const write = results.write.bind(results);
  results.write = (key, body) => {
    const before = results.text(key);
    const etag = write(key, body);
    if (/^(evaluations|combinations|reports|history)\//.test(key))
      assert.equal(before, undefined, `${key} was written again`);
    if (!key.startsWith("summaries/")) return etag;

    const { inventory, revision, files, products } = results.json(key);
    held.set(inventory, [...(held.get(inventory) ?? []), results.text(key)]);
    assert.equal(revision, held.get(inventory).length, "a revision was written over");
    for (const file of Object.values<string>(files ?? {}))
      assert(results.text(file), "a reader sees half a run");
    if (files) assert.equal(results.json(files.evaluations).verdict, products[0].verdict);
    return etag;
  };
  return held;
}

async function checkResults({ input, results, summary }: System) {
  const accepted = results.json("state/limits.json")?.files[0]?.edition;
  const uploaded = input.text("limits/acme.json");
  if (uploaded !== "{")
    assert.deepEqual(accepted, uploaded && JSON.parse(uploaded), "the accepted limits are stale");

  for (const name of ["a.csv", "b.csv"]) {
    const content = input.text(`inventories/${name}`);
    const limits = accepted ? [JSON.stringify(accepted)] : [];
    const fresh = content && (await evaluate(name, content, { rules: ["fcc"], limits }));
    const { state = "removed", files = null, run = null } = summary(name) ?? {};
    assert.equal(state, fresh ? (fresh.rejected ? "rejected" : "evaluated") : "removed", `${name} is stale`);
    if (files)
      assert.equal(
        results.text(files.evaluations),
        `${JSON.stringify({ ...fresh.evaluations[0], run })}\n`,
        `${name} is stale`,
      );

    const lines = results
      .text("portfolio/products.csv")
      .split("\n")
      .filter((line) => line.includes(name));
    const isShown = state === "evaluated" ? lines[0]?.includes(run) : !/,(pass|fail),/.test(lines.join());
    assert(isShown, "the portfolio is stale");
  }
}

function checkHistory({ results }: System, held: Map<string, string[]>) {
  for (const [name, texts] of held) {
    assert.deepEqual(
      texts.map((_, index) => results.text(`history/${name}/${index + 1}.json`)),
      texts,
      "history is lost",
    );
  }
}

function checkAlerts({ results, alerts }: System, held: Map<string, string[]>) {
  const lines = alerts.flatMap(({ message }) => message.split("\n"));
  const told = (has: (line: string) => boolean) => lines.filter(has).length;
  for (const [name, texts] of held) {
    const summaries = texts.map((text) => JSON.parse(text));
    const verdicts = summaries.flatMap(({ products }) => products);
    const losses = verdicts.filter(({ verdict, ruleSet }, index) => {
      const earlier = verdicts[index - 1];
      return earlier?.verdict === "pass" && earlier.ruleSet === ruleSet && verdict !== "pass";
    });
    const rejections = summaries.filter(
      ({ state }, index) => state === "rejected" && summaries[index - 1]?.state !== "rejected",
    );
    assert(told((line) => line.endsWith(`(${name})`)) >= losses.length, "an alert of a lost pass is lost");
    assert(
      told((line) => line.startsWith(`- ${name}`)) >= rejections.length,
      "an alert of a rejection is lost",
    );
  }
  const notices = results.json("state/limits.json")?.notices ?? [];
  assert(
    told((line) => line.startsWith("- acme.json")) >= notices.length,
    "an alert of a limits file is lost",
  );
}
