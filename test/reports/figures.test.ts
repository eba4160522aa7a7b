import { expect, it } from "vitest";
import {
  formatAllowanceDb,
  formatCount,
  formatCutDb,
  formatDensity,
  formatRatio,
  formatSum,
} from "../../lib/reports/figures.js";
import { describeProblem } from "../../lib/reports/problem-text.js";

it.each([
  ["a ratio just above 1 as above 1", formatRatio(1.00000001), "1.0001"],
  ["a ratio of 1 as 1", formatRatio(1), "1.0000"],
  ["a tiny density as more than zero", formatDensity(1.25e-6), "1.25e-6"],
  ["a partial sum as a floor", formatSum(0.2, 1), "≥ 0.2000"],
  ["a sum of nothing as no figure", formatSum(0, 2), "–"],
  ["a margin rounded down", formatAllowanceDb(0.429), "0.42"],
  ["the least shortfall as negative", formatAllowanceDb(-1e-9), "-0.01"],
  ["a cut rounded up", formatCutDb(3.021), "3.03"],
  ["a count in groups", formatCount("1234567"), "1,234,567"],
  ["a huge count in short", formatCount(`1${"0".repeat(40)}`), "1.00e+40"],
])("shows %s", (_, shown, expected) => {
  expect(shown).toBe(expected);
});

it("gives a problem its place, on one line that cannot steer a terminal", () => {
  const problem = {
    severity: "error",
    code: "x",
    sheet: "LTE",
    line: 14,
    column: "Gain",
    message: "a\n\x1b[2Jb",
  } as const;
  expect(describeProblem("g.xlsx", problem)).toBe("g.xlsx[LTE]:14  Gain: a [2Jb");
});
