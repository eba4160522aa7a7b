// The dashboard, kept up to date, with the ways into the workspace.
import type { VNode } from "preact";
import { Card } from "../../shared/layout.js";
import { PortfolioView } from "../../shared/portfolio/portfolio.js";
import { Action } from "../../workbench/views/common.js";
import { KeptName } from "../../workbench/views/kept-name.js";
import { originIn } from "../editing/stored.js";
import { hrefTo } from "../place.js";
import { useWorkspace } from "../workspace.js";
import { Ask } from "./ask.js";
import { ChooseUploads, downloadDossier } from "./file-actions.js";
import { Loaded, useLoading, useTitle } from "./loading.js";

export function PortfolioPage(): VNode {
  const workspace = useWorkspace();
  const { api, address } = workspace;
  const portfolio = useLoading(() => api.call("portfolio", {}), []);
  useTitle("Portfolio", portfolio.value !== undefined);
  return (
    <>
      <KeptWork />
      <Loaded from={portfolio} failure="The portfolio cannot be shown">
        {(data) => (
          <PortfolioView
            data={data}
            address={address}
            toEvaluation={({ inventory }, { product, ruleSet }) =>
              hrefTo("report", { inventory, product, market: ruleSet })
            }
            toResult={(key) => {
              const inventory = data.inventories.find(({ report }) => report === key)?.inventory;
              return inventory ? hrefTo("report", { inventory }) : () => downloadDossier(workspace, key);
            }}
            toEditor={(inventory) => hrefTo("edit", { inventory })}
            whenEmpty={<FirstStep />}
          >
            {workspace.mayChange("inventory") && data.inventories.length > 0 && (
              <ChooseUploads>Upload files</ChooseUploads>
            )}
          </PortfolioView>
        )}
      </Loaded>
    </>
  );
}

function FirstStep(): VNode {
  const workspace = useWorkspace();
  if (!workspace.mayChange("inventory")) {
    return (
      <Card title="There are no products yet">
        <p>They appear here once an engineer has uploaded an inventory.</p>
      </Card>
    );
  }
  return (
    <section class="drop-here">
      <h2>Drop an inventory here</h2>
      <p>An Excel workbook or a CSV file that gives each radio's frequency, power and gain.</p>
      <ChooseUploads>Choose files</ChooseUploads>
      <p class="note">
        Or <a href={hrefTo("edit")}>start from an example in the editor</a>.
      </p>
    </section>
  );
}

/** Of tabs that were closed, or passed to someone else, with it unsaved. */
function KeptWork(): VNode | null {
  const { editing, activity } = useWorkspace();
  const { keeper, keptWork, isUnsaved } = editing;
  if (keptWork.value.length === 0) return null;
  return (
    <Card
      class="kept"
      title="Unsaved work from another tab or sign-in"
      aside={isUnsaved.value && "Save or discard what is in the editor first."}
    >
      <ul class="list">
        {keptWork.value.map((kept) => {
          const inventory = originIn(kept.draft)?.inventory ?? "";
          const name = inventory || (kept.draft.file?.name ?? "");
          const resume = (): void =>
            activity.attempt(async () => {
              await keeper.resume(kept);
              location.assign(hrefTo("edit", { inventory }));
            });
          return (
            <li key={kept.key}>
              <KeptName name={name} at={kept.at} />
              <Action
                class="small"
                aria-label={`Continue with ${name}`}
                isPossible={!isUnsaved.value}
                onClick={resume}
              >
                Continue
              </Action>
              <Ask
                label="Discard"
                class="small"
                aria-label={`Discard ${name}`}
                title="Discard this work?"
                action="Discard"
                onAgree={() => keeper.discard(kept.key)}
              >
                <p>The workspace stays as it is. These edits and answers will be gone.</p>
              </Ask>
            </li>
          );
        })}
      </ul>
    </Card>
  );
}
