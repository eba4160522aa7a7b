// Whether two evaluations find the same. Wording and advice may change from release to release, and are left out.
import type { Assessment } from "../../evaluation/assess.js";
import { hasMoved } from "../../evaluation/compare/changes.js";
import type { Evaluation, EvaluationName } from "../../evaluation/record.js";

type Compared = string | number | null | undefined;

const OWN = [
  "verdict",
  "basis",
  "fingerprint",
  "edition",
  "exposure",
  "worstRatio",
  "unjudgedRows",
  "minDistanceCm",
  "separationCm",
] as const;
const OF_A_ROW = [
  "frequencyMhz",
  "distanceCm",
  "eirpMw",
  "erpMw",
  "densityMwCm2",
  "limitMwCm2",
  "ratio",
  "stimulationRatio",
] as const;
const OF_A_CHECK = ["kind", "value", "threshold", "term"] as const;

function findingsOf(evaluation: Evaluation): Map<string, Compared> {
  const findings = new Map<string, Compared>(OWN.map((field) => [field, evaluation[field]]));
  findings.set("openQuestions", evaluation.openQuestions ?? 0);
  findings.set("exemption.ratio", evaluation.exemption?.ratio);
  findings.set("rows", evaluation.rows.length);
  for (const [index, row] of evaluation.rows.entries()) {
    for (const field of OF_A_ROW) findings.set(`rows[${index}].${field}`, row[field]);
    for (const field of OF_A_CHECK) findings.set(`rows[${index}].check.${field}`, row.check?.[field]);
  }
  return findings;
}

export function differenceIn(field: string, signed: Compared = null, now: Compared = null): string[] {
  const differs =
    typeof signed === "number" && typeof now === "number" ? hasMoved(signed, now) : signed !== now;
  return differs ? [`${field} was signed as ${String(signed)}, and is now ${String(now)}.`] : [];
}

/** A sentence for each figure that differs, which it names as in "worstRatio" or "rows[2].eirpMw". */
export function differencesBetween(signed: Evaluation, now: Evaluation): string[] {
  const found = findingsOf(now);
  return [...findingsOf(signed)].flatMap(([field, value]) => differenceIn(field, value, found.get(field)));
}

export function evaluationIn(
  assessment: Assessment,
  { product, ruleSet }: EvaluationName,
): Evaluation | undefined {
  const [judgement] = assessment.judgements({ only: product, ruleSets: [ruleSet] });
  return judgement?.evaluation;
}

/** Why they may differ: what this release says of the product that the signing one did not. */
export function reasonsFor(signed: Evaluation, now: Evaluation): string[] {
  const known = new Set(signed.problems.map(({ message }) => message));
  return [...new Set(now.problems.map(({ message }) => message))].filter((message) => !known.has(message));
}
