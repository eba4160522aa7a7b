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
  /** Judges as if a limits file or a table of parts lay at this key. It stores nothing. */
  /** `answers` is the text of an answers file, which takes the place of the one beside a table of parts. */
  whatIf: z.object({
    key: text,
    content: z.base64(),
    answers: z.string().max(API_CAPS.draftBytes).optional(),
    after: text.optional(),
  }),
  /** Signs all of them or none, unless `skipBlocked` is set. Each fingerprint is the one that the approver was shown. */
  sign: z.object({
    ...product,
    evaluations: z.array(shown).min(1).max(MOST_SIGNED_AT_ONCE).readonly(),
    skipBlocked: z.boolean().optional(),
    /** Stores nothing. It is for asking what the exhibits lack. */
    dryRun: z.boolean().optional(),
  }),
  waivers: z.object({}),
  waive: z.object({
    ...product,
    ruleSet: text,
    reason: z.string().trim().min(1).max(2000),
    expires: z.iso.date(),
    upToRatio: z.number().gt(1).lt(1e9),
    /** Otherwise it covers the product's name in every inventory. */
    onlyThisInventory: z.boolean().optional(),
    /** The waivers that the approver was shown. If this is given, no other is replaced. */
    replacing: z.array(waiverSchema).readonly().optional(),
  }),
  /** Without `inventory`, it ends the waiver that is for every inventory. */
  endWaiver: z.object({ product: text, ruleSet: text, inventory: text.optional() }),
};

export type RequestOf<Name extends RouteName> = z.infer<(typeof SCHEMAS)[Name]>;

export function parseRequest<Name extends RouteName>(name: Name, given: unknown): RequestOf<Name> {
  const { data, error } = SCHEMAS[name].safeParse(given, { reportInput: true });
  if (!error) return data as RequestOf<Name>;
  throw new ApiRefusal("bad-request", error.issues.slice(0, 3).map(describeFlaw).join(" "));
}
