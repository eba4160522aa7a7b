// The parts of an evaluation that say why it has its verdict, and what would change it.
import * as z from "zod";
import { figure, markSchema, rowIndexes, verdictSchema } from "./basics.js";

export const clauseSchema = z.object({
  kind: z.string().describe("The kind of check that uses this clause"),
  name: z.string().describe("Such as SAR over 10 g, limb"),
  quantity: z
    .string()
    .describe("What is compared with the threshold, such as the greater of conducted power and ERP"),
  unit: z.string().describe("The unit of a check's value and threshold. Empty for a ratio"),
  citation: z.string().describe("The source of the limit or threshold"),
  mark: markSchema.nullable().describe("What the clause's figures were checked against"),
});

export const sumSchema = z.object({
  by: z.string().describe("scenario, body-part, pair or stimulation"),
  name: z.string().describe("The scenario, body part or pair"),
  ratio: z.number().describe("For stimulation, the square of the sum"),
  rowIndexes,
});

export const exemptionSchema = z.object({
  exempt: z
    .boolean()
    .describe("True if the product needs no routine evaluation. It can still fail the limit"),
  ratio: figure.describe(
    "The worst ratio to the exemption thresholds. A low-power exemption does not use it",
  ),
  citation: z.string().describe("The rules that were applied"),
  test: z
    .string()
    .optional()
    .describe("The test applied: sum (rows are added), each (rows are tested alone) or low-power"),
  mustBeBelow: z.boolean().optional().describe("True if equalling the threshold is not enough"),
  powerMw: z
    .number()
    .optional()
    .describe("For low-power: the highest total conducted power or, with apartCm, that of one row"),
  apartCm: z
    .number()
    .optional()
    .describe("Set if the sources are tested separately, because their antennas are at least this far apart"),
  thresholdMw: z.number().optional().describe("For low-power: the threshold for powerMw"),
  rowIndexes: rowIndexes.optional().describe("The worst combination by this test"),
  sums: z
    .array(sumSchema)
    .optional()
    .describe("Like the evaluation's sums, but of ratios to the exemption thresholds"),
  awaitsConfirmation: z
    .boolean()
    .optional()
    .describe("True if the product will be exempt once the edition's figures are confirmed"),
});

export const holdSchema = z
  .object({
    verdicts: z
      .array(verdictSchema)
      .describe(
        "The verdict for the sheet as it was read, then any other that rows with no transmitter could give",
      ),
    basis: z
      .enum(["mpe", "exemption"])
      .optional()
      .describe("The basis of the pass once the questions are answered"),
  })
  .describe("Present if open questions keep the verdict at review");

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
    .describe("True if a measured figure must also fall, so that a new measurement is needed"),
  stillNeeds: z
    .array(z.string())
    .optional()
    .describe("The codes of any problems that could still keep the verdict at review after this change"),
});

export const curveSchema = z
  .object({
    fromCm: z.number().describe("The smallest distance at which the formula is valid"),
    pieces: z
      .array(
        z.object({
          fixed: z
            .number()
            .describe("The part of a sum that does not fall with distance, such as measured ratios"),
          at1Cm: z.number().describe("The rest of that sum, at 1 cm"),
        }),
      )
      .describe("One for each combination that is the worst at some distance"),
  })
  .describe("With every calculated row at d cm, the worst ratio is the greatest fixed + at1Cm / d²");
