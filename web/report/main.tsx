import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { readReport } from "../../lib/reports/pages/report-data.js";
import { fragmentOf } from "../shared/address.js";
import { EditorContext } from "../shared/editor-link.js";
import { Link, Name, Note } from "../shared/layout.js";
import { MarketNames } from "../shared/markets.js";
import { followAddress, mount, readCarried } from "../shared/page.js";
import { Overview } from "../shared/report/overview.js";
import { HowRead } from "../shared/report/reading.js";
import { RunFiles } from "../shared/report/run-files.js";
import { ProductPage } from "./product-page.js";

const report = readReport(readCarried);
const { inventory, hrefs } = report.about;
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
        <RunFiles about={report.about} to={hrefs} />
        <Note>
          A report shows one run and never changes. <a href={hrefs.dashboard}>The dashboard</a> shows the
          current results, with sign-offs and waivers. To try a change, drop the inventory on{" "}
          <a href={hrefs.workbench}>the workbench</a>.
        </Note>
      </footer>
    </>
  );
}

mount(
  <EditorContext.Provider value={{ href: hrefs.workbench, name: "the workbench" }}>
    <ReportPage />
  </EditorContext.Provider>,
);
