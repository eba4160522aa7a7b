// What an edition that is not yet in force will do.
import { sortBy } from "es-toolkit";
import type { VNode } from "preact";
import { VERDICT_ORDER } from "../../../lib/reports/figures.js";
import type { ShownInventory } from "../../../lib/reports/pages/dashboard-data.js";
import type { Upcoming } from "../../../lib/reports/portfolio.js";
import { Card } from "../layout.js";
import { List } from "../lists.js";
import { WaysToPass } from "../report/coming-editions.js";
import { counted, dotted } from "../words.js";
import { VerdictEvent } from "./changes.js";
import { describeRatios } from "./events.js";
import { usePortfolio } from "./context.js";
import { timelineOf } from "./timeline.js";

type Foreseen = Upcoming & { readonly source: ShownInventory };

const URGENCY = [...VERDICT_ORDER, null];

export function UpcomingChanges(): VNode | null {
  const { inventories } = usePortfolio().data;
  // Failures first, the soonest and then the worst.
  const foreseen = sortBy(
    inventories.flatMap((source) => timelineOf(source).upcoming.map((next) => ({ ...next, source }))),
    [({ to }) => URGENCY.indexOf(to), "effectiveFrom", ({ toRatio }) => -(toRatio ?? 0)],
  );
  if (foreseen.length === 0) return null;
  const failing = foreseen.filter(({ to }) => to === "fail");
  return (
    <Card
      class={`upcoming ${failing.length > 0 ? "fail" : "review"}`}
      title={titleOf(failing.length > 0 ? failing : foreseen)}
      aside="under limits that are not yet in force"
    >
      <List items={foreseen} atFirst={1} show={show} />
    </Card>
  );
}

function titleOf(foreseen: readonly Foreseen[]): string {
  const products = new Set(foreseen.map(({ source, product }) => `${source.inventory}\n${product}`));
  const [first = "", ...later] = [...new Set(foreseen.map((each) => each.effectiveFrom))].sort();
  const fate = foreseen[0]?.to === "fail" ? "will fail" : "will change verdict";
  return `${counted(products.size, "product")} ${fate}${later.length > 0 ? ", the first" : ""} on ${first}`;
}

function show(next: Foreseen): VNode {
  const { source, edition, effectiveFrom } = next;
  return (
    <li class="foreseen">
      <VerdictEvent source={source} step={next} isLinked>
        {dotted(`From ${effectiveFrom}, by edition ${edition}`, describeRatios(next))}
      </VerdictEvent>
      <WaysToPass forecast={next} />
    </li>
  );
}
