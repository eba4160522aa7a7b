import type { VNode } from "preact";
import type { DashboardData } from "../../lib/reports/pages/dashboard-data.js";
import { hrefOf } from "../../lib/reports/pages/page.js";
import { fragmentOf } from "../shared/address.js";
import { Card, Note } from "../shared/layout.js";
import { followAddress, mount, readCarried } from "../shared/page.js";
import { PortfolioView } from "../shared/portfolio/portfolio.js";
import { WHOLE } from "../shared/portfolio/view.js";

const data = JSON.parse(readCarried("data")) as DashboardData;
const address = followAddress(WHOLE);
const hasProducts = data.inventories.some(({ outcomes }) => outcomes.values.length > 0);

const gettingStarted = (
  <Card title="Add an inventory">
    <p>
      Products appear here once a sheet has been added to the workspace's inventories folder and evaluated.
      The <a href="workbench.html">workbench</a> has a starter sheet.
    </p>
  </Card>
);

function Dashboard(): VNode {
  const from = fragmentOf(address.values).slice(1);
  return (
    <>
      <main>
        {hasProducts && (
          <button type="button" class="skip" onClick={() => document.getElementById("products")?.focus()}>
            Skip to the products
          </button>
        )}
        <PortfolioView
          data={data}
          address={address}
          toResult={hrefOf}
          toEvaluation={({ report }, { product, ruleSet }) =>
            report && hrefOf(report) + fragmentOf({ product, market: ruleSet, from })
          }
          whenEmpty={gettingStarted}
        >
          <a href="workbench.html">Open the workbench</a>
        </PortfolioView>
      </main>
      {hasProducts && (
        <footer>
          <Note>
            A ratio is the exposure of a product's worst combination divided by the limit, so above 1 fails.
            The mark on each bar is the limit, or for an exempt product its threshold. After ≥, the sum leaves
            out rows that cannot be judged, so the true ratio may be far higher.
          </Note>
          <Note>
            As CSV: <a href="portfolio/products.csv">products</a>, <a href="portfolio/changes.csv">changes</a>{" "}
            and <a href="portfolio/rows.csv">rows</a>.
          </Note>
        </footer>
      )}
    </>
  );
}

mount(<Dashboard />);
