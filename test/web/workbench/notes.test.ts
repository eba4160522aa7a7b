import { expect, test } from "vitest";
import { detailNamed } from "../../../lib/inventory/vocabulary/details.js";
import { detailsInTitleBlock } from "../../../web/workbench/draft/reading.js";
import { bytesOf, editing } from "./support.js";

test("a missing detail is named as in the form, by a label that a table may have too", async () => {
  const sheet = await editing("a.csv", "product,frequency_mhz,power_dbm,gain_dbi\nP,2437,20,2\n");
  await sheet.verdicts();
  const { notes } = (await sheet.judge.extras({ product: "P", ruleSet: "fcc" }))!;
  const labels = notes.flatMap(({ text }) => /details, under (.+)\.$/.exec(text)?.[1] ?? []);
  expect(labels).toEqual(["Applicant", "FCC ID", "Report number"]);
  expect(labels.map(detailNamed)).toEqual(["applicant", "hostFccId", "reportNumber"]);
});

test.each([
  "Applicant: Invented Ltd\nModel: NW-100\nFCC ID: 2ABCD-NW100",
  "Model,NW-100\nFCC ID,2ABCD-NW100",
  "Model: NW-100,FCC ID: 2ABCD-NW100",
  "Model,FCC ID\nNW-100,2ABCD-NW100",
])("the details that a second product puts out of use are found in %j", async (title) => {
  const table = "product,frequency_mhz,power_dbm,gain_dbi\nP,2437,20,2\nQ,2437,20,2";
  const sheet = await editing("a.csv", `${title}\n\n${table}\n`);
  const { reading } = await sheet.verdicts();
  expect(detailsInTitleBlock(reading, sheet.opened)).toEqual(["model", "hostFccId"]);
});

test("a dropped table of details overrides the workspace's", async () => {
  const workspace = JSON.stringify({ editions: [], parts: {}, details: [{ applicant: "Stored Ltd" }] });
  const sheet = await editing("a.csv", "product,frequency_mhz,power_dbm,gain_dbi\nP,2437,20,2\n", [
    { kind: "workspace", name: "The workspace", bytes: bytesOf(workspace) },
    { kind: "details", name: "details.csv", bytes: bytesOf("product,applicant\n,Dropped Ltd") },
  ]);
  await sheet.verdicts();
  const { details } = (await sheet.judge.extras({ product: "P", ruleSet: "fcc" }))!;
  expect(details.get("P")).toEqual({ applicant: "Dropped Ltd" });
});
