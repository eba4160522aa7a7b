import { describe, expect, it } from "vitest";
import { changedParts, pickParts, withReplacement } from "../../lib/parts/parts.js";
import { readParts } from "../../lib/parts/read.js";
import { readWith } from "../inventory/rows-support.js";
import { codesOf, rowsOf } from "../inventory/support.js";
import { partsFrom } from "./support.js";

const MODULES = "module,transmitter,mode,power_dbm";
const read = (...lines: string[]) => readParts("parts.csv", Buffer.from(lines.join("\n")));

describe("a table of parts", () => {
  it("holds modules if it has powers, and antennas if it has none", async () => {
    const modules = await read(MODULES, "M1,LTE,B12,23", "M2,BT,BLE,4");
    const antennas = await read("Part no.,Frequency (GHz),Peak gain (dBd)", "A1,0.6-0.96,0", "A1,1.7-2.7,2");
    expect([modules, antennas].map(({ parts, problems }) => [Object.keys(parts ?? {}), problems])).toEqual([
      [["module:m1", "module:m2"], []],
      [["antenna:a1"], []],
    ]);
  });

  it.each([
    [[MODULES, "M1,LTE,B12,23", "M2,BT,BLE,high"], "not-a-number"],
    [[MODULES, "M1,LTE,B12,"], "missing-power"],
    [["antenna_part,frequency_mhz,gain_dbi", "A1,902-928,"], "missing-gain"],
    [["product,transmitter,frequency_mhz,eirp_mw", "P,A,915,1"], "not-parts"],
  ])("is refused whole for %j", async (lines, code) => {
    expect(await read(...lines)).toMatchObject({ parts: null, problems: [{ code }] });
  });

  it("changes a part's hash only for an edit to that part", async () => {
    const before = await partsFrom([MODULES, "M1,LTE,B12,23", "M1,LTE,B2,23", "M2,BT,BLE,4"]);
    const after = await partsFrom([MODULES, "M2,BT,BLE,5", "M3,BT,BLE,5", "M1,LTE,B2,23", "M1,LTE,B12,23"]);
    expect(changedParts(before, after)).toEqual(["module:m2", "module:m3"]);
    expect(Object.keys(pickParts(after, ["module:m1", "antenna:none"]))).toEqual(["module:m1"]);
  });

  it("keeps its decimal commas, and its merged cells, in an inventory that has neither", async () => {
    const parts = await partsFrom([
      "module;transmitter;frequency_mhz;power_w;gain_dbi;chains",
      "M1;A;902,125;1,500;0,5;2",
      ";;915;1.000;0,5;",
    ]);
    expect(rowsOf(await readWith(["product,module,distance_cm", "P,M1,20.5"], { parts }))).toMatchObject([
      { frequencies: [{ fromMhz: 902.125 }], powerMw: 1500, gainDbi: 0.5, chains: 2 },
      { powerMw: 1e6, chains: 2 },
    ]);
  });

  it("holds the products that use a part whose table has an open question", async () => {
    const parts = await partsFrom([`${MODULES},gain_dbi,Booster gain (dB)`, "M1,LTE,B12,23,0,10"]);
    const inventory = await readWith(["product,module,distance_cm", "P,M1,20"], { parts });
    expect([codesOf(inventory), inventory.products[0].isHeld]).toEqual([["part-in-doubt"], true]);
  });

  it("names an open question by its code and subject, wherever it stands", async () => {
    const header = `${MODULES},gain_dbi,Booster gain (dB)`;
    const parts = await partsFrom([header, "M1,LTE,B12,23,0,10"]);
    expect(changedParts(parts, await partsFrom([header, "M2,BT,BLE,4,0,", "M1,LTE,B12,23,0,10"]))).toEqual([
      "module:m2",
    ]);
    const answers = { readings: { "M1: unread-text (Booster gain (dB): 10)": "as read" } };
    const codesWith = async (parts) =>
      codesOf(await readWith(["module,distance_cm", "M1,20"], { parts, answers }));
    expect(await codesWith(parts)).toEqual([]);
    expect(await codesWith(await partsFrom([header, "M1,LTE,B12,23,0,20"]))).toEqual(["part-in-doubt"]);
  });

  it("asks again about a new note, though its message lists only the first few", async () => {
    const notes = Array.from({ length: 30 }, (_, index) => `Use bracket number ${index} for mounting`);
    const withLast = (last: string) => partsFrom([...notes, last, MODULES, "M1,LTE,B12,23"]);
    const [before, after] = [await withLast("Keep it dry"), await withLast("Add the booster")];
    expect(after["module:m1"].doubts[0].message).toBe(before["module:m1"].doubts[0].message);
    expect(after["module:m1"].doubts[0].key).not.toBe(before["module:m1"].doubts[0].key);
  });
});

it("tries one part in place of another, under the new one's name", async () => {
  const parts = await partsFrom(
    [MODULES, "M1,LTE,B12,20", "M2,LTE,B12,30"],
    ["antenna_part,frequency_mhz,gain_dbi", "A1,600-960,2", "A2,600-960,7"],
  );
  const swapped = withReplacement(withReplacement(parts, "m1", "M2") ?? {}, "A1", "A2") ?? {};
  const inventory = await readWith(["product,module,antenna_part", "P,M1,A1"], { parts: swapped });
  expect(rowsOf(inventory)).toMatchObject([{ module: "M2", antennaPart: "A2", powerMw: 1000, gainDbi: 7 }]);
  expect(withReplacement(parts, "M1", "A2")).toBeNull();
});
