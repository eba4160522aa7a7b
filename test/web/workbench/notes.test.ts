import { expect, test } from "vitest";
import { detailNamed } from "../../../lib/inventory/vocabulary/details.js";
import { editing } from "./support.js";

test("a missing detail is named as in the form, by a label that a table may have too", async () => {
  const sheet = await editing("a.csv", "product,frequency_mhz,power_dbm,gain_dbi\nP,2437,20,2\n");
  await sheet.verdicts();
  const { notes } = (await sheet.judge.extras({ product: "P", ruleSet: "fcc" }))!;
  const labels = notes.flatMap(({ text }) => /details, under (.+)\.$/.exec(text)?.[1] ?? []);
  expect(labels).toEqual(["Applicant", "FCC ID", "Report number"]);
  expect(labels.map(detailNamed)).toEqual(["applicant", "hostFccId", "reportNumber"]);
});
