import * as z from "zod";
import {
  changeSchema,
  moveSchema,
  outcomeSchema,
  problemSchema,
  readingSchema,
} from "../../evaluation/record.js";
import { inventoryName, schemaVersion } from "../../evaluation/schema/basics.js";
import type { Settings } from "../../evaluation/settings.js";
import { contentsSchema, standingSchema, ownDetailsSchema, upcomingSchema } from "../../reports/portfolio.js";
import { hashOf } from "./stored-json.js";

const sourceSchema = z.object({
  sha256: z.string().nullable().describe("Null if the input was refused without being read"),
  etag: z.string().describe("The storage's tag for this version of the file"),
  version: z.string().nullable().describe("The S3 version id. Null in a folder"),
  uploadedBy: z.string().optional().describe("The sender's name, as the upload gave it"),
  answersUploadedBy: z
    .string()
    .optional()
    .describe("The sender of the inventory's answers, or else of its folder's answers"),
});

const editionUsedSchema = z.object({
  askedAs: z.string().describe("The name in the inventory or the settings"),
  ruleSet: z.string().nullable().describe("Null if the name is unknown"),
  edition: z.string().nullable().describe("The edition's label. Null if no edition is in force"),
  builtIn: z.boolean().describe("False for a user's edition, and where there is none"),
  effectiveFrom: z.iso.date().nullable().describe("The edition's first day in force"),
  sha256: z.string().nullable().describe("The edition is kept as editions/<sha256>.json"),
  file: z.string().nullable().describe("Its name below limits/, if it came from there"),
});

const dependencySchema = z.object({
  kind: z
    .enum([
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
    ])
    .describe(
      "input is the inventory, engine the code that evaluates it, renderer the code that writes its files, and upcoming the editions not yet in force",
    ),
  name: z.string().describe("Which one of its kind, such as a file, a part or a rule set"),
  sha256: z
    .string()
    .nullable()
    .describe("Null if the item was looked for and did not exist. Creating it counts as a change"),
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
  schemaVersion,
  inventory: inventoryName,
  revision: z.int().min(1).describe("1, 2, … for this inventory. Each revision is kept in history/"),
  state: z
    .enum(["evaluated", "rejected", "removed"])
    .describe("rejected: the file could not be evaluated. removed: it is no longer in the input"),
  run: z.string().nullable().describe("The run's id. Null unless the state is evaluated"),
  evaluatedAt: z.iso.datetime().describe("When this revision was written"),
  asOf: z.iso.date().describe("The day whose limits were applied"),
  source: sourceSchema.nullable().describe("The input file. Null if it was removed"),
  settings: z
    .object({ rules: z.array(z.string()), distanceCm: z.number() })
    .describe("The default rule sets and distance, for rows that give none"),
  engine: z.string().describe("A hash of the code that evaluated it"),
  editions: z
    .array(editionUsedSchema)
    .describe("One for each rule set that the inventory or the settings name"),
  files: z
    .object({
      evaluations: z.string().describe("Each evaluation as a line of JSON"),
      combinations: z.string().describe("The worst combinations, as CSV"),
      report: z.string().describe("The HTML report"),
    })
    .nullable()
    .describe("The keys of the run's files"),
  otherFiles: z
    .object({
      volumes: z.array(z.string()).describe("The rest of a report that is too large for one file"),
      parts: z.string().nullable().describe("The parts that the run used"),
      rows: z.string().describe("An internal copy of the run's lines in the rows table"),
    })
    .optional()
    .describe("The keys of the run's other files"),
  evaluationsSha256: z.string().optional().describe("The SHA-256 of the evaluations file"),
  sizes: z.record(z.string(), z.int()).describe("The size in bytes of each of the run's files, by key"),
  checksums: z.record(z.string(), z.string()).describe("The SHA-256 of each of those files"),
  dependencies: z.array(dependencySchema).describe("The summary is current as long as none of these changes"),
  lastEvaluated: z
    .object({ run: z.string(), revision: z.int() })
    .nullable()
    .describe("The latest earlier revision that had verdicts. They are no longer current"),
  reading: readingSchema.nullable().describe("How each column was interpreted"),
  products: z
    .array(listedSchema)
    .describe("One entry for each evaluation. Empty unless the state is evaluated"),
  contents: z.array(contentsSchema).optional().describe("The transmitters, parts and IDs in each product"),
  ownDetails: ownDetailsSchema.optional(),
  changes: z
    .array(changeSchema)
    .describe(
      "Verdicts that differ from the last evaluated run's. A first run, rejection or removal has none",
    ),
  moves: z
    .array(moveSchema)
    .describe("Ratios that changed since the last evaluated run, while the verdict did not"),
  upcoming: z.array(upcomingSchema).describe("Verdicts that an edition not yet in force will change"),
  problems: z
    .array(problemSchema)
    .describe("The file's own problems, and up to 200 errors of its invalid products"),
  errorCount: z.int().describe("The total number of errors, including any left out of problems"),
  isRetried: z
    .boolean()
    .optional()
    .describe("True if the rejection was caused by a fault, and will be retried"),
  checksum: z
    .string()
    .optional()
    .describe("A checksum of the other fields. If it does not match, the summary is rebuilt"),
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
