import { isEqual, pick, uniqBy } from "es-toolkit";
import { differences } from "../../evaluation/compare/compare.js";
import { readSignOffs } from "../../pipeline/publish/dossiers.js";
import type { Summary } from "../../pipeline/store/summary.js";
import { currentTerms } from "../../pipeline/inputs/terms.js";
import type { HistoryEntry } from "../calls.js";
import { isOfProduct, requireSummary } from "../standing.js";
import { startPart, type Handler } from "../workspace.js";
import { revisionOf, storedEvaluations } from "./results.js";

const REVISIONS_IN_A_PART = 25;

export const history: Handler<"history"> = async ({ inventory, product, after = Infinity }, { pipeline }) => {
  const { results } = pipeline;
  const isShareDone = startPart(pipeline);
  const latest = await requireSummary(results, inventory);
  const revisions: HistoryEntry[] = [];
  const summaryAt = async (revision: number): Promise<Summary | null> =>
    revision > 0 ? requireSummary(results, inventory, revision) : null;
  let summary = await summaryAt(Math.min(latest.revision, after - 1));
  while (summary !== null) {
    const earlier = await summaryAt(summary.revision - 1);
    if (!isEqual(standingOf(product, summary), standingOf(product, earlier)))
      revisions.push(entryFor(product, summary));
    summary = earlier;
    if (revisions.length === REVISIONS_IN_A_PART || isShareDone()) break;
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

/** A revision affects a product if it changes this. The fingerprint stands for its rows and limits. */
function standingOf(product: string, summary: Summary | null): unknown[] {
  return (summary?.products ?? [])
    .filter(isOfProduct(product))
    .map((outcome) => pick(outcome, ["ruleSet", "verdict", "worstRatio", "fingerprint", "openQuestions"]));
}

function entryFor(product: string, summary: Summary): HistoryEntry {
  const isOwn = isOfProduct(product);
  const causes = [...summary.changes, ...summary.moves].filter(isOwn).flatMap((each) => each.causes);
  return {
    ...revisionOf(summary),
    outcomes: summary.products.filter(isOwn),
    causes: uniqBy(causes, (cause) => JSON.stringify(cause)),
  };
}

export const diff: Handler<"diff"> = async ({ inventory, product, from, to }, { pipeline: { results } }) => {
  const earlier = await storedEvaluations(results, await requireSummary(results, inventory, from), product);
  const later = await storedEvaluations(results, await requireSummary(results, inventory, to), product);
  return { differences: differences(earlier, later) };
};
