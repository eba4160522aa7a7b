// What is stored of one run.
import type { Evaluation } from "../../evaluation/record.js";
import { evaluationInWorkspace, splitQuestionInPage } from "../../filing/split.js";
import { datedBy } from "../../pipeline/publish/entries.js";
import { outcomesOnRecord } from "../../pipeline/publish/filing-status.js";
import { evaluationsOf } from "../../pipeline/store/history.js";
import type { Summary } from "../../pipeline/store/summary.js";
import { downloadNameOf } from "../../reports/filing.js";
import { quoted } from "../../sheets/quote.js";
import type { Storage } from "../../storage/storage.js";
import type { Revision } from "../calls.js";
import { checkResultKey } from "../keys.js";
import { ApiRefusal } from "../refusal.js";
import { currentPortfolio, isCurrent, isOfProduct, requireSummary } from "../standing.js";
import type { Handler } from "../workspace.js";

export const result: Handler<"result"> = async ({ key }, { pipeline, links }) => {
  checkResultKey(key);
  const object = await pipeline.results.head(key);
  if (object === null)
    throw new ApiRefusal("not-found", `There is no result ${quoted(key)}. Reload the page.`);
  return {
    link: await links.toGet("results", key, object.etag),
    size: object.size,
    name: downloadNameOf(key),
  };
};

export const evaluations: Handler<"evaluations"> = async (
  { inventory, product, revision },
  { pipeline, catchUp },
) => {
  const { results } = pipeline;
  if (revision === undefined) await catchUp?.();
  const latest = await requireSummary(results, inventory);
  const isLatest = revision === undefined || revision === latest.revision;
  const summary = isLatest ? latest : await requireSummary(results, inventory, revision);
  const products = product === undefined ? summary.products : summary.products.filter(isOfProduct(product));
  const { record } = await currentPortfolio({ pipeline });
  const outcomes = outcomesOnRecord({ ...summary, products }, record);
  const stored = product === undefined ? [] : await storedEvaluations(results, summary, product);
  const asOnRecord = (evaluation: Evaluation): Evaluation => {
    const split = outcomes.find(({ ruleSet }) => ruleSet === evaluation.ruleSet)?.split;
    return evaluationInWorkspace(evaluation, { ...record, split }, splitQuestionInPage);
  };
  return {
    ...revisionOf(summary),
    isCurrent: isLatest && (await isCurrent(pipeline, summary)),
    files: summary.files,
    outcomes,
    evaluations: stored.map(asOnRecord),
    problems: summary.problems,
  };
};

export function revisionOf(summary: Summary): Revision {
  return { ...datedBy(summary), state: summary.state };
}

/** One product's, or all. */
export async function storedEvaluations(
  results: Storage,
  summary: Summary,
  product?: string,
): Promise<Evaluation[]> {
  const isWanted = product === undefined ? () => true : isOfProduct(product);
  const wanted: Evaluation[] = [];
  for (const evaluation of await evaluationsOf(results, summary)) {
    if (isWanted(evaluation)) wanted.push(evaluation);
  }
  return wanted;
}
