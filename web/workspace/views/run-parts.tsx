// What the views of one stored inventory share.
import type { VNode } from "preact";
import type { Revision, StoredRun } from "../../../lib/api/calls.js";
import { Link, Name, Notice, type Parent } from "../../shared/layout.js";
import { dotted, timeOf } from "../../shared/words.js";
import { hrefTo } from "../place.js";
import { useWorkspace } from "../workspace.js";

/** The way back, with the view's own buttons beside it. */
export function Trail({ children }: Parent): VNode {
  const { view, inventory, product } = useWorkspace().address.values;
  const isHistory = view === "history";
  return (
    <div class="spread">
      <nav class="trail" aria-label="Breadcrumbs">
        <a href={hrefTo("")}>Portfolio</a>
        <Link to={product === "" ? null : hrefTo("report", { inventory })}>
          <Name>{inventory}</Name>
        </Link>
        {product !== "" && (
          <Link to={isHistory ? hrefTo("report", { inventory, product }) : null}>
            <Name>{product}</Name>
          </Link>
        )}
        {isHistory && <span>History</span>}
      </nav>
      <div class="buttons">{children}</div>
    </div>
  );
}

/** Undefined, for the latest, where the address names none. */
export function revisionIn(text: string): number | undefined {
  return /^[1-9]\d*$/.test(text) ? Number(text) : undefined;
}

export function describeUpload({ uploadedBy, answersUploadedBy }: Revision): string {
  return dotted(
    uploadedBy && `uploaded by ${uploadedBy}`,
    answersUploadedBy && `answers by ${answersUploadedBy}`,
  );
}

export function describeRevision(run: Revision): string {
  const { revision, evaluatedAt, asOf } = run;
  return dotted(`Revision ${revision}`, timeOf(evaluatedAt), `limits as of ${asOf}`, describeUpload(run));
}

/** An outdated result must never be mistaken for the current one. */
export function NotCurrent({ run }: { readonly run: StoredRun }): VNode | null {
  const { inventory, product, market, revision } = useWorkspace().address.values;
  if (run.isCurrent) return null;
  return revision === "" ? (
    <Notice>
      <strong>This result is not current.</strong> Its inventory, answers, limits or parts have changed, and
      the pipeline has not judged it again yet. This page refreshes by itself.
    </Notice>
  ) : (
    <Notice>
      <strong>This is revision {run.revision}, which is no longer current.</strong>{" "}
      <a href={hrefTo("report", { inventory, product, market })}>See the latest</a>
    </Notice>
  );
}
