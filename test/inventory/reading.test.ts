// Invented sheets, under the FCC's rules. The ratios came with the files, and were worked out apart from this code.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { mergeAnswers, typedAnswer } from "../../lib/inventory/answers/answers.js";
import { readInventory } from "../../lib/inventory/read.js";
import { readHeading } from "../../lib/inventory/vocabulary/heading.js";
import { headingFor, MEANINGS } from "../../lib/inventory/vocabulary/meanings.js";
import { confirmed, HEADER, judge, workbookOf } from "./support.js";

const bytesOf = (name: string) => readFileSync(new URL(`fixtures/sheets/reading/${name}`, import.meta.url));
const judgeFile = (name: string, answers = {}) => judge(bytesOf(name), answers, name);
const outcomeOf = ({ evaluations }) =>
  evaluations.map(({ verdict, worstRatio }) => [verdict, Number(worstRatio.toPrecision(3))]);

describe("a sheet", () => {
  it.each([
    ["shirt-pocket.csv", "Normally lives in the nurse's shirt pocket."],
    ["skin-patch.csv", "stuck to the patient's chest"],
    ["dish.csv", "Long-range SKU ships with the 60 cm dish instead of the whip."],
    ["populated.csv", "Fitted per unit: 8"],
    ["placeholder.csv", "Gain is a placeholder, real panel is much higher"],
    ["ceiling.csv", "Ceiling mounted"],
  ])("%s waits until %j is confirmed", async (name, text) => {
    const result = await judgeFile(name);
    expect(outcomeOf(result)).toEqual([["review", 0.2]]);
    expect(result.questions).toMatchObject([{ code: "unread-text", message: expect.stringContaining(text) }]);
    expect(outcomeOf(await judgeFile(name, confirmed(result)))).toEqual([["pass", 0.2]]);
  });

  it.each([
    ["chipset.csv", "pass", 0.2],
    ["confidential.csv", "pass", 0.2],
    ["title-block.csv", "pass", 0.0315],
    ["loss-per-length.csv", "fail", 1.26],
    ["range-in-three-cells.xlsx", "pass", 0.000792],
    ["limit-called-mpe.csv", "pass", 0.166],
  ])("%s gives %s at %s with no question", async (name, verdict, ratio) => {
    const result = await judgeFile(name);
    expect([outcomeOf(result), result.questions]).toEqual([[[verdict, ratio]], []]);
  });

  it.each([
    ["eirp-per-antenna.csv", "review", "fail", 10.1],
    ["channel-count.csv", "review", "fail", 2.51],
    ["carriers.csv", "pass", "pass", 0.822],
    ["antenna-spacing.csv", "fail", "fail", 1.3],
    ["reflection-in-density.csv", "review", "fail", 1.27],
    ["peak-and-average.csv", "fail", "pass", 0.161],
    ["controlled.csv", "fail", "pass", 0.26],
    ["struck-digits.xlsx", "fail", "fail", 1.3],
    ["form-region.csv", "review", "pass", 0.199],
    ["module-names.csv", "review", "fail", 1.25],
  ])("%s is %s, and its first choice gives %s at %s", async (name, before, after, ratio) => {
    const { evaluations, questions } = await judgeFile(name);
    expect(evaluations).toMatchObject([{ verdict: before, ruleSet: "fcc" }]);
    expect(outcomeOf(await judgeFile(name, questions[0].choices![0].answer))).toEqual([[after, ratio]]);
  });

  it.each([
    ["name-and-frequency.csv", "850 MHz", 0.0882],
    ["remark-in-brackets.csv", "2", 0.0517],
  ])("%s is invalid until %j is typed, and then passes at %s", async (name, value, ratio) => {
    const { evaluations, questions } = await judgeFile(name);
    expect(evaluations).toMatchObject([{ verdict: "invalid" }]);
    const answer = typedAnswer(questions[0].typed!.path, value);
    expect(outcomeOf(await judgeFile(name, answer))).toEqual([["pass", ratio]]);
  });

  it.each([
    ["scenario-typo.csv", 1.08],
    ["product-prefix.csv", 1.19],
  ])("%s has a split sum, which no confirmation settles", async (name, ratio) => {
    const result = await judgeFile(name);
    expect(confirmed(result)).toEqual({});
    expect(new Set(Object.values(result.verdicts))).toEqual(new Set(["review"]));
    expect(outcomeOf(await judgeFile(name, result.questions[0].choices![1].answer))).toEqual([
      ["fail", ratio],
    ]);
  });

  it("whose short row ends in a loss is a question", async () => {
    expect(await judgeFile("short-row.csv")).toMatchObject({
      verdicts: { P: "review" },
      questions: [{ code: "too-few-cells" }],
    });
  });

  it("names radios after their modules", async () => {
    expect((await judgeFile("module-names.csv")).questions[0].choices![0].label).toBe(
      "They are 2 radios: WCDMA, WLAN",
    );
  });

  it("takes its details from its title block", async () => {
    expect((await readInventory("a.csv", bytesOf("title-block.csv"), { distanceCm: 20 })).details).toEqual({
      name: "Smart Hub",
      reportNumber: "RF-0001",
      applicant: "Example Radio Ltd",
      model: "SH-1",
      hostFccId: "XXX-SH1",
    });
  });
});

