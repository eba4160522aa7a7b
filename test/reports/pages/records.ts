import { deflateRawSync } from "node:zlib";
import { runFiles } from "../../../lib/pipeline/keys.js";
import { ReportBuilder } from "../../../lib/reports/pages/report.js";
import type { EvaluatedRow, Evaluation, Judgement } from "../../../lib/evaluation/record.js";
import type { Problem } from "../../../lib/sheets/problem.js";
import type { PortfolioEntry } from "../../../lib/reports/portfolio.js";

export const HOSTILE_NAMES = [
  "=1+1",
  "</script><script>alert(1)</script>",
  "<!--<script defer>",
  "../up",
  "Łącze Ω",
  "__proto__",
  "q&r=s #1 100% ?",
];

export function row(fields: Partial<EvaluatedRow> = {}): EvaluatedRow {
  return {
    line: 2,
    transmitter: "Wi-Fi",
    inputs: { frequencies: "2450" },
    frequencyMhz: 2450,
    distanceCm: 20,
    eirpMw: 1000,
    erpMw: 610,
    densityMwCm2: 0.2,
    limitMwCm2: 1,
    ratio: 0.2,
    check: { kind: "density", clause: 0 },
    worstRatio: 0.2,
    headroomDb: 7,
    maxGainDbi: null,
    ...fields,
  };
}

export function evaluation(fields: Partial<Evaluation> = {}): Evaluation {
  return {
    schemaVersion: 1,
    inventory: "line.csv",
    product: "Hub",
    run: "r1",
    ruleSet: "fcc",
    edition: "2021",
    citation: "47 CFR 1.1310",
    checked: "text",
    exposure: "general",
    verdict: "pass",
    basis: "mpe",
    worstRatio: 0.2,
    marginDb: 7,
    unjudgedRows: 0,
    minDistanceCm: 9,
    separationCm: 20,
    worst: null,
    combinations: { count: "1", failingMin: "0", failingMax: "0" },
    scenarios: [],
    exemption: null,
    clauses: [
      {
        kind: "density",
        name: "Power density",
        quantity: "power density",
        unit: "mW/cm²",
        citation: "47 CFR 1.1310",
        mark: "text",
      },
    ],
    rows: [row()],
    problems: [],
    ...fields,
  };
}

/** Each combination is given as its row indexes. */
export function judgement(fields: Partial<Evaluation> = {}, combinations = [[0]]): Judgement {
  return {
    evaluation: evaluation(fields),
    combinations: () =>
      combinations.map((rowIndexes, place) => ({
        rank: place + 1,
        scenario: null,
        rowIndexes,
        lines: [],
        ratio: 0.2,
      })),
    gains: () => [],
    separations: () => [],
    editsFor: () => null,
    map: () => null,
    ratiosAt: () => null,
  };
}

export function problem(fields: Partial<Problem> = {}): Problem {
  return {
    severity: "error",
    code: "slip",
    sheet: null,
    line: 2,
    column: null,
    message: "Fix this.",
    ...fields,
  };
}

export function entry(fields: Partial<PortfolioEntry> = {}): PortfolioEntry {
  return {
    inventory: "line.csv",
    state: "evaluated",
    revision: 1,
    run: "r1",
    report: "reports/line.csv/r1.html",
    evaluatedAt: "2026-03-01T10:00:00.000Z",
    asOf: "2026-03-01",
    firstEvaluatedAt: "2026-03-01T10:00:00.000Z",
    products: [evaluation()],
    upcoming: [],
    changes: [],
    stateChanges: [],
    moves: [],
    errorCount: 0,
    problems: [],
    ...fields,
  };
}

/** Deflate at level 0 only stores, which makes a large report at little cost. */
export function reportOf(judgements: Judgement[], fields = {}, level = 1) {
  const about = {
    inventory: "line.csv",
    run: "r1",
    inputSha256: "ab".repeat(32),
    reading: null,
    problems: [],
    ...fields,
  };
  const compress = (pieces: string[]) => {
    const text = deflateRawSync(pieces.join(""), { level }).toString("base64");
    return { text: () => text, characters: text.length };
  };
  const builder = new ReportBuilder(compress);
  for (const each of judgements) builder.add(each);
  return builder.bind({ files: runFiles(about.inventory, about.run), ...about });
}

/** The text of a page's element. As in a browser, it ends at the first closing tag. */
export function carriedIn(html: string) {
  return (id: string) => {
    const at = html.indexOf(` id="${id}">`);
    if (at < 0) return "";
    const start = html.indexOf(">", at) + 1;
    return html.slice(start, html.indexOf("</script", start));
  };
}
