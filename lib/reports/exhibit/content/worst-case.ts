// Transmitters that are on together: the worst combination, and the sum for each scenario, body part and band pair.
import { compact } from "es-toolkit";
import { distinct } from "../../../common/collections.js";
import type { EvaluatedRow, Evaluation } from "../../../evaluation/record.js";
import { describeFailing, formatAllowanceDb, formatCount, formatRatio } from "../../figures.js";
import { figure, text } from "../../view/columns.js";
import { caseColumns, checkColumn, SCENARIO_COLUMNS, termColumn, type RowColumn } from "../../view/tables.js";
import { describeUnjudged } from "../../view/view.js";
import type { Working } from "../../view/working.js";
import { checkOf, describeWhere, formatInput, isByDensity, isMixedSum } from "../../wording/index.js";
import { paragraph, type Block, type DocumentSection } from "../document.js";
import { comparisonFields } from "./check-fields.js";
import { nameRow, tableOf } from "./notation.js";
import { atPointFields } from "./placed.js";
import type { Exhibited } from "./subject.js";

export function namingFields({ lineOf }: Exhibited): RowColumn[] {
  return [figure("Line", undefined, lineOf), text("Transmitter, mode and antenna", nameRow)];
}

/** Rows of one kind of check have its figures in columns. Mixed rows have them in words. */
function comparedFields(subject: Exhibited, rows: readonly EvaluatedRow[]): RowColumn[] {
  const checks = rows.map((row) => checkOf(subject.evaluation, row));
  const [first] = checks;
  const isAlike = first && checks.every((check) => check?.kind === first.kind && check.unit === first.unit);
  return [
    figure("Limit taken at", "MHz", (row) =>
      isByDensity(subject.evaluation, row) ? formatInput(row.frequencyMhz) : "",
    ),
    figure("R", "cm", ({ distanceCm }) => formatInput(distanceCm)),
    ...(isAlike ? comparisonFields(subject, first) : [checkColumn(subject.evaluation)]),
  ];
}

function workingTable(subject: Exhibited, working: Working): Block[] {
  const { test, title, totalLabel, against } = working;
  const rows = working.addends.map(({ row }) => row);
  const { placement } = subject.view;
  if (test === "limit" && placement) {
    const columns = [...namingFields(subject), ...atPointFields(subject), termColumn(working)];
    return tableOf(title, rows, columns, { totalLabel, notes: placement.remarks });
  }
  const compared = test === "stimulation" || test === "low-power" ? [] : comparedFields(subject, rows);
  const columns = [...namingFields(subject), ...compared, termColumn(working)];
  return tableOf(title, rows, columns, { totalLabel: `${totalLabel}, against ${against}` });
}

function casesTable({ evaluation, lineOf }: Exhibited, { cases, isExemption, against }: Working): Block[] {
  // A single case would only repeat the worst combination.
  if (cases.length < 2) return [];
  const all = evaluation.scenarios.length + distinct(evaluation.rows.map(({ pair }) => pair)).length;
  const unlisted = all - cases.filter(({ by }) => by === "scenario" || by === "pair").length;
  const note = `${unlisted} more scenarios or band pairs are not listed. None has a higher sum than the worst combination.`;
  const caption = `The worst sum ${isExemption && !isMixedSum(evaluation) ? "of exemption ratios " : ""}in each case, against ${against}`;
  return tableOf(caption, cases, caseColumns(evaluation, lineOf), { notes: unlisted > 0 ? [note] : [] });
}

function isAlone({ rows }: Evaluation): boolean {
  return rows.every(({ transmitter, pair }) => transmitter === rows[0]?.transmitter && pair === undefined);
}

function describeSearch(evaluation: Evaluation): string {
  const { combinations, unjudgedRows, basis, rows } = evaluation;
  if (isAlone(evaluation))
    return "There is one transmitter, so nothing transmits at the same time. Its worst line is given here.";
  if (combinations === null || combinations.count === "1")
    return "There is one combination, in which everything listed here is on together.";
  const count = `The lines can be on together in ${formatCount(combinations.count)} combinations, and the search covers them all`;
  if (basis === "exemption" || unjudgedRows === rows.length) return `${count}. The worst is given here.`;
  const outcome = combinations.failingMax === "0" ? "none exceeds the limit" : describeFailing(combinations);
  const failing = outcome + (unjudgedRows > 0 ? " on the lines that have a ratio to the limit" : "");
  const where = describeWhere(evaluation);
  return `${count}: ${failing}. The worst${where && `,${where},`} is given here.`;
}

function describeTotal({ evaluation, view }: Exhibited, working: Working): string {
  const { verdict, marginDb } = evaluation;
  const { isExemption, ratio } = working;
  if (isExemption) return "";
  const [unjudged] = describeUnjudged(working);
  if (unjudged !== undefined) return unjudged;
  const [name, total] = [view.placement ? "worst ratio" : "total", formatRatio(ratio)];
  if (ratio > 1) return `The ${name} of ${total} exceeds the limit of 1.0.`;
  const margin =
    verdict === "pass" && marginDb !== null ? `, a margin of ${formatAllowanceDb(marginDb)} dB` : "";
  return `The ${name} is ${total} against a limit of 1.0${margin}.`;
}

function describeWorking(subject: Exhibited, working: Working): string {
  const { worstPoint, wideBound, asOnePoint } = (working.isExemption ? null : subject.view.placement) ?? {};
  const hasDish = subject.evaluation.rows.some(({ placement }) => placement?.dish);
  return compact([worstPoint, wideBound, describeTotal(subject, working), !hasDish && asOnePoint]).join(" ");
}

/** None if no row could be judged. */
export function worstCaseSections(subject: Exhibited): DocumentSection[] {
  const { evaluation, view } = subject;
  if (view.workings.length === 0) return [];
  const blocks = [
    ...tableOf("Scenarios", evaluation.scenarios, SCENARIO_COLUMNS),
    ...view.workings.flatMap((working) => [
      ...workingTable(subject, working),
      ...compact([describeWorking(subject, working)]).map(paragraph),
      ...casesTable(subject, working),
    ]),
  ];
  return [{ title: "Simultaneous transmission", lead: describeSearch(evaluation), blocks }];
}
