// One stored inventory: its evaluations, one product's, or why it has none.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { StoredRun } from "../../../lib/api/calls.js";
import { marketTermsOf } from "../../../lib/reports/pages/dashboard-data.js";
import { EditorContext } from "../../shared/editor-link.js";
import { Name, Note } from "../../shared/layout.js";
import { MarketNames } from "../../shared/markets.js";
import { ProblemCard } from "../../shared/problems.js";
import { Overview } from "../../shared/report/overview.js";
import { hrefTo } from "../place.js";
import { useWorkspace } from "../workspace.js";
import { Loaded, useLoading, useTitle } from "./loading.js";
import { Product } from "./product.js";
import { AboutTheRun, useStoredReport } from "./reported.js";
import { describeRevision, NotCurrent, revisionIn, Trail } from "./run-parts.js";
import { isSignable, Sign } from "./signing.js";

export function ReportPage(): VNode {
  const workspace = useWorkspace();
  const { inventory, product, market, revision } = workspace.address.values;
  const request = { inventory, product: product || undefined, revision: revisionIn(revision) };
  const run = useLoading(() => workspace.api.call("evaluations", request), [request]);
  useTitle(product || inventory, run.value !== undefined);
  const editor = { href: hrefTo("edit", { inventory, product, market }), name: "the editor" };
  const isEditable = revision === "" && run.value?.state !== "removed";
  return (
    <EditorContext.Provider value={isEditable ? editor : null}>
      <Trail>
        {isEditable && (
          <a class="button" href={editor.href}>
            {workspace.mayChange("inventory") ? "Edit" : "Try a change"}
          </a>
        )}
        {product !== "" && (
          <a class="button" href={hrefTo("history", { inventory, product })}>
            History
          </a>
        )}
      </Trail>
      <Loaded from={run} failure="The report cannot be shown">
        {(value) => (product === "" ? <Inventory run={value} /> : <Product run={value} />)}
      </Loaded>
    </EditorContext.Provider>
  );
}

function Inventory({ run }: { readonly run: StoredRun }): VNode {
  const workspace = useWorkspace();
  const { address } = workspace;
  const { inventory } = address.values;
  const { state, problems, outcomes } = run;
  const markets = useMemo(() => new MarketNames(marketTermsOf(outcomes)), [run]);
  const report = useStoredReport(run);
  const before = hrefTo("report", { inventory, revision: String(run.revision - 1) });
  return (
    <div class="report">
      <NotCurrent run={run} />
      {state === "evaluated" ? (
        <Overview {...{ inventory, problems, markets, address }} listed={outcomes} />
      ) : (
        <h1 tabindex={-1}>
          <Name>{inventory}</Name> {state === "removed" ? "was withdrawn" : "was not judged"}
        </h1>
      )}
      {run.isCurrent && workspace.isAtLeast("approver") && outcomes.some(isSignable) && (
        <div class="buttons">
          <Sign {...{ inventory, run, markets }} />
        </div>
      )}
      {state === "removed" && (
        <p>Its products have no verdict. Its earlier revisions and its sign-offs are kept.</p>
      )}
      {state === "rejected" && <ProblemCard title="Problems in the file" problems={problems} />}
      <AboutTheRun report={report} />
      <Note>
        {describeRevision(run)} {run.revision > 1 && <a href={before}>Previous revision</a>}
      </Note>
    </div>
  );
}
