import { nameKey } from "../../limits/name-key.js";
import type { Evaluation, EvaluationName, Outcome, VerdictChange } from "../record.js";
import { IN_OUTCOME } from "../schema/outcome-fields.js";

const FIELDS = Object.keys(IN_OUTCOME) as (keyof typeof IN_OUTCOME)[];

export function outcomeOf(evaluation: Evaluation): Outcome {
  const measured = evaluation.clauses?.filter(({ kind }) => kind !== "exemption" && kind !== "density");
  return Object.fromEntries([
    ...FIELDS.map((field) => [field, evaluation[field]]),
    ["clauses", evaluation.basis === "exemption" && measured?.length ? measured : undefined],
    ["assumedDistanceCm", evaluation.dependsOn?.distanceCm],
  ]) as Outcome;
}

/** How near it is to the threshold of an exemption. One for low power has a threshold of its own. */
export function exemptionRatioOf({ exemption }: Partial<Pick<Evaluation, "exemption">>): number | null {
  const { ratio = null, powerMw, thresholdMw } = exemption ?? {};
  return powerMw !== undefined && thresholdMw !== undefined ? powerMw / thresholdMw : ratio;
}

/** The same for an evaluation in every run, even if the case or spacing of its product's name changes. */
export function evaluationKey({ product, ruleSet }: EvaluationName): string {
  return `${ruleSet}\n${nameKey(product)}`;
}

/** One evaluation at two times. A side is absent if it is new, or gone. */
export interface Pair<Side = Outcome> extends EvaluationName {
  readonly before: Side | undefined;
  readonly after: Side | undefined;
}

/** Two sets of evaluations side by side: those of the later in its order, then those that are gone. */
export function* pairUp<Side extends EvaluationName>(
  earlier: Iterable<Side>,
  later: Iterable<Side>,
): Generator<Pair<Side>, void> {
  const unpaired = new Map(Array.from(earlier, (side) => [evaluationKey(side), side]));
  for (const after of later) {
    const key = evaluationKey(after);
    yield { product: after.product, ruleSet: after.ruleSet, before: unpaired.get(key), after };
    unpaired.delete(key);
  }
  for (const before of unpaired.values())
    yield { product: before.product, ruleSet: before.ruleSet, before, after: undefined };
}

/** A pair's verdicts and ratios, as a history records them. */
export function changeOf({ product, ruleSet, before, after }: Pair): Omit<VerdictChange, "causes"> {
  return {
    product,
    ruleSet,
    from: before?.verdict ?? null,
    to: after?.verdict ?? null,
    fromRatio: ratioOf(before),
    toRatio: ratioOf(after),
  };
}

/** Equal figures can differ in their last bits, between runtimes, or as 30 dBm does from 1 W. */
const LEAST_MOVE = 1e-9;

export function hasMoved(from: number | null, to: number | null): boolean {
  if (from === null || to === null) return from !== to;
  return Math.abs(to - from) > LEAST_MOVE * Math.max(Math.abs(from), Math.abs(to));
}

/** A lower bound that is within the limit would look like a safe result, so it is left out. */
export function ratioOf(
  outcome: Pick<Outcome, "verdict" | "worstRatio" | "unjudgedRows"> | undefined,
): number | null {
  return outcome && (outcome.unjudgedRows === 0 || outcome.verdict === "fail") ? outcome.worstRatio : null;
}

/** The figure that the verdict depends on. Null where the only one available would look better than the verdict. */
export function decidingRatioOf(
  evaluation: Pick<Evaluation, "verdict" | "unjudgedRows" | "worstRatio"> &
    Partial<Pick<Evaluation, "exemption">>,
): number | null {
  const { verdict, unjudgedRows, worstRatio, exemption } = evaluation;
  if (unjudgedRows === 0 || verdict === "fail") return ratioOf(evaluation);
  const ratio = exemptionRatioOf(evaluation);
  const decides =
    ratio !== null && (ratio >= 1 || exemption?.exempt === true || exemption?.awaitsConfirmation === true);
  // An exemption never lifts the limit, so the rows that have ratios of their own still count.
  return decides ? Math.max(ratio, worstRatio ?? 0) : null;
}
