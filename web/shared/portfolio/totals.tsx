import type { VNode } from "preact";
import type { Verdict } from "../../../lib/evaluation/record.js";
import { VERDICT_ORDER } from "../../../lib/reports/figures.js";
import type { MarketNames } from "../markets.js";
import { Badge } from "../verdict.js";
import { dotted, numeral } from "../words.js";
import { countByMarket, hasVerdict, type ListedProduct } from "./products.js";
import { usePortfolio } from "./context.js";
import { WHOLE } from "./view.js";

/** Products by verdict, whatever the filters. Each tile is a filter. */
export function Totals(): VNode {
  return (
    <div class="tiles" role="group" aria-label="Products by verdict">
      {VERDICT_ORDER.map((verdict) => (
        <Tile verdict={verdict} />
      ))}
    </div>
  );
}

function Tile({ verdict }: { readonly verdict: Verdict }): VNode {
  const { products, markets, view, changeView } = usePortfolio();
  const found = products.filter((product) => hasVerdict(product, verdict));
  const choose = (): void => {
    changeView(view.verdict === verdict ? { verdict: "" } : { ...WHOLE, verdict });
    // On a small screen the grid is out of sight, and the tile would seem to do nothing.
    document.querySelector(".toolbar")?.scrollIntoView({ block: "nearest" });
  };
  return (
    <button
      type="button"
      id={`total-${verdict}`}
      class={`tile ${verdict}${found.length === 0 ? " none" : ""}`}
      aria-pressed={view.verdict === verdict}
      onClick={choose}
    >
      <span class="headline">
        <span>
          <span class="count">{numeral(found.length)}</span>{" "}
          <span class="unit">{found.length === 1 ? "product" : "products"}</span>
        </span>{" "}
        <Badge verdict={verdict} />
      </span>
      <span class="note">{describeMarkets(verdict, found, markets)}</span>
    </button>
  );
}

function describeMarkets(verdict: Verdict, found: readonly ListedProduct[], markets: MarketNames): string {
  if (found.length === 0) return "";
  if (verdict === "pass") return "In every market";
  const outcomes = found.flatMap((product) => product.outcomes).filter((each) => each.verdict === verdict);
  const shares = countByMarket(outcomes).map(([ruleSet, count]) =>
    `${numeral(count)} in ${markets.label(ruleSet)}`.replaceAll(" ", "\u00a0"),
  );
  return dotted(...shares);
}
