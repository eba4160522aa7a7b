// Every product in every market, drawn from plain data.
import type { ComponentChildren, VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Parent } from "../layout.js";
import type { Address } from "../page.js";
import { isPrinting } from "../printing.js";
import { RecentChanges } from "./changes.js";
import { ProblemsToFix, SharedFiles } from "./files.js";
import { ProductGrid } from "./grid.js";
import { Masthead, Notices } from "./masthead.js";
import { holdingsOf } from "./products.js";
import { PortfolioContext, type PortfolioState } from "./context.js";
import { Totals } from "./totals.js";
import { UpcomingChanges } from "./upcoming.js";
import { understood, type View } from "./view.js";

/** Children stand at the top right. */
interface PortfolioProps
  extends Parent, Pick<PortfolioState, "data" | "toEvaluation" | "toResult" | "toEditor"> {
  readonly address: Address<keyof View>;
  /** What to do first, while there is no product. */
  readonly whenEmpty: ComponentChildren;
}

export function PortfolioView({ data, address, whenEmpty, children, ...links }: PortfolioProps): VNode {
  const holdings = useMemo(() => holdingsOf(data), [data]);
  const view = useMemo(() => understood(address.values, holdings), [address.values, holdings]);
  const changeView = (change: Partial<View>): void => address.change({ ...view, page: "", ...change });
  const hasProducts = holdings.products.length > 0;
  const hasFiles = data.inventories.length + (data.sharedFiles?.length ?? 0) > 0;
  // What a search finds comes right below it.
  const showsNews = view.search === "" || isPrinting.value;
  return (
    <PortfolioContext.Provider value={{ ...holdings, ...links, view, changeView }}>
      <div class="portfolio">
        <Masthead>{children}</Masthead>
        <Notices />
        {showsNews && <UpcomingChanges />}
        {showsNews && hasProducts && <Totals />}
        {showsNews && hasFiles && (
          <div class="news">
            <ProblemsToFix />
            <RecentChanges />
            <SharedFiles />
          </div>
        )}
        {hasProducts || view.inventory !== "" ? <ProductGrid /> : whenEmpty}
      </div>
    </PortfolioContext.Provider>
  );
}
