// What became of this page's changes. It stays in sight wherever the page is scrolled to.
import type { VNode } from "preact";
import { INPUT } from "../../../lib/pipeline/keys.js";
import { ProblemList } from "../../shared/problems.js";
import { Tally } from "../../shared/verdict.js";
import { Action } from "../../workbench/views/common.js";
import { NO_TOKEN } from "../access/launch-token.js";
import type { Followed } from "../activity.js";
import { inventoryAt } from "../keys.js";
import { hrefTo } from "../place.js";
import { useWorkspace } from "../workspace.js";
import { SignInAgain, useLookingAgain } from "./loading.js";

/** What each state means for an inventory, and for a shared file where that differs. */
const PROGRESS: Readonly<Record<Followed["state"], readonly [inventory: string, shared?: string]>> = {
  waiting: ["Waiting for the pipeline, which continues if you leave this page…"],
  done: [
    "The results are up to date.",
    "The pipeline has processed the change, and the portfolio follows shortly.",
  ],
  refused: [
    "But it was rejected, so it has no verdicts.",
    "But it was refused. Nothing that depends on it can be signed until it is fixed.",
  ],
  replaced: ["Someone has changed it since, so the results are for their version."],
  fault: [
    "The pipeline could not evaluate it, because of an internal error. Tell whoever operates the workbench.",
  ],
};

export function ActivityList(): VNode {
  const { api, activity, isSignedOut, editing, address } = useWorkspace();
  useLookingAgain(() => void activity.lookAgain());
  // A save's verdicts must not stand above a sheet that has been edited since.
  const edited = address.values.view === "edit" && editing.isUnsaved.value && editing.inventory.value;
  const shown = activity.followed.value.filter(
    ({ receipt, state }) => state !== "done" || !edited || inventoryAt(receipt.key) !== edited,
  );
  return (
    <section class="activity" aria-label="Activity" aria-live="polite">
      {isSignedOut.value && <SignInEnded />}
      {api.throttled.value > 0 && (
        <div class="said-of">
          <p>
            <strong>The server is busy.</strong> Trying again…
          </p>
        </div>
      )}
      {activity.refusal.value !== null && (
        <div class="said-of warning">
          <p>{activity.refusal.value}</p>
          <Action class="small" onClick={() => (activity.refusal.value = null)}>
            Dismiss
          </Action>
        </div>
      )}
      {shown.map((followed) => (
        <FollowedChange key={followed.receipt.key} followed={followed} />
      ))}
    </section>
  );
}

function SignInEnded(): VNode {
  const { access, editing } = useWorkspace();
  const { account } = access;
  const work = editing.keeper.canKeep.value
    ? "Your edits are kept in this browser."
    : "This browser does not keep your edits, so download the sheet first.";
  return (
    <div class="said-of warning">
      <p>
        <strong>{account ? "Your sign-in has ended." : NO_TOKEN}</strong> {editing.isUnsaved.value && work}
      </p>
      <SignInAgain />
    </div>
  );
}

function FollowedChange({ followed }: { readonly followed: Followed }): VNode {
  const { activity } = useWorkspace();
  const { receipt, done, state, problems, lost, outcomes } = followed;
  const inventory = inventoryAt(receipt.key);
  const [ofInventory, ofShared = ofInventory] = PROGRESS[state];
  const progress = receipt.key.startsWith(INPUT.inventories) ? ofInventory : ofShared;
  const isWaiting = state === "waiting" && lost === undefined;
  return (
    <div class={isWaiting || state === "done" ? "said-of" : "said-of warning"}>
      <p>
        <strong>{done}</strong> {lost === undefined ? progress : `Its results are not known yet. ${lost}`}{" "}
        {outcomes && <Tally of={outcomes} />}
        {inventory !== null && outcomes && <a href={hrefTo("report", { inventory })}>See its report</a>}
        {inventory !== null && state === "refused" && (
          <a href={hrefTo("edit", { inventory })}>Fix it in the editor</a>
        )}
      </p>
      {isWaiting && <progress aria-label="Waiting for the pipeline" />}
      {lost !== undefined && (
        <Action class="small" onClick={() => void activity.follow(receipt, done)}>
          Check again
        </Action>
      )}
      <Action class="small" onClick={() => activity.dismiss(followed)}>
        Dismiss
      </Action>
      {(state === "refused" || state === "fault") && <ProblemList problems={problems} atFirst={2} />}
    </div>
  );
}
