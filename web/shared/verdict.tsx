// A verdict always has its word and its own shape, so that colour is never the only sign of it.
import type { VNode } from "preact";
import type { Outcome, Verdict } from "../../lib/evaluation/record.js";
import { formatAllowanceDb, formatRatio, formatSum, VERDICT_ORDER } from "../../lib/reports/figures.js";
import type { ShownOutcome } from "../../lib/reports/pages/dashboard-data.js";
import { describeVerdict, exemptLabel, restsOnAssumedDistance } from "../../lib/reports/wording/index.js";
import type { Parent } from "./layout.js";
import { counted, numeral } from "./words.js";

export const VERDICT_WORDS: Readonly<Record<Verdict, string>> = {
  fail: "Fail",
  invalid: "Invalid",
  review: "Review",
  pass: "Pass",
};

/** A cross, a barred circle, an exclamation mark and a tick, on a grid of 12. */
const SHAPES: Readonly<Record<Verdict, string>> = {
  fail: "M2.5 2.5l7 7m0-7l-7 7",
  invalid: "M6 1.5a4.5 4.5 0 100 9 4.5 4.5 0 000-9M3 9l6-6",
  review: "M6 1.5v5.5m0 3.4v.1",
  pass: "M2 6.5l3 3 5-7",
};

/** The ratio at a meter's right end. The style sheet draws the limit at two thirds. */
const METER_END = 1.5;

/** `none` is the word for having no verdict. */
export function Badge({
  verdict,
  none,
}: {
  readonly verdict: Verdict | null;
  readonly none?: string;
}): VNode {
  if (verdict === null) return <span class="badge">{none}</span>;
  return (
    <span class={`badge ${verdict}`}>
      <svg viewBox="0 0 12 12" aria-hidden="true">
        <path d={SHAPES[verdict]} />
      </svg>
      {VERDICT_WORDS[verdict]}
    </span>
  );
}

export function Shift({ from, to }: Readonly<Record<"from" | "to", Verdict | null>>): VNode {
  return (
    <span class="shift">
      <Badge verdict={from} none="New" />
      <span role="img" aria-label="to">
        →
      </span>
      <Badge verdict={to} none="Gone" />
    </span>
  );
}

/** How many evaluations there are of each verdict that occurs. */
export function Tally({ of }: { readonly of: readonly { readonly verdict: Verdict }[] }): VNode {
  const countOf = (verdict: Verdict): number => of.filter((each) => each.verdict === verdict).length;
  return (
    <span class="totals">
      {VERDICT_ORDER.filter(countOf).map((verdict) => (
        <span>
          <strong>{numeral(countOf(verdict))}</strong> <Badge verdict={verdict} />{" "}
        </span>
      ))}
      <span class="note">of {counted(of.length, "evaluation")} </span>
    </span>
  );
}

/** As a custom property, for the style sheet to draw. The page's policy forbids style attributes, but not this. */
export function shareStyle(share: number): Record<string, string> {
  return { "--share": `${100 * share}%` };
}

/** An exemption is not a ratio to the limit. */
export function figureOf(
  outcome: Pick<Outcome, "basis" | "clauses" | "worstRatio" | "unjudgedRows">,
): string {
  return exemptLabel(outcome) ?? formatSum(outcome.worstRatio, outcome.unjudgedRows);
}

/** The verdict, the ratio against the limit, the margin, and whatever qualifies them. Children are further details. */
export function OutcomeSummary({ outcome, children }: Parent & { readonly outcome: ShownOutcome }): VNode {
  const { verdict, worstRatio, unjudgedRows, basis, checked, ownLimits } = outcome;
  const isExempt = basis === "exemption";
  const isFloor = unjudgedRows > 0 && !isExempt;
  // An exempt product's bar is against its threshold, and its details say so.
  const charted = isExempt ? (outcome.decidingRatio ?? null) : worstRatio;
  return (
    <>
      <span class="headline">
        <Badge verdict={verdict} /> <span class={isFloor ? "sum floor" : "sum"}>{figureOf(outcome)}</span>
      </span>
      {charted !== null && (
        // A floor gets a hatched meter with no end: a short bar would look like room to spare.
        <span
          class={`meter ${verdict}${isFloor ? " open" : ""}`}
          style={shareStyle(Math.min(1, charted / METER_END))}
        />
      )}
      <span class="details">
        {qualifiersOf(outcome).map((words) => (
          <span>{words} </span>
        ))}
        {checked === "unconfirmed" && <span class="caveat">Unconfirmed limits </span>}
        {ownLimits && <span class="caveat">Your own limits </span>}
        {children}
      </span>
    </>
  );
}

function qualifiersOf(outcome: ShownOutcome): string[] {
  const { verdict, marginDb, unjudgedRows, basis, exposure, decidingRatio, openQuestions = 0 } = outcome;
  return [
    restsOnAssumedDistance(outcome) && describeVerdict(outcome),
    verdict === "invalid" && "Not judged",
    marginDb !== null && basis !== "exemption" && `${formatAllowanceDb(marginDb)} dB margin`,
    basis === "exemption" && decidingRatio !== undefined && `${formatRatio(decidingRatio)} of its threshold`,
    verdict === "review" && unjudgedRows + openQuestions === 0 && "Figures in doubt",
    unjudgedRows > 0 && basis !== "exemption" && `${counted(unjudgedRows, "row")} not in the sum`,
    openQuestions > 0 && counted(openQuestions, "open question"),
    exposure === "occupational" && "Occupational",
  ].filter((words) => words !== false);
}
