// The routes as a page calls them. It needs no Node. Whatever goes wrong is thrown as an `ApiRefusal`.
import { delay, isUndefined, mapValues, omitBy } from "es-toolkit";
import { fromJson } from "../filing/json.js";
import { sha256Of } from "../limits/sha256.js";
import type { InputFile, Link, LinkedFile, SaveStatus, SaveReceipt, ReplyOf, RequestOf } from "./calls.js";
import { ApiRefusal, STATUS_OF, TOO_LARGE, type RefusalCode } from "./refusal.js";
import { API_CAPS, ROUTES, type RouteName } from "./routes.js";

interface ClientOptions {
  /** Such as `location.origin`. */
  readonly origin: string;
  /** Asked before each request, so that it can renew a sign-in. */
  readonly token: () => string | Promise<string>;
}

export type OpenedFile = Omit<LinkedFile, "link"> & { readonly bytes: Uint8Array };

/** If it is not saved, `theirs` is the stored version, or null if the file has been withdrawn. */
type SaveOutcome =
  | { readonly isSaved: true; readonly receipt: SaveReceipt & { readonly version: string } }
  | { readonly isSaved: false; readonly theirs: OpenedFile | null };

const READ_ATTEMPTS = 3;
const POLL_MS = { first: 150, longest: 3000 };
/** S3's replies to a condition that fails. */
const LOST_RACE = [404, 409, 412];

const BUSY = "The server is busy, or has a fault. Wait a moment, then try again.";
const NO_ANSWER = "The server did not answer. Check your connection, then try again.";

/** For the refusals of API Gateway, which have no code of ours. */
const GATEWAY_REFUSALS: Readonly<Partial<Record<number, readonly [RefusalCode, string]>>> = {
  401: ["signed-out", "Your sign-in has ended. Sign in again."],
  403: ["signed-out", "Your sign-in is not accepted. Sign in again."],
  413: ["too-large", TOO_LARGE.request],
  429: [
    "too-many-requests",
    `The workbench takes ${API_CAPS.requestsPerSecond} requests a second from all its users. Wait a moment, then try again.`,
  ],
};

/**
 * @example
 * const api = new ApiClient({ origin: location.origin, token: () => token });
 * const file = await api.open("inventories/hub.csv");
 * const outcome = await api.save("inventories/hub.csv", edited, file?.version ?? null);
 * if (outcome.isSaved) await api.follow(outcome.receipt);
 */
export class ApiClient {
  constructor(private readonly options: ClientOptions) {}

