import { describe, expect, it } from "vitest";
import type { Inventory } from "../../lib/inventory/inventory.js";
import { partKey, type Part, type Parts, type PatternFile } from "../../lib/inventory/part.js";
import { readHeading } from "../../lib/inventory/vocabulary/heading.js";
import { lobe } from "../parts/planet-files.js";
import { partsFrom } from "../parts/support.js";
import { readWith, tryChoices } from "./rows-support.js";
import { codesOf, errorsOf, figuresOf, judge, problemsOf, rowsOf } from "./support.js";

const RADIO = "transmitter,frequency_mhz,power_w,gain_dbi";
const placementsOf = (inventory: Inventory) => rowsOf(inventory).map(({ placement }) => placement);
const isHeld = ({ products }: Inventory) => products.some((product) => product.isHeld);

/** An invented file of 15 dBi at 1,800 MHz. */
function patternOf(file: Partial<PatternFile> = {}, doubts: Part["doubts"] = []): Parts {
  const flat = [[0, 0]] as const;
  const frequencies = [{ fromMhz: 1800, toMhz: 1800 }];
  const pattern = {
    name: "Panel",
    sha256: "1",
    horizontal: flat,
    vertical: flat,
    gainDbi: 15,
    frequencies,
    ...file,
  };
  const part: Part = {
    kind: "pattern",
    name: "Panel",
    tables: ["Panel.msi"],
    rows: [],
    pattern,
    doubts,
    sha256: "1",
  };
  return { [partKey("pattern", "Panel")]: part };
}

describe("headings", () => {
  it.each([
    ["X (m)", "x", "m"],
    ["Antenna Y position [mm]", "y", "mm"],
    ["pos_z_in", "z", "in"],
    ["Azimuth (°)", "azimuth", "°"],
    ["Azimuth (º)", "azimuth", "°"],
    ["Mechanical down-tilt", "tilt", null],
    ["E-tilt (deg)", "electrical_tilt", "°"],
    ["Antenna length (mm)", "antenna_length", "mm"],
    ["HBW", "h_beamwidth", null],
    ["Vertical 3 dB beam width (degrees)", "v_beamwidth", "°"],
    ["Dish diameter (m)", "dish_diameter", "m"],
    ["Antenna pattern", "pattern", null],
    ["Feed guarded?", "feed_guarded", null],
  ])("reads %s", (text, meaning, unit) => {
    expect(readHeading(text)).toMatchObject({ meaning, unit });
  });

  it.each(["Latitude", "X (deg)", "Height (m)", "Length (m)", "Max tilt", "Elevation (°)", "Ant 2 X (cm)"])(
    "does not guess at %s",
    (text) => {
      expect(readHeading(text).meaning).toBeNull();
    },
  );
});

