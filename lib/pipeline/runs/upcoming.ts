import { uniqBy } from "es-toolkit";
import { assessRows, type Assessment } from "../../evaluation/assess.js";
import { evaluationKey, ratioOf } from "../../evaluation/compare/changes.js";
import type { Evaluation, Outcome } from "../../evaluation/record.js";
import type { Terms } from "../../evaluation/settings.js";
import type { Forecast, Upcoming } from "../../reports/portfolio.js";
import { shorten } from "../../reports/shorten.js";
import { curesOf, describeCures } from "../../reports/wording/cures.js";

const MAX_CURES = 3;
const CURE_CHARACTERS = 300;

/** Judges the same rows on the first day of each edition ahead. Earliest first. */
export function forecastsFor(inventory: string, assessment: Assessment, terms: Terms): Forecast[] {
  const { catalog, asOf } = terms;
  const ruleSets = new Set(assessment.askedFor.map((name) => catalog.resolve(name)));
  const ahead = catalog.upcoming(asOf).filter(({ ruleSet }) => ruleSets.has(ruleSet));
  return ahead.flatMap(({ ruleSet, edition, effectiveFrom }) => {
    const next = ahead.find((each) => each.ruleSet === ruleSet && each.effectiveFrom > effectiveFrom);
    const caveat = next ? ` (more may be needed from ${next.effectiveFrom})` : "";
    const then = assessRows(inventory, assessment.inventory, { ...terms, asOf: effectiveFrom });
    return Array.from(then.judgements({ ruleSets: [ruleSet] }), ({ evaluation }) => {
      const { product, verdict: to, separationCm } = evaluation;
      const cures = curesInWords(evaluation).map((cure) => cure + caveat);
      return {
        product,
        ruleSet,
        to,
        toRatio: ratioOf(evaluation),
        edition,
        effectiveFrom,
        separationCm,
        cures,
      };
    });
  });
}

/** The forecasts that change a verdict, each against the one before it or else today's outcome. */
export function upcomingIn(forecasts: readonly Forecast[], outcomes: readonly Outcome[]): Upcoming[] {
  if (forecasts.length === 0) return [];
  const latest = new Map<string, Pick<Upcoming, "from" | "fromRatio">>(
    outcomes.map((each) => [evaluationKey(each), { from: each.verdict, fromRatio: ratioOf(each) }]),
  );
  return forecasts.flatMap((forecast) => {
    const key = evaluationKey(forecast);
    const before = latest.get(key) ?? { from: null, fromRatio: null };
    latest.set(key, { from: forecast.to, fromRatio: forecast.toRatio });
    return before.from === forecast.to ? [] : { ...forecast, ...before };
  });
}

/** The smallest change of each kind. */
function curesInWords(evaluation: Evaluation): string[] {
  const waysToPass = uniqBy(curesOf(evaluation), ({ kind }) => kind).slice(0, MAX_CURES);
  return describeCures({ ...evaluation, waysToPass }).map(({ text }) => shorten(text, CURE_CHARACTERS));
}
