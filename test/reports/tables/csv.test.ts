import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { csvCell } from "../../../lib/reports/tables/csv.js";

const readBack = (cell: string) => Papa.parse<string[]>(`${csvCell(cell)},end`, { delimiter: "," }).data;

describe("a CSV cell", () => {
  test.each([
    ["=1+1", "'=1+1"],
    ["+49 30", "'+49 30"],
    ["-3 dBi", "'-3 dBi"],
    ["@SUM(A1)", "'@SUM(A1)"],
    ["＝1+1", "'＝1+1"],
    [" =1+1", "' =1+1"],
    ["\tx", "' x"],
    ["\r=1+1", "' =1+1"],
    ["\0=1+1", "' =1+1"],
    ["a;=1+1", "a; =1+1"],
    ["two\r\nlines", "two lines"],
    ["two\u2028lines", "two lines"],
    ['5" whip, black', '5" whip, black'],
    ["Łącze Ω", "Łącze Ω"],
    ["Wi-Fi + BT", "Wi-Fi + BT"],
  ])("holds the text %j as %j", (text, held) => {
    expect(readBack(text)).toEqual([[held, "end"]]);
  });

  test.each([
    [-2.99, "-2.99"],
    [1e-9, "1e-9"],
    [0.1 + 0.2, "0.30000000000000004"],
    [null, ""],
  ])("holds %j as a bare number, or as nothing", (value, written) => {
    expect(csvCell(value)).toBe(written);
  });

  test("stays within Excel's 32,767 characters, and is not cut inside a character", () => {
    const [[cell]] = readBack("📡".repeat(20_000));
    expect(cell.length).toBeLessThanOrEqual(32_767);
    expect(cell).toMatch(/^(📡)+…$/u);
  });

  test("is one cell on one line, and no formula, whatever the text", () => {
    const unit = fc.constantFrom(...'=+-@\t\r\n\0 ",;aé');
    fc.assert(
      fc.property(fc.string({ unit }), (text) => {
        const rows = readBack(text);
        expect(rows).toEqual([[expect.any(String), "end"]]);
        expect(rows[0][0]).not.toMatch(/^\s*[=+\-@]|[\t\r\n]|;"*[=+\-@]/);
      }),
    );
  });
});
