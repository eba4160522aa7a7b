import * as z from "zod";
import type { Problem } from "../../sheets/problem.js";

export const figure = z.number().nullable();
export const label = z.string().nullable();
export const rowIndexes = z
  .array(z.int())
  .describe("Indexes into rows, from 0. Unlike line numbers, they are unique across worksheets");
export const markSchema = z.enum(["text", "secondary", "unconfirmed"]);

export const verdictSchema = z.enum(["pass", "fail", "review", "invalid"]);

export const problemSchema = z.object({
  severity: z.enum(["error", "warning"]),
  code: z.string(),
  sheet: label,
  line: z.int().nullable(),
  column: label,
  index: z.int().optional().describe("The cell's position in its line, from 0"),
  message: z.string().describe("What was found, and how to fix it"),
  choices: z
    .array(
      z.object({
        label: z.string(),
        answer: z.record(z.string(), z.unknown()),
        confirms: z.boolean().optional().describe("True if this choice only confirms how the file was read"),
      }),
    )
    .optional()
    .describe(
      "A question's choices, most likely first. To choose one, merge its answer into the answers file",
    ),
  typed: z
    .object({ label: z.string(), path: z.array(z.string()) })
    .optional()
    .describe("Present if the answer can be a typed value. Store the value at this path in the answers file"),
  holds: z
    .enum(["pass"])
    .optional()
    .describe("Set if this question keeps a pass at review until it is answered"),
}) satisfies z.ZodType<Problem>;
