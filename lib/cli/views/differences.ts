// What `diff`, `what-if` and `limits preview` print.
import { IMPACT_HEADINGS, impactTable, type Impact, type ImpactLine } from "../../reports/impact.js";
import { printable } from "../../reports/problem-text.js";
import { styled } from "../output/terminal.js";
import { indented, table, type TerminalColumn } from "./table.js";
import { VERDICT_STYLES } from "./verdicts.js";

function sideColumns(
  side: "from" | "to",
  cell: "before" | "after",
  absent: string,
): TerminalColumn<ImpactLine>[] {
  return [
    {
      heading: IMPACT_HEADINGS[cell],
      cell: ({ impact }) => impact[side] ?? absent,
      style: ({ impact }) => (impact[side] ? VERDICT_STYLES[impact[side]] : undefined),
    },
    { heading: "Ratio", cell: ({ cells }) => cells[cell], align: "right" },
  ];
}

const COLUMNS: readonly TerminalColumn<ImpactLine>[] = [
  { heading: IMPACT_HEADINGS.product, cell: ({ impact }) => impact.product },
  { heading: IMPACT_HEADINGS.market, cell: ({ impact }) => impact.ruleSet },
  ...sideColumns("from", "before", "not judged"),
  ...sideColumns("to", "after", "gone"),
  {
    heading: IMPACT_HEADINGS.signOff,
    cell: ({ cells }) => cells.signOff,
    style: ({ impact }) => (impact.signOff === "lapses" ? "red" : undefined),
  },
  {
    heading: IMPACT_HEADINGS.waiver,
    cell: ({ cells }) => cells.waiver,
    style: ({ impact }) => (impact.waiver === "exceeded" ? "red" : undefined),
  },
];
const INVENTORY: TerminalColumn<ImpactLine> = {
  heading: "Inventory",
  cell: ({ impact }) => impact.inventory,
};
const ROUTE: TerminalColumn<ImpactLine> = {
  heading: IMPACT_HEADINGS.route,
  cell: ({ cells }) => cells.route,
};

/** The table and its summary, then each evaluation's changed rows. */
export function differenceLines(
  impacts: readonly Impact[],
  { results }: { readonly results?: string },
): string[] {
  const { lines, summary, notes } = impactTable(impacts);
  const unchecked =
    results === undefined ? ["Sign-offs were not checked. Add --results to see which lapse."] : [];
  if (lines.length === 0) return [summary, ...unchecked];
  const isOneInventory = new Set(impacts.map(({ inventory }) => inventory)).size === 1;
  return [
    ...table([...COLUMNS, ...(isOneInventory ? [] : [INVENTORY]), ROUTE], lines),
    "",
    styled("bold", summary),
    ...unchecked,
    ...notes.map(printable),
    ...lines.flatMap(detailLines),
  ];
}

function detailLines({ impact: { inventory, product, ruleSet }, details }: ImpactLine): string[] {
  if (details.length === 0) return [];
  const heading = `${styled("bold", printable(product))} ${printable(`under ${ruleSet}  (${inventory})`)}`;
  return ["", heading, ...indented(details.map(printable))];
}
