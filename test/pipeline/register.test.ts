import { expect, it } from "vitest";
import { currentPortfolio } from "../../lib/api/standing.js";
import { readRegister } from "../../lib/pipeline/queries/register.js";
import { sign } from "../filing/signing.js";
import { csv, radio } from "../support/inventories.js";
import { inMemory, inventory } from "./in-memory.js";

const [A, B] = ["inventories/a.csv", "inventories/b.csv"];

/** What is uploaded each day, and the state of the sign-off at the end of it. Null deletes a file. */
const DAYS = [
  ["2026-12-02", { [A]: inventory(0.5) }, "current"],
  ["2026-12-03", { [A]: inventory(0.6) }, "changed"],
  ["2026-12-04", { [A]: inventory(0.5) }, "current"],
  ["2026-12-05", { [B]: csv([radio("B", 0.6)]) }, "changed"],
  ["2026-12-06", { [B]: "%PDF-" }, "changed"],
  ["2026-12-07", { [B]: null }, "current"],
  ["2026-12-08", { [A]: null }, "absent"],
  ["2026-12-09", { [B]: inventory(0.6) }, "changed"],
  ["2026-12-10", { [B]: inventory(0.5) }, "current"],
] as const;

it("the register of a past day is the one that was shown on that day", async () => {
  const { pipeline, input, results, clock, run } = inMemory();
  const at = new Date("2026-12-01T23:59:59.999Z");
  const [dossier] = (await sign([inventory(0.5)], undefined, { at }, "a.csv")).dossiers;
  results.write(dossier.key, dossier.zip());
  const register = async (on?: string) =>
    (await readRegister(results, await currentPortfolio({ pipeline }), async () => null, on)).lines;

  for (const [day, uploads, state] of DAYS) {
    clock.time = `${day}T23:59:59.000Z`;
    for (const [key, content] of Object.entries(uploads)) {
      if (content === null) input.objects.delete(key);
      else input.write(key, content);
    }
    await run();
    expect(await register(), day).toMatchObject([{ state }]);
  }

  clock.time = "2026-12-11T00:00:00.000Z";
  expect(await register("2026-11-30")).toEqual([]);
  expect(await register("2026-12-01")).toMatchObject([{ state: "absent", isCurrent: false }]);
  for (const [day, , state] of DAYS)
    expect(await register(day), day).toMatchObject([
      { state, isCurrent: state === "current", changedDetails: null },
    ]);
});
