// What `diff`, `what-if` and `limits preview` print.
import { partition } from "es-toolkit";
import type { Difference } from "../../evaluation/compare/compare.js";
import type { Outcome } from "../../evaluation/record.js";
import { toDb } from "../../exposure/units.js";
import { formatRatio, formatSum, NO_FIGURE, worstFirst } from "../../reports/figures.js";
import { printable } from "../../reports/problem-text.js";
import { describeRowChange } from "../../reports/wording/differences.js";
import { counted, styled } from "../output/terminal.js";
import { indented, table, type TerminalColumn } from "./table.js";
import { VERDICT_STYLES } from "./verdicts.js";

function sideColumns(side: "from" | "to", heading: string, absent: string): TerminalColumn<Difference>[] {
  const ratio = (row: Difference): string => {
    const sum = formatSum(row[`${side}Ratio`], row[`${side}UnjudgedRows`]);
    const exemption = row[`${side}ExemptionRatio`];
    if (exemption === null) return sum;
    return `${row[`${side}Ratio`] ? `${sum}, ` : ""}exemption ${formatRatio(exemption)}`;
  };
  return [
    {
      heading,
      cell: (row) => row[side] ?? absent,
      style: (row) => (row[side] ? VERDICT_STYLES[row[side]] : undefined),
    },
    { heading: "Ratio", cell: ratio, align: "right" },
  ];
}

const COLUMNS: readonly TerminalColumn<Difference>[] = [
  { heading: "Product", cell: (row) => row.product },
  { heading: "Rules", cell: (row) => row.ruleSet },
  ...sideColumns("from", "Before", "not judged"),
  ...sideColumns("to", "After", "gone"),
  { heading: "Change dB", cell: changeDb, align: "right" },
  { heading: "Inventory", cell: (row) => row.inventory },
];

/** A table, with changed verdicts first and then the worst. Then each evaluation's changed rows, and a tally. */
export function differenceLines(found: readonly Difference[]): string[] {
  if (found.length === 0) return ["No evaluation differs."];
  const worstAfter = found.toSorted((a, b) => worstFirst(standingAfter(a), standingAfter(b)));
  const [flips, others] = partition(worstAfter, ({ from, to }) => from !== to);
  const sorted = [...flips, ...others];
  const leaving = found.filter(({ rows }) => rows.some(({ leavesGrant }) => leavesGrant)).length;
  const grants = leaving > 0 ? ` In ${leaving}, a row leaves its grant.` : "";
  const tally = `${counted(found.length, "evaluation differs", "evaluations differ")}, with ${counted(flips.length, "change", "changes")} of verdict.${grants}`;
  return [...table(COLUMNS, sorted), "", ...sorted.flatMap(detailLines), tally];
}

/** An evaluation that is gone goes with the passes. */
function standingAfter({ to, toRatio }: Difference): Pick<Outcome, "verdict" | "worstRatio"> {
  return { verdict: to ?? "pass", worstRatio: toRatio };
}

function changeDb({ fromRatio, toRatio }: Difference): string {
  if (!fromRatio || !toRatio) return NO_FIGURE;
  const decibels = toDb(toRatio / fromRatio);
  return `${decibels > 0 ? "+" : ""}${decibels.toFixed(2)}`;
}

function detailLines({ inventory, product, ruleSet, from, to, rows, newProblems }: Difference): string[] {
  const details = [...(from && to ? rows.map(describeRowChange) : []), ...newProblems];
  if (details.length === 0) return [];
  const heading = `${styled("bold", printable(product))} ${printable(`under ${ruleSet}  (${inventory})`)}`;
  return [heading, ...indented(details.map(printable)), ""];
}
