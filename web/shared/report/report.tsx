// An inventory's evaluations, and any one of them in full, drawn from plain data.
import type { VNode } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { Listed, Report } from "../../../lib/reports/pages/report-data.js";
import { fragmentOf } from "../address.js";
import { EvaluationView } from "../evaluation/evaluation.js";
import { Link } from "../layout.js";
import { MarketNames } from "../markets.js";
import type { Address } from "../page.js";
import { folded } from "../search.js";
import { Overview } from "./overview.js";
import { ProductHeader } from "./product-header.js";
import { HowRead } from "./reading.js";

/** What a report shows, as an address holds it. With no product, it is the list. */
export const START = { product: "", market: "", search: "", page: "" };

interface ReportProps {
  readonly report: Report;
  readonly address: Address<keyof typeof START>;
}

export function ReportView({ report, address }: ReportProps): VNode {
  const markets = useMemo(() => new MarketNames(report.markets), [report]);
  const { about, listed } = report;
  return (
    <div class="report">
      {address.values.product === "" ? (
        <Overview {...about} {...{ listed, markets, address }} />
      ) : (
        <ProductPage {...{ report, markets, address }} />
      )}
      <HowRead reading={about.reading} />
    </div>
  );
}

function ProductPage({ report, markets, address }: ReportProps & { readonly markets: MarketNames }): VNode {
  const spot = address.values;
  const own = useMemo(() => evaluationsOf(report, spot.product), [report, spot.product]);
  const chosen = markets.choose(spot.market, own);
  const opened = useMemo(() => chosen && report.open(chosen), [report, chosen]);
  useLayoutEffect(() => {
    // The evaluation is in another volume of the report.
    if (opened && "href" in opened && opened.href !== "") location.replace(opened.href + location.hash);
  }, [opened]);

  return (
    <>
      <ProductHeader address={address} outcomes={own} markets={markets} whenNone="is not in this report" />
      {!opened && (
        <p>
          This run has no such evaluation.{" "}
          <Link to={fragmentOf({ ...spot, ...START })}>See those that it has</Link>.
        </p>
      )}
      {opened && "evaluation" in opened && (
        <EvaluationView
          key={`${spot.product}\n${chosen?.ruleSet ?? ""}`}
          {...opened}
          combinationsHref={"hrefs" in report.about ? report.about.hrefs.combinations : undefined}
        />
      )}
    </>
  );
}

/** By market. An address that was typed need not have the name's case. */
function evaluationsOf({ listed }: Report, product: string): Listed[] {
  const wanted = folded(product);
  const name = listed.some((each) => each.product === product)
    ? product
    : listed.find((each) => folded(each.product) === wanted)?.product;
  return listed.filter((each) => each.product === name).sort((a, b) => (a.ruleSet < b.ruleSet ? -1 : 1));
}
