// The page's data, regrouped as the dashboard shows it: a product, its markets, and each market's past and future.
import { groupBy } from "../../../lib/common/collections.js";
import { nameKey } from "../../../lib/limits/name-key.js";
import { worstFirst } from "../../../lib/reports/figures.js";
import type {
  DashboardData,
  ShownChange,
  ShownInventory,
  ShownMove,
  ShownOutcome,
} from "../../../lib/reports/pages/dashboard-data.js";
import { unpack } from "../../../lib/reports/pages/packed.js";
import type { Contents, Upcoming } from "../../../lib/reports/portfolio.js";
import { MarketNames } from "../markets.js";
import { findable, type Findable } from "../search.js";
import { timelineOf } from "./timeline.js";

export interface ListedProduct {
  readonly name: string;
  readonly source: ShownInventory;
  /** Worst first. */
  readonly outcomes: ShownOutcome[];
  /** In every market and oldest first, as are the next two. */
  readonly changes: ShownChange[];
  readonly moves: ShownMove[];
  readonly upcoming: Upcoming[];
  /** Whether other inventories give it other rows. */
  readonly isSplit: boolean;
  readonly contents: Contents | undefined;
  /** Made at the first search. */
  findable?: Findable;
}

/** The data, and what is worked out from it once. */
export interface Holdings {
  readonly data: DashboardData;
  readonly products: readonly ListedProduct[];
  readonly markets: MarketNames;
  /** Those with most products first. */
  readonly ruleSets: readonly string[];
}

export function holdingsOf(data: DashboardData): Holdings {
  const split = new Set(
    data.splitProducts?.flatMap(({ product, spellings = [product] }) => spellings.map(nameKey)),
  );
  const products = data.inventories.flatMap((source) => productsOf(source, split));
  return {
    data,
    products,
    markets: marketsIn(data),
    ruleSets: countByMarket(products.flatMap(({ outcomes }) => outcomes)).map(([ruleSet]) => ruleSet),
  };
}

export function marketsIn({ inventories }: DashboardData): MarketNames {
  return new MarketNames(inventories.flatMap(({ markets }) => markets));
}

function productsOf(source: ShownInventory, split: ReadonlySet<string>): ListedProduct[] {
  const byProduct = <Item extends { product: string }>(items: readonly Item[]): Map<string, Item[]> =>
    groupBy(items, ({ product }) => product);
  const timeline = timelineOf(source);
  const [changes, moves] = [byProduct(timeline.changes), byProduct(timeline.moves)];
  const [upcoming, held] = [byProduct(timeline.upcoming), byProduct(unpack(source.contents))];
  return Array.from(byProduct(unpack(source.outcomes).sort(worstFirst)), ([name, outcomes]) => {
    const contents = held.get(name)?.[0];
    return {
      name,
      source,
      outcomes,
      changes: changes.get(name) ?? [],
      moves: moves.get(name) ?? [],
      upcoming: upcoming.get(name) ?? [],
      isSplit: split.size > 0 && [name, contents?.kitOf ?? ""].some((each) => split.has(nameKey(each))),
      contents,
    };
  });
}

/** The names that a product holds, by kind. */
export function partsOf({ contents }: ListedProduct): [kind: string, names: readonly string[]][] {
  const { modules, antennaParts, fccIds, icIds, transmitters } = contents ?? {};
  const kinds = {
    Modules: modules,
    "Antenna parts": antennaParts,
    "FCC IDs": fccIds,
    "IC IDs": icIds,
    Transmitters: transmitters,
  };
  return Object.entries(kinds).flatMap(([kind, names]) => (names?.length ? [[kind, names]] : []));
}

export function namesOf(product: ListedProduct, markets: MarketNames): Findable {
  return (product.findable ??= findable(product.name, [
    product.source.inventory,
    ...product.outcomes.flatMap(({ ruleSet }) => markets.names(ruleSet)),
    ...partsOf(product).flatMap(([, names]) => names),
  ]));
}

/** How many of these evaluations each market has, most first. */
export function countByMarket(outcomes: readonly ShownOutcome[]): [ruleSet: string, count: number][] {
  const counts = new Map<string, number>();
  for (const { ruleSet } of outcomes) counts.set(ruleSet, (counts.get(ruleSet) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1));
}

/** With no market named, the worst. */
export function outcomeIn({ outcomes }: ListedProduct, market: string): ShownOutcome | undefined {
  return market === "" ? outcomes[0] : outcomes.find(({ ruleSet }) => ruleSet === market);
}

/** With no market named, all. */
export function inMarket<Item extends { ruleSet: string }>(
  items: readonly Item[],
  market: string,
): readonly Item[] {
  return market === "" ? items : items.filter(({ ruleSet }) => ruleSet === market);
}

/** A product passes only if it does in every market looked at. Any other verdict needs just one. */
export function hasVerdict(product: ListedProduct, verdict: string, market = ""): boolean {
  return market === "" && verdict !== "pass"
    ? product.outcomes.some((outcome) => outcome.verdict === verdict)
    : outcomeIn(product, market)?.verdict === verdict;
}
