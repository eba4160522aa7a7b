// Whether two evaluations have the same results. Wording and advice may change from release to release, and are left out.
import type { Assessment } from "../../evaluation/assess.js";
import { hasMoved } from "../../evaluation/compare/changes.js";
import type { Evaluation, EvaluationName } from "../../evaluation/record.js";
import { TOLERANCE } from "../../placement/worst-point.js";

type Compared = string | number | null | undefined;

const EVALUATION_FIELDS = [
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
const ROW_FIELDS = [
  "frequencyMhz",
  "distanceCm",
  "eirpMw",
  "erpMw",
  "densityMwCm2",
  "limitMwCm2",
  "ratio",
  "stimulationRatio",
] as const;
const CHECK_FIELDS = ["kind", "value", "threshold", "term"] as const;

/** Not compared: on another runtime the search may end at another, equally bad point, where the rows' shares differ. */
const AT_THE_WORST_POINT: readonly string[] = ["densityMwCm2", "ratio"];
/** Figures that are only as exact as the search for the worst point, each with the step to which it is rounded up. */
const SEARCHED = new Map([
  ["worstRatio", 0],
  ["placement.pointRatio", 0],
  ["minDistanceCm", 0.1],
  ["separationCm", 0.1],
]);

function findingsOf(evaluation: Evaluation): Map<string, Compared> {
  const findings = new Map<string, Compared>(EVALUATION_FIELDS.map((field) => [field, evaluation[field]]));
  findings.set("openQuestions", evaluation.openQuestions ?? 0);
  findings.set("exemption.ratio", evaluation.exemption?.ratio);
  findings.set("placement.pointRatio", evaluation.placement?.pointRatio);
  findings.set("placement.asOnePointRatio", evaluation.placement?.asOnePointRatio);
  findings.set("rows", evaluation.rows.length);
  for (const [index, row] of evaluation.rows.entries()) {
    const atPoint = row.placement?.atPoint;
    for (const field of ROW_FIELDS)
      findings.set(
        `rows[${index}].${field}`,
        atPoint && AT_THE_WORST_POINT.includes(field) ? null : row[field],
      );
    findings.set(`rows[${index}].placement.atPoint.asOnePointRatio`, atPoint?.asOnePointRatio);
    for (const field of CHECK_FIELDS) findings.set(`rows[${index}].check.${field}`, row.check?.[field]);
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

/** Likely reasons for a difference: the problems that this release reports and the signed evaluation lacks. */
export function reasonsFor(signed: Evaluation, now: Evaluation): string[] {
  const known = new Set(signed.problems.map(({ message }) => message));
  return [...new Set(now.problems.map(({ message }) => message))].filter((message) => !known.has(message));
}
