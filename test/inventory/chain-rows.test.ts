// Invented sheets, worked by hand. 26 dBm into 6 dBi is 1584.9 mW, and over 4π × 20² cm² that is 0.3153 of 1 mW/cm².
// Two such correlated chains give four times as much, 1.261.
import { describe, expect, it } from "vitest";
import { mergeAnswers } from "../../lib/inventory/answers/answers.js";
import { judge, underEachChoice } from "./support.js";

const sheet = (heading: string, ...rows: string[]) => [
  `Product,Radio,Mode,Frequency (MHz),Power (dBm),Gain (dBi),${heading}`,
  ...rows.map((row) => `P,${row}`),
];
const SAR =
  "Product,Radio,Chain,Frequency (MHz),Power (dBm),Body part,Distance (mm),SAR 1g (W/kg),SAR power (dBm)";
const forAll = (reading: string, column = "Chain") => ({
  readings: { [`rows that differ in ${column}`]: reading },
});
const ADDED = forAll("chains that add up");

/** Takes the first open choice that matches each label in turn. */
async function choosing(lines: string[], ...labels: RegExp[]) {
  let answers = {};
  for (const label of labels) {
    const { questions } = await judge(lines, answers);
    const choice = questions.flatMap(({ choices }) => choices!).find((each) => label.test(each.label));
    expect(choice, String(label)).toBeDefined();
    answers = mergeAnswers(answers, choice!.answer);
  }
  return judge(lines, answers);
}

