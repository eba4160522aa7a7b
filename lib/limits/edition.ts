import * as z from "zod";

// Each `error` ends the sentence "<field> is <what was found>. Write ...", in check-shape.ts.

const RULE_SET_NAME = /^(?!(?:con|prn|aux|nul|com\d|lpt\d)$)[a-z0-9][a-z0-9_-]{0,39}$/;
const ALIAS = /^[A-Za-z0-9][A-Za-z0-9 ._-]{0,39}$/;
// eslint-disable-next-line no-control-regex -- control characters would reach terminals and alerts
const ONE_LINE = /^ *[^\s\u0000-\u001f\u007f-\u009f][^\u0000-\u001f\u007f-\u009f]*$/;

function text(maxLength: number): z.ZodString {
  const error = `one line of text in quotes, of up to ${maxLength} characters`;
  return z.string({ error }).max(maxLength).regex(ONE_LINE);
}

function list<Item extends z.ZodType>(item: Item, what: string): z.ZodArray<Item> {
  return z
    .array(item, { error: `a list of 1 to 200 ${what}, in square brackets` })
    .min(1)
    .max(200);
}

const positive = z.number({ error: "a number above 0, without quotes" }).positive();
const notNegative = z.number({ error: "a number from 0 up, without quotes" }).nonnegative();

const span = {
  fromMhz: positive.describe("The lowest frequency, in MHz, included."),
  toMhz: positive.describe("The highest frequency, in MHz, included."),
};

const bands = list(
  z.strictObject({
    ...span,
    coefficient: positive.describe("The value in this band is coefficient × f^exponent, with f in MHz."),
    exponent: z
      .number({ error: "a number without quotes: 0 for a flat band" })
      .describe("0 for a flat band, 1 for one that rises with f, -2 for one that falls with f²."),
  }),
  "bands",
);

const anyTest = {
  name: text(200).describe("What the rule calls this test."),
  minDistanceCm: positive.optional().describe("The test applies only at this distance or more."),
  maxDistanceCm: positive.optional().describe("The test applies only at this distance or less."),
  farFieldOnly: z.boolean().optional().describe("If true, the test applies only at λ/2π or more."),
};

const anyThreshold = {
  ...anyTest,
  power: list(z.enum(["conducted", "eirp", "erp"]), "kinds of power").describe(
    "The greatest of these is held against the threshold. The test does not apply to a row that lacks one.",
  ),
  unit: z.enum(["mW", "W"]).describe("The unit of the thresholds."),
  bands: bands.describe("The thresholds. The test applies only to a row that lies wholly within them."),
};

const exemptionTest = z.discriminatedUnion("kind", [
  z.strictObject({
    kind: z.literal("threshold").describe("A row's term is its power over a threshold."),
    ...anyThreshold,
    edges: z
      .literal("upper-band")
      .optional()
      .describe(
        "For a rule that says 'from ... to below ...'. If absent, an edge takes the lower threshold.",
      ),
    distanceExponent: notNegative
      .optional()
      .describe("The threshold is multiplied by the distance in metres to this power. 0 if absent."),
  }),
  z.strictObject({
    kind: z.literal("tapered-threshold").describe("A threshold that falls close to the body."),
    ...anyThreshold,
    taperFromCm: positive.describe("From this distance outwards the bands hold as written."),
    taperToCm: positive.describe("A row that is closer is taken to be at this distance, with a warning."),
    anchorMw: positive.describe("The threshold at a tenth of taperFromCm is anchorMw / √(f in GHz)."),
  }),
  z.strictObject({
    kind: z.literal("any-power").describe("A row under one of the rule parts has a term of 0."),
    ...anyTest,
    ...span,
    ruleParts: list(text(40), "rule parts").describe("As in an inventory's rule_part column."),
  }),
]);

const exemptions = z.strictObject({
  citation: text(500).describe("The rule that grants the exemption."),
  combine: z
    .enum(["sum", "each"])
    .describe("Whether terms are summed over every combination, or each row stands alone."),
  exemptWhen: z.enum(["at-most", "below"]).describe("How the worst sum or term must compare with 1."),
  tests: list(exemptionTest, "tests").describe("A row's term is the smallest from those that apply to it."),
  useRatio: z
    .enum(["as-last-resort", "if-smaller"])
    .optional()
    .describe("When a row's ratio to the limit serves as its term. Never, if absent."),
  lowPower: z
    .strictObject({
      ...span,
      conductedMw: positive.describe("One transmitter may be at most this; several must total below it."),
      singleCitation: text(500).describe("The rule for one transmitter."),
      totalCitation: text(500).describe("The rule for several."),
    })
    .optional()
    .describe("Exempts a whole product at any distance. It is never a term in a sum."),
});

const mark = z.enum(["text", "secondary", "unconfirmed"]).optional();

/** A limits file. It has no defaults or transforms, so an edition is exactly the JSON that was written. */
export const editionSchema = z
  .strictObject({
    $schema: z.string().optional().describe("Where an editor finds this schema. Otherwise ignored."),
    ruleSet: z
      .string({
        error: 'up to 40 lower-case letters, digits, - or _, such as "acme", but no Windows device name',
      })
      .regex(RULE_SET_NAME)
      .describe(
        "The name used in --rules and the rules column. A known name adds an edition to that rule set.",
      ),
    aliases: list(
      z.string({ error: "up to 40 letters, digits, spaces, dots, - or _, in quotes" }).regex(ALIAS),
      "names",
    )
      .optional()
      .describe("Other names by which the rule set may be typed."),
    edition: text(60).describe("This edition's label, often its year."),
    effectiveFrom: z.iso
      .date({ error: 'a day that exists, as "YYYY-MM-DD"' })
      .describe("The first day (UTC) on which it is in force."),
    citation: text(500).describe("Where the limits come from. Results and exhibits quote it."),
    note: text(2000).optional().describe("Anything else that a reader should know."),
    checked: z
      .strictObject({ general: mark, occupational: mark, exemptions: mark, date: mark })
      .optional()
      .describe("What each part was checked against: the legal text, secondary sources, or nothing."),
    unit: z.enum(["mW/cm2", "W/m2"]).describe("The unit of the limits. 1 mW/cm2 is 10 W/m2."),
    minDistanceCm: notNegative.describe("A row that is closer is portable, and needs SAR. Usually 20."),
    nearFieldBelowMhz: notNegative
      .optional()
      .describe("Below this frequency, a row closer than λ/2π is not judged. 10 if absent."),
    general: bands.describe("Power density limits for the general public, without gaps or overlaps."),
    occupational: bands.optional().describe("Power density limits for workers, without gaps or overlaps."),
    exemptions: exemptions.optional().describe("When a product needs no routine evaluation."),
  })
  .meta({ title: "Limits file", description: "One edition of one rule set of RF exposure limits." });

export type Edition = z.infer<typeof editionSchema>;
export type Band = Edition["general"][number];
export type Exemptions = z.infer<typeof exemptions>;
export type ExemptionTest = z.infer<typeof exemptionTest>;
