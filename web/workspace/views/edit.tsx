// The editor, over one of the workspace's inventories or tables of parts, or a sheet that is to become an inventory.
import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useLayoutEffect } from "preact/hooks";
import { splitFileName } from "../../../lib/sheets/file-name.js";
import { Field, Link, Name, Note, Notice } from "../../shared/layout.js";
import { MarketNames } from "../../shared/markets.js";
import { Editor } from "../../workbench/editor.js";
import { Action } from "../../workbench/views/common.js";
import { isEditedWorkbook } from "../editing/saving.js";
import { isPartsTable, keyOfTable } from "../keys.js";
import { hrefTo } from "../place.js";
import { useWorkspace } from "../workspace.js";
import { Ask, textIn } from "./ask.js";
import { ConflictDialog } from "./conflict.js";
import { downloadInput } from "./file-actions.js";
import { Loaded, Refused, useLoading, useLookingAgain, useTask, useTitle } from "./loading.js";
import { RefusedFiles } from "./refused-files.js";
import { TryParts } from "./try-parts.js";

export function EditPage(): VNode {
  const { editing, address } = useWorkspace();
  const { inventory } = address.values;
  const opening = useLoading(() => editing.open(inventory || null), [inventory], "never");
  useTitle(inventory || "Editor", opening.value !== undefined);
  const reopen = async (): Promise<void> => {
    await editing.close();
    opening.again();
  };
  // Unsaved work stays within reach while the server is not.
  const isHeld =
    opening.refusal !== null && editing.isUnsaved.value && (editing.inventory.value ?? "") === inventory;
  const hasTerms = useComputed(() => editing.session.draft.value.sideFiles.length > 0).value;
  const isOpen = opening.value === true && hasTerms;
  // The work that was in the way may have been on its way to the server.
  const isCleared = opening.value === false && hasTerms && !editing.isUnsaved.value;
  useEffect(() => {
    if (isCleared) opening.again();
  }, [isCleared]);
  if (isOpen || isHeld) return <Sheet onDiscard={reopen} />;
  return (
    <main class="workspace">
      <Loaded from={opening} failure="The sheet cannot be opened">
        {() => editing.isUnsaved.value && <InTheWay onDiscard={reopen} />}
      </Loaded>
    </main>
  );
}

interface Discards {
  readonly onDiscard: () => Promise<void>;
}

function InTheWay({ onDiscard }: Discards): VNode {
  const { editing, address } = useWorkspace();
  const name = editing.session.file.value?.name ?? "";
  return (
    <div class="card gate">
      <h1 tabindex={-1}>
        <Name>{name}</Name> is not saved
      </h1>
      <p>The editor holds one sheet at a time. Save that one, or discard your changes to it.</p>
      <div class="buttons">
        <a class="button primary" href={hrefTo("edit", { inventory: editing.inventory.value ?? "" })}>
          Go back to it
        </a>
        <Action onClick={() => void onDiscard()}>
          Discard it, and open {address.values.inventory || "another"}
        </Action>
      </div>
    </div>
  );
}

