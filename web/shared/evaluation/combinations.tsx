// Which rows can be on together, and what they add up to.
import type { VNode } from "preact";
import type { EvaluatedRow } from "../../../lib/evaluation/record.js";
import { describeRow, formatCount, formatLine } from "../../../lib/reports/figures.js";
import type { ShownCombination } from "../../../lib/reports/pages/report-data.js";
import { figure, text } from "../../../lib/reports/view/columns.js";
import { PLACED_COMBINATIONS_NOTE } from "../../../lib/reports/view/placement.js";
import { caseColumns, SCENARIO_COLUMNS } from "../../../lib/reports/view/tables.js";
import { rowsAt, workingsOf, type CaseSum } from "../../../lib/reports/view/working.js";
import { isByExemption } from "../../../lib/reports/wording/index.js";
import { Card, Link, Note, type Destination } from "../layout.js";
import { Table, type TableColumn } from "../lists.js";
import { combinationColumn, sumColumn, type OfEvaluation } from "./row-name.js";

interface RankedProps extends OfEvaluation {
  readonly ranked: readonly ShownCombination[];
  readonly toKept?: Destination;
}

export function RankedCombinations({ evaluation, ranked, toKept }: RankedProps): VNode | null {
  const [worst] = ranked;
  if (!worst?.ratio || ranked.length < 2 || isByExemption(evaluation)) return null;
  const worstRows = rowsAt(evaluation, worst.rowIndexes);
  const columns: TableColumn<ShownCombination>[] = [
    figure("Rank", undefined, (combination) => String(ranked.indexOf(combination) + 1)),
    combinationColumn("Ratio", evaluation, ({ ratio }) => ratio),
    text("Rows", ({ rowIndexes, scenario }) => [
      describeBeside(worstRows, rowsAt(evaluation, rowIndexes)),
      ...(scenario === null ? [] : [`Scenario ${scenario}`]),
    ]),
  ];
  const count = evaluation.combinations?.count ?? "0";
  const isWhole = count === String(ranked.length);
  return (
    <Card
      class="ranked"
      title="Ranked combinations"
      aside={isWhole ? `all ${count}` : `the worst ${ranked.length} of ${formatCount(count)}`}
    >
      <Table label="Ranked combinations" columns={columns} items={ranked} atFirst={5} />
      {evaluation.placement && <Note>{PLACED_COMBINATIONS_NOTE}</Note>}
      {!isWhole && toKept && (
        <Note>
          <Link to={toKept}>Download the combinations that the run kept</Link>
        </Note>
      )}
    </Card>
  );
}

/** Neighbours in a ranking mostly differ in a row or two, which a full list would bury. */
function describeBeside(worstRows: readonly EvaluatedRow[], rows: readonly EvaluatedRow[]): string {
  const named = (some: readonly EvaluatedRow[]): string =>
    some.map((row) => `${describeRow(row)} (line\u00a0${formatLine(row)})`).join(" + ");
  const added = rows.filter((row) => !worstRows.includes(row));
  const transmitters = new Set(rows.map(({ transmitter }) => transmitter));
  const off = worstRows.filter(({ transmitter }) => !transmitters.has(transmitter));
  if (added.length === 0 || added.length + off.length >= rows.length) return named(rows);
  return `As rank 1, but with ${named(added)}${off.length > 0 ? `, and without ${named(off)}` : ""}`;
}

/** The worst for each scenario, body part and pair of uplinks. */
export function Sums({ evaluation }: OfEvaluation): VNode[] {
  return workingsOf(evaluation)
    .filter(({ cases }) => cases.length > 1)
    .map(({ cases, isExemption, against }) => {
      const worstFirst = cases.toSorted((a, b) => b.ratio - a.ratio);
      const columns: TableColumn<CaseSum>[] = [
        text("Case", ({ title, rows }) => [title, rows.map(describeRow).join(" + ")]),
        ...caseColumns(evaluation).slice(1, -1),
        isExemption
          ? figure("Sum", undefined, (sum) => sum.text)
          : sumColumn("Sum", evaluation, (sum) => sum.ratio),
      ];
      return (
        <Card
          title={isExemption ? "Sums of exemption ratios" : "Sums"}
          aside={`the worst of each case, against ${against}`}
        >
          <Table label="Sums" columns={columns} items={worstFirst} atFirst={6} stacks />
        </Card>
      );
    });
}

export function Scenarios({ evaluation: { scenarios } }: OfEvaluation): VNode | null {
  if (scenarios.length === 0) return null;
  return (
    <Card title="Scenarios">
      <Table label="Scenarios" columns={SCENARIO_COLUMNS} items={scenarios} atFirst={10} />
    </Card>
  );
}
