// What the dashboard and the tables are made from. Times are ISO 8601 in UTC, and days YYYY-MM-DD.
import * as z from "zod";
import type { Details } from "../inventory/vocabulary/details.js";
import { changeSchema, type Outcome, type RatioMove, type VerdictChange } from "../evaluation/record.js";
import type { Problem } from "../sheets/problem.js";
import type { DatedWaiver, Signing, Waiver } from "./filing.js";

/** Identifies the summary that recorded something. */
export interface Dated {
  readonly revision: number;
  readonly run: string | null;
  readonly evaluatedAt: string;
  readonly asOf: string;
  readonly uploadedBy?: string | undefined;
  readonly answersUploadedBy?: string | undefined;
}

export type DatedChange = VerdictChange & Dated;
export type DatedMove = RatioMove & Dated;

/** An inventory was rejected or removed, or has verdicts again after that. */
export interface StateChange extends Dated {
  readonly state: PortfolioEntry["state"];
  /** A rejection's first error. */
  readonly problem: string | null;
}

/** A verdict that an edition not yet in force will change. */
export const upcomingSchema = changeSchema.omit({ causes: true }).extend({
  from: changeSchema.shape.from.describe("The verdict on the day before the edition takes effect"),
  edition: z.string().describe("The upcoming edition's label"),
  effectiveFrom: z.iso.date().describe("Its first day in force"),
  separationCm: z.number().nullable().describe("The distance to state in a manual under that edition"),
  cures: z.array(z.string()).readonly().describe("A few ways to pass under it, in words"),
});
export type Upcoming = z.infer<typeof upcomingSchema>;

/** An evaluation under an edition that is not yet in force, whether or not that changes its verdict. */
export type Forecast = Omit<Upcoming, "from" | "fromRatio">;

/** What a dashboard needs of an evaluation beside its outcome. Each is absent where there is none, or it is not known. */
export const standingSchema = z.object({
  exemptionRatio: z.number().optional().describe("The ratio to the thresholds of an exemption"),
  decidingRatio: z
    .number()
    .optional()
    .describe("The ratio that decided the verdict, which may be the exemption's"),
  outsideGrant: z.boolean().optional().describe("Whether a row is outside a recorded term of its grant"),
});

const detailsSchema = z.record(z.string(), z.string());

export const ownDetailsSchema = z
  .object({
    titleBlock: detailsSchema.describe("From the lines above the table"),
    rows: z.array(detailsSchema).describe('The rows of the sheet "Product info"'),
    answered: detailsSchema.describe("From the answers file"),
    answeredRows: z.array(detailsSchema).optional().describe("From the answers file, for single products"),
  })
  .describe("The filing details that the inventory and its answers give");
export type OwnDetails = z.infer<typeof ownDetailsSchema>;

/** An outcome as it stands in its workspace. A pass is `review` here if its product is split. */
export interface PortfolioOutcome
  extends Outcome, z.infer<typeof standingSchema>, Pick<Details, "hostFccId" | "hostIcId"> {
  /** What `--fail-on` can ask about, such as outside-grant. */
  readonly findings?: readonly string[] | undefined;
  /** Set if its product has other rows in other inventories. Its own comes first. */
  readonly split?: SplitProduct | undefined;
  /** The keys of the refused shared files that it depends on. */
  readonly refusedFiles?: readonly string[] | undefined;
  readonly isProductInfoRefused?: boolean | undefined;
  /** Why it may not be signed, a sentence for each reason. Empty if it may. */
  readonly blockers?: readonly string[] | undefined;
  /** Absent if it was never signed. */
  readonly signing?: Signing | undefined;
  /** The waiver that applies to it. */
  readonly waiver?: Waiver | undefined;
  /** If none applies, a waiver that still names it: one that has expired, or that may cover a later failure. */
  readonly idleWaiver?: DatedWaiver | undefined;
}

const names = z.array(z.string()).readonly().optional();

