// An edited table of parts is tried on the whole portfolio before it is saved, as an uploaded one is.
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { Note } from "../../shared/layout.js";
import { Action, marketsOf } from "../../workbench/views/common.js";
import { useWorkspace } from "../workspace.js";
import { Dialog, type DialogButton } from "./ask.js";
import { Loaded } from "./loading.js";
import { useWhatIf, WhatIf } from "./what-if.js";

interface TrialProps {
  readonly tableKey: string;
  /** Absent if this user cannot save it, or no one can. */
  readonly onSave: (() => void) | undefined;
}

export function TryParts(props: TrialProps): VNode {
  const isOpen = useSignal(false);
  const { isUnsaved } = useWorkspace().editing;
  return (
    <>
      <Action class="primary" isPossible={isUnsaved.value} onClick={() => (isOpen.value = true)}>
        Try it on the portfolio
      </Action>
      {isOpen.value && <Trial {...props} onClose={() => (isOpen.value = false)} />}
    </>
  );
}

function Trial({ tableKey, onSave, onClose }: TrialProps & { readonly onClose: () => void }): VNode {
  const workspace = useWorkspace();
  const { api, editing } = workspace;
  async function* tryEdited(): ReturnType<typeof api.whatIf> {
    const answers = new TextDecoder().decode(editing.session.answersFile().bytes);
    yield* api.whatIf(tableKey, (await editing.writtenSheet()).bytes, answers);
  }
  const trial = useWhatIf(tryEdited, tableKey);
  const save: DialogButton = {
    label: "Put it in force",
    isPrimary: true,
    async take(_, close) {
      await trial.requireSame();
      close();
      onSave?.();
    },
  };
  const buttons = onSave && trial.value?.isAccepted ? [save] : [];
  const markets = marketsOf(editing.session);
  return (
    <Dialog title="What this table would change" buttons={buttons} onClose={onClose} isComparison>
      <Loaded from={trial} meanwhile="Judging the portfolio with it…">
        {(effects) => effects && <WhatIf {...effects} markets={markets} />}
      </Loaded>
      {!workspace.mayChange("parts") && (
        <Note>
          Only an approver can put it in force. Download the table and its answers, and send them to one.
        </Note>
      )}
    </Dialog>
  );
}
