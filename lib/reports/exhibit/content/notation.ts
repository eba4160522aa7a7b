// How an exhibit names rows and rules, and builds its tables.
import { distinct } from "../../../common/collections.js";
import type { EvaluatedRow, Evaluation } from "../../../evaluation/record.js";
import { NO_FIGURE } from "../../figures.js";
import { linesOf, type TableCell, type ViewColumn } from "../../view/columns.js";
import type { DocumentTable } from "../document.js";
import { modeAsBand } from "./band-names.js";

export const EXPOSURE_NAMES = {
  general: "general population / uncontrolled",
  occupational: "occupational / controlled",
} as const;

function isBlank(cell: TableCell): boolean {
  return linesOf(cell).every((line) => line === "" || line === NO_FIGURE);
}

type TableTexts = Pick<DocumentTable, "subcaption" | "notes"> & { readonly totalLabel?: string };

/** None without items. A column that no item fills is left out. */
export function tableOf<Item>(
  caption: string,
  items: readonly Item[],
  columns: readonly ViewColumn<Item>[],
  { totalLabel, ...texts }: TableTexts = {},
): DocumentTable[] {
  if (items.length === 0) return [];
  const filled = columns.filter(({ cell }) => items.some((item) => !isBlank(cell(item))));
  const rows = items.map((item) =>
    filled.map(({ cell }) => cell(item)).map((cell) => (isBlank(cell) ? NO_FIGURE : cell)),
  );
  const sums = filled
    .slice(filled.findIndex(({ total }) => total !== undefined))
    .map(({ total = "" }) => total);
  const total = totalLabel === undefined ? undefined : [totalLabel, ...sums];
  return [{ kind: "table", caption, columns: filled, rows, total, ...texts }];
}

/** Such as "47 CFR 1.1310(e)(1)". */
export function nameRules({ citation, ruleSet }: Evaluation): string {
  return citation ?? `the rule set ${ruleSet}`;
}

/** Such as "LTE B12, QPSK". A mode that spells out the band stands for both, as in "LTE Band 12 anchor". */
export function bandAndMode({ band, pair, mode }: EvaluatedRow): string[] {
  if (band === undefined || mode === undefined) return distinct([band, mode ?? pair]);
  if (band.endsWith(` ${mode}`)) return distinct([band, pair]);
  // A pair's name holds two bands, so the row must still say which of them it is.
  const once = pair === undefined ? modeAsBand(mode, band) : null;
  return once === null ? distinct([band, mode]) : [once];
}

/** Such as "Cellular, LTE B12, Blade", or "LTE B12, Blade" if the transmitter is "LTE". */
export function nameRow(row: EvaluatedRow): string {
  const isRepeat = row.band?.startsWith(`${row.transmitter} `);
  const transmitter = isRepeat ? undefined : row.transmitter;
  return distinct([transmitter, ...bandAndMode(row), row.antenna ?? row.antennaPart]).join(", ");
}
