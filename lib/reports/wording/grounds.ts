// Why an evaluation has its verdict, and what it leaves out.
import { upperFirst } from "es-toolkit";
import type { Curve, Evaluation, Outcome, Sum } from "../../evaluation/record.js";
import { PORTABLE_BELOW_CM } from "../../exposure/use.js";
import { holdsPass } from "../../sheets/problem.js";
import { formatAllowanceDb, formatPower, formatRatio } from "../figures.js";
import { formatInput } from "./units.js";

type MarketNaming = Pick<Outcome, "market" | "ruleSet" | "edition">;

/** How far a rule's figures were checked. */
export const MARKS = {
  text: "checked against the legal text",
  secondary: "checked against secondary sources only",
  unconfirmed: "unconfirmed: not checked against any source",
} as const;

/** Such as "Canada"; the rule set's name if the edition gives none. */
export function marketName({ market, ruleSet }: Omit<MarketNaming, "edition">): string {
  return market?.country ?? market?.name ?? ruleSet;
}

/** Such as "RSS-102 Issue 6". */
export function editionTitle({ market, ruleSet, edition }: MarketNaming): string {
  return market?.title ?? (edition === null ? ruleSet : `${ruleSet} ${edition}`);
}

/** Whether some row is nearer to people than the far-field formula may judge. */
export function isPortable({ rows, market }: Evaluation): boolean {
  return rows.some(({ distanceCm }) => distanceCm < (market?.portableBelowCm ?? PORTABLE_BELOW_CM));
}

type Verdicted = Pick<Outcome, "verdict" | "dependsOn" | "assumedDistanceCm">;

/** A listed outcome has `assumedDistanceCm`, and a whole evaluation has `dependsOn`. */
function assumedCm({ assumedDistanceCm, dependsOn }: Verdicted): number | undefined {
  return assumedDistanceCm ?? dependsOn?.distanceCm;
}

export function restsOnAssumedDistance(outcome: Verdicted): boolean {
  return (outcome.verdict === "pass" || outcome.verdict === "fail") && assumedCm(outcome) !== undefined;
}

/** Such as "Pass", or "Pass at 20 cm (assumed)" where a row leaves its distance blank. */
export function describeVerdict(outcome: Verdicted): string {
  const word = upperFirst(outcome.verdict);
  return restsOnAssumedDistance(outcome)
    ? `${word} at ${formatInput(assumedCm(outcome))} cm (assumed)`
    : word;
}

/** Whether the figures to show are an exemption's. They are shown too while a question blocks the pass. */
export function isByExemption({ basis, hold }: Pick<Evaluation, "basis" | "hold">): boolean {
  return (basis ?? hold?.basis) === "exemption";
}

/** "Exempt" is said of a product only if none of its rows needed a measurement. */
export function isWhollyExempt({ basis, clauses = [] }: Pick<Outcome, "basis" | "clauses">): boolean {
  return basis === "exemption" && clauses.every(({ kind }) => kind === "exemption" || kind === "density");
}

/** Whether an exemption's sum also has ratios to a limit, such as a measured SAR's. */
export function isMixedSum({ clauses = [] }: Pick<Outcome, "clauses">): boolean {
  return clauses.some(({ kind }) => kind === "exemption") && clauses.some(({ kind }) => kind !== "exemption");
}

/** What the figure of an exemption's test is called. */
export function nameExemptionRatio(outcome: Pick<Outcome, "clauses">): string {
  return isMixedSum(outcome) ? "combined ratio" : "exemption ratio";
}

/** What a list shows in the place of a ratio. Null unless the pass depends on an exemption. */
export function exemptLabel(outcome: Pick<Outcome, "basis" | "clauses">): string | null {
  if (outcome.basis !== "exemption") return null;
  return isWhollyExempt(outcome) ? "Exempt" : "Partly exempt";
}

/** The reason for the verdict, in a sentence or two. */
export function describeGrounds(evaluation: Evaluation): string {
  const { verdict, basis, worstRatio, marginDb, unjudgedRows } = evaluation;
  if (verdict === "invalid") return "Not judged, because of errors in the inventory.";
  if (basis === "exemption") return describeExemption(evaluation) ?? "";
  if (verdict === "review") return describeReview(evaluation);
  const effect = evaluation.worst?.isStimulation ? " for nerve stimulation" : "";
  const ratio = `Worst ratio ${unjudgedRows > 0 ? "at least " : ""}${formatRatio(worstRatio)}${effect}${describeWhere(evaluation)}`;
  return marginDb === null ? `${ratio}.` : `${ratio}, margin ${formatAllowanceDb(marginDb)} dB.`;
}

/** Such as " for the limb in scenario Hotspot", to follow a mention of the worst combination. */
export function describeWhere({ worst }: Evaluation): string {
  return (
    (worst?.bodyPart ? ` for the ${worst.bodyPart}` : "") +
    (worst?.scenario ? ` in scenario ${worst.scenario}` : "")
  );
}

/** For a product that would pass but for open questions: its figures, and what the user must do. */
function describeHeldPass(evaluation: Evaluation, basis: Evaluation["basis"]): string {
  const pass: Evaluation = { ...evaluation, verdict: "pass", basis };
  const holding = evaluation.problems.filter(holdsPass);
  const needsOnlyConfirming = holding.length > 0 && holding.every(({ code }) => code === "unread-text");
  const wait = needsOnlyConfirming
    ? `It only needs you to confirm that the text which was not read changes no figure. The verdict is then: ${describeVerdict(pass)}.`
    : "It cannot pass until its open questions are answered.";
  return `${describeGrounds(pass)} ${wait}`;
}

