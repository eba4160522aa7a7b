// What keeps a verdict at review, whatever the figures give.
import { TooComplex } from "../../combinations/index.js";
import { caseOf } from "../judging/case.js";
import type { Colocation, Grouping } from "../judging/colocation.js";
import type { Evaluation, Verdict } from "../record.js";
import { isComputable } from "../judging/row-figures.js";
import { rule, type Ruling } from "../judging/verdict.js";

export type Hold = NonNullable<Evaluation["hold"]>;

/**
 * An open question blocks a pass, never a failure. Rows with no transmitter block any verdict that depends on whether
 * they are summed. Null if the verdict stands.
 */
export function holdOn(
  ruling: Ruling,
  isInQuestion: boolean,
  regroup: (grouping: Grouping) => Colocation,
): Hold | null {
  const { verdict, basis } = ruling;
  const other = verdictIfRegrouped(ruling, regroup);
  if (other !== verdict) return { verdicts: [verdict, other] };
  return isInQuestion && basis !== null ? { verdicts: [verdict], basis } : null;
}

/** Summing only adds exposure. So a pass is checked with the rows summed, and any other verdict with them as alternatives. */
function verdictIfRegrouped(
  { verdict, subject }: Ruling,
  regroup: (grouping: Grouping) => Colocation,
): Verdict {
  if (subject.rows.every(({ row }) => row.transmitterStated)) return verdict;
  try {
    const other = caseOf(regroup(verdict === "pass" ? "summed" : "alternatives"), subject.rules);
    return other.rows.every(isComputable) ? rule(other).verdict : "invalid";
  } catch (error) {
    if (error instanceof TooComplex) return "invalid";
    throw error;
  }
}
