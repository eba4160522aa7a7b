// The top of the dashboard. It always speaks of the whole portfolio, whatever the grid is filtered to.
import type { VNode } from "preact";
import { Link, Note, Notice, Search, type Parent } from "../layout.js";
import { counted, numeral, timeOf } from "../words.js";
import { hasVerdict, type ListedProduct } from "./products.js";
import { usePortfolio } from "./context.js";
import { WHOLE } from "./view.js";

export function Masthead({ children }: Parent): VNode {
  const { data, products, view, changeView } = usePortfolio();
  const { updatedAt, inventories } = data;
  const days = inventories
    .filter(({ state }) => state === "evaluated")
    .map(({ asOf }) => asOf)
    .sort();
  return (
    <header class="masthead">
      <p class="kicker">RF exposure dashboard</p>
      <div class="actions">{children}</div>
      <div class="title">
        <h1>{headline(products)}</h1>
        <Note>
          {days.length > 0 && (
            <span>
              Results as of <strong>{[...new Set([days[0], days.at(-1)])].join(" to ")}</strong>{" "}
            </span>
          )}
          {updatedAt !== null && <span>Brought up to date {timeOf(updatedAt)}</span>}
        </Note>
      </div>
      {products.length > 0 && (
        <Search
          label="Search"
          hint="Product, market, part or ID"
          value={view.search}
          onChange={(search) => changeView({ search })}
        />
      )}
    </header>
  );
}

function headline(products: readonly ListedProduct[]): string {
  const ofAll = (count: number): string => `${numeral(count)} of ${counted(products.length, "product")}`;
  const failing = products.filter((product) => hasVerdict(product, "fail"));
  const waived = failing.filter(({ outcomes }) =>
    outcomes.every(({ verdict, waiver }) => verdict !== "fail" || waiver),
  );
  const open = products.filter((product) => !hasVerdict(product, "pass")).length;
  if (products.length === 0) return "No verdicts yet";
  if (failing.length > 0) {
    const waivers = waived.length > 0 ? ` (${numeral(waived.length)} waived)` : "";
    return `${ofAll(failing.length)} ${failing.length === 1 ? "fails" : "fail"}${waivers}`;
  }
  if (open > 0) return `${ofAll(open)} ${open === 1 ? "needs" : "need"} attention`;
  return products.length === 1
    ? "The one evaluated product passes"
    : `All ${counted(products.length, "evaluated product")} pass`;
}

type Counted = [count: number, one: string, many: string, fate: string, meaning: VNode | string];

/** What the totals leave out, or would mislead about. */
export function Notices(): VNode | null {
  const { data, products, changeView } = usePortfolio();
  const { inventories, turnedBack, sharedFiles = [], splitProducts = [], damagedDossiers = [] } = data;
  const unjudged = inventories.filter(({ state }) => state === "rejected");
  const notCurrent = unjudged.filter(({ isNotCurrent }) => isNotCurrent).length;
  const rejected = unjudged.length - notCurrent;
  const refused = sharedFiles.filter(({ refusedAt }) => refusedAt !== null).length;
  const lapsed = products.flatMap(({ outcomes }) =>
    outcomes.filter(({ signing }) => signing?.state === "changed"),
  );
  const showLapsed = <Link to={() => changeView({ ...WHOLE, status: "changed" })}>Show which</Link>;
  const uncounted = "Such an inventory's products have no verdict and are not counted here.";
  const notices: Counted[] = [
    [notCurrent, "inventory is", "inventories are", "not current, because of a fault", uncounted],
    [rejected, "inventory was", "inventories were", "rejected", uncounted],
    [
      refused,
      "shared file was",
      "shared files were",
      "refused",
      "Nothing that depends on a refused file can be signed.",
    ],
    [
      splitProducts.length,
      "product is",
      "products are",
      "split across inventories",
      "No verdict adds their transmitters together, so none of them passes.",
    ],
    [
      damagedDossiers.length,
      "dossier is",
      "dossiers are",
      "damaged",
      "A damaged dossier does not count as a sign-off.",
    ],
    [lapsed.length, "evaluation has", "evaluations have", "changed since signing", showLapsed],
  ];
  const due = notices.filter(([count]) => count > 0);
  if (due.length === 0 && !turnedBack) return null;
  return (
    <Notice>
      {turnedBack && (
        <span class="line">
          <strong>The date of these results was set back to {turnedBack.to}.</strong> They had been as of{" "}
          {turnedBack.from}, and limits that took effect in between are not applied.{" "}
        </span>
      )}
      {due.map(([count, one, many, fate, meaning]) => (
        <span class="line">
          <strong>{`${counted(count, one, many)} ${fate}.`}</strong> {meaning}{" "}
        </span>
      ))}
    </Notice>
  );
}
