import * as z from "zod";
import { COMMON_PLACEHOLDERS, placeholdersIn, WORDING, type Sentence } from "../manual-wording.js";
import { shown } from "../problem.js";
import { list, positive, span, text } from "./common.js";
import { consistent, type Mistake } from "./mistakes.js";

const sentence = (description: string): z.ZodOptional<z.ZodString> =>
  text(1000).optional().describe(description);

const wording = z.strictObject({
  heading: sentence("The statement's title."),
  complies: sentence("That the product meets the limits for the public."),
  compliesForWorkers: sentence("That it meets those for workers, and is not for the public."),
  distance: sentence("The distance that people must keep."),
  workerDistance: sentence("The distance that workers must keep."),
  antennaDistance: sentence("The distance that people must keep from one antenna."),
  antennaWorkerDistance: sentence("The distance that workers must keep from one antenna."),
  portable: sentence("For a product that is used near the body."),
  contact: sentence("For a product that is used against the body."),
  limb: sentence("For a product that was evaluated only on a limb."),
  notHead: sentence("For a product that was evaluated on the trunk, but not at the head."),
  notTrunk: sentence("For a product that was evaluated at the head, but not on the trunk."),
  implant: sentence("For a product that was evaluated only as an implant."),
  scenarios: sentence("The only transmitters that may be on together."),
  neverTogether: sentence("The transmitters that must never be on together."),
  talkTime: sentence("The share of the time for which the user of a two-way radio may transmit."),
  apartDistance: sentence(
    "That the exemption requires a maximum power for each source, and a distance between antennas.",
  ),
  antennas: sentence("The antennas that were evaluated."),
  placement: sentence("That the antennas must be installed as listed, and how to read their positions."),
  guardedFeed: sentence("That nobody may reach the feed of a dish."),
  boundary: sentence("The box outside which the limits for the public are met."),
  workerBoundary: sentence("The box outside which those for workers are met."),
  nearField: sentence("Why the boxes reach beyond the stated distances at a low frequency."),
  colocation: sentence("That the product was not evaluated together with other transmitters."),
});

const checkedWording = consistent(wording, checkPlaceholders).optional();

export const filing = z.strictObject({
  name: text(100)
    .optional()
    .describe(
      'The usual name of the edition, such as "RSS-102 Issue 6". The default is its rule set and label.',
    ),
  country: text(100).optional().describe("The market's country or region."),
  standards: list(text(200), "standards")
    .optional()
    .describe("The standards that an exhibit names. The default is the citation."),
  limitStandards: list(text(200), "standards")
    .optional()
    .describe("Further standards, named if any row is compared with a limit."),
  exemptionStandards: list(text(200), "standards")
    .optional()
    .describe("Further standards, named if any row relies on an exemption."),
  bands: list(
    z.strictObject({
      band: text(40).describe("Such as n77."),
      ranges: list(z.strictObject(span), "ranges"),
    }),
    "bands",
  )
    .optional()
    .describe(
      "The parts of a band that the market allows. An exhibit prints these instead of the whole band.",
    ),
  deviceClasses: z
    .strictObject({
      mobile: text(200).describe("A device used at minDistanceCm or more."),
      portable: text(200).describe("A device used closer."),
      fixed: text(200).optional().describe("A fixed station."),
    })
    .optional()
    .describe("What the market calls each class of device."),
  ids: z
    .array(z.enum(["fcc", "ic", "hvin", "pmn"]), { error: "a list of kinds of ID, in square brackets" })
    .max(4)
    .optional()
    .describe("The IDs that an exhibit shows. The default is fcc and ic. Use an empty list for none."),
  showsFieldStrength: z
    .boolean()
    .optional()
    .describe("If true, an exhibit gives E in V/m beside the density."),
  showsErpTable: z.boolean().optional().describe("If true, an exhibit has the table by ERP."),
  paper: z
    .enum(["a4", "letter"])
    .optional()
    .describe("An exhibit's paper size. The default is letter if the unit is mW/cm2, and otherwise a4."),
  notes: list(
    z.strictObject({
      text: text(1000),
      atDistanceCm: positive.optional().describe("Only for a product with a row at exactly this distance."),
      forAuthor: z
        .boolean()
        .optional()
        .describe("If true, the note is shown to the exhibit's author instead of being printed."),
    }),
    "notes",
  )
    .optional()
    .describe("What an exhibit must also say."),
  languages: list(z.enum(["en", "fr"]), "languages")
    .optional()
    .describe("The languages of the manual's statement. The default is en."),
  manual: z
    .strictObject({ en: checkedWording.describe("In English."), fr: checkedWording.describe("In French.") })
    .optional()
    .describe(
      'Replacement sentences for the statement in the manual. {bodyParts} becomes, for example, "the head", or "de la tête" in French.',
    ),
});

/** A sentence that lost its {distance} would tell people nothing, or a distance that was not judged. */
function checkPlaceholders(sentences: z.infer<typeof wording>): Mistake[] {
  return Object.entries(sentences).flatMap(([name, sentence = ""]) => {
    const needed = placeholdersIn(WORDING.en[name as Sentence]);
    const used = placeholdersIn(sentence);
    const choices = [...needed, ...COMMON_PLACEHOLDERS].join(", ");
    return [
      ...used
        .filter((each) => !needed.includes(each))
        .map((each) => `contains ${shown(each)}, which is not filled in there. Use any of: ${choices}.`),
      ...needed
        .filter((each) => !used.includes(each))
        .map((each) => `lacks ${each}. Write it where the value belongs.`),
    ].map((rest): Mistake => [[name], rest]);
  });
}
