// The two portfolio tables, row by row. Fields keep the names that they have in the JSON files.
import * as z from "zod";
import { evaluationKey } from "../../evaluation/changes.js";
import { changeSchema, outcomeSchema, type Outcome } from "../../evaluation/record.js";
import type { Portfolio, PortfolioEntry } from "../portfolio.js";

const outcome = outcomeSchema.shape;
const change = changeSchema.shape;
const text = z.string().nullable();
const count = z.string().regex(/^\d+$/).nullable();
// ASOF is a reserved word in DuckDB.
const asOfDate = z.iso.date().describe("The day for which the editions in force were chosen");

export const productRowSchema = z.object({
  inventory: z.string(),
  state: z
    .enum(["evaluated", "rejected", "removed"])
    .describe("A rejected or removed inventory has one row, with no product and no verdict"),
  product: text,
  ruleSet: text,
  edition: outcome.edition,
  checked: outcome.checked,
  exposure: outcome.exposure.nullable(),
  verdict: outcome.verdict.nullable().describe("pass, fail, review or invalid"),
  basis: outcome.basis,
  worstRatio: outcome.worstRatio,
  unjudgedRows: outcome.unjudgedRows.nullable().describe("If above 0, worstRatio is only a floor"),
  marginDb: outcome.marginDb,
  minDistanceCm: outcome.minDistanceCm,
  separationCm: outcome.separationCm,
  combinations: count.describe("How many there are. Text, as counts outgrow every integer type"),
  failingMin: count.describe("At least so many combinations fail"),
  failingMax: count.describe("At most so many combinations fail"),
  since: z.iso.datetime().nullable().describe("When the verdict last changed, or was first given. UTC"),
  problem: text.describe("Why the inventory was rejected: its first error"),
  revision: z.int(),
  run: text.describe("The current run. Join evaluations on inventory and run"),
  evaluatedAt: z.iso.datetime().describe("When this revision was written. UTC"),
  asOfDate,
  report: text.describe("The report's key, below the results' root"),
});

export const changeRowSchema = z.object({
  inventory: z.string(),
  product: change.product,
  ruleSet: change.ruleSet,
  // FROM and TO are reserved words in SQL.
  fromVerdict: change.from,
  toVerdict: change.to,
  fromRatio: change.fromRatio,
  toRatio: change.toRatio,
  cause: change.cause.describe("inventory, limits or engine"),
  revision: z.int(),
  run: text.describe("The run that brought the change. It may since have been superseded"),
  evaluatedAt: z.iso.datetime().describe("When the change was recorded. UTC"),
  asOfDate,
});

type ProductRow = z.infer<typeof productRowSchema>;
type ChangeRow = z.infer<typeof changeRowSchema>;

function firstError({ problems }: PortfolioEntry): string | null {
  const error = problems.find(({ severity }) => severity === "error");
  if (error === undefined) return null;
  return error.line === null ? error.message : `Line ${error.line}: ${error.message}`;
}

function productRow(entry: PortfolioEntry, outcome?: Outcome, since?: string | null): ProductRow {
  return {
    inventory: entry.inventory,
    state: entry.state,
    product: outcome?.product ?? null,
    ruleSet: outcome?.ruleSet ?? null,
    edition: outcome?.edition ?? null,
    checked: outcome?.checked ?? null,
    exposure: outcome?.exposure ?? null,
    verdict: outcome?.verdict ?? null,
    basis: outcome?.basis ?? null,
    worstRatio: outcome?.worstRatio ?? null,
    unjudgedRows: outcome?.unjudgedRows ?? null,
    marginDb: outcome?.marginDb ?? null,
    minDistanceCm: outcome?.minDistanceCm ?? null,
    separationCm: outcome?.separationCm ?? null,
    combinations: outcome?.combinations?.count ?? null,
    failingMin: outcome?.combinations?.failingMin ?? null,
    failingMax: outcome?.combinations?.failingMax ?? null,
    since: since ?? null,
    problem: entry.state === "rejected" ? firstError(entry) : null,
    revision: entry.revision,
    run: entry.run,
    evaluatedAt: entry.evaluatedAt,
    asOfDate: entry.asOf,
    report: entry.report,
  };
}

export function productRows({ inventories }: Portfolio): ProductRow[] {
  return inventories.flatMap((entry) => {
    if (entry.state !== "evaluated") return [productRow(entry)];
    // Changes come oldest first, so the latest is the one that stays in the map.
    const changedAt = new Map(entry.changes.map((each) => [evaluationKey(each), each.evaluatedAt]));
    return entry.products.map((each) =>
      productRow(entry, each, changedAt.get(evaluationKey(each)) ?? entry.firstEvaluatedAt),
    );
  });
}

/** Newest first. */
export function changeRows({ inventories }: Portfolio): ChangeRow[] {
  const rows = inventories.flatMap(({ inventory, changes }) =>
    changes.map(({ from, to, asOf, ...rest }) => ({
      inventory,
      fromVerdict: from,
      toVerdict: to,
      asOfDate: asOf,
      ...rest,
    })),
  );
  return rows.sort((a, b) => Date.parse(b.evaluatedAt) - Date.parse(a.evaluatedAt));
}
