import * as z from "zod";
import type { Problem } from "../../sheets/problem.js";

export const figure = z.number().nullable();
export const label = z.string().nullable();
export const rowIndexes = z
  .array(z.int())
  .describe("Indexes into rows, from 0. Unlike line numbers, they are unique across worksheets");
export const inventoryName = z
  .string()
  .describe("The inventory's file name. In stored results, its path below inventories/");
export const productName = z
  .string()
  .describe("The product's name. An antenna kit follows in brackets, as in Router (Yagi)");
export const ruleSetName = z.string().describe("The market's rule set, such as fcc or ised");
export const schemaVersion = z.literal(1).describe("Later releases may add fields without changing it");
export const markSchema = z.enum(["text", "secondary", "unconfirmed"]);

export const verdictSchema = z
  .enum(["pass", "fail", "review", "invalid"])
  .describe("review: neither a pass nor a failure is shown yet. invalid: the product has errors");

export const problemSchema = z.object({
  severity: z.enum(["error", "warning"]).describe("An error rejects the file, or makes its product invalid"),
  code: z.string().describe("Such as missing-gain. docs/problems.md lists them"),
  sheet: label.describe("The worksheet, in a workbook"),
  line: z.int().nullable().describe("From 1. Null if the problem is not on one line"),
  column: label.describe("The column's heading or, in a limits file, the field's path"),
  index: z.int().optional().describe("The cell's position in its line, from 0"),
  message: z.string().describe("What was found, and how to fix it"),
  choices: z
    .array(
      z.object({
        label: z.string().describe("The choice as it is shown to the user"),
        answer: z.record(z.string(), z.unknown()).describe("Part of an answers file"),
        confirms: z.boolean().optional().describe("True if this choice only confirms how the file was read"),
      }),
    )
    .optional()
    .describe(
      "A question's choices, most likely first. To choose one, merge its answer into the answers file",
    ),
  typed: z
    .object({
      label: z.string().describe("What to ask the user for"),
      path: z.array(z.string()).describe("Keys, from the top of the answers file"),
    })
    .optional()
    .describe("Present if the answer can be a typed value. Store the value at this path in the answers file"),
  holds: z
    .enum(["pass"])
    .optional()
    .describe("Set if this question keeps a pass at review until it is answered"),
}) satisfies z.ZodType<Problem>;
