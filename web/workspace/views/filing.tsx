// Whether one evaluation is signed or waived, and what an approver can do about that.
import type { VNode } from "preact";
import { splitQuestionInPage } from "../../../lib/filing/split.js";
import { isWaivable } from "../../../lib/filing/waivers.js";
import { describeSplit } from "../../../lib/reports/contents.js";
import type { PortfolioOutcome } from "../../../lib/reports/portfolio.js";
import { EditorLink } from "../../shared/editor-link.js";
import { Name, Note } from "../../shared/layout.js";
import { timeOf } from "../../shared/words.js";
import { Action } from "../../workbench/views/common.js";
import { useWorkspace } from "../workspace.js";
import { downloadDossier } from "./file-actions.js";
import { Waive, type SeenByApprover } from "./waive.js";
import { isSignable, Sign } from "./signing.js";
import { useWaivers, WaiverLine } from "./waivers.js";

export function Filing(seen: SeenByApprover): VNode {
  const { inventory, outcome } = seen;
  const workspace = useWorkspace();
  const { product, ruleSet, signing = { state: "unsigned" }, waiver } = outcome;
  const waivers = useWaivers({ inventory, product, ruleSet }).value?.waivers ?? [];
  const isApprover = workspace.isAtLeast("approver");
  const advice = adviceOn(outcome, isApprover);
  return (
    <section class="card filing" aria-label="Sign-off">
      <div aria-live="polite">
        {signing.state === "unsigned" ? (
          !waiver && <strong>Unsigned</strong>
        ) : (
          <p class={signing.state === "changed" ? "caveat" : undefined}>
            <strong>{signing.state === "signed" ? "Signed" : "Changed since it was signed"}</strong> by{" "}
            <Name>{signing.by}</Name> on {timeOf(signing.at)}
          </p>
        )}
        {waivers.map((each) => (
          <WaiverLine waiver={each} among={waivers} />
        ))}
        {!waiver && waivers.some(({ hasRunOut }) => !hasRunOut) && (
          <Note>
            That waiver does not apply now. Unless it is ended, it covers any later failure within its terms.
          </Note>
        )}
        {advice && (
          <Note>
            {advice} {outcome.split && <EditorLink action="Answer it" />}
          </Note>
        )}
      </div>
      <div class="buttons">
        {signing.state !== "unsigned" && (
          <Action onClick={() => downloadDossier(workspace, signing.dossier)}>
            {signing.state === "signed" ? "Download the dossier" : "Download the earlier dossier"}
          </Action>
        )}
        {isApprover && isSignable(outcome) && <Sign {...seen} />}
        {isApprover && isWaivable(outcome) && <Waive {...seen} />}
      </div>
    </section>
  );
}

function adviceOn(outcome: PortfolioOutcome, isApprover: boolean): string | null {
  if (outcome.signing?.state === "signed")
    return "The sign-off stays valid until its rows, limits or verdict change.";
  if (outcome.waiver) return "It still fails. The waiver only keeps it out of alerts and checks.";
  if (isSignable(outcome))
    return isApprover ? "It passes with no open question, so it can be signed." : "An approver can sign it.";
  if (isWaivable(outcome))
    return `Only a pass can be signed. ${isApprover ? "You" : "An approver"} can waive a known failure for a time.`;
  const { blockers = [], split } = outcome;
  const reasons = blockers.map((reason) =>
    split && reason === describeSplit(split) ? splitQuestionInPage(split).message : reason,
  );
  return ["It cannot be signed.", ...reasons].join(" ");
}
