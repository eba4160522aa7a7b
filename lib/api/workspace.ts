// What loopback and Lambda each supply to the routes.
import type { SigningCertificate } from "../filing/dossier/certificate.js";
import type { Pipeline } from "../pipeline/pipeline.js";
import type { Link, ReplyOf, RequestOf } from "./calls.js";
import type { Role, RouteName } from "./routes.js";

/** Someone whose token has been checked. */
export interface Caller {
  readonly name: string;
  /** The token's `sub`, which is never given to anyone else. */
  readonly id?: string | undefined;
  readonly role: Role | null;
}

export type Upload = RequestOf<"save"> & { readonly uploadedBy: string };

/** Each link serves one key, for `API_CAPS.linkSeconds`, and only on the terms that it was made with. */
export interface Links {
  toGet(place: "input" | "results", key: string, version: string): Promise<Link>;
  toPut(upload: Upload): Promise<Link>;
}

/** Brings the results up to date. Gives the inventories for which that failed, whose old summaries may still stand. */
export type CatchUp = () => Promise<ReadonlySet<string>>;

export interface Workspace {
  readonly pipeline: Pipeline;
  readonly links: Links;
  /** Whom to ask for a role. */
  readonly contact: string;
  /** Absent where the buckets' events keep the results up to date. */
  readonly catchUp?: CatchUp;
  /** Signs every dossier. Only a workbench on loopback has one. */
  readonly certificate?: SigningCertificate | undefined;
}

export type Handler<Name extends RouteName> = (
  request: RequestOf<Name>,
  workspace: Workspace,
  caller: Caller,
) => Promise<ReplyOf<Name>>;

/** After a change. Its reply does not wait: whoever follows the change is told of any fault. */
export function startCatchingUp({ catchUp }: Pick<Workspace, "catchUp">): void {
  catchUp?.().catch(() => undefined);
}

/** The API allows 30 s. Work that can go on in another request stops after this long. */
const PART_MS = 12_000;

/** Returns a function that is true once this request should stop and leave the rest to the next. */
export function startPart({ now }: Pipeline): () => boolean {
  const started = now().getTime();
  return () => now().getTime() - started >= PART_MS;
}
