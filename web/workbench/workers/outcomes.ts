// A product's result depends on that product alone, so after an edit only the changed products are judged again.
import { isEqual, uniqBy } from "es-toolkit";
import { groupBy } from "../../../lib/common/collections.js";
import { evaluationKey, outcomeOf } from "../../../lib/evaluation/compare/changes.js";
import { isUnreadText } from "../../../lib/evaluation/completeness/confirmation.js";
import type { Outcome } from "../../../lib/evaluation/record.js";
import type { Product } from "../../../lib/inventory/inventory.js";
import { holdsPass, isError, type Problem } from "../../../lib/sheets/problem.js";
import type { Work } from "../draft/draft.js";
import type { Assessed } from "./assessed.js";
import { isMissingGain, type Progress, type Verdicts } from "./messages.js";

/** Past this many, finding each product by its name takes longer than judging them all. */
const MOST_JUDGED_SINGLY = 200;

interface Result {
  readonly outcome: Outcome;
  readonly problems: readonly Problem[];
  /** Whether it would pass with no question open. */
  readonly passesAsRead: boolean;
}

export interface Judged {
  /** Everything that the results depend on, other than the products. */
  readonly basis: unknown;
  /** By name, in the sheet's order. */
  readonly products: ReadonlyMap<string, { readonly product: Product; readonly results: readonly Result[] }>;
  readonly summary: Pick<Verdicts, "outcomes" | "lackingGains" | "problems" | "awaitsConfirmation">;
}

/** Yields after each evaluation, so that its caller can pause or give up. */
export function* judgeAll(
  { assessment, work }: Assessed,
  earlier: Judged | null,
): Generator<Progress, Judged> {
  const basis = [work.markets, work.day, work.distanceCm, JSON.stringify(work.answers), assessment.problems];
  const known = isEqual(earlier?.basis, basis) ? earlier?.products : undefined;
  const all = assessment.rejected ? [] : assessment.inventory.products;
  const changed = all.filter((product) => !isEqual(known?.get(product.name)?.product, product));
  const changedNames = new Set(changed.map(({ name }) => name));
  const isSingly = changed.length <= MOST_JUDGED_SINGLY;
  const total = assessment.evaluationCount * (isSingly ? changed.length / all.length : 1);
  const fresh: Result[] = [];
  for (const only of isSingly ? changedNames : [undefined]) {
    for (const { evaluation } of assessment.judgements({ only, rows: false, advice: false })) {
      const passesAsRead = Boolean(evaluation.basis ?? evaluation.hold?.basis);
      fresh.push({ outcome: outcomeOf(evaluation), problems: evaluation.problems, passesAsRead });
      yield { done: fresh.length, total };
    }
  }
  const freshOf = groupBy(fresh, ({ outcome }) => outcome.product);
  const judged = all.map((product) => {
    const kept = changedNames.has(product.name) ? undefined : known?.get(product.name)?.results;
    return { product, results: freshOf.get(product.name) ?? kept ?? [] };
  });
  const products = new Map(judged.map((each) => [each.product.name, each]));
  return {
    basis,
    products,
    summary: summaryOf(
      assessment.problems,
      judged.flatMap(({ results }) => results),
      work,
    ),
  };
}

function summaryOf(
  fileProblems: readonly Problem[],
  results: readonly Result[],
  { findsGains }: Work,
): Judged["summary"] {
  const problems = results
    .flatMap((result) => result.problems)
    .filter((problem) => !(findsGains && isMissingGain(problem)));
  const lackingGains = results.filter((result) => {
    const errors = result.problems.filter(isError);
    return errors.length > 0 && errors.every(isMissingGain);
  });
  const holding = problems.filter(holdsPass);
  const keyOf = ({ sheet, line, column, message }: Problem): string =>
    [sheet, line, column, message].join("\n");
  return {
    outcomes: results.map(({ outcome }) => outcome),
    lackingGains: new Set(lackingGains.map(({ outcome }) => evaluationKey(outcome))),
    problems: uniqBy([...new Set([...fileProblems, ...problems])], keyOf),
    awaitsConfirmation:
      holding.length > 0 && holding.every(isUnreadText) && results.every((each) => each.passesAsRead),
  };
}
