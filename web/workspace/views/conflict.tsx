// A save that would overwrite someone else's: both sets of changes, and the choices.
import { zipSync } from "fflate";
import type { VNode } from "preact";
import { Note } from "../../shared/layout.js";
import type { NamedFile } from "../../workbench/draft/draft.js";
import { save } from "../../workbench/views/downloads.js";
import type { Conflict } from "../editing/conflict.js";
import { originOf, withStored } from "../editing/stored.js";
import { baseNameOf } from "../keys.js";
import { useWorkspace } from "../workspace.js";
import { Dialog, type DialogButton } from "./ask.js";
import { ChangeList } from "./differences.js";

/** Several files go into one archive, as a browser may block a second download without a word. */
function saveAsOne(name: string, files: readonly NamedFile[]): void {
  if (files.length < 2) files.forEach(save);
  else save({ name, bytes: zipSync(Object.fromEntries(files.map((file) => [file.name, file.bytes]))) });
}

export function ConflictDialog({ conflict }: { readonly conflict: Conflict }): VNode {
  const { editing } = useWorkspace();
  const { session } = editing;
  const { stored, theirs, mine, merged } = conflict;
  const { inventory, sheet } = stored;
  const title =
    sheet && !theirs
      ? `Your file replaces the stored ${inventory}`
      : `${inventory} was ${sheet ? "changed" : "withdrawn"} while you worked on it`;
  const who = [...new Set([sheet?.uploadedBy, stored.ownAnswers?.uploadedBy].filter(Boolean))].join(" and ");

  const merge = (): void => {
    if (merged) editing.replaceDraft(merged);
    session.say("Your edits are merged with their version. Check the verdicts, then save.");
  };
  const takeTheirs = async (): Promise<void> => {
    const file = await editing.writtenSheet();
    if (sheet === null) return;
    const hasAnswers = Object.keys(session.draft.value.answers).length > 0;
    saveAsOne(`${inventory}-mine.zip`, hasAnswers ? [file, session.answersFile()] : [file]);
    editing.replaceDraft(withStored(session.draft.value, stored, sheet));
  };
  const saveMine = async (): Promise<void> => {
    const files = [sheet, stored.ownAnswers].flatMap((file) =>
      file ? { name: baseNameOf(file.key), bytes: file.bytes } : [],
    );
    saveAsOne(`${inventory}-theirs.zip`, files);
    await editing.saveOver(originOf(stored));
  };
  const other = theirs ? "theirs" : "the stored one";
  const buttons: DialogButton[] = [
    ...(sheet ? [{ label: `Download mine, and open ${other}`, take: takeTheirs }] : []),
    { label: sheet ? `Download ${other}, and save mine` : "Save it again", take: saveMine },
    ...(merged ? [{ label: "Keep both changes", isPrimary: true, take: merge }] : []),
  ];
  return (
    <Dialog title={title} buttons={buttons} onClose={() => (editing.conflict.value = null)} isComparison>
      <p>
        Your sheet is not saved yet, and your work is still here.{" "}
        {sheet && who && `The stored version is from ${who}.`}
      </p>
      <div class="pair">
        {theirs && sheet && (
          <section aria-label="Their changes">
            <h3>They changed</h3>
            <ChangeList changes={theirs} />
          </section>
        )}
        {(theirs ?? sheet) && (
          <section aria-label="Your changes">
            <h3>{theirs ? "You changed" : "What saving yours would change"}</h3>
            <ChangeList changes={mine} />
          </section>
        )}
      </div>
      {sheet && theirs && !merged && <Note>These changes affect each other, so they cannot be merged.</Note>}
    </Dialog>
  );
}
