// Invented sheets. Each EIRP is added up by hand, in dB.
import { describe, expect, it } from "vitest";
import { averageEirpMw } from "../../lib/exposure/emission.js";
import { codesOf, readLines, rowsOf } from "./support.js";

const read = (headings: string, cells: string) =>
  readLines(`Radio,Frequency (MHz),${headings}`, `A,700,${cells}`);

const POWERS = "Measured power (dBm),Tune-up power (dBm)";
const TOLERATED = "Power (dBm),Tolerance (dB),Gain (dBi)";

describe("a row's EIRP", () => {
  it.each([
    [`${POWERS},Measured EIRP (dBm)`, "23,25,33", 35],
    [`${POWERS},Gain (dBi),Measured ERP (dBm)`, "23,25,8,30.5", 34.65],
    [`${POWERS},Gain (dBi),Measured EIRP (dBm)`, "23,25,8,30", 33],
    [`${POWERS},Max EIRP (dBm)`, "23,25,33", 33],
    [`${TOLERATED},Max EIRP (dBm)`, "23,2,8,33", 33],
    [`${TOLERATED},Max EIRP (dBm)`, "23,2,8,32", 34],
    [`${TOLERATED},Measured EIRP (dBm)`, "23,2,8,33", 35],
    [`${TOLERATED},eirp_dbm`, "23,2,8,33", 35],
    ["Power (dBm),Power ± (dB),Gain (dBi)", "23,2,8", 33],
    ["Power (dBm),Tolerance (± dB),Gain (dBi)", "23,2,8", 33],
    ["Power (dBm),Power +/- (dBm),Gain (dBi)", "23,2,8", 33],
  ])("under %s of %s is %s dBm", async (headings, cells, dbm) => {
    const inventory = await read(headings, cells);
    expect(codesOf(inventory)).toEqual([]);
    expect(10 * Math.log10(averageEirpMw(rowsOf(inventory)[0]))).toBeCloseTo(dbm, 2);
  });
});
