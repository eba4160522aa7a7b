// What differs between two sets of evaluations of one inventory: two versions of it, or one under two sets of parts or limits.
import { exemptionRatioOf, hasMoved, pairUp, type Pair } from "./changes.js";
import { rowChanges, type RowChange } from "./compare-rows.js";
import type { Evaluation, Verdict } from "../record.js";

export type { InputChange, InputValue, RowChange } from "./compare-rows.js";

export interface Difference {
  readonly inventory: string;
  readonly product: string;
  readonly ruleSet: string;
  /** Null if the evaluation is new. */
  readonly from: Verdict | null;
  /** Null if it is gone. */
  readonly to: Verdict | null;
  readonly fromRatio: number | null;
  readonly toRatio: number | null;
  /** If above 0, that side's ratio is only a lower bound. */
  readonly fromUnjudgedRows: number;
  readonly toUnjudgedRows: number;
  /** The ratio to the thresholds of an exemption, on a side that has unjudged rows. */
  readonly fromExemptionRatio: number | null;
  readonly toExemptionRatio: number | null;
  /** Empty if either side is invalid, as that has no rows to compare. */
  readonly rows: readonly RowChange[];
  /** The messages of errors and questions that are new. */
  readonly newProblems: readonly string[];
}

/** Each evaluation that differs, if only in a ratio or a row: those of `later` in its order, then those that are gone. */
export function differences(earlier: Iterable<Evaluation>, later: Iterable<Evaluation>): Difference[] {
  return Array.from(pairUp(earlier, later), differenceOf).filter(isDifferent);
}

export function differenceOf({ product, ruleSet, before, after }: Pair<Evaluation>): Difference {
  const known = new Set(before?.problems.map(({ message }) => message));
  const isEitherInvalid = before?.verdict === "invalid" || after?.verdict === "invalid";
  return {
    inventory: (after ?? before)?.inventory ?? "",
    product,
    ruleSet,
    from: before?.verdict ?? null,
    to: after?.verdict ?? null,
    fromRatio: before?.worstRatio ?? null,
    toRatio: after?.worstRatio ?? null,
    fromUnjudgedRows: before?.unjudgedRows ?? 0,
    toUnjudgedRows: after?.unjudgedRows ?? 0,
    fromExemptionRatio: exemptionRatioIfNeeded(before),
    toExemptionRatio: exemptionRatioIfNeeded(after),
    rows: isEitherInvalid ? [] : rowChanges(before?.rows ?? [], after?.rows ?? []),
    newProblems: (after?.problems ?? [])
      .filter(({ severity, choices, message }) => (severity === "error" || choices) && !known.has(message))
      .map(({ message }) => message),
  };
}

function exemptionRatioIfNeeded(evaluation: Evaluation | undefined): number | null {
  return evaluation && evaluation.unjudgedRows > 0 ? exemptionRatioOf(evaluation) : null;
}

export function isDifferent(difference: Difference): boolean {
  const { from, to, fromRatio, toRatio, fromExemptionRatio, toExemptionRatio, rows } = difference;
  return (
    from !== to ||
    rows.length > 0 ||
    hasMoved(fromRatio, toRatio) ||
    hasMoved(fromExemptionRatio, toExemptionRatio)
  );
}
