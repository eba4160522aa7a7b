// How the stored results stand now: what several routes need to know before they answer. None of it writes.
import { nameKey } from "../limits/name-key.js";
import { readAnswersFiles } from "../pipeline/inputs/answers-files.js";
import { isCurrentUnder } from "../pipeline/runs/dependencies.js";
import { outcomesOnRecord } from "../pipeline/publish/filing-status.js";
import { summaryOf } from "../pipeline/store/history.js";
import { INPUT } from "../pipeline/keys.js";
import type { Pipeline } from "../pipeline/pipeline.js";
import { readPortfolioState } from "../pipeline/store/portfolio-state.js";
import { readPublishState } from "../pipeline/store/publish-state.js";
import { sha256Of } from "../pipeline/store/stored-json.js";
import type { Summary } from "../pipeline/store/summary.js";
import { survey, type Survey } from "../pipeline/publish/survey.js";
import { currentTerms } from "../pipeline/inputs/terms.js";
import { refusedFilesIn } from "../pipeline/shared/refused.js";
import type { SharedState } from "../pipeline/shared/state.js";
import type { PortfolioOutcome } from "../reports/portfolio.js";
import { quoted } from "../sheets/quote.js";
import type { Storage } from "../storage/storage.js";
import type { RefusedFile, SaveReceipt } from "./calls.js";
import { ApiRefusal } from "./refusal.js";
import { withoutWrites } from "./views.js";
import type { Workspace } from "./workspace.js";

export function isOfProduct(product: string): (each: { readonly product: string }) => boolean {
  const key = nameKey(product);
  return (each) => nameKey(each.product) === key;
}

/** From the summaries themselves, as the published dashboard can be a minute behind them. */
export async function currentPortfolio({
  pipeline,
  catchUp,
}: Pick<Workspace, "catchUp"> & { readonly pipeline: Pick<Pipeline, "results" | "now" | "asOf"> }): Promise<
  Pick<Survey, "portfolio" | "record">
> {
  const { results, now, asOf } = pipeline;
  const outOfDate = await catchUp?.();
  const [cached, state] = await Promise.all([readPortfolioState(results), readPublishState(results)]);
  return survey(
    withoutWrites(results),
    { cached: cached.value, state: state.value },
    { now, asOf, outOfDate },
  );
}

export function listRefused(shared: SharedState): RefusedFile[] {
  return refusedFilesIn(shared).map(({ key, edition, settings, parts, details }) => ({
    key,
    hasLastGood: Boolean(edition ?? settings ?? parts ?? details),
  }));
}

/** The latest, unless a revision is named. */
export async function requireSummary(
  results: Storage,
  inventory: string,
  revision?: number,
): Promise<Summary> {
  const summary = await summaryOf(results, inventory, revision);
  if (summary !== null) return summary;
  const missing = revision === undefined ? "no results yet" : `no revision ${revision}`;
  throw new ApiRefusal("not-found", `${quoted(inventory)} has ${missing}. Choose from the portfolio.`);
}

/**
 * Whether a summary is up to date with its upload, its answers and the accepted limits and parts.
 *
 * @param sent an upload whose hash is known, which saves downloading it
 */
export async function isCurrent(pipeline: Pipeline, summary: Summary, sent?: SaveReceipt): Promise<boolean> {
  const { input } = pipeline;
  const key = INPUT.inventories + summary.inventory;
  const upload = await input.head(key);
  if (upload === null || summary.source === null) return upload === null && summary.source === null;
  if (upload.etag !== summary.source.etag) {
    // The same bytes can get a new ETag.
    const known = upload.etag === sent?.version ? sent.sha256 : undefined;
    if (summary.source.sha256 === null) return false;
    if ((known ?? sha256Of((await input.get(key))?.bytes ?? "")) !== summary.source.sha256) return false;
  }
  return isCurrentUnder(summary, await currentTerms(pipeline), await readAnswersFiles(input, key));
}

/** For a sign-off or a waiver, which must not be based on results that are about to change. */
export async function requireCurrent(
  workspace: Workspace,
  { inventory, product }: { inventory: string; product: string },
): Promise<{ summary: Summary; outcomeUnder: (ruleSet: string) => PortfolioOutcome }> {
  const { record } = await currentPortfolio(workspace);
  const summary = await requireSummary(workspace.pipeline.results, inventory);
  if (!(await isCurrent(workspace.pipeline, summary))) throw notYetJudged(inventory);
  const outcomes = outcomesOnRecord(
    { ...summary, products: summary.products.filter(isOfProduct(product)) },
    record,
  );
  const outcomeUnder = (ruleSet: string): PortfolioOutcome => {
    const outcome = outcomes.find((each) => each.ruleSet === ruleSet);
    if (outcome) return outcome;
    throw new ApiRefusal(
      "conflict",
      `${quoted(inventory)} now has no verdict for ${quoted(product)} under ${quoted(ruleSet)}. Reload the page.`,
    );
  };
  return { summary, outcomeUnder };
}

export function notYetJudged(inventory: string): ApiRefusal {
  return new ApiRefusal(
    "conflict",
    `${quoted(inventory)}, or a file that it uses, has changed since it was evaluated. Wait for the new result, then review it.`,
  );
}
