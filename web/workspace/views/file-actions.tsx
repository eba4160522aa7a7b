// What can be done with a stored file, on whichever view it is shown.
import type { VNode } from "preact";
import type { InputFile, WithdrawnFile } from "../../../lib/api/calls.js";
import type { FileKind } from "../../../lib/api/routes.js";
import { downloadNameOf } from "../../../lib/reports/filing.js";
import { Card, Link, Name, type Parent } from "../../shared/layout.js";
import { List } from "../../shared/lists.js";
import { timeOf } from "../../shared/words.js";
import { save } from "../../workbench/views/downloads.js";
import { ChooseFiles } from "../../workbench/views/taking-files.js";
import { nameOf } from "../keys.js";
import { notPossible } from "../refusals.js";
import { useWorkspace, type WorkspaceClient } from "../workspace.js";
import { Ask } from "./ask.js";
import { Loaded, useLoading } from "./loading.js";

const WITHDRAWN: Readonly<Record<FileKind, string>> = {
  inventory: "Its products leave the portfolio. Their history and sign-offs are kept.",
  answers: "The questions that it answers are open again.",
  limits: "Its edition no longer applies, and the products under its rules are judged again.",
  parts: "Each product that needs something from it becomes invalid, or has open questions again.",
  patterns: "Each product that names it becomes invalid.",
  details: "Exhibits and new dossiers are made without these details.",
  settings: "Rows that name no markets or distance get the default ones, which may drop a market.",
  waivers: "Its waivers end.",
};

export function downloadResult({ api, activity }: WorkspaceClient, key: string, name: string): void {
  activity.attempt(async () => save({ name, bytes: await api.download(key) }));
}

export function downloadDossier(workspace: WorkspaceClient, key: string): void {
  downloadResult(workspace, key, downloadNameOf(key));
}

export function downloadInput({ api, activity }: WorkspaceClient, key: string): void {
  activity.attempt(async () => {
    const file = await api.open(key);
    if (file === null) throw notPossible(`${nameOf(key)} has been withdrawn.`);
    save({ name: key, bytes: file.bytes });
  });
}

/** Of the version that the page was shown, so that someone's newer one is not withdrawn unseen. */
export function Withdraw({ file }: { readonly file: InputFile }): VNode | null {
  const workspace = useWorkspace();
  const { key, kind, version } = file;
  const name = nameOf(key);
  const withdraw = async (): Promise<void> => {
    const receipt = await workspace.api.call("withdraw", { key, version }).finally(() => workspace.refresh());
    void workspace.activity.follow(receipt, `${name} is withdrawn.`);
  };
  if (!workspace.mayChange(kind)) return null;
  return (
    <Ask
      label="Withdraw"
      class="small"
      aria-label={`Withdraw ${name}`}
      title={`Withdraw ${name}?`}
      action="Withdraw it"
      onAgree={withdraw}
    >
      <p>{WITHDRAWN[kind]}</p>
      <p>
        The file is deleted from the workspace.{" "}
        <Link to={() => downloadInput(workspace, key)}>Download a copy first</Link>
      </p>
    </Ask>
  );
}

/** Who withdrew the files of these keys, or else any file. Nothing if none was withdrawn. */
export function WithdrawnFiles({ keys }: { readonly keys?: readonly string[] }): VNode {
  const { api } = useWorkspace();
  const withdrawn = useLoading(async () => {
    const { files } = await api.call("withdrawals", {});
    return files.filter(({ key }) => keys?.includes(key) ?? true);
  }, [keys]);
  const show = ({ key, by, at }: WithdrawnFile): VNode => (
    <li>
      <Name>{nameOf(key)}</Name> was withdrawn by <Name>{by}</Name> on {timeOf(at)}
    </li>
  );
  return (
    <Loaded from={withdrawn}>
      {(files) =>
        files.length > 0 && (
          <Card title="Withdrawn files">
            <List items={files} atFirst={10} show={show} />
          </Card>
        )
      }
    </Loaded>
  );
}

export function ChooseUploads({ children }: Parent): VNode {
  const { uploads } = useWorkspace();
  return (
    <ChooseFiles class="primary" onFiles={(files) => uploads.take(files)}>
      {children}
    </ChooseFiles>
  );
}
