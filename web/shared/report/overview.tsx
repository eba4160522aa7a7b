// Every evaluation of a report, worst first.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { worstFirst } from "../../../lib/reports/figures.js";
import type { Listed, Report } from "../../../lib/reports/pages/report-data.js";
import { describeCombinations } from "../../../lib/reports/view/key-figures.js";
import { fragmentOf } from "../address.js";
import { Card, Link, Name, Note, Search } from "../layout.js";
import { column, Paged, Table, type TableColumn } from "../lists.js";
import type { MarketNames } from "../markets.js";
import type { Address } from "../page.js";
import { ProblemCard } from "../problems.js";
import { bestMatches, findable } from "../search.js";
import { OutcomeSummary, Tally } from "../verdict.js";
import { counted, numeral } from "../words.js";

interface OverviewProps extends Pick<Report["about"], "inventory" | "problems"> {
  readonly listed: Report["listed"];
  readonly markets: MarketNames;
  readonly address: Address<"search" | "page">;
}

export function Overview({ inventory, problems, listed, markets, address }: OverviewProps): VNode {
  const { search, page } = address.values;
  const entries = useMemo(
    () =>
      listed.toSorted(worstFirst).map((each) => ({
        each,
        names: findable(each.product, [each.verdict, ...markets.names(each.ruleSet)]),
      })),
    [listed, markets],
  );
  const found = bestMatches(entries, search, ({ names }) => names).map(({ each }) => each);
  const columns: TableColumn<Listed>[] = [
    column("Product", ({ product, ruleSet, edition }) => (
      <>
        <Link to={fragmentOf({ ...address.values, product, market: ruleSet })}>
          <Name>{product}</Name> in {markets.label(ruleSet)}
        </Link>
        <Note>{edition && (markets.editionTitle(ruleSet) ?? `Edition ${edition}`)}</Note>
      </>
    )),
    column("Worst ratio", (each) => (
      <div class="outcome">
        <OutcomeSummary outcome={each} />
      </div>
    )),
    column("Combinations", describeCombinations),
  ];
  return (
    <>
      <header>
        <h1 tabindex={-1}>
          <Name>{inventory}</Name>
        </h1>
        <Tally of={listed} />
      </header>
      <ProblemCard title="Problems in the file" problems={problems} atFirst={2} />
      <Card
        class="evaluations"
        title={counted(listed.length, "evaluation")}
        aside={search !== "" && `${numeral(found.length)} found`}
      >
        <Search
          label="Search"
          hint="Product, market or verdict"
          value={search}
          onChange={(text) => address.change({ search: text, page: "" })}
        />
        {found.length === 0 ? (
          <Note>No evaluation in this report matches.</Note>
        ) : (
          <Paged items={found} page={page} onTurn={(next) => address.change({ page: next })}>
            {(shown) => <Table label="Evaluations" columns={columns} items={shown} />}
          </Paged>
        )}
      </Card>
    </>
  );
}
