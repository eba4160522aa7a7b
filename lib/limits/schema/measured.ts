// Limits for what a lab measures on or near the person: SAR and fields.
import * as z from "zod";
import { spanOf } from "../bands.js";
import { band, tableOf } from "./bands.js";
import { checked, figure, positive, span, text } from "./common.js";
import { consistent, type Mistake } from "./mistakes.js";

const sarLimit = z.strictObject({
  wKg: figure.describe("The limit, in W/kg."),
  massG: z.literal([1, 10]).describe("The mass of tissue that it is averaged over, in grams."),
  checked,
});

const sarTier = z.strictObject({
  ...span,
  citation: text(500).optional().describe("The source of these limits, if it differs from the others'."),
  body: sarLimit.describe("For head and body, an implant, and a row that names no body part."),
  limb: sarLimit.optional().describe("For a limb. The default is the body's limit."),
});

const condition = { citation: text(500).describe("The source of this condition."), checked };

export const sar = z.strictObject({
  citation: text(500).describe("Where the SAR limits come from."),
  general: consistent(sarTier).describe("For the general public."),
  occupational: consistent(sarTier).optional().describe("For workers. The default is the public's limits."),
  maxScaling: z
    .strictObject({ db: figure.describe("In dB."), ...condition })
    .optional()
    .describe(
      "Scaling a SAR up to the tune-up power by more than this raises a question. The default is that of the built-in rule set.",
    ),
  maxSeparation: z
    .strictObject({ mm: figure.describe("In millimetres."), ...condition })
    .optional()
    .describe(
      "A head or body SAR measured farther away than this raises a question. The default is that of the built-in rule set.",
    ),
  aboveNote: text(500)
    .optional()
    .describe("A note on what the rule requires of a portable device above these frequencies."),
  sumNote: text(500)
    .optional()
    .describe("A note on how a product may still comply if its SAR ratios add up to more than 1."),
});

const fieldBands = tableOf(
  band.extend({
    citation: text(500).optional().describe("The source of this band, if it differs from the others'."),
    checked,
  }),
);

const bothFields = z.strictObject({
  checked,
  eVM: fieldBands.describe("Electric field, in V/m."),
  hAM: fieldBands.describe("Magnetic field, in A/m, over the same frequencies."),
});

const fieldTable = consistent(bothFields, checkSameSpan);

export const fields = z.strictObject({
  citation: text(500).describe("Where the field limits come from."),
  settlesPortable: z
    .boolean()
    .optional()
    .describe("If true, a measured field is also accepted for a row closer than minDistanceCm."),
  settlesPortableBelowMhz: positive.optional().describe("settlesPortable applies only below this frequency."),
  general: fieldTable.describe("For the general public. A row's ratio is (field / limit)²."),
  occupational: fieldTable
    .optional()
    .describe("For workers. The public's limits apply at frequencies that this does not cover."),
  stimulation: fieldTable
    .safeExtend({
      wasUnconfirmed: z
        .boolean()
        .optional()
        .describe(
          "For built-in editions: an earlier release marked this table unconfirmed. It keeps that release's sign-offs valid.",
        ),
    })
    .optional()
    .describe("Limits for nerve stimulation. The values of field / limit are summed separately."),
});

function checkSameSpan({ eVM, hAM }: z.infer<typeof bothFields>): Mistake[] {
  const [electric = "", magnetic = ""] = [eVM, hAM]
    .map(spanOf)
    .map(({ fromMhz, toMhz }) => `${fromMhz} to ${toMhz}`);
  const rest = `covers ${magnetic} MHz, and eVM ${electric}. Give both fields a limit over the same frequencies.`;
  return electric === magnetic ? [] : [[["hAM"], rest]];
}
