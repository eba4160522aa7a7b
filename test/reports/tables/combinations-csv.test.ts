import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import type { EvaluatedRow, Evaluation, Judgement } from "../../../lib/evaluation/record.js";
import { combinationsCsv } from "../../../lib/reports/tables/combinations-csv.js";

/** A product each of whose combinations holds all its rows, at a ratio of 2 / rank. */
function judgement({
  product = "Hub",
  count = "1",
  scenario = null as string | null,
  rows = [{ transmitter: "LTE" }] as Partial<EvaluatedRow>[],
}): Judgement {
  const rowIndexes = rows.map((_, index) => index);
  const lines = rowIndexes.map((index) => index + 2);
  const evaluation = { product, ruleSet: "fcc", verdict: "fail", combinations: { count }, rows };
  return {
    evaluation: evaluation as Evaluation,
    *combinations() {
      for (let rank = 1; rank <= Number(count); rank++)
        yield { rank, scenario, rowIndexes, lines, ratio: 2 / rank };
    },
  };
}

const write = (judgements: Judgement[]) => [...combinationsCsv(judgements, judgements.length)].join("");
const read = (judgements: Judgement[]) =>
  Papa.parse<Record<string, string>>(write(judgements), { header: true, skipEmptyLines: true }).data;

/** For files too large to keep: their size, and for each product its lines and how many say that the list is cut. */
function measure(judgements: Judgement[]) {
  const products = new Map<string, { lines: number; cuts: number }>();
  let bytes = 0;
  for (const chunk of combinationsCsv(judgements, judgements.length)) {
    bytes += Buffer.byteLength(chunk);
    for (const line of chunk.split("\r\n").filter((each) => each.startsWith("P"))) {
      const product = line.slice(0, line.indexOf(","));
      const { lines = 0, cuts = 0 } = products.get(product) ?? {};
      products.set(product, { lines: lines + 1, cuts: cuts + (line.endsWith(",") ? 0 : 1) });
    }
  }
  return { bytes, products: [...products.values()] };
}

const family = (size: number, each: Parameters<typeof judgement>[0]) =>
  Array.from({ length: size }, (_, index) => judgement({ ...each, product: `P${index}` }));

const manyRadios = Array.from({ length: 1000 }, (_, index) => ({
  transmitter: `${index} ${"無".repeat(9000)}`,
}));

describe("a run's combinations", () => {
  test("are listed with rank, count and names that a person can read", () => {
    const rows = [
      { transmitter: "LTE", mode: "Band 12", antenna: "Blade" },
      { transmitter: "NFC", antennaPart: "L-1", ratio: null },
    ];
    expect(write([judgement({ count: "2", scenario: "Docked", rows })])).toBe(
      "\uFEFFproduct,ruleSet,productVerdict,count,rank,ratio,unjudgedRows,scenario,lines,transmitters,cut\r\n" +
        'Hub,fcc,fail,2,1,2,1,Docked,2 + 3,"LTE, Band 12, Blade + NFC, L-1",\r\n' +
        'Hub,fcc,fail,2,2,1,1,Docked,2 + 3,"LTE, Band 12, Blade + NFC, L-1",\r\n',
    );
  });

  test("are a header alone when there are none", () => {
    expect(write([])).toMatch(/^\uFEFFproduct,.*\r\n$/);
    expect(write([judgement({ count: "0" })])).toBe(write([]));
  });

  test("keep users' text as text", () => {
    const rows = [{ transmitter: '@A"1\nŁącze Ω' }];
    expect(read([judgement({ product: "=1+1", scenario: "-x", rows })])).toMatchObject([
      { product: "'=1+1", scenario: "'-x", transmitters: "'@A\"1 Łącze Ω" },
    ]);
  });

  test("name the worksheet where a line alone could be one of several", () => {
    const rows = [
      { transmitter: "LTE", sheet: "Modem" },
      { transmitter: "BLE", sheet: "Radios" },
    ];
    expect(read([judgement({ rows })])[0].transmitters).toBe("LTE (Modem) + BLE (Radios)");
  });

  test.each([
    { count: "10000", cutAt: [] },
    { count: "10001", cutAt: ["10000"] },
    { count: `1${"0".repeat(39)}1`, cutAt: ["10000"] },
  ])(
    "stop at 10,000 of $count, give the count exactly and say whether that cuts the list",
    ({ count, cutAt }) => {
      const lines = read([judgement({ count })]);
      expect(lines).toHaveLength(10_000);
      expect(lines[0].count).toBe(count);
      expect(lines.filter(({ cut }) => cut !== "").map(({ rank }) => rank)).toEqual(cutAt);
    },
  );

  test("stop at 1,000,000 lines, with the worst of every evaluation among them", () => {
    const { products } = measure(family(103, { count: "20000" }));
    expect(products.map(({ lines }) => lines)).toEqual([...Array(99).fill(10_000), 9_997, 1, 1, 1]);
    expect(products.map(({ cuts }) => cuts)).toEqual(Array(103).fill(1));
  });

  test("keep a cell within Excel's limit, say how many names are left out and still give every line number", () => {
    const [{ transmitters, lines }] = read([judgement({ rows: manyRadios })]);
    const names = transmitters.split(" + ");
    expect(transmitters.length).toBeLessThanOrEqual(32_767);
    expect(names.at(-1)).toBe(`${1000 - (names.length - 1)} more`);
    expect(lines.split(" + ")).toHaveLength(1000);
  });

  test("stop at about 500 MB, with the worst of every evaluation among them", () => {
    const { bytes, products } = measure(family(20, { count: "20000", rows: manyRadios }));
    expect(bytes / 500e6).toBeCloseTo(1, 2);
    expect(products.map(({ cuts }) => cuts)).toEqual(Array(20).fill(1));
  });
});
