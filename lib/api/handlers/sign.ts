// The page says only what the approver saw. The dossier is made from the inputs of the current run, under the caller's authenticated name.
import { readProductInfo } from "../../filing/details.js";
import { makeDossiers, missingFrom, obstaclesOf, type Dossier } from "../../filing/dossier/sign.js";
import { changedDetails } from "../../filing/dossier/signed-details.js";
import { openStored } from "../../filing/dossier/stored.js";
import { answersIn, readAnswersFiles } from "../../pipeline/inputs/answers-files.js";
import { currentTerms } from "../../pipeline/inputs/terms.js";
import { INPUT, sharedKindOf } from "../../pipeline/keys.js";
import type { Pipeline } from "../../pipeline/pipeline.js";
import { reviewShared } from "../../pipeline/shared/accept.js";
import { detailsIn, filesIn, readShared, type SharedState } from "../../pipeline/shared/state.js";
import { hashOf, sha256Of, storeWhole } from "../../pipeline/store/stored-json.js";
import type { Summary } from "../../pipeline/store/summary.js";
import type { Signing } from "../../reports/filing.js";
import type { PortfolioOutcome } from "../../reports/portfolio.js";
import { describeProblem } from "../../reports/problem-text.js";
import { isError } from "../../sheets/problem.js";
import type { RecordedSignOff } from "../calls.js";
import { ApiRefusal } from "../refusal.js";
import { notYetJudged, requireCurrent } from "../standing.js";
import { startCatchingUp, type Caller, type Handler, type Workspace } from "../workspace.js";

export const sign: Handler<"sign"> = async (request, workspace, caller) => {
  const { inventory, product, evaluations, skipBlocked, dryRun } = request;
  const { pipeline } = workspace;
  const { summary, outcomeUnder } = await requireCurrent(workspace, { inventory, product });
  if (await awaitsSharedFile(pipeline)) throw notYetJudged(inventory);
  const skipped: string[] = [];
  const signable = new Map<string, PortfolioOutcome>();
  for (const { ruleSet, fingerprint } of evaluations) {
    const outcome = outcomeUnder(ruleSet);
    if (outcome.fingerprint !== fingerprint) throw changedSinceShown(product, ruleSet);
    const obstacles = obstaclesOf(outcome, outcome.blockers ?? []);
    if (obstacles.length === 0) signable.set(ruleSet, outcome);
    skipped.push(...obstacles);
  }
  if (signable.size === 0 || (skipped.length > 0 && !skipBlocked)) throw nothingSigned(skipped);

  const dossiers = await dossiersOf(workspace, summary, [...signable.values()], caller);
  const missing = dossiers.flatMap((each) =>
    missingFrom(each).map((text) => ({ ruleSet: each.signOff.ruleSet, text })),
  );
  if (dryRun) return { signOffs: [], skipped, missing };
  const signOffs: RecordedSignOff[] = [];
  for (const dossier of dossiers) {
    const { ruleSet } = dossier.signOff;
    const earlier = await sameAs(dossier, signable.get(ruleSet)?.signing, pipeline);
    if (earlier === undefined) await storeWhole(pipeline.results, dossier.key, () => dossier.zip());
    signOffs.push({
      ruleSet,
      by: caller.name,
      at: dossier.signOff.signedAt,
      dossier: dossier.key,
      ...earlier,
    });
  }
  startCatchingUp(workspace);
  return { signOffs, skipped, missing };
};

/**
 * The current sign-off, if this dossier would add nothing to it: a request that is repeated, after its reply was
 * lost, signs nothing twice. New details or a new certificate are worth a new dossier.
 */
async function sameAs(
  { signOff, details }: Dossier,
  signing: Signing | undefined,
  { results }: Pipeline,
): Promise<Pick<RecordedSignOff, "at" | "dossier"> | undefined> {
  if (signing?.state !== "signed") return undefined;
  const { at, dossier } = signing;
  const stored = openStored(dossier, (await results.get(dossier))?.bytes);
  const isSame =
    stored?.signer.name === signOff.signer.name &&
    stored.certificateSha256 === signOff.certificateSha256 &&
    changedDetails(stored, details).length === 0;
  return isSame ? { at, dossier } : undefined;
}

/** Whether a shared file has changed since the pipeline last read it. Waivers have no bearing on a sign-off. */
async function awaitsSharedFile(pipeline: Pipeline): Promise<boolean> {
  const versionOf = (shared: SharedState): string =>
    hashOf(
      filesIn(shared).flatMap(({ key, sha256, readWith }) =>
        sharedKindOf(key) === "waivers" ? [] : [key, sha256, readWith],
      ),
    );
  const held = await readShared(pipeline.results);
  return versionOf(await reviewShared(pipeline, held)) !== versionOf(held);
}

/** The outcomes are those of one product. */
async function dossiersOf(
  { pipeline, certificate }: Workspace,
  summary: Summary,
  outcomes: readonly PortfolioOutcome[],
  caller: Caller,
): Promise<readonly Dossier[]> {
  const { inventory, source } = summary;
  const key = INPUT.inventories + inventory;
  const { bytes } = (await pipeline.input.get(key)) ?? {};
  const { answers } = answersIn(await readAnswersFiles(pipeline.input, key));
  if (!bytes || !answers || sha256Of(bytes) !== source?.sha256) throw notYetJudged(inventory);
  const terms = { ...(await currentTerms(pipeline)), answers };
  const own = await readProductInfo(bytes);
  if (own.details === null)
    throw nothingSigned(own.problems.filter(isError).map((problem) => describeProblem(inventory, problem)));
  const details = [...own.details, ...detailsIn(terms.shared)];
  const { dossiers, obstacles } = await makeDossiers(
    { inventory, bytes, terms, details },
    {
      signer: { name: caller.name, id: caller.id },
      at: pipeline.now(),
      certificate,
      products: outcomes.slice(0, 1).map(({ product }) => product),
      ruleSets: outcomes.map(({ ruleSet }) => ruleSet),
    },
  );
  if (obstacles.length > 0) throw nothingSigned(obstacles);
  // Each was judged again for its dossier, and must have come out as the approver saw it.
  for (const { product, ruleSet, fingerprint } of outcomes) {
    const made = dossiers.find(({ signOff }) => signOff.ruleSet === ruleSet);
    if (made?.signOff.fingerprint !== fingerprint) throw changedSinceShown(product, ruleSet);
  }
  return dossiers;
}

function nothingSigned(reasons: readonly string[]): ApiRefusal {
  return new ApiRefusal("not-possible", ["Nothing was signed.", ...reasons].join(" "));
}

function changedSinceShown(product: string, ruleSet: string): ApiRefusal {
  return new ApiRefusal(
    "conflict",
    `${product} under ${ruleSet} has changed since it was shown, so nothing was signed. Review it again.`,
  );
}
