// The routes as one Hono app. Every request is checked in the same order: its token, its role, its size, its shape.
import { gzipSync } from "node:zlib";
import { Hono } from "hono";
import { fromJson } from "../filing/json.js";
import { StorageError } from "../storage/storage.js";
import * as handlers from "./handlers/index.js";
import { ApiRefusal, STATUS_OF, TOO_LARGE, type RefusalCode } from "./refusal.js";
import { parseRequest } from "./requests.js";
import { API_CAPS, reaches, ROUTES, type Route, type RouteName } from "./routes.js";
import type { Caller, Handler, Workspace } from "./workspace.js";

/** What may be logged of a request: names of files and people, and nothing from inside a file. */
export interface Served {
  readonly route: RouteName;
  readonly caller: Caller | null;
  /** A key of the input, or an inventory's name. */
  readonly file: string | undefined;
  readonly refusal: RefusalCode | null;
}

export interface Host {
  /** Null unless the token proves who sent it. */
  identify(token: string): Promise<Caller | null>;
  /** What to tell someone who has no such token. */
  readonly signInAdvice: string;
  /** Notes a fault, and gives what the user may be told of it. */
  explainFault(fault: unknown): string;
  readonly onServed?: (served: Served) => void;
  /** The most that a reply may hold, once it is compressed. */
  readonly replyBytes?: number;
}

const HANDLERS: { readonly [Name in RouteName]: Handler<Name> } = handlers;

const HEADERS = { "content-type": "application/json", "cache-control": "no-store" };
const COMPRESSED_FROM_CHARACTERS = 256 * 1024;

export function createApi(workspace: Workspace, host: Host): Hono {
  const app = new Hono();
  for (const name of Object.keys(ROUTES) as RouteName[]) {
    const { method, path } = ROUTES[name];
    app.on(method, path, ({ req }) => serve(name, req.raw, workspace, host));
  }
  app.all("/api/*", () => refuse(new ApiRefusal("not-found", "There is no such route. Reload the page.")));
  return app;
}

// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- It ties a request to its own handler.
async function serve<Name extends RouteName>(
  route: Name,
  request: Request,
  workspace: Workspace,
  host: Host,
): Promise<Response> {
  let served: Served = { route, caller: null, file: undefined, refusal: null };
  try {
    const token = /^Bearer (\S+)$/i.exec(request.headers.get("authorization") ?? "")?.[1];
    const caller = token === undefined ? null : await host.identify(token);
    if (caller === null) throw new ApiRefusal("signed-out", host.signInAdvice);
    served = { ...served, caller };
    checkRole(ROUTES[route], caller, workspace);
    const parsed = parseRequest(route, await fieldsOf(request));
    const { key, inventory } = parsed as { key?: string; inventory?: string };
    // A dossier's key names its product.
    served = { ...served, file: route === "result" ? undefined : (key ?? inventory) };
    return reply(await HANDLERS[route](parsed, workspace, caller), host);
  } catch (error) {
    const refusal = refusalFor(error, host);
    served = { ...served, refusal: refusal.code };
    return refuse(refusal);
  } finally {
    host.onServed?.(served);
  }
}

function checkRole({ role: least }: Route, { role }: Caller, { contact }: Workspace): void {
  if (least === null || reaches(role, least)) return;
  if (role === null)
    throw new ApiRefusal("no-role", `You are signed in, but have no role here yet. Ask ${contact} for one.`);
  throw new ApiRefusal(
    "forbidden",
    `This needs the role ${least}, and yours is ${role}. Ask ${contact} for it.`,
  );
}

async function fieldsOf(request: Request): Promise<unknown> {
  if (request.method !== "POST") return Object.fromEntries(new URL(request.url).searchParams);
  const body = await readBody(request, API_CAPS.requestBytes);
  if (body === null) throw new ApiRefusal("too-large", TOO_LARGE.request);
  return fromJson(body);
}

/** Null if it is larger than `mostBytes`. The rest is then read and dropped, so that the sender gets its reply. */
export async function readBody({ body }: Request, mostBytes: number): Promise<Buffer | null> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as unknown as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size <= mostBytes) chunks.push(chunk);
  }
  return size > mostBytes ? null : Buffer.concat(chunks);
}

function reply(value: unknown, { replyBytes = Infinity }: Host): Response {
  const json = JSON.stringify(value);
  if (json.length < COMPRESSED_FROM_CHARACTERS) return new Response(json, { headers: HEADERS });
  const packed = gzipSync(json);
  if (packed.length <= replyBytes)
    return new Response(packed, { headers: { ...HEADERS, "content-encoding": "gzip" } });
  throw new ApiRefusal(
    "too-large",
    `The reply is over the ${replyBytes / 2 ** 20} MB that a hosted workbench can send. Split the inventory into smaller ones, or ask its operator for a copy of the results.`,
  );
}

export function refusalFor(error: unknown, host: Pick<Host, "explainFault">): ApiRefusal {
  if (error instanceof ApiRefusal) return error;
  return new ApiRefusal(error instanceof StorageError ? "unavailable" : "fault", host.explainFault(error));
}

export function refuse({ code, message }: ApiRefusal): Response {
  return new Response(JSON.stringify({ code, message }), { status: STATUS_OF[code], headers: HEADERS });
}
