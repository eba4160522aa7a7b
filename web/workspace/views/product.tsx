// One product's stored evaluations, a market at a time.
import type { VNode } from "preact";
import type { StoredRun } from "../../../lib/api/calls.js";
import type { Evaluation } from "../../../lib/evaluation/record.js";
import { marketTermsOf } from "../../../lib/reports/pages/dashboard-data.js";
import { splitFileName } from "../../../lib/sheets/file-name.js";
import { EvaluationView } from "../../shared/evaluation/evaluation.js";
import { Link, Note } from "../../shared/layout.js";
import { MarketNames } from "../../shared/markets.js";
import { ProductHeader } from "../../shared/report/product-header.js";
import { hrefTo } from "../place.js";
import { readMap } from "../stored-map.js";
import { useWorkspace } from "../workspace.js";
import { downloadResult } from "./file-actions.js";
import { Filing } from "./filing.js";
import { Loaded, useLoading } from "./loading.js";
import { describeRevision, NotCurrent } from "./run-parts.js";

export function Product({ run }: { readonly run: StoredRun }): VNode {
  const workspace = useWorkspace();
  const { address } = workspace;
  const { inventory, product, market, revision } = address.values;
  const { outcomes, evaluations, files } = run;
  const markets = new MarketNames(marketTermsOf(outcomes));
  const outcome = markets.choose(market, outcomes);
  const evaluation = evaluations.find(({ ruleSet }) => ruleSet === outcome?.ruleSet);
  const combinationsName = `${splitFileName(inventory).stem}-combinations.csv`;
  return (
    <div class="report">
      <ProductHeader {...{ address, outcomes, markets }} whenNone="has no verdict">
        <Note>{describeRevision(run)}</Note>
      </ProductHeader>
      <NotCurrent run={run} />
      {outcomes.length === 0 && (
        <p>
          This revision of <a href={hrefTo("report", { inventory, revision })}>{inventory}</a> has no verdict
          for it.
        </p>
      )}
      {outcome && run.isCurrent && <Filing {...{ inventory, run, outcome, markets }} />}
      {evaluation && (
        <StoredEvaluation key={evaluation.ruleSet} evaluation={evaluation} report={files?.report} />
      )}
      {evaluation && files && (
        <Note>
          <Link to={() => downloadResult(workspace, files.combinations, combinationsName)}>
            Download the combinations
          </Link>
          . The exhibit and the manual's statement are made in{" "}
          <a href={hrefTo("edit", { inventory, product, market })}>the editor</a>.
        </Note>
      )}
    </div>
  );
}

/** The map comes after the rest, which does not wait for it. */
function StoredEvaluation(props: {
  readonly evaluation: Evaluation;
  readonly report?: string | undefined;
}): VNode {
  const { evaluation, report } = props;
  const { api } = useWorkspace();
  const map = useLoading(
    async () => (evaluation.placement && report ? readMap(api, report, evaluation) : null),
    [report, evaluation.product],
    "never",
  );
  const awaited = <Loaded from={map} meanwhile="Loading the map…" children={() => null} />;
  return (
    <EvaluationView
      evaluation={evaluation}
      ranked={[]}
      map={map.value ?? undefined}
      whenNoMap={map.value === undefined ? awaited : undefined}
    />
  );
}
