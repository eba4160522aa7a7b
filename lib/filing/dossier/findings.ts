// Whether two evaluations find the same. Wording and advice may change from release to release, and are left out.
import type { Assessment } from "../../evaluation/assess.js";
import { hasMoved } from "../../evaluation/compare/changes.js";
import type { Evaluation, EvaluationName } from "../../evaluation/record.js";
import { TOLERANCE } from "../../placement/worst-point.js";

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

/** Another runtime may stop at another point that is as bad to within the tolerance, where each row has another share. */
const AT_THE_WORST_POINT: readonly string[] = ["densityMwCm2", "ratio"];
/** What a search of space finds to within its tolerance, and the step to which each is then rounded up. */
const SEARCHED = new Map([
  ["worstRatio", 0],
  ["placement.pointRatio", 0],
  ["minDistanceCm", 0.1],
  ["separationCm", 0.1],
]);

function findingsOf(evaluation: Evaluation): Map<string, Compared> {
  const findings = new Map<string, Compared>(OWN.map((field) => [field, evaluation[field]]));
  findings.set("openQuestions", evaluation.openQuestions ?? 0);
  findings.set("exemption.ratio", evaluation.exemption?.ratio);
  findings.set("placement.pointRatio", evaluation.placement?.pointRatio);
  findings.set("placement.asOnePointRatio", evaluation.placement?.asOnePointRatio);
  findings.set("rows", evaluation.rows.length);
  for (const [index, row] of evaluation.rows.entries()) {
    const atPoint = row.placement?.atPoint;
    for (const field of OF_A_ROW)
      findings.set(
        `rows[${index}].${field}`,
        atPoint && AT_THE_WORST_POINT.includes(field) ? null : row[field],
      );
    findings.set(`rows[${index}].placement.atPoint.asOnePointRatio`, atPoint?.asOnePointRatio);
    for (const field of OF_A_CHECK) findings.set(`rows[${index}].check.${field}`, row.check?.[field]);
  }
  return findings;
}

function isWithinSearch(field: string, signed: Compared, now: Compared): boolean {
  const step = SEARCHED.get(field);
  if (step === undefined || typeof signed !== "number" || typeof now !== "number") return false;
  return Math.max(signed, now) <= Math.min(signed, now) * TOLERANCE + step;
}

export function differenceIn(field: string, signed: Compared = null, now: Compared = null): string[] {
  const differs =
    typeof signed === "number" && typeof now === "number" ? hasMoved(signed, now) : signed !== now;
  return differs ? [`${field} was signed as ${String(signed)}, and is now ${String(now)}.`] : [];
}

/** A sentence for each figure that differs, which it names as in "worstRatio" or "rows[2].eirpMw". */
export function differencesBetween(signed: Evaluation, now: Evaluation): string[] {
  const found = findingsOf(now);
  return [...findingsOf(signed)].flatMap(([field, value]) =>
    signed.placement && isWithinSearch(field, value, found.get(field))
      ? []
      : differenceIn(field, value, found.get(field)),
  );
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
