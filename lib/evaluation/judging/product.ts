import { TooComplex } from "../../combinations/index.js";
import { mapped } from "../../common/mapped.js";
import type { Row } from "../../inventory/row.js";
import { isError, type Problem } from "../../sheets/problem.js";
import { tooComplex, tooLarge } from "../problems/refusals.js";
import type { Terms } from "../settings.js";
import { transmitterOf } from "./colocation.js";
import { decide, invalid, type Decision } from "./decision.js";
import type { Plan } from "./excess.js";
import type { Market } from "./markets.js";
import type { Search, Searches } from "./searches.js";

const MAX_ROWS = 20_000;
const MAX_TRANSMITTERS = 1_000;

/** A product that cannot be read or searched is invalid in all of its markets, whichever are wanted. */
export function decideProduct(
  plan: Plan,
  wanted: readonly Market[],
  searches: Searches,
  terms: Terms,
): Decision[] {
  const { product, markets, problems } = plan;
  const refused = (...errors: Problem[]): Decision[] =>
    wanted.map((market) => invalid(product, market, [...problems, ...errors]));
  const [firstRow] = product.rows;
  if (firstRow === undefined || product.problems.some(isError) || problems.some(isError)) return refused();
  const excess = sizeOverCap(product.rows);
  if (excess) return refused(tooLarge(firstRow, excess));

  // Most markets have the same rows, and share one search.
  const byRows = new Map<readonly Row[], Search>();
  try {
    for (const { rows } of markets) if (!byRows.has(rows)) byRows.set(rows, searches.open(rows));
  } catch (error) {
    if (!(error instanceof TooComplex)) throw error;
    return refused(
      tooComplex(firstRow, error.cap === "steps" && searches.isCrowded ? "shared-steps" : error.cap),
    );
  }
  return mapped(wanted, (market) => decide(product, market, byRows.get(market.rows) as Search, terms));
}

function sizeOverCap(rows: readonly Row[]): string | null {
  if (rows.length > MAX_ROWS) return `${rows.length} rows, and the cap is 20,000`;
  if (rows.length <= MAX_TRANSMITTERS) return null;
  const transmitters = new Set(rows.map((row) => transmitterOf(row, "as-read"))).size;
  return transmitters > MAX_TRANSMITTERS ? `${transmitters} transmitters, and the cap is 1,000` : null;
}
