import { describe, expect, it } from "vitest";
import { codesOf, errorsOf, HEADER, problemsOf, read, readLines, rowsOf } from "./support.js";

const ROW = "P,A,915,100,0";

describe("headers", () => {
  it("reads a header further down afresh", async () => {
    const inventory = await readLines(
      HEADER,
      ROW,
      "Second table",
      "Gain (dBi),Power (W),Frequency (GHz),Radio,Product",
      "3,2,2.4,B,P",
    );
    expect(rowsOf(inventory)[1]).toMatchObject({
      line: 5,
      transmitter: "B",
      powerMw: 2000,
      gainDbi: 3,
      frequencies: [{ fromMhz: 2400 }],
    });
    expect(inventory.reading?.tables.map(({ line }) => line)).toEqual([1, 4]);
  });

  it("spreads a merged heading over the columns beneath it", async () => {
    const inventory = await readLines(
      "Radio,Frequency (MHz),,EIRP,,Power (mW),,Gain (dBi)",
      ",Low,High,(dBm),Max (mW),Chain 0,Chain 1,",
      "A,902,928,20,100,10,30,0",
    );
    expect(codesOf(inventory)).toEqual([]);
    expect(rowsOf(inventory)).toMatchObject([
      { frequencies: [{ fromMhz: 902, toMhz: 928 }], measuredEirpMw: 100, powerMw: 20, chains: 2 },
    ]);
  });

  it.each(["Upper limit (dBm)", "Limit (dBm)"])("reads %s under Tune-up as a power", async (heading) => {
    const inventory = await readLines(
      "Radio,Frequency (MHz),Tune-up,,Gain (dBi)",
      `,,Target (dBm),${heading},`,
      "A,915,18,20,0",
    );
    expect(rowsOf(inventory)).toMatchObject([{ powerMw: 100 }]);
  });

  it("names a power that it took as a result, when there is no other", async () => {
    const inventory = await readLines("frequency_mhz,Max allowed power (dBm),gain_dbi", "915,30,0");
    expect(errorsOf(inventory)[0].message).toContain('read as results: "Max allowed power (dBm)"');
  });

  it("takes a row of units that only repeats the heading's", async () => {
    expect(codesOf(await readLines(HEADER, ",,,-,dBi", ROW))).toEqual([]);
  });

  it("lets the upper part of a heading make it a result", async () => {
    const inventory = await readLines(
      ",,,Minimum safe,Rx",
      "Radio,Frequency (MHz),EIRP (mW),Distance (cm),Power (dBm)",
      "A,915,100,90,-80",
    );
    expect(rowsOf(inventory)).toMatchObject([{ distanceCm: 20, powerMw: null }]);
  });

  it.each([
    "MPE limit evaluation",
    "Result:,PASS",
    "# exported today, by hand",
    "Rev B,2026-11-03,Page,1",
    "Tested to,the limits",
  ])("passes over the title %j", async (title) => {
    const inventory = await readLines(title, HEADER, ROW);
    expect(inventory.products).toMatchObject([
      { name: "P", isHeld: false, rows: [{ line: 3, transmitter: "A" }] },
    ]);
  });

  it("shows what each column was taken as", async () => {
    const { reading } = await readLines(
      "Host;Model;Freq (GHz);EIRP (W);Margin (dB);Finish",
      "P;M;2,4;1;3;red",
    );
    expect(reading?.format).toBe("UTF-8 text, separated by semicolons, with decimal commas");
    expect(reading?.tables[0].columns.map(Object.values)).toEqual([
      ["A", "Host", "product", null, null],
      ["B", "Model", null, null, "another column gives this"],
      ["C", "Freq (GHz)", "frequency", "GHz", null],
      ["D", "EIRP (W)", "eirp", "W", null],
      ["E", "Margin (dB)", null, null, "a result, which is only compared with the row"],
      ["F", "Finish", null, null, "not understood"],
    ]);
  });
});

