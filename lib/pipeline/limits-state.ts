import * as z from "zod";
import { problemSchema } from "../evaluation/record.js";
import { dayOf, type Terms } from "../evaluation/settings.js";
import { Catalog } from "../limits/catalog.js";
import { editionSchema, type Edition } from "../limits/edition.js";
import type { Storage } from "../storage/storage.js";
import { LIMITS_STATE } from "./keys.js";
import type { Pipeline } from "./pipeline.js";
import { readStored } from "./stored-json.js";

const limitsFileSchema = z.object({
  /** The key below limits/. */
  name: z.string(),
  /** Of the latest upload, accepted or not. */
  etag: z.string(),
  sha256: z.string().nullable(),
  /** The last good content, which counts even while the latest upload is refused. */
  edition: editionSchema.nullable(),
  /** When the latest upload was refused, if it was. */
  refusedAt: z.iso.datetime().nullable(),
  /** Of the latest upload. */
  problems: z.array(problemSchema),
});

const noticeSchema = z.object({
  kind: z.enum(["refused", "withdrawn"]),
  file: z.string(),
  at: z.iso.datetime(),
  /** Of a withdrawn edition. */
  ruleSet: z.string().optional(),
  /** Why it was refused, or which edition no longer counts. */
  detail: z.string(),
});

const limitsStateSchema = z.object({
  schemaVersion: z.literal(1),
  files: z.array(limitsFileSchema),
  /** Only ever added to: publish counts how many it has told. */
  notices: z.array(noticeSchema),
  updatedAt: z.iso.datetime().nullable(),
});

export type LimitsFile = z.infer<typeof limitsFileSchema>;
export type Notice = z.infer<typeof noticeSchema>;
export type LimitsState = z.infer<typeof limitsStateSchema>;

export const NO_LIMITS: LimitsState = { schemaVersion: 1, files: [], notices: [], updatedAt: null };

export async function readLimitsState(
  results: Storage,
): Promise<{ value: LimitsState; etag: string | null }> {
  return (await readStored(results, LIMITS_STATE, limitsStateSchema)) ?? { value: NO_LIMITS, etag: null };
}

export function editionsOf(files: readonly LimitsFile[]): Edition[] {
  return files.flatMap(({ edition }) => edition ?? []);
}

export function isSameClaim(a: Edition, b: Edition): boolean {
  return a.ruleSet === b.ruleSet && a.effectiveFrom === b.effectiveFrom;
}

/** The terms that hold at this moment. Evaluations read the accepted limits, never the uploads. */
export async function currentTerms({
  results,
  settings,
  now,
  asOf,
  editions = [],
}: Pipeline): Promise<Terms> {
  const { value } = await readLimitsState(results);
  return {
    settings: { rules: [...new Set(settings.rules)].sort(), distanceCm: settings.distanceCm },
    catalog: new Catalog([...editionsOf(value.files), ...editions]),
    asOf: asOf ?? dayOf(now()),
  };
}
