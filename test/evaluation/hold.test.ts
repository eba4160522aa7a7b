import { describe, expect, it } from "vitest";
import { assessRows } from "../../lib/evaluation/assess.js";
import { evaluationLines } from "../../lib/cli/views/evaluation.js";
import { Catalog } from "../../lib/limits/catalog.js";
import { describeGrounds, describeVerdict } from "../../lib/reports/wording/index.js";
import { radio } from "../support/inventories.js";
import { assessed, judge, TODAY } from "./judge.js";

const question = (code: string) => ({
  ...{ severity: "warning", code, sheet: null, line: null, column: null },
  ...{ message: "A question.", choices: [], holds: "pass" },
});

/** Judges the rows as if the reader had raised these questions about the product. */
async function withQuestions(rows, ...codes: string[]) {
  const { inventory } = await assessed(rows);
  const products = inventory.products.map((product) => ({ ...product, problems: codes.map(question) }));
  const terms = { settings: { rules: ["fcc"], distanceCm: 20 }, catalog: new Catalog(), asOf: TODAY };
  const [{ evaluation }] = assessRows("test.csv", { ...inventory, products }, terms).judgements();
  return evaluation;
}

describe("an open question", () => {
  it("holds a pass, and leaves a failure", async () => {
    expect(await withQuestions([radio("A", 0.5)], "other")).toMatchObject({ verdict: "review", basis: null });
    expect((await withQuestions([radio("A", 1.5)], "other")).verdict).toBe("fail");
  });

  it("is said to be all that a pass waits for, if it is only about unread text", async () => {
    const grounds = async (...codes) => describeGrounds(await withQuestions([radio("A", 0.5)], ...codes));
    expect(await grounds("unread-text")).toMatch(/^Worst ratio 0\.5000.* only needs you to confirm/);
    expect(await grounds("unread-text", "other")).not.toContain("only needs you");
  });

  it("does not hide the figures of an exemption", async () => {
    const worn = { transmitter: "BLE", frequency_mhz: 2440, power_dbm: 3, gain_dbi: 0, distance_cm: 0.5 };
    const shown = evaluationLines(await withQuestions([worn], "unread-text"), []).join("\n");
    expect(shown).toMatch(/Exempt under .* only needs you/);
    expect(shown).not.toContain("Not evaluated");
  });
});

it("says in the verdict that its distance was assumed", async () => {
  const rows = [radio("A", 0.5), radio("A", 1.5), radio("A", 0.5, { distance_cm: 20 })];
  const evaluations = await Promise.all(rows.map((row) => judge([row])));
  expect(evaluations.map(describeVerdict)).toEqual([
    "Pass at 20 cm (assumed)",
    "Fail at 20 cm (assumed)",
    "Pass",
  ]);
  expect(evaluationLines(evaluations[0], [])[1]).toContain("Pass at 20 cm (assumed). Worst ratio");
});
