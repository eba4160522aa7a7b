// The core of a judgement: the verdict, and no more than it takes to reach it. All else is worked out from this.
import type { Product } from "../../inventory/inventory.js";
import { holdsPass, type Problem } from "../../sheets/problem.js";
import { accountFor } from "../completeness/completeness.js";
import { holdOn, type Hold } from "../completeness/hold.js";
import type { Asked } from "../completeness/inquiry.js";
import { missingGains } from "../problems/next-steps.js";
import { ratioOutOfRange } from "../problems/refusals.js";
import type { Evaluation } from "../record.js";
import type { Terms } from "../settings.js";
import { caseOf, type Case } from "./case.js";
import type { Market } from "./markets.js";
import { isComputable } from "./row-figures.js";
import { Rulebook } from "./rulebook.js";
import type { Search } from "./searches.js";
import { rule, type Ruling } from "./verdict.js";

/** One product in one market. */
export interface Decision extends Pick<Evaluation, "verdict" | "basis"> {
  readonly product: Product;
  readonly market: Market;
  /** Null if the verdict is `invalid`. */
  readonly ruling: Ruling | null;
  /** Null if the rows give no figures. An invalid product has it if it only lacks gains. */
  readonly subject: Case | null;
  readonly hold: Hold | null;
  readonly asked: Asked;
  /** Why it is invalid, besides the product's own errors. */
  readonly errors: readonly Problem[];
}

export function decide(
  product: Product,
  market: Market,
  { asRead, regroup }: Search,
  terms: Terms,
): Decision {
  const subject = caseOf(asRead, market.edition && Rulebook.of(market.edition, product.exposure));
  if (!subject.rows.every(isComputable)) {
    const absurd = subject.rows.filter((figures) => !isComputable(figures)).map(({ row }) => row);
    return invalid(product, market, ratioOutOfRange(absurd));
  }
  const ruling = rule(subject);
  const errors = missingGains(ruling);
  if (errors.length > 0) return { ...invalid(product, market, errors), subject };

  const asked = accountFor(product.name, market, ruling, terms);
  const isInQuestion = product.isHeld || product.problems.some(holdsPass) || asked.questions.some(holdsPass);
  const hold = holdOn(ruling, isInQuestion, regroup);
  const verdict = hold ? "review" : ruling.verdict;
  return {
    product,
    market,
    verdict,
    basis: hold ? null : ruling.basis,
    ruling,
    subject,
    hold,
    asked,
    errors,
  };
}

export function invalid(product: Product, market: Market, errors: readonly Problem[]): Decision {
  return {
    product,
    market,
    verdict: "invalid",
    basis: null,
    ruling: null,
    subject: null,
    hold: null,
    asked: market,
    errors,
  };
}
