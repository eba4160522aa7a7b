import {
  countAbove,
  heaviestCompanions,
  ranked,
  singleCuts,
  type Combination,
} from "../combinations/index.js";
import { EIRP_PER_ERP, toDb } from "../exposure/units.js";
import type { Colocation } from "./colocation.js";
import { minDistanceCm, separationCm } from "./distance.js";
import type { Evaluation, EvaluatedRow, RankedCombination } from "./record.js";
import type { RowFigures } from "./row-figures.js";
import { headroomDb, rowRecord, transmitterName } from "./row-record.js";
import type { Case } from "./verdict.js";

/** The figures of an evaluation record. */
export type Figures = Pick<
  Evaluation,
  | "worstRatio"
  | "marginDb"
  | "unjudgedRows"
  | "minDistanceCm"
  | "separationCm"
  | "worst"
  | "combinations"
  | "cures"
  | "scenarios"
  | "rows"
>;

export const NO_FIGURES: Figures = {
  worstRatio: null,
  marginDb: null,
  unjudgedRows: 0,
  minDistanceCm: null,
  separationCm: null,
  worst: null,
  combinations: null,
  cures: [],
  scenarios: [],
  rows: [],
};

export function figuresFor(subject: Case, worst: Combination): Figures {
  const { edition, rows, ratios } = subject;
  const unjudgedRows = rows.filter(({ ratio }) => ratio === null).length;
  if (!edition?.[subject.exposure] && unjudgedRows === rows.length) {
    return { ...NO_FIGURES, unjudgedRows, rows: rows.map((figures) => rowRecord(figures, null, null)) };
  }

  const colocation = subject.colocation("as-read");
  const { space } = colocation;
  const isWhole = unjudgedRows === 0;
  const leastCm = minDistanceCm(space, rows);
  const cures = isWhole && worst.total > 1 ? curesFor(subject, colocation) : [];
  const records = rowRecords(subject, worst, isWhole);
  // Last, as counting may use up the budget, which would refuse any search after it.
  const failing = countAbove(space, ratios, 1);
  return {
    worstRatio: worst.total,
    marginDb: isWhole ? headroomDb(worst.total, 0) : null,
    unjudgedRows,
    minDistanceCm: leastCm,
    separationCm: leastCm === null || edition === null ? null : separationCm(leastCm, rows, edition),
    worst: worstRecord(worst, rows, colocation),
    combinations: {
      count: String(space.count),
      failingMin: String(failing.min),
      failingMax: String(failing.max),
    },
    cures,
    scenarios: colocation.scenarios.map((name) => ({ name, transmitters: transmittersIn(name, rows) })),
    rows: records,
  };
}

export function* rankedCombinations(subject: Case): Generator<RankedCombination> {
  const { space, scenarios } = subject.colocation("as-read");
  let rank = 0;
  for (const { scenario, members, total } of ranked(space, subject.ratios)) {
    const lines = pick(members, subject.rows).map(({ row }) => row.line);
    yield { rank: ++rank, scenario: nameOf(scenario, scenarios), rowIndexes: members, lines, ratio: total };
  }
}

function pick(members: readonly number[], rows: readonly RowFigures[]): RowFigures[] {
  return members.map((member) => rows[member] as RowFigures);
}

function nameOf(scenario: number | null, names: readonly string[]): string | null {
  return scenario === null ? null : (names[scenario] ?? null);
}

function worstRecord(
  worst: Combination,
  rows: readonly RowFigures[],
  { scenarios }: Colocation,
): Figures["worst"] {
  const members = pick(worst.members, rows);
  const sum = (term: (figures: RowFigures) => number | null): number =>
    members.reduce((total, figures) => total + (figures.ratio === null ? 0 : (term(figures) ?? 0)), 0);
  const eirpMw = sum((figures) => figures.eirpMw);
  return {
    scenario: nameOf(worst.scenario, scenarios),
    lines: members.map(({ row }) => row.line),
    rowIndexes: worst.members,
    eirpMw,
    erpMw: eirpMw / EIRP_PER_ERP,
    densityMwCm2: sum((figures) => figures.densityMwCm2),
    erpRatio: sum(({ row, ratio }) => row.evaluatedRatio ?? (ratio ?? 0) / EIRP_PER_ERP),
  };
}

function rowRecords(subject: Case, worst: Combination, isWhole: boolean): EvaluatedRow[] {
  const companions = heaviestCompanions(subject.colocation("as-read").space, subject.ratios);
  const inWorst = new Set(worst.members);
  return subject.rows.map((figures, index) => {
    const ratio = figures.ratio ?? 0;
    const others = companions[index] ?? 0;
    // Adding in another order can move the last bit, and no row's worst may differ from the whole's by that.
    const worstRatio = inWorst.has(index) ? worst.total : Math.min(others + ratio, worst.total);
    return rowRecord(figures, worstRatio, isWhole ? headroomDb(ratio, others) : null);
  });
}

function curesFor({ rows, ratios }: Case, { space }: Colocation): Figures["cures"] {
  return singleCuts(space, ratios, 1)
    .map(({ item, weight }) => {
      const { row, ratio } = rows[item] as RowFigures;
      return { rowIndex: item, line: row.line, cutDb: toDb((ratio ?? 0) / weight) };
    })
    .sort((a, b) => a.cutDb - b.cutDb);
}

function transmittersIn(scenario: string, rows: readonly RowFigures[]): string[] {
  const present = rows.filter(({ row }) => row.scenarios.length === 0 || row.scenarios.includes(scenario));
  return [...new Set(present.map(({ row }) => transmitterName(row)))];
}
