import { expect, test } from "vitest";
import { draftTermsOf, readNeighbours } from "../../web/workspace/editing/stored.js";
import { served } from "../api/served.js";
import { inventory } from "../pipeline/in-memory.js";
import { editing } from "./workbench/support.js";

async function beside(other: string) {
  const own = inventory(0.5);
  const { viewer } = await served({ "inventories/a.csv": own, "inventories/b.csv": other });
  const terms = draftTermsOf(await viewer.call("terms", {}), await readNeighbours(viewer, "a.csv"), "");
  const editor = await (await editing("a.csv", own, [terms.sideFile])).verdicts();
  const { evaluations } = await viewer.call("evaluations", { inventory: "a.csv", product: "P" });
  return { editor, report: evaluations[0] };
}

test("the editor and the report offer a choice for a split product, and no JSON to save", async () => {
  const { editor, report } = await beside(inventory(0.2));
  for (const { problems } of [editor, report]) {
    const question = problems.find(({ code }) => code === "split-product");
    expect(question?.choices).toMatchObject([{ answer: { separate: ["P"] } }]);
    expect(question?.message).not.toMatch(/json|separate/);
  }
});

test("the editor passes a copy of a product, as the report does", async () => {
  const { editor, report } = await beside(inventory(0.5));
  expect([editor.outcomes[0].verdict, report.verdict]).toEqual(["pass", "pass"]);
});
