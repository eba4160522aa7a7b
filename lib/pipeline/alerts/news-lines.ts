// How an alert words each piece of news.
import type { EvaluationName, Outcome, VerdictChange } from "../../evaluation/record.js";
import { whyNotWaived, type WaiverTerms } from "../../filing/waivers.js";
import { formatRatio } from "../../reports/figures.js";
import type { Signing } from "../../reports/filing.js";
import type { Upcoming } from "../../reports/portfolio.js";
import { shorten } from "../../reports/shorten.js";
import { describeCauses } from "../../reports/wording/causes.js";

const NAME_CHARACTERS = 200;

function named({ product, ruleSet }: EvaluationName): string {
  return `${shorten(product, NAME_CHARACTERS)} under ${ruleSet}`;
}

function verdicts({ from, to, fromRatio, toRatio }: Omit<VerdictChange, "causes">): string {
  const ratios =
    fromRatio === null ? formatRatio(toRatio) : `${formatRatio(fromRatio)} to ${formatRatio(toRatio)}`;
  const change = from === null ? "new, and fails" : `${from} to ${to ?? "invalid"}`;
  return to === "fail" ? `${change}, ratio ${ratios}` : change;
}

export function changeLine(inventory: string, change: VerdictChange): string {
  const why = describeCauses(change.causes);
  return `${named(change)}: ${verdicts(change)}${why && `, as ${why}`} (${inventory})`;
}

export function upcomingLine(inventory: string, upcoming: Upcoming, daysLeft: number): string {
  const { edition, effectiveFrom, cures } = upcoming;
  const when = `on ${effectiveFrom}, ${daysLeft > 0 ? `in ${daysLeft} ${daysLeft === 1 ? "day" : "days"}` : "now due"}`;
  const cure = cures.length === 0 ? "" : `. To pass: ${cures.join("; or ")}.`;
  return `${named(upcoming)}: ${verdicts(upcoming)}, when edition ${edition} takes effect ${when} (${inventory})${cure}`;
}

export function signOffLine(
  inventory: string,
  evaluation: EvaluationName,
  signing: Signing,
  now: string,
): string {
  const signed =
    signing.state === "unsigned" ? "signed" : `signed by ${signing.by} on ${signing.at.slice(0, 10)}`;
  return `${named(evaluation)}: ${signed}, and now ${now} (${inventory})`;
}

export function waiverLine(outcome: Outcome, terms: WaiverTerms): string {
  const why = whyNotWaived(outcome, terms) ?? "its waiver was withdrawn";
  return `${named(outcome)}: ratio ${formatRatio(outcome.worstRatio)}, and ${why} (${terms.inventory})`;
}
