// What each route gives. All of it is plain JSON, and this file needs no Node.
// A key is a file's place in the input, such as inventories/hub.csv. An inventory's name is its key below inventories/.
import type { Difference } from "../evaluation/compare/compare.js";
import type { Cause, Evaluation, Outcome } from "../evaluation/record.js";
import type { Settings } from "../evaluation/settings.js";
import type { DetailsRow } from "../filing/details.js";
import type { Withdrawals } from "../filing/stored-waivers.js";
import type { Edition } from "../limits/edition.js";
import type { Parts } from "../parts/parts.js";
import type { Use } from "../pipeline/queries/where-used.js";
import type { DatedWaiver, Waiver } from "../reports/filing.js";
import type { Impact } from "../reports/impact.js";
import type { DashboardData } from "../reports/pages/dashboard-data.js";
import type { Dated, PortfolioEntry, PortfolioOutcome } from "../reports/portfolio.js";
import type { Problem } from "../sheets/problem.js";
import type { RequestOf } from "./requests.js";
import type { FileKind, Role } from "./routes.js";

/** config.json, beside the page. It is public. */
export interface ServerConfig {
  /** Null on loopback, where the token is in the address that the command prints, after `#token=`. */
  readonly signIn: {
    readonly issuer: string;
    readonly clientId: string;
    readonly scope: string;
    readonly authorizeUrl: string;
    readonly tokenUrl: string;
    readonly revokeUrl: string;
    /** Takes `client_id` and `logout_uri`. */
    readonly logoutUrl: string;
  } | null;
}

export interface Me {
  /** What saves, sign-offs and waivers are recorded under. */
  readonly name: string;
  readonly role: Role | null;
  /** Whom to ask for a role. */
  readonly contact: string;
  /** Whose certificate signs the dossiers, if `mpe workbench` was given one. */
  readonly certificate?: string | undefined;
}

export interface RefusedFile {
  readonly key: string;
  /** Whether an earlier version was accepted, and is used in its place. */
  readonly hasLastGood: boolean;
}

/** What the pipeline judges by now. A shared file that was refused counts with its last good content. */
export interface WorkspaceTerms {
  readonly settings: Settings;
  readonly asOf: string;
  /** The workspace's own. */
  readonly editions: readonly Edition[];
  readonly parts: Parts;
  readonly details: readonly DetailsRow[];
  readonly waivers: readonly Waiver[];
  readonly refused: readonly RefusedFile[];
}

export interface InputFile {
  readonly key: string;
  readonly kind: FileKind;
  /** Changes whenever the content does. */
  readonly version: string;
  readonly size: number;
}

/** Where one file's bytes are got or put, for a few minutes. Send these headers, and no token. */
export interface Link {
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
}

/** Its link gives this version, or else 412. */
export interface LinkedFile extends InputFile {
  readonly link: Link;
  readonly uploadedBy?: string | undefined;
}

/** Names a change that was made, so that it can be followed. A withdrawal has only the key. */
export type SaveReceipt = RequestOf<"progress">;

export interface SaveStatus {
  /**
   * `done`: the results are true to it. `refused`: it is stored but cannot be used, and `problems` say why.
   * `replaced`: someone has changed the file since. `fault`: the pipeline has given up for now.
   */
  readonly state: "waiting" | "done" | "refused" | "replaced" | "fault";
  readonly problems: readonly Problem[];
  /** The inventory's, once it has one for this change. */
  readonly revision?: number | undefined;
}

export interface Revision extends Dated {
  readonly state: PortfolioEntry["state"];
}

export interface StoredRun extends Revision {
  /** Whether this is the latest revision, and the input has not changed since. Only then can it be signed. */
  readonly isCurrent: boolean;
  /** Keys for the route `result`. Null unless evaluated. */
  readonly files: Readonly<Record<"report" | "evaluations" | "combinations", string>> | null;
  /** With their sign-offs, waivers and blockers as they stand now. */
  readonly outcomes: readonly PortfolioOutcome[];
  /** Those of the product that was asked for. Empty if none was. */
  readonly evaluations: readonly Evaluation[];
  readonly problems: readonly Problem[];
}

