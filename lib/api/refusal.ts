// Why a request was not carried out. It needs no Node.
import { API_CAPS } from "./routes.js";

export const STATUS_OF = {
  /** A field or key is invalid. */
  "bad-request": 400,
  /** The token is missing, expired or invalid. On AWS, API Gateway may instead answer 401 or 403 with no code. */
  "signed-out": 401,
  /** The user has no role. */
  "no-role": 403,
  /** The user's role is too low. */
  forbidden: 403,
  /** There is no such inventory, revision, result or route. */
  "not-found": 404,
  /** The file's version or the fingerprint has changed, or the results are out of date. */
  conflict: 409,
  /** The request, reply or file is over a size limit. */
  "too-large": 413,
  /** The evaluation cannot be signed or waived. */
  "not-possible": 422,
  /** The rate limit was exceeded. API Gateway sends this with no code. */
  "too-many-requests": 429,
  /** The server failed. */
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
  draft: `A draft can be at most ${API_CAPS.draftBytes / 2 ** 20} MB here. Split a larger one into several files.`,
  request: `The request is over the limit of ${API_CAPS.requestBytes / 2 ** 20} MB.`,
};
