// What `mpe run` says of a portfolio.
import { pick } from "es-toolkit";
import { describeSplit } from "../../reports/contents.js";
import { formatRatio } from "../../reports/figures.js";
import { describeDamagedDossier } from "../../reports/filing.js";
import type { Portfolio, PortfolioEntry, Upcoming } from "../../reports/portfolio.js";
import { printable } from "../../reports/problem-text.js";
import { listed } from "../../sheets/quote.js";
import { counted, messageFor } from "../output/terminal.js";
import { table } from "./table.js";
import { outcomeLines, tally, VERDICT_STYLES } from "./verdicts.js";

export function portfolioLines(inventories: readonly PortfolioEntry[]): string[] {
  const outcomes = inventories.flatMap(({ inventory, products }) =>
    products.map((outcome) => ({ inventory, ...outcome, isWaived: outcome.waiver !== undefined })),
  );
  return [
    ...outcomeLines(outcomes),
    ...upcomingLines(inventories),
    tally(outcomes, inventories.filter(({ state }) => state === "rejected").length),
    ...reviewLines(inventories),
  ];
}

/** A split product has its own warning. */
function reviewLines(inventories: readonly PortfolioEntry[]): string[] {
  const names = inventories
    .filter(({ products }) => products.some(({ verdict, split }) => verdict === "review" && !split))
    .map(({ inventory }) => inventory);
  if (names.length === 0) return [];
  return [printable(`To see what needs review and what to do next, run "mpe evaluate" on ${listed(names)}.`)];
}

/** By inventory and not by evaluation, so that a program cannot overlook one that is rejected. */
export function portfolioRecords(inventories: readonly PortfolioEntry[]): object[] {
  return inventories.map((entry) =>
    pick(entry, ["inventory", "state", "revision", "run", "asOf", "products", "upcoming", "problems"]),
  );
}

function upcomingLines(inventories: readonly PortfolioEntry[]): string[] {
  const rows = inventories
    .flatMap(({ inventory, upcoming }) => upcoming.map((each) => ({ inventory, ...each })))
    .sort((a, b) => Date.parse(a.effectiveFrom) - Date.parse(b.effectiveFrom));
  if (rows.length === 0) return [];
  const lines = table<Upcoming & { inventory: string }>(
    [
      { heading: "From", cell: (row) => row.effectiveFrom },
      {
        heading: "Will be",
        cell: (row) => row.to ?? "",
        style: (row) => VERDICT_STYLES[row.to ?? "invalid"],
      },
      { heading: "Product", cell: (row) => row.product },
      { heading: "Rules", cell: (row) => `${row.ruleSet} ${row.edition}` },
      { heading: "Ratio", cell: (row) => formatRatio(row.toRatio), align: "right" },
      { heading: "Inventory", cell: (row) => row.inventory },
    ],
    rows,
  );
  return ["Editions not yet in force will change these verdicts:", ...lines, ""];
}

export function portfolioMessages({
  inventories,
  splitProducts = [],
  damagedDossiers = [],
  turnedBack,
}: Portfolio): string[] {
  const messages = [
    ...inventories.flatMap(errorMessages),
    ...splitProducts.map((each) => `warning: ${describeSplit(each)}`),
    ...damagedDossiers.map((key) => `error: ${describeDamagedDossier(key)}`),
  ];
  if (turnedBack)
    messages.push(
      `warning: --as-of moved the date of these results back from ${turnedBack.from} to ${turnedBack.to}, and the dashboard says so. Run again without it to bring them up to date, and give another --out to look at the past.`,
    );
  return messages;
}

function errorMessages({ inventory, isNotCurrent, problems, errorCount }: PortfolioEntry): string[] {
  if (isNotCurrent) return []; // its error was printed when it happened
  const errors = problems.filter(({ severity }) => severity === "error");
  const more = errorCount - errors.length;
  return [
    ...errors.map((problem) => messageFor(inventory, problem)),
    ...(more > 0
      ? [`error: ${inventory}  And ${counted(more, "more error")}. Its report has them all.`]
      : []),
  ];
}