/** The names that a product holds, in any market. An empty list is left out. */
export const contentsSchema = z.object({
  product: changeSchema.shape.product,
  kitOf: z.string().optional().describe("For an antenna kit, the product's name without the kit"),
  stem: z.string().optional().describe("For a kit that is typed in the product's name, the name without it"),
  inputs: z
    .object({
      hash: z.string().describe("Of the rows' inputs other than EIRP"),
      eirpsMw: z.array(z.number()).readonly().describe("Each row's time-averaged EIRP"),
      failsUnder: names.describe("The rule sets under which these rows fail"),
    })
    .optional()
    .describe("For comparing products of the same name. Absent if the product has errors"),
  transmitters: names,
  modules: names,
  antennaParts: names,
  fccIds: names,
  icIds: names,
  parts: names.describe("The parts that the product refers to, defined or not, such as module:m1"),
  isUnlisted: z.boolean().optional().describe("True if the inventory has too many names to list them all"),
  isSeparate: z
    .boolean()
    .optional()
    .describe("True if an answer says that products of the same name elsewhere are different products"),
});
export type Contents = z.infer<typeof contentsSchema>;

/** The current state of one upload, and the history of its verdicts. */
export interface PortfolioEntry extends Dated {
  readonly inventory: string;
  readonly state: "evaluated" | "rejected" | "removed";
  /** With `rejected`: a fault kept the pipeline from judging the upload. The file itself may be sound. */
  readonly isNotCurrent?: boolean | undefined;
  /** The report's key, below the results' root. Null unless evaluated, as is `run`. */
  readonly report: string | null;
  /** When it first had verdicts. A verdict with no entry in `changes` has been the same since then. */
  readonly firstEvaluatedAt: string | null;
  /** Empty unless evaluated, as are `contents` and `upcoming`. */
  readonly products: readonly PortfolioOutcome[];
  readonly contents?: readonly Contents[] | undefined;
  readonly ownDetails?: OwnDetails | undefined;
  /** While it is rejected, its earlier contents. A broken upload must not let the other half of a split product pass. */
  readonly lastContents?: readonly Contents[] | undefined;
  /** Earliest first. */
  readonly upcoming: readonly Upcoming[];
  /** Of every revision, oldest first, as are `stateChanges`. */
  readonly changes: readonly DatedChange[];
  readonly stateChanges: readonly StateChange[];
  /** The latest few of each evaluation, oldest first. */
  readonly moves: readonly DatedMove[];
  /** The file's own, and the first errors of its invalid products. */
  readonly problems: readonly Problem[];
  /** How many errors there are, those left out of `problems` included. */
  readonly errorCount: number;
}

export type SharedKind = "limits" | "parts" | "patterns" | "details" | "waivers" | "settings";

/** A file that many inventories use. */
export interface SharedFile {
  readonly kind: SharedKind;
  /** Its key in the input, such as limits/acme.json. */
  readonly key: string;
  /** What is in use from it, in a few words. Null if nothing is. A refused file keeps its last good content. */
  readonly holds: string | null;
  /** Of a limits file's edition. */
  readonly effectiveFrom: string | null;
  /** Null if its latest upload was accepted. */
  readonly refusedAt: string | null;
  /** Of its latest upload. */
  readonly problems: readonly Problem[];
  readonly uploadedBy?: string | undefined;
}

/** A shared file was refused, or what it held was withdrawn. */
export interface FileEvent {
  readonly kind: string;
  readonly key: string;
  readonly at: string;
  readonly detail: string;
}

/** A product whose name is in several inventories, with different rows. No verdict covers them together. */
export interface SplitProduct {
  /** As the first of its inventories writes it. */
  readonly product: string;
  readonly inventories: readonly string[];
  /** Every way in which they write it, if those differ in punctuation or in a typed kit. */
  readonly spellings?: readonly string[] | undefined;
}

/** Everything that does not belong to a single inventory. */
export interface Overview {
  /** When the results last changed. Null if there are none. */
  readonly updatedAt: string | null;
  /** The day by which waivers were judged. */
  readonly asOf?: string | undefined;
  /** Results that held for the day `from` were made again for the earlier day `to`. */
  readonly turnedBack?: { readonly from: string; readonly to: string } | undefined;
  /** Accepted or refused, by key. */
  readonly sharedFiles?: readonly SharedFile[] | undefined;
  /** The latest, oldest first. */
  readonly fileEvents?: readonly FileEvent[] | undefined;
  readonly splitProducts?: readonly SplitProduct[] | undefined;
  /** The keys of the files below signoffs/ that are not the dossiers that their names say. */
  readonly damagedDossiers?: readonly string[] | undefined;
}

/** All inventories together. */
export interface Portfolio extends Overview {
  /** By name. */
  readonly inventories: readonly PortfolioEntry[];
}

/** A portfolio too large to hold. Each pass over its inventories unpacks them one at a time. */
export interface StreamedPortfolio extends Overview {
  readonly inventories: Iterable<PortfolioEntry>;
}
