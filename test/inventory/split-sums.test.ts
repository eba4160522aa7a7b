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
    ...["Default", "Base", "Normal", "S2"].map((name): [string[], number] => [scenarios(name), 1.258]),
    // 3 dB more is 1.255, and two correlated chains give four times as much.
    [beside("Offset", "3"), 1.255],
    [beside("Max", "33"), 1.255],
    [beside("Ports", "2"), 2.516],
    [beside("Qty", "2"), 2.516],
    [[...beside("Output", "J1"), `${ROW},J2`], 2.516],
    [[...beside("Remarks", "chain 0"), `${ROW},chain 1`], 2.516],
    [["2 units per enclosure", HEADER, ROW], 2.516],
    [[`${HEADER},Mode`, "P,Main,2450,30,5,802.11g", "P,Main,1900,30,5,LTE"], 1.258],
  ];
  it.each(cases.map(named))("holds %s", async (_, lines, ratio) => {
    const [plain, other] = await underEachChoice(lines, "verdict");
    expect(new Set(Object.values(plain.ratios))).toEqual(new Set([0.6291]));
    expect(Object.values(other.ratios)).toEqual([ratio]);
  });

  it("is found for a scenario called Common", async () => {
    expect((await underEachChoice(scenarios("Common"), "verdict"))[0].ratios).toEqual({ P: 1.258 });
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
    [beside("Ratio", "1.26")],
    [beside("% of limit", "126")],
    [beside("Total power density (mW/cm2)", "1.3")],
    [beside("Power density (mW/cm2),Limit (mW/cm2)", "0.63,0.2")],
    [["Also contains an LTE module", HEADER, WLAN]],
    [["Co-located with a 5G modem", HEADER, ROW]],
    [[`${HEADER},Remark`, `${WLAN},shares the board with a Bluetooth radio`]],
    [[HEADER, WLAN, "LTE"]],
    [beside("GRF", "2.56")],
    ...["Fitness tracker", "Separation half an inch", "Gain is relative to a dipole"].map(
      (title): [string[]] => [[title, HEADER, ROW]],
    ),
  ];
  it.each(cases.map(named))("holds %s", async (_, lines) => {
    const results = await underEachChoice(lines, "pass");
    expect(results.at(-1)!.verdicts).toEqual({ P: "pass" });
  });
});

describe("a look-alike", () => {
  const cases: [string[]][] = [
    [captioned("Main board", "Expansion card", "P,WLAN,2450,20,5")],
    [captioned("802.11b", "802.11n HT20")],
    [slots(20)],
    [slots(30, "GPRS")],
    [products("Gateway", "Gatway", 20)],
    [products("GW100", "GW200")],
    [products("Product 1", "Product 2")],
    [products("Product 12", "Product 21")],
    [products("GW100A", "GW100B")],
    [products("Hub EU", "Hub AU")],
    [products("Hub", "Hub Pro")],
    [[HEADER, "AP100,A,2450,30,5", "AX100,A,2450,30,5"]],
    [scenarios("Default", 20)],
    [totalled("Total,,,23,")],
    [totalled("Total,,,40,")],
    [totalled("Sum of ratios: 0.126")],
    [[`${HEADER},Ratio`, `${ROW},0.63`, "Q,A,2450,30,5,0.63", "Total,,,,,1.26"]],
    [beside("Ratio", "62.9")],
    // RSS-102 allows 0.5424 mW/cm² at 2450 MHz.
    [beside("ISED ratio", "1.16")],
    [beside("Front-to-back ratio", "20")],
    [beside("Max", "85")],
    [beside("Offset", "-2")],
    [[`${HEADER},Ports`, "P,A,2450,10,2,4"]],
    [["Contains a Wi-Fi module", HEADER, ROW]],
    [["No LTE module is fitted", HEADER, ROW]],
    [["Contains an LTE module", HEADER, ROW, "Q,Modem,1900,20,0"]],
    [[HEADER, "WLAN", "802.11b", WLAN]],
  ];
  it.each(cases.map(named))("passes: %s", async (_, lines) => {
    expect(new Set(Object.values((await judge(lines)).verdicts))).toEqual(new Set(["pass"]));
  });
});
