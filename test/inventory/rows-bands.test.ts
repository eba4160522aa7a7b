import { describe, expect, it } from "vitest";
import { uplinksOf, type Row } from "../../lib/inventory/row.js";
import { describeRanges } from "../../lib/inventory/rows/tuning.js";
import { readWith, tryChoices } from "./rows-support.js";
import { codesOf, rowsOf } from "./support.js";

const HEADER = "transmitter,mode,frequency_mhz,station,eirp_mw";
const tuningOf = (row: Row) =>
  uplinksOf(row)
    .map(({ band, frequencies }) => `${band?.name ?? "-"} ${describeRanges(frequencies)}`)
    .join(" + ");

describe("a band's name", () => {
  it.each([
    ["A,,LTE Band 12,", "LTE B12 699-716"],
    ["A,,B2 (1850-1910),", "LTE B2 1850-1910"],
    ["A,n77,,", "n77 3300-4200"],
    ["LTE,Band 13,,", "LTE B13 777-787"],
    ["LTE,Band 13,,Base station", "LTE B13 746-756"],
    ["WLAN,Band 1,,", "U-NII-1 5150-5250"],
    ["A,B2/B4,,", "- 1850-1910; 1710-1755"],
    ["A,LTE Band 12,698-716,", "LTE B12 698-716"],
    ["A,LTE Band 12,737,", "LTE B12 737"],
    ["A,Band 1,5180,", "- 5180"],
    ["A,B1,5180,", "- 5180"],
  ])("%s sends on %s", async (cells, expected) => {
    const inventory = await readWith([HEADER, `${cells},1`]);
    expect(codesOf(inventory)).toEqual([]);
    expect(rowsOf(inventory).map(tuningOf)).toEqual([expected]);
  });

  it("is one uplink of a pair by its typed frequency, and the pair in its name is unread", async () => {
    const half = "A,DC_2A_n77A,3700-3980,,1";
    const both = await readWith([HEADER, half, "B,DC_2A_n77A,1850-1910,,1"]);
    expect(codesOf(both)).toEqual(["unread-text"]);
    expect(rowsOf(both).map(tuningOf)).toEqual(["n77 3700-3980", "LTE B2 1850-1910"]);
    expect(codesOf(await readWith([HEADER, half]))).toEqual(["unread-text"]);
  });

  it.each([
    ["A,B29,,", "no-such-link"],
    ["A,LTE B2/B199,,", "missing-frequency"],
    ["A,20 MHz,,", "missing-frequency"],
    ["A,,BLE / 915,", "not-a-frequency"],
    ["A,,DC_2A-66A_n77A,", "not-a-frequency"],
  ])("%s is the error %s", async (cells, code) => {
    expect(codesOf(await readWith([HEADER, `${cells},1`]))).toEqual([code]);
  });

  it("asks for the system of a bare number", async () => {
    const { plain, answered } = await tryChoices([HEADER, "A,Band 1,,,1"], "band-without-system");
    expect(rowsOf(plain)).toEqual([]);
    expect(answered.slice(0, 2).flatMap(rowsOf).map(tuningOf)).toEqual([
      "LTE B1 1920-1980",
      "U-NII-1 5150-5250",
    ]);
  });

  it("asks about a frequency outside the band", async () => {
    const { plain, answered } = await tryChoices([HEADER, "A,LTE Band 5,1710,,1"], "outside-band");
    expect([plain, ...answered].flatMap(rowsOf).map(tuningOf)).toEqual([
      "- 1710",
      "- 1710",
      "LTE B5 824-849",
    ]);
  });

  it("may be a frequency, which is each row's own", async () => {
    const inventory = await readWith(["transmitter,Band,eirp_mw", "A,915 MHz,1", "B,433 MHz,1"]);
    expect(rowsOf(inventory).map(tuningOf)).toEqual(["- 915", "- 433"]);
    expect(new Set(codesOf(inventory))).toEqual(new Set(["guessed-column"]));
  });

  it("comes before a frequency that an answer fills in", async () => {
    const answers = { fill: { frequency_mhz: "915" } };
    const inventory = await readWith(["transmitter,mode,eirp_mw", "A,B12,1", "B,FSK,1"], { answers });
    expect(rowsOf(inventory).map(tuningOf)).toEqual(["LTE B12 699-716", "- 915"]);
  });
});