describe("what stands between the rows", () => {
  it.each([
    ["Cellular", ["skipped-row", "unread-text", "similar-names"]],
    ["Total,,,100,", []],
    ["Total,,,300,", ["unread-text"]],
    ["P,A Total,,100,", []],
    ["Prepared by:,A. Person", []],
    ["Note: at 30 dBm, see the report", ["unread-text"]],
    ["# at 30 dBm, see the report", []],
    ["P,GNSS,1575.42,N/A,3", []],
    ["(1),(2),(3),(4),(5)", ["unread-text"]],
    ["# spare", []],
    ["# P,B,TBD,TBD,TBD", []],
    ["Note 1,measured at the port", ["unread-text"]],
    ["Note: low, mid, high, all", ["unread-text"]],
    [",,,,", []],
    ["-,-,-,-,-", []],
    [HEADER, []],
  ])("skips %j", async (line, codes) => {
    const inventory = await readLines(HEADER, ROW, line, ROW);
    expect(codesOf(inventory)).toEqual(codes);
    expect(rowsOf(inventory).map((row) => row.line)).toEqual([2, 4]);
  });

  it.each(["Total,B,915,1,0", "Note,B,915,1,0", "#P,B,915,1,0"])(
    "never skips %j, which has figures",
    async (line) => {
      expect(rowsOf(await readLines(HEADER, ROW, line))).toHaveLength(2);
    },
  );

  it.each([
    [",Bluetooth,,,", "radio-without-figures"],
    ["P,Radio,,,", "missing-frequency"],
    [",,,100,", "missing-frequency"],
    ["P,Sum radio,,500,3", "missing-frequency"],
    ["P,B,TBD,TBD,TBD", "not-a-frequency"],
  ])("makes the product invalid for %j, wherever it stands", async (line, code) => {
    for (const lines of [
      [HEADER, ROW, line],
      [HEADER, ROW, line, HEADER, ROW],
      [HEADER, line.replace(/^,/, "P,"), ROW],
    ]) {
      const [product] = (await readLines(...lines)).products;
      expect(product.problems.filter(({ severity }) => severity === "error")).not.toEqual([]);
    }
    expect(codesOf(await readLines(HEADER, ROW, line))).toContain(code);
  });

  it.each([
    [[HEADER, "Note 9,B,TBD,TBD,TBD"], "not-a-frequency"],
    [[HEADER, "Note 9,A,915,1,0", "Note 9,B,,,"], "missing-frequency"],
    [["transmitter,frequency_mhz,eirp_mw", "#1,915,1", "#2,TBD,TBD"], "not-a-frequency"],
    [["transmitter,frequency_mhz,eirp_mw", "#1,915,1", "#2,,"], "radio-without-figures"],
  ])("does not take a name for a comment: %j", async (lines, code) => {
    expect(codesOf(await readLines(...lines))).toContain(code);
  });

  it("numbers lines as an editor does, and takes a note with a line break for a note", async () => {
    const inventory = await readLines(
      `${HEADER},notes`,
      `${ROW},"one, two,\nthree, four, five"`,
      "",
      `${ROW},`,
    );
    expect(rowsOf(inventory).map(({ line }) => line)).toEqual([2, 5]);
  });
});

