import { DASHBOARD_SCRIPT, DASHBOARD_STYLE } from "../../generated/dashboard-page.js";
import { nameKey } from "../../limits/name-key.js";
import type { DatedChange, Portfolio, PortfolioEntry } from "../portfolio.js";
import type { DashboardData, ShownInventory } from "./data.js";
import { pack } from "./packed.js";
import { hrefOf, renderPage, toPageJson } from "./page.js";

/** The page that is stored as index.html. */
export function renderDashboard({ updatedAt, inventories, refusedLimits }: Portfolio): string {
  const data: DashboardData = { updatedAt, refusedLimits, inventories: inventories.map(showInventory) };
  return renderPage({
    title: "RF exposure dashboard",
    style: DASHBOARD_STYLE,
    script: DASHBOARD_SCRIPT,
    json: toPageJson(data),
    fallbackHref: "portfolio/products.csv",
  });
}

function showInventory(entry: PortfolioEntry): ShownInventory {
  const { inventory, state, asOf, firstEvaluatedAt, problems, report, products } = entry;
  return {
    inventory,
    state,
    asOf,
    firstEvaluatedAt,
    problems,
    reportHref: report === null ? null : hrefOf(report),
    outcomes: pack(products, [
      "product",
      "ruleSet",
      "edition",
      "checked",
      "exposure",
      "verdict",
      "basis",
      "worstRatio",
      "marginDb",
      "unjudgedRows",
    ]),
    changes: pack(respelledChanges(entry), [
      "product",
      "ruleSet",
      "from",
      "to",
      "cause",
      "evaluatedAt",
      "asOf",
    ]),
  };
}

/** A product keeps its history when its name's case or spacing changes, and the page finds it by today's spelling. */
function respelledChanges({ products, changes }: PortfolioEntry): DatedChange[] {
  if (changes.length === 0) return [];
  const spellings = new Map(products.map(({ product }) => [nameKey(product), product]));
  return changes.map((change) => ({
    ...change,
    product: spellings.get(nameKey(change.product)) ?? change.product,
  }));
}
