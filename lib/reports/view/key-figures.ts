// The few figures that sum an evaluation up.
import { compact, upperFirst } from "es-toolkit";
import type { Evaluation, Outcome } from "../../evaluation/record.js";
import {
  describeFailing,
  formatAllowanceDb,
  formatCount,
  formatPower,
  formatRatio,
  formatSum,
  NO_FIGURE,
} from "../figures.js";
import { formatInput, isByExemption, nameExemptionRatio, separationToShowCm } from "../wording/index.js";

export type KeyFigure = readonly [title: string, value: string, meaning: string];

export function keyFiguresOf(evaluation: Evaluation): KeyFigure[] {
  const { worstRatio, unjudgedRows, marginDb, verdict, placement } = evaluation;
  if (isByExemption(evaluation)) return exemptionFigures(evaluation);
  if (worstRatio === null || (worstRatio === 0 && unjudgedRows > 0)) return [];
  const separationCm = separationToShowCm(evaluation);
  const side = marginDb !== null && marginDb < 0 ? "Above the limit" : "Below the limit";
  const purpose =
    verdict === "pass" ? "The minimum distance from people" : "At which the ratio is within the limit";
  return compact<KeyFigure | false>([
    ["Worst ratio", formatSum(worstRatio, unjudgedRows), describeCombinations(evaluation)],
    marginDb !== null && ["Margin", `${formatAllowanceDb(marginDb)} dB`, side],
    separationCm !== null && ["Separation", `${separationCm}\u00a0cm`, purpose],
    placement !== undefined && [
      "As one point",
      formatSum(placement.asOnePointRatio, unjudgedRows),
      "With no credit for positions or direction",
    ],
  ]);
}

/** Only the figure that the exemption depends on: one for low power has a ratio too, which may well be above 1. */
function exemptionFigures({ exemption, clauses }: Evaluation): KeyFigure[] {
  const { test, ratio = null, powerMw, thresholdMw, mustBeBelow } = exemption ?? {};
  const bound = mustBeBelow ? "Exempt below" : "Exempt up to";
  if (test === "low-power") {
    return [
      ["Conducted power", `${formatPower(powerMw ?? null)} mW`, `${bound} ${formatInput(thresholdMw)} mW`],
    ];
  }
  return ratio === null || ratio > 1
    ? []
    : [[upperFirst(nameExemptionRatio({ clauses })), formatRatio(ratio), `${bound} 1`]];
}

/** Where rows are left out of the sums, a count of 0 failing combinations would mislead. */
export function describeCombinations({
  combinations,
  unjudgedRows,
  basis,
}: Pick<Outcome, "combinations" | "unjudgedRows" | "basis">): string {
  if (combinations === null) return NO_FIGURE;
  const all = `${formatCount(combinations.count)} ${combinations.count === "1" ? "combination" : "combinations"}`;
  if (basis === "exemption") return `${all}, exempt`;
  if (unjudgedRows === 0 || combinations.failingMin === combinations.count)
    return describeFailing(combinations);
  if (combinations.failingMin === "0") return `${all}, not fully judged`;
  return `At least ${describeFailing({ ...combinations, failingMax: combinations.failingMin })}`;
}
