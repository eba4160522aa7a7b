import { describe, expect, it } from "vitest";
import type { Inventory } from "../../lib/inventory/inventory.js";
import { readWith, tryChoices } from "../inventory/rows-support.js";
import { codesOf, errorsOf, problemsOf, rowsOf } from "../inventory/support.js";
import { partsFrom } from "./support.js";

const MODULES = [
  "module,transmitter,mode,power_mw,duty_percent,never_with,granted_gain_dbi",
  "M1,LTE,B12,250,,,6",
  "M1,LTE,B17,200,,,6",
  "M1,LTE,B2,250,,,8",
  "M2,WLAN,2.4 GHz,100,,,",
  "M2,BT,BLE,10,80,WLAN,",
  "M3,WLAN,5 GHz,50,,,",
];
const ANTENNAS = [
  "antenna_part,antenna_type,frequency_mhz,gain_dbi",
  "A1,dipole,617-705,1",
  "A1,dipole,705-960,2",
  "A1,dipole,1710-5925,4",
  "Low,Yagi,617-960,9",
  "High,patch,1710-2700,5",
  "Narrow,patch,5150-5250,5",
];
const parts = await partsFrom(MODULES, ANTENNAS);
const HOST = "product,module,antenna_part,transmitter,mode,frequency_mhz,slot,power_mw,gain_dbi,duty_percent";
const sheet = (...rows: string[]) => [
  HOST,
  ...rows.map((row) => `P,${row}${",".repeat(9 - row.split(",").length)}`),
];
const read = (...rows: string[]) => readWith(sheet(...rows), { parts });
const summaryOf = (inventory: Inventory) =>
  rowsOf(inventory).map((row) => `${row.transmitter} ${row.mode} ${row.gainDbi}`);

describe("a row that names a module", () => {
  it.each([
    [["M1,A1"], ["LTE B12 2", "LTE B17 2", "LTE B2 4"]],
    [["m 1,a1,,B12"], ["LTE B12 2"]],
    [["M1,A1,,,600-1000"], ["LTE B12 2", "LTE B17 2"]],
    [
      ["M2,A1,BT", "M2,,WLAN,,,,,3"],
      ["BT BLE 4", "WLAN 2.4 GHz 3"],
    ],
    [
      ["M2,A1", "M3,A1"],
      ["WLAN (M2) 2.4 GHz 4", "BT BLE 4", "WLAN (M3) 5 GHz 4"],
    ],
    [
      ["M3,A1,,,,1", "M3,A1,,,,2"],
      ["WLAN (M3, 1) 5 GHz 4", "WLAN (M3, 2) 5 GHz 4"],
    ],
    [
      ["M3,A1,,,,1", "M3,,,,,1,,7"],
      ["WLAN 5 GHz 4", "WLAN 5 GHz 7"],
    ],
    [["Other,Other,LoRa,US915,,,100,3"], ["LoRa US915 3"]],
    [["M1,,LoRa,US915,,,100,3"], ["LoRa US915 3"]],
    [[",Low,LoRa,US915,,,100"], ["LoRa US915 9"]],
  ])("%j stands for %j", async (rows, expected) => {
    const inventory = await read(...rows);
    expect([codesOf(inventory), summaryOf(inventory)]).toEqual([[], expected]);
  });

  it("takes each band's gain from the antenna that has that band", async () => {
    const inventory = await read("M1,Low", "M1,High");
    expect(summaryOf(inventory)).toEqual(["LTE B12 9", "LTE B17 9", "LTE B2 5"]);
    expect(new Set(codesOf(inventory))).toEqual(new Set(["outside-grant"]));
  });

  it("blames only the kit whose antenna is at fault", async () => {
    const lines = ["product,module,antenna_part [Rod],antenna_part [Yagi]", "P,M1,A1,Low"];
    const { products } = await readWith(lines, { parts });
    expect(products.map(({ name, problems }) => [name, ...problems.map(({ code }) => code)])).toEqual([
      ["P (Rod)"],
      ["P (Yagi)", "antenna-out-of-band", "outside-grant"],
    ]);
  });

  it("keeps a module's never_with to its own copy", async () => {
    const rows = rowsOf(await read("M2,A1,,,,a", "M2,A1,,,,b"));
    expect(rows.flatMap((row) => row.neverWith)).toEqual(["WLAN (M2, a)", "WLAN (M2, b)"]);
  });

  it.each([
    ["M9,A1", "unknown-part"],
    ["M1,High", "antenna-out-of-band"],
    ["M1,A1,GSM", "not-in-module"],
    ["M1,A1,,B66", "not-in-module"],
  ])("%s is the error %s", async (row, code) => {
    expect(new Set(errorsOf(await read(row)).map((problem) => problem.code))).toEqual(new Set([code]));
  });

  it("cannot use a part that two tables define", async () => {
    const twice = await partsFrom(MODULES, ANTENNAS, [MODULES[0], MODULES[6]]);
    const inventory = await readWith(sheet("M3,A1"), { parts: twice });
    expect(errorsOf(inventory)).toMatchObject([{ code: "part-defined-twice", message: /table-1.*table-3/ }]);
    expect(errorsOf(await readWith(sheet("M1,A1"), { parts: twice }))).toEqual([]);
  });

  it("says which parts it asked for, found or not", async () => {
    const { products } = await read("M9", "M3,A9", "M1,A1");
    expect(products[0].partsAskedFor).toEqual([
      "antenna:a1",
      "antenna:a9",
      "module:m1",
      "module:m3",
      "module:m9",
    ]);
    expect(products[0].rows[0].missingGain?.code).toBe("unknown-part");
  });

  it("takes a gain that an answer fills in only where no part has one", async () => {
    const answers = { fill: { gain_dbi: "0" } };
    const inventory = await readWith(["product,module,antenna_part", "P,M3,A1", "Q,M3,"], { parts, answers });
    expect(rowsOf(inventory).map((row) => [row.gainDbi, row.gainSource])).toEqual([
      [4, "catalogue"],
      [0, "filled"],
    ]);
  });
});

