import { expect, test } from "vitest";
import { draftTermsOf } from "../../web/workspace/editing/stored.js";
import { bytesOf, overwrite, served } from "../api/served.js";
import { inventory } from "../pipeline/in-memory.js";
import { editing } from "./workbench/support.js";

const BROKEN = '{"distanceCm": 15,}';

test.each([
  { first: BROKEN, hasLastGood: false, verdict: "review" },
  { first: '{"distanceCm": 30}', hasLastGood: true, verdict: "pass" },
])("with refused settings the editor gives $verdict as the report does, and no exhibit", async (given) => {
  const { first, hasLastGood, verdict } = given;
  const { approver, run } = await served({ "inventories/a.csv": inventory(0.5), "settings.json": first });
  await overwrite(approver, "settings.json", BROKEN);
  await run();
  const { sideFile } = draftTermsOf(await approver.call("terms", {}), [], "");
  const editor = await editing("a.csv", inventory(0.5), [sideFile]);
  const report = await approver.call("evaluations", { inventory: "a.csv" });
  for (const { outcomes } of [await editor.verdicts(), report]) expect(outcomes[0].verdict).toBe(verdict);

  expect(await editor.make({ kind: "exhibits" })).toEqual({
    refusal: expect.stringContaining("settings.json is refused"),
  });
  expect(await editor.make({ kind: "csv" })).toHaveProperty("file");
  const draft = bytesOf("module,frequency_mhz,power_mw\nM1,2412,10\n");
  const trial = await approver.whatIf("parts/m.csv", draft).next();
  expect(trial.value?.refused).toEqual([{ key: "settings.json", hasLastGood }]);
});
