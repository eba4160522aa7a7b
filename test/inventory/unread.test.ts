// Invented sheets. Whatever was not read holds a pass until it is confirmed.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { runs } from "../support/runs.js";
import {
  confirmed,
  HEADER,
  judge,
  judgeWithLikeliest,
  read,
  underEachChoice,
  workbookOf,
} from "./support.js";

const ROW = "P,WLAN,2450,100,0";
const beside = (heading: string, cell: string) => [`${HEADER},${heading}`, `${ROW},"${cell}"`];
const verdictOf = async (lines: string[], answers = {}) => (await judge(lines, answers)).verdicts.P;

it("never passes with random words in it, and always does after one confirmation", async () => {
  const SCRIPTS = [
    "bcdfghjklmnpqrstvwxz",
    "αβγδεζηθλξπσφψω",
    "бвгджзклмнпрстфхцч",
    "天线增益功率距离测量",
    "あいうえおかきくけこ",
    "ابتثجحخدذرز",
    "कखगघचछजझ",
    "가나다라마바사",
  ];
  const word = fc
    .constantFrom(...SCRIPTS)
    .chain((letters) => fc.string({ unit: fc.constantFrom(...letters), minLength: 5, maxLength: 9 }));
  const words = fc.array(word, { minLength: 1, maxLength: 6 }).map((each) => each.join(" "));
  const [header, row] = [HEADER.split(","), ["P", "WLAN", 2450, 100, 0]];
  const places = {
    title: (text: string) => workbookOf({ Radios: [[text], header, row] }),
    note: (text: string) => workbookOf({ Radios: [header, row, [], [`Note: ${text}`]] }),
    line: (text: string) => workbookOf({ Radios: [header, row, [text]] }),
    remark: (text: string) =>
      workbookOf({
        Radios: [
          [...header, "Remarks"],
          [...row, text],
        ],
      }),
    beside: (text: string) => workbookOf({ Radios: [header, [...row, null, text]] }),
    comment: (text: string) =>
      workbookOf({ Radios: [header, row] }, (sheet) => (sheet.getCell("D2").note = text)),
    heading: (text: string) =>
      workbookOf({
        Radios: [
          [...header, text],
          [...row, 3],
        ],
      }),
    column: (text: string) =>
      workbookOf({
        Radios: [
          [...header, "Extra"],
          [...row, text],
        ],
      }),
    sheet: (text: string) => workbookOf({ Radios: [header, row], Other: [[text]] }),
  };
  await fc.assert(
    fc.asyncProperty(words, fc.constantFrom(...Object.keys(places)), async (text, place) => {
      const workbook = await places[place](text);
      const result = await judge(workbook, {}, "a.xlsx");
      expect(result.verdicts).toEqual({ P: "review" });
      expect(await judge(workbook, confirmed(result), "a.xlsx")).toMatchObject({
        verdicts: { P: "pass" },
        questions: [],
      });
    }),
    { seed: 22, numRuns: runs(150) },
  );
});

describe("a confirmation", () => {
  it("is one question for the whole file, and after an edit asks only about what is new", async () => {
    const lines = ["Sold with a bracket", ...beside("Finish", "matt"), "Rev B adds a lid."];
    const first = await judge(lines);
    expect(first.questions).toHaveLength(1);
    const { questions } = await judge([...lines, "Rev C adds a dish."], confirmed(first));
    expect(questions.map(({ choices }) => choices!.at(-1)!.answer)).toEqual([
      { text: { "Rev C adds a dish.": "confirmed" } },
    ]);
  });

  it("is needed only for the product on whose row the text stands", async () => {
    const { verdicts, evaluations } = await judge([
      ...beside("Remarks", "see the drawing"),
      "Q,WLAN,2450,100,0,checked",
    ]);
    expect(verdicts).toEqual({ P: "review", Q: "pass" });
    expect(evaluations[1].problems).toEqual([]);
  });

  it("leaves a failure as it is, and says what was not read", async () => {
    expect(await judge([HEADER, "P,WLAN,2450,9000,0", "Off most of the day."])).toMatchObject({
      verdicts: { P: "fail" },
      questions: [{ message: expect.stringContaining("Off most of the day.") }],
    });
  });

  it("stays short for thousands of values, and still sees one change", async () => {
    const boosted = (figures: number[]) => [
      `${HEADER},Booster (dB)`,
      ...figures.map((figure) => `${ROW},${figure}`),
    ];
    const figures = Array.from({ length: 2500 }, (_, index) => index + 1);
    const answers = confirmed(await judge(boosted(figures)));
    expect(JSON.stringify(answers).length).toBeLessThan(200);
    expect(await verdictOf(boosted(figures.toReversed()), answers)).toBe("pass");
    expect(await verdictOf(boosted(figures.with(2400, 7777)), answers)).toBe("review");
  });

  it("sees a change at the end of a long note", async () => {
    const noted = (end: string) => [HEADER, ROW, `${"Lorem ipsum. ".repeat(100)}${end}`];
    const answers = confirmed(await judge(noted("One.")));
    expect([await verdictOf(noted("One."), answers), await verdictOf(noted("Two."), answers)]).toEqual([
      "pass",
      "review",
    ]);
  });

  it("is listed with the evaluation that rests on it", async () => {
    const lines = beside("Finish", "matt");
    const { evaluations } = await judge(lines, confirmed(await judge(lines)));
    expect(evaluations[0].answers).toEqual([
      { section: "text", subject: "Finish: matt", answer: "confirmed" },
    ]);
  });
});

