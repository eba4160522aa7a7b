// Invented sheets. Each ratio is P × G ÷ (4π × 20²) over 1 mW/cm²: 30 dBm into 5 dBi gives 0.6291, and twice that 1.258.
import { describe, expect, it } from "vitest";
import { judge, underEachChoice } from "./support.js";

const HEADER = "Product,Radio,Frequency (MHz),Power (dBm),Gain (dBi)";
const ROW = "P,A,2450,30,5";
const WLAN = "P,WLAN,2450,30,5";
const beside = (heading: string, cell: string) => [`${HEADER},${heading}`, `${ROW},${cell}`];
const products = (first: string, second: string, dbm = 30) => [
  HEADER,
  `${first},A,2450,${dbm},5`,
  `${second},B,1900,${dbm},5`,
];
const scenarios = (name: string, dbm = 30) => [
  `${HEADER},Scenario`,
  `P,A,2450,${dbm},5,${name}`,
  `P,B,1900,${dbm},5,2`,
];
const slots = (dbm: number, radio = "A") => [
  `${HEADER},Slot`,
  `P,${radio},2450,${dbm},5,1`,
  `P,${radio},2450,${dbm},5,2`,
];
const captioned = (first: string, second: string, row = WLAN) => [HEADER, first, row, second, row];
const totalled = (total: string) => [HEADER, "P,A,2450,20,5", "P,B,1900,20,5", total];
const named = <Rest extends unknown[]>([lines, ...rest]: [string[], ...Rest]) =>
  [lines.join(" / "), lines, ...rest] as const;

describe("a reading that would fail", () => {
  const cases: [string[], number][] = [
    [captioned("Main board", "Expansion card"), 1.258],
    [["Main board", HEADER, WLAN, "Expansion card", HEADER, WLAN], 1.258],
    [slots(30), 1.258],
    [products("GW100", "GW1OO"), 1.258],
    [products("GW100", "WG100"), 1.258],
    [products("GW100", "GV100"), 1.258],
    [products("GW120", "GW210"), 1.258],
    [products("Gateway", "Gatway"), 1.258],
    [products("Field Gateway 2", "Field Gatewya 2"), 1.258],
    [products("GW100", "GW100 (LTE option)"), 1.258],
    [products("GW100", "GW100 LTE"), 1.258],
    [products("GW100 (LTE)", "GW100 (Wi-Fi)"), 1.258],
    ...["Default", "Base", "Normal", "S2"].map((name): [string[], number] => [scenarios(name), 1.258]),
    // Two correlated chains give four times as much.
    [[...beside("Output", "J1"), `${ROW},J2`], 2.516],
    [[...beside("Remarks", "chain 0"), `${ROW},chain 1`], 2.516],
    [[`${HEADER},Mode`, "P,Main,2450,30,5,802.11g", "P,Main,1900,30,5,LTE"], 1.258],
  ];
  it.each(cases.map(named))("holds %s", async (_, lines, ratio) => {
    const [plain, other] = await underEachChoice(lines);
    expect(new Set(Object.values(plain.ratios))).toEqual(new Set([0.6291]));
    expect(Object.values(other.ratios)).toEqual([ratio]);
  });

  it("is found for a scenario called Common", async () => {
    expect((await underEachChoice(scenarios("Common")))[0].ratios).toEqual({ P: 1.258 });
  });

  it("keeps an exclusion for both radios that a name turns out to be", async () => {
    const lines = [`${HEADER},Slot,Never with`, `${ROW},1,`, `${ROW},2,`, "P,B,1900,30,5,,A"];
    const { ratios } = await judge(lines, { readings: { "A in several slots": "several" } });
    expect(ratios).toEqual({ P: 1.258 });
  });
});

describe("what the rows do not account for", () => {
  const cases: [string[]][] = [
    [totalled("Total,,,30,")],
    [totalled("Sum of ratios: 1.31")],
    [[`${HEADER},MPE ratio`, `${ROW},0.63`, "Total,,,,,1.2"]],
    [[`${HEADER},Result`, `${ROW},Pass`, "Total,,,,,Fail"]],
    [beside("Total power density (mW/cm2)", "1.3")],
    [beside("Power density (mW/cm2),Limit (mW/cm2)", "0.63,0.2")],
    [beside("Ratio", "1.26")],
    [beside("% of limit", "126")],
    [[HEADER, WLAN, "LTE"]],
  ];
  it.each(cases.map(named))("holds %s", async (_, lines) => {
    const { verdicts, questions } = await judge(lines);
    expect(verdicts).toEqual({ P: "review" });
    expect((await judge(lines, questions[0].choices!.at(-1)!.answer)).verdicts).toEqual({ P: "pass" });
  });
});

