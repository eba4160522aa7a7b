import type { Product, Row } from "../inventory/inventory.js";
import { WHOLE_FILE, type Problem } from "../inventory/problem.js";
import type { Edition } from "../limits/edition.js";
import { unknownRuleSet } from "./problems.js";
import type { Terms } from "./settings.js";

/** A rule set under which a product is judged, and the rows that apply there. */
export interface Market {
  readonly ruleSet: string;
  readonly edition: Edition | null;
  readonly rows: readonly Row[];
}

export interface Markets {
  /** At least one, by rule set name. */
  readonly markets: readonly Market[];
  /** The names that were looked up, known or not. */
  readonly askedFor: readonly string[];
  readonly problems: readonly Problem[];
}

/** A product's rule sets are those that its rows name and, if any row names none, those of the settings. */
export function marketsOf(product: Product, { settings, catalog, asOf }: Terms): Markets {
  const isKnown = (name: string): boolean => catalog.resolve(name) !== null;
  // A product that names only unknown rule sets still needs an evaluation to carry its error.
  const needsDefaults = product.usesDefaultRules || !product.namedRules.some(({ name }) => isKnown(name));
  const defaults = needsDefaults ? settings.rules.map((name) => ({ name, place: WHOLE_FILE })) : [];
  const asked = [...product.namedRules, ...defaults];
  const askedFor = asked.map(({ name }) => name);

  const known = askedFor.flatMap((name) => catalog.resolve(name) ?? []);
  const ruleSets = [...new Set(known.length > 0 ? known : settings.rules)].sort();
  const rowsUnder = (ruleSet: string): readonly Row[] => {
    const applies = ({ rules }: Row): boolean =>
      rules.length === 0 || rules.some((name) => catalog.resolve(name) === ruleSet);
    return product.rows.every(applies) ? product.rows : product.rows.filter(applies);
  };

  const [unknown, ...moreUnknown] = asked.filter(({ name }) => !isKnown(name));
  return {
    markets: ruleSets.map((ruleSet) => ({
      ruleSet,
      edition: catalog.inForce(ruleSet, asOf),
      rows: rowsUnder(ruleSet),
    })),
    askedFor,
    problems: unknown ? [unknownRuleSet(unknown.name, unknown.place, moreUnknown.length)] : [],
  };
}
