import { describe, expect, it } from "vitest";
import { runFiles } from "../../../lib/pipeline/keys.js";
import { readReport } from "../../../lib/reports/pages/report-data.js";
import { reportOf, carriedIn, HOSTILE_NAMES, judgement, problem, row } from "./records.js";

const whole = (pieces: Iterable<string>) => [...pieces].join("");

const TWENTY_MB = 20_000_000;

const reportIn = (html) => readReport(carriedIn(html));
const times = (length, make) => Array.from({ length }, (_, index) => make(index));

describe("a report", () => {
  it("gives back each record whole", () => {
    const judgements = [
      judgement({
        product: "Łącze",
        rows: times(3000, (index) => row({ line: index + 2, ratio: 1 / (index + 3) })),
      }),
      judgement(
        { product: "broken", verdict: "invalid", rows: [], problems: times(450, () => problem()) },
        [],
      ),
    ];
    const report = reportIn(whole(reportOf(judgements).first.render()));
    expect(report.listed.map((listed) => report.open(listed).evaluation)).toEqual(
      judgements.map(({ evaluation }) => evaluation),
    );
  });

  it("has the same bytes each time", () => {
    expect(whole(reportOf([judgement()]).first.render())).toBe(whole(reportOf([judgement()]).first.render()));
  });

  it.each(["line.csv", "a b/50% #1?/Łącze.xlsx"])(
    "of %s links to the dashboard and to its run's files",
    (inventory) => {
      const files = runFiles(inventory, "r1");
      const address = `file:///results/${files.report.split("/").map(encodeURIComponent).join("/")}`;
      const { hrefs } = reportIn(whole(reportOf([], { inventory }).first.render())).about;
      const target = (href) => decodeURIComponent(new URL(href, address).pathname);
      expect(target(hrefs.dashboard)).toBe("/results/index.html");
      expect(target(hrefs.combinations)).toBe(`/results/${files.combinations}`);
      expect(target(hrefs.evaluations)).toBe(`/results/${files.evaluations}`);
    },
  );

  it.each(HOSTILE_NAMES)("carries %s as text", (name) => {
    const html = whole(
      reportOf([judgement({ product: name })], { inventory: `</title>${name}` }).first.render(),
    );
    expect(reportIn(html).listed[0].product).toBe(name);
    expect(html.match(/<\/?script|<\/title|<!--/g)).toEqual([
      "</title",
      ...times(4, () => ["<script", "</script"]).flat(),
    ]);
  });

  it("takes no more combinations than it shows", () => {
    const endless = {
      ...judgement(),
      *combinations() {
        for (let rank = 1; ; rank++) yield { rank, scenario: null, rowIndexes: [0], lines: [2], ratio: 0.2 };
      },
    };
    const report = reportIn(whole(reportOf([endless]).first.render()));
    expect(report.open(report.listed[0]).ranked).toHaveLength(20);
  });

  it("is one volume while it fits", () => {
    expect(reportOf([judgement()]).others).toEqual([]);
  });
});

describe("a report of more than 20 MB", () => {
  const rows = times(30, () => row({ mode: "m".repeat(10_000) }));
  const judgements = times(120, (index) =>
    judgement({ product: `P${index >> 1}`, ruleSet: ["fcc", "ised"][index % 2], rows }),
  );
  const files = { ...runFiles("a b.csv", "r1"), report: "reports/a b.csv/r1-new.html" };
  const { first, others } = reportOf(judgements, { files }, 0);
  const volumes = [first, ...others].map(({ key, render }) => ({ key, html: whole(render()) }));

  it("is in volumes of at most 20 MB, named after the first", () => {
    expect(volumes.map(({ key }) => key)).toEqual(
      ["", ".2", ".3"].map((tag) => `reports/a b.csv/r1-new${tag}.html`),
    );
    for (const { html } of volumes) expect(html.length).toBeLessThanOrEqual(TWENTY_MB);
  });

  it("holds each product in one volume, with all its markets, and the others lead there", () => {
    const reports = volumes.map(({ html }) => reportIn(html));
    for (const place of times(12, (step) => step * 10)) {
      const opened = reports.map((report) => report.open(report.listed[place]));
      const home = opened.findIndex((each) => each.evaluation?.product === `P${place / 2}`);
      const href = volumes[home].key.split("/").at(-1);
      expect(opened.toSpliced(home, 1)).toEqual([{ href }, { href }]);
      expect(reports[home].open(reports[home].listed[place + 1]).evaluation.ruleSet).toBe("ised");
    }
  });
});