describe("a look-alike", () => {
  const cases: [string[]][] = [
    [slots(30, "GPRS")],
    [products("GW100", "GW200")],
    [products("Product 1", "Product 2")],
    [products("Product 12", "Product 21")],
    [products("GW100A", "GW100B")],
    [products("Hub EU", "Hub AU")],
    [products("Hub", "Hub Pro")],
    [[HEADER, "AP100,A,2450,30,5", "AX100,A,2450,30,5"]],
    [totalled("Total,,,23,")],
    [totalled("Total,,,40,")],
    // RSS-102 allows 0.5424 mW/cm² at 2450 MHz.
    [beside("ISED ratio", "1.16")],
  ];
  it.each(cases.map(named))("passes: %s", async (_, lines) => {
    expect(new Set(Object.values((await judge(lines)).verdicts))).toEqual(new Set(["pass"]));
  });
});

describe("chains that have a row each", () => {
  // 27 dBm into 2 dBi gives 0.1580 at 20 cm, and two such correlated chains 0.6321.
  const chain = (id: number, dbm: number, ...cells: unknown[]) =>
    ["P,WLAN,2450", dbm, 2, id, ...cells].join();
  const added = (heading: string, rows: string[], readings = {}) =>
    judge([`${HEADER},Chain,${heading}`, ...rows], {
      readings: { "rows that differ in Chain": "chains that add up", ...readings },
    });

  it("add up in each market", async () => {
    const rows = [chain(0, 30, "eu"), chain(1, 30, "eu"), chain(0, 27, "fcc"), chain(1, 27, "fcc")];
    const { evaluations } = await added("Rules", rows);
    expect(evaluations.map(({ ruleSet, worstRatio }) => [ruleSet, worstRatio.toFixed(3)]).sort()).toEqual([
      ["eu", "1.261"],
      ["fcc", "0.632"],
    ]);
  });

  it("add up in each scenario that has both", async () => {
    const lte = "P,LTE,1900,30,5,,Road";
    const alone = [chain(0, 28, "Desk"), chain(1, 28, "Desk"), chain(0, 27, "Road"), lte];
    expect((await added("Scenario", alone)).ratios).toEqual({ P: 0.7958 });
    expect((await added("Scenario", [...alone, chain(1, 27, "Road")])).ratios).toEqual({ P: 1.261 });
  });

  it("add up at each distance", async () => {
    const rows = [chain(0, 30, 100), chain(1, 30, 100), chain(0, 27, 20), chain(1, 27, 20)];
    expect((await added("Distance (cm)", rows)).ratios).toEqual({ P: 0.6321 });
  });

  it("add up in each of two radios of one name", async () => {
    const rows = [1, 2].flatMap((slot) => [chain(0, 27, slot), chain(1, 27, slot)]);
    expect((await added("Slot", rows, { "WLAN in several slots": "several" })).ratios).toEqual({ P: 1.264 });
  });

  it("add up their measured fields", async () => {
    const lines = [
      "transmitter,frequency_mhz,Chain,user_h_a_m,distance_cm",
      "Coil,0.5,0,1,20",
      "Coil,0.5,1,1.2,20",
    ];
    const { evaluations } = await judge(lines, {
      readings: { "rows that differ in Chain": "chains that add up" },
    });
    expect(evaluations).toMatchObject([{ verdict: "fail", rows: [{ inputs: { userHAM: 2.2 } }] }]);
  });

  it("keep a measurement that only one of them has", async () => {
    const rows = [chain(0, 20, "fcc", "", ""), chain(1, 20, "fcc", 1.2, "Report 1")];
    expect((await added("rules,evaluated_ratio,evaluated_ref", rows)).verdicts).toEqual({ P: "fail" });
  });

  it("do not pass if one has only a measurement and the other only a power", async () => {
    const rows = [chain(0, 20, "fcc", "", ""), "P,WLAN,2450,,,1,fcc,0.1,Report 1"];
    expect((await added("rules,evaluated_ratio,evaluated_ref", rows)).verdicts).toEqual({ P: "review" });
  });
});
