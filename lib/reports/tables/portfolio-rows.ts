// The two portfolio tables, row by row. Fields keep the names that they have in the JSON files.
import * as z from "zod";
import { groupBy } from "../../common/collections.js";
import { evaluationKey } from "../../evaluation/compare/changes.js";
import { changeSchema, outcomeSchema } from "../../evaluation/record.js";
import { inventoryName } from "../../evaluation/schema/basics.js";
import { isError } from "../../sheets/problem.js";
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

type ProductRow = z.infer<typeof productRowSchema>;
type ChangeRow = z.infer<typeof changeRowSchema>;
/** A row by its columns' names. A missing value is written as null. */
type Cells = Partial<Record<string, CsvCell | undefined>>;

function firstError({ problems }: PortfolioEntry): string | null {
  const error = problems.find(isError);
  if (error === undefined) return null;
  return error.line === null ? error.message : `Line ${error.line}: ${error.message}`;
}

const SIGN_OFF = { signed: "signed", unsigned: "unsigned", changed: "changed since signing" } as const;

/** Every column is named. Spreading the entry and the outcome into the row would take ten times as long. */
function productRow(
  entry: PortfolioEntry,
  outcome?: PortfolioOutcome,
  since?: string | null,
  upcoming?: Upcoming,
): { [Name in keyof ProductRow]: ProductRow[Name] | undefined } {
  const own: Partial<PortfolioOutcome> = outcome ?? {};
  const signed = own.signing?.state === "unsigned" ? undefined : own.signing;
  const refusals = own.refusedFiles?.map((key) => `${key} is refused.`);
  return {
    inventory: entry.inventory,
    state: entry.state,
    product: own.product,
    ruleSet: own.ruleSet,
    edition: own.edition,
    checked: own.checked,
    exposure: own.exposure,
    verdict: own.verdict,
    basis: own.basis,
    worstRatio: own.worstRatio,
    unjudgedRows: own.unjudgedRows,
    marginDb: own.marginDb,
    minDistanceCm: own.minDistanceCm,
    separationCm: own.separationCm,
    combinations: own.combinations?.count,
    failingMin: own.combinations?.failingMin,
    failingMax: own.combinations?.failingMax,
    since,
    problem: entry.state === "rejected" ? firstError(entry) : refusals?.join(" "),
    revision: entry.revision,
    run: entry.run,
    evaluatedAt: entry.evaluatedAt,
    asOfDate: entry.asOf,
    report: entry.report,
    fingerprint: own.fingerprint,
    openQuestions: outcome && (outcome.openQuestions ?? 0),
    signOff: outcome && SIGN_OFF[signed?.state ?? "unsigned"],
    signedBy: signed?.by,
    signedAt: signed?.at,
    waiver: own.waiver && "waived",
    waivedBy: own.waiver?.approvedBy,
    waivedUntil: own.waiver?.expires,
    waiverReason: own.waiver?.reason,
    upcomingVerdict: upcoming?.to,
    upcomingFrom: upcoming?.effectiveFrom,
    uploadedBy: entry.uploadedBy,
    blockers: own.blockers?.length ? own.blockers.join(" ") : null,
    exemptionRatio: own.exemptionRatio,
    decidingRatio: own.decidingRatio,
    hostFccId: own.hostFccId,
    hostIcId: own.hostIcId,
    outsideGrant: own.outsideGrant,
  };
}

function productRows(entry: PortfolioEntry): Cells[] {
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

function cellsOf(schema: z.ZodObject, rows: readonly Cells[]): CsvCell[][] {
  const names = Object.keys(schema.shape);
  return rows.map((row) => names.map((name) => row[name] ?? null));
}

/** The current results: a row for each evaluation, and one for each rejected or removed inventory. */
export function* productBlocks({ inventories }: StreamedPortfolio): Generator<CsvCell[][], void> {
  for (const entry of inventories) yield cellsOf(productRowSchema, productRows(entry));
}

/** Every change of verdict between an inventory's runs, newest first. Until they are sorted, they are kept as JSON, which takes less memory. */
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