describe("a title", () => {
  it.each([
    "RF exposure report",
    "Acme Wireless Ltd - antenna inventory",
    "Prepared by:,A. Person,Date:,4 March 2027",
    "Report RF-2027-014 rev. B; page 1 of 3",
    "WLAN MPE calculation (47 CFR 2.1091)",
    "© 2027 Acme GmbH. All rights reserved",
    "Separation distance: 20 cm",
    "Antenna gain (dBi),0",
    "Exposure: general population",
  ])("%j needs no confirmation", async (title) => {
    expect(await judge([title, HEADER, ROW])).toMatchObject({ verdicts: { P: "pass" }, questions: [] });
  });

  it.each([
    "Acme Wireless",
    "Acme Wireless Pendant Tags report",
    "Wristband RF exposure report",
    "Peak Power report",
    "RF exposure report 4x4",
    "RF exposure report 5cm",
    "RF exposure report (47 CFR 2.1093)",
    "Report 3 2450 30",
    "Not checked",
    "Separation distance: 50 cm",
    "Exposure: occupational",
    "Description: Body-worn camera",
    "Model: the one that ships with the long boom and its bracket",
    "Contains FCC ID: XYZ-LTE1",
  ])("%j is unread", async (title) => {
    expect(await judge([title, HEADER, ROW])).toMatchObject({
      verdicts: { P: "review" },
      questions: [{ code: "unread-text" }],
    });
  });
});

describe("a name", () => {
  it.each([
    ["Antenna", "12 dBi panel", "review"],
    ["Antenna", "0 dBi chip", "pass"],
    ["Antenna", "Dual-band, 10x10 mm", "pass"],
    ["Antenna", "60 cm dish", "review"],
    ["Mode", "2 W boost", "review"],
    ["Mode", "100 mW", "pass"],
    ["Mode", "Hotspot at 5 cm", "review"],
    ["Mode", "BLE 2M", "pass"],
    ["Mode", "802.11n MIMO", "review"],
    ["Mode,chains", '802.11n MIMO","2', "pass"],
    ["Mode", "EN-DC", "review"],
    ["Mode", "HPUE", "review"],
    ["Mode", "WiFi+LTE", "review"],
    ["Mode", "Body-worn", "review"],
    ["Mode", "Simultaneous", "review"],
    ["Supplier", "Acme", "pass"],
    ["Supplier", "Acme (+3 dB)", "review"],
    ["Chipset", "QCA9880 3x3", "review"],
    ["Remarks", "checked", "pass"],
    ["Status", "to be measured", "review"],
  ])("under %s, %j gives %s", async (heading, cell, verdict) => {
    expect(await verdictOf(beside(heading, cell))).toBe(verdict);
  });

  it("that says the product is held is accounted for only by a nearer distance", async () => {
    const tablet = (cm: number) => judge([`${HEADER},distance_cm`, `Tablet PC,WLAN,2450,0.1,0,${cm}`]);
    expect([(await tablet(20)).questions.length, (await tablet(1)).questions.length]).toEqual([1, 0]);
  });

  // 100 mW is 0.01989 of the limit. Two correlated chains give four times that, and two radios twice.
  it("with a count is a question of its own, whose answers keep their effect", async () => {
    const lines = beside("Mode", "802.11n 2x2");
    const result = await judge(lines);
    expect(await verdictOf(lines, confirmed(result))).toBe("review");
    const results = await Promise.all(result.questions[0].choices!.map(({ answer }) => judge(lines, answer)));
    expect(results.map(({ ratios }) => ratios.P)).toEqual([0.07958, 0.03979, 0.01989]);
    expect((await judge(lines, { readings: { "chains of 802.11n 2x2": "2" } })).ratios).toEqual({
      P: 0.07958,
    });
  });

  it("takes a stored count even if it shows none itself", async () => {
    expect(
      (await judge(beside("Mode", "per port"), { readings: { "chains of per port": "2" } })).ratios,
    ).toEqual({ P: 0.07958 });
  });
});

