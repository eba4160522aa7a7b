// Every product's verdict in each of its markets. One is chosen, and the rest of the page is about that.
import { groupBy } from "../../../lib/common/collections.js";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Outcome } from "../../../lib/evaluation/record.js";
import { describeVerdict, restsOnAssumedDistance } from "../../../lib/reports/wording/index.js";
import { Card, Name, Note } from "../../shared/layout.js";
import { Growing } from "../../shared/lists.js";
import { folded } from "../../shared/search.js";
import { Badge, figureOf } from "../../shared/verdict.js";
import { counted, dotted } from "../../shared/words.js";
import { nameOf } from "./details.js";
import { lacksGains } from "./gains.js";
import { marketsOf, type OfSession } from "./common.js";

const PRODUCTS_AT_FIRST = 30;
const FEW_PRODUCTS = 5;

export function VerdictList({ session }: OfSession): VNode {
  const { verdicts, shown } = session.judging;
  const list = useRef<HTMLDivElement>(null);
  const search = useSignal("");
  const hidesPasses = useSignal(false);
  const markets = marketsOf(session);
  const all = [...groupBy(verdicts.value.value?.outcomes ?? [], ({ product }) => product)];
  const { product: chosen, ruleSet: chosenRuleSet } = shown.value ?? {};
  const kept = all.filter(
    ([product, outcomes]) =>
      (search.value === "" ||
        [product, nameOf(session, product)].some((name) => folded(name).includes(folded(search.value)))) &&
      (!hidesPasses.value || product === chosen || outcomes.some(({ verdict }) => verdict !== "pass")),
  );
  // The chosen product is listed even if it lies beyond those that are.
  const entry = kept.find(([product]) => product === chosen);
  const withChosen = (listed: Readonly<typeof kept>): Readonly<typeof kept> =>
    entry && !listed.includes(entry) ? [entry, ...listed] : listed;
  useLayoutEffect(() => reveal(list.current), [chosen]);
  return (
    <Card class="verdict-card" title="Verdicts" aside={all.length > 1 && counted(all.length, "product")}>
      {all.length > FEW_PRODUCTS && (
        <div class="narrowing">
          <input
            type="search"
            aria-label="Find a product"
            placeholder="Find a product"
            value={search.value}
            onInput={(event) => (search.value = event.currentTarget.value)}
          />
          <label>
            <input
              type="checkbox"
              checked={hidesPasses.value}
              onChange={() => (hidesPasses.value = !hidesPasses.value)}
            />{" "}
            Hide those that pass
          </label>
        </div>
      )}
      <div class="products" ref={list}>
        <Growing items={kept} atFirst={PRODUCTS_AT_FIRST}>
          {(products) => (
            <ul>
              {withChosen(products).map(([product, outcomes]) => (
                <li key={product}>
                  <h3>
                    <Name>{nameOf(session, product)}</Name>
                  </h3>
                  <div class="choices-of-market">
                    {outcomes.map((outcome) => (
                      <VerdictButton
                        session={session}
                        outcome={outcome}
                        market={markets.label(outcome.ruleSet)}
                        isChosen={product === chosen && outcome.ruleSet === chosenRuleSet}
                      />
                    ))}
                  </div>
                </li>
              ))}
            </ul>
          )}
        </Growing>
        {kept.length === 0 && <Note>No product matches.</Note>}
      </div>
    </Card>
  );
}

interface VerdictProps extends OfSession {
  readonly outcome: Outcome;
  readonly market: string;
  readonly isChosen: boolean;
}

function VerdictButton({ session, outcome, market, isChosen }: VerdictProps): VNode {
  const { product, ruleSet, ownLimits, checked } = outcome;
  const caveats = dotted(
    restsOnAssumedDistance(outcome) && describeVerdict(outcome),
    ownLimits && "Your own limits",
    checked === "unconfirmed" && "Unconfirmed limits",
  );
  const verdict = lacksGains(session, outcome) ? null : outcome.verdict;
  return (
    <button
      type="button"
      class={`verdict ${verdict ?? ""}`}
      aria-pressed={isChosen}
      data-product={product}
      data-rule-set={ruleSet}
      onClick={() => session.sheet.showProduct({ product, ruleSet })}
    >
      <span class="note">{market}</span> <Badge verdict={verdict} none="No gains yet" />{" "}
      <span class="sum">{verdict && figureOf(outcome)}</span>
      {caveats && <span class="note caveat"> {caveats}</span>}
    </button>
  );
}

/** Within the list alone: scrollIntoView would move the page too. */
function reveal(list: HTMLElement | null): void {
  const item = list?.querySelector('[aria-pressed="true"]')?.closest("li");
  if (!list || !item) return;
  list.scrollTop = Math.min(
    item.offsetTop,
    Math.max(list.scrollTop, item.offsetTop + item.offsetHeight - list.clientHeight),
  );
}
