// The first release stored no checks, cures by kind or markets. Its records must still read well.
import { expect, it } from "vitest";
import { upgradeEvaluation } from "../../../lib/evaluation/upgrade.js";
import * as wording from "../../../lib/reports/wording/index.js";
import { readFiles } from "../../support/folders.js";

const stored = Object.values(readFiles("test/pipeline/fixtures/format-1/out/evaluations")).flatMap((text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line)),
);
const evaluations = stored.map(upgradeEvaluation);

it("shows each row's density against its limit", () => {
  expect(evaluations).toHaveLength(6);
  for (const evaluation of evaluations) {
    for (const row of evaluation.rows) {
      expect(wording.checkOf(evaluation, row)).toMatchObject({
        value: row.densityMwCm2,
        threshold: row.limitMwCm2,
        term: row.ratio,
        citation: evaluation.citation,
      });
    }
  }
});

it("gives a failure its distance as a cure", () => {
  const failure = evaluations.find(({ verdict }) => verdict === "fail");
  const [first] = wording.describeCures(failure);
  expect(first.text).toBe(`keep people at least ${failure.separationCm} cm away`);
});

it("does not show an exemption for low power beside a ratio above 1", () => {
  const exemption = { exempt: true, ratio: 1.41, citation: "47 CFR 1.1307(b)(3)(i)(A)" };
  expect(wording.describeExemption({ basis: "exemption", exemption })).toBe(
    "Exempt under 47 CFR 1.1307(b)(3)(i)(A), for its low conducted power.",
  );
});

it("reads ranges from their text, and works out the tune-up power", () => {
  const inputs = { frequencies: "896-901; 935", powerMw: 10, chains: 2, toleranceDb: 10 };
  const [row] = upgradeEvaluation({ ...stored[0], rows: [{ ...stored[0].rows[0], inputs }] }).rows;
  expect(wording.tuneUpMwOf(row)).toBeCloseTo(200, 9);
  expect(wording.rangesOf(row)).toEqual([
    { fromMhz: 896, toMhz: 901 },
    { fromMhz: 935, toMhz: 935 },
  ]);
});