describe("the chains of one radio in one band", () => {
  it.each([
    ["a merged mode", "Chain", "WLAN,11n,2412-2462,26,6,0", "WLAN,,2412-2462,26,6,1"],
    ["different channels", "Chain", "WLAN,11n,2412,26,6,0", "WLAN,11n,2437,26,6,1"],
    ["the ends of the 5 GHz band", "Port", "WLAN,11ax,5180,26,6,A", "WLAN,11ax,5825,26,6,B"],
    ["different modes", "Chain", "WLAN,HT20,2412-2462,26,6,0", "WLAN,HT40,2422-2452,26,6,1"],
    ["the chain in the mode", "Loss (dB)", "WLAN,11n Chain 0,2412,26,6,0", "WLAN,11n Chain 1,2437,26,6,0"],
    ["numbered antennas", "Antenna", "WLAN,11n,2412,26,6,1", "WLAN,11n,2412,26,6,2"],
    ["named antennas", "Antenna", "WLAN,802.11ax,5180,26,6,Primary", "WLAN,802.11ax,5180,26,6,Secondary"],
    ...[
      "TX0 TX1",
      "#1 #2",
      "J1 J2",
      "5G-1 5G-2",
      "2G1 2G2",
      "天线1 天线2",
      "Left Right",
      "V H",
      "+45 -45",
      "45 -45",
    ].map((names) => [names, "Antenna", ...names.split(" ").map((name) => `WLAN,11n,2412,26,6,${name}`)]),
    ["polarisations in any mode", "Antenna", "Link,QAM,5800,26,6,Horn V", "Link,QAM,5800,26,6,Horn H"],
    ["one port's polarisations", "Antenna", "Link,QAM,5800,26,6,Ant 1 (V)", "Link,QAM,5800,26,6,Ant 1 (H)"],
    ["only SISO rows", "Chain", "WLAN,11b SISO,2412,26,6,0", "WLAN,11b SISO,2412,26,6,1"],
    ["one antenna's name", "Antenna,Chain", "WLAN,11n,2412,26,6,Ant 1,0", "WLAN,11n,2412,26,6,Ant 1,1"],
  ])("are asked about and added, with %s", async (_, heading, ...rows) => {
    const lines = sheet(heading, ...rows);
    expect((await judge(lines)).verdicts.P).not.toBe("pass");
    const { evaluations, ratios, questions } = await choosing(lines, /so add them up/);
    expect([ratios, questions]).toEqual([{ P: 1.261 }, []]);
    expect(evaluations[0].rows).toMatchObject([{ chainLines: [2, 3] }]);
  });

  it.each([
    ["2.4 and 5 GHz", "WLAN,11n,2412,26,6,Ant 1", "WLAN,11n,5180,26,6,Ant 2"],
    ["5 and 6 GHz", "WLAN,11ax,5825,26,6,Ant 1", "WLAN,11ax,5955,26,6,Ant 2"],
    ["two cellular bands", "LTE,B2,1850-1910,26,6,Ant 1", "LTE,B4,1710-1755,26,6,Ant 2"],
    ["a radio without MIMO", "BLE,GFSK,2402,26,6,1", "BLE,GFSK,2402,26,5,2"],
    ["a choice of gains", "WLAN,11n,2412,26,6,1", "WLAN,11n,2412,26,2,2"],
    ...[
      ["Dipole", "Yagi"],
      ["Dipole 0", "Dipole 30"],
      ["Dipole 1", "Patch 2"],
      ["Option A", "Option B"],
      ["5 dBi whip", "6 dBi whip"],
      ["Vertical", "Dipole"],
    ].map((names) => [names.join(" and "), ...names.map((name) => `WLAN,11n,2412,26,6,${name}`)]),
  ])("are not seen in the antennas of %s", async (_, ...rows) => {
    const { verdicts, questions } = await judge(sheet("Antenna", ...rows));
    expect([verdicts, questions]).toEqual([{ P: "pass" }, []]);
  });

  it("are asked about where they are named as two radios", async () => {
    const lines = sheet("Loss (dB)", "WLAN Chain 0,11n,2412,26,6,0", "WLAN Chain 1,11n,2412,26,6,0");
    expect((await judge(lines)).verdicts).toEqual({ P: "review" });
    expect((await choosing(lines, /one radio/, /so add them up/)).ratios).toEqual({ P: 1.261 });
  });

  it("are not added in a SISO mode", async () => {
    const rows = ["11n SISO,2412,26,6,0", ",2412,26,6,1", "11n MIMO,2412,22,6,0", ",2412,22,6,1"];
    const lines = sheet("Chain", ...rows.map((row) => `WLAN,${row}`));
    // 4 × 631 mW.
    expect(await judge(lines, ADDED)).toMatchObject({ ratios: { P: 0.5021 } });
    const both = lines.map((line) => line.replace("SISO", "SISO/CDD"));
    expect((await judge(both, ADDED)).ratios).toEqual({ P: 1.261 });
    expect(await judge(lines.slice(0, 3))).toMatchObject({
      ratios: { P: 0.3153 },
      verdicts: { P: "review" },
    });
  });

  it.each([
    [
      "in another band",
      "11n SISO,2412,26,6,0",
      "11n SISO,2412,26,6,1",
      "11ac,5180,22,6,0",
      "11ac,5180,22,6,1",
    ],
    [
      "under Antenna",
      ...["26,6,SISO Ant 1", "26,6,SISO Ant 2", "22,6,Ant 1", "22,6,Ant 2"].map((each) => `11n,2412,${each}`),
    ],
  ])("are not added if they are marked SISO %s", async (_, ...rows) => {
    const lines = sheet("Antenna", ...rows.map((row) => `WLAN,${row}`));
    expect((await choosing(lines, /so add them up/)).ratios).toEqual({ P: 0.5021 });
  });

  it("keep to their own kind of antenna", async () => {
    const rows = ["26,6,Dipole,0", "23,6,Dipole,1", "23,6,Panel,0", "26,6,Panel,1"];
    const { evaluations, ratios } = await judge(
      sheet("Antenna,Chain", ...rows.map((row) => `WLAN,11n,2412,${row}`)),
      ADDED,
    );
    // (√1584.9 + √794.3)² = 4623.3 mW.
    expect(ratios).toEqual({ P: 0.9198 });
    expect(evaluations[0].rows).toMatchObject([
      { antenna: "Dipole", chainPowersMw: [expect.closeTo(398.1, 1), expect.closeTo(199.5, 1)] },
      { antenna: "Panel" },
    ]);
  });

  it("are all named in their sum", async () => {
    const lines = sheet("Antenna", "WLAN,11n,2412,26,6,Ant 1", "WLAN,11n,2412,26,6,Ant 2");
    const { evaluations } = await choosing(lines, /so add them up/);
    expect(evaluations[0].rows).toMatchObject([{ antenna: "Ant 1 + Ant 2" }]);
  });

  it("are suspected under any names if a printed total adds them", async () => {
    const lines = (...antennas: string[]) => [
      ...sheet("Antenna,Ratio", ...antennas.map((antenna) => `WLAN,11n,2412,26,6,${antenna},0.315`)),
      "Total,,,,,,,0.63",
    ];
    const { verdicts, questions } = await judge(lines("Top PIFA", "Side PIFA"));
    expect([verdicts.P, questions[0].message]).toEqual(["review", expect.stringContaining("Chain 0")]);
    const added = await choosing(lines("Chain 0", "Chain 1"), /so add them up/);
    expect([added.ratios.P, added.questions]).toEqual([1.261, []]);
  });

  it("keep to their own channel where each has one", async () => {
    const rows = ["2412,26,6,0", "2412,20,6,1", "2437,20,6,0", "2437,26,6,1"];
    // (√1584.9 + √398.1)² = 3571.6 mW.
    const { ratios } = await judge(sheet("Chain", ...rows.map((row) => `WLAN,11n,${row}`)), ADDED);
    expect(ratios).toEqual({ P: 0.7106 });
  });

  it("add their SARs from different channels", async () => {
    const lines = [SAR, "P,WLAN,0,2437,17,body,5,0.9,17", "P,WLAN,1,2462,17,body,5,0.9,17"];
    expect((await judge(lines, ADDED)).ratios).toEqual({ P: 1.125 });
  });

  it("are added only in a market that both rows are for", async () => {
    const rows = ["26,6,0,fcc", "18,6,0,ised", "18,6,1,fcc;ised"].map((row) => `WLAN,11n,2412,${row}`);
    const { evaluations } = await judge(sheet("Chain,Market", ...rows), ADDED);
    const lines = evaluations.map(({ ruleSet, rows }) => [ruleSet, rows.map(({ chainLines }) => chainLines)]);
    expect(Object.fromEntries(lines)).toEqual({ fcc: [[2, 4]], ised: [[3, 4]] });
  });

  it("are added in each kit, if only one has a choice of antennas", async () => {
    const lines = sheet("Gain (dBi) [Whip],Chain", "WLAN,11n,2412,26,,6,0", "WLAN,11n,2412,26,6,,1");
    expect((await judge(lines, ADDED)).ratios).toEqual({ "P (Whip)": 1.261 });
  });

  it("add the fields of their EIRPs unless they are uncorrelated", async () => {
    const lines = (correlated: string) => [
      "Product,Radio,Chain,Frequency (MHz),EIRP (dBm),Correlated",
      ...[0, 1].map((chain) => `P,WLAN,${chain},2412,32,${correlated}`),
    ];
    const results = await Promise.all(["yes", "", "no"].map((each) => judge(lines(each), ADDED)));
    expect(results.map(({ ratios }) => ratios.P)).toEqual([1.261, 1.261, 0.6306]);
    expect(results[1].evaluations[0].assumed).toContainEqual(
      expect.objectContaining({ column: "correlated" }),
    );
  });
});