describe("cells", () => {
  it("reads every column in its own unit", async () => {
    const inventory = await readWith([
      `${RADIO},X (m),Y (in),Z,Azimuth (°),Mechanical downtilt,Antenna length (mm),antenna_width_cm,antenna_depth_ft,HBW,VBW,Electrical tilt`,
      "A,1800,1,15,-1.5,10,2 m,-90°,4 deg,1300,30,1,65,10,2",
    ]);
    expect(codesOf(inventory)).toEqual([]);
    expect(placementsOf(inventory)).toEqual([
      {
        centreCm: [-150, 25.4, 200],
        azimuthDeg: 270,
        tiltDeg: 4,
        lengthCm: 130,
        widthCm: 30,
        depthCm: 30.48,
        pattern: null,
        hBeamwidthDeg: 65,
        vBeamwidthDeg: 10,
        electricalTiltDeg: 2,
        dishDiameterCm: null,
        isFeedGuarded: false,
        maySteer: false,
      },
    ]);
  });

  it.each([[["X,Y", "1 m,-20 cm"]], [["Position (cm),", "X,Y", "100,-20"]], [["X,Y", "(m),(cm)", "1,-20"]]])(
    "finds the unit in %j",
    async (lines) => {
      const radio = [RADIO, ...lines.slice(2).map(() => ",,,"), "A,900,1,2"];
      const inventory = await readWith(lines.map((line, index) => `${radio[index]},${line}`));
      expect(placementsOf(inventory)).toMatchObject([{ centreCm: [100, -20, 0] }]);
    },
  );

  it.each([
    ["y", "5", "missing-unit"],
    ["y_m", "NaN", "not-a-number"],
    ["y_m", "51°30'N", "not-a-number"],
    ["y_m", "5400000", "out-of-range"],
    ["y_m", "-1e999", "out-of-range"],
    ["y_m", ">2", "no-worst-case"],
    ["tilt_deg", "0-10", "no-worst-case"],
    ["tilt_deg", "95", "out-of-range"],
    ["h_beamwidth_deg", "0", "out-of-range"],
    ["antenna_length_cm", "-3", "out-of-range"],
    ["feed_guarded", "maybe", "unknown-word"],
    ["X (cm)", "0", "duplicate-column"],
  ])("refuses %s of %s", async (heading, cell, code) => {
    const inventory = await readWith([`${RADIO},x_m,${heading}`, `A,900,1,2,0,${cell}`]);
    expect(errorsOf(inventory).map((each) => each.code)).toEqual([code]);
  });

  it.each([
    ["azimuth_deg", "±60", /a row for each sector\..*anywhere\.$/],
    ["tilt_deg", "5° uptilt", /an uptilt as a negative number.*own row\.$/],
    ["dish_diameter_cm", "120x80", /For an oval dish/],
  ])("says what to enter under %s in place of %s", async (heading, cell, advice) => {
    const inventory = await readWith([`${RADIO},x_m,${heading}`, `A,900,1,2,0,${cell}`]);
    expect(errorsOf(inventory)).toMatchObject([{ message: expect.stringMatching(advice) }]);
  });

  it("gives a merged tilt and size to the row beneath, but never a position", async () => {
    const inventory = await readWith([
      `${RADIO},x_cm,tilt_deg,antenna_length_cm`,
      "A,900,1,2,50,6,80",
      ",1800,1,2,50,,",
      ",2100,1,2,,,",
    ]);
    const [first, second, third] = placementsOf(inventory);
    expect([second, third]).toEqual([first, null]);
    expect(codesOf(inventory)).toContain("not-placed");
  });
});

describe("a row with no position", () => {
  it.each([
    ["X", "3", true],
    ["X,Y,Z", "1,2,3", true],
    ["X,Tilt", "5 mm,fixed", true],
    ["Tilt", "0-10", true],
    ["Pattern", "omni", true],
    ["Pattern", "10 ms on", true],
    ["Height (m)", "2", true],
    ["Mounting height (m)", "2", true],
    ["Antenna length", "12", true],
    ["Dish diameter (m)", "1.2", true],
    ["x_cm,Tilt,Pattern", ",fixed,omni", true],
    ["Tilt,Antenna length (mm),HBW", "5,120,65", false],
  ])("keeps its figures under %s of %s", async (headings, cells, isUnread) => {
    const plain = await readWith([RADIO, "A,900,1,2"]);
    const inventory = await readWith([`${RADIO},${headings}`, `A,900,1,2,${cells}`]);
    expect(errorsOf(inventory)).toEqual([]);
    expect(placementsOf(inventory)).toEqual([null]);
    expect(figuresOf(inventory)).toEqual([{ ...figuresOf(plain)[0], isHeld: isUnread }]);
  });

  it("is told how to get a dish's credit, and gets it", async () => {
    const [header, row] = [`${RADIO},dish_diameter_cm,feed_guarded`, "A,14250,2,43,120,yes"];
    const unplaced = await judge([header, row]);
    expect(unplaced.verdicts).toEqual({ line: "fail" });
    expect(unplaced.problems.map(({ code }) => code)).toContain("not-placed");
    const placed = await judge([`${header},x_cm,y_cm,z_cm,azimuth_deg`, `${row},0,0,0,0`]);
    // 4P/A = 8,000 mW ÷ 11,310 cm², against 1 mW/cm².
    expect(placed.ratios.line).toBeCloseTo(0.7074, 2);
    expect(placed.verdicts).toEqual({ line: "pass" });
  });

  it("takes only its gain from a pattern", async () => {
    const options = { parts: patternOf(), isOfParts: false };
    const inventory = await readWith([`${RADIO},pattern`, "A,1800,1,,panel"], options);
    expect(rowsOf(inventory)).toMatchObject([{ gainDbi: 15, placement: null }]);
    expect(codesOf(inventory)).toEqual(["not-placed"]);
  });
});

