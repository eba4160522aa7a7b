// One product of a report, a market at a time.
import type { VNode } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { Listed, readReport, Report } from "../../lib/reports/pages/report-data.js";
import { fragmentOf } from "../shared/address.js";
import { EvaluationView } from "../shared/evaluation/evaluation.js";
import { Link } from "../shared/layout.js";
import type { MarketNames } from "../shared/markets.js";
import type { Address } from "../shared/page.js";
import { folded } from "../shared/search.js";
import { ComingEditions } from "../shared/report/coming-editions.js";
import { ProductHeader } from "../shared/report/product-header.js";

interface ProductProps {
  readonly report: ReturnType<typeof readReport>;
  readonly markets: MarketNames;
  readonly address: Address<"product" | "market">;
}

export function ProductPage({ report, markets, address }: ProductProps): VNode {
  const spot = address.values;
  const own = evaluationsOf(report, spot.product);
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
          <Link to={fragmentOf({ ...spot, product: "", market: "", search: "", page: "" })}>
            See those that it has
          </Link>
          .
        </p>
      )}
      {opened && "evaluation" in opened && (
        <EvaluationView
          key={`${spot.product}\n${chosen?.ruleSet ?? ""}`}
          {...opened}
          toCombinations={report.about.hrefs.combinations}
        >
          <ComingEditions evaluation={opened.evaluation} forecasts={report.about.forecasts} />
        </EvaluationView>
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