describe("the user can state", () => {
  it("any meaning, in each of its units", () => {
    for (const { quantity, heading, units } of MEANINGS)
      for (const unit of units.length > 0 ? units : [null]) {
        const read = readHeading(headingFor(heading, unit));
        expect([read.meaning, read.unit ?? unit, read.caveat], read.text).toEqual([quantity, unit, null]);
      }
  });

  // Each gives 1,000 mW at 2,450 MHz, which is 0.1989 of the limit.
  it.each([
    ["a word", [HEADER, "P,A,ISM,1000,0"], "2450"],
    ["a blank gain", [HEADER, "P,A,2450,1000,"], "0"],
    ["a blank power", [HEADER, "P,A,2450,,0"], "30 dBm"],
    ["a spreadsheet's error", [HEADER, "P,A,2450,#REF!,0"], "1000"],
    ["a missing column", ["product,transmitter,power_mw,gain_dbi", "P,A,1000,0"], "2450"],
  ])("the value of %s", async (_, lines, value) => {
    const [{ typed }] = (await judge(lines)).questions;
    expect(await judge(lines, typedAnswer(typed!.path, value))).toMatchObject({
      ratios: { P: 0.1989 },
      questions: [],
    });
  });

  it("a value for one blank cell, which no other takes", async () => {
    const lines = [HEADER, "P,A,2450,1000,", "Q,B,2450,1000,"];
    const [{ typed }] = (await judge(lines)).questions;
    expect((await judge(lines, typedAnswer(typed!.path, "0"))).verdicts).toEqual({ P: "pass", Q: "invalid" });
  });

  it("the encoding, which the message for a garbled cell names", async () => {
    const bytes = Buffer.from(`${HEADER}\nP,A,2450,9\x81\x7d1,0\n`, "latin1");
    expect((await judge(bytes, { encoding: "windows-1252" })).questions[0].message).toContain('"encoding"');
    expect((await judge(bytes, { encoding: "shift_jis" })).ratios).toEqual({ P: 0.001989 });
  });

  // 1,000 mW less 3 dB is 0.09971 of the limit, and less 4 dB 0.0792.
  it.each([
    ["loss_db_per_m,cable_length_m", "1.5,2"],
    ["Cable loss (dB/ft),Cable length (m)", "0.3048,3"],
    ["Attenuation (dB/100 m),Cable length (ft)", "98.425,10"],
  ])("a loss under %s", async (headings, cells) => {
    expect(await judge([`${HEADER},${headings}`, `P,A,2450,1000,0,${cells}`])).toMatchObject({
      ratios: { P: 0.09971 },
      questions: [],
    });
  });

  it("whether a loss and a loss per length add up", async () => {
    const lines = [`${HEADER},loss_db,loss_db_per_m,cable_length_m`, "P,A,2450,1000,0,3,1,1"];
    const { verdicts, questions } = await judge(lines);
    expect(verdicts).toEqual({ P: "review" });
    expect((await judge(lines, questions[0].choices![1].answer)).ratios).toEqual({ P: 0.0792 });
  });
});

