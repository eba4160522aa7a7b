// Each inventory is judged alone, so a product that is split over several can pass in each and fail as a whole.
// Until the user says which it is, the split is an open question.
import { uniqBy } from "es-toolkit";
import type { Assessment } from "../evaluation/assess.js";
import type { Brief, Outcome } from "../evaluation/record.js";
import { nameKey } from "../limits/name-key.js";
import { introduceSplit, splitAmong, splitQuestion } from "../reports/contents.js";
import type { OtherInventories } from "../reports/exhibit/other-inventories.js";
import type { SplitProduct } from "../reports/portfolio.js";
import type { Problem } from "../sheets/problem.js";

/** `inventory` comes first in the result. Undefined if the product is not split. */
export function splitOf(
  product: string,
  inventory: string,
  others: OtherInventories | undefined,
): SplitProduct | undefined {
  const found = others?.get(nameKey(product));
  if (found === undefined) return undefined;
  const inventories = [inventory, ...new Set(found.map((other) => other.inventory))];
  return splitAmong(inventories, found[0]?.spellings ?? [product]);
}

/** For a page that has the question's choice to click, or a link to it. Elsewhere the answer is saved by hand. */
export function splitQuestionInPage(split: SplitProduct): Problem {
  const message = `${introduceSplit(split)} Is the one in ${split.inventories[0] ?? ""} a different product?`;
  return { ...splitQuestion(split), message };
}

type Standing = Pick<Outcome, "verdict" | "basis" | "openQuestions">;

/** A pass becomes `review`, and any other verdict stays. */
export function withoutPass<Held extends Standing>(outcome: Held): Held {
  return outcome.verdict === "pass" ? { ...outcome, verdict: "review", basis: null } : outcome;
}

/** What keeps an evaluation from passing in its workspace, though it may pass in its own inventory. */
interface WorkspaceDoubts {
  readonly split?: SplitProduct | undefined;
  /** The settings are refused and have no last good copy, so the markets and the distance are guesses. */
  readonly areSettingsUnknown?: boolean | undefined;
}

/** The verdict that the portfolio shows. Every other output takes it from here too. */
export function outcomeInWorkspace<Held extends Standing>(
  outcome: Held,
  { split, areSettingsUnknown }: WorkspaceDoubts,
): Held {
  if (split) return { ...withoutPass(outcome), openQuestions: (outcome.openQuestions ?? 0) + 1 };
  return areSettingsUnknown ? withoutPass(outcome) : outcome;
}

/** With the question of its split, if it has one. */
export function evaluationInWorkspace<Held extends Brief>(
  evaluation: Held,
  doubts: WorkspaceDoubts,
  ask = splitQuestion,
): Held {
  const shown = outcomeInWorkspace(evaluation, doubts);
  if (doubts.split === undefined) return shown;
  const { verdict, basis, hold, problems } = evaluation;
  return {
    ...shown,
    hold: verdict === "pass" ? { verdicts: [verdict], basis: basis ?? undefined } : hold,
    problems: [...problems, ask(doubts.split)],
  };
}

/** The assessment of one inventory, with the question of each of its products that is split. */
export function withSplits(
  assessment: Assessment,
  inventory: string,
  others: OtherInventories,
  ask = splitQuestion,
): Assessment {
  if (others.size === 0) return assessment;
  const splits = assessment.productNames.flatMap((product) => splitOf(product, inventory, others) ?? []);
  return {
    ...assessment,
    questions: [...assessment.questions, ...uniqBy(splits, ({ product }) => product).map(ask)],
    *judgements(options) {
      for (const judgement of assessment.judgements(options)) {
        const split = splitOf(judgement.brief().product, inventory, others);
        const evaluation = split && evaluationInWorkspace(judgement.evaluation, { split }, ask);
        // Its brief is the whole evaluation, so that the two cannot differ.
        yield evaluation ? { ...judgement, evaluation, brief: () => evaluation } : judgement;
      }
    },
  };
}
