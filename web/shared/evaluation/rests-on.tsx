// The rules, answers and parts behind an evaluation, for whoever must check or repeat it.
import type { VNode } from "preact";
import type { Evaluation } from "../../../lib/evaluation/record.js";
import { formatRatio } from "../../../lib/reports/figures.js";
import { describeAnswers, isByExemption, MARKS } from "../../../lib/reports/wording/index.js";
import { Card } from "../layout.js";
import { dotted } from "../words.js";
import type { OfEvaluation } from "./row-name.js";

export function RestsOn({ evaluation }: OfEvaluation): VNode | null {
  const { clauses = [], dependsOn, fingerprint } = evaluation;
  const facts = Object.entries({
    Rules: clauses.map(({ kind, name, quantity, citation, mark }) =>
      dotted(`${name}: ${citation}`, kind === "exemption" && `tests ${quantity}`, mark && MARKS[mark]),
    ),
    Exemption: describeUnclaimed(evaluation),
    "Answers used": describeAnswers(evaluation),
    Parts: (dependsOn?.parts ?? []).filter(({ sha256 }) => sha256 !== null).map(({ name }) => name),
    Fingerprint: fingerprint ? [fingerprint] : [],
  }).filter(([, lines]) => lines.length > 0);
  if (facts.length === 0) return null;
  return (
    <Card title="Basis of this result">
      <dl class="facts">
        {facts.map(([title, lines]) => (
          <div>
            <dt>{title}</dt>
            {lines.map((line) => (
              <dd>{title === "Fingerprint" ? <code>{line}</code> : line}</dd>
            ))}
          </div>
        ))}
      </dl>
    </Card>
  );
}

/** An exemption that the verdict does not rest on. One that it does is in the conclusion. */
function describeUnclaimed(evaluation: Evaluation): string[] {
  const { exemption, verdict, worstRatio } = evaluation;
  if (exemption === null || isByExemption(evaluation) || exemption.awaitsConfirmation) return [];
  const { exempt, ratio, citation, test } = exemption;
  // Where each row's ratio to its limit stands in for a test, the exemption only repeats the verdict.
  if (ratio !== null && ratio === worstRatio) return [];
  return [
    dotted(
      `${exempt ? "Meets" : "Does not meet"} the conditions of ${citation}`,
      ratio !== null &&
        test !== "low-power" &&
        (!exempt || ratio <= 1) &&
        `exemption ratio ${formatRatio(ratio)}`,
      verdict === "fail"
        ? exempt && "an exemption never overrides a failing ratio"
        : verdict === "pass" && "the pass does not rely on it",
    ),
  ];
}
