// The editor with no server: its work is kept in this browser, and nowhere else.
import type { VNode } from "preact";
import { Card } from "../shared/layout.js";
import { EMPTY_DRAFT, holdsWork, withConfirmedLimits, type Draft } from "./draft/draft.js";
import { Editor } from "./editor.js";
import type { Keeper } from "./session/keeper.js";
import type { Session } from "./session/session.js";
import { Action, type OfSession } from "./views/common.js";
import { KeptName } from "./views/kept-name.js";

interface StandaloneProps extends OfSession {
  readonly keeper: Keeper;
}

export function Standalone({ session, keeper }: StandaloneProps): VNode {
  const file = session.file.value;
  const discard = async (): Promise<void> => {
    if (!(await mayDiscard(session, session.draft.value))) return;
    await session.open(withConfirmedLimits(EMPTY_DRAFT, session.draft.value));
    await keeper.write();
    document.querySelector("h1")?.focus();
  };
  return (
    <Editor
      session={session}
      actions={file && <Action onClick={() => void discard()}>Discard</Action>}
      note={
        <>
          This page sends nothing anywhere.{" "}
          {keeper.canKeep.value ? (
            "Your work is kept in this browser."
          ) : (
            <b class="caveat">This browser does not keep your work, so download it before you leave.</b>
          )}
        </>
      }
      notices={!file && <KeptWork session={session} keeper={keeper} />}
    />
  );
}

async function mayDiscard(session: Session, draft: Draft): Promise<boolean> {
  const consequence =
    "Your edits and answers will be lost, unless you have downloaded them. The file itself is not changed, and limits that you confirmed are kept.";
  return (
    !holdsWork(draft) ||
    session.confirm({ question: "Discard your work?", consequence, action: "Discard it" })
  );
}

function KeptWork({ session, keeper }: StandaloneProps): VNode | null {
  const kept = keeper.others.value;
  if (kept.length === 0) return null;
  return (
    <Card class="kept" title="Or continue where you left off">
      <ul class="list">
        {kept.map((each) => {
          const name = (each.draft.file ?? each.draft.sideFiles[0])?.name ?? "";
          const discard = async (): Promise<void> => {
            if (!(await mayDiscard(session, each.draft))) return;
            await session.open(withConfirmedLimits(session.draft.value, each.draft));
            await keeper.write();
            await keeper.discard(each.key);
          };
          const resume = (): Promise<void> =>
            keeper.resume({ ...each, draft: withConfirmedLimits(each.draft, session.draft.value) });
          return (
            <li key={each.key}>
              <KeptName name={name} at={each.at} />
              <Action class="small" aria-label={`Continue with ${name}`} onClick={() => void resume()}>
                Continue
              </Action>
              <Action class="small" aria-label={`Discard ${name}`} onClick={() => void discard()}>
                Discard
              </Action>
            </li>
          );
        })}
      </ul>
    </Card>
  );
}
