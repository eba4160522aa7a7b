import { isEqual, pick, uniqBy } from "es-toolkit";
import { evaluationKey } from "../../evaluation/compare/changes.js";
import { differences } from "../../evaluation/compare/compare.js";
import type { Evaluation, Outcome } from "../../evaluation/record.js";
import { withoutPass } from "../../filing/split.js";
import { readSignOffs } from "../../pipeline/publish/dossiers.js";
import type { Summary } from "../../pipeline/store/summary.js";
import { currentTerms } from "../../pipeline/inputs/terms.js";
import type { HistoryEntry } from "../calls.js";
import { currentPortfolio, isOfProduct, requireSummary } from "../standing.js";
import { startPart, type Handler, type Workspace } from "../workspace.js";
import { revisionOf, storedEvaluations } from "./results.js";

const REVISIONS_IN_A_PART = 25;
const STANDING = ["ruleSet", "verdict", "worstRatio", "fingerprint", "openQuestions"] as const;

export const history: Handler<"history"> = async ({ inventory, product, after = Infinity }, workspace) => {
  const { pipeline } = workspace;
  const { results } = pipeline;
  const isTimeUp = startPart(pipeline);
  const { latest, heldIn } = await currentStanding(workspace, inventory);
  const revisions: HistoryEntry[] = [];
  const summaryAt = async (revision: number): Promise<Summary | null> =>
    revision > 0 ? requireSummary(results, inventory, revision) : null;
  let summary = await summaryAt(Math.min(latest.revision, after - 1));
  while (summary !== null) {
    const earlier = await summaryAt(summary.revision - 1);
    if (!isEqual(standingOf(product, summary), standingOf(product, earlier)))
      revisions.push(entryFor(product, summary, heldIn(summary)));
    summary = earlier;
    if (revisions.length === REVISIONS_IN_A_PART || isTimeUp()) break;
  }

  const { editions } = (await currentTerms(pipeline)).catalog;
  const ruleSets = new Set(
    [...editions, ...revisions.flatMap(({ outcomes }) => outcomes)].map(({ ruleSet }) => ruleSet),
  );
  const recorded = (await readSignOffs(results)).signOffs;
  const signOffs = [...ruleSets]
    .flatMap((ruleSet) =>
      recorded
        .allOf({ inventory, product, ruleSet })
        .map(({ by, at, dossier }) => ({ ruleSet, by, at, dossier })),
    )
    .sort((a, b) => Date.parse(b.at) - Date.parse(a.at));
  return { revisions, signOffs, next: summary && summary.revision + 1 };
};

/** Turns a pass into `review` where the portfolio does. */
type Hold = <Judged extends Outcome | Evaluation>(judged: Judged) => Judged;

/**
 * A summary covers its own file alone, so it can pass where the portfolio does not, as for a split product.
 * The portfolio decides in every revision in which an evaluation is the same as it is now.
 */
async function currentStanding(
  workspace: Workspace,
  inventory: string,
): Promise<{ latest: Summary; heldIn: (summary: Summary) => Hold }> {
  const { portfolio } = await currentPortfolio(workspace);
  const latest = await requireSummary(workspace.pipeline.results, inventory);
  const held = new Map(latest.products.map((outcome) => [evaluationKey(outcome), pick(outcome, STANDING)]));
  for (const entry of portfolio.inventories) {
    if (entry.inventory !== inventory) continue;
    for (const outcome of entry.products) if (outcome.verdict === "pass") held.delete(evaluationKey(outcome));
    break;
  }
  const heldIn = ({ products }: Summary): Hold => {
    const current = products.filter((each) => isEqual(pick(each, STANDING), held.get(evaluationKey(each))));
    const keys = new Set(current.map(evaluationKey));
    return (judged) => (keys.has(evaluationKey(judged)) ? withoutPass(judged) : judged);
  };
  return { latest, heldIn };
}

/** A revision affects a product if it changes this. The fingerprint stands for its rows and limits. */
function standingOf(product: string, summary: Summary | null): unknown[] {
  return (summary?.products ?? []).filter(isOfProduct(product)).map((outcome) => pick(outcome, STANDING));
}

function entryFor(product: string, summary: Summary, hold: Hold): HistoryEntry {
  const isOwn = isOfProduct(product);
  const causes = [...summary.changes, ...summary.moves].filter(isOwn).flatMap((each) => each.causes);
  return {
    ...revisionOf(summary),
    outcomes: summary.products.filter(isOwn).map(hold),
    causes: uniqBy(causes, (cause) => JSON.stringify(cause)),
  };
}

export const diff: Handler<"diff"> = async ({ inventory, product, from, to }, workspace) => {
  const { results } = workspace.pipeline;
  const { heldIn } = await currentStanding(workspace, inventory);
  const evaluationsAt = async (revision: number | undefined): Promise<Evaluation[]> => {
    const summary = await requireSummary(results, inventory, revision);
    return (await storedEvaluations(results, summary, product)).map(heldIn(summary));
  };
  return { differences: differences(await evaluationsAt(from), await evaluationsAt(to)) };
};
