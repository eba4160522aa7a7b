// The chosen product in the chosen market, shown with the report's components.
import type { VNode } from "preact";
import { evaluationKey } from "../../../lib/evaluation/compare/changes.js";
import type { CellEdit, Cure, EvaluatedRow } from "../../../lib/evaluation/record.js";
import { RankedCombinations, Scenarios, Sums } from "../../shared/evaluation/combinations.js";
import { Conclusion } from "../../shared/evaluation/conclusion.js";
import { RatioAgainstDistance } from "../../shared/evaluation/distance.js";
import { InSpace } from "../../shared/evaluation/placement.js";
import { RestsOn } from "../../shared/evaluation/rests-on.js";
import { RowChecks } from "../../shared/evaluation/rows.js";
import { WorstCombination } from "../../shared/evaluation/worst.js";
import { Card, Name } from "../../shared/layout.js";
import { ProblemList, tallyOf } from "../../shared/problems.js";
import { MovableMap } from "../map/movable-map.js";
import { nameOf } from "./details.js";
import { HighestGains, lacksGains } from "./gains.js";
import { Fresh, marketsOf, type OfSession } from "./common.js";
import { isErrorOrQuestion, problemHandlers } from "./problems.js";

export function ProductConclusion({ session }: OfSession): VNode | null {
  const { detail } = session.judging;
  const { evaluation, cureEdits = [] } = detail.value.value ?? {};
  // A missing gain is either asked for beneath the sheet, or is what the job is to find.
  if (!evaluation || lacksGains(session, evaluation)) return null;
  const editsOf = (cure: Cure): readonly CellEdit[] =>
    cureEdits[evaluation.waysToPass?.indexOf(cure) ?? -1] ?? [];
  // Its lines and figures are those of the sheet that was judged.
  const apply = (cure: Cure): void => {
    if (detail.isCurrent.value) session.sheet.apply(editsOf(cure));
  };
  return (
    <>
      <h2 class="subject">
        <Name>{nameOf(session, evaluation.product)}</Name>{" "}
        <span>in {marketsOf(session).label(evaluation.ruleSet)}</span>
      </h2>
      <Conclusion
        evaluation={evaluation}
        onApplyCure={apply}
        canApplyCure={(cure) => editsOf(cure).length > 0}
      />
    </>
  );
}

/** The charts and the tables, beneath the sheet. */
export function ProductWorkings({ session }: OfSession): VNode | null {
  const { detail } = session.judging;
  const { evaluation, ranked = [] } = detail.value.value ?? {};
  if (!evaluation) return null;
  const warnings = evaluation.problems.filter((problem) => !isErrorOrQuestion(problem));
  const showRow = (row: EvaluatedRow): void => session.sheet.show(row.sheet ?? null, row.line);
  return (
    <>
      <div class="figures-of-product">
        <InSpace evaluation={evaluation} frame={(facts) => <Fresh of={detail}>{facts}</Fresh>}>
          <MovableMap key={evaluationKey(evaluation)} session={session} />
        </InSpace>
        <Fresh of={detail}>
          <div class="abreast">
            <WorstCombination evaluation={evaluation} onShowRow={showRow} />
            <RatioAgainstDistance evaluation={evaluation} />
          </div>
          {warnings.length > 0 && (
            <Card title="Warnings" aside={tallyOf(warnings)}>
              <ProblemList problems={warnings} atFirst={5} {...problemHandlers(session)} />
            </Card>
          )}
        </Fresh>
      </div>
      <Fresh of={detail} class="result tables-of-product">
        <Sums evaluation={evaluation} />
        <RowChecks evaluation={evaluation} onShowRow={showRow} showsGains={false} />
        {!session.judging.findsGains.value && <HighestGains session={session} />}
        <RankedCombinations evaluation={evaluation} ranked={ranked} />
        <Scenarios evaluation={evaluation} />
        <RestsOn evaluation={evaluation} />
      </Fresh>
    </>
  );
}