describe("a pair of uplinks", () => {
  const PAIRS = "transmitter,mode,power_mw,gain_dbi,power_split";
  const figuresOf = (row: Row) => uplinksOf(row).map(({ powerMw, gainDbi }) => [powerMw, gainDbi]);

  it("asks whose the power is", async () => {
    const { plain, answered } = await tryChoices([PAIRS, "A,DC_2A_n77A,200,3,"], "power-split");
    expect(tuningOf(rowsOf(plain)[0])).toBe("LTE B2 1850-1910 + n77 3300-4200");
    expect([plain, ...answered].map((each) => rowsOf(each)[0].powerMw)).toEqual([200, 200, 200, 100]);
  });

  it("takes a gain for each, in the order of its name", async () => {
    const [row] = rowsOf(await readWith([PAIRS, "A,CA_2A-12A,200,4/1,equal"]));
    expect([row.chains, ...figuresOf(row)]).toEqual([1, [100, 4], [100, 1]]);
  });

  it("gives all of a shared power to each uplink in turn", async () => {
    const rows = rowsOf(await readWith([PAIRS, "A,CA_2A-12A,200,4/1,shared"]));
    expect(rows.map(figuresOf)).toEqual([[[200, 4]], [[200, 1]]]);
    expect(rows.map(({ transmitter }) => transmitter)).toEqual(["A", "A"]);
  });

  it("takes blank gains from its bands' own rows", async () => {
    const rows = ["A,DC_2A_n77A,200,,each", "A,B2,200,2,", "A,B2,200,3,", "A,n77,200,5,", "B,n77,200,9,"];
    const [pair] = rowsOf(await readWith([PAIRS, ...rows]));
    expect([pair.missingGain, ...figuresOf(pair)]).toEqual([null, [200, 3], [200, 5]]);
  });

  it("lacks a gain while either band does", async () => {
    const [pair] = rowsOf(await readWith([PAIRS, "A,DC_2A_n77A,200,,each", "A,B2,200,2,"]));
    expect(pair.missingGain?.code).toBe("missing-gain");
  });
});

describe("antenna kits", () => {
  const KITS =
    "product,transmitter,mode,power_mw,power_split,gain_dbi,Gain (dBi) [Whip],Gain (dBi) [Yagi],Loss (dB) [Yagi]";
  const kitsOf = async (...rows: string[]) =>
    (await readWith([KITS, ...rows])).products.map(({ name, rows: own }) => [
      name,
      ...own
        .flatMap(uplinksOf)
        .map((row) => (row.gainDbi === null ? row.missingGain?.column : row.gainDbi - row.lossDb)),
    ]);

  it("prefers a kit's own distance and loss to those for every kit", async () => {
    const { products } = await readWith([
      `${KITS},Loss (dB),Distance (cm),Distance (cm) [Yagi]`,
      "Router,LTE,B12,200,,,2,11,1.5,0.5,20,50",
    ]);
    expect(products.map(({ rows: [row] }) => [row.lossDb, row.distanceCm])).toEqual([
      [0.5, 20],
      [1.5, 50],
    ]);
  });

  it("makes a product of each, with the rows that have a plain gain", async () => {
    expect(
      await kitsOf("Router,LTE,B12,200,,,2,11,1", "Router,BT,BLE,5,,1,,,", "Tag,BT,BLE,5,,0,,,"),
    ).toEqual([
      ["Router (Whip)", 2, 1],
      ["Router (Yagi)", 10, 1],
      ["Tag", 0],
    ]);
  });

  it("gives a pair each kit's own gains", async () => {
    expect(
      await kitsOf("R,LTE,B12,200,,,2,11,", "R,LTE,B2,200,,,3,9,", "R,LTE,CA_2A-12A,200,shared,,,,"),
    ).toEqual([
      ["R (Whip)", 2, 3, 3, 2],
      ["R (Yagi)", 11, 9, 9, 11],
    ]);
  });

  it("leaves a row out of a kit only where the cell says so", async () => {
    expect(await kitsOf("R,LTE,B12,200,,,2,,", "R,LTE,B2,200,,,3,none,")).toEqual([
      ["R (Whip)", 2, 3],
      ["R (Yagi)", "Gain (dBi) [Yagi]"],
    ]);
  });

  it("refuses more than 50", async () => {
    const headings = Array.from({ length: 51 }, (_, kit) => `Gain (dBi) [Kit ${kit}]`);
    const lines = [`transmitter,mode,power_mw,${headings.join()}`, `A,BLE,1${",0".repeat(51)}`];
    expect(codesOf(await readWith(lines))).toEqual(["too-many-kits"]);
  });

  it("refuses a product that has a kit's name", async () => {
    const inventory = await readWith([KITS, "R,LTE,B12,200,,,2,11,", "R (Yagi),BT,BLE,5,,1,,,"]);
    expect(codesOf(inventory)).toEqual(["kit-clash"]);
  });
});
