// How an exhibit writes units, inputs and places.
import type { EvaluatedRow } from "../../evaluation/record.js";
import { W_M2_PER_MW_CM2 } from "../../exposure/units.js";
import type { Edition } from "../../limits/edition.js";
import { formatDensity, formatPower, NO_FIGURE } from "../figures.js";

/** Densities are given in the unit that the regulator uses. */
export interface DensityUnit {
  readonly name: string;
  readonly perMwCm2: number;
}

export function densityUnit(edition: Edition | null): DensityUnit {
  return edition?.unit === "W/m2"
    ? { name: "W/m²", perMwCm2: W_M2_PER_MW_CM2 }
    : { name: "mW/cm²", perMwCm2: 1 };
}

export function formatDensityIn(unit: DensityUnit, mwCm2: number | null): string {
  return formatDensity(mwCm2 === null ? null : mwCm2 * unit.perMwCm2);
}

/** With enough digits to recompute a row from it. */
export function formatInput(value: number | undefined): string {
  return value === undefined ? NO_FIGURE : String(Number(value.toPrecision(6)));
}

/** As other powers are written, unless that would lose digits. */
export function formatInputPower(mw: number | undefined): string {
  const usual = formatPower(mw ?? null);
  return Number(usual) === Number(formatInput(mw)) ? usual : formatInput(mw);
}

export type LineNamer = (row: EvaluatedRow) => string;

/** Names a row by its line in the inventory, and by its worksheet too where the product is on several. */
export function lineNamer(rows: readonly EvaluatedRow[]): LineNamer {
  const spansSheets = rows.some(({ sheet }) => sheet !== rows[0]?.sheet);
  return ({ sheet, line }) => (spansSheets ? `${sheet ?? ""} ${line}` : String(line));
}

/** Each value once, in the order first seen. */
export function distinct(values: readonly (string | undefined)[]): string[] {
  return [...new Set(values)].filter((value) => value !== undefined);
}

/** Groups in the order first seen. Map.groupBy needs Node 21. */
export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    group.push(item);
    groups.set(key, group);
  }
  return groups;
}
