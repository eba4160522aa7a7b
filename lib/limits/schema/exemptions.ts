import * as z from "zod";
import { interpolatedMw, spanOf } from "../bands.js";
import { bands } from "./bands.js";
import { checked, figure, list, notNegative, positive, span, text } from "./common.js";
import { consistent, type Mistake } from "./mistakes.js";

const anyTest = {
  name: text(200).describe("What the rule calls this test."),
  citation: text(500)
    .optional()
    .describe("The source of this test. The default is the citation of the exemptions."),
  checked,
  minDistanceCm: positive.optional().describe("The test applies only at this distance or more."),
  maxDistanceCm: positive.optional().describe("The test applies only at this distance or less."),
  farFieldOnly: z.boolean().optional().describe("If true, the test applies only at λ/2π or more."),
  implants: z
    .enum(["also", "only"])
    .optional()
    .describe("Whether the test also applies to implants, or only to them. By default it excludes them."),
};

const power = list(z.enum(["conducted", "eirp", "erp"]), "kinds of power").describe(
  "The greatest of these is compared with the threshold. The test does not apply to a row that lacks one.",
);

const factors = list(
  z.strictObject({
    for: z.enum(["limb", "workers", "workers-limb"]).describe("The rows whose threshold is raised."),
    times: figure.describe("What the threshold is multiplied by."),
    toMhz: positive
      .optional()
      .describe("The factor applies only to a row that lies wholly at or below this."),
    citation: text(500).optional().describe("The source of the factor, if it differs from the test's."),
    checked,
  }),
  "factors",
)
  .optional()
  .describe("Factors that raise the threshold. Only the largest that applies to a row is used.");

const anyThreshold = {
  ...anyTest,
  power,
  factors,
  unit: z.enum(["mW", "W"]).describe("The unit of the thresholds."),
  bands: bands.describe("The thresholds. The test applies only to a row that lies wholly within them."),
};

const threshold = z.strictObject({
  kind: z.literal("threshold").describe("A row's term is its power divided by a threshold."),
  ...anyThreshold,
  edges: z
    .literal("upper-band")
    .optional()
    .describe(
      "A frequency on a band edge belongs to the upper band. By default it gets the lower threshold.",
    ),
  distanceExponent: notNegative
    .optional()
    .describe("The threshold is multiplied by the distance in metres to this power. 0 if absent."),
  termAtThreshold: figure
    .optional()
    .describe(
      "The term of a row at the threshold, instead of 1. The test then does not apply above the threshold.",
    ),
});

const taperedThreshold = z.strictObject({
  kind: z.literal("tapered-threshold").describe("A threshold that falls close to the body."),
  ...anyThreshold,
  taperFromCm: positive.describe("At this distance and beyond, the thresholds in bands apply unchanged."),
  taperToCm: positive.describe("A closer row is evaluated at this distance, with a warning."),
  anchorMw: positive.describe("The threshold at a tenth of taperFromCm is anchorMw / √(f in GHz)."),
});

const anyPower = z.strictObject({
  kind: z.literal("any-power").describe("A row under one of the rule parts has a term of 0."),
  ...anyTest,
  ...span,
  ruleParts: list(text(40), "rule parts").describe("As in an inventory's rule_part column."),
});

const thresholdTable = z.strictObject({
  kind: z.literal("threshold-table").describe("Thresholds by frequency and distance."),
  ...anyTest,
  ...span,
  power,
  factors,
  distancesMm: list(positive, "distances").describe(
    "The table's distances, in rising order. A row uses the next smaller one, or the first if there is none.",
  ),
  rows: list(
    z.strictObject({
      mhz: positive.describe("The frequency of this row of the table."),
      thresholdsMw: list(figure, "thresholds").describe("One for each of distancesMm."),
    }),
    "rows",
  ).describe(
    "Thresholds by rising frequency, interpolated linearly. The first also applies below its frequency, and the last slope is extrapolated.",
  ),
});

