import ExcelJS from "exceljs";
import { describe, expect, test } from "vitest";
import { rewriteWaivers } from "../../lib/api/waivers-table.js";
import { assess } from "../../lib/evaluation/assess.js";
import { detailsOf, readDetails, readProductInfo } from "../../lib/filing/details.js";
import { readWaivers, waiverOf } from "../../lib/filing/waivers.js";
import { Catalog } from "../../lib/limits/catalog.js";
import { termsWith } from "./signing.js";

const text = (...lines: string[]) => Buffer.from(lines.join("\n"));

async function workbook(sheets: Record<string, unknown[][]>) {
  const book = new ExcelJS.Workbook();
  for (const [name, rows] of Object.entries(sheets)) book.addWorksheet(name).addRows(rows);
  return new Uint8Array(await book.xlsx.writeBuffer());
}

describe("details", () => {
  test("of a product win over those for all, cell by cell, whatever their order", async () => {
    const { details } = await readDetails(
      text("Product,Applicant,Report No.,host_fcc_id", "gw 1,,R-1,ABC-1", ",Example,R-0,", "GW2,Other,,"),
    );
    expect(detailsOf(details!, "GW1")).toEqual({
      applicant: "Example",
      reportNumber: "R-1",
      hostFccId: "ABC-1",
    });
    expect(detailsOf(details!, "GW3")).toEqual({ applicant: "Example", reportNumber: "R-0" });
  });

  test.each([
    { layout: "across", lines: ["applicant;model", "Example;M1"], model: "M1" },
    {
      layout: "under a title",
      lines: ["Who files what", "# a note", "applicant,model", "Example,M1"],
      model: "M1",
    },
    { layout: "down", lines: ["Applicant:,Example", "Model,M1"], model: "M1" },
    {
      layout: "down, with a value that is a heading",
      lines: ["Applicant,Example", "Model,PMN", "Author,"],
      model: "PMN",
    },
    { layout: "down, with one heading", lines: ["applicant,Example"] },
    { layout: "across, with one heading", lines: ["applicant", "Example"] },
  ])("are read $layout", async ({ lines, model }) => {
    expect(await readDetails(text(...lines))).toEqual({
      details: [{ applicant: "Example", model }],
      problems: [],
    });
  });

  test("are read from an inventory's sheet Product info, and from no other", async () => {
    const radios = [
      ["product", "model"],
      ["A", "Not this"],
    ];
    const book = await workbook({
      Radios: radios,
      "product Info": [
        ["applicant", "revision"],
        ["Example", 2],
      ],
    });
    expect((await readProductInfo(book)).details).toEqual([{ applicant: "Example", revision: "2" }]);
    expect((await readProductInfo(await workbook({ Radios: radios }))).details).toEqual([]);
    expect((await readProductInfo(text("product,model", "A,Not this"))).details).toEqual([]);
  });

  test.each([
    { lines: ["who,what", "a,b"], code: "no-header", line: 1 },
    { lines: ["applicant,company", "a,b"], code: "duplicate-column", line: 1 },
    { lines: ["applicant,address", "Example,1 Way, Town"], code: "too-many-cells", line: 2 },
    { lines: ["product,model", "A,#REF!"], code: "spreadsheet-error", line: 2 },
    { lines: ["product,model", "A,1", "a,2"], code: "conflicting-details", line: 3 },
    { lines: ["%PDF-1.4"], code: "unsupported-file", line: null },
  ])("are refused for $code", async ({ lines, code, line }) => {
    expect(await readDetails(text(...lines))).toMatchObject({ details: null, problems: [{ code, line }] });
  });

  test("warn of a heading that is not read", async () => {
    expect(await readDetails(text("product,model,aplicant", "A,1,Example"))).toMatchObject({
      details: [{ product: "A" }],
      problems: [{ severity: "warning", column: "aplicant" }],
    });
  });
});