describe("a count", () => {
  it.each([
    ["eirp_mw", "1000", 0.1989],
    ["power_dbm,body_part,distance_mm,sar_w_kg,sar_mass_g,sar_power_dbm", "20,body,5,0.4,1,20", 0.25],
    ["evaluated_ratio,evaluated_ref,rules", "0.2,Lab 1,fcc", 0.2],
  ])("multiplies the ratio of a row with %s", async (headings, cells, ratio) => {
    const { evaluations } = await judge([`frequency_mhz,${headings},count`, `2450,${cells},3`]);
    expect(evaluations[0].worstRatio).toBeCloseTo(3 * ratio, 3);
  });

  // 47 CFR 1.1307(b)(3)(i)(B) gives 2.74 mW at 2,450 MHz and 5 mm.
  it("counts towards an exemption", async () => {
    const verdictOf = async (count: number) =>
      (await judge([`${HEADER},distance_mm,count`, `P,A,2450,2,0,5,${count}`])).verdicts.P;
    expect([await verdictOf(1), await verdictOf(2)]).toEqual(["pass", "review"]);
  });
});

// 3,000 mW is 0.5968 of the limit, and 0.979 with 2.15 dB more. 3,100 mW is then 1.012.
it("asks about a gain in dB only where dBd would not pass", async () => {
  const lines = (mw: number) => ["Frequency (MHz),Power (mW),Gain (dB)", `2450,${mw},0`];
  expect(await judge(lines(3000))).toMatchObject({ verdicts: { line: "pass" }, questions: [] });
  const { verdicts, questions } = await judge(lines(3100));
  const answered = await Promise.all(questions[0].choices!.map(({ answer }) => judge(lines(3100), answer)));
  expect([verdicts, ...answered.map((each) => each.verdicts)].map(({ line }) => line)).toEqual([
    "review",
    "pass",
    "fail",
  ]);
});

it.each([
  [100, "fail"],
  [100.1, "invalid"],
])("takes a gain of %s dBi as %s", async (gainDbi, verdict) => {
  expect((await judge([HEADER, `P,A,2450,1,${gainDbi}`])).verdicts).toEqual({ P: verdict });
});

describe("a heading with a word that may change its meaning", () => {
  it.each([
    ["Typical EIRP (dBm)", "20", "review"],
    ["EIRP/antenna (dBm)", "20", "review"],
    ["EIRP per chain (dBm)", "20", "review"],
    ["Target EIRP (dBm)", "19±1", "pass"],
    ["Typical EIRP (dBm),Maximum EIRP (dBm)", "19,20", "pass"],
    ["Power (dBm),Average gain (dBi)", "20,0", "review"],
    ["Power (dBm),Gain (dBi),Max cable loss (dB)", "20,0,1", "review"],
  ])("%s of %s gives %s", async (headings, cells, verdict) => {
    expect((await judge([`Frequency (MHz),${headings}`, `2450,${cells}`])).verdicts).toEqual({
      line: verdict,
    });
  });

  it("is unread where it stands above the heading", async () => {
    const { questions } = await judge([
      ",Radio,One of four",
      "Frequency (MHz),Mode,EIRP (dBm)",
      "2450,OFDM,20",
    ]);
    expect(questions).toMatchObject([{ message: expect.stringContaining("One of four") }]);
  });
});

describe("struck-through text", () => {
  const struck = (...cells: string[]) =>
    workbookOf(
      { One: [HEADER.split(","), ["P", "A", 2450, 3000, 0], ["P", "B", 2450, 3000, 0]] },
      (sheet) => {
        for (const cell of cells) sheet.getCell(cell).font = { strike: true };
      },
    );

  it("across a row is counted until the user leaves the row out", async () => {
    const workbook = await struck("A3", "B3", "C3", "D3", "E3");
    const { ratios, questions } = await judge(workbook, {}, "a.xlsx");
    expect([ratios, questions.map(({ code }) => code)]).toEqual([{ P: 1.194 }, ["struck-text"]]);
    expect((await judge(workbook, questions[0].choices![1].answer, "a.xlsx")).verdicts).toEqual({
      P: "pass",
    });
  });

  it("in one cell can be replaced by a typed value", async () => {
    const workbook = await struck("D3");
    const [{ typed }] = (await judge(workbook, {}, "a.xlsx")).questions;
    const answers = mergeAnswers({}, typedAnswer(typed!.path, "1000"));
    expect(await judge(workbook, answers, "a.xlsx")).toMatchObject({ ratios: { P: 0.7958 }, questions: [] });
  });
});
