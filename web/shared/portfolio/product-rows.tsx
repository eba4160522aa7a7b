// One product in the grid: a cell for each market, and beneath them, on request, its history.
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { NO_FIGURE } from "../../../lib/reports/figures.js";
import type { ShownOutcome } from "../../../lib/reports/pages/dashboard-data.js";
import { Day, Link, Name } from "../layout.js";
import { OutcomeSummary, VERDICT_WORDS } from "../verdict.js";
import { dayOf } from "../words.js";
import { History, type InMarket } from "./history.js";
import { inMarket, outcomeIn, type ListedProduct } from "./products.js";
import { usePortfolio } from "./context.js";

export function ProductRows({
  product,
  columns,
}: {
  readonly product: ListedProduct;
  readonly columns: readonly string[];
}): VNode {
  const { view, toEvaluation } = usePortfolio();
  const isOpen = useSignal(false);
  const lead = outcomeIn(product, view.market);
  return (
    <tbody>
      <tr>
        <th scope="row">
          <Link to={lead && toEvaluation(product.source, lead)}>
            <Name>{product.name}</Name>
          </Link>
          <div class="details">
            <Name>{product.source.inventory}</Name>
            {product.isSplit && <span class="caveat">Split across inventories</span>}
            <button
              type="button"
              class="disclosure"
              aria-expanded={isOpen.value}
              aria-label={`History of ${product.name}`}
              onClick={() => (isOpen.value = !isOpen.value)}
            >
              History
            </button>
          </div>
        </th>
        {columns.map((ruleSet) => (
          <MarketCell key={ruleSet} product={product} ruleSet={ruleSet} />
        ))}
      </tr>
      {isOpen.value && (
        <tr class="past">
          <td colspan={columns.length + 1}>
            <History product={product} />
          </td>
        </tr>
      )}
    </tbody>
  );
}

function MarketCell({ product, ruleSet }: InMarket): VNode {
  const { markets, toEvaluation } = usePortfolio();
  const outcome = outcomeIn(product, ruleSet);
  if (!outcome) {
    return (
      <td class="absent">
        <span role="img" aria-label="Not evaluated">
          {NO_FIGURE}
        </span>
      </td>
    );
  }
  const change = inMarket(product.changes, ruleSet).at(-1);
  const at = change?.evaluatedAt ?? product.source.firstEvaluatedAt;
  const since = at && `Since ${dayOf(at)}`;
  return (
    <td>
      <Link
        class={`outcome ${outcome.verdict}${outcome.waiver ? " waived" : ""}`}
        to={toEvaluation(product.source, outcome)}
      >
        <span class="market">{markets.label(ruleSet)} </span>
        <OutcomeSummary outcome={outcome}>
          {inMarket(product.upcoming, ruleSet).map(({ to, effectiveFrom }) => (
            <strong class={to === "fail" ? "over" : undefined}>
              {to === null ? "Gone" : VERDICT_WORDS[to]} from <Day>{effectiveFrom}</Day>{" "}
            </strong>
          ))}
          {change?.from && (
            <strong>
              {since}, was&nbsp;{change.from}{" "}
            </strong>
          )}
          {!change?.from && outcome.verdict !== "pass" && <span>{since} </span>}
          <SignOffAndWaiver outcome={outcome} />
        </OutcomeSummary>
      </Link>
    </td>
  );
}

function SignOffAndWaiver({ outcome: { signing, waiver } }: { readonly outcome: ShownOutcome }): VNode {
  const signature = signing && signing.state !== "unsigned" && (
    <>
      by <Name>{signing.by}</Name> on <Day>{signing.at}</Day>
    </>
  );
  return (
    <>
      {waiver && (
        <strong>
          Waived through <Day>{waiver.expires}</Day>{" "}
        </strong>
      )}
      {!signature && <span class="unsigned">Unsigned</span>}
      {signing?.state === "signed" && <span class="signed">Signed {signature}</span>}
      {signing?.state === "changed" && (
        <span class="caveat">
          <b>Changed since signing</b> (was signed {signature})
        </span>
      )}
    </>
  );
}
