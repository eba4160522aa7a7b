// The two portfolio tables, row by row. Fields keep the names that they have in the JSON files.
import { groupBy } from "../../common/collections.js";
import * as z from "zod";
import { evaluationKey } from "../../evaluation/compare/changes.js";
import { changeSchema, outcomeSchema } from "../../evaluation/record.js";
import { inventoryName } from "../../evaluation/schema/basics.js";
import type {
  DatedChange,
  PortfolioEntry,
  PortfolioOutcome,
  StreamedPortfolio,
  Upcoming,
} from "../portfolio.js";
import type { CsvCell } from "./csv.js";

const outcome = outcomeSchema.shape;
const change = changeSchema.shape;
const text = z.string().nullable();
const counts = outcome.combinations.unwrap().shape;
const revision = z.int().describe("The revision of the inventory's summary, from 1");
// ASOF is a reserved word in DuckDB.
const asOfDate = z.iso.date().describe("The day whose limits were applied");

export const productRowSchema = z.object({
  inventory: inventoryName,
  state: z
    .enum(["evaluated", "rejected", "removed"])
    .describe("A rejected or removed inventory has one row, with no product and no verdict"),
  product: outcome.product.nullable(),
  ruleSet: outcome.ruleSet.nullable(),
  edition: outcome.edition,
  checked: outcome.checked,
  exposure: outcome.exposure.nullable(),
  verdict: outcome.verdict.nullable().describe("pass, fail, review or invalid"),
  basis: outcome.basis,
  worstRatio: outcome.worstRatio,
  unjudgedRows: outcome.unjudgedRows
    .nullable()
    .describe("How many rows have no ratio. If above 0, worstRatio is only a lower bound"),
  marginDb: outcome.marginDb,
  minDistanceCm: outcome.minDistanceCm,
  separationCm: outcome.separationCm,
  combinations: counts.count.nullable(),
  failingMin: counts.failingMin.nullable(),
  failingMax: counts.failingMax.nullable(),
  since: z.iso.datetime().nullable().describe("When the verdict last changed, or was first given. UTC"),
  problem: text.describe(
    "A rejected inventory's first error, or the refused files that an evaluation depends on",
  ),
  revision,
  run: text.describe("The current run. Join evaluations on inventory and run"),
  evaluatedAt: z.iso.datetime().describe("When this revision was written. UTC"),
  asOfDate,
  report: text.describe("The report's path in the results"),
  fingerprint: text.describe("A sign-off is valid while this hash of the evaluation stays the same"),
  openQuestions: z.int().nullable().describe("How many questions are unanswered. Any one prevents signing"),
  signOff: text.describe("signed, unsigned, or changed since signing"),
  signedBy: text,
  signedAt: z.iso.datetime().nullable().describe("UTC"),
  waiver: text.describe("Set to waived if the failure has a valid waiver"),
  waivedBy: text,
  waivedUntil: z.iso.date().nullable().describe("The waiver's last valid day"),
  waiverReason: text,
  upcomingVerdict: text.describe("The next verdict, if an edition not yet in force will change it"),
  upcomingFrom: z.iso.date().nullable().describe("The day on which that edition takes effect"),
  uploadedBy: text.describe("Who sent the inventory, if the upload gave a name"),
  blockers: text.describe("Why the evaluation may not be signed. Empty if it may"),
  exemptionRatio: z.number().nullable().describe("The ratio to the thresholds of an exemption"),
  decidingRatio: z
    .number()
    .nullable()
    .describe(
      "Use this for charts. It is worstRatio or, if higher and some row has no ratio, exemptionRatio. Null for a review with only a lower bound",
    ),
  hostFccId: text.describe("The product's own FCC ID, from its filing details"),
  hostIcId: text.describe("The product's own ISED certification number"),
  outsideGrant: z
    .boolean()
    .nullable()
    .describe("Whether a row is outside its grant. Null if that is not known"),
});

export const changeRowSchema = z.object({
  inventory: inventoryName,
  product: change.product,
  ruleSet: change.ruleSet,
  // FROM and TO are reserved words in SQL.
  fromVerdict: change.from,
  toVerdict: change.to,
  fromRatio: change.fromRatio,
  toRatio: change.toRatio,
  revision,
  run: text.describe("The run in which the change happened. It may no longer be current"),
  evaluatedAt: z.iso.datetime().describe("When the change was recorded. UTC"),
  asOfDate,
  causes: z
    .string()
    .describe("Each thing that changed for this product, such as part: M1; limits: acme.json"),
});

