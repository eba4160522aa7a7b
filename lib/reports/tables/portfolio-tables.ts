import type { Portfolio } from "../portfolio.js";
import { columnsOf, type Column } from "./columns.js";
import { csvCell, csvHeader, LINE_END, type Cell } from "./csv.js";
import { toParquet } from "./parquet.js";
import { changeRows, changeRowSchema, productRows, productRowSchema } from "./portfolio-rows.js";

function toCsv(columns: readonly Column[], rows: readonly Record<string, Cell>[]): string {
  const names = columns.map(({ name }) => name);
  const lines = rows.map((row) => names.map((name) => csvCell(row[name] ?? null)).join(",") + LINE_END);
  return csvHeader(names) + lines.join("");
}

/** What holds now: a row for each evaluation, and one for each rejected or removed inventory. */
export function productsCsv(portfolio: Portfolio): string {
  return toCsv(columnsOf(productRowSchema), productRows(portfolio));
}

export function productsParquet(portfolio: Portfolio): Uint8Array {
  return toParquet(columnsOf(productRowSchema), productRows(portfolio));
}

/** Every change of verdict there has been, newest first. */
export function changesCsv(portfolio: Portfolio): string {
  return toCsv(columnsOf(changeRowSchema), changeRows(portfolio));
}

export function changesParquet(portfolio: Portfolio): Uint8Array {
  return toParquet(columnsOf(changeRowSchema), changeRows(portfolio));
}
