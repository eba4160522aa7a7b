// Invented, after the forms of public exhibits. 1,000 mW of EIRP at 20 cm is 0.1989 of the limit.
import { describe, expect, it } from "vitest";
import { HEADER, judge, read, readLines, rowsOf, workbookOf } from "./support.js";

describe("labels down the side", () => {
  it.each([
    [["Frequency: 2450 MHz", "Output power: 20 (dBm)", "Antenna gain = 10 dBi.", "R = 20 cm"]],
    [["Parameter,Value,Unit", "Frequency,2.45,GHz", "Power,100,mW", "Gain,10,dBi"]],
    [["Frequency,f,2450,MHz", "Power,P,20,dBm,100,mW", "Gain,G,10,dBi"]],
    [["Tx Frequency (MHz),2450,Antenna Gain (dBi),10", "Cable loss (dB),0,Output power (W),0.1"]],
    [["Frequency (MHz),2450", "P = power input to the antenna,=,20,(dBm)", "Gain (dBi),10"]],
    [["Frequency (MHz),2450", "Power (mW),0.1,W", "Gain (dBi),10,dB"]],
    [[",Frequency (MHz),2450", ",Power (dBm),20", ",Gain (dBi),10"]],
  ])("are one radio: %j", async (lines) => {
    expect(await judge(lines)).toMatchObject({ ratios: { line: 0.1989 }, questions: [] });
  });

  it("begin another radio where a label comes again", async () => {
    const radio = (name: string) => [`Radio,${name}`, "Frequency (MHz),2450", "EIRP (mW),1000"];
    expect(await judge([...radio("A"), ...radio("B")])).toMatchObject({
      ratios: { line: 0.3979 },
      questions: [],
    });
  });

  it("read each radio's figure in its own unit", async () => {
    const inventory = await readLines("Frequency,915,MHz,5500,MHz", "EIRP,10,mW,4,W");
    expect(rowsOf(inventory)).toMatchObject([
      { frequencies: [{ fromMhz: 915 }], measuredEirpMw: 10 },
      { frequencies: [{ fromMhz: 5500 }], measuredEirpMw: 4000 },
    ]);
  });

  it.each([
    ["a second unit", ["Radio,A,B", "Frequency (MHz),915,2450", "EIRP,10,4,mW,W"]],
    ["a cell before the label", [",Frequency (MHz),2450", "4x4,Power,dBm,20", ",Gain (dBi),0"]],
  ])("do not skip %s", async (_, lines) => {
    expect((await judge(lines)).verdicts).toEqual({ line: "review" });
  });

  it("share a distance that is given once, but not a duty cycle", async () => {
    const inventory = await readLines(
      "Radio,A,B",
      "Frequency (MHz),915,2450",
      "EIRP (mW),1,2",
      "Distance (cm),5,",
      "Duty (%),10,",
    );
    expect(rowsOf(inventory)).toMatchObject([
      { distanceCm: 5, dutyPercent: 10 },
      { distanceCm: 5, dutyPercent: 100 },
    ]);
  });

  it("place a problem on its own cell", async () => {
    const { problems } = await judge([
      "Radio,A,B",
      "Frequency (MHz),915,2450",
      "Power (mW),1,2",
      "Gain (dBi),0,high",
    ]);
    expect(problems).toMatchObject([{ code: "not-a-number", line: 4, index: 2, column: "Gain (dBi)" }]);
  });

  it("pass over no radio for want of its figures", async () => {
    const spoilt = await judge(["Frequency (MHz),915", "Power (mW),#REF!", "Gain (dBi),0"]);
    expect(spoilt.problems).toMatchObject([{ code: "spreadsheet-error", line: 2, index: 1 }]);
    const toCome = await judge(["Radio,A,B,C", "Frequency (MHz),915,2450,TBD", "EIRP (mW),1,2,TBD"]);
    expect(toCome.verdicts).toEqual({ line: "invalid" });
  });

  it("are named in answers with or without their unit", async () => {
    const lines = ["Frequency:,2450,(MHz)", "Lvl:,1,(W)"];
    for (const label of ["Lvl:", "Lvl (W)"])
      expect((await judge(lines, { columns: { [label]: "eirp_w" } })).ratios).toEqual({ line: 0.1989 });
  });

  it("leave nothing beside them unread", async () => {
    const { verdicts } = await judge(["Frequency (MHz),2450,", "EIRP (mW),1000,with a booster of 10 dB"]);
    expect(verdicts).toEqual({ line: "review" });
  });
});

