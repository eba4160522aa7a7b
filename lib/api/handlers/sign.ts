// The page says only what the approver saw. The dossier is made from the stored run, under the caller's proven name.
import { readProductInfo } from "../../filing/details.js";
import { makeDossiers, type Dossier } from "../../filing/dossier/sign.js";
import { inputsOfRun } from "../../pipeline/history.js";
import { storeOnce } from "../../pipeline/stored-json.js";
import type { Summary } from "../../pipeline/summary.js";
import { detailsIn, readTablesState } from "../../pipeline/tables-state.js";
import {
  otherInventoriesOf,
  type InventoryContents,
  type OtherInventories,
} from "../../reports/exhibit/other-inventories.js";
import { describeProblem } from "../../reports/problem-text.js";
import type { RecordedSignOff } from "../calls.js";
import { ApiRefusal } from "../refusal.js";
import {
  currentPortfolio,
  notYetJudged,
  readSignOffs,
  requireCurrentSummary,
  requireOutcome,
} from "../standing.js";
import { startCatchingUp, type Caller, type Handler, type Workspace } from "../workspace.js";

export const sign: Handler<"sign"> = async ({ inventory, product, evaluations }, workspace, caller) => {
  const { pipeline } = workspace;
  await workspace.catchUp?.();
  const summary = await requireCurrentSummary(pipeline, inventory);
  const recorded = await readSignOffs(pipeline.results);
  const signOffs = new Map<string, RecordedSignOff>();
  const unsigned = new Map<string, string>();
  let only = product;
  for (const { ruleSet, fingerprint } of evaluations) {
    const outcome = requireOutcome(summary, product, ruleSet);
    if (outcome.fingerprint !== fingerprint) throw changedSinceShown(product, ruleSet);
    only = outcome.product;
    // A request that is repeated, after its reply was lost, signs nothing twice.
    const signing = recorded.signingOf(
      { ...outcome, inventory },
      { hasOpenQuestion: Boolean(outcome.openQuestions) },
    );
    if (signing.state === "signed" && signing.by === caller.name) {
      signOffs.set(ruleSet, { ruleSet, by: signing.by, at: signing.at, dossier: signing.dossier });
    } else unsigned.set(ruleSet, fingerprint);
  }

  const dossiers =
    unsigned.size === 0 ? [] : await dossiersOf(workspace, summary, { only, unsigned, caller });
  for (const dossier of dossiers) {
    const { ruleSet, signer, signedAt } = dossier.signOff;
    await storeOnce(pipeline.results, dossier.key, () => dossier.zip());
    signOffs.set(ruleSet, { ruleSet, by: signer.name, at: signedAt, dossier: dossier.key });
  }
  startCatchingUp(workspace);
  return { signOffs: [...signOffs.values()] };
};

/** `unsigned` gives each rule set's fingerprint. */
async function dossiersOf(
  workspace: Workspace,
  summary: Summary,
  { only, unsigned, caller }: { only: string; unsigned: ReadonlyMap<string, string>; caller: Caller },
): Promise<readonly Dossier[]> {
  const { pipeline } = workspace;
  const { inventory } = summary;
  const { input: bytes, terms } = await inputsOfRun(pipeline, summary);
  if (bytes === null) throw notYetJudged(inventory);
  const own = await readProductInfo(bytes);
  if (own.details === null) {
    const errors = own.problems.filter(({ severity }) => severity === "error");
    throw nothingSigned(errors.map((problem) => describeProblem(inventory, problem)));
  }
  const details = [...own.details, ...detailsIn((await readTablesState(pipeline.results)).value)];
  const { dossiers, obstacles } = await makeDossiers(
    { inventory, bytes, terms, details, otherInventories: await othersThan(summary, workspace) },
    {
      signer: { name: caller.name, id: caller.id },
      at: pipeline.now(),
      only,
      ruleSets: [...unsigned.keys()],
    },
  );
  if (obstacles.length > 0)
    throw nothingSigned([...obstacles, "Only a pass with no open question can be signed."]);
  // Each was judged again for its dossier, and must have come out as the approver saw it.
  for (const [ruleSet, fingerprint] of unsigned) {
    const made = dossiers.find(({ signOff }) => signOff.ruleSet === ruleSet);
    if (made?.signOff.fingerprint !== fingerprint) throw changedSinceShown(only, ruleSet);
  }
  return dossiers;
}

async function othersThan(
  { inventory, contents = [] }: Summary,
  workspace: Workspace,
): Promise<OtherInventories> {
  const { inventories } = await currentPortfolio(workspace);
  // One at a time, as a portfolio can be too large to hold.
  function* others(): Generator<InventoryContents> {
    for (const entry of inventories) if (entry.inventory !== inventory) yield entry;
  }
  return otherInventoriesOf(contents, others());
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
