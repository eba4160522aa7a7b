// How rows and their sums are named wherever they appear.
import type { VNode } from "preact";
import type { EvaluatedRow, Evaluation } from "../../../lib/evaluation/record.js";
import { formatLine, formatRatio, formatSum } from "../../../lib/reports/figures.js";
import { figure } from "../../../lib/reports/view/columns.js";
import { Link, Name } from "../layout.js";
import type { TableColumn } from "../lists.js";

export interface OfEvaluation {
  readonly evaluation: Evaluation;
}

export interface RowHandlers {
  /** Makes a row's place a link. */
  readonly onShowRow?: ((row: EvaluatedRow) => void) | undefined;
}

export function RowName({ row, onShowRow }: RowHandlers & { readonly row: EvaluatedRow }): VNode {
  const { transmitter, mode, band, antenna, antennaPart } = row;
  const way = mode ?? (band?.startsWith(`${transmitter} `) ? band.slice(transmitter.length + 1) : band);
  const option = [way, antenna ?? antennaPart].filter((name) => name !== undefined).join(", ");
  return (
    <div>
      <b>
        <Name>{transmitter}</Name>
      </b>{" "}
      {option !== "" && <Name>{option}</Name>}{" "}
      <span class="note">
        <Link to={onShowRow && (() => onShowRow(row))}>
          {row.sheet !== undefined && `${row.sheet}, `}line&nbsp;{formatLine(row)}
        </Link>
      </span>
    </div>
  );
}

/** A sum, marked in words where it is above the limit. */
export function SumFigure({ evaluation, ratio }: OfEvaluation & { readonly ratio: number | null }): VNode {
  const text = formatSum(ratio, evaluation.unjudgedRows);
  if (ratio === null || ratio <= 1) return <>{text}</>;
  return (
    <strong class="over">
      <small>{evaluation.verdict === "fail" ? "fails" : "over"} </small>
      {text}
    </strong>
  );
}

/** A placed product has only upper bounds here, and one above the limit need not be a failure. */
export function combinationColumn<Item>(
  heading: string,
  evaluation: Evaluation,
  ratioOf: (item: Item) => number | null,
): TableColumn<Item> {
  if (!evaluation.placement) return sumColumn(heading, evaluation, ratioOf);
  return figure(heading, undefined, (item) => {
    const ratio = ratioOf(item);
    return `${ratio !== null && evaluation.unjudgedRows === 0 ? "≤\u00a0" : ""}${formatRatio(ratio)}`;
  });
}

export function sumColumn<Item>(
  heading: string,
  evaluation: Evaluation,
  ratioOf: (item: Item) => number | null,
): TableColumn<Item> {
  return {
    heading,
    isFigure: true,
    cell: (item) => <SumFigure evaluation={evaluation} ratio={ratioOf(item)} />,
  };
}