describe("a waiver", () => {
  const HEADER = "product,rules,reason,approved_by,expires,up_to_ratio";
  const read = (...rows: string[]) => readWaivers(text(HEADER, ...rows), new Catalog());
  const failure = {
    product: "GW 1",
    ruleSet: "ised",
    verdict: "fail",
    worstRatio: 1.25,
    unjudgedRows: 0,
  } as const;

  test.each([
    { when: "on its last day, at its ratio", holds: true },
    { when: "on the next day", day: "2027-04-01" },
    { when: "once the ratio passes it", change: { worstRatio: 1.2500001 } },
    { when: "with a row that is not judged", change: { unjudgedRows: 1 } },
    { when: "for a review", change: { verdict: "review" as const } },
    { when: "for another product", change: { product: "GW 10" } },
    { when: "under its other rule set", change: { ruleSet: "eu" }, holds: true },
    { when: "under a third", change: { ruleSet: "fcc" } },
  ])("$when holds: $holds", async ({ day = "2027-03-31", change, holds = false }) => {
    const { waivers } = await read("gw1,Canada; eu,New antenna due,Test approver,2027-03-31,1.25");
    expect(waiverOf({ ...failure, ...change }, { waivers: waivers!, inventory: "a.csv", day }) !== null).toBe(
      holds,
    );
  });

  test("takes no day from one row and ratio from another", async () => {
    const { waivers } = await read("GW1,ised,a,b,2027-01-01,2", "GW1,ised,c,d,2028-01-01,1.1");
    expect(waiverOf(failure, { waivers: waivers!, inventory: "a.csv", day: "2027-06-01" })).toBeNull();
  });

  test.each([
    ["", "lab/a.csv", true],
    ["lab/a.csv", "lab/a.csv", true],
    ["lab\\a.csv", "lab/a.csv", true],
    ["'+a.csv", "+a.csv", true],
    ["a.csv", "lab/a.csv", false],
    ["A.csv", "a.csv", false],
  ])("for the inventory %j holds in %s: %s", async (cell, inventory, holds) => {
    const table = text(`${HEADER},Inventory`, `GW1,ised,a,b,2028-01-01,2,${cell}`);
    const { waivers } = await readWaivers(table, new Catalog());
    expect(waiverOf(failure, { waivers: waivers!, inventory, day: "2027-06-01" }) !== null).toBe(holds);
  });

  test.each([
    ["GW1,ised,,b,2027-01-01,2", "incomplete-waiver", "reason"],
    ["GW1,ised,a,b,,2", "incomplete-waiver", "expires"],
    ["GW1,ised,a,b,03/04/2027,2", "bad-waiver", "expires"],
    ["GW1,ised,a,b,31/03/27,2", "bad-waiver", "expires"],
    ["GW1,ised,a,b,4 Mar 27,2", "bad-waiver", "expires"],
    ["GW1,ised,a,b,Mar 2027,2", "bad-waiver", "expires"],
    ["GW1,ised,a,b,2027-02-30,2", "bad-waiver", "expires"],
    ['GW1,ised,a,b,2027-01-01,"1,250"', "bad-waiver", "up_to_ratio"],
    ["GW1,ised,a,b,2027-01-01,Infinity", "bad-waiver", "up_to_ratio"],
  ])("%s breaks its whole file", async (row, code, column) => {
    expect(await read("GW2,fcc,a,b,2027-01-01,2", row)).toMatchObject({
      waivers: null,
      problems: [{ code, column, line: 3 }],
    });
  });

  test.each([
    "2027/3/31",
    "31.03.2027",
    "3/31/2027",
    "31 Mar 2027",
    "31-MAR-2027",
    '"March 31st, 2027"',
    "2027 Mar. 31",
  ])("takes %s, which can be only one day", async (day) => {
    expect((await read(`GW1,fcc,a,b,${day},1.25E+00`)).waivers).toMatchObject([
      { expires: "2027-03-31", upToRatio: 1.25 },
    ]);
  });

  test("takes 4 Mar 2027, and names both days that 4/3/2027 could be", async () => {
    expect((await read("GW1,fcc,a,b,4 Mar 2027,2")).waivers).toMatchObject([{ expires: "2027-03-04" }]);
    expect((await read("GW1,fcc,a,b,4/3/2027,2")).problems[0].message).toContain("2027-03-04 or 2027-04-03");
  });

  test("under an unknown rule set warns and waives nothing", async () => {
    expect(await read("GW1,isde,a,b,2027-01-01,2")).toMatchObject({
      waivers: [],
      problems: [{ code: "idle-waiver" }],
    });
  });

  test("is read from a workbook's date and number", async () => {
    const book = await workbook({
      Sheet1: [HEADER.split(","), ["GW1", "fcc", "a", "b", new Date("2027-03-31"), 1.25]],
    });
    expect((await readWaivers(book, new Catalog())).waivers).toMatchObject([
      { expires: "2027-03-31", upToRatio: 1.25 },
    ]);
  });
});

describe("a heading that starts with #", () => {
  const HEADER = "product,rules,reason,approved_by,expires,up_to_ratio";
  const ROW = "Big,fcc,Prototype,Ann,2027-03-31,4";

  test.each([
    [`${HEADER},# inventory`, `${ROW},50 in stock`],
    [`${HEADER},#inventory`, `${ROW},50 in stock`],
    [`# inventory,${HEADER}`, `50 in stock,${ROW}`],
    [`${HEADER},# expires`, `${ROW},2020-01-01`],
    [`#${HEADER}`, ROW],
    [`# ${HEADER},inventory\n${HEADER}`, ROW],
  ])("leaves a waiver as it is: %s", async (header, row) => {
    const catalog = new Catalog();
    const plain = await readWaivers(text(HEADER, ROW), catalog);
    expect(await readWaivers(text(header, row), catalog)).toEqual(plain);

    const waiver = { ...plain.waivers![0], inventory: "a.csv" };
    const { bytes } = (await rewriteWaivers(text(header, row), { ...waiver, waiver }, catalog))!;
    expect((await readWaivers(bytes, catalog)).waivers).toEqual([...plain.waivers!, waiver]);
  });

  test("on the sheet Product info leaves nothing to confirm", async () => {
    const bytes = await workbook({
      Radios: [
        ["product", "frequency_mhz", "eirp_mw"],
        ["A", 2450, 10],
      ],
      "Product info": [
        ["product", "model", "# stock"],
        ["A", "M1", "50 in stock"],
      ],
    });
    const [judgement] = (await assess("a.xlsx", bytes, termsWith())).judgements();
    expect(judgement.evaluation.verdict).toBe("pass");
  });

  test("dismisses a detail, but not the column that says whose they are", async () => {
    expect(await readDetails(text("#product,model,# FCC ID", "A,M1,old"))).toEqual({
      details: [{ product: "A", model: "M1" }],
      problems: [],
    });
  });
});