describe("figures that were not read", () => {
  it.each([
    [[`${HEADER},Booster (dB)`, `${ROW},6`]],
    [[`${HEADER},Spacing`, `${ROW},5 mm`]],
    [[`${HEADER},Array gain`, `${ROW},3`]],
    [[`${HEADER},station,chains`, `${ROW},fixed`]],
    [[`${HEADER},Note on gain (dB)`, `${ROW},6`]],
    [["Distance (cm),5", HEADER, ROW]],
    [["All at 5 cm", HEADER, ROW]],
    [["P,B,915,9000,6", HEADER, ROW]],
    [[HEADER, ROW, "P;B;915;9000;6"]],
    [[`${HEADER},notes`, `${ROW},`, "P,B,915,900,5,8,"]],
    [["frequency_mhz,field_dbuv_m,Distance (m)", "915,90,3"]],
    [["frequency_mhz,field_dbuv_m,Distance", "915,90,10 m"]],
    [["frequency_mhz,field_dbuv_m,Distance (cm)", "915,90,300"]],
    [["frequency_mhz,field_dbuv_m,distance_cm,Test distance (m)", "915,90,20,10"]],
    [["frequency_mhz,eirp_mw,Test distance (m)", "915,90,3"]],
    [[`${HEADER},Test Distance (cm)`, `${ROW},100`]],
    [[`${HEADER},Tune-up margin (dB)`, `${ROW},3`]],
    [[`${HEADER},Upper limit (dBm)`, `${ROW},36`]],
    [[`${HEADER},Minimum allowed separation (mm)`, `${ROW},5`]],
    [[`${HEADER},Power density at 5 cm`, `${ROW},0.3183`]],
    [[`${HEADER},MPE ratio at 5 cm`, `${ROW},0.5`]],
    [[`${HEADER},MPE @ 2 in`, `${ROW},0.5`]],
    [["frequency_mhz,gain_dbi,power_mw,Notes", "915,0,3,500"]],
  ])("bar a pass: %j", async (lines) => {
    const inventory = await readLines(...lines);
    expect(inventory.products).toMatchObject([{ isHeld: true }]);
  });

  it.each([
    [[`${HEADER},Rx Sensitivity (dBm)`, `${ROW},-100`]],
    [[`${HEADER},# Booster (dB)`, `${ROW},6`]],
    [[`${HEADER},Remarks`, `${ROW},-`]],
    [[`${HEADER},Weight (g)`, `${ROW},6`]],
    [["frequency_mhz,field_dbuv_m,distance_cm", "915,90,300"]],
    [["frequency_mhz,field_dbuv_m,Separation (m)", "915,90,3"]],
    [["frequency_mhz,field_dbuv_m,Distance (cm)", "915,90,25"]],
    [[`${HEADER},Test Distance (cm)`, `${ROW},20`]],
    [[`${HEADER},Number of antennas`, `${ROW},1`]],
    [[`${HEADER},chains,Number of antennas`, `${ROW},4,4`]],
    [[`${HEADER},distance_cm,MPE ratio at 5 cm`, `${ROW},5,0.522`]],
    [[`${HEADER},distance_cm,Pd at 20cm`, `${ROW},20,0.02`]],
    [[`${HEADER},duty_percent`, `${ROW},50,`, `${ROW},50,`]],
  ])("do not: %j", async (lines) => {
    expect((await readLines(...lines)).products).toMatchObject([{ isHeld: false }]);
  });

  // 100 mW at 20 cm is 0.01989 mW/cm², and the FCC's limit at 915 MHz is 0.61.
  it.each([
    ["Limit", 0.61, []],
    ["MPE Limit", 6.1, []],
    ["Margin (dB)", 14.9, []],
    ["Ratio", 0.033, []],
    ["Minimum Safe Distance (cm)", 3.6, []],
    ["Distance where Pd = limit (cm)", 3.61, []],
    ["Result", "Pass", []],
    ["Ratio", 0.5, ["result-differs"]],
    ["Result", "Fail", ["result-differs"]],
    ["Limit", 7, ["unread-text"]],
    ["Safe distance at rated power (cm)", 9, ["unread-text"]],
    ["EIRP limit (dBm)", 36, ["unread-text"]],
    ["Max gain allowed (dBi)", 5, ["unread-text"]],
  ])("include the result %s of %s only if the row does not give it", async (heading, cell, codes) => {
    const inventory = await readLines(`${HEADER},${heading}`, `${ROW},${cell}`);
    expect(codesOf(inventory)).toEqual(codes);
    expect(rowsOf(inventory)).toMatchObject([{ powerMw: 100, gainDbi: 0, distanceCm: 20, toleranceDb: 0 }]);
  });

  it("include a table with no product column beside one that has it", async () => {
    const inventory = await readLines(HEADER, ROW, ",,Frequency (MHz),Power (W),Gain (dBi)", "P,B,900,2,0");
    expect(inventory.products.map((product) => product.isHeld)).toEqual([true, true]);
    expect(inventory.problems).toContainEqual(expect.objectContaining({ code: "unread-figures", line: 4 }));
  });

  it("bar only the products that have them", async () => {
    const inventory = await readLines(`${HEADER},Booster (dB),Colour`, `${ROW},,red`, "Q,A,915,1,0,6,red");
    expect(inventory.products.map((product) => product.isHeld)).toEqual([false, true]);
    expect(inventory.problems).toEqual([]);
  });
});

