import { describe, expect, it } from "vitest";
import { averageEirpMw } from "../../lib/exposure/emission.js";
import { codesOf, errorsOf, HEADER, read, readLines, rowsOf } from "./support.js";

const readFigures = (headings: string, cells: string) =>
  readLines(`transmitter,frequency_mhz,${headings}`, `A,915,${cells}`);

describe("power and gain", () => {
  // By hand, from EIRP = power × gain × N × (N if correlated) × duty.
  it.each([
    ["power_mw,gain_dbi,chains", "100,10,2", 4000, []],
    ["power_mw,gain_dbi,chains,correlated", "100,10,2,no", 2000, []],
    ["Total power (mW),gain_dbi,chains", "200,10,2", 4000, []],
    ["Total power (mW),Directional gain (dBi),chains", "200,10,2", 2000, []],
    ["power_mw,Directional gain (dBi),chains", "100,10,2", 2000, []],
    ["power_mw,gain_dbi,Directional gain (dBi),chains", "100,10,11,2", 4000, []],
    ["power_mw,gain_dbi,Directional gain (dBi),chains", "100,10,20,2", 20000, []],
    ["Chain 0 (mW),Chain 1 (mW),gain_dbi", "50,150,10", 4000, []],
    ["Ant 1 Power (mW),Ant 2 Power (mW),gain_dbi", "50,,10", 500, []],
    // A gain for each chain: (Σ √(PᵢGᵢ))², or Σ PᵢGᵢ if they are not correlated.
    ["Ant 1 (mW),Ant 2 (mW),Total (mW),Ant 1 (dBi),Ant 2 (dBi)", "100,40,140,0,10", 900, []],
    ["Ant 1 (mW),Ant 2 (mW),Ant 1 (dBi),Ant 2 (dBi)", "100,,0,10", 100, []],
    ["Ant 1 (mW),Ant 2 (mW),Gain (numeric)", "4,100,1/4", 484, []],
    ["power_mw,Ant 1 gain (numeric),Ant 2 gain (numeric)", "100,4,1", 900, []],
    ["power_mw,Gain (numeric),correlated", "100,4/1,no", 500, []],
    ["power_mw,Gain (numeric),chains", "100,4/1,3", 2500, []],
    ["power_mw,Gain (numeric),chains", "100,1/4,1", 400, []],
    ["power_mw,Gain,correlated", "100,10 / 0 dBi,no", 1100, []],
    ["Total power (mW),Gain (numeric)", "200,4/1", 900, []],
    ["power_mw,Gain (numeric),Directional gain (numeric)", "100,4/1,5", 1000, []],
    ["Frame power (mW),gain_dbi,duty_percent", "100,0,25", 100, []],
    ["Source-based average power (mW),gain_dbi,duty_percent", "100,0,25", 100, []],
    ["Burst average power (mW),gain_dbi,duty_percent", "100,0,25", 25, []],
    ["Bandwidth (MHz),EIRP (mW/100MHz)", "400/800,100", 800, []],
    ["Bandwidth (MHz),EIRP (dBm per MHz)", "0.5,20", 100, []],
    ["Bandwidth (MHz),eirp_mw", "wide,100", 100, []],
    ["power_mw,gain_dbi,Power source", "100,0,12 V DC", 100, []],
    ["power_mw,gain_dbi,evaluated_ratio", "100,0,0", 100, ["ratio-of-zero"]],
    ["Ant 1 EIRP (mW),Ant 2 EIRP (mW)", "25,100", 225, []],
    ["Ant 1 EIRP (mW),Ant 2 EIRP (mW),correlated", "25,100,no", 125, []],
    ["Measured power (dBm),Tune-up power (dBm),gain_dbi", "19,20,0", 100, []],
    ["power_dbm,power_mw,gain_dbi", "20,100.4,0", 100.4, []],
    ["power_dbm,power_mw,gain_dbi", "20,10,0", 100, ["figures-disagree"]],
    ["power_mw,gain_dbi,gain_dbd", "100,10,0", 1000, ["figures-disagree"]],
    ["power_mw,gain_dbi,eirp_mw", "100,,50", 50, []],
    ["power_dbm,Tune up tolerance (dBm),gain_dbi", "18,19±1,0", 100, []],
    ["power_dbm,Tune up tolerance (dBm),gain_dbi", "19,±1,0", 100, []],
    ["Time-averaged EIRP (mW),duty_percent", "100,25", 100, []],
    ["power_dbm,Tune-up (dBm),gain_dbi", "18,±2,0", 100, []],
    ["power_dbm,Max. tune-up limit (dBm),gain_dbi", "18,20,0", 100, []],
    ["power_mw,gain_dbi,loss_db", "100,0,10", 10, []],
    ["Power input to antenna (mW),gain_dbi,loss_db", "100,0,10", 100, []],
    ["Power at antenna 1 (mW),gain_dbi,loss_db", "100,0,10", 100, []],
    ["power_mw,Power at antenna (mW),gain_dbi,loss_db", "1000,100,0,10", 100, []],
    ["power_mw,Power at antenna (mW),gain_dbi,loss_db", "1000,500,0,10", 500, []],
    ["power_mw,Power at antenna (mW),gain_dbi,loss_db", "1000,,0,10", 100, []],
    ["power_mw,Effective antenna gain (dBi),loss_db", "100,10,10", 1000, []],
    ["power_mw,gain_dbi,Net gain (dBi),loss_db", "100,20,10,10", 1000, []],
    ["Radiated power (mW)", "100", 164, ["guessed-column"]],
  ])("%s of %s give %s mW", async (headings, cells, eirpMw, codes) => {
    const inventory = await readFigures(headings, cells);
    expect(codesOf(inventory)).toEqual(codes);
    expect(averageEirpMw(rowsOf(inventory)[0])).toBeCloseTo(eirpMw, 6);
  });

  it.each([
    ["EIRP (dBm/100MHz)", "35", "missing-bandwidth"],
    ["power_mw,gain_dbi", ",3", "missing-power"],
    ["power_mw,gain_dbi", "1,-4000", "out-of-range"],
    ["evaluated_ratio,evaluated_ref", "0.4,SAR-1", "missing-rules"],
  ])("%s of %s give only %s", async (headings, cells, code) => {
    expect(codesOf(await readFigures(headings, cells))).toEqual([code]);
  });

  it("takes an evaluated ratio in place of a power", async () => {
    const inventory = await readFigures("evaluated_ratio,evaluated_ref,rules", "40%,SAR-1,FCC");
    expect(rowsOf(inventory)).toMatchObject([
      { evaluatedRatio: 0.4, evaluatedRef: "SAR-1", rules: ["FCC"], powerMw: null },
    ]);
  });
});