const numericThreshold = z.strictObject({
  kind: z.literal("numeric-threshold").describe("(mW / mm) × √GHz is compared with a number."),
  ...anyTest,
  power,
  threshold: figure.describe("The number for head and body."),
  limbThreshold: figure.optional().describe("The number for a limb."),
  nearestMm: figure.describe("A closer row is evaluated at this distance."),
  kneeMm: figure.describe(
    "The formula applies up to this distance. Beyond it, bands gives the rise in the threshold.",
  ),
  belowMm: figure.describe("The test applies only closer than this."),
  bands: bands.describe("The mW that each mm beyond kneeMm adds. They also give the formula's frequencies."),
  lowFrequencies: z
    .strictObject({
      fromMhz: span.fromMhz,
      checked: checked.describe("What the logarithm within kneeMm was checked against."),
    })
    .optional()
    .describe(
      "Extends the test below F, the lowest frequency in bands. The threshold is that at F, times 1 + log₁₀(F/f). Within kneeMm it is half the value at kneeMm.",
    ),
});

export const exemptionTest = z.discriminatedUnion("kind", [
  consistent(threshold),
  consistent(taperedThreshold),
  consistent(anyPower),
  consistent(thresholdTable, checkThresholdTable),
  consistent(numericThreshold, checkLowFrequencies),
]);

const lowPower = z.strictObject({
  ...span,
  conductedMw: positive.describe("One transmitter may be at most this; several must total below it."),
  singleCitation: text(500).describe("The rule for one transmitter."),
  totalCitation: text(500).describe("The rule for several."),
  apartCm: positive
    .optional()
    .describe("Several may each be at most conductedMw if their antennas are this far apart."),
});

export const exemptions = z.strictObject({
  citation: text(500).describe("The rule that grants the exemption."),
  combine: z
    .enum(["sum", "each"])
    .describe("Whether the rows' terms are added in each combination, or each row is tested alone."),
  exemptWhen: z.enum(["at-most", "below"]).describe("How the worst sum or term must compare with 1."),
  tests: list(exemptionTest, "tests").describe(
    "Each test that applies gives a row a term: its ratio to the threshold. The smallest is used.",
  ),
  useRatio: z
    .enum(["as-last-resort", "if-smaller"])
    .optional()
    .describe(
      "Use a row's ratio to the limit as its term: if no test applies, or if it is smaller. By default, never.",
    ),
  ratioCitation: text(500)
    .optional()
    .describe("The source for useRatio, if it differs from the exemption's."),
  estimatedSar: z
    .strictObject({ share: figure.describe("What the row's term is multiplied by."), checked })
    .optional()
    .describe("In a sum with a measured SAR, a row that is exempt on its own adds only a share of its term."),
  lowPower: consistent(lowPower)
    .optional()
    .describe("Exempts a whole product at any distance, an implant too. It is never a term in a sum."),
});

function checkLowFrequencies(test: z.infer<typeof numericThreshold>): Mistake[] {
  const [lowMhz, { fromMhz }] = [test.lowFrequencies?.fromMhz ?? 0, spanOf(test.bands)];
  const rest = `is ${lowMhz}. Write a number below ${fromMhz}, where the bands start.`;
  return lowMhz < fromMhz ? [] : [[["lowFrequencies", "fromMhz"], rest]];
}

function checkThresholdTable({ distancesMm, rows, toMhz }: z.infer<typeof thresholdTable>): Mistake[] {
  const mistakes: Mistake[] = [];
  const checkRising = (value: number, before: number | undefined, ...path: PropertyKey[]): void => {
    if (value <= (before ?? 0))
      mistakes.push([path, `is ${value}, after ${before ?? 0}. List them in rising order.`]);
  };
  for (const [index, mm] of distancesMm.entries())
    checkRising(mm, distancesMm[index - 1], "distancesMm", index);
  for (const [index, { mhz, thresholdsMw }] of rows.entries()) {
    checkRising(mhz, rows[index - 1]?.mhz, "rows", index, "mhz");
    const rest = `is a list of ${thresholdsMw.length}. Write one threshold for each of the ${distancesMm.length} distances.`;
    if (thresholdsMw.length !== distancesMm.length) mistakes.push([["rows", index, "thresholdsMw"], rest]);
  }
  if (mistakes.length > 0 || distancesMm.every((_, column) => interpolatedMw(rows, column, toMhz) > 0))
    return mistakes;
  return [[["toMhz"], `is ${toMhz}, where the extrapolated threshold is 0 or less. Lower it, or add a row.`]];
}
