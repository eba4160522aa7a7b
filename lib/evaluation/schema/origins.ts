// The parts of an evaluation that say what it was made from, and what it leaves out.
import * as z from "zod";
import { label } from "./basics.js";

export const marketSchema = z
  .object({
    name: z.string().describe("Such as FCC"),
    country: z.string().optional(),
    title: z.string().describe("The edition's usual name, such as RSS-102 Issue 6"),
    densityUnit: z.string().describe("mW/cm2 or W/m2: how to show densities, which are stored in mW/cm²"),
    showsField: z.boolean().optional().describe("True if reports give E in V/m beside a density"),
    portableBelowCm: z.number().describe("A row closer than this is portable"),
  })
  .describe("The market's names and units, for display");

export const leftOutSchema = z.object({
  transmitter: z.string(),
  rules: z.array(z.string()).describe("The rule sets that its rows name"),
});

export const assumptionSchema = z.object({
  column: z.string().describe("Such as distance_cm"),
  value: z.string().describe("Such as 20 cm"),
  rowCount: z.int().describe("How many rows use this default"),
});

export const answerUsedSchema = z.object({
  section: z.string().describe("The section of the answers file, such as columns"),
  subject: z.string().describe("Empty where the section is a single answer"),
  answer: z.string().describe("The answer, as text"),
});

export const dependsOnSchema = z
  .object({
    rows: z.string().describe("A hash of the product's own rows in this market, as written"),
    answers: z.string().optional().describe("A hash of the answers used"),
    parts: z
      .array(z.object({ name: z.string(), sha256: label.describe("Null if there is no such part") }))
      .optional()
      .describe("The modules, antennas and patterns that the rows name"),
    limits: label.describe("A hash of the limits applied to its rows. Null if no edition is in force"),
    distanceCm: z.number().optional().describe("The default distance, if a row uses it"),
    defaultRules: z
      .boolean()
      .optional()
      .describe("True if only the default rule sets put the product in this market"),
  })
  .describe("The evaluation's inputs. Comparing these between two evaluations shows why they differ");
