// Products against markets, a page at a time.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { VERDICT_ORDER } from "../../../lib/reports/figures.js";
import { Select, type Option } from "../layout.js";
import { Paged } from "../lists.js";
import { ProblemList } from "../problems.js";
import { shareStyle, VERDICT_WORDS } from "../verdict.js";
import { numeral } from "../words.js";
import { ProductRows } from "./product-rows.js";
import { outcomeIn, type ListedProduct } from "./products.js";
import { usePortfolio } from "./context.js";
import { BY_MARKET, selectProducts, STATUSES, WHOLE, whyEmpty } from "./view.js";

/** Of the width. Markets split it evenly, so that their bars compare. */
const MARKETS_SHARE = 0.8;

export function ProductGrid(): VNode {
  const portfolio = usePortfolio();
  const { products, ruleSets, markets, view, changeView } = portfolio;
  const selected = useMemo(() => selectProducts(portfolio, view), [products, view]);
  const columns =
    view.market === ""
      ? ruleSets.filter((ruleSet) => selected.some((product) => outcomeIn(product, ruleSet)))
      : [view.market];
  const gridOf = (shown: readonly ListedProduct[]): VNode => (
    <div class="scroller">
      <table
        class="table grid"
        aria-label="Products against markets"
        style={shareStyle(MARKETS_SHARE / columns.length)}
      >
        <thead>
          <tr>
            <SortingHeading title="Product" sort="product" />
            {columns.map((ruleSet) => (
              <SortingHeading key={ruleSet} title={markets.label(ruleSet)} sort={BY_MARKET + ruleSet} />
            ))}
          </tr>
        </thead>
        {shown.map((product) => (
          <ProductRows key={`${product.source.inventory}\n${product.name}`} {...{ product, columns }} />
        ))}
      </table>
    </div>
  );
  return (
    <section class="card">
      <h2 id="products" tabindex={-1}>
        Products{" "}
        <span class="note" role="status">
          {numeral(selected.length)} of {numeral(products.length)}
        </span>
      </h2>
      <Filters />
      {selected.length === 0 ? (
        <Empty />
      ) : (
        <Paged items={selected} page={view.page} onTurn={(page) => changeView({ page })} children={gridOf} />
      )}
    </section>
  );
}

function Filters(): VNode {
  const { data, ruleSets, markets, view, changeView } = usePortfolio();
  const inventories = data.inventories
    .filter(({ state, inventory }) => state !== "removed" || inventory === view.inventory)
    .map(({ inventory, state }): Option => [
      inventory,
      state === "evaluated" ? inventory : `${inventory} (${state})`,
    ]);
  const orders: Option[] = [
    ["", view.search === "" ? "Worst ratio" : "Best match"],
    ["product", "Name"],
    ["changed", "Latest change"],
    ...ruleSets.map((ruleSet): Option => [BY_MARKET + ruleSet, `Ratio in ${markets.label(ruleSet)}`]),
  ];
  const filters: [label: string, name: keyof typeof WHOLE, options: Option[]][] = [
    ["Verdict", "verdict", VERDICT_ORDER.map((verdict) => [verdict, VERDICT_WORDS[verdict]])],
    ["Market", "market", ruleSets.map((ruleSet) => [ruleSet, markets.label(ruleSet)])],
    ["Status", "status", [...STATUSES].map(([status, [label]]) => [status, label])],
    ["Inventory", "inventory", inventories],
  ];
  return (
    <div class="toolbar">
      {filters.map(([label, name, options]) => (
        <Select
          label={label}
          value={view[name]}
          options={[["", "All"], ...options]}
          onChange={(value) => changeView({ [name]: value })}
        />
      ))}
      <Select
        label="Sort by"
        value={view.sort}
        options={orders}
        onChange={(sort) => changeView({ sort, reverse: "" })}
      />
    </div>
  );
}

function Empty(): VNode {
  const portfolio = usePortfolio();
  const { data, view, changeView } = portfolio;
  const rejected = data.inventories.find(
    ({ inventory, state }) => inventory === view.inventory && state === "rejected",
  );
  const showAll = (): void => {
    changeView(WHOLE);
    document.getElementById("products")?.focus();
  };
  return (
    <div class="empty">
      <p>{whyEmpty(portfolio, view)}</p>
      {rejected && <ProblemList problems={rejected.problems} atFirst={3} />}
      <button type="button" onClick={showAll}>
        Show all products
      </button>
    </div>
  );
}

function SortingHeading({ title, sort }: { readonly title: string; readonly sort: string }): VNode {
  const { view, changeView } = usePortfolio();
  const isSorted = view.sort === sort;
  // Names start at A, and ratios at the highest.
  const order = (sort === "product") === (view.reverse === "") ? "ascending" : "descending";
  return (
    <th scope="col" aria-sort={isSorted ? order : undefined}>
      <button
        type="button"
        onClick={() => changeView({ sort, reverse: isSorted && view.reverse === "" ? "yes" : "" })}
      >
        {title}
      </button>
    </th>
  );
}
