import type { Product } from "../../inventory/inventory.js";
import type { Edition } from "../../limits/edition.js";
import { nameKey } from "../../limits/name-key.js";
import { WHOLE_FILE, type Choice, type Problem } from "../../sheets/problem.js";
import { Inquiry } from "../completeness/inquiry.js";
import { selectRows, type MarketRows } from "../completeness/market-rows.js";
import { unknownRuleSet } from "../problems/refusals.js";
import type { Terms } from "../settings.js";

/** A rule set under which a product is judged, and the rows that apply there. */
export interface Market extends MarketRows {
  readonly ruleSet: string;
  readonly edition: Edition | null;
  /** The names by which it was asked for. */
  readonly typedAs: readonly string[];
  /** Whether no row names it, so that the settings alone put the product there. */
  readonly isByDefault: boolean;
}

export interface Markets {
  /** At least one, by rule set name. */
  readonly markets: readonly Market[];
  /** The names that were looked up, known or not. */
  readonly askedFor: readonly string[];
  readonly problems: readonly Problem[];
}

const NOT_SOLD = "not sold";

/**
 * A product is judged under the rule sets that its rows name and, if any row names none, under those of the settings.
 * A rule set of the settings also applies if it takes the rows of one that is named. On a row with a measured ratio,
 * `rules` only says what the ratio is for, so it removes none of the settings' rule sets. Only an answer does.
 */
export function marketsOf(product: Product, terms: Terms): Markets {
  const { settings, catalog, asOf } = terms;
  const named = product.namedRules.map(({ name }) => catalog.resolve(name));
  const hasMeasured = named.length > 0 && product.rows.some(({ evaluatedRatio }) => evaluatedRatio !== null);
  const takesNamedRows = (name: string): boolean =>
    catalog.takesRowsOf(catalog.resolve(name) ?? name).some((other) => named.includes(other));
  const defaults =
    product.usesDefaultRules || hasMeasured ? settings.rules : settings.rules.filter(takesNamedRows);
  const asked = [...product.namedRules, ...defaults.map((name) => ({ name, place: WHOLE_FILE }))];
  const askedFor = asked.map(({ name }) => name);
  const resolved = askedFor.map((name) => catalog.resolve(name));
  const known = resolved.filter((ruleSet) => ruleSet !== null);
  const [unknown, ...moreUnknown] = asked.filter((_, place) => resolved[place] === null);

  // With no known name, the error is reported under the unknown one, so a withdrawn rule set shows as a lost pass.
  const ruleSets = unknown && known.length === 0 ? [nameKey(unknown.name)] : [...new Set(known)].sort();
  const absences = hasMeasured && !unknown ? new Inquiry(terms.answers) : null;
  const markets = ruleSets.flatMap((ruleSet): Market[] => {
    const isByDefault = !named.includes(ruleSet);
    const notSold: Choice[] = [];
    if (absences && isByDefault) {
      const subject = `sale of ${product.name} under ${ruleSet}`;
      if (absences.answerTo("readings", subject, [NOT_SOLD])) return [];
      notSold.push({
        label: `${product.name} is not sold under ${ruleSet}`,
        answer: { readings: { [subject]: NOT_SOLD } },
      });
    }
    const selected = selectRows(product, { product: product.name, ruleSet, notSold }, terms);
    const typedAs = askedFor.filter((_, place) => resolved[place] === ruleSet);
    return [{ ruleSet, edition: catalog.inForce(ruleSet, asOf), typedAs, isByDefault, ...selected }];
  });
  return {
    // The markets that remain list the answers that removed the others.
    markets: absences
      ? markets.map((each) => ({
          ...each,
          answersUsed: absences.used(each.answersUsed),
        }))
      : markets,
    askedFor,
    problems: unknown ? [unknownRuleSet(unknown.name, unknown.place, moreUnknown.length)] : [],
  };
}