function Sheet({ onDiscard }: Discards): VNode {
  const workspace = useWorkspace();
  const { editing, address } = workspace;
  const { session, keeper, conflict } = editing;
  const [file, inventory, isUnsaved] = [session.file.value, editing.inventory.value, editing.isUnsaved.value];
  const isWorkbook = useComputed(() => isEditedWorkbook(session.draft.value, session.opened.value)).value;
  const maySave = workspace.mayChange("inventory");
  const isParts = inventory !== null && isPartsTable(inventory);
  const canSave = workspace.mayChange(isParts ? "parts" : "inventory") && isUnsaved && !isWorkbook;
  const saving = useTask();
  const save = (): void => saving.run(() => editing.save());
  const looking = useTask();
  const look = (): void => looking.run(() => editing.lookAgain());
  useLookingAgain(() => saving.isBusy || look());

  useLayoutEffect(() => {
    const { product, market } = address.values;
    if (product !== "") session.judging.wanted.value = { product, ruleSet: market };
    return () => void (conflict.value = null);
  }, []);
  // A sheet that is added, or dropped in another's place, takes the address along.
  useLayoutEffect(() => {
    if ((inventory ?? "") !== address.values.inventory)
      location.replace(hrefTo("edit", { inventory: inventory ?? "" }));
  }, [inventory]);

  const actions = file && (
    <>
      {inventory !== null && !isParts && (
        <a class="button" href={hrefTo("report", { inventory })}>
          Report
        </a>
      )}
      {inventory !== null && !isUnsaved && (
        <a class="button" href={hrefTo("edit")}>
          Close
        </a>
      )}
      {isUnsaved && (
        <Ask
          label="Discard"
          title={`Discard your ${inventory === null ? "sheet" : "changes"}?`}
          action="Discard"
          onAgree={onDiscard}
        >
          <p>
            The workspace stays as it is. Your edits and answers will be gone, unless you have downloaded
            them.
          </p>
        </Ask>
      )}
      {maySave && isParts && (
        <TryParts tableKey={keyOfTable(inventory)} onSave={canSave ? save : undefined} />
      )}
      {maySave && inventory !== null && !isParts && (
        <Action class="primary" isPossible={canSave && !saving.isBusy} onClick={save}>
          {saving.isBusy ? "Saving…" : "Save"}
        </Action>
      )}
      {maySave && inventory === null && <AddSheet name={file.name} />}
    </>
  );
  const kept = keeper.canKeep.value
    ? "Unsaved work is kept in this browser."
    : "This browser does not keep unsaved work.";
  const standing = isUnsaved || !file ? kept : "There is nothing to save.";
  const notices = (
    <>
      {saving.refusal !== null && (
        <p class="notice" role="alert">
          <strong>It was not saved.</strong> {!workspace.isSignedOut.value && saving.refusal} Your work is
          still here.
        </p>
      )}
      {!workspace.isSignedOut.value && <Refused refusal={looking.refusal} again={look} isStale />}
      {file && <RefusedInWorkspace />}
      {editing.isBehind.value && (
        <Notice>
          <strong>The stored file has changed since you opened it.</strong> These figures are for your
          version.{" "}
          {canSave ? "Save to see the difference first, or discard yours." : "Discard yours to see that one."}
        </Notice>
      )}
      {isWorkbook && maySave && (
        <Notice>
          <strong>A workbook is never rewritten, so these edits cannot be saved.</strong> Make them in the
          workbook itself, then drop it on this page and save.{" "}
          {inventory !== null && (
            <Link to={() => downloadInput(workspace, keyOfTable(inventory))}>Download the workbook</Link>
          )}
        </Notice>
      )}
      {editing.isTrial.value && file && (
        <Notice>
          <strong>These figures are a trial.</strong> The workspace judges by its own markets, date, distance,
          limits and parts, and a save does not change those.{" "}
          <Link to={() => editing.endTrial()}>Use the workspace's settings</Link>
        </Notice>
      )}
    </>
  );
  return (
    <>
      <Editor
        session={session}
        actions={actions}
        note={maySave ? standing : "As a viewer you can try changes here, but not save them."}
        notices={notices}
      />
      {conflict.value && <ConflictDialog conflict={conflict.value} />}
    </>
  );
}

function RefusedInWorkspace(): VNode | null {
  const { session, shared } = useWorkspace().editing;
  const markets = new MarketNames(session.judging.verdicts.value.value?.markets ?? []);
  return shared.value && <RefusedFiles {...shared.value} markets={markets} />;
}

function AddSheet({ name }: { readonly name: string }): VNode {
  const { editing } = useWorkspace();
  const { stem, extension } = splitFileName(name);
  const add = (form: FormData): Promise<void> => editing.add(`${textIn(form, "name")}.${extension}`);
  return (
    <Ask
      label="Add to the workspace"
      class="primary"
      title="Add it to the workspace"
      action="Add it"
      onAgree={add}
    >
      <Field label={`Name, without .${extension}`} name="name" required defaultValue={stem} />
      <Note>A name such as routers/{stem} puts it in a folder.</Note>
    </Ask>
  );
}
