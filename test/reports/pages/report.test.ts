import { describe, expect, it, vi } from "vitest";
import { runFiles } from "../../../lib/pipeline/keys.js";
import { unpack } from "../../../lib/reports/pages/packed.js";
import { ReportBuilder } from "../../../lib/reports/pages/report.js";
import { dataIn, HOSTILE_NAMES, judgement, problem, row } from "./records.js";

const TWENTY_MB = 20_000_000;
const ABOUT = { inventory: "line.csv", run: "r1", inputSha256: "ab".repeat(32), reading: null, problems: [] };

function builderWith(judgements, about = {}) {
  const builder = new ReportBuilder({ ...ABOUT, ...about });
  for (const each of judgements) builder.add(each);
  return builder;
}

const times = (length, make) => Array.from({ length }, (_, index) => make(index));

describe("a report", () => {
  it("holds evaluations worst first, and equals in file order", () => {
    const html = builderWith([
      judgement({ product: "low", worstRatio: 0.1 }),
      judgement({ product: "high", worstRatio: 0.9 }),
      judgement({ product: "low too", worstRatio: 0.1 }),
      judgement({ product: "floor", verdict: "review", worstRatio: 0, unjudgedRows: 1 }),
      judgement({ product: "broken", verdict: "invalid", worstRatio: null, rows: [] }, []),
      judgement({ product: "over", verdict: "fail", worstRatio: 1.2 }),
    ]).render();
    const { evaluations, about } = dataIn(html);
    expect(evaluations.map(({ product }) => product)).toEqual([
      "over",
      "broken",
      "floor",
      "high",
      "low",
      "low too",
    ]);
    expect(about.totals).toEqual({ fail: 1, invalid: 1, review: 1, pass: 3 });
  });

  it("has the same bytes each time", () => {
    expect(builderWith([judgement()]).render()).toBe(builderWith([judgement()]).render());
  });

  it.each(["line.csv", "a b/50% #1?/Łącze.xlsx"])(
    "of %s links to the dashboard and to its run's files",
    (inventory) => {
      const files = runFiles(inventory, "r1");
      const address = `file:///results/${files.report.split("/").map(encodeURIComponent).join("/")}`;
      const { hrefs } = dataIn(builderWith([], { inventory }).render()).about;
      const target = (href) => decodeURIComponent(new URL(href, address).pathname);
      expect(target(hrefs.dashboard)).toBe("/results/index.html");
      expect(target(hrefs.combinations)).toBe(`/results/${files.combinations}`);
      expect(target(hrefs.evaluations)).toBe(`/results/${files.evaluations}`);
    },
  );

  it.each(HOSTILE_NAMES)("carries %s as text", (name) => {
    const html = builderWith([judgement({ product: name })], { inventory: `</title>${name}` }).render();
    expect(dataIn(html).evaluations[0].product).toBe(name);
    expect(html.match(/<\/?script|<\/title|<!--/g)).toEqual([
      "</title",
      "<script",
      "</script",
      "<script",
      "</script",
    ]);
  });

  it("holds the file's problems once, not in each evaluation", () => {
    const [ofFile, ofProduct] = [problem({ code: "of-file" }), problem({ code: "of-product" })];
    const { about, evaluations } = dataIn(
      builderWith([judgement({ problems: [ofProduct, ofFile] })], { problems: [ofFile] }).render(),
    );
    expect(about.problems.items).toEqual([ofFile]);
    expect(evaluations[0].problems.items).toEqual([ofProduct]);
  });

  it("takes no more combinations than it shows", () => {
    const endless = {
      ...judgement(),
      *combinations() {
        for (let rank = 1; ; rank++) yield { rank, scenario: null, rowIndexes: [0], lines: [2], ratio: 0.2 };
      },
    };
    expect(dataIn(builderWith([endless]).render()).evaluations[0].ranked).toHaveLength(20);
  });
});

describe("a report that cannot hold everything", () => {
  const COUNT = 600;
  const rows = times(100, (index) =>
    row({ line: index + 2, transmitter: "Ω".repeat(200), mode: "m".repeat(200) }),
  );
  const numbered = (number) => judgement({ product: `P${number}`, worstRatio: number / COUNT, rows });

  it.each([
    ["best first", (index) => index],
    ["worst first", (index) => COUNT - 1 - index],
    ["shuffled", (index) => (index * 277) % COUNT],
  ])("fills its 20 MB with the worst, when they come %s", (_, numberAt) => {
    const html = builderWith(times(COUNT, (index) => numbered(numberAt(index)))).render();
    const { evaluations, about } = dataIn(html);
    expect(Buffer.byteLength(html)).toBeLessThanOrEqual(TWENTY_MB);
    expect(Buffer.byteLength(html)).toBeGreaterThan(0.9 * TWENTY_MB);
    expect(evaluations.length).toBeLessThan(COUNT);
    expect(evaluations.map(({ product }) => product)).toEqual(
      times(evaluations.length, (place) => `P${COUNT - 1 - place}`),
    );
    expect(about.totals.pass).toBe(COUNT);
  });

  it("does no work on an evaluation that cannot make the cut, yet takes a late failure", () => {
    const builder = builderWith(times(COUNT, (index) => numbered(COUNT - index)));
    const combinations = vi.fn(() => []);
    builder.add({ ...numbered(0), combinations });
    builder.add(judgement({ product: "late", verdict: "fail", worstRatio: 2 }));
    expect(combinations).not.toHaveBeenCalled();
    expect(dataIn(builder.render()).evaluations[0].product).toBe("late");
  });

  it("keeps the worst combination and the unjudged rows of the largest product, with the longest labels", () => {
    const long = "<".repeat(10_000);
    const worst = times(1000, (index) => 19_000 + index);
    const problems = times(5000, () => problem({ sheet: long, column: long, message: long }));
    const inputs = { frequencies: long, evaluatedRatio: 0.2, evaluatedRef: long };
    const column = { letter: "A", header: long, readAs: null, unit: null, note: long };
    const largest = judgement(
      {
        product: long,
        citation: long,
        rows: times(20_000, (index) =>
          row({
            line: index + 2,
            sheet: long,
            transmitter: long,
            mode: long,
            inputs,
            ratio: index === 7777 ? null : 0.2,
          }),
        ),
        scenarios: times(100, () => ({ name: long, transmitters: times(1000, () => long) })),
        problems,
      },
      times(20, (rank) => worst.map((index) => index - 1000 * Math.min(rank, 3))),
    );
    const reading = {
      format: "xlsx",
      tables: times(3, () => ({ sheet: "S", line: 1, columns: times(1000, () => column) })),
    };
    const html = builderWith([largest], {
      problems: structuredClone(problems.slice(0, 100)),
      reading,
    }).render();

    expect(Buffer.byteLength(html)).toBeLessThanOrEqual(TWENTY_MB);
    const [shown] = dataIn(html).evaluations;
    expect(shown.ranked[0].rowIndexes).toEqual(worst);
    expect(unpack(shown.rows).map(({ index }) => index)).toEqual(expect.arrayContaining([...worst, 7777]));
    expect([shown.rowCount, shown.problems.total, shown.scenarios.total]).toEqual([20_000, 5000, 100]);
  });

  it("cuts warnings before errors", () => {
    const warnings = times(5000, () => problem({ severity: "warning" }));
    const problems = [...warnings, problem({ code: "last" })];
    const { items, total } = dataIn(builderWith([judgement({ problems })]).render()).evaluations[0].problems;
    expect(items[0].code).toBe("last");
    expect(items.length).toBeLessThan(total);
  });
});
