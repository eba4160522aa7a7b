// One product's past in each market, what was signed or waived of it, and the names that it holds.
import type { VNode } from "preact";
import { formatRatio } from "../../../lib/reports/figures.js";
import { downloadNameOf } from "../../../lib/reports/filing.js";
import { Day, Link, Note } from "../layout.js";
import { Badge } from "../verdict.js";
import { dayOf, dotted } from "../words.js";
import { describeTransition, inOrder } from "./events.js";
import { inMarket, outcomeIn, partsOf, type ListedProduct } from "./products.js";
import { usePortfolio } from "./context.js";
import { OF_ONE_FILE } from "./timeline.js";

export interface InMarket {
  readonly product: ListedProduct;
  readonly ruleSet: string;
}

export function History({ product }: { readonly product: ListedProduct }): VNode {
  const past = inMarket([...product.changes, ...product.outcomes], usePortfolio().view.market);
  const ruleSets = [...new Set(past.map(({ ruleSet }) => ruleSet))].sort();
  return (
    <div class="history">
      {ruleSets.map((ruleSet) => (
        <Timeline product={product} ruleSet={ruleSet} />
      ))}
      {product.isSplit && <Note>{OF_ONE_FILE}</Note>}
      <p class="parts details">
        {partsOf(product).map(([kind, names]) => (
          <span>
            <strong>{kind}</strong> {names.join(", ")}{" "}
          </span>
        ))}
      </p>
    </div>
  );
}

function Timeline({ product, ruleSet }: InMarket): VNode {
  const { markets, toResult } = usePortfolio();
  const { source } = product;
  const outcome = outcomeIn(product, ruleSet);
  const { signing, idleWaiver, waiver = idleWaiver } = outcome ?? {};
  const changes = inMarket(product.changes, ruleSet);
  const first = changes[0] ? changes[0].from : (outcome?.verdict ?? null);
  return (
    <div class="timeline">
      <div>
        <strong>{markets.label(ruleSet)}</strong>
        {signing && signing.state !== "unsigned" && (
          <Note>
            <Link to={toResult(signing.dossier)} download={downloadNameOf(signing.dossier)}>
              The dossier
            </Link>{" "}
            that {signing.by} signed on {dayOf(signing.at)}
          </Note>
        )}
        {waiver && (
          <Note>
            Waived by {waiver.approvedBy} through <Day>{waiver.expires}</Day>, up to a ratio of{" "}
            {formatRatio(waiver.upToRatio)}: {waiver.reason}{" "}
            {idleWaiver && (
              <span class="tag warning">{idleWaiver.hasRunOut ? "Ran out" : "Does not apply now"}</span>
            )}
          </Note>
        )}
      </div>
      <ol>
        {first !== null && (
          <li>
            <Badge verdict={first} />
            <Note>
              {dotted(source.firstEvaluatedAt && dayOf(source.firstEvaluatedAt), "first evaluated")}
            </Note>
          </li>
        )}
        {inOrder(changes, inMarket(product.moves, ruleSet)).map((transition) => (
          <li>
            <Badge verdict={"to" in transition ? transition.to : transition.verdict} none="Gone" />
            <Note>{describeTransition(transition)}</Note>
          </li>
        ))}
      </ol>
    </div>
  );
}