describe("a file whose rows cannot be told apart", () => {
  it.each([
    ["no-header", [""]],
    ["no-header", [ROW]],
    ["no-rows", [HEADER, "Caption"]],
    ["missing-column", ["product,power_mw,gain_dbi", "P,1,0"]],
    ["missing-column", ["frequency_mhz,gain_dbi", "915,1"]],
    ["missing-column", [HEADER, ROW, "product,transmitter,gain_dbi,power_w", "Q,A,0,1"]],
    ["stray-units", [HEADER, ROW, ",,,W,", ROW]],
    ["stray-units", [HEADER, ROW, ",,,Power (W),", ROW]],
    ["stray-units", [HEADER, ROW, ",,,Total power (W),", ROW]],
    ["stray-units", [HEADER, ROW, ",,,,Gain (dBd)", ROW]],
    ["stray-units", ["transmitter,frequency_mhz,eirp_mw", "A,915,1", ",,ERP", "B,915,1"]],
    ["duplicate-column", [`${HEADER},power_mw`, `${ROW},1`]],
    ["duplicate-column", [`${HEADER},Radio`, `${ROW},B`]],
    ["unclosed-quote", [HEADER, 'P,"A,915,1,0', ROW]],
    ["rows-in-a-cell", [`${HEADER},notes`, `${ROW},"a`, `${ROW},b"`]],
    ["rows-in-a-cell", [`${HEADER},"notes`, `${ROW},b"`, `${ROW},`]],
    ["spreadsheet-error", [HEADER, ROW, "#REF!,A,915,1,0"]],
    ["blank-product", [HEADER, ",A,915,1,0", ROW]],
    ["too-many-cells", ["transmitter,product,frequency_mhz,eirp_mw", "A,P,915,1", "B, 2,P,915,1"]],
  ])("is rejected with %s: %j", async (code, lines) => {
    const inventory = await readLines(...lines);
    expect(inventory.products).toEqual([]);
    expect(errorsOf(inventory).map((problem) => problem.code)).toContain(code);
  });

  it("reports the errors of its rows too", async () => {
    const inventory = await readLines(HEADER, "P,A,soon,,0", "#REF!,A,915,1,0", 'P,"A');
    expect(codesOf(inventory).sort()).toEqual([
      "missing-power",
      "not-a-frequency",
      "spreadsheet-error",
      "unclosed-quote",
    ]);
  });
});

it("folds the repeats of a problem, and says where they are", async () => {
  const problems = problemsOf(await read(`${HEADER}\n${"P,A,915,,0\n".repeat(1000)}P,A,,1,0`));
  expect(problems).toHaveLength(11);
  expect(problems[9].message).toContain("Likewise on lines 12, 13, 14, 15, 16, 17, 18, 19 and 982 more");
  expect(problems[10]).toMatchObject({ code: "missing-frequency", line: 1002 });
});

it("seeks only the first error of a row once thousands have had one, and still reads the sound rows", async () => {
  const { products } = await read(`${HEADER}\n${"P,A,x,y,z\n".repeat(5001)}Q,A,x,y,z\nR,A,915,1,0`);
  expect(products.slice(1)).toMatchObject([
    { problems: [{ code: "not-a-frequency" }], rows: [] },
    { problems: [], rows: [{ powerMw: 1 }] },
  ]);
});