describe("questions", () => {
  const AIMED = `${RADIO},x_cm,azimuth_deg`;
  it.each([
    ["blank-coordinate", [`${RADIO},x_cm,z_cm`, "A,900,1,2,0,100", "B,900,1,2,50,"]],
    ["far-apart", [`${RADIO},x_m`, "A,900,1,2,0", "B,900,1,2,50"]],
    ["antenna-twice", [`${RADIO},antenna,x_cm`, "A,900,1,2,Roof,10", "B,900,1,2,roof,100"]],
    ["antenna-twice", [`${AIMED},antenna`, "A,900,1,2,0,0,Roof", "B,900,1,2,0,180,Roof"]],
    ["antenna-twice", [`${AIMED},antenna,tilt_deg`, "A,900,1,2,0,0,Roof,30", "B,900,1,2,0,0,Roof,"]],
    [
      "antenna-twice",
      [`${AIMED},antenna,antenna_length_cm`, "A,900,1,2,0,0,Roof,30", "B,900,1,2,0,0,Roof,3"],
    ],
    ["blank-beside", [`${AIMED},antenna_length_cm,tilt_deg`, "A,900,1,2,0,0,40,45", "B,900,1,2,0,0,40,"]],
    ["blank-beside", [`${AIMED},antenna_length_cm`, "A,900,1,2,0,0,40", "B,900,1,2,0,0,"]],
    [
      "blank-beside",
      [
        `${AIMED},antenna,antenna_length_cm,VBW,E-tilt`,
        "A,900,1,9,0,0,Roof,90,20,8",
        "B,900,1,9,0,0,Roof,90,20,",
      ],
    ],
    ["size-too-large", [`${RADIO},x_cm,antenna_length_m`, "A,2450,1,3,0,1.5"]],
    ["size-too-large", [`${RADIO},x_cm,antenna_width_m`, "A,2450,1,18,0,15"]],
    ["missing-size", [`${AIMED},h_beamwidth_deg`, "A,900,1,9,0,0,65"]],
    ["size-too-small", [`${AIMED},h_beamwidth_deg,antenna_length_mm`, "A,900,1,16,0,0,65,26"]],
    ["beam-too-narrow", [`${AIMED},h_beamwidth_deg,antenna_length_cm`, "A,900,1,9,0,0,1.1,50"]],
    ["beam-swapped", [`${AIMED},HBW,VBW,antenna_length_cm`, "A,3600,1,15,0,0,16,65,40"]],
    ["tilt-differs", [`${AIMED},dish_diameter_cm,feed_guarded,E-tilt`, "A,14250,2,43,0,0,120,yes,5"]],
    ["dish-efficiency", [`${AIMED},dish_diameter_m,feed_guarded`, "A,14250,2,43,0,0,12,yes"]],
    ["dish-efficiency", [`${AIMED},dish_diameter_cm,feed_guarded`, "A,14250,2,43,0,0,1.2,yes"]],
  ])("%s holds a pass, until the figures are accepted or their credit is given up", async (code, lines) => {
    const { plain, answered } = await tryChoices(lines, code);
    expect([plain, ...answered].map(isHeld)).toEqual([true, false, false]);
    const [accepted, givenUp] = answered.map(placementsOf);
    expect(accepted).toEqual(placementsOf(plain));
    const last = givenUp.at(-1);
    expect(last?.hBeamwidthDeg ?? last?.dishDiameterCm ?? null).toBeNull();
    expect(givenUp).not.toEqual(accepted);
  });

  it.each([
    ["may-steer", "maySteer", [true, true, false], "gain_dbi,chains,HBW,antenna_length_cm", "9,4,65,50"],
    ["may-steer", "maySteer", [true, true, false], "Directional gain (dBi),HBW,antenna_length_cm", "9,65,50"],
    ["feed-guarded", "isFeedGuarded", [false, false, true], "gain_dbi,dish_diameter_cm", "25,120"],
  ] as const)("%s withholds a credit, and holds no pass", async (code, key, expected, headings, cells) => {
    const lines = [
      `transmitter,frequency_mhz,power_mw,x_cm,azimuth_deg,${headings}`,
      `A,1800,1,0,0,${cells}`,
    ];
    const { plain, answered, question } = await tryChoices(lines, code);
    expect([plain, ...answered].map((each) => placementsOf(each)[0]?.[key])).toEqual(expected);
    expect(question?.choices?.map(({ confirms }) => confirms)).toEqual([true, undefined]);
    expect((await judge(lines)).verdicts).toEqual({ line: "pass" });
  });

  it.each([
    [
      "a beam that differs by band",
      [
        `${AIMED},antenna,antenna_length_cm,VBW,E-tilt`,
        "A,900,1,9,0,0,Roof,90,20,8",
        "B,1800,1,12,0,360,Roof,90,10,0",
      ],
    ],
    [
      "a panel on its side",
      [`${AIMED},HBW,VBW,antenna_length_cm,antenna_width_cm`, "A,3600,1,15,0,0,16,65,10,40"],
    ],
    ["a vertical beamwidth of 360°", [`${AIMED},HBW,VBW,antenna_length_cm`, "A,3600,1,15,0,0,65,360,40"]],
    [
      "a blank tilt elsewhere",
      [`${AIMED},antenna_length_cm,tilt_deg`, "A,900,1,2,0,0,40,45", "B,900,1,2,50,0,40,"],
    ],
    [
      "a blank tilt beside 0",
      [`${AIMED},antenna_length_cm,tilt_deg`, "A,900,1,2,0,0,40,0", "B,900,1,2,0,0,40,"],
    ],
    [
      "a long whip, panel or mast",
      [`${RADIO},x_cm,antenna_length_m`, "A,460,1,3,0,2.5", "B,3600,1,17,50,2.7", "C,155,1,8,99,6"],
    ],
    [
      "a product that is named after its placed dish",
      [
        `product,${AIMED},dish_diameter_cm,feed_guarded`,
        "Dish,A,14250,2,43,0,0,120,yes",
        "Dish,B,2450,1,2,90,,,",
      ],
    ],
  ])("has none for %s", async (_, lines) => {
    expect(isHeld(await readWith(lines))).toBe(false);
  });

  // 4P/A is 10,000 mW over π/4 × 120 × 80 cm² for the oval, and over π/4 × 120² cm² for the circle.
  it("takes a dish that is larger than its box as an oval, and asks", async () => {
    const sheet = (cells: string) => [
      `${AIMED},feed_guarded,dish_diameter_cm,antenna_length_cm,antenna_width_cm`,
      `A,14250,2.5,41.3,0,0,yes,${cells}`,
    ];
    for (const cells of ["120,80,120", "120,80,", "98,80,120"])
      expect((await judge(sheet(cells))).ratios.line).toBeCloseTo(1.326, 2);
    expect(codesOf(await readWith(sheet("98,80,120")))).toEqual([]);
    const { plain, answered } = await tryChoices(sheet("120,80,"), "dish-oval");
    expect([plain, ...answered].map(isHeld)).toEqual([true, false, false]);
    expect(answered.flatMap(placementsOf)).toMatchObject([
      { dishDiameterCm: 97.98, lengthCm: 80, widthCm: 120 },
      { dishDiameterCm: 120, lengthCm: 120, widthCm: 120 },
    ]);
  });

  it("takes the tilt settings of one transmitter as alternatives, under their own names", async () => {
    const sheet = (...settings: string[]) => [
      `${AIMED},HBW,VBW,antenna_length_cm,antenna,tilt_deg`,
      ...settings.map((setting) => `A,3600,0.1,15,0,0,65,16,40,${setting}`),
    ];
    const both = await judge(sheet("Panel level,0", "Panel tilted,10"));
    expect(both.verdicts).toEqual({ line: "pass" });
    expect(both.ratios.line).toBeCloseTo((await judge(sheet("Panel,0"))).ratios.line, 2);
  });

  it("asks about a product that is named after a dish that it lacks", async () => {
    expect(isHeld(await readWith([`product,${AIMED}`, "Dish,B,2450,1,2,90,0"]))).toBe(true);
  });

  it("asks which way a negative tilt points, unless its heading says", async () => {
    const under = async (heading: string) =>
      isHeld(await readWith([`${AIMED},${heading}`, "A,900,1,2,0,0,-5"]));
    expect([await under("Tilt"), await under("Downtilt"), await under("tilt_deg")]).toEqual([
      true,
      false,
      false,
    ]);
  });
});

