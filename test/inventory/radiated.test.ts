// Invented sheets. Each EIRP is added up by hand, in dB.
import { describe, expect, it } from "vitest";
import { averageEirpMw } from "../../lib/exposure/emission.js";
import { tryChoices } from "./rows-support.js";
import { codesOf, readLines, rowsOf } from "./support.js";

const read = (headings: string, cells: string) =>
  readLines(`Radio,Frequency (MHz),${headings}`, `A,700,${cells}`);

const eirpDbm = (inventory) => 10 * Math.log10(averageEirpMw(rowsOf(inventory)[0]));

const POWERS = "Measured power (dBm),Tune-up power (dBm)";
const TOLERATED = "Power (dBm),Tolerance (dB),Gain (dBi)";

describe("a row's EIRP", () => {
  it.each([
    [`${POWERS},Measured EIRP (dBm)`, "23,25,33", 35],
    [`${POWERS},Gain (dBi),Measured ERP (dBm)`, "23,25,8,30.5", 34.65],
    [`${POWERS},Gain (dBi),Measured EIRP (dBm)`, "23,25,8,30", 33],
    ["Conducted power (dBm),Tune-up power (dBm),Measured EIRP (dBm)", "23,25,33", 35],
    ["Target power (dBm),Tolerance (dB),Max tune-up (dBm),Measured EIRP (dBm)", "23,2,25,33", 35],
    ["Tune-up power (dBm),Measured EIRP (dBm)", "23±2,33", 35],
    ["Measured power (dBm),Target power (dBm),Tune-up power (dBm),Measured EIRP (dBm)", "24,23,25,33", 34],
    ["Average power (dBm),Peak power (dBm),Measured EIRP (dBm)", "20,25,33", 33],
    [`${POWERS},Gain (dBi),EIRP (dBm)`, "23,25,8,33", 33],
    [`${POWERS},Gain (dBi),EIRP (dBm)`, "23,25,8,31", 33],
    [`${POWERS},Tune-up EIRP (dBm)`, "23,25,33", 33],
    [`${TOLERATED},Max EIRP (dBm)`, "23,2,8,33", 33],
    [`${TOLERATED},Max EIRP (dBm)`, "23,2,8,32", 34],
    [`${TOLERATED},Measured EIRP (dBm)`, "23,2,8,33", 35],
    [`${TOLERATED},eirp_dbm`, "23,2,8,33", 35],
    [`Measured power (dBm),Target ${TOLERATED}`, "24.3,24,1.5,8", 33.5],
    [`Measured power (dBm),Target ${TOLERATED}`, "26,24,1.5,8", 35.5],
    [`Output power (dBm),Target ${TOLERATED}`, "24.3,24,1.5,8", 33.8],
    [`Measured power (dBm),Target ${TOLERATED},EIRP (dBm)`, "24.3,24,1.5,8,33.5", 33.5],
    ["Power (dBm),Power ± (dB),Gain (dBi)", "23,2,8", 33],
    ["Power (dBm),Tolerance (± dB),Gain (dBi)", "23,2,8", 33],
    ["Power (dBm),Power +/- (dBm),Gain (dBi)", "23,2,8", 33],
  ])("under %s of %s is %s dBm", async (headings, cells, dbm) => {
    const inventory = await read(headings, cells);
    expect(codesOf(inventory)).toEqual([]);
    expect(eirpDbm(inventory)).toBeCloseTo(dbm, 2);
  });

  it("is asked about if it may have been measured below the tune-up power", async () => {
    const { plain, answered } = await tryChoices(
      [`Radio,Frequency (MHz),${POWERS},Max EIRP (dBm)`, "A,700,23,25,33"],
      "tune-up-reading",
    );
    expect([plain, ...answered].map((each) => Math.round(eirpDbm(each)))).toEqual([35, 35, 33]);
  });
});
