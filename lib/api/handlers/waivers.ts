// Waivers are rows of waivers.csv, which people may also keep by hand. Here the approver's name comes from the token.
import { isEqual } from "es-toolkit";
import { dated, isSameScope, isWaivable, waiverOf } from "../../filing/waivers.js";
import { WAIVERS_KEY } from "../../pipeline/keys.js";
import { AGAIN, sha256Of, untilSettled } from "../../pipeline/store/stored-json.js";
import { readWithdrawals, recordWithdrawals } from "../../pipeline/store/withdrawals.js";
import { filesIn, readShared, waiversOf } from "../../pipeline/shared/state.js";
import { currentTerms } from "../../pipeline/inputs/terms.js";
import type { Waiver } from "../../reports/filing.js";
import type { SaveReceipt } from "../calls.js";
import { ApiRefusal } from "../refusal.js";
import { requireCurrent } from "../standing.js";
import { rewriteWaivers, type WaiverChange } from "../waivers-table.js";
import { startCatchingUp, type Caller, type Handler, type Workspace } from "../workspace.js";

export const waivers: Handler<"waivers"> = async (_, { pipeline, catchUp }) => {
  await catchUp?.();
  const { shared, asOf } = await currentTerms(pipeline);
  return {
    waivers: filesIn(shared).flatMap((file) =>
      waiversOf(file).map((each) => ({ ...dated(each, asOf), file: file.key })),
    ),
    ended: (await readWithdrawals(pipeline.results)).value.waivers.toReversed(),
  };
};

export const waive: Handler<"waive"> = async (request, workspace, caller) => {
  const { inventory, ruleSet, reason, expires, upToRatio, onlyThisInventory, replacing } = request;
  const outcome = (await requireCurrent(workspace, request)).outcomeUnder(ruleSet);
  const { asOf } = await currentTerms(workspace.pipeline);
  const { product, worstRatio } = outcome;
  const scope = { product, ruleSet, ...(onlyThisInventory && { inventory }) };
  const waiver = { ...scope, reason, approvedBy: caller.name, expires, upToRatio };
  if (!isWaivable(outcome))
    throw notWaived(
      "A waiver needs a failing product with a ratio for every row, no open question, and all its rows in one inventory.",
    );
  if (expires < asOf) throw notWaived(`${expires} has passed. Choose today or a later day.`);
  if (waiverOf(outcome, { waivers: [waiver], inventory, day: asOf }) === null) {
    const needed = Math.ceil((worstRatio ?? 0) * 1000) / 1000;
    throw notWaived(
      `The ratio is above ${upToRatio} already. Accept at least ${needed}, or fix the product.`,
    );
  }
  const { receipt, added } = await store(workspace, { ...scope, waiver }, caller, replacing);
  return { waiver: added ?? waiver, receipt };
};

export const endWaiver: Handler<"endWaiver"> = async (scope, workspace, caller) => {
  const files = filesIn(await readShared(workspace.pipeline.results));
  const holder = files.find(
    ({ name, waivers: held = [] }) => name !== WAIVERS_KEY && held.some((each) => isSameScope(each, scope)),
  );
  if (holder) {
    throw new ApiRefusal(
      "not-possible",
      `That waiver is in ${holder.name}, and a workbook is never rewritten. Remove its row there.`,
    );
  }
  return (await store(workspace, { ...scope, waiver: null }, caller)).receipt;
};

/** Changes the table as it is at that moment, so that two approvers at once lose neither's row. */
async function store(
  workspace: Workspace,
  change: WaiverChange,
  { name }: Caller,
  shown?: readonly Waiver[],
): Promise<{ receipt: SaveReceipt; added: WaiverChange["waiver"] }> {
  const { input, results, now } = workspace.pipeline;
  const { catalog } = await currentTerms(workspace.pipeline);
  return untilSettled(WAIVERS_KEY, async () => {
    const held = await input.get(WAIVERS_KEY);
    const rewritten = await rewriteWaivers(held?.bytes ?? null, change, catalog);
    if (rewritten === null) return { receipt: { key: WAIVERS_KEY, version: held?.etag }, added: null };
    const { bytes, added, removed } = rewritten;
    // A request that is sent again finds its own waiver there.
    const ended = removed.filter((each) => !isEqual(each, added));
    const unseen = shown && ended.find((each) => !shown.some((seen) => isEqual(seen, each)));
    if (unseen) {
      const message = `Nothing was waived. This would replace a waiver that ${unseen.approvedBy} has just recorded. Read it, then try again.`;
      throw new ApiRefusal("conflict", message);
    }
    const version = await input.put(WAIVERS_KEY, bytes, held?.etag ?? null, { uploadedBy: name });
    if (version === null) return AGAIN;
    startCatchingUp(workspace);
    const ending = { by: name, at: now().toISOString(), isReplaced: added !== null };
    if (ended.length > 0)
      await recordWithdrawals(results, { waivers: ended.map((waiver) => ({ waiver, ...ending })) });
    return { receipt: { key: WAIVERS_KEY, version, sha256: sha256Of(bytes) }, added };
  });
}

function notWaived(reason: string): ApiRefusal {
  return new ApiRefusal("not-possible", `Nothing was waived. ${reason}`);
}
