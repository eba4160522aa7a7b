import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { mergeAnswers } from "../../lib/inventory/answers/answers.js";
import { parseAnswers } from "../../lib/inventory/answers-file.js";
import { confirmed, HEADER, judge, judgeWithLikeliest, workbookOf } from "./support.js";

const ROW = "P,A,2450,1000,0";
const parse = (json: unknown, folder = false) =>
  parseAnswers(Buffer.from(typeof json === "string" ? json : JSON.stringify(json)), { folder });
const fitsSchema = new Ajv().compile(JSON.parse(readFileSync("schemas/answers.schema.json", "utf8")));

describe("an answers file", () => {
  it.each([
    {},
    {
      $schema: "answers.schema.json",
      columns: { "PG (W)": "EIRP (W)", d: "ignore" },
      fill: { gain_dbi: 2.15, frequency_mhz: "LTE Band 12" },
    },
    { details: { applicant: "Example Ltd" }, productDetails: { Hub: { "FCC ID": "XXX-HUB", model: 100 } } },
    { captions: "mode", sheets: { A: "continue" }, products: { All: ["A"] }, scenarios: { Always: [] } },
    {
      transmitters: { B1: "LTE" },
      text: { Note: "ignore" },
      markets: { uk: "with eu" },
      readings: { a: "b" },
      covered: { d: ["1"] },
    },
  ])("may be %j, as its schema says too", (json) => {
    expect(parse(json).problems).toEqual([]);
    expect(fitsSchema(json)).toBe(true);
  });

  it.each([
    [[]],
    [{ colums: {} }],
    [{ columns: [] }],
    [{ captions: "radio" }],
    [{ sheets: { A: "skip" } }],
    [{ products: { All: [] } }],
    [{ products: { All: "A" } }],
    [{ transmitters: { A: " " } }],
    [{ text: { A: true } }],
    [{ markets: { uk: "yes" } }],
    [{ productDetails: { Hub: "XXX-HUB" } }],
  ])("may not be %j, as its schema says too", (json) => {
    expect(parse(json)).toMatchObject({
      answers: null,
      problems: [{ severity: "error", code: "broken-answers" }],
    });
    expect(fitsSchema(json)).toBe(false);
  });

  it.each([
    ["{ columns", "is not JSON"],
    [{ columns: { X: "wattage" } }, "a known heading"],
    [{ fill: { colour: "red" } }, "a known heading"],
    [{ fill: { gain_dbi: "lots" } }, "a figure that can be read"],
    [{ fill: { distance_cm: "-5" } }, "a figure that can be read"],
    [{ columns: { "PG (W)": "eirp_w", "pg(w)": "ignore" } }, "twice"],
  ])("rejects its inventory for %j, and says why", async (json, why) => {
    expect(await judge([HEADER, ROW], json)).toMatchObject({
      rejected: true,
      problems: [{ message: expect.stringContaining(why) }],
    });
  });

  it("may be saved with a byte-order mark, or as UTF-16", () => {
    for (const encoding of ["utf8", "utf16le"] as const)
      expect(parseAnswers(Buffer.from('\uFEFF{"captions":"mode"}', encoding)).answers).toEqual({
        captions: "mode",
      });
  });

  it("of a folder only says what headings mean, and confirms texts", () => {
    expect(parse({ columns: { PG: "eirp_w" } }, true).problems).toEqual([]);
    expect(parse({ columns: { PG: "ignore" }, text: { Logo: "confirmed" } }, true).problems).toEqual([]);
    expect(parse({ fill: { gain_dbi: "0" } }, true).answers).toBeNull();
  });

  it("is merged subject by subject, whatever their spelling", () => {
    const merged = mergeAnswers(
      { columns: { "PG (W)": "eirp_w", d: "ignore" }, captions: "mode" },
      { columns: { "pg(w)": "erp_w" } },
    );
    expect(merged).toEqual({ columns: { "pg(w)": "erp_w", d: "ignore" }, captions: "mode" });
  });

  it("takes a subject such as __proto__ as text", async () => {
    const answers = '{ "columns": { "__proto__": "ignore" }, "cells": { "power_mw": { "__proto__": "1" } } }';
    const { verdicts } = await judge([`${HEADER},__proto__`, "P,A,915,__proto__,0,1"], Buffer.from(answers));
    expect(verdicts).toEqual({ P: "pass" });
  });
});

