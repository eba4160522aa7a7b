import * as z from "zod";
import {
  changeSchema,
  moveSchema,
  outcomeSchema,
  problemSchema,
  readingSchema,
} from "../../evaluation/record.js";
import type { Settings } from "../../evaluation/settings.js";
import { contentsSchema, standingSchema, ownDetailsSchema, upcomingSchema } from "../../reports/portfolio.js";
import { hashOf } from "./stored-json.js";

const sourceSchema = z.object({
  sha256: z.string().nullable().describe("Null if the input was refused without being read"),
  etag: z.string(),
  version: z.string().nullable().describe("The S3 version id. Null in a folder"),
  uploadedBy: z.string().optional().describe("Whom the upload names as its sender"),
  answersUploadedBy: z.string().optional().describe("The same for its own answers, or else its folder's"),
});

const editionUsedSchema = z.object({
  askedAs: z.string().describe("The name in the inventory or the settings"),
  ruleSet: z.string().nullable().describe("Null if the name is unknown"),
  edition: z.string().nullable().describe("Null if none is in force"),
  builtIn: z.boolean().describe("False for a user's edition, and where there is none"),
  effectiveFrom: z.iso.date().nullable(),
  sha256: z.string().nullable().describe("The edition is kept as editions/<sha256>.json"),
  file: z.string().nullable().describe("Its name below limits/, if it came from there"),
});

const dependencySchema = z.object({
  kind: z.enum([
    "input",
    "answers",
    "part",
    "edition",
    "rule-set",
    "settings",
    "settings-file",
    "engine",
    "upcoming",
    "renderer",
  ]),
  name: z.string(),
  sha256: z.string().nullable().describe("Null if there is no such thing. Its arrival is a change too"),
});

const listedSchema = outcomeSchema.extend({
  ...standingSchema.shape,
  findings: z
    .array(z.string())
    .readonly()
    .optional()
    .describe("outside-grant or over-power-cap, for --fail-on"),
  isProductInfoRefused: z.boolean().optional().describe('True if the sheet "Product info" has an error'),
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
  otherFiles: z
    .object({
      volumes: z.array(z.string()).describe("The rest of a report that is too large for one file"),
      parts: z.string().nullable().describe("The parts that the run used"),
      rows: z.string().describe("The pipeline's own copy of the run's flat rows"),
    })
    .optional(),
  evaluationsSha256: z.string().optional().describe("Of the file of evaluations"),
  sizes: z.record(z.string(), z.int()).describe("In bytes, of each file of the run, by its key"),
  checksums: z.record(z.string(), z.string()).describe("The SHA-256 of each of those files"),
  dependencies: z.array(dependencySchema).describe("It holds for as long as all of these do"),
  lastEvaluated: z
    .object({ run: z.string(), revision: z.int() })
    .nullable()
    .describe("The latest earlier revision that has verdicts. They no longer hold"),
  reading: readingSchema.nullable().describe("Which column was taken as what"),
  products: z.array(listedSchema).describe("One an evaluation. Empty unless evaluated"),
  contents: z.array(contentsSchema).optional().describe("The names that each product holds"),
  ownDetails: ownDetailsSchema.optional(),
  changes: z.array(changeSchema).describe("Against the last evaluated run"),
  moves: z.array(moveSchema).describe("Ratios that moved since then while the verdict did not"),
  upcoming: z.array(upcomingSchema).describe("Verdicts that an edition not yet in force will change"),
  problems: z.array(problemSchema).describe("The file's own, and the errors of its invalid products"),
  errorCount: z.int().describe("How many errors there are, those left out of problems included"),
  isRetried: z.boolean().optional().describe("True if it is rejected only until a fault has passed"),
  checksum: z
    .string()
    .optional()
    .describe("Of all the other fields. A summary that does not match it is made again"),
});

/** What holds now for one upload. */
export type Summary = z.infer<typeof summarySchema>;
export type UploadSource = z.infer<typeof sourceSchema>;
export type EditionUsed = z.infer<typeof editionUsedSchema>;
export type Dependency = z.infer<typeof dependencySchema>;

export function onSettings({ rules, distanceCm }: Settings): Dependency[] {
  return [
    { kind: "settings", name: "rules", sha256: hashOf(rules) },
    { kind: "settings", name: "distance", sha256: hashOf(distanceCm) },
  ];
}
