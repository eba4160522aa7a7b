// A row of 3,000 mW is 0.5968 of the limit, so one passes and two on together fail.
import { describe, expect, it } from "vitest";
import { mergeAnswers } from "../../lib/inventory/answers/answers.js";
import { HEADER, judge, judgeWithLikeliest, readLines } from "./support.js";

const row = (product: string, transmitter: string, more = "") =>
  `${product},${transmitter},2450,3000,0${more}`;
const labelsOf = ({ questions }) => questions[0].choices.map(({ label }) => label);

describe("a product's name", () => {
  it.each([
    ["All models", ["Hub A", "Hub B", "Dock"]],
    ["Common", ["Hub A", "Hub B", "Dock"]],
    ['"Hub A, Hub B"', ["Hub A", "Hub B"]],
    ["hub a / Dock", ["Hub A", "Dock"]],
    ["Hub A and Hub B", ["Hub A", "Hub B"]],
    ['"Hub A\nHub B"', ["Hub A", "Hub B"]],
    ["Hub A/B", ["Hub A", "Hub B"]],
    ["Hub series", ["Hub A", "Hub B"]],
    ["Dock (continued)", ["Dock"]],
    ["Hub-A", ["Hub A"]],
    ["Hub A + Dock", ["Hub A"]],
    ['"Hub A, outdoor"', ["Hub A"]],
    ["Acme Dock", ["Dock"]],
    ["Dock (TBC)", ["Dock"]],
    ["Dock¹", ["Dock"]],
    ["Hub ?", ["Hub A", "Hub B"]],
    ["*ock", ["Dock"]],
    ["Dock 2", []],
    ["Dock EU", []],
    ["Allegro", []],
  ])("%j puts in doubt %j", async (cell, doubted) => {
    const { verdicts } = await judge([
      HEADER,
      ...["Hub A", "Hub B", "Dock", cell].map((name, index) => row(name, `R${index}`)),
    ]);
    expect(["Hub A", "Hub B", "Dock"].filter((name) => verdicts[name] === "review")).toEqual(doubted);
  });

  it("holds the passes that it may bear on, and no failure", async () => {
    const { verdicts, questions } = await judge([
      HEADER,
      "A,X,2450,1,0",
      "B,X,2450,9000,0",
      "C,X,2450,1,0",
      "A/C,Y,2450,1,0",
    ]);
    expect(verdicts).toEqual({ A: "review", B: "fail", C: "review", "A/C": "review" });
    expect(questions).toMatchObject([{ holds: "pass" }]);
  });

  it("that stood for all is asked about again for a new product", async () => {
    const lines = [HEADER, "A,X,2450,1,0", "B,X,2450,1,0", "All,Y,2450,1,0"];
    const { answers } = await judgeWithLikeliest(lines);
    const later = await judge([...lines, "C,X,2450,1,0"], answers);
    expect(later.verdicts).toEqual({ A: "pass", B: "pass", C: "review" });
    const answered = await judge(
      [...lines, "C,X,2450,1,0"],
      mergeAnswers(answers, later.questions[0].choices![0].answer),
    );
    expect(answered.evaluations.map(({ rows }) => rows.length)).toEqual([2, 2, 2]);
  });
});

it.each([
  [["1", "3", "1-3"], "review"],
  [["Idle", "Hotspot", "Idle & Hotspot"], "review"],
  [["Idle", "Hotspot", "Always on"], "review"],
  [["Hot-spot", "Hotspot"], "review"],
  [["Idle", "All"], "fail"],
  [["Hotspot", "Hotpsot"], "review"],
  [["Hotspot", "Hotspot (TBC)"], "review"],
  [["Case 1", "Case 2"], "pass"],
])("the scenarios %j give %s", async (cells, verdict) => {
  const rows = cells.map((cell, index) => row("P", `R${index}`, `,${cell}`));
  expect((await judge([`${HEADER},scenario`, ...rows])).verdicts).toEqual({ P: verdict });
});

it("leaves a failure as it is while a question about its names is open", async () => {
  const lines = [HEADER, row("P", "LTE Band 1"), row("P", "LTE Band 3")];
  expect(await judge(lines)).toMatchObject({
    verdicts: { P: "fail" },
    questions: [{ code: "similar-names" }],
  });
  expect(
    (await judge(lines, { transmitters: { "LTE Band 1": "LTE", "LTE Band 3": "LTE" } })).verdicts,
  ).toEqual({ P: "pass" });
});

it.each([
  [["GW100,LTE,836,1,0", "GW200,LTE,836,1,0"], "pass"],
  [["BG96,LTE,836,1,0", "ESP32,WLAN,2437,1,0"], "review"],
])("takes %j under Model for products, and gives %s", async (rows, verdict) => {
  const { verdicts } = await judge([HEADER.replace("product", "Model"), ...rows]);
  expect(Object.values(verdicts)).toEqual([verdict, verdict]);
});

describe("rows with no transmitter", () => {
  const LINES = [
    "Mode,Frequency (MHz),EIRP (mW)",
    "802.11b,2412,100",
    "802.11n,2412,50",
    "802.11n,5180,200",
    "BLE,2402,10",
  ];

  it("are offered as their modes and bands suggest", async () => {
    expect(labelsOf(await judge(LINES)).slice(0, 2)).toEqual([
      "They are 2 radios: WLAN (802.11b, 802.11n), Bluetooth (BLE)",
      "They are 3 radios: WLAN 2.4 GHz (802.11b, 802.11n), WLAN 5 GHz (802.11n), Bluetooth (BLE)",
    ]);
  });

  it("are summed as each choice says", async () => {
    const { choices } = (await judge(LINES)).questions[0];
    const results = await Promise.all(choices!.map(({ answer }) => judge(LINES, answer)));
    const sumsMw = results.map(({ evaluations }) => Math.round(evaluations[0].worstRatio! * 1600 * Math.PI));
    expect(sumsMw).toEqual([210, 310, 300, 310, 200, 360]);
  });

  it("raise no question when there is only one", async () => {
    expect((await readLines(...LINES.slice(0, 2))).products[0].problems).toEqual([]);
  });
});

it("keeps the name above each table whose labels run down the side", async () => {
  const lines = [
    ...["Parameter,WLAN,LTE", "Frequency (MHz),2412,1850", "EIRP (dBm),32,30", ""],
    ...["Parameter,LoRa,", "Frequency (MHz),902,", "EIRP (dBm),33,"],
  ];
  expect(labelsOf(await judge(lines))[0]).toBe("They are 3 radios: WLAN, Cellular (LTE), LoRa");
});

it("shows which radio a grouping gives a row with no mode", async () => {
  const lines = ["Mode,Frequency (MHz),EIRP (dBm)", "WLAN,2412,20", "LTE,1850,20", ",902,20"];
  expect(labelsOf(await judge(lines))[0]).toBe("They are 2 radios: WLAN, Cellular (LTE, 902 MHz)");
});