// One such radio is at 0.517 of the limit, so anything that doubles it fails.
describe("what a row's own figures leave out", () => {
  const [head, lora] = ["Product,Transmitter,Frequency (MHz),Power (dBm)", "P,LoRa,915,30"];
  const plain = `${head},Gain (dBi)`;
  const verdicts = async (content) => Object.values((await judge(content)).verdicts);

  it.each([
    ["nothing", "pass", [plain, `${lora},2`]],
    ["a footnote", "review", ["Transmitter,MHz,EIRP (mW)", "A,915,1600", "* From the data sheet"]],
    ["a radio with no figures", "invalid", ["Transmitter,MHz,EIRP (mW)", "A,915,1600", "Zigbee"]],
    ["a test distance", "review", [`${plain},Test distance (m)`, `${lora},3,3`]],
    ["a kit's name", "pass", [`${head},Gain (dBi) [Whip]`, `${lora},2`]],
    ["a use in a kit's name", "review", [`${head},Gain (dBi) [Body worn]`, `${lora},2`]],
    ["a gain in a kit's name", "review", [`${head},Gain (dBi) [12 dBi Yagi]`, `${lora},2`]],
    ["a count in a kit's name", "review", [`${head},Gain (dBi) [4x4 MIMO]`, `${lora},2`]],
    ["a gain in the row's band", "pass", [plain, `${lora},2 dBi @ 900 MHz`]],
    ["a gain in another band", "review", [plain, `${lora},2 dBi @ 2.4 GHz`]],
    ["a power in the row's band", "pass", [plain, "P,LoRa,915,30 dBm @ 900 MHz,2"]],
    ["a power in another band", "review", [plain, "P,WLAN,5180,27 dBm @ 2.4 GHz,2"]],
    ["a power per bandwidth", "pass", ["Radio,MHz,EIRP (dBm/100 MHz),BW (MHz)", "A,3500,20,100"]],
    ["a quantity that equals the chains", "review", [`${plain},Chains,Qty`, "P,A,915,20,2,2,2"]],
    ["a quantity that equals the count", "pass", [`${plain},Count,Qty`, "P,A,915,20,2,2,2"]],
    ["streams that equal the count", "review", [`${plain},Count,Streams`, "P,A,915,20,2,2,2"]],
    ["radios in a name, beside as many chains", "review", [`${plain},Chains`, "P,A (x2),915,20,2,2"]],
    ["chains in a name, beside as many radios", "review", [`${plain},Count`, "P,A 2x2,915,20,2,2"]],
    ["antennas, beside as many chains", "pass", [`${plain},Chains,Antenna`, "P,A,915,20,2,2,2 x dipole"]],
    ["a loss in another band", "review", [`${plain},Loss (dB)`, `${lora},2,5 dB @ 6 GHz`]],
    ["a gain headed with the row's band", "pass", [`${head},Gain at 900 MHz (dBi)`, `${lora},2`]],
    ["a gain headed with another band", "review", [`${head},Gain at 2.4 GHz (dBi)`, `${lora},2`]],
    ["chains in a name, beside a count of radios", "review", [`${plain},count`, "P,LoRa 2x2,915,30,2,1"]],
    ["radios in a name, beside their count", "pass", [`${plain},count`, "P,LoRa (x2),915,30,2,1"]],
    ["a power above the table", "pass", ["Power: 30 dBm", plain, `${lora},2`]],
    ["a chain's power above the table", "review", ["Chain 1 power: 30 dBm", plain, `${lora},2`]],
    ["a power per MHz above the table", "review", ["Power (dBm/MHz): 30", plain, `${lora},2`]],
    [
      "a total of ratios above 1",
      "review",
      [`${plain},S / Limit`, `${lora},2,0.517`, `${lora},2,0.517`, "Total,,,,,1.034"],
    ],
    ["a margin", "pass", [`${plain},Margin (dB)`, `${lora},2,2.86`]],
    ["a negative margin", "review", [`${plain},Margin (dB)`, `${lora},2,-2.86`]],
    [
      "a total of alternatives",
      "review",
      ["Transmitter,MHz,EIRP (mW)", "A,915,1600", "A,920,1600", "Total,,3200"],
    ],
    ["two carriers", "review", [`${plain},Mode`, `${lora},2,Carrier 1`, `${lora},2,Carrier 2`]],
    ["two FCC IDs", "review", [`${plain},FCC ID`, `${lora},2,ABC-111`, `${lora},2,XYZ-222`]],
    ["a ditto mark", "fail", [plain, `${lora},2`, "-do-,Other,915,30,2"]],
    ["a gain run into a name", "review", [`${plain},Antenna`, `${lora},2,Yagi12dBi`]],
    ...["2 LoRa radios", "LoRa*2", "LoRa 1&2", "LoRa (2 off)", "LoRa 2pcs", "LoRa pair"].map((name) => [
      name,
      "review",
      [plain, `P,${name},915,30,2`],
    ]),
  ])("%s: %s", async (_, verdict, lines) => {
    expect(await verdicts(lines)).toEqual([verdict]);
  });

  it.each([
    ["Chains: 4", "review"],
    ["Tolerance: 4 dB", "review"],
    ["Distance (cm),10", "review"],
    ["Separation distance: 5 cm", "review"],
    ["Antenna gain (dBi),6", "review"],
    ["Distance: 50 cm", "pass"],
    ["Gain: 1 dBi", "pass"],
  ])("after one confirmation, %s: %s", async (line, verdict) => {
    const lines = [line, plain, `${lora},2`];
    expect((await judge(lines, confirmed(await judge(lines)))).verdicts.P).toBe(verdict);
  });

  it("asks whether a figure above the table applies to the rows that leave it blank", async () => {
    const lines = ["Chains: 2", `${plain},Chains`, `${lora},2,`, "P,BLE,2450,0,0,2"];
    const results = await underEachChoice(lines);
    expect(results.map((result) => result.verdicts.P)).toEqual(["fail", "pass"]);
  });

  it.each([
    ["Power: 36 dBm", "Transmitter,MHz,EIRP (mW)", "A,915,100"],
    ["Net gain: 6 dBi", "Transmitter,MHz,EIRP (mW)", "A,915,100"],
    ["Chains: 2", `${plain},Chains`, `${lora},2,1`],
  ])("does not offer to fill in %s where that would not settle it", async (...lines) => {
    expect((await judge(lines)).questions).toMatchObject([{ choices: [{ answer: { text: {} } }] }]);
  });

  it.each([
    ["a page number", "pass", (sheet) => (sheet.headerFooter.oddFooter = '&C&"Arial,Bold"&12Page &P of &N')],
    ["a page footer", "review", (sheet) => (sheet.headerFooter.oddFooter = "&LPowers are per chain")],
    [
      "a prompt",
      "review",
      (sheet) =>
        (sheet.getCell("D2").dataValidation = {
          type: "any",
          showInputMessage: true,
          prompt: "Of one chain",
        }),
    ],
    ["a tolerance in a number format", "fail", (sheet) => (sheet.getCell("D2").numFmt = '0" ±3"')],
  ])("%s in a workbook: %s", async (_, verdict, change) => {
    const workbook = await workbookOf({ Radios: [plain.split(","), ["P", "LoRa", 915, 30, 2]] }, change);
    expect((await judge(workbook, {}, "a.xlsx")).verdicts.P).toBe(verdict);
  });
});

