// The one table of routes. The server, the stack, the page's client and the docs all follow it. It needs no Node.
import { RESULTS } from "../pipeline/keys.js";
import type { SharedKind } from "../reports/portfolio.js";

/** From least to most. Each may do all that those before it may. */
export const ROLES = ["viewer", "engineer", "approver"] as const;

export type Role = (typeof ROLES)[number];

/** Cognito puts this and "_" before the name of everyone who signs in with a company account. */
export const COMPANY_PROVIDER = "Company";

export interface Route {
  /** GET and DELETE take their request from the query, and POST as JSON. */
  readonly method: "GET" | "POST" | "DELETE";
  readonly path: string;
  /** The least role. With null, it is enough to be signed in. */
  readonly role: Role | null;
}

/** To save or withdraw a file also takes the role of its kind: see `ROLE_TO_CHANGE`. */
export const ROUTES = {
  me: { method: "GET", path: "/api/me", role: null },
  portfolio: { method: "GET", path: "/api/portfolio", role: "viewer" },
  terms: { method: "GET", path: "/api/terms", role: "viewer" },
  files: { method: "GET", path: "/api/files", role: "viewer" },
  file: { method: "GET", path: "/api/file", role: "viewer" },
  save: { method: "POST", path: "/api/file", role: "engineer" },
  withdraw: { method: "DELETE", path: "/api/file", role: "engineer" },
  withdrawals: { method: "GET", path: "/api/withdrawals", role: "viewer" },
  progress: { method: "GET", path: "/api/progress", role: "viewer" },
  result: { method: "GET", path: "/api/result", role: "viewer" },
  evaluations: { method: "GET", path: "/api/evaluations", role: "viewer" },
  history: { method: "GET", path: "/api/history", role: "viewer" },
  diff: { method: "GET", path: "/api/diff", role: "viewer" },
  whereUsed: { method: "GET", path: "/api/where-used", role: "viewer" },
  whatIf: { method: "POST", path: "/api/what-if", role: "engineer" },
  sign: { method: "POST", path: "/api/sign-offs", role: "approver" },
  waivers: { method: "GET", path: "/api/waivers", role: "viewer" },
  waive: { method: "POST", path: "/api/waivers", role: "approver" },
  endWaiver: { method: "DELETE", path: "/api/waivers", role: "approver" },
} as const satisfies Record<string, Route>;

export type RouteName = keyof typeof ROUTES;

/** The answers beside a table of parts are of the kind `parts`, as they change what it says. */
export type FileKind = "inventory" | "answers" | SharedKind;

/** Nobody saves waivers as a file, as it could name anyone as the approver. They have their own routes. */
export const ROLE_TO_CHANGE: Readonly<Record<FileKind, Role | null>> = {
  inventory: "engineer",
  answers: "engineer",
  limits: "approver",
  parts: "approver",
  patterns: "approver",
  details: "approver",
  settings: "approver",
  waivers: null,
};

/** The prefixes that the route `result` reaches. The pipeline's own state is not among them. */
export const READABLE_RESULTS = [
  RESULTS.reports,
  RESULTS.evaluations,
  RESULTS.combinations,
  RESULTS.portfolio,
  RESULTS.signOffs,
];

export function reaches(role: Role | null, least: Role): boolean {
  return role !== null && ROLES.indexOf(role) >= ROLES.indexOf(least);
}

/** Lambda carries 6 MB each way, in base 64. Files do not count: they travel by links of their own. */
export const API_CAPS = {
  /** The largest request. */
  requestBytes: 4 * 2 ** 20,
  /** The largest draft, which must fit in a request as base 64. */
  draftBytes: 2 * 2 ** 20,
  /** The largest reply, after compression. */
  replyBytes: 4 * 2 ** 20,
  /** How long an upload or download link is valid. */
  linkSeconds: 300,
  /** The rate limit of a hosted workbench, for all its users together. */
  requestsPerSecond: 25,
  /** How many requests may arrive at once. */
  burst: 50,
} as const;
