// What an approver is shown and asked before sign-offs are recorded.
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { StoredRun } from "../../../lib/api/calls.js";
import { distinct, groupBy } from "../../../lib/common/collections.js";
import { evaluationKey } from "../../../lib/evaluation/compare/changes.js";
import type { ExhibitNote } from "../../../lib/filing/exhibit-notes.js";
import type { PortfolioOutcome } from "../../../lib/reports/portfolio.js";
import { ExhibitNotes } from "../../shared/exhibit-notes.js";
import { Name, Notice } from "../../shared/layout.js";
import type { MarketNames } from "../../shared/markets.js";
import { OutcomeSummary } from "../../shared/verdict.js";
import { counted } from "../../shared/words.js";
import { EMPTY_DRAFT, workOf } from "../../workbench/draft/draft.js";
import { Action } from "../../workbench/views/common.js";
import { draftTermsOf, readStored, withStored } from "../editing/stored.js";
import { notPossible, refusalOf } from "../refusals.js";
import { useWorkspace, type WorkspaceClient } from "../workspace.js";
import { Dialog, type DialogButton } from "./ask.js";
import { Refused, useTask } from "./loading.js";

const FINGERPRINT_SHOWN = 12;
const MOST_NAMED = 10;

interface SignProps {
  readonly inventory: string;
  readonly run: StoredRun;
  readonly markets: MarketNames;
  /** The one in sight, which alone is chosen at first. Without it, all of the run's that can be signed are. */
  readonly outcome?: PortfolioOutcome;
}

type Notes = ReadonlyMap<string, readonly ExhibitNote[]>;

export function isSignable({ blockers, signing }: PortfolioOutcome): boolean {
  return blockers?.length === 0 && signing?.state !== "signed";
}

/** The dialog opens once the notes are known, so that nothing is signed without them in sight. */
export function Sign(props: SignProps): VNode {
  const { inventory, run, outcome } = props;
  const workspace = useWorkspace();
  const task = useTask();
  // Made at the click, so that what is agreed to is what was shown, whatever comes in meanwhile.
  const dialog = useSignal<VNode | null>(null);
  const sign: DialogButton = {
    label: outcome ? "Sign it" : "Sign these",
    isPrimary: true,
    take: async (form, close) => {
      const places = new Set(form.getAll("evaluation").map(Number));
      const chosen = run.outcomes.filter((_, place) => places.has(place));
      if (chosen.length === 0) throw notPossible("Choose at least one market.");
      await signEach(workspace, inventory, chosen);
      close();
    },
  };
  const ask = async (): Promise<void> => {
    const notes = await readNotes(workspace, inventory, outcome?.product);
    dialog.value = (
      <Dialog
        title={`Sign ${outcome?.product ?? `the products of ${inventory}`}?`}
        buttons={[sign]}
        onClose={() => (dialog.value = null)}
      >
        <Signable {...props} notes={notes} />
      </Dialog>
    );
  };
  return (
    <>
      <Action class="primary" isPossible={!task.isBusy} onClick={() => task.run(ask)}>
        {outcome ? "Sign" : "Sign those that pass"}
      </Action>
      <Refused refusal={task.refusal} />
      {dialog.value}
    </>
  );
}

function Signable({ inventory, run, outcome, markets, notes }: SignProps & { readonly notes: Notes }): VNode {
  const { me } = useWorkspace();
  const nameOf = ({ product, ruleSet }: PortfolioOutcome): string =>
    outcome ? markets.label(ruleSet) : `${product} in ${markets.label(ruleSet)}`;
  const leftOut = run.outcomes.filter((each) => !isSignable(each) && each.signing?.state !== "signed");
  const named = distinct(leftOut.slice(0, MOST_NAMED).map(nameOf)).join("; ");
  const more = leftOut.length > MOST_NAMED ? `, and ${counted(leftOut.length - MOST_NAMED, "other")}` : "";
  return (
    <>
      <p>
        You are signing revision {run.revision} of <Name>{inventory}</Name> as <strong>{me.name}</strong>. A
        sign-off is never changed or removed.
      </p>
      {leftOut.length > 0 && (
        <Notice>
          Left out, as they cannot be signed: {named}
          {more}.
        </Notice>
      )}
      <fieldset class="signable">
        <legend class="note">{outcome ? "Markets" : "Products and markets"}</legend>
        {run.outcomes.map(
          (each, place) =>
            isSignable(each) && (
              <div>
                <label>
                  <input
                    type="checkbox"
                    name="evaluation"
                    value={place}
                    defaultChecked={each === (outcome ?? each)}
                  />
                  <span>
                    <strong>
                      <Name>{nameOf(each)}</Name>
                    </strong>
                    <span class="note line">
                      Fingerprint <code>{each.fingerprint?.slice(0, FINGERPRINT_SHOWN)}</code>
                    </span>
                  </span>
                  <span>
                    <OutcomeSummary outcome={each} />
                  </span>
                </label>
                <ExhibitNotes notes={notes.get(evaluationKey(each)) ?? []} />
              </div>
            ),
        )}
      </fieldset>
    </>
  );
}

async function readNotes(workspace: WorkspaceClient, inventory: string, product?: string): Promise<Notes> {
  const { api, editing } = workspace;
  const [terms, stored] = await Promise.all([api.call("terms", {}), readStored(api, inventory)]);
  if (stored.sheet === null) throw notPossible(`${inventory} has been withdrawn.`);
  const { sideFile, ...settings } = draftTermsOf(terms, [], terms.asOf);
  const draft = withStored({ ...EMPTY_DRAFT, ...settings, sideFiles: [sideFile] }, stored, stored.sheet);
  const file = { name: inventory, bytes: stored.sheet.bytes };
  const work = { ...workOf(draft), day: terms.asOf };
  const { worker } = editing.session.judging;
  return worker.ask(worker.remote.notesOfFile(file, draft.sideFiles, work, product));
}

/** A product at a time. The server signs nothing twice, so after a failure all can be sent again. */
async function signEach(
  workspace: WorkspaceClient,
  inventory: string,
  chosen: readonly PortfolioOutcome[],
): Promise<void> {
  const { api, activity } = workspace;
  let signed = 0;
  try {
    for (const [product, own] of groupBy(chosen, (each) => each.product)) {
      const evaluations = own.map(({ ruleSet, fingerprint = "" }) => ({ ruleSet, fingerprint }));
      await api.call("sign", { inventory, product, evaluations });
      signed += 1;
    }
    activity.refusal.value = null;
  } catch (thrown) {
    const { code, message } = refusalOf(thrown);
    if (code !== "conflict" && signed === 0) throw thrown;
    // The dialog holds figures that can no longer be signed, so it closes.
    activity.refusal.value =
      signed === 0
        ? message
        : `Signing stopped after ${counted(signed, "product")}. The next was not signed: ${message}`;
  } finally {
    workspace.refresh();
  }
}
