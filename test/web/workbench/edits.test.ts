// By hand: P mW at 0 dBi and 20 cm is P / (4π × 20²) mW/cm², and the FCC's limit at 2,450 MHz is 1.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { changesOf } from "../../../web/workbench/draft/changes.js";
import { canBeMade } from "../../../web/workbench/draft/cures.js";
import { withRowsAdded } from "../../../web/workbench/draft/edit.js";
import { runs } from "../../support/runs.js";
import { editing, workbook } from "./support.js";

const ratioOf = (powerMw: number) => expect.closeTo(powerMw / (4 * Math.PI * 400), 9);
const HEADER = ["Transmitter", "Frequency (MHz)", "Power (mW)", "Gain (dBi)"];
const csv = (delimiter: string, ...rows: (string | number)[][]) =>
  [HEADER, ...rows].map((row) => row.join(delimiter)).join("\n");

describe("decimal marks", () => {
  test("a figure typed with a point takes the sheet's comma, so that 1.500 stays fifteen hundred", async () => {
    const sheet = await editing("a.csv", csv(";", ["A", 2450, "1.500", 0], ["B", 2450, "2,5", 0]));
    await sheet.type("C3", "3.5");
    expect(sheet.rows()[2].cells[2]).toBe("3,5");
    expect(await sheet.ratios()).toEqual([ratioOf(1503.5)]);
  });

  test("a name keeps its point", async () => {
    const sheet = await editing("a.csv", csv(";", ["A", 2450, "2,5", 0]));
    await sheet.type("A2", "802.11");
    expect(sheet.rows()[1].cells[0]).toBe("802.11");
  });

  test("an edit that would turn another cell's 1.500 into one and a half is an error on that cell", async () => {
    const sheet = await editing("a.csv", csv(",", ["A", 2450, "1.500", 0], ["B", 2450, '"2,5"', 0]));
    expect(await sheet.ratios()).toEqual([ratioOf(1502.5)]);
    await sheet.type("C3", "3");
    expect(await sheet.verdicts()).toMatchObject({
      outcomes: [],
      problems: [{ code: "ambiguous-number", line: 2, index: 2 }],
    });
    await sheet.type("C2", "1500");
    expect(await sheet.ratios()).toEqual([ratioOf(1503)]);
  });

  test("a workbook's numbers keep their point among text with commas, typed over or not", async () => {
    const rows = [HEADER, ["A", 2450, 1.125, 0], ["B", 2450, "2,5", 0], ["C", 2450, 7, 0], ["D", 2450, 1, 0]];
    const sheet = await editing("a.xlsx", await workbook({ Radios: rows }));
    await sheet.type("C4", "3.125");
    await sheet.type("C5", "4,5");
    await sheet.type("A2", "Renamed");
    expect(await sheet.ratios()).toEqual([ratioOf(1.125 + 2.5 + 3.125 + 4.5)]);
  });
});

describe("rows and columns of a text file", () => {
  test("a new row and a new column raise no doubt about any row's width", async () => {
    const sheet = await editing("a.csv", csv(",", ["A", 2450, 100, 0], ["B", 2450, 100, 0]));
    await sheet.type("E1", "Duty cycle (%)");
    await sheet.type("E2", "50");
    for (const [column, text] of Object.entries({ A: "C", B: "2450", C: "10", D: "0" }))
      await sheet.type(`${column}4`, text);
    expect(await sheet.verdicts()).toMatchObject({ problems: [], outcomes: [{ worstRatio: ratioOf(160) }] });
  });

  test("a row that a comma has split stays in doubt, even once its last cell has a heading", async () => {
    const sheet = await editing("a.csv", csv(",", ["A", 2450, 100, 0], ["B", 2450, "1,500", 3]));
    await sheet.type("C2", "50");
    expect((await sheet.verdicts()).problems).toMatchObject([{ code: "too-many-cells", line: 3 }]);
    await sheet.type("E1", "Notes");
    expect((await sheet.verdicts()).problems).toContainEqual(
      expect.objectContaining({ holds: "pass", line: 3 }),
    );
  });

  test("lines keep their numbers past empty lines and a cell of two lines", async () => {
    const sheet = await editing(
      "a.csv",
      `\n${csv(",", ['"A\nradio"', 2450, 100, 0], [], ["B", 2450, "x", 0])}`,
    );
    await sheet.type("C3", "50");
    expect((await sheet.verdicts()).problems).toContainEqual(
      expect.objectContaining({ severity: "error", line: 6 }),
    );
  });
});

test("typing a cell's old text again leaves no edit", async () => {
  const sheet = await editing("a.csv", csv(",", ["A", 2450, 100, 0]));
  await sheet.type("C2", "5");
  await sheet.type("C2", "100");
  expect(sheet.draft.edits).toEqual({});
});

test("changes are placed as the opened file has them", async () => {
  const sheet = await editing("a.csv", csv(",", ["A", 2450, 1, 0], ["B", 2450, 2, 0], ["C", 2450, 3, 0]));
  sheet.setRows(
    withRowsAdded(sheet.rows().toSpliced(1, 1), 3, 1).toSpliced(1, 0, ...withRowsAdded([], 0, 2)),
  );
  await sheet.type("A2", "New");
  await sheet.type("C5", "30");
  expect(
    changesOf(sheet.book(), sheet.opened).map(({ kind, place, from, to }) => [kind, place, from, to]),
  ).toEqual([
    ["added", "after line 1", "", "New"],
    ["added", "after line 1", "", ""],
    ["deleted", "line 2", "A | 2450 | 1 | 0", ""],
    ["cell", "C4", "3", "30"],
  ]);
});

test("a cure adds no distance column where an answer gives the other rows their distance", () => {
  const edits = [{ sheet: null, line: 2, heading: "distance_cm", columnIndex: null, text: "40" }];
  expect(canBeMade(edits, null, {})).toBe(true);
  expect(canBeMade(edits, null, { fill: { distance_mm: "50" } })).toBe(false);
});

test("after any edits, the verdicts that were kept equal those of a judge that starts afresh", async () => {
  const content = `Product,Transmitter,Frequency (MHz),Power (dBm),Gain (dBi),Notes
A,LTE,700,24,3,
A; B,Wi-Fi,2450,30,6,
B,LoRa,915,27,2,
C,BLE,2450,8,0,`;
  const texts = [
    "",
    "A",
    "C",
    "Both",
    "LTE",
    "36",
    "2,5",
    "x",
    "# off",
    "worn at 5 mm",
    "EIRP (dBm)",
    "Duty (%)",
  ];
  const edit = fc.tuple(
    fc.constantFrom(..."ABCDEFG"),
    fc.integer({ min: 1, max: 6 }),
    fc.constantFrom(...texts),
  );
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 5 }), async (edits) => {
    const [kept, fresh] = [await editing("a.csv", content), await editing("a.csv", content)];
    for (const [column, line, text] of edits) await kept.type(`${column}${line}`, text);
    fresh.draft = kept.draft;
    expect(await kept.verdicts()).toEqual(await fresh.verdicts());
  });
  await fc.assert(property, { seed: 1, numRuns: runs(80) });
});
