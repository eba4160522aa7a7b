// What editions that are not yet in force mean for one evaluation, whether or not they change its verdict.
import type { VNode } from "preact";
import type { Evaluation } from "../../../lib/evaluation/record.js";
import { formatRatio } from "../../../lib/reports/figures.js";
import type { Forecast } from "../../../lib/reports/portfolio.js";
import { Card, Day } from "../layout.js";
import { Badge } from "../verdict.js";
import { centimetres, sentence } from "../words.js";

interface ComingProps {
  readonly evaluation: Evaluation;
  /** Of the whole run. */
  readonly forecasts: readonly Forecast[] | undefined;
}

export function ComingEditions({ evaluation, forecasts = [] }: ComingProps): VNode[] {
  return forecasts
    .filter(({ product, ruleSet }) => product === evaluation.product && ruleSet === evaluation.ruleSet)
    .map((forecast) => {
      const { edition, effectiveFrom, to, toRatio } = forecast;
      const title = (
        <>
          Edition {edition} takes effect on <Day>{effectiveFrom}</Day>
        </>
      );
      return (
        <Card class={`upcoming ${to ?? ""}`} title={title}>
          <p>
            From that day the verdict is <Badge verdict={to} />
            {toRatio !== null && ` with a ratio of ${formatRatio(toRatio)}`}. The rest of this report uses the
            earlier limits.
          </p>
          <WaysToPass forecast={forecast} />
        </Card>
      );
    });
}

export function WaysToPass({ forecast }: { readonly forecast: Forecast }): VNode | null {
  const { to, separationCm } = forecast;
  const byDistance = separationCm === null ? [] : [`keep people at least ${centimetres(separationCm)} away`];
  const cures = forecast.cures.length > 0 ? forecast.cures : byDistance;
  if (to !== "fail" || cures.length === 0) return null;
  return (
    <ul class="ways" aria-label="Ways to pass">
      {cures.map((cure, place) => (
        <li>{sentence(place === 0 ? `To pass: ${cure}` : `or ${cure}`)}</li>
      ))}
    </ul>
  );
}
