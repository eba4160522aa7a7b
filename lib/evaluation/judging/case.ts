// A product's rows in one market, and the sums that must each stay within 1. A combination's ratio is its highest sum.
import type { Combination } from "../../combinations/index.js";
import { mapped } from "../../common/mapped.js";
import type { Colocation } from "./colocation.js";
import { figuresOf, type RowFigures } from "./row-figures.js";
import type { Rulebook } from "./rulebook.js";
import { worstSum, type RowTerms } from "./worst.js";

/** What is to be judged. */
export interface Case {
  /** Null if no edition is in force. */
  readonly rules: Rulebook | null;
  readonly colocation: Colocation;
  readonly rows: readonly RowFigures[];
  /** The sum of ratios, then any others. Only measured rows add to the others, so no distance lowers them. */
  readonly sums: readonly [LimitSum, ...LimitSum[]];
  readonly unjudgedRows: number;
}

export interface LimitSum {
  /** The figure of a row's result that is added up. */
  readonly kind: "ratio" | "stimulation";
  /** 0 where a row cannot be judged. */
  readonly terms: RowTerms;
  /** The total is raised to this, so that every sum scales with power and they can be compared. */
  readonly exponent: number;
}

export interface Worst extends Combination {
  readonly sum: LimitSum;
}

export function caseOf(
  colocation: Colocation,
  rules: Rulebook | null,
  rows: readonly RowFigures[] = mapped(colocation.rows, (row) => figuresOf(row, rules)),
): Case {
  const sums: [LimitSum, ...LimitSum[]] = [sumOfRatios(mapped(rows, ({ result }) => result?.ratio ?? 0))];
  if (rows.some(({ result }) => result?.stimulation))
    sums.push({
      kind: "stimulation",
      terms: rows.map(({ result }) => result?.stimulation ?? 0),
      exponent: 2,
    });
  const unjudgedRows = rows.reduce((count, { result }) => (result ? count : count + 1), 0);
  return { rules, colocation, rows, sums, unjudgedRows };
}

export function sumOfRatios(terms: RowTerms): LimitSum {
  return { kind: "ratio", terms, exponent: 1 };
}

/** A combination with its total as a ratio of powers. */
export function asWorst({ scenario, members, total }: Combination, sum: LimitSum): Worst {
  return { scenario, members, total: total ** sum.exponent, sum };
}

export function worstIn(colocation: Colocation, sum: LimitSum): Worst {
  return asWorst(worstSum(colocation, sum.terms), sum);
}

/** The case with other terms in its sum of ratios. */
export function withRatios(subject: Case, terms: RowTerms): Case {
  return { ...subject, sums: [sumOfRatios(terms), ...subject.sums.slice(1)] };
}

/** The first, if they are equal. */
export function higher<Each extends { readonly total: number }>(a: Each, b: Each): Each {
  return b.total > a.total ? b : a;
}

/** False if the edition has no limits for the product and no row was measured, so that there is nothing to add up. */
export function hasFigures({ rules, rows, unjudgedRows }: Case): boolean {
  return rules?.hasTable === true || unjudgedRows < rows.length;
}