describe("a sheet's own density", () => {
  // 1000 mW at 20 cm is 0.19894 mW/cm², and 0.0884 at 30 cm.
  it.each([
    ["S (mW/cm2)", "0.1989", false],
    ["S (mW/cm2)", "0.2", false],
    ["S (W/m2)", "1.99", false],
    ["S", "1.99", false],
    ["S (mW/cm2)", "1.99E-01", false],
    ["Pd at 30 cm (mW/cm2)", "0.088", false],
    ["S (mW/cm2)", "0.0199", true],
    ["S (mW/cm2)", "0.1213", true],
    ["S (W/m2)", "0.199", true],
  ])("%s of %s differs: %s", async (heading, cell, differs) => {
    expect(codesOf(await readFigures(`power_mw,gain_dbi,${heading}`, `100,10,${cell}`))).toEqual(
      differs ? ["density-differs"] : [],
    );
  });

  it.each(["1.99", "0.5", "0.05", "#REF!"])("of %s mW/cm² holds the product", async (cell) => {
    expect((await readFigures("power_mw,gain_dbi,S (mW/cm2)", `100,10,${cell}`)).products).toMatchObject([
      { isHeld: true },
    ]);
  });
});

describe("products", () => {
  it("gathers rows that are apart, and gives a listed row to each product in its own spelling", async () => {
    const { products } = await readLines(
      HEADER,
      "P 1,Wi Fi,915,1,0",
      "Q,WIFI,915,1,0",
      "p1; Q ;P 1,wifi,915,1,0",
    );
    expect(
      products.map(({ name, rows }) => [name, ...rows.map((row) => `${row.line} ${row.transmitter}`)]),
    ).toEqual([
      ["P 1", "2 Wi Fi", "4 Wi Fi"],
      ["Q", "3 WIFI", "4 WIFI"],
    ]);
  });

  it("names the product after the file, and sums rows that name no transmitter", async () => {
    const inventory = await read("frequency_mhz,eirp_mw\n915,1\n915,2", "lines/Gate.v2.CSV");
    expect(inventory.products).toMatchObject([
      { name: "Gate.v2", rows: Array(2).fill({ transmitter: null, transmitterStated: false }) },
    ]);
    expect(codesOf(inventory)).toEqual(["no-transmitter"]);
  });

  it("takes a blank transmitter from above, within its product only", async () => {
    const inventory = await readLines(HEADER, "P,A,915,1,0", "Q,,915,1,0", "P,,915,1,0");
    expect(rowsOf(inventory).map((row) => [row.transmitter, row.transmitterStated])).toEqual([
      ["A", true],
      ["A", false],
      [null, false],
    ]);
  });

  it("fills a continued row's blanks from above only where that gives more exposure", async () => {
    const inventory = await readLines(
      `${HEADER},distance_cm,tolerance_db,chains,reflection_factor,duty_percent,loss_db`,
      "P,A,915,1,0,5,1,2,2.56,10,3",
      ",,915,1,0,,,,,,",
      "P,,915,1,0,,,,,,",
      "P,B,915,1,0,,,,,,",
      "P,C,915,1,0,50,,,,,",
      ",C,915,1,0,,,,,,",
    );
    const merged = {
      distanceCm: 5,
      toleranceDb: 1,
      chains: 2,
      reflectionFactor: 2.56,
      dutyPercent: 100,
      lossDb: 0,
    };
    expect(rowsOf(inventory).slice(1)).toMatchObject([
      merged,
      merged,
      { distanceCm: 20, chains: 1 },
      { distanceCm: 50 },
      { distanceCm: 20 },
    ]);
    expect(codesOf(inventory)).toContain("inherited-figure");
  });

  it("leaves other products whole when a row has an error", async () => {
    const { products } = await readLines(HEADER, "P;Q,A,915,x,0", "R,A,915,1,0");
    expect(products.map(({ problems, rows }) => [problems.length, rows.length])).toEqual([
      [1, 0],
      [1, 0],
      [0, 1],
    ]);
  });

  it("refuses a mix of general and occupational rows", async () => {
    const inventory = await readLines(
      `${HEADER},exposure`,
      "P,A,915,1,0,Occupational/Controlled",
      "P,B,915,1,0,",
      "Q,A,915,1,0,occupational",
    );
    expect(errorsOf(inventory)).toMatchObject([{ code: "mixed-exposure", line: 3 }]);
    expect(inventory.products[1].exposure).toBe("occupational");
  });

  it("resolves never_with against the product's other transmitters, later ones too", async () => {
    const inventory = await readLines(
      `${HEADER},never_with`,
      "P,A,915,1,0,b t|a;Zigbee",
      "P,BT,915,1,0,b t|a;Zigbee",
    );
    expect(rowsOf(inventory).map((row) => row.neverWith)).toEqual([["BT"], ["A"]]);
    expect(new Set(codesOf(inventory))).toEqual(new Set(["unknown-transmitter"]));
  });

  it("warns of slips that could split a sum", async () => {
    const inventory = await readLines(
      `${HEADER},scenario`,
      'GW-1,A,915,1,0,"Hot spot, Idle"',
      "GW-1,B,915,1,0,hotspot;idle",
      "GW-1,C,915,1,0,Hot-spot",
      "GW-1,D,915,1,0,All",
      "GW1,A,915,1,0,",
    );
    expect(rowsOf(inventory).map((row) => row.scenarios)).toEqual([
      ["Hot spot", "Idle"],
      ["Hot spot", "Idle"],
      ["Hot-spot"],
      [],
      [],
    ]);
    expect(inventory.products.map(({ problems }) => problems.map(({ code }) => code).sort())).toEqual([
      ["every-scenario", "lone-scenario", "similar-names", "similar-names"],
      ["similar-names"],
    ]);
  });

  it("warns of two transmitters that differ only in punctuation, and sums them", async () => {
    const inventory = await readLines(HEADER, "P,Wi-Fi,2412,1,0", "P,WiFi,5180,1,0");
    expect(rowsOf(inventory).map((row) => row.transmitter)).toEqual(["Wi-Fi", "WiFi"]);
    expect(inventory.products[0].problems).toMatchObject([{ code: "similar-names", line: 3 }]);
  });

  it.each([
    ["US/Canada", ["US", "Canada"]],
    ["N/A", []],
    ["Global", []],
    ["All markets", []],
  ])("reads the market %s", async (cell, rules) => {
    expect(rowsOf(await readLines(`${HEADER},Market`, `P,A,915,1,0,${cell}`))).toMatchObject([{ rules }]);
  });

  it.each([
    ["Tx", "1", false],
    ["TX", "Yes", false],
    ["Radios", "2", false],
    ["Tx", "LTE", true],
    ["Radio", "1", true],
  ])("under %s, %s states the transmitter: %s", async (heading, cell, transmitterStated) => {
    const inventory = await readLines(`${heading},frequency_mhz,eirp_mw`, `${cell},915,1`);
    expect(rowsOf(inventory)).toMatchObject([{ transmitterStated }]);
  });

  it("prefers Radio to TX", async () => {
    const inventory = await readLines("TX,Radio,frequency_mhz,eirp_mw", "1,LTE,915,1");
    expect(inventory.products).toMatchObject([{ isHeld: false, rows: [{ transmitter: "LTE" }] }]);
  });

  it("lists the rule sets that rows name, those with errors too", async () => {
    const { products } = await readLines(
      `${HEADER},Market`,
      "P,A,915,1,0,FCC",
      "P,B,915,x,0,fcc;Mars",
      "Q,A,915,1,0,",
    );
    expect(products).toMatchObject([
      {
        usesDefaultRules: false,
        namedRules: [
          { name: "FCC", place: { line: 2, column: "Market" } },
          { name: "Mars", place: { line: 3 } },
        ],
      },
      { usesDefaultRules: true, namedRules: [] },
    ]);
  });
});