describe("the sectors of one radio", () => {
  const sectors = (heading: string, ...cells: string[]) =>
    sheet(heading, ...cells.map((each) => `LTE,QPSK,1950,26,6,${each}`));

  it.each([
    ["Antenna", "Sector 1", "Sector 2"],
    ["Antenna", "Alpha", "Beta"],
    ["Sector", "North", "South"],
    ["Antenna,X (cm),Azimuth (deg)", "A1,0,0", "A2,0,30"],
    ["X (cm),Azimuth (deg)", "0,0", "0,30"],
  ])("may be radios, alternatives or chains: %s with %s and %s", async (heading, ...cells) => {
    const results = await underEachChoice(sectors(heading, ...cells));
    expect(results.map(({ ratios }) => ratios.P)).toEqual([0.6306, 0.3153, 1.261, 1.261]);
  });

  it("give the result of radios that have their own names and positions", async () => {
    const rows = ["1,0", "2,100"];
    const named = sheet("X (cm)", "A,QPSK,1950,26,6,0", "B,QPSK,1950,26,6,100");
    const { ratios, evaluations } = await choosing(sectors("Sector,X (cm)", ...rows), /separate radios/);
    expect(ratios).toEqual((await judge(named)).ratios);
    expect(ratios.P).toBeLessThan(0.6306);
    expect(evaluations[0].rows.map(({ transmitter }) => transmitter)).toEqual([
      "LTE (Sector 1)",
      "LTE (Sector 2)",
    ]);
  });

  it("need not share a band", async () => {
    const lines = sheet("Sector", "LTE,QPSK,1950,26,6,A", "LTE,QPSK,2600,26,6,B", "LTE,QPSK,3500,26,6,C");
    expect((await choosing(lines, /separate radios/)).ratios).toEqual({ P: 0.9459 });
    expect((await judge(lines)).verdicts).toEqual({ P: "review" });
  });

  it("are asked about if each row has several chains", async () => {
    const lines = sectors("Sector,Chains", "1,2", "2,2");
    expect((await choosing(lines, /separate radios/)).ratios).toEqual({ P: 2.522 });
  });

  it("may each have rows for their chains, under a merged cell", async () => {
    const lines = sectors("Port,Sector", "1,A", "2,", "1,B", "2,");
    expect((await choosing(lines, /separate radios/, /so add them up/)).ratios).toEqual({ P: 2.522 });
    // Four correlated chains give 16 times one.
    expect((await choosing(lines, /so add them up/)).ratios).toEqual({ P: 5.045 });
  });

  it("all stay apart from a radio that is never on with their name", async () => {
    const lines = [...sectors("Sector,Never with", "1,", "2,"), "P,WLAN,11b,2412,26,6,,LTE"];
    expect((await choosing(lines, /separate radios/)).ratios).toEqual({ P: 0.6306 });
  });

  const AIMED = "Antenna,X (cm),Azimuth (deg),Tilt (deg)";

  it("are not seen in tilt settings", async () => {
    expect((await judge(sectors(AIMED, "Sector A high,0,30,2", "Sector A low,0,30,6"))).questions).toEqual(
      [],
    );
  });

  it("may have different gains", async () => {
    const lines = sheet(AIMED, "LTE,QPSK,1950,26,2,Plaza,0,0,0", "LTE,QPSK,1950,26,9,Street,0,90,0");
    // 631 mW and 3162 mW.
    expect((await choosing(lines, /separate radios/)).ratios).toEqual({ P: 0.7546 });
  });
});

