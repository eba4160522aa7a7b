import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { readReport } from "../../lib/reports/pages/report-data.js";
import { fragmentOf } from "../shared/address.js";
import { Link, Name, Note } from "../shared/layout.js";
import { MarketNames } from "../shared/markets.js";
import { followAddress, mount, readCarried } from "../shared/page.js";
import { Overview } from "../shared/report/overview.js";
import { ProductPage } from "./product-page.js";
import { HowRead } from "./reading.js";

const report = readReport(readCarried);
const { inventory, run, inputSha256, hrefs } = report.about;
const markets = new MarketNames(report.markets);
const reportTitle = document.title;
/** With no product, the report shows its list. `from` is the dashboard's view that led here. */
const address = followAddress({ product: "", market: "", search: "", page: "", from: "" });

function ReportPage(): VNode {
  const { from, ...spot } = address.values;
  useLayoutEffect(() => {
    document.title = spot.product === "" ? reportTitle : `${spot.product} · ${reportTitle}`;
  });
  return (
    <>
      <nav class="trail" aria-label="Breadcrumbs">
        <a href={hrefs.dashboard}>Dashboard</a>
        {from !== "" && <a href={`${hrefs.dashboard}#${from}`}>Your selection</a>}
        <Link to={spot.product === "" ? null : fragmentOf({ ...spot, product: "", market: "", from })}>
          <Name>{inventory}</Name>
        </Link>
        {spot.product !== "" && <Name>{spot.product}</Name>}
      </nav>
      <main>
        <div class="report">
          {spot.product === "" ? (
            <Overview {...report.about} listed={report.listed} markets={markets} address={address} />
          ) : (
            <ProductPage report={report} markets={markets} address={address} />
          )}
          <HowRead reading={report.about.reading} />
        </div>
      </main>
      <footer>
        <Note>
          This run's files: <a href={hrefs.combinations}>combinations (CSV)</a> and{" "}
          <a href={hrefs.evaluations}>evaluations (JSON lines)</a>. To try a change, drop the inventory on{" "}
          <a href={hrefs.workbench}>the workbench</a>.
        </Note>
        <Note>
          A report shows one run and never changes. <a href={hrefs.dashboard}>The dashboard</a> shows what
          holds now, with sign-offs and waivers.
        </Note>
        <Note>
          Run <code>{run}</code> of the input with SHA-256 <code>{inputSha256}</code>
        </Note>
      </footer>
    </>
  );
}

mount(<ReportPage />);
