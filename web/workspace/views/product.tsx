// One product's stored evaluations, a market at a time.
import type { VNode } from "preact";
import type { StoredRun } from "../../../lib/api/calls.js";
import { marketTermsOf } from "../../../lib/reports/pages/dashboard-data.js";
import { EditorLink } from "../../shared/editor-link.js";
import { EvaluationView } from "../../shared/evaluation/evaluation.js";
import { Note } from "../../shared/layout.js";
import { MarketNames } from "../../shared/markets.js";
import { ComingEditions } from "../../shared/report/coming-editions.js";
import { ProductHeader } from "../../shared/report/product-header.js";
import { hrefTo } from "../place.js";
import { useWorkspace } from "../workspace.js";
import { Filing } from "./filing.js";
import { Loaded } from "./loading.js";
import { AboutTheRun, useStoredReport } from "./reported.js";
import { describeRevision, NotCurrent } from "./run-parts.js";

export function Product({ run }: { readonly run: StoredRun }): VNode {
  const { address } = useWorkspace();
  const { inventory, market, revision } = address.values;
  const { outcomes, evaluations } = run;
  const markets = new MarketNames(marketTermsOf(outcomes));
  const outcome = markets.choose(market, outcomes);
  const evaluation = evaluations.find(({ ruleSet }) => ruleSet === outcome?.ruleSet);
  const report = useStoredReport(run, evaluation);
  const { about, shown } = report.value ?? {};
  // A report knows only its own inventory, and a product that is split across several never passes.
  const forecasts = about?.forecasts?.filter(({ to }) => to !== "pass" || !outcome?.split);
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
      {evaluation && (
        <EvaluationView
          key={evaluation.ruleSet}
          evaluation={evaluation}
          ranked={shown?.ranked ?? []}
          map={shown?.map}
          whenNoMap={
            about ? undefined : <Loaded from={report} meanwhile="Loading the map…" children={() => null} />
          }
          toCombinations={report.to.combinations}
        >
          {outcome && run.isCurrent && <Filing {...{ inventory, run, outcome, markets }} />}
          <ComingEditions evaluation={evaluation} forecasts={forecasts} />
        </EvaluationView>
      )}
      <AboutTheRun report={report} />
      {evaluation && (
        <Note>
          <EditorLink action="Make the exhibit and the manual's statement" />
        </Note>
      )}
    </div>
  );
}