it("takes a blank mode for a merged cell, but not in another product's other radio", async () => {
  const below = async (names: string) =>
    judge([`${HEADER},Mode,chains`, `${ROW},MIMO,2`, `${names},2450,100,0,,`]);
  expect((await below("Q,LoRa")).verdicts).toEqual({ P: "pass", Q: "pass" });
  expect((await below("P,LoRa")).verdicts).toEqual({ P: "review" });
  expect((await below("Q,WLAN")).questions[0].message).toMatch(/"Mode: MIMO".* merged with the one above/);
});

// 32 dBm at 20 cm is 1584.9 / 5026.5 = 0.3153 of the limit.
describe("a total of ratios", () => {
  const above = (line: string) => [
    "Radio,Frequency (MHz),EIRP (dBm),Ratio",
    "WLAN,2412,32,0.3153",
    "LTE,1850,32,0.3153",
    line,
  ];

  it.each(["0.6306", "63.1%"])("of %s agrees with the rows", async (total) => {
    expect((await judge(above(`Total,,,${total}`))).questions).toEqual([]);
  });

  it("that is more than the rows' is not confirmed along with the notes", async () => {
    const lines = above("Total,,,1.0306");
    const { verdicts, questions } = await judge(lines, confirmed(await judge(lines)));
    expect(verdicts).toEqual({ line: "review" });
    expect(questions[0].message).toContain("is 1.0306, but the rows above it add up to 0.6306");
  });

  it.each(["Ratio", "MPE"])("that fails by adding up one radio's rows under %s says so", async (heading) => {
    const lines = [
      `Radio,Frequency (MHz),EIRP (dBm),${heading}`,
      "WLAN,2437,35,0.629",
      "WLAN,5785,35,0.629",
      "Sum,,,1.258",
    ];
    const { verdicts, questions } = await judge(lines, confirmed(await judge(lines)));
    expect(verdicts).toEqual({ line: "review" });
    expect(questions[0].message).toMatch(/rows of "WLAN".* give each its own transmitter name/);
    expect((await judge(lines.with(2, "DBS radio,5785,35,0.629"))).verdicts).toEqual({ line: "fail" });
  });

  it("in a column of its own may add up one radio's rows too", async () => {
    const lines = ["Radio,Frequency (MHz),EIRP (dBm),Total ratio", "WLAN,2437,35,1.258", "WLAN,5785,35,"];
    expect((await judge(lines)).questions[0].message).toContain('rows of "WLAN"');
  });

  it("may have its limit on the next line", async () => {
    const lines = [...above("Total,,,0.6306"), "Limit,,,1"];
    expect((await judge(lines, confirmed(await judge(lines)))).verdicts).toEqual({ line: "pass" });
  });

  it("may be named by its radios, and is then compared with the rows", async () => {
    const lines = above("WLAN + LTE + LoRa,,,0.95");
    const asTotal = (await judge(lines)).questions[0].choices!.at(-1)!;
    expect(asTotal.label).toContain("is a total");
    expect((await judge(lines, asTotal.answer)).questions).toMatchObject([
      { message: expect.stringContaining("is 0.95, but the rows") },
    ]);
  });
});

it("asks about a name that numbers several radios, and points a quantity to count", async () => {
  expect((await judge([HEADER, "P,LoRa #1-#4,915,100,0"])).questions[0].message).toContain(
    "4 chains or radios",
  );
  for (const heading of ["Qty", "Number of modules"])
    expect((await judge(beside(heading, "3"))).questions[0].message).toContain('headed "count"');
});

it("offers a magnetic field as measured at the user, and then asks about the electric one", async () => {
  const lines = ["Radio,Frequency (MHz),Distance (cm),H-field (A/m),E-field (V/m)", "Pad,1,20,0.1,1000"];
  const { answers, ratios } = await judgeWithLikeliest(lines);
  expect(Object.keys(answers.columns)).toEqual(["H-field (A/m)", "E-field (V/m)"]);
  // (1000 / 614)², with the limit of 47 CFR 1.1310.
  expect(ratios.line).toBeCloseTo(2.653, 3);
});

it("takes an applicant whose name looks like a signal, and still asks about it", async () => {
  const lines = ["Applicant: Two GmbH", HEADER, ROW];
  expect((await read(lines.join("\n"))).details).toEqual({ applicant: "Two GmbH" });
  expect(await verdictOf(lines)).toBe("review");
});
