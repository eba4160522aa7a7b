// The sums that a verdict depends on. Which of them are shown, and of which rows, is decided here alone.
import { sum as sumOf } from "es-toolkit";
import type { EvaluatedRow, Evaluation, Sum } from "../../evaluation/record.js";
import { formatPower, formatRatio, formatSum } from "../figures.js";
import {
  checkOf,
  conductedMwOf,
  describeSum,
  formatInput,
  isByExemption,
  isMixedSum,
  onBeam,
} from "../wording/index.js";

/** One row's share of a sum. */
export interface Addend {
  readonly row: EvaluatedRow;
  /** Null if the row cannot be judged. */
  readonly term: number | null;
  readonly text: string;
}

/** The worst sum in one scenario, body part or pair of uplinks. */
export interface CaseSum extends Sum {
  readonly title: string;
  readonly rows: readonly EvaluatedRow[];
  /** Such as "0.2500 + 0.5000". */
  readonly addition: string;
  readonly text: string;
}

/** The worst combination by one test, and how it adds up. */
export interface Working {
  readonly test: "limit" | "stimulation" | "exemption" | "highest-exemption" | "low-power";
  readonly isExemption: boolean;
  readonly title: string;
  readonly termHeading: string;
  readonly addends: readonly Addend[];
  readonly totalLabel: string;
  /** What the total is compared with, such as "a limit of 1.0". */
  readonly against: string;
  /** The total over what it is compared with. For a placed product it is the bound, a little above the total. */
  readonly ratio: number;
  readonly totalText: string;
  /** If there are any, the total is only a lower bound. */
  readonly unjudgedRows: number;
  readonly cases: readonly CaseSum[];
}

type TermOf = (row: EvaluatedRow) => number | null;

export function rowsAt({ rows }: Evaluation, indexes: readonly number[]): EvaluatedRow[] {
  return indexes.flatMap((index) => rows[index] ?? []);
}

function addendsOf(rows: readonly EvaluatedRow[], termOf: TermOf, format = formatRatio): Addend[] {
  return rows.map((row) => {
    const term = termOf(row);
    return { row, term, text: term === null ? "Not judged" : format(term) };
  });
}

function added(terms: readonly number[]): string {
  return terms.map(formatRatio).join(" + ");
}

function casesOf(
  evaluation: Evaluation,
  sums: readonly Sum[],
  unjudgedRows: number,
  additionOf: (rows: readonly EvaluatedRow[], sum: Sum) => string,
): CaseSum[] {
  return sums.map((sum) => {
    const rows = rowsAt(evaluation, sum.rowIndexes);
    const text = formatSum(sum.ratio, unjudgedRows);
    return { ...sum, title: describeSum(sum), rows, addition: additionOf(rows, sum), text };
  });
}

/** Nerve stimulation decides a case whose ratio is above what its rows' ratios add up to. */
function limitAddition(rows: readonly EvaluatedRow[], { by, ratio }: Sum): string {
  const ratios = rows.flatMap((row) => row.ratio ?? []);
  const stimulations = rows.flatMap((row) => row.stimulationRatio ?? []);
  const total = sumOf(ratios);
  const isStimulation = by === "stimulation" || (stimulations.length > 0 && ratio > total * (1 + 1e-9));
  return isStimulation ? `(${added(stimulations)})²` : added(ratios);
}

/** The rows' ratios are those at the product's worst point, which need not be the scenario's. */
function placedAddition(rows: readonly EvaluatedRow[], sum: Sum): string {
  return sum.by === "stimulation" ? limitAddition(rows, sum) : "Bound at its own worst point";
}

function limitWorking(evaluation: Evaluation): Working[] {
  const { worst, worstRatio, unjudgedRows, rows, placement, sums = [] } = evaluation;
  if (worst === null || worstRatio === null || unjudgedRows === rows.length) return [];
  const members = rowsAt(evaluation, worst.rowIndexes);
  const heating: Working = {
    test: "limit",
    isExemption: false,
    title: "Worst combination",
    termHeading: "Ratio",
    addends: addendsOf(members, (row) => row.ratio),
    totalLabel: "Total",
    against: "a limit of 1.0",
    ratio: worstRatio,
    totalText: formatSum(worstRatio, unjudgedRows),
    unjudgedRows,
    cases: casesOf(evaluation, sums, unjudgedRows, placement ? placedAddition : limitAddition),
  };
  if (!worst.isStimulation) {
    if (!placement) return [heating];
    const totalText = formatSum(placement.pointRatio, unjudgedRows);
    return [{ ...heating, title: "Worst combination, at the worst point", totalText }];
  }
  return [
    {
      ...heating,
      test: "stimulation",
      title: "Worst combination, for nerve stimulation",
      termHeading: "Field / limit",
      addends: addendsOf(members, (row) => row.stimulationRatio ?? 0),
      totalLabel: "Square of the sum",
    },
  ];
}

function exemptionWorking(evaluation: Evaluation): Working[] {
  const { test, ratio = null, powerMw, thresholdMw, rowIndexes = [], sums = [] } = evaluation.exemption ?? {};
  const members = rowsAt(evaluation, rowIndexes).map(onBeam);
  if (members.length === 0) return [];
  const common = { isExemption: true, title: "Worst combination for the exemption", unjudgedRows: 0 };
  if (test === "low-power" && powerMw !== undefined && thresholdMw !== undefined) {
    return [
      {
        ...common,
        test,
        termHeading: "Average conducted power (mW)",
        addends: addendsOf(members, conductedMwOf, formatPower),
        totalLabel: evaluation.exemption?.apartCm === undefined ? "Total" : "Highest",
        against: `${formatInput(thresholdMw)} mW`,
        ratio: powerMw / thresholdMw,
        totalText: formatPower(powerMw),
        cases: [],
      },
    ];
  }
  if (ratio === null) return [];
  const termOf: TermOf = (row) => checkOf(evaluation, row)?.term ?? null;
  return [
    {
      ...common,
      test: test === "each" ? "highest-exemption" : "exemption",
      termHeading: isMixedSum(evaluation) ? "Ratio" : "Exemption ratio",
      addends: addendsOf(members, termOf),
      totalLabel: test === "each" ? "Highest" : "Total",
      against: "1.0",
      ratio,
      totalText: formatRatio(ratio),
      cases: casesOf(evaluation, sums, 0, (rows) => added(rows.flatMap((row) => termOf(row) ?? []))),
    },
  ];
}

/**
 * An exemption's working is shown wherever the verdict depends on it: alone if the product passes by it, and after
 * the ratios if a review remains because it is unconfirmed or does not cover the rows that have no ratio.
 */
export function workingsOf(evaluation: Evaluation): Working[] {
  const { verdict, unjudgedRows, exemption } = evaluation;
  if (isByExemption(evaluation)) return exemptionWorking(evaluation);
  const explainsReview = verdict === "review" && (unjudgedRows > 0 || exemption?.awaitsConfirmation);
  return [...limitWorking(evaluation), ...(explainsReview ? exemptionWorking(evaluation) : [])];
}
