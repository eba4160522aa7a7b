// Waivers are rows of waivers.csv, which people may also keep by hand. Here the approver's name is the proven one.
import { isWaivable, waiverOf } from "../../filing/waivers.js";
import { INPUT_STEMS } from "../../pipeline/keys.js";
import { AGAIN, sha256Of, untilSettled } from "../../pipeline/store/stored-json.js";
import { filesIn, readShared } from "../../pipeline/shared/state.js";
import { currentTerms } from "../../pipeline/inputs/terms.js";
import type { SaveReceipt } from "../calls.js";
import { ApiRefusal } from "../refusal.js";
import { isOfProduct, requireCurrent } from "../standing.js";
import { rewriteWaivers, type WaiverChange } from "../waivers-table.js";
import { startCatchingUp, type Caller, type Handler, type Workspace } from "../workspace.js";

const WAIVERS_KEY = `${INPUT_STEMS.waivers}csv`;

export const waive: Handler<"waive"> = async (request, workspace, caller) => {
  const { ruleSet, reason, expires, upToRatio } = request;
  const outcome = (await requireCurrent(workspace, request)).outcomeUnder(ruleSet);
  const { asOf } = await currentTerms(workspace.pipeline);
  const { product, worstRatio } = outcome;
  const waiver = { product, ruleSet, reason, approvedBy: caller.name, expires, upToRatio };
  if (!isWaivable(outcome))
    throw notWaived("Only a fail with every row judged, and all in one inventory, can be waived.");
  if (expires < asOf) throw notWaived(`${expires} has passed. Choose today or a later day.`);
  if (waiverOf([waiver], outcome, asOf) === null) {
    const needed = Math.ceil((worstRatio ?? 0) * 1000) / 1000;
    throw notWaived(
      `The ratio is above ${upToRatio} already. Accept at least ${needed}, or mend the product.`,
    );
  }
  const { receipt, added } = await store(workspace, { product, ruleSet, waiver }, caller);
  return { waiver: added ?? waiver, receipt };
};

export const endWaiver: Handler<"endWaiver"> = async ({ product, ruleSet }, workspace, caller) => {
  const files = filesIn(await readShared(workspace.pipeline.results));
  const holder = files.find(
    ({ name, waivers = [] }) =>
      name !== WAIVERS_KEY && waivers.filter(isOfProduct(product)).some((each) => each.ruleSet === ruleSet),
  );
  if (holder) {
    throw new ApiRefusal(
      "not-possible",
      `That waiver is in ${holder.name}, and a workbook is never rewritten. Remove its row there.`,
    );
  }
  return (await store(workspace, { product, ruleSet, waiver: null }, caller)).receipt;
};

/** Changes the table as it is at that moment, so that two approvers at once lose neither's row. */
async function store(
  workspace: Workspace,
  change: WaiverChange,
  { name }: Caller,
): Promise<{ receipt: SaveReceipt; added: WaiverChange["waiver"] }> {
  const { input } = workspace.pipeline;
  const { catalog } = await currentTerms(workspace.pipeline);
  return untilSettled(WAIVERS_KEY, async () => {
    const held = await input.get(WAIVERS_KEY);
    const rewritten = await rewriteWaivers(held?.bytes ?? null, change, catalog);
    if (rewritten === null) return { receipt: { key: WAIVERS_KEY, version: held?.etag }, added: null };
    const { bytes, added } = rewritten;
    const version = await input.put(WAIVERS_KEY, bytes, held?.etag ?? null, { uploadedBy: name });
    if (version === null) return AGAIN;
    startCatchingUp(workspace);
    return { receipt: { key: WAIVERS_KEY, version, sha256: sha256Of(bytes) }, added };
  });
}

function notWaived(reason: string): ApiRefusal {
  return new ApiRefusal("not-possible", `Nothing was waived. ${reason}`);
}
