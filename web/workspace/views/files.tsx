// Every file of the workspace, and those that wait to be uploaded.
import type { VNode } from "preact";
import type { InputFile } from "../../../lib/api/calls.js";
import type { FileKind } from "../../../lib/api/routes.js";
import type { DashboardData } from "../../../lib/reports/pages/dashboard-data.js";
import { Card, Link, Name, Note } from "../../shared/layout.js";
import { List } from "../../shared/lists.js";
import { marketsIn } from "../../shared/portfolio/products.js";
import { dotted } from "../../shared/words.js";
import { Action } from "../../workbench/views/common.js";
import { inventoryAt, nameOf, tableAt } from "../keys.js";
import { hrefTo } from "../place.js";
import { useWorkspace } from "../workspace.js";
import { ChooseUploads, downloadInput, Withdraw, WithdrawnFiles } from "./file-actions.js";
import { Loaded, useLoading, useTitle } from "./loading.js";
import { UploadCard } from "./upload.js";
import { AllWaivers } from "./waivers.js";

type Group = readonly [title: string, kinds: readonly FileKind[], whenEmpty: string];

const INVENTORIES: Group = [
  "Inventories",
  ["inventory", "answers"],
  "None yet. An inventory lists each product's radios. Upload one, or put it in the workspace's inventories folder.",
];

const SHARED: readonly Group[] = [
  ["Limits", ["limits"], "None of your own. The built-in editions apply."],
  ["Parts", ["parts"], "None. A table of modules or antennas can serve every inventory."],
  ["Patterns", ["patterns"], "None. A row can name an antenna's Planet/MSI file under Pattern."],
  [
    "Details, waivers and settings",
    ["details", "waivers", "settings"],
    "None. details.csv gives the applicant and IDs for exhibits, and settings.json the markets.",
  ],
];

export function FilesPage(): VNode {
  const workspace = useWorkspace();
  const { api, uploads } = workspace;
  const stored = useLoading(() => Promise.all([api.list(), api.call("portfolio", {})]), []);
  const mayUpload = workspace.mayChange("inventory");
  useTitle("Files");
  return (
    <>
      <div class="spread">
        <div>
          <h1 tabindex={-1}>Files</h1>
          <Note>
            {mayUpload
              ? "Drop inventories, answers, limits, parts, patterns or details on this page. You see what each would change before it is stored."
              : "As a viewer you can download these. An engineer or an approver can change them."}
          </Note>
        </div>
        {mayUpload && <ChooseUploads>Upload files</ChooseUploads>}
      </div>
      <Loaded from={stored}>
        {([files, portfolio]) => {
          const markets = marketsIn(portfolio);
          const show = (file: InputFile): VNode => <FileItem key={file.key} {...{ file, portfolio }} />;
          const cardOf = ([title, kinds, whenEmpty]: Group): VNode => {
            const own = files.filter(({ kind }) => kinds.includes(kind));
            return (
              <Card title={title}>
                {own.length === 0 ? <Note>{whenEmpty}</Note> : <List items={own} atFirst={25} show={show} />}
              </Card>
            );
          };
          return (
            <>
              {uploads.waiting.value.map((upload) => (
                <UploadCard key={upload.file} upload={upload} files={files} markets={markets} />
              ))}
              <div class="pair">
                {cardOf(INVENTORIES)}
                <div class="column">{SHARED.map(cardOf)}</div>
              </div>
              <AllWaivers markets={markets} />
              <WithdrawnFiles />
            </>
          );
        }}
      </Loaded>
    </>
  );
}

interface FileProps {
  readonly file: InputFile;
  readonly portfolio: DashboardData;
}

function FileItem({ file, portfolio }: FileProps): VNode {
  const workspace = useWorkspace();
  const { key, kind } = file;
  const inventory = inventoryAt(key);
  const table = tableAt(key);
  const entry = portfolio.inventories.find((each) => each.inventory === inventory);
  const shared = portfolio.sharedFiles?.find((each) => each.key === key);
  const uploadedBy = (entry ?? shared)?.uploadedBy;
  const name = kind === "answers" ? key.slice(key.indexOf("/") + 1) : nameOf(key);
  return (
    <li class="spread stored-file">
      <div>
        <Link to={entry && hrefTo("report", { inventory: entry.inventory })}>
          <Name>{name}</Name>
        </Link>{" "}
        {entry?.state === "rejected" && (
          <span class="tag error">{entry.isNotCurrent ? "Not current" : "Rejected"}</span>
        )}
        {shared?.refusedAt && <span class="tag error">Refused</span>}
        <Note>
          {dotted(
            entry && `Revision ${entry.revision}`,
            shared?.holds,
            shared?.effectiveFrom && `from ${shared.effectiveFrom}`,
            uploadedBy && `uploaded by ${uploadedBy}`,
          )}
        </Note>
      </div>
      <div class="buttons">
        {table !== null && workspace.mayChange("inventory") && (
          <a class="button small" aria-label={`Edit ${name}`} href={hrefTo("edit", { inventory: table })}>
            Edit
          </a>
        )}
        <Action class="small" aria-label={`Download ${name}`} onClick={() => downloadInput(workspace, key)}>
          Download
        </Action>
        <Withdraw file={file} />
      </div>
    </li>
  );
}