  async call<Name extends RouteName>(name: Name, request: RequestOf<Name>): Promise<ReplyOf<Name>> {
    const { method, path } = ROUTES[name];
    const headers = { authorization: `Bearer ${await this.options.token()}` };
    const { status, bytes } = await (method === "POST"
      ? this.#send(path, {
          method,
          headers: { ...headers, "content-type": "application/json" },
          body: JSON.stringify(request),
        })
      : this.#send(`${path}?${queryOf(request)}`, { method, headers }));
    const reply = fromJson(bytes);
    if (status !== 200 || !reply) throw refusalIn(status, reply);
    return reply as ReplyOf<Name>;
  }

  /** Every file of the input. */
  async list(): Promise<InputFile[]> {
    const all: InputFile[] = [];
    for (let after: string | null | undefined; after !== null;) {
      const { files, next }: ReplyOf<"files"> = await this.call("files", { after });
      all.push(...files);
      after = next;
    }
    return all;
  }

  /** Null if there is no such file. */
  async open(key: string): Promise<OpenedFile | null> {
    for (let attempt = 0; attempt < READ_ATTEMPTS; attempt++) {
      const { file } = await this.call("file", { key });
      if (file === null) return null;
      const { link, ...about } = file;
      const got = await this.#transfer(link, { method: "GET" });
      if (got) return { ...about, bytes: got.bytes };
    }
    throw new ApiRefusal("unavailable", `${key} keeps changing. Try again in a moment.`);
  }

  /** A stored result: a report, a table or a dossier. */
  async download(key: string): Promise<Uint8Array> {
    const got = await this.#transfer((await this.call("result", { key })).link, { method: "GET" });
    if (got) return got.bytes;
    throw new ApiRefusal("unavailable", `${key} has just changed. Try again.`);
  }

  /** Safe to repeat after a dropped connection: a file that already holds these bytes counts as saved. */
  async save(key: string, bytes: Uint8Array, replacing: string | null): Promise<SaveOutcome> {
    const sha256 = sha256Of(bytes);
    const granted = await this.call("save", { key, replacing, size: bytes.length }).catch(unlessConflict);
    const put =
      granted && (await this.#transfer(granted.link, { method: "PUT", body: new Uint8Array(bytes) }));
    if (put?.version) return { isSaved: true, receipt: { key, version: put.version, sha256 } };
    const theirs = await this.open(key);
    return theirs && sha256Of(theirs.bytes) === sha256
      ? { isSaved: true, receipt: { key, version: theirs.version, sha256 } }
      : { isSaved: false, theirs };
  }

  /** Asks until the change has an outcome. It gives `waiting` only if `keepWaiting` says no. */
  async follow(receipt: SaveReceipt, keepWaiting: () => boolean = () => true): Promise<SaveStatus> {
    for (let waitMs: number = POLL_MS.first; ; waitMs = Math.min(waitMs * 1.5, POLL_MS.longest)) {
      const progress = await this.call("progress", receipt);
      if (progress.state !== "waiting" || !keepWaiting()) return progress;
      await delay(waitMs);
    }
  }

  /** What a draft limits file or table of parts would change, a part of the portfolio at a time. */
  async *whatIf(key: string, draft: Uint8Array, answers?: string): AsyncGenerator<ReplyOf<"whatIf">, void> {
    if (draft.length > API_CAPS.draftBytes) throw new ApiRefusal("too-large", TOO_LARGE.draft);
    const content = btoa(Array.from(draft, (byte) => String.fromCharCode(byte)).join(""));
    for (let after: string | null | undefined; after !== null;) {
      const part: ReplyOf<"whatIf"> = await this.call("whatIf", { key, content, answers, after });
      yield part;
      after = part.next;
    }
  }

  /** Null if the link's condition no longer holds. */
  async #transfer({ url, headers }: Link, init: RequestInit): Promise<Answer | null> {
    const answer = await this.#send(url, { ...init, headers });
    if (answer.status === 200) return answer;
    if (LOST_RACE.includes(answer.status)) return null;
    const message = `The storage refused the file (HTTP ${answer.status}). Try again. If it happens again, tell whoever operates the workbench.`;
    throw refusalIn(0, fromJson(answer.bytes) ?? { code: "unavailable", message });
  }

  async #send(address: string, init: RequestInit): Promise<Answer> {
    try {
      const response = await fetch(new URL(address, this.options.origin), init);
      const bytes = new Uint8Array(await response.arrayBuffer());
      return { status: response.status, bytes, version: response.headers.get("etag")?.replaceAll('"', "") };
    } catch {
      throw new ApiRefusal("unavailable", NO_ANSWER);
    }
  }
}

interface Answer {
  readonly status: number;
  readonly bytes: Uint8Array;
  readonly version: string | undefined;
}

function queryOf(request: Record<string, unknown>): string {
  return new URLSearchParams(mapValues(omitBy(request, isUndefined), String)).toString();
}

function refusalIn(status: number, reply: unknown): ApiRefusal {
  const { code = "", message = "" } = (reply ?? {}) as { code?: string; message?: string };
  if (Object.hasOwn(STATUS_OF, code)) return new ApiRefusal(code as RefusalCode, message);
  return new ApiRefusal(...(GATEWAY_REFUSALS[status] ?? ["unavailable", BUSY]));
}

function unlessConflict(error: unknown): null {
  if (error instanceof ApiRefusal && error.code === "conflict") return null;
  throw error;
}
