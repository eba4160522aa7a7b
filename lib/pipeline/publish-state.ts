import * as z from "zod";
import { changeSchema } from "../evaluation/record.js";
import type { PortfolioEntry } from "../reports/portfolio.js";
import type { Storage } from "../storage/storage.js";
import { PUBLISH_STATE } from "./keys.js";
import { readStored } from "./stored-json.js";
import { summarySchema, type Summary } from "./summary.js";

const { revision, run, evaluatedAt, asOf } = summarySchema.shape;

const entrySchema = summarySchema
  .pick({
    inventory: true,
    state: true,
    revision: true,
    run: true,
    evaluatedAt: true,
    asOf: true,
    products: true,
    problems: true,
  })
  .extend({
    revision: z.int().min(0), // 0 for a summary that could never be read
    report: z.string().nullable(),
    firstEvaluatedAt: evaluatedAt.nullable(),
    changes: z.array(changeSchema.extend({ revision, run, evaluatedAt, asOf })),
  }) satisfies z.ZodType<PortfolioEntry>;

/** A summary as last published. Its revision is the cursor: alerts up to it have been sent. */
const seenSchema = z.object({
  key: z.string(),
  etag: z.string(),
  sourceEtag: z.string().nullable(),
  entry: entrySchema,
});

const publishStateSchema = z.object({
  schemaVersion: z.literal(1),
  engine: z.string(),
  seen: z.array(seenSchema),
  limitsEtag: z.string().nullable(),
  noticesTold: z.int(),
  /** ETags by key, to tell when a published file was changed or lost. */
  published: z.record(z.string(), z.string()),
});

export type Entry = z.infer<typeof entrySchema>;
export type Seen = z.infer<typeof seenSchema>;
export type PublishState = z.infer<typeof publishStateSchema>;

const NOTHING_PUBLISHED: PublishState = {
  schemaVersion: 1,
  engine: "",
  seen: [],
  limitsEtag: null,
  noticesTold: 0,
  published: {},
};

export async function readPublishState(
  results: Storage,
): Promise<{ value: PublishState; etag: string | null }> {
  return (
    (await readStored(results, PUBLISH_STATE, publishStateSchema)) ?? { value: NOTHING_PUBLISHED, etag: null }
  );
}

/** An inventory's entry, moved on by its next revision. */
export function advance(entry: Entry | undefined, summary: Summary): Entry {
  const { inventory, state, revision, run, evaluatedAt, asOf, products, problems } = summary;
  const changes = summary.changes.map((change) => ({ ...change, revision, run, evaluatedAt, asOf }));
  return {
    inventory,
    state,
    revision,
    run,
    evaluatedAt,
    asOf,
    products,
    problems,
    report: summary.files?.report ?? null,
    firstEvaluatedAt: entry?.firstEvaluatedAt ?? (state === "evaluated" ? evaluatedAt : null),
    changes: [...(entry?.changes ?? []), ...changes],
  };
}
