// The page says only what the approver saw. The dossier is made from the inputs of the current run, under the caller's proven name.
import { readProductInfo } from "../../filing/details.js";
import { makeDossiers, obstaclesOf, type Dossier } from "../../filing/dossier/sign.js";
import { answersIn, readAnswersFiles } from "../../pipeline/inputs/answers-files.js";
import { currentTerms } from "../../pipeline/inputs/terms.js";
import { INPUT, sharedKindOf } from "../../pipeline/keys.js";
import type { Pipeline } from "../../pipeline/pipeline.js";
import { reviewShared } from "../../pipeline/shared/accept.js";
import { detailsIn, filesIn, readShared, type SharedState } from "../../pipeline/shared/state.js";
import { hashOf, sha256Of, storeWhole } from "../../pipeline/store/stored-json.js";
import type { Summary } from "../../pipeline/store/summary.js";
import { describeProblem } from "../../reports/problem-text.js";
import { isError } from "../../sheets/problem.js";
import type { RecordedSignOff } from "../calls.js";
import { ApiRefusal } from "../refusal.js";
import { notYetJudged, requireCurrent } from "../standing.js";
import { startCatchingUp, type Caller, type Handler } from "../workspace.js";

export const sign: Handler<"sign"> = async ({ inventory, product, evaluations }, workspace, caller) => {
  const { pipeline } = workspace;
  const { summary, outcomeUnder } = await requireCurrent(workspace, { inventory, product });
  if (await awaitsSharedFile(pipeline)) throw notYetJudged(inventory);
  const obstacles: string[] = [];
  const signOffs = new Map<string, RecordedSignOff>();
  const unsigned = new Map<string, string>();
  let only = product;
  for (const { ruleSet, fingerprint } of evaluations) {
    const outcome = outcomeUnder(ruleSet);
    if (outcome.fingerprint !== fingerprint) throw changedSinceShown(product, ruleSet);
    only = outcome.product;
    const { signing, blockers = [] } = outcome;
    obstacles.push(...obstaclesOf(outcome, blockers));
    // A request that is repeated, after its reply was lost, signs nothing twice.
    if (signing?.state === "signed" && signing.by === caller.name) {
      signOffs.set(ruleSet, { ruleSet, by: signing.by, at: signing.at, dossier: signing.dossier });
    } else unsigned.set(ruleSet, fingerprint);
  }
  if (obstacles.length > 0) throw nothingSigned(obstacles);

  const dossiers = unsigned.size === 0 ? [] : await dossiersOf(pipeline, summary, { only, unsigned, caller });
  for (const dossier of dossiers) {
    const { ruleSet, signer, signedAt } = dossier.signOff;
    await storeWhole(pipeline.results, dossier.key, () => dossier.zip());
    signOffs.set(ruleSet, { ruleSet, by: signer.name, at: signedAt, dossier: dossier.key });
  }
  startCatchingUp(workspace);
  return { signOffs: [...signOffs.values()] };
};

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

/** `unsigned` gives each rule set's fingerprint. */
async function dossiersOf(
  pipeline: Pipeline,
  summary: Summary,
  { only, unsigned, caller }: { only: string; unsigned: ReadonlyMap<string, string>; caller: Caller },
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
      products: [only],
      ruleSets: [...unsigned.keys()],
    },
  );
  if (obstacles.length > 0) throw nothingSigned(obstacles);
  // Each was judged again for its dossier, and must have come out as the approver saw it.
  for (const [ruleSet, fingerprint] of unsigned) {
    const made = dossiers.find(({ signOff }) => signOff.ruleSet === ruleSet);
    if (made?.signOff.fingerprint !== fingerprint) throw changedSinceShown(only, ruleSet);
  }
  return dossiers;
}

function nothingSigned(reasons: readonly string[]): ApiRefusal {
  return new ApiRefusal("not-possible", ["Nothing was signed.", ...reasons].join(" "));
}

function changedSinceShown(product: string, ruleSet: string): ApiRefusal {
  return new ApiRefusal(
    "conflict",
    `${product} under ${ruleSet} has changed since it was shown, so nothing was signed. Look at it again.`,
  );
}