describe("captions", () => {
  const TABLE = ["Frequency (MHz),EIRP (mW)", "2412,1000", "2462,500"];
  const LINES = ["WLAN", ...TABLE, "Results for Zigbee", ...TABLE];

  it.each([
    ["transmitter", { line: 0.3979 }],
    ["product", { WLAN: 0.2984, Zigbee: 0.2984 }],
    ["ignore", { line: 0.5968 }],
  ])("as %s give %j, above a repeated header too", async (captions, ratios) => {
    expect((await judge(LINES, { captions })).ratios).toEqual(ratios);
  });

  it("as modes give a band's frequencies", async () => {
    const { evaluations } = await judge(["Antenna,EIRP (mW)", "LTE Band 12", "A,100"], { captions: "mode" });
    expect(evaluations[0].rows).toMatchObject([{ frequencyMhz: 699 }]);
  });

  it.each([
    ["transmitter", "LTE with a 10 dB booster"],
    ["product", "Wristband"],
  ])("as %s are checked like any other name: %s", async (captions, caption) => {
    const { verdicts } = await judge([caption, ...TABLE], { captions });
    expect(Object.values(verdicts)).toEqual(["review"]);
  });

  // Two correlated chains give four times the 100 mW of one. The radio under the next caption adds its own 100 mW.
  it("give their count of chains only to the rows beneath", async () => {
    const lines = ["Frequency (MHz),Power (mW),Gain (dBi)", "WLAN 2x2", "2412,100,0", "Zigbee", "2412,100,0"];
    const { questions } = await judge(lines, { captions: "transmitter" });
    const answers = { captions: "transmitter", ...questions[0].choices![0].answer };
    expect(await judge(lines, answers)).toMatchObject({ ratios: { line: 0.09947 }, questions: [] });
  });

  it("that name a radio with no rows are not passed over", async () => {
    const lines = ["Radio,Frequency (MHz),EIRP (mW)", "#1 WLAN,,", ",2412,1", "LTE,,"];
    expect((await judge(lines, { captions: "transmitter" })).problems).toMatchObject([
      { code: "radio-without-figures", line: 4 },
    ]);
  });
});

describe("what stands beside the table", () => {
  it("may be a rule's limits, which are no radios", async () => {
    const limits = [
      "Frequency Range (MHz),Electric Field Strength (V/m),Magnetic Field Strength (A/m),Power Density (mW/cm2)",
      "1.34–30,824/f,2.19/f,*(180/f²)",
      "30–300,27.5,0.073,0.2",
    ];
    expect(await judge([...limits, HEADER, "P,A,2450,1000,0"])).toMatchObject({
      ratios: { P: 0.1989 },
      questions: [{ code: "unread-text" }],
    });
  });

  it("may be a table of results, which is unread", async () => {
    const lines = [
      HEADER,
      "P,A,2450,1000,0",
      "Mode,Distance (cm),Power density (mW/cm2),Limit",
      "OFDM,5,0.1989,1",
    ];
    expect(await judge(lines)).toMatchObject({
      verdicts: { P: "review" },
      questions: [{ code: "unread-text" }],
    });
  });
});

describe("results beside inputs", () => {
  const header = "Frequency (MHz),Power (mW),Gain (dBi),E-field (V/m),Limit (V/m)";

  it("show a field to be computed", async () => {
    // √(30 × 1 W) ÷ 0.2 m.
    expect(await judge([header, "2450,1000,0,27.39,61"])).toMatchObject({
      ratios: { line: 0.1989 },
      questions: [],
    });
  });

  it("leave a field in doubt that the row does not give", async () => {
    expect(await judge([header, "2450,1000,0,20,61"])).toMatchObject({
      questions: [{ code: "unread-figures", holds: "pass" }],
    });
  });

  it("do not let a safe distance pass for the separation", async () => {
    // 30 W meets 1 mW/cm² at 48.9 cm.
    const { verdicts } = await judge(["Frequency (MHz),EIRP (W),Limit (mW/cm2),R (cm)", "2450,30,1,49"]);
    expect(verdicts).toEqual({ line: "review" });
  });
});

it("enters everything in the ledger", async () => {
  const { reading } = await read(
    await workbookOf({
      Radios: [
        ["Report 7"],
        ["Distance: 20 cm"],
        [...HEADER.split(","), "Owner", "Limit", "# Old"],
        ["P", "A", 2450, 1, 0, "RF", 1, 3],
        ["Note: +3 dB when cold"],
        ["Total"],
      ],
      "# Scratch": [[1, 2]],
    }),
    "a.xlsx",
  );
  expect(reading?.ledger?.entries.map(({ line, index, text, fate }) => [line, index, text, fate])).toEqual([
    [1, null, "Report 7", "plain"],
    [2, null, "Distance: 20 cm", "read"],
    [3, 5, "Owner", "plain"],
    [3, 6, "Limit", "read"],
    [3, 7, "# Old", "dismissed"],
    [4, null, "1 row", "read"],
    [5, null, "Note: +3 dB when cold", "unread"],
    [6, null, "Total", "read"],
    [null, null, "# Scratch", "dismissed"],
  ]);
});