describe("questions", () => {
  const ask = (code: string, ...rows: string[]) => tryChoices(sheet(...rows), code, { parts });

  it("holds a figure that replaces the module's and lowers exposure", async () => {
    const { plain, answered } = await ask("lowers-module", "M2,A1,,,,,,,50");
    expect(
      [plain, ...answered].map(({ products: [{ isHeld, rows }] }) => [
        isHeld,
        ...rows.map((row) => row.dutyPercent),
      ]),
    ).toEqual([
      [true, 50, 50],
      [false, 50, 50],
      [false, 50, 80],
    ]);
    expect(codesOf(await read("M2,A1,,,,,,,90"))).toEqual([]);
  });

  it.each([
    ["unmentioned-transmitter", "M2,A1,BT"],
    ["antenna-out-of-band", "M3,Narrow"],
  ])("holds with %s for %s", async (code, row) => {
    const { plain, answered } = await ask(code, row);
    expect([plain, ...answered].map(({ products }) => products[0].isHeld)).toEqual([true, false]);
  });

  it("asks whether two rows are two antennas or two modules", async () => {
    const { plain, answered } = await ask("module-twice", "M3,A1", "M3,A1");
    const radios = [plain, ...answered].map(
      (each) => new Set(rowsOf(each).map((row) => row.transmitter)).size,
    );
    expect(radios).toEqual([1, 1, 2]);
    expect(plain.products[0].isHeld).toBe(true);
  });

  it("asks about a gain below the catalogue's", async () => {
    const { plain, answered } = await ask("gain-below-catalogue", "M3,A1,,,,,,1");
    expect([plain, ...answered].map((each) => rowsOf(each)[0].gainDbi)).toEqual([4, 4, 1]);
  });
});

it.each([
  ["23,1,6,0,dipole,20", null],
  ["23,1.5,6,0,dipole,20", /24.5 dBm is above the granted 24 dBm/],
  ["23,1,7,1,Dipole,20", null],
  ["23,1,7,0,dipole,20", /7 dBi is above the granted 6 dBi/],
  ["23,1,6,0,Yagi,20", /type is "Yagi"/],
  ["23,1,6,0,PIFA,19", /19 cm is nearer than the granted 20 cm/],
])("compares %s with its grant", async (cells, message) => {
  const inventory = await readWith([
    "transmitter,mode,power_dbm,tolerance_db,gain_dbi,loss_db,antenna_type,distance_cm,granted_power_dbm,granted_gain_dbi,granted_antenna_type,granted_distance_cm",
    `LTE,B12,${cells},24,6,dipole; PIFA,20`,
  ]);
  const warning = {
    severity: "warning",
    code: "outside-grant",
    message: expect.stringMatching(message ?? ""),
  };
  expect(problemsOf(inventory)).toMatchObject(message ? [warning] : []);
});
