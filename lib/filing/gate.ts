// The two decisions that depend on a verdict: whether an evaluation may be signed, and whether it passes a check.
// The command, the server, the pages and the tables all take them from here.
import { decidingRatioOf } from "../evaluation/compare/changes.js";
import type { Brief, Evaluation } from "../evaluation/record.js";
import { toDb } from "../exposure/units.js";
import { describeSplit } from "../reports/contents.js";
import { formatAllowanceDb } from "../reports/figures.js";
import type { Signing, Waiver } from "../reports/filing.js";
import type { PortfolioOutcome, SplitProduct } from "../reports/portfolio.js";
import { waiverOf, whyNotWaived, type WaiverTerms } from "./waivers.js";

/** What affects an evaluation from outside its own inventory. */
interface Circumstances {
  /** Set if its product has other rows in other inventories. */
  readonly split?: SplitProduct | undefined;
  /** The keys of refused shared files that it depends on. For signing, also all other refused files except waivers and patterns. */
  readonly refusedFiles?: readonly string[] | undefined;
}

/** Why an evaluation may not be signed, a sentence for each reason. Empty if it may. */
export function signingBlockers(
  outcome: Pick<PortfolioOutcome, "verdict" | "openQuestions" | "isProductInfoRefused">,
  { split, refusedFiles = [] }: Circumstances = {},
): string[] {
  const { verdict, openQuestions = 0, isProductInfoRefused } = outcome;
  const questions = openQuestions === 1 ? "an open question" : `${openQuestions} open questions`;
  return [
    ...(verdict === "pass" ? [] : [`Its verdict is ${verdict}.`]),
    ...(openQuestions === 0 ? [] : [`It has ${questions}.`]),
    ...(split ? [describeSplit(split)] : []),
    ...(isProductInfoRefused
      ? ['The sheet "Product info" is refused. Make an exhibit to see its errors.']
      : []),
    ...refusedFiles.map(describeRefused),
  ];
}

function describeRefused(key: string): string {
  return `${key} is refused. Fix the errors in that file.`;
}

const FINDINGS = {
  "outside-grant": "A module is used outside its grant",
  "over-power-cap": "A row is above its band's power cap",
  lapsed: "It has changed since it was signed",
} as const;

/** Something that changes no verdict, and fails a check only if the check asks for that. */
export type Finding = keyof typeof FINDINGS;

export const FINDING_NAMES = Object.keys(FINDINGS) as Finding[];

/** The findings among the evaluation's own problems. Undefined if there are none. */
export function findingsOf({ problems }: Evaluation): Finding[] | undefined {
  const findings = FINDING_NAMES.filter((name) => problems.some(({ code }) => code === name));
  return findings.length === 0 ? undefined : findings;
}

/** What a check asks for beyond a pass, and the failures that it accepts. */
export interface CheckTerms extends WaiverTerms {
  readonly minMarginDb?: number | undefined;
  readonly failOn?: readonly Finding[] | undefined;
}

interface Checked
  extends
    Pick<Brief, "product" | "ruleSet" | "verdict" | "worstRatio" | "unjudgedRows" | "openQuestions">,
    Circumstances,
    Partial<Pick<Evaluation, "exemption">> {
  /** A stored outcome has this in the place of its exemption. */
  readonly decidingRatio?: number | undefined;
  readonly findings?: readonly string[] | undefined;
  readonly signing?: Signing | undefined;
}

export interface CheckResult {
  /** `error` means that there is no verdict to rely on. */
  readonly status: "ok" | "notPassing" | "error";
  readonly waiver: Waiver | null;
  /** What the verdict alone does not explain, a sentence for each. */
  readonly reasons: readonly string[];
}

export function checkEvaluation(checked: Checked, terms: CheckTerms): CheckResult {
  const { verdict, findings = [], signing, refusedFiles = [] } = checked;
  const waiver = waiverOf(checked, terms);
  const found = [...findings, ...(signing?.state === "changed" ? ["lapsed"] : [])];
  const objections = [
    ...marginShortfall(checked, terms),
    ...(terms.failOn ?? [])
      .filter((name) => found.includes(name))
      .map((name) => `${FINDINGS[name]} (--fail-on ${name}).`),
  ];
  const reasons = [
    ...waiverRemarks(waiver, checked, terms),
    ...objections,
    ...refusedFiles.map(describeRefused),
  ];
  if (verdict === "invalid" || refusedFiles.length > 0) return { status: "error", waiver, reasons };
  const isAccepted = (verdict === "pass" || waiver !== null) && objections.length === 0;
  return { status: isAccepted ? "ok" : "notPassing", waiver, reasons };
}

function waiverRemarks(waiver: Waiver | null, checked: Checked, terms: CheckTerms): string[] {
  if (waiver) {
    const { approvedBy, expires, upToRatio, reason } = waiver;
    return [`Waived by ${approvedBy} through ${expires}, up to a ratio of ${upToRatio}: ${reason}`];
  }
  const why = checked.verdict === "fail" ? whyNotWaived(checked, terms) : null;
  return why ? [`Not waived, as ${why}.`] : [];
}

/** An exempt product's margin is to the threshold of its exemption. */
function marginShortfall(checked: Checked, { minMarginDb }: CheckTerms): string[] {
  if (checked.verdict !== "pass" || minMarginDb === undefined) return [];
  const ratio = checked.decidingRatio ?? decidingRatioOf(checked);
  if (ratio === null) return [`It has no margin to compare with --min-margin ${minMarginDb}.`];
  const marginDb = toDb(1 / ratio);
  return marginDb >= minMarginDb
    ? []
    : [`Its margin of ${formatAllowanceDb(marginDb)} dB is below --min-margin ${minMarginDb}.`];
}
