import type { VNode } from "preact";
import type { Listed } from "../../../lib/reports/pages/report-data.js";
import { fragmentOf } from "../address.js";
import { Link, Name, type Parent } from "../layout.js";
import type { MarketNames } from "../markets.js";
import type { Address } from "../page.js";
import { Badge } from "../verdict.js";

interface HeaderProps extends Parent {
  readonly address: Address<"product" | "market">;
  readonly outcomes: readonly Listed[];
  readonly markets: MarketNames;
  /** Follows the name of a product that has no outcome. */
  readonly whenNone: string;
}

/** A product's name, and a tab for each of its markets. Children stand beneath the name. */
export function ProductHeader({ address, outcomes, markets, whenNone, children }: HeaderProps): VNode {
  const { product, market } = address.values;
  const hrefOf = (ruleSet: string): string => fragmentOf({ ...address.values, market: ruleSet });
  const chosen = markets.choose(market, outcomes);
  return (
    <header>
      <div>
        <h1 tabindex={-1}>
          <Name>{outcomes[0]?.product ?? product}</Name>
          {!chosen &&
            (outcomes.length === 0 ? ` ${whenNone}` : ` is not evaluated for ${markets.label(market)}`)}
        </h1>
        {children}
      </div>
      <nav class="tabs" aria-label="Markets">
        {outcomes.map((each) => (
          <Link key={each.ruleSet} to={hrefOf(each.ruleSet)} isCurrent={each === chosen}>
            {markets.label(each.ruleSet)} <Badge verdict={each.verdict} />
          </Link>
        ))}
      </nav>
    </header>
  );
}
