// What a summary keeps of an inventory for the `products` table, beyond each evaluation's outcome.
import { decidingRatioOf, exemptionRatioOf, outcomeOf } from "../../evaluation/compare/changes.js";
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
