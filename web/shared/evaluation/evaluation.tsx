// One product in one market, drawn from its record alone.
import type { VNode } from "preact";
import type { ShownEvaluation } from "../../../lib/reports/pages/report-data.js";
import { EditorLink } from "../editor-link.js";
import { Note, type Destination, type Parent } from "../layout.js";
import { ProblemCard } from "../problems.js";
import { RankedCombinations, Scenarios, Sums } from "./combinations.js";
import { Conclusion } from "./conclusion.js";
import { RatioAgainstDistance } from "./distance.js";
import { MapFigure } from "./map.js";
import { InSpace } from "./placement.js";
import { RestsOn } from "./rests-on.js";
import { RowChecks } from "./rows.js";
import { WorstCombination } from "./worst.js";

/** Children come right after the verdict. */
interface EvaluationProps extends ShownEvaluation, Parent {
  /** Of the run's combinations, as CSV. */
  readonly toCombinations?: Destination;
  /** Stands in for a map that is on its way. */
  readonly whenNoMap?: VNode | undefined;
}

const NO_MAP = (
  <Note>
    To limit its size, this report has maps for only some products. <EditorLink action="Draw this one" />
  </Note>
);

/** Each of its parts can also be used alone, and draws nothing where it has nothing to say. */
export function EvaluationView({
  evaluation,
  ranked,
  map,
  whenNoMap,
  toCombinations,
  children,
}: EvaluationProps): VNode {
  return (
    <div class="evaluation">
      <Conclusion evaluation={evaluation} />
      {children}
      <ProblemCard title="Problems" problems={evaluation.problems} />
      <InSpace evaluation={evaluation}>{map ? <MapFigure map={map} /> : (whenNoMap ?? NO_MAP)}</InSpace>
      <div class="abreast">
        <WorstCombination evaluation={evaluation} />
        <RatioAgainstDistance evaluation={evaluation} />
      </div>
      <Sums evaluation={evaluation} />
      <RowChecks evaluation={evaluation} />
      <RankedCombinations evaluation={evaluation} ranked={ranked} toKept={toCombinations} />
      <Scenarios evaluation={evaluation} />
      <RestsOn evaluation={evaluation} />
    </div>
  );
}