describe("patterns", () => {
  const sheet = (mhz: string, dbi: string) => [
    `${RADIO},x_cm,azimuth_deg,antenna_length_cm,pattern`,
    `A,${mhz},1,${dbi},0,0,130,panel.msi`,
  ];

  it("gives the shape, and the gain if the row has none", async () => {
    const inventory = await readWith(sheet("1710-1880", ""), { parts: patternOf() });
    expect(codesOf(inventory)).toEqual([]);
    expect(rowsOf(inventory)).toMatchObject([
      { gainDbi: 15, gainSource: "pattern", missingGain: null, placement: { pattern: { name: "Panel" } } },
    ]);
  });

  it("says where a missing file goes, and records that it was asked for", async () => {
    const inventory = await readWith(sheet("1800", "15"));
    expect(errorsOf(inventory)).toMatchObject([
      { code: "unknown-pattern", message: expect.stringContaining("Add that file") },
    ]);
    expect(inventory.products[0].partsAskedFor).toEqual(["pattern:panel"]);
  });

  it("asks about a gain below the file's", async () => {
    const { plain, answered } = await tryChoices(sheet("1800", "12.85"), "gain-below-pattern", {
      parts: patternOf(),
    });
    expect(isHeld(plain)).toBe(true);
    expect(answered.map((each) => rowsOf(each)[0].gainDbi)).toEqual([12.85, 15]);
  });

  // 41,253 ÷ (65 × 11) is 17.6 dBi.
  it.each([
    ["the file's", 2.15, "", "0"],
    ["the row's", null, "2.15", "0"],
    ["an unplaced row's", 2.15, "", ""],
  ])("asks about %s gain, if it is far below that of the cuts", async (_, gainDbi, dbi, x) => {
    const [horizontal, vertical] = [65, 11].map((deg) =>
      Array.from({ length: 360 }, (_, n) => [n, lobe(deg)(n)] as const),
    );
    const lines = sheet("1800", dbi).map((line) => line.replace(",0,0,", `,${x},0,`));
    const { plain, answered } = await tryChoices(lines, "gain-below-beam", {
      parts: patternOf({ horizontal, vertical, gainDbi }),
    });
    expect(isHeld(plain)).toBe(true);
    expect(answered.map((each) => rowsOf(each)[0].gainDbi)).toEqual([2.15, 18]);
  });

  it("asks about a file for another band", async () => {
    const { plain, answered } = await tryChoices(sheet("900", "15"), "pattern-out-of-band", {
      parts: patternOf(),
    });
    expect(isHeld(plain)).toBe(true);
    expect(answered.map((each) => placementsOf(each)[0]?.pattern?.name)).toEqual(["Panel", undefined]);
  });

  it.each([
    ["16", true],
    ["-4", true],
    ["4", false],
    ["2", false],
    ["", false],
  ])("asks whether a file for 4° fits an electrical tilt of %j: %s", async (tilt, isAsked) => {
    const vertical = Array.from({ length: 360 }, (_, n) => [n, lobe(16, 4)(n)] as const);
    const [header, row] = sheet("1800", "20");
    const inventory = await readWith([`${header},electrical_tilt_deg`, `${row},${tilt}`], {
      parts: patternOf({ vertical, horizontal: vertical }),
    });
    expect([codesOf(inventory), isHeld(inventory)]).toEqual([isAsked ? ["tilt-differs"] : [], isAsked]);
  });

  it("asks about a doubtful file", async () => {
    const parts = patternOf({}, [{ key: "mirrored", message: "It may be mirrored." }]);
    expect(isHeld((await tryChoices(sheet("1800", "15"), "pattern-in-doubt", { parts })).plain)).toBe(true);
  });
});

