// The parts of an evaluation that say why it has its verdict, and what would change it.
import * as z from "zod";
import { figure, markSchema, rowIndexes, verdictSchema } from "./basics.js";

export const clauseSchema = z.object({
  kind: z.string().describe("That of the checks that use it"),
  name: z.string().describe("Such as SAR over 10 g, limb"),
  quantity: z
    .string()
    .describe("What is held against the threshold, such as the greater of conducted power and ERP"),
  unit: z.string().describe("Of a check's value and threshold. Empty for a ratio"),
  citation: z.string(),
  mark: markSchema.nullable().describe("How far its figures were checked against the law"),
});

export const sumSchema = z.object({
  by: z.string().describe("scenario, body-part, pair or stimulation"),
  name: z.string(),
  ratio: z.number().describe("For stimulation, the square of the sum"),
  rowIndexes,
});

export const exemptionSchema = z.object({
  exempt: z.boolean(),
  ratio: figure.describe("By the rows' terms. It has no bearing on an exemption for low power"),
  citation: z.string(),
  test: z.string().optional().describe("sum or each, for the rows' terms, or low-power"),
  mustBeBelow: z.boolean().optional().describe("True if equalling the threshold is not enough"),
  powerMw: z
    .number()
    .optional()
    .describe("For low power: the most that is conducted at one time, or with apartCm by one row"),
  apartCm: z
    .number()
    .optional()
    .describe("Set if each source stands alone, as their antennas are at least this far apart"),
  thresholdMw: z.number().optional(),
  rowIndexes: rowIndexes.optional().describe("The worst combination by this test"),
  sums: z.array(sumSchema).optional().describe("As the evaluation's own, but of exemption ratios"),
  awaitsConfirmation: z
    .boolean()
    .optional()
    .describe("True if it would be exempt, but on figures that are unconfirmed"),
});

export const holdSchema = z
  .object({
    verdicts: z
      .array(verdictSchema)
      .describe("As it was read, then the other verdict that rows with no transmitter can give"),
    basis: z
      .enum(["mpe", "exemption"])
      .optional()
      .describe("What the pass rests on, once the questions are answered"),
  })
  .describe("Present if open questions hold the verdict at review");

export const cureSchema = z.object({
  kind: z
    .string()
    .describe("distance, move-antenna, relocate-antenna, cut-row, cut-antenna, cut-transmitter or cut-all"),
  subject: z.string().optional().describe("The transmitter or antenna"),
  rowIndexes: rowIndexes.describe("The rows that change"),
  cutDb: z.number().optional().describe("Rounded up to 0.01 dB"),
  distanceCm: z.number().optional().describe("Rounded up to a millimetre"),
  moveCm: z
    .tuple([z.number(), z.number(), z.number()])
    .optional()
    .describe("How far to move the antenna along x, y and z"),
  columns: z.array(z.string()).describe("The headings of the cells to change"),
  measureAgain: z
    .boolean()
    .optional()
    .describe("True if a measured figure must fall too, which no edit can do"),
  stillNeeds: z
    .array(z.string())
    .optional()
    .describe(
      "Present if it mends the failure but may leave a review: the codes of the problems that remain",
    ),
});

export const curveSchema = z
  .object({
    fromCm: z.number().describe("The nearest distance at which the formula holds"),
    pieces: z.array(z.object({ fixed: z.number(), at1Cm: z.number() })),
  })
  .describe("With every calculated row at d cm, the worst ratio is the greatest fixed + at1Cm / d²");