describe("answers", () => {
  it("do nothing where their subject is absent, and are then not listed", async () => {
    const absent = {
      columns: { X: "eirp_w" },
      sheets: { Y: "ignore" },
      products: { Z: ["P"] },
      text: { W: "ignore" },
      captions: "product",
      fill: { transmitter: "B", gain_dbi: "9" },
    };
    expect((await judge([HEADER, ROW], absent)).evaluations).toEqual(
      (await judge([HEADER, ROW])).evaluations,
    );
  });

  it("are listed for the products that rest on them", async () => {
    const { evaluations } = await judge([HEADER, ROW, "Q,B1,915,1,0"], { transmitters: { B1: "LTE" } });
    expect(evaluations.map(({ answers }) => answers ?? [])).toEqual([
      [],
      [{ section: "transmitters", subject: "B1", answer: "LTE" }],
    ]);
  });

  it("fill a blank frequency, but not a blank under a gain or a distance", async () => {
    const fill = { frequency_mhz: "915", gain_dbi: "0", distance_cm: "100" };
    const { evaluations } = await judge(
      [`${HEADER},distance_cm`, "P,A,,1,0,", "P,B,2450,1,0,", "Q,A,915,1000,,"],
      { fill },
    );
    expect(evaluations[0].rows).toMatchObject([
      { frequencyMhz: 915, distanceCm: 20 },
      { frequencyMhz: 2450 },
    ]);
    expect(evaluations[1].verdict).toBe("invalid");
  });

  it("fill with a decimal point in a sheet of decimal commas", async () => {
    const { ratios } = await judge(["frequency_mhz;power_w", "2450,5;1,000"], {
      fill: { gain_dbi: "3.000" },
    });
    expect(ratios).toEqual({ line: 0.3969 });
  });
});

describe("an ignore that records what it covered", () => {
  const ignoring = (...covered: string[]) => ({
    columns: { "Booster (dB)": "ignore" },
    covered: { "Booster (dB)": covered },
  });
  const boosted = (...cells: (string | number)[]) => [
    `${HEADER},Booster (dB)`,
    ...cells.map((cell) => `${ROW},${cell}`),
  ];

  it("survives moved and deleted rows, and asks again for a new figure", async () => {
    const answers = ignoring("3", "6");
    expect((await judge(["Title", ...boosted(6)], answers)).verdicts).toEqual({ P: "pass" });
    const again = await judge(boosted(3, 6, 9), answers);
    expect(again).toMatchObject({
      verdicts: { P: "review" },
      questions: [{ message: expect.stringMatching(/^[^36]*9/) }],
    });
    expect((await judge(boosted(3, 6, 9), confirmed(again, answers))).questions).toEqual([]);
  });

  it("may be a checksum, which sees one change", async () => {
    // As release 0.3.0 wrote it for these figures.
    const answers = ignoring("many figures, checksum dfb9db0e2cb56462");
    const figures = Array.from({ length: 30 }, (_, index) => index + 1);
    expect((await judge(boosted(...figures), answers)).questions).toEqual([]);
    expect((await judge(boosted(...figures.with(20, 7777)), answers)).questions).toHaveLength(1);
  });

  it("asks again when a sheet's figure changes", async () => {
    const workbook = (cm: number) =>
      workbookOf({ Setup: [["Separation (cm)", cm]], Radios: [HEADER.split(","), ROW.split(",")] });
    const answers = { sheets: { Setup: "ignore" }, covered: { Setup: ["Separation (cm) 10"] } };
    expect((await judge(await workbook(10), answers, "a.xlsx")).verdicts).toEqual({ P: "pass" });
    expect((await judge(await workbook(5), answers, "a.xlsx")).verdicts).toEqual({ P: "review" });
  });

  it("holds for good if it was written with no record", async () => {
    expect((await judge(boosted(3, 99), { columns: { "booster(db)": "ignore" } })).questions).toEqual([]);
  });
});

describe("a refusal", () => {
  it.each([
    [["Antenna gain: 6 dBi", "Frequency (MHz),Power (dBm)", "915,20"], { fill: { gain_dbi: "6" } }],
    [["Frequency (MHz),Power (dBm)", "915,20"], { fill: { gain_dbi: "0" } }],
    [["Frequency (MHz),Lvl (W),Gain (dBi)", "915,1,0"], { columns: { "Lvl (W)": "power_w" } }],
    [["Frequency,Power (dBm),Gain (dBi)", "2.45,20,0"], { columns: { Frequency: "Frequency (GHz)" } }],
    [["Frequency (MHz),Lvl (mW)", "915,20"], { columns: { "Lvl (mW)": "power_mw" } }],
  ])("of %j offers first %j", async (lines, answer) => {
    const { questions } = await judge(lines);
    expect(questions.find(({ severity }) => severity === "error")?.choices?.[0].answer).toEqual(answer);
    expect((await judgeWithLikeliest(lines)).verdicts).toEqual({ line: "pass" });
  });

  it("says which layouts are read when it finds none", async () => {
    const { problems } = await judge(["Dear reviewer", "all is well"]);
    expect(problems).toMatchObject([
      { code: "no-header", message: expect.stringContaining("a column for each radio") },
    ]);
  });
});
