// What a summary keeps of an inventory for the `products` table, beyond each evaluation's outcome.
import { exemptionRatioOf, outcomeOf, ratioOf } from "../../evaluation/compare/changes.js";
import type { Evaluation } from "../../evaluation/record.js";
import { findingsOf } from "../../filing/gate.js";
import type { Summary } from "./summary.js";

export function listingOf(evaluation: Evaluation): Summary["products"][number] {
  const findings = findingsOf(evaluation);
  return Object.assign(outcomeOf(evaluation), {
    findings,
    exemptionRatio: exemptionRatioOf(evaluation) ?? undefined,
    decidingRatio: decidingRatioOf(evaluation) ?? undefined,
    outsideGrant:
      evaluation.verdict === "invalid" ? undefined : (findings?.includes("outside-grant") ?? false),
  });
}

/** The figure that the verdict rests on. Null where the only one at hand would look better than the verdict. */
function decidingRatioOf(evaluation: Evaluation): number | null {
  const { verdict, unjudgedRows, worstRatio, exemption } = evaluation;
  if (unjudgedRows === 0 || verdict === "fail") return ratioOf(evaluation);
  const ratio = exemptionRatioOf(evaluation);
  const decides =
    ratio !== null && (ratio >= 1 || exemption?.exempt === true || exemption?.awaitsConfirmation === true);
  // An exemption never lifts the limit, so the rows that have ratios of their own still count.
  return decides ? Math.max(ratio, worstRatio ?? 0) : null;
}
