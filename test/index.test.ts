import { describe, expect, it } from "vitest";
import * as api from "../lib/index.js";
import { csv, radio } from "./support/inventories.js";

describe("the library", () => {
  it("exports two functions", () => {
    expect(Object.keys(api)).toEqual(["evaluate", "readPattern"]);
  });

  it.each([
    ["all pass", csv([radio("A", 0.1)]), true],
    ["one fails", csv([radio("A", 0.1), radio("A", 2, { product: "Q" })]), false],
    ["there is nothing to judge", "", false],
  ])("says whether the file passed when %s", async (_, content, passed) => {
    expect((await api.evaluate("a.csv", content)).passed).toBe(passed);
  });

  it.each([
    [{ distance: 5 }, "no option distance"],
    [{ distanceCm: -20 }, "above 0"],
    [{ distanceCm: NaN }, "above 0"],
    [{ asOf: "2021-02-30" }, "valid date"],
    [{ rules: [] }, "at least one"],
    [{ rules: ["fccc"] }, "not a rule set"],
    [{ limits: ["{}"] }, "limits[0] is refused"],
  ])("refuses %j", async (options, message) => {
    await expect(api.evaluate("a.csv", csv([radio("A", 0.1)]), options)).rejects.toThrow(message);
  });
});
