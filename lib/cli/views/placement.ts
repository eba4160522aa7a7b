// A placed product's worst point, antennas and boundary, for the terminal.
import { compact } from "es-toolkit";
import { printable } from "../../reports/problem-text.js";
import { linesOf, type ViewColumn } from "../../reports/view/columns.js";
import { ANTENNA_COLUMNS, BOUNDARY_COLUMNS, type PlacementView } from "../../reports/view/placement.js";
import { laidOut, table } from "./table.js";

const MOST_ANTENNAS = 12;

export function placementLines(view: PlacementView | null): string[] {
  if (view === null) return [];
  const { worstPoint, wideBound, asOnePoint, remarks, antennas, boundaries, boundaryNote } = view;
  const more = antennas.length - MOST_ANTENNAS;
  return [
    ...compact([worstPoint, wideBound, ...remarks, asOnePoint]).map(printable),
    ...tableOf(ANTENNA_COLUMNS, antennas.slice(0, MOST_ANTENNAS)),
    ...(more > 0 ? [`And ${more} more, which --json lists.`] : []),
    ...tableOf(BOUNDARY_COLUMNS, boundaries),
    boundaryNote,
  ];
}

function tableOf<Item>(columns: readonly ViewColumn<Item>[], items: readonly Item[]): string[] {
  const shown = columns.map((column) => laidOut(column, (item: Item) => linesOf(column.cell(item)).join()));
  return items.length === 0 ? [] : table(shown, items);
}