/** What is absent is null. Fields that are not columns are passed over. */
type ProductRow = {
  [Name in keyof typeof productRowSchema.shape]?: z.infer<typeof productRowSchema>[Name] | undefined;
};
type ChangeRow = z.infer<typeof changeRowSchema>;

function firstError({ problems }: PortfolioEntry): string | null {
  const error = problems.find(({ severity }) => severity === "error");
  if (error === undefined) return null;
  return error.line === null ? error.message : `Line ${error.line}: ${error.message}`;
}

const SIGN_OFF = { signed: "signed", unsigned: "unsigned", changed: "changed since signing" } as const;

function productRow(
  entry: PortfolioEntry,
  outcome?: PortfolioOutcome,
  since?: string | null,
  upcoming?: Upcoming,
): ProductRow {
  const refusals = outcome?.refusedFiles?.map((key) => `${key} is refused.`);
  const signed = outcome?.signing?.state === "unsigned" ? undefined : outcome?.signing;
  return {
    ...entry,
    ...outcome,
    combinations: outcome?.combinations?.count,
    failingMin: outcome?.combinations?.failingMin,
    failingMax: outcome?.combinations?.failingMax,
    since,
    problem: entry.state === "rejected" ? firstError(entry) : refusals?.join(" "),
    asOfDate: entry.asOf,
    openQuestions: outcome && (outcome.openQuestions ?? 0),
    signOff: outcome && SIGN_OFF[signed?.state ?? "unsigned"],
    signedBy: signed?.by,
    signedAt: signed?.at,
    waiver: outcome?.waiver && "waived",
    waivedBy: outcome?.waiver?.approvedBy,
    waivedUntil: outcome?.waiver?.expires,
    waiverReason: outcome?.waiver?.reason,
    upcomingVerdict: upcoming?.to,
    upcomingFrom: upcoming?.effectiveFrom,
    blockers: outcome?.blockers?.length ? outcome.blockers.join(" ") : null,
  };
}

function productRows(entry: PortfolioEntry): ProductRow[] {
  if (entry.state !== "evaluated") return [productRow(entry)];
  // The last to be put in a map is the one that stays: the latest change, and the earliest edition ahead.
  const changedAt = new Map(entry.changes.map((each) => [evaluationKey(each), each.evaluatedAt]));
  const ahead = new Map(entry.upcoming.toReversed().map((each) => [evaluationKey(each), each]));
  return entry.products.map((outcome) => {
    const key = evaluationKey(outcome);
    return productRow(entry, outcome, changedAt.get(key) ?? entry.firstEvaluatedAt, ahead.get(key));
  });
}

function changeRow(inventory: string, { from, to, asOf, causes, ...rest }: DatedChange): ChangeRow {
  const named = causes.map(({ kind, name }) => `${kind}: ${name}`).join("; ");
  return { ...rest, inventory, fromVerdict: from, toVerdict: to, asOfDate: asOf, causes: named };
}

function cellsOf(
  schema: z.ZodObject,
  rows: readonly Partial<Record<string, CsvCell | undefined>>[],
): CsvCell[][] {
  const names = Object.keys(schema.shape);
  return rows.map((row) => names.map((name) => row[name] ?? null));
}

/** What holds now: a row for each evaluation, and one for each rejected or removed inventory. */
export function* productBlocks({ inventories }: StreamedPortfolio): Generator<CsvCell[][], void> {
  for (const entry of inventories) yield cellsOf(productRowSchema, productRows(entry));
}

/** Every change of verdict there has been, newest first. Each revision's wait as text, which takes less room. */
export function* changeBlocks({ inventories }: StreamedPortfolio): Generator<CsvCell[][], void> {
  const revisions: { time: number; json: string }[] = [];
  for (const { inventory, changes } of inventories) {
    for (const ofRevision of groupBy(changes, ({ revision }) => revision).values()) {
      const rows = ofRevision.map((change) => changeRow(inventory, change));
      const json = JSON.stringify(cellsOf(changeRowSchema, rows));
      revisions.push({ time: Date.parse(rows[0]?.evaluatedAt ?? ""), json });
    }
  }
  for (const { json } of revisions.sort((a, b) => b.time - a.time)) yield JSON.parse(json) as CsvCell[][];
}
