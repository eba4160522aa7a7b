import * as z from "zod";
import { changeSchema, outcomeSchema, problemSchema, readingSchema } from "../evaluation/record.js";

const sourceSchema = z.object({
  sha256: z.string().nullable().describe("Null if the input was refused without being read"),
  etag: z.string(),
  version: z.string().nullable().describe("The S3 version id. Null in a folder"),
});

const editionUsedSchema = z.object({
  askedAs: z.string().describe("The name in the inventory or the settings"),
  ruleSet: z.string().nullable().describe("Null if the name is unknown"),
  edition: z.string().nullable().describe("Null if none is in force"),
  builtIn: z.boolean().describe("False for a user's edition, and where there is none"),
  effectiveFrom: z.iso.date().nullable(),
  sha256: z.string().nullable().describe("The edition is kept as editions/<sha256>.json"),
});

export const summarySchema = z.object({
  schemaVersion: z.literal(1),
  inventory: z.string(),
  revision: z.int().min(1),
  state: z.enum(["evaluated", "rejected", "removed"]),
  run: z.string().nullable().describe("Null unless evaluated"),
  evaluatedAt: z.iso.datetime().describe("When this revision was written"),
  asOf: z.iso.date().describe("The day for which the editions in force were chosen"),
  source: sourceSchema.nullable().describe("Null if removed"),
  settings: z.object({ rules: z.array(z.string()), distanceCm: z.number() }),
  engine: z.string().describe("A hash of the code that judged it"),
  editions: z.array(editionUsedSchema),
  files: z.object({ evaluations: z.string(), combinations: z.string(), report: z.string() }).nullable(),
  lastEvaluated: z
    .object({ run: z.string(), revision: z.int() })
    .nullable()
    .describe("The latest earlier revision that has verdicts. They no longer hold"),
  reading: readingSchema.nullable().describe("Which column was taken as what"),
  products: z.array(outcomeSchema).describe("One an evaluation. Empty unless evaluated"),
  changes: z.array(changeSchema).describe("Against the last evaluated run"),
  problems: z.array(problemSchema).describe("The file's own, and the errors of its invalid products"),
});

/** What holds now for one upload. */
export type Summary = z.infer<typeof summarySchema>;
export type Source = z.infer<typeof sourceSchema>;
export type EditionUsed = z.infer<typeof editionUsedSchema>;
