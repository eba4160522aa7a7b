// One file that waits to be stored: where it would go, what it would replace, and what that would change.
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { InputFile } from "../../../lib/api/calls.js";
import type { OpenedFile } from "../../../lib/api/client.js";
import { parseAnswers } from "../../../lib/inventory/answers-file.js";
import { INPUT } from "../../../lib/pipeline/keys.js";
import { Card, Field, Name, Note, Notice, Select, type Option } from "../../shared/layout.js";
import type { MarketNames } from "../../shared/markets.js";
import { Action } from "../../workbench/views/common.js";
import { changesBetween } from "../editing/align.js";
import { bookOf, namedBy, outlineOf, type FileEdits } from "../editing/conflict.js";
import { hashOf } from "../editing/stored.js";
import { nameOf, whyDoubled } from "../keys.js";
import { notPossible } from "../refusals.js";
import { FOLDERS, keyFor, type DroppedFile, type UploadKind } from "../uploads.js";
import { useWorkspace, type WorkspaceClient } from "../workspace.js";
import { ChangeList } from "./differences.js";
import { Loaded, Refused, useLoading, useTask } from "./loading.js";
import { useWhatIf, WhatIf } from "./what-if.js";

type Storable = Extract<DroppedFile, { kind: UploadKind }>;

interface UploadProps<Kind> {
  readonly upload: Kind;
  readonly files: readonly InputFile[];
  readonly markets: MarketNames;
}

const TABLE_KINDS: readonly Option[] = [
  ["inventory", "An inventory"],
  ["parts", "A table of parts"],
  ["details", "The details for exhibits"],
];

export function UploadCard({ upload, ...rest }: UploadProps<DroppedFile>): VNode {
  const { uploads } = useWorkspace();
  return (
    <Card
      class="upload"
      title={<Name>{upload.file.name}</Name>}
      aside={upload.kind === "refused" ? "Cannot be stored" : "Not stored yet"}
    >
      {upload.kind === "refused" ? (
        <>
          <Notice>{upload.why}</Notice>
          <div class="buttons">
            <Action onClick={() => uploads.remove(upload)}>Leave it out</Action>
          </div>
        </>
      ) : (
        <>
          <KindAndName upload={upload} files={rest.files} />
          <Decision upload={upload} {...rest} />
        </>
      )}
    </Card>
  );
}

function KindAndName({ upload, files }: Omit<UploadProps<Storable>, "markets">): VNode {
  const { uploads } = useWorkspace();
  const { kind, key, file } = upload;
  const folder = key.startsWith(INPUT.parts) ? INPUT.parts : FOLDERS[kind];
  const typed = useSignal<string | null>(null);
  const changeKind = (chosen: UploadKind): void =>
    uploads.change({ file, kind: chosen, key: keyFor(chosen, file.name, files) });
  const rename = ({ currentTarget: { value } }: { currentTarget: HTMLInputElement }): void => {
    typed.value = null;
    if (value.trim() !== "") uploads.change({ ...upload, key: folder + value.trim() });
  };
  return (
    <div class="destination">
      {TABLE_KINDS.some(([each]) => each === kind) && (
        <Select
          label="Store it as"
          value={kind}
          options={TABLE_KINDS}
          onChange={(chosen) => changeKind(chosen as UploadKind)}
        />
      )}
      {FOLDERS[kind] !== "" && (
        <Field
          label={`Name in ${folder}`}
          value={typed.value ?? key.slice(folder.length)}
          onInput={(event) => (typed.value = event.currentTarget.value)}
          onChange={rename}
        />
      )}
    </div>
  );
}

function Decision({ upload, files, markets }: UploadProps<Storable>): VNode {
  const workspace = useWorkspace();
  const { api, uploads, activity } = workspace;
  const { kind, key, file } = upload;
  const task = useTask();
  // Asked once, so that the version which is replaced is the one that was shown.
  const replaced = useLoading(() => replacedBy(workspace, upload), [key], "never");
  const isDraft = kind === "limits" || kind === "parts" || kind === "patterns";
  const whatIf = useWhatIf(() => (isDraft ? api.whatIf(key, file.bytes) : []), key);
  const stored = replaced.value?.stored;
  const doubled = whyDoubled(key, files);
  const isSame = stored && hashOf(stored) === hashOf(file);
  const mayStore = workspace.mayChange(key.startsWith(INPUT.parts) ? "parts" : kind);
  const isReady = stored !== undefined && (!isDraft || whatIf.value?.isAccepted === true);

  const store = async (): Promise<void> => {
    await whatIf.requireSame();
    const outcome = await api.save(key, file.bytes, stored?.version ?? null);
    if (!outcome.isSaved) {
      replaced.again();
      whatIf.again();
      throw notPossible(
        `Someone has changed ${nameOf(key)} meanwhile, so nothing was stored. Compare again.`,
      );
    }
    uploads.remove(upload);
    document.querySelector("h1")?.focus();
    void activity.follow(outcome.receipt, `${nameOf(key)} is uploaded.`);
  };
  return (
    <>
      <Loaded from={replaced}>
        {({ stored, changes }) =>
          stored === null ? (
            doubled === null && <p>It is new to the workspace.</p>
          ) : isSame ? (
            <p>The workspace already has an identical file.</p>
          ) : (
            <div>
              <p>
                It replaces <Name>{nameOf(key)}</Name>
                {stored.uploadedBy && `, which ${stored.uploadedBy} uploaded`}.
              </p>
              {changes && <ChangeList changes={changes} />}
            </div>
          )
        }
      </Loaded>
      {doubled !== null && <Notice>{doubled}</Notice>}
      {isDraft && !isSame && doubled === null && (
        <Loaded from={whatIf} meanwhile="Judging the portfolio with it…">
          {(found) => found && <WhatIf {...found} markets={markets} />}
        </Loaded>
      )}
      <Refused refusal={task.refusal} />
      {!mayStore && <Note>Only an approver can put it in force. Send the file to one.</Note>}
      <div class="buttons">
        {mayStore && !isSame && doubled === null && (
          <Action class="primary" isPossible={isReady && !task.isBusy} onClick={() => task.run(store)}>
            {isDraft ? "Put it in force" : stored ? "Replace it" : "Upload it"}
          </Action>
        )}
        <Action onClick={() => uploads.remove(upload)}>Leave it out</Action>
      </div>
    </>
  );
}

/** `changes` is null for limits and patterns too, of which the effects say more than the text. */
async function replacedBy(
  { api, editing: { session } }: WorkspaceClient,
  { kind, key, file }: Storable,
): Promise<{ stored: OpenedFile | null; changes: FileEdits | null }> {
  const stored = await api.open(key);
  if (stored === null || kind === "limits" || kind === "patterns") return { stored, changes: null };
  if (kind === "answers") {
    const [from = {}, to = {}] = [stored, file].map(({ bytes }) => parseAnswers(bytes).answers ?? {});
    return { stored, changes: { cells: [], answers: [from, to] } };
  }
  const earlier = await bookOf(session, { name: key, bytes: stored.bytes });
  const later = await bookOf(session, file);
  const names = namedBy(later, await outlineOf(session, file, {}, kind === "parts"));
  return {
    stored,
    changes: { cells: earlier && later && changesBetween(earlier, later), ...names, answers: [{}, {}] },
  };
}
