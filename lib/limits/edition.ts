import * as z from "zod";
import { bands } from "./schema/bands.js";
import { day, list, mark, notNegative, text } from "./schema/common.js";
import { exemptions, type exemptionTest } from "./schema/exemptions.js";
import { filing } from "./schema/filing.js";
import { fields, sar } from "./schema/measured.js";
import { powerCap } from "./schema/power-caps.js";
import { route } from "./schema/routes.js";

const RULE_SET_NAME = /^(?!(?:con|prn|aux|nul|com\d|lpt\d)$)[a-z0-9][a-z0-9_-]{0,39}$/;
const ALIAS = /^[A-Za-z0-9][A-Za-z0-9 ./_-]{0,39}$/;

const ruleSetName = z
  .string({
    error: 'up to 40 lower-case letters, digits, - or _, such as "acme", but no Windows device name',
  })
  .regex(RULE_SET_NAME);
const alias = z
  .string({ error: "up to 40 letters, digits, spaces, dots, /, - or _, in quotes" })
  .regex(ALIAS);
const partMark = mark.optional();

/** A whole edition. It has no defaults or transforms, so it is exactly the JSON that was written or inherited. */
export const editionSchema = z.strictObject({
  $schema: z
    .string()
    .optional()
    .describe("The path to schemas/limits.schema.json, so that an editor can check the file as you type."),
  ruleSet: ruleSetName.describe(
    "The name used in --rules and the rules column. A known name adds an edition to that rule set.",
  ),
  extends: text(100)
    .optional()
    .describe(
      'A built-in edition to inherit from, such as "fcc 2021". It makes unit, minDistanceCm and general optional.',
    ),
  aliases: list(alias, "names").optional().describe("Other names by which the rule set may be typed."),
  aliasNotes: list(z.strictObject({ alias: alias.describe("One of aliases."), note: text(500) }), "notes")
    .optional()
    .describe("What to tell someone who types one of the aliases."),
  takesRowsOf: list(ruleSetName, "rule sets")
    .optional()
    .describe("Rows marked for these rule sets also count under this one, in all its editions."),
  asksAboutRowsOf: list(ruleSetName, "rule sets")
    .optional()
    .describe(
      "The user is asked whether rows marked only for these rule sets count under this one, in all its editions.",
    ),
  edition: text(60).describe("This edition's label, often its year."),
  effectiveFrom: day.describe("The first day (UTC) on which it is in force."),
  citation: text(500).describe("Where the limits come from. Results and exhibits quote it."),
  note: text(2000).optional().describe("Anything else that a reader should know."),
  checked: z
    .strictObject({
      general: partMark.describe("The power density limits for the public."),
      occupational: partMark.describe("Those for workers."),
      exemptions: partMark.describe("The exemption tests that have no mark of their own."),
      date: partMark.describe("The day in effectiveFrom."),
    })
    .optional()
    .describe(
      "What each part was checked against: the legal text, secondary sources, or nothing. Here, unconfirmed only gives a warning.",
    ),
  confirmed: z
    .strictObject({ by: text(200).describe("A name."), on: day.describe("A day, as YYYY-MM-DD.") })
    .optional()
    .describe("Who compared the figures that were unconfirmed with the rule, and when."),
  unit: z.enum(["mW/cm2", "W/m2"]).describe("The unit of the limits. 1 mW/cm2 is 10 W/m2."),
  minDistanceCm: notNegative.describe("A row that is closer is portable, and needs SAR. Usually 20."),
  nearFieldBelowMhz: notNegative
    .optional()
    .describe("Below this frequency, the formula is not used closer than λ/2π. The default is 10."),
  general: bands.describe("Power density limits for the general public, without gaps or overlaps."),
  occupational: bands.optional().describe("Power density limits for workers, without gaps or overlaps."),
  occupationalCitation: text(500).optional().describe("Where the workers' limits come from, if elsewhere."),
  exemptions: exemptions.optional().describe("When a product needs no routine evaluation."),
  sar: sar.optional().describe("Limits for a measured SAR."),
  fields: fields.optional().describe("Limits for a field that is measured where the person is."),
  powerCaps: list(powerCap, "power caps").optional().describe("The most power that a band allows."),
  routes: list(route, "routes")
    .optional()
    .describe("Likely filing routes after a change. The first that fits is given."),
  filing: filing
    .optional()
    .describe("The market's wording and layout for exhibits and manuals. They affect no verdict."),
});

/** For editors: a file that extends an edition may leave out any figure, or remove one with null. */
export const limitsFileSchema = z
  .union([
    editionSchema,
    editionSchema
      .pick({ ruleSet: true, extends: true, edition: true, effectiveFrom: true, citation: true })
      .required()
      .loose(),
  ])
  .meta({ title: "Limits file", description: "One edition of one rule set of RF exposure limits." });

export type Edition = z.infer<typeof editionSchema>;
export type { LimitBand } from "./bands.js";
export type Exemptions = z.infer<typeof exemptions>;
export type ExemptionTest = z.infer<typeof exemptionTest>;
export type TestOfKind<Kind extends ExemptionTest["kind"]> = Extract<ExemptionTest, { kind: Kind }>;
export type FieldTable = z.infer<typeof fields>["general"];
export type PowerCap = z.infer<typeof powerCap>;
export type StatedFilingTerms = z.infer<typeof filing>;
export type Mark = z.infer<typeof mark>;
