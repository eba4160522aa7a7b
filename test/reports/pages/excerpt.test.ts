import { expect, it } from "vitest";
import { excerptOfProblems } from "../../../lib/reports/pages/excerpt.js";
import { problem } from "./records.js";

it("keeps 200 characters of a problem's column and 2,000 of its message, and then an ellipsis", () => {
  const long = "x".repeat(10_000);
  const [shown] = excerptOfProblems([problem({ column: long, message: long })]).items;
  expect(shown.column).toBe(`${"x".repeat(200)}…`);
  expect(shown.message).toBe(`${"x".repeat(2000)}…`);
});