/** One revision of an inventory, as far as it concerns one product. */
export interface HistoryEntry extends Revision {
  readonly outcomes: readonly Outcome[];
  /** What changed a verdict or moved a ratio. */
  readonly causes: readonly Cause[];
}

export interface RecordedSignOff {
  readonly ruleSet: string;
  readonly by: string;
  readonly at: string;
  /** A key for the route `result`. */
  readonly dossier: string;
}

export interface RecordedWaiver extends DatedWaiver {
  /** The key of the table that holds it. The routes change only waivers.csv. */
  readonly file: string;
}

export type EndedWaiver = Withdrawals["waivers"][number];
export type WithdrawnFile = Withdrawals["files"][number];

export interface DraftEffect {
  readonly inventory: string;
  /** Null if the inventory is rejected, so that nothing can be said of it. `impactTable` words those of all parts. */
  readonly differences: readonly Impact[] | null;
}

export interface PartUse {
  readonly inventory: string;
  readonly product: string;
  /** The columns under which it holds the name. */
  readonly as: readonly Use[];
}

/** Where a reply has `next`, it is a part. Ask again with that as `after`, until it is null. */
interface Replies {
  /** Your name and role, and whom to ask for a role. */
  me: Me;
  /** The dashboard's data. */
  portfolio: DashboardData;
  /** The settings, editions, parts, patterns, details and waivers in use, and the shared files that are refused. */
  terms: WorkspaceTerms;
  /** Each input's key, kind, version and size. */
  files: { files: readonly InputFile[]; next: string | null };
  /** The input's version, and a link to download it. */
  file: { file: LinkedFile | null };
  /** A link to upload the file to. */
  save: { link: Link };
  /** A receipt for the deletion. */
  withdraw: SaveReceipt;
  /** Who withdrew each file and when, newest first. */
  withdrawals: { files: readonly WithdrawnFile[] };
  /** Whether the pipeline has processed the change. */
  progress: SaveStatus;
  /** A link to a stored report, table or dossier, and a `name` to save it as. */
  result: { link: Link; size: number; name: string };
  /** The run's verdicts, and the evaluations of `product` if one is given. */
  evaluations: StoredRun;
  /** The revisions that changed the product, newest first. Every page has all its sign-offs. */
  history: { revisions: readonly HistoryEntry[]; signOffs: readonly RecordedSignOff[]; next: number | null };
  /** The differences between the two revisions. */
  diff: { differences: readonly Difference[] };
  /** The products that use a part or an ID. `unsearched` lists the inventories that could not be searched. */
  whereUsed: { uses: readonly PartUse[]; unsearched: readonly string[] };
  /** The draft's problems, and the evaluations that it would change. */
  whatIf: {
    isAccepted: boolean;
    /** The draft's own. */
    problems: readonly Problem[];
    /** The day that was judged: today, or the later one on which the draft's edition comes into force. */
    asOf: string;
    settings: Settings;
    /** The shared files that would be refused with the draft in force. */
    refused: readonly RefusedFile[];
    /** How many inventories this part covers. Those with no difference are not listed. */
    examined: number;
    effects: readonly DraftEffect[];
    next: string | null;
  };
  /** The sign-offs, the evaluations that were skipped, and what each exhibit lacks. */
  sign: {
    signOffs: readonly RecordedSignOff[];
    /** A sentence for each evaluation that `skipBlocked` left unsigned. */
    skipped: readonly string[];
    /** What each exhibit lacks. */
    missing: readonly { ruleSet: string; text: string }[];
  };
  /** Every waiver, and those that were ended or replaced, newest first. */
  waivers: { waivers: readonly RecordedWaiver[]; ended: readonly EndedWaiver[] };
  /** The waiver as recorded, and a receipt. */
  waive: { waiver: Waiver; receipt: SaveReceipt };
  /** A receipt. */
  endWaiver: SaveReceipt;
}

export type { RequestOf };
export type ReplyOf<Name extends keyof Replies> = Replies[Name];
