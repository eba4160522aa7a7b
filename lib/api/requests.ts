// The shape of each route's request. A field that is not known is dropped, so nothing can be had by naming it.
import * as z from "zod";
import { waiverSchema } from "../filing/stored-waivers.js";
import { describeFlaw } from "./flaws.js";
import { ApiRefusal } from "./refusal.js";
import { API_CAPS, type RouteName } from "./routes.js";

/** As much as a cell holds. */
const text = z.string().min(1).max(10_000);
const version = z.string().regex(/^[\w.-]{1,200}$/);
const revision = z.coerce.number().int().min(1);
const product = { inventory: text, product: text };
const shown = z.object({ ruleSet: text, fingerprint: text });
const MOST_SIGNED_AT_ONCE = 20;

export const SCHEMAS = {
  me: z.object({}),
  portfolio: z.object({}),
  terms: z.object({}),
  files: z.object({ after: text.optional() }),
  file: z.object({ key: text }),
  /** `replacing` is the version that the edit started from, or null for a new file. */
  save: z.object({ key: text, replacing: version.nullable(), size: z.int().min(0) }),
  withdraw: z.object({ key: text, version }),
  withdrawals: z.object({}),
  progress: z.object({ key: text, version: version.optional(), sha256: z.hash("sha256").optional() }),
  result: z.object({ key: text }),
  evaluations: z.object({ inventory: text, product: text.optional(), revision: revision.optional() }),
  history: z.object({ ...product, after: revision.optional() }),
  diff: z.object({ inventory: text, product: text.optional(), from: revision, to: revision }),
  whereUsed: z.object({ name: text }),
  /**
   * Tries a limits file, a table of parts or a pattern, in base 64, as if it were stored at `key`. Nothing is
   * stored. `answers` is the text of an answers file, and replaces the one beside a table of parts.
   */
  whatIf: z.object({
    key: text,
    content: z.base64(),
    answers: z.string().max(API_CAPS.draftBytes).optional(),
    after: text.optional(),
  }),
  /**
   * Each of `evaluations` is a `{ ruleSet, fingerprint }` that the approver was shown. All are signed or none,
   * unless `skipBlocked` is set. `dryRun` stores nothing.
   */
  sign: z.object({
    ...product,
    evaluations: z.array(shown).min(1).max(MOST_SIGNED_AT_ONCE).readonly(),
    skipBlocked: z.boolean().optional(),
    dryRun: z.boolean().optional(),
  }),
  waivers: z.object({}),
  /**
   * The waiver covers the product's name in every inventory, unless `onlyThisInventory` is set. If `replacing`
   * is given, only those waivers may be replaced.
   */
  waive: z.object({
    ...product,
    ruleSet: text,
    reason: z.string().trim().min(1).max(2000),
    expires: z.iso.date(),
    upToRatio: z.number().gt(1).lt(1e9),
    onlyThisInventory: z.boolean().optional(),
    replacing: z.array(waiverSchema).readonly().optional(),
  }),
  /** Without `inventory`, it ends the waiver that covers every inventory. */
  endWaiver: z.object({ product: text, ruleSet: text, inventory: text.optional() }),
};

export type RequestOf<Name extends RouteName> = z.infer<(typeof SCHEMAS)[Name]>;

export function parseRequest<Name extends RouteName>(name: Name, given: unknown): RequestOf<Name> {
  const { data, error } = SCHEMAS[name].safeParse(given, { reportInput: true });
  if (!error) return data as RequestOf<Name>;
  throw new ApiRefusal("bad-request", error.issues.slice(0, 3).map(describeFlaw).join(" "));
}