describe("parts, kits and chains", () => {
  const ANTENNAS = [
    "antenna_part,antenna,frequency_mhz,gain_dbi,Antenna length (mm),HBW,pattern",
    "S-1,Sector,700-960,12,1300,70,",
    "S-1,Sector,1700-2200,15,1300,60,Panel",
  ];

  it("takes an antenna's shape from its table, band by band, and lets the row's own cell win", async () => {
    const parts = { ...(await partsFrom(ANTENNAS)), ...patternOf() };
    const inventory = await readWith(
      [
        "transmitter,frequency_mhz,power_w,eirp_w,antenna_part,x_cm,azimuth_deg,h_beamwidth_deg",
        "A,900,1,,S-1,0,0,",
        "B,1800,,30,S-1,50,0,",
        "C,900,1,,S-1,100,0,90",
        "D,900;1800,1,,S-1,150,0,",
        "E,700-1200,,30,S-1,200,0,",
      ],
      { parts },
    );
    expect(placementsOf(inventory)).toMatchObject([
      { lengthCm: 130, hBeamwidthDeg: 70, pattern: null },
      { lengthCm: 130, pattern: { name: "Panel" } },
      { hBeamwidthDeg: 90 },
      { hBeamwidthDeg: 70, pattern: null },
      { lengthCm: 130, hBeamwidthDeg: 360 },
    ]);
    expect(problemsOf(inventory)).toMatchObject([{ code: "no-credit", line: 5 }]);
    expect(inventory.products[0].partsAskedFor).toEqual(["antenna:s-1", "pattern:panel"]);
  });

  it("refuses a faulty size in a table of parts only where a row is placed", async () => {
    const parts = await partsFrom(["antenna_part,frequency_mhz,gain_dbi,Antenna length", "W,900,2,12"]);
    const under = async (x: string) =>
      errorsOf(
        await readWith(["transmitter,frequency_mhz,power_w,antenna_part,x_cm", `A,900,1,W,${x}`], { parts }),
      );
    expect(await under("")).toEqual([]);
    expect(await under("0")).toMatchObject([{ code: "missing-unit" }]);
  });

  it("places each row of a module, and both uplinks of a pair", async () => {
    const parts = await partsFrom([
      "module,transmitter,frequency_mhz,power_dbm",
      "M,WLAN,2450,20",
      "M,BT,2450,8",
    ]);
    const inventory = await readWith(
      [
        "module,transmitter,mode,power_dbm,power_split,gain_dbi,x_cm",
        "M,,,,,2,40",
        ",Modem,DC_2A_n77A,23,shared,3,-40",
      ],
      { parts },
    );
    expect(placementsOf(inventory).map((each) => each?.centreCm[0])).toEqual([40, 40, -40, -40]);
  });

  it("gives each kit its own shape, and asks about one for all", async () => {
    const header =
      "transmitter,frequency_mhz,power_w,Gain (dBi) [Whip],Gain (dBi) [Yagi],x_cm,azimuth_deg,antenna_length_cm";
    const own = await readWith([`${header},HBW [Yagi]`, "A,900,1,2,9,0,0,30,60"]);
    expect(codesOf(own)).toEqual([]);
    expect(placementsOf(own).map((each) => each?.hBeamwidthDeg)).toEqual([null, 60]);
    const shared = await readWith([`${header},HBW`, "A,900,1,2,9,0,0,30,60"]);
    expect(codesOf(shared)).toContain("shared-by-kits");
    expect(isHeld(shared)).toBe(true);
  });

  it.each([
    [["0,10", "1,10"], [10]],
    [["0,10", "1,60"], [undefined]],
    [["0,10", "1,"], [undefined]],
    [
      ["0,10", "1,10", "1,60"],
      [undefined, 60],
    ],
  ])("joins the chains %j at one position only if all are there", async (chains, expected) => {
    const lines = [`${RADIO},Chain,x_cm`, ...chains.map((cells) => `A,900,1,2,${cells}`)];
    const answers = { readings: { "rows that differ in Chain": "chains that add up" } };
    const inventory = await readWith(lines, { answers });
    expect(rowsOf(inventory)[0].chains).toBe(2);
    expect(placementsOf(inventory).map((each) => each?.centreCm[0])).toEqual(expected);
  });
});
