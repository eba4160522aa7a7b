// The worst combination, drawn against the limit.
import { sum } from "es-toolkit";
import type { VNode } from "preact";
import { formatRatio } from "../../../lib/reports/figures.js";
import { atPointColumns } from "../../../lib/reports/view/placement.js";
import { workingsOf, type Addend, type Working } from "../../../lib/reports/view/working.js";
import { describeWhere } from "../../../lib/reports/wording/index.js";
import { Card, Note } from "../layout.js";
import { column, Table, type TableColumn } from "../lists.js";
import { shareStyle } from "../verdict.js";
import { RowName, SumFigure, type OfEvaluation, type RowHandlers } from "./row-name.js";

/** The style sheet has a colour for so many of the largest rows. The rest share one segment. */
const COLOURS = 6;
/** A narrower segment has no room for its number. */
const LEAST_NUMBERED_SHARE = 0.05;

type WorstProps = OfEvaluation & RowHandlers;

export function WorstCombination(props: WorstProps): VNode[] {
  return workingsOf(props.evaluation).map((working) => <WorkingCard {...props} working={working} />);
}

function WorkingCard({ evaluation, working, onShowRow }: WorstProps & { readonly working: Working }): VNode {
  const { test, isExemption, ratio, totalText } = working;
  // A placed product's rows add up to the sum at its worst point, a little below the bound.
  const total = (test === "limit" ? evaluation.placement?.pointRatio : undefined) ?? ratio;
  const parts = working.addends.toSorted((a, b) => (b.term ?? 0) - (a.term ?? 0));
  const columns: TableColumn<Addend>[] = [
    column("Row", (part) => (
      <div class="keyed">
        {keyOf(part, parts.indexOf(part))}
        <RowName row={part.row} onShowRow={onShowRow} />
      </div>
    )),
    ...(test === "limit" && evaluation.placement ? Object.values(atPointColumns(evaluation)) : []).map(
      (ofRow) => ({ ...ofRow, cell: ({ row }: Addend) => ofRow.cell(row) }),
    ),
    {
      heading: working.termHeading,
      isFigure: true,
      cell: ({ term, text }) => (term === null ? <span class="caveat">{text}</span> : text),
    },
  ];
  return (
    <Card title={working.title} aside={isExemption ? "" : describeWhere(evaluation)}>
      {test !== "highest-exemption" && <Bar {...working} />}
      <Table label="Rows of the worst combination" columns={columns} items={parts} atFirst={8} />
      <p class="total">
        {working.totalLabel}
        <span>{isExemption ? totalText : <SumFigure evaluation={evaluation} ratio={total} />}</span>
      </p>
      {test === "stimulation" && (
        <Note>The sum of fields is squared, so that it scales with power as other ratios do.</Note>
      )}
    </Card>
  );
}

function keyOf({ term }: Addend, place: number): VNode {
  const colour = term === null ? "unjudged" : `colour-${Math.min(place, COLOURS)}`;
  return (
    <span class={`key ${colour}`} aria-hidden="true">
      {term !== null && place < COLOURS && place + 1}
    </span>
  );
}

/** Where rows cannot be judged, hatching runs on past the limit: nobody knows where the bar ends. */
function Bar({ addends, ratio: total, totalText, against, unjudgedRows, test, isExemption }: Working): VNode {
  const terms = addends.map(({ term }) => term ?? 0).sort((a, b) => b - a);
  const end = 1.1 * Math.max(1, total);
  // The bar is as long as the record's total, which for nerve stimulation is not the terms' sum.
  const scale = total / (sum(terms) || 1) / end;
  const shares = [...terms.slice(0, COLOURS), sum(terms.slice(COLOURS))].map((term) => term * scale);
  return (
    <div class="stack" role="img" aria-label={`The rows add up to ${totalText}, against ${against}`}>
      <div class="bar">
        {shares.map((share, place) => (
          <span class={`segment colour-${place}`} style={shareStyle(share)}>
            {place < COLOURS && share >= LEAST_NUMBERED_SHARE && place + 1}
          </span>
        ))}
        {unjudgedRows > 0 && <span class="unjudged" />}
      </div>
      <span class={1 / end < 0.5 ? "limit early" : "limit"} style={shareStyle(1 / end)}>
        <span>
          {isExemption ? "Threshold" : "Limit"} {test === "low-power" ? against : formatRatio(1)}
        </span>
      </span>
    </div>
  );
}
