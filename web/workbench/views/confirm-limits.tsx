// Comparing an edition's unconfirmed figures with the rule, and confirming them by name.
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Passage } from "../../../lib/limits/describe/passage.js";
import { Card, Field, Note } from "../../shared/layout.js";
import type { NamedFile } from "../draft/draft.js";
import type { Session } from "../session/session.js";
import type { Comparison } from "../workers/confirming.js";
import type { Made } from "../workers/messages.js";
import { Action, type OfSession } from "./common.js";

const INTERRUPTED = "That was interrupted. Try again.";

export function ConfirmLimits({ session }: OfSession): VNode {
  const { judging } = session;
  const comparison = useSignal<Comparison | null>(null);
  const { problems = [], ruleSet = "" } = judging.detail.value.value?.evaluation ?? {};
  const isNeeded = problems.some(({ code }) => code === "needs-confirming");
  const isOffered = isNeeded || problems.some(({ code }) => code === "unconfirmed-figures");
  const open = (): void => {
    const { worker } = judging;
    worker.ask<Comparison | null>(worker.remote.comparison(ruleSet)).then(
      (found) => (comparison.value = found),
      () => session.say(INTERRUPTED, true),
    );
  };
  return (
    <>
      {isOffered && (
        <Card class="confirm-limits" title="Unconfirmed limits">
          <p>
            Some figures of this edition have not been compared with the rule's text.{" "}
            {isNeeded ? "The product cannot pass until they are." : "Compare them before you sign."}
          </p>
          <div class="buttons">
            <Action
              class={isNeeded ? "primary" : ""}
              isPossible={judging.detail.isCurrent.value}
              onClick={open}
            >
              Compare and confirm
            </Action>
          </div>
        </Card>
      )}
      {comparison.value && (
        <ComparisonDialog session={session} {...comparison.value} onClose={() => (comparison.value = null)} />
      )}
    </>
  );
}

function ComparisonDialog(props: OfSession & Comparison & { readonly onClose: () => void }): VNode {
  const { session, edition, title, figures, onClose } = props;
  const dialog = useRef<HTMLDialogElement>(null);
  const by = useSignal("");
  const refusal = useSignal<string | null>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const confirm = async (event: Event): Promise<void> => {
    event.preventDefault();
    const { worker, today } = session.judging;
    const made = await worker
      .ask<Made>(worker.remote.confirmedFile(edition, by.value.trim(), today.value))
      .catch((): Made => ({ refusal: INTERRUPTED }));
    if ("refusal" in made) {
      refusal.value = made.refusal;
    } else if (dialog.current?.open) {
      dialog.current.close();
      await keep(session, made.file);
    }
  };
  return (
    <dialog ref={dialog} class="comparison" aria-label={`Confirm ${title}`} onClose={onClose}>
      <h2>Confirm {title}</h2>
      <p>Compare these figures with {edition.citation}. f is in MHz.</p>
      <div class="passages" tabindex={0} role="group" aria-label="Unconfirmed figures">
        {edition.note && <Note>{edition.note}</Note>}
        {figures.map((passage) => (
          <Figures {...passage} />
        ))}
      </div>
      <form onSubmit={(event) => void confirm(event)}>
        <label>
          <input type="checkbox" required /> I found every figure above in the text of {title}
        </label>
        <Field
          label="Your name, which the exhibits will state"
          required
          value={by.value}
          onInput={(event) => (by.value = event.currentTarget.value)}
        />
        <Note>If a figure differs, do not confirm. Add a limits file with the right one.</Note>
        {refusal.value && (
          <p class="notice" role="alert">
            {refusal.value}
          </p>
        )}
        <div class="buttons">
          <Action onClick={() => dialog.current?.close()}>Cancel</Action>
          <button type="submit" class="primary">
            {session.store ? "Confirm for the workspace" : "Confirm"}
          </button>
        </div>
      </form>
    </dialog>
  );
}

function Figures({ title, text, table }: Passage): VNode {
  return (
    <section>
      <h3>{title}</h3>
      {text && <p>{text}</p>}
      {table && (
        <div class="passage-table" tabindex={0} role="group" aria-label={title}>
          <table>
            <thead>
              <tr>
                {table.headings.map((heading) => (
                  <th>{heading}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {table.rows.map((cells) => (
                <tr>
                  {cells.map((cell) => (
                    <td>{cell}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </section>
  );
}

/** Saves it in the workspace if possible, and otherwise among the draft's files. */
async function keep(session: Session, file: NamedFile): Promise<void> {
  const whyNot = await session.store?.saveLimits(file);
  if (whyNot === null) return;
  const others = session.draft.value.sideFiles.filter(({ name }) => name !== file.name);
  session.change({ sideFiles: [...others, { ...file, kind: "limits", isConfirmedHere: true }] });
  if (whyNot) session.say(`${file.name} is used here, but was not saved in the workspace. ${whyNot}`, true);
  else session.say(`${file.name} is kept with your work. Download it to use it again, or to share it.`);
}
