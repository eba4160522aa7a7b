// Why a request was not carried out. It needs no Node.
import { API_CAPS } from "./routes.js";

export const STATUS_OF = {
  "bad-request": 400,
  "signed-out": 401,
  "no-role": 403,
  forbidden: 403,
  "not-found": 404,
  /** What the request started from has changed since: a file's version, or a fingerprint. */
  conflict: 409,
  "too-large": 413,
  /** The request is understood, but what it concerns cannot be signed or waived. */
  "not-possible": 422,
  "too-many-requests": 429,
  fault: 500,
  /** The storage, the server or the network did not answer. The same request may be made again. */
  unavailable: 503,
} as const;

export type RefusalCode = keyof typeof STATUS_OF;

/** The server sends it as `{ code, message }`, and the client throws it again. The message is for people. */
export class ApiRefusal extends Error {
  override readonly name = "ApiRefusal";

  constructor(
    readonly code: RefusalCode,
    message: string,
  ) {
    super(message);
  }
}

/** The messages of `too-large`, which the client and the server both give. */
export const TOO_LARGE = {
  draft: `A draft can hold ${API_CAPS.draftBytes / 2 ** 20} MB here. Try a larger one with "mpe what-if".`,
  request: `A request can hold ${API_CAPS.requestBytes / 2 ** 20} MB, and this one holds more.`,
};