function describeReview(evaluation: Evaluation): string {
  const { hold, exemption, unjudgedRows, edition, worstRatio, problems } = evaluation;
  if (hold?.basis) return describeHeldPass(evaluation, hold.basis);
  if (hold) {
    const [asRead, ...others] = hold.verdicts;
    const otherwise = others.length > 0 ? `, and another answer gives ${others.join(" or ")}` : "";
    return `It needs review until its questions are answered. As the sheet was read, the verdict would be ${asRead ?? "review"}${otherwise}.`;
  }
  if (edition === null) return "No edition of these rules is in force.";
  if (exemption?.awaitsConfirmation) {
    return `Exempt under ${exemption.citation} once its figures are confirmed: ${nameExemptionRatio(evaluation)} ${formatRatio(exemption.ratio)}.`;
  }
  if (problems.some(({ code }) => code === "near-field") && (unjudgedRows === 0 || exemption?.exempt))
    return "The calculation is within the limit, but may understate the near field, which must be measured.";
  if (unjudgedRows === 0) return "An engineer must resolve the warnings first.";
  const why =
    exemption?.ratio && exemption.ratio > 1
      ? `, as its ${nameExemptionRatio(evaluation)} is ${formatRatio(exemption.ratio)}`
      : "";
  const rest = worstRatio ? ` The others come to ${formatRatio(worstRatio)}.` : "";
  return `${unjudgedRows === 1 ? "1 row has" : `${unjudgedRows} rows have`} no ratio, and the product is not exempt${why}.${rest}`;
}

/** Null unless the verdict depends on an exemption: a product that passes by its ratios claims none. */
export function describeExemption({
  basis,
  exemption,
  clauses = [],
}: Pick<Evaluation, "basis" | "exemption" | "clauses">): string | null {
  if (basis !== "exemption" || exemption === null) return null;
  const { citation, ratio, test, mustBeBelow, powerMw, thresholdMw, apartCm } = exemption;
  const bound = mustBeBelow ? "must be below" : "must not exceed";
  if (test === "low-power" && powerMw !== undefined) {
    const [power, threshold] = [formatPower(powerMw), formatInput(thresholdMw)];
    return apartCm === undefined
      ? `Exempt under ${citation}: conducted power is ${power} mW, and ${bound} ${threshold} mW.`
      : `Exempt under ${citation}: each source is within the threshold of ${threshold} mW, and the antennas are at least ${formatInput(apartCm)} cm apart. The highest conducted power is ${power} mW.`;
  }
  // In a record that names no test, a ratio above 1 or none at all shows that low power was the grounds.
  if (ratio === null || ratio > 1) return `Exempt under ${citation}, for its low conducted power.`;
  if (isMixedSum({ clauses })) {
    const tests = clauses.filter(({ kind }) => kind === "exemption");
    const citations = [...new Set(tests.map((clause) => clause.citation))].join("; ");
    return `Some rows are exempt under ${citations}, and the others are judged against their limits. Together the worst ratio is ${formatRatio(ratio)}, and ${bound} 1.`;
  }
  return `Exempt under ${citation}: the ${test === "each" ? "highest" : "worst"} exemption ratio is ${formatRatio(ratio)}, and ${bound} 1.`;
}

/** The distance at which a pass is valid, or that a failure needs. Null if the verdict does not depend on distance. */
export function separationToShowCm({ basis, verdict, separationCm, unjudgedRows }: Outcome): number | null {
  return basis === "exemption" || (verdict !== "fail" && unjudgedRows > 0) ? null : separationCm;
}

/** Such as "Scenario Hotspot". */
export function describeSum({ by, name }: Sum): string {
  if (by === "scenario") return `Scenario ${name}`;
  return by === "body-part" ? upperFirst(name) : name;
}

/** The worst ratio with every calculated row at one distance. */
export function ratioAtCm({ pieces }: Curve, distanceCm: number): number {
  return pieces.reduce((worst, { fixed, at1Cm }) => Math.max(worst, fixed + at1Cm / distanceCm ** 2), 0);
}

/** A sentence for each transmitter that the evaluation leaves out. */
export function describeLeftOut({ leftOut = [] }: Evaluation): string[] {
  return leftOut.map(
    ({ transmitter, rules }) => `${transmitter} is left out: its rows are only for ${rules.join(", ")}.`,
  );
}

/** A sentence for each default that is used for blank cells. */
export function describeAssumed({ assumed = [] }: Evaluation): string[] {
  return assumed.map(
    ({ column, value, rowCount }) =>
      `Assumed ${value} for ${rowCount === 1 ? "1 row that leaves" : `${rowCount} rows that leave`} "${column}" blank.`,
  );
}

/** A line for each answer that was used, such as: columns, "PG (W)": eirp_w. */
export function describeAnswers({ answers = [] }: Evaluation): string[] {
  return answers.map(
    ({ section, subject, answer }) => `${section}${subject ? `, "${subject}"` : ""}: ${answer}`,
  );
}

/** Null for a built-in edition that nobody has confirmed. */
export function describeOwnLimits({
  ownLimits,
  confirmed,
}: Pick<Evaluation, "ownLimits" | "confirmed">): string | null {
  const confirmation = confirmed && `confirmed by ${confirmed.by} on ${confirmed.on}`;
  if (!ownLimits) return confirmation ? `These are the built-in limits, ${confirmation}.` : null;
  return confirmation
    ? `These limits are from a limits file, ${confirmation}, which differs from those built in.`
    : "These limits are the user's own, from a limits file, and not those built in.";
}