describe("the question about chains", () => {
  const LTE = ["LTE,B2,1850,26,6,Main", "LTE,B2,1850,26,6,Aux"];

  it("names each radio and its lines, and is answered for each", async () => {
    const lines = sheet("Antenna", ...LTE, "WLAN,11n,2412,26,6,Chain 0", "WLAN,11n,2412,26,6,Chain 1");
    expect((await judge(lines)).questions.map(({ message }) => message)).toEqual([
      expect.stringContaining('"LTE" on lines 2, 3'),
      expect.stringContaining('"WLAN" on lines 4, 5'),
    ]);
    expect((await choosing(lines, /alternatives/, /so add them up/)).ratios).toEqual({ P: 1.577 });
  });

  it("stays closed by an answer for all rows that differ only in their chain, and for no others", async () => {
    const lines = sheet("Antenna", ...LTE, "WLAN,11n,2412,26,6,Chain 0", "WLAN,11n,2437,26,6,Chain 1");
    const { questions } = await judge(lines, forAll("alternatives", "Antenna"));
    expect(questions.map(({ line }) => line)).toEqual([4]);
  });
});

describe("a chain that lacks what another has", () => {
  const held = async (lines: string[]) => {
    const { verdicts, questions } = await judge(lines, ADDED);
    expect([verdicts, questions.map(({ code }) => code)]).toEqual([{ P: "review" }, ["missing-chain"]]);
    const choices = questions[0].choices!.map(({ answer }) => judge(lines, mergeAnswers(ADDED, answer)));
    return (await Promise.all(choices)).map(({ verdicts, ratios }) => [verdicts.P, ratios.P]);
  };

  it("is asked about for a mode", async () => {
    const rows = ["11n,2412,20,6,0", "11n,2412,20,6,1", "11b,2412,30,6,0"].map((row) => `WLAN,${row}`);
    // 3981 mW alone, and (√3981 + √398.1)² = 6897 mW with the other chain.
    expect(await held(sheet("Chain", ...rows))).toEqual([
      ["pass", 0.792],
      ["fail", 1.372],
    ]);
  });

  it("is asked about for a body part", async () => {
    const rows = ["0,2437,17,body,5,0.7", "0,2437,17,head,0,1.5", "1,2437,17,body,5,0.7"];
    expect(await held([SAR, ...rows.map((row) => `P,WLAN,${row},17`)])).toEqual([["pass", 0.9375]]);
  });

  it("is asked about for a market", async () => {
    const lines = sheet("Chain,Market", "WLAN,11n,2412,20,6,0,fcc;eu", "WLAN,11n,2412,20,6,1,fcc");
    expect((await held(lines)).map(([verdict]) => verdict)).toEqual(["pass"]);
  });

  it("is asked about for never_with", async () => {
    const rows = ["WLAN,11n,2412,24,6,0,", "WLAN,11n,2412,24,6,1,LTE", "LTE,B2,1850,26,6,,"];
    // The chains give 4 × 1000 mW, or 0.7958.
    expect(await held(sheet("Chain,Never with", ...rows))).toEqual([
      ["pass", 0.7958],
      ["fail", 1.111],
    ]);
  });
});
