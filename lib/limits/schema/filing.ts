import * as z from "zod";
import { COMMON_PLACEHOLDERS, placeholdersIn, WORDING, type Sentence } from "../manual-wording.js";
import { shown } from "../problem.js";
import { list, positive, text } from "./common.js";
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
  limb: sentence("For a product that was judged only on a limb."),
  notHead: sentence("For a product that was judged on the trunk, and not at the head."),
  notTrunk: sentence("For a product that was judged at the head, and not on the trunk."),
  implant: sentence("For a product that was judged only as an implant."),
  scenarios: sentence("The only transmitters that may be on together."),
  neverTogether: sentence("The transmitters that must never be on together."),
  apartDistance: sentence("That an exemption needs each source within a power, and the antennas apart."),
  antennas: sentence("The antennas that were judged."),
  placement: sentence("That the antennas must be installed as listed, and how to read their positions."),
  guardedFeed: sentence("That nobody may reach the feed of a dish."),
  boundary: sentence("The box outside which the limits for the public are met."),
  workerBoundary: sentence("The box outside which those for workers are met."),
  colocation: sentence("That other transmitters were not judged with it."),
});

const checkedWording = consistent(wording, checkPlaceholders).optional();

export const filing = z.strictObject({
  name: text(100).optional().describe('What people call this edition, such as "RSS-102 Issue 6".'),
  country: text(100).optional().describe("The market's country or region."),
  standards: list(text(200), "standards").optional().describe("What an exhibit is written to."),
  limitStandards: list(text(200), "standards")
    .optional()
    .describe("Named too if some row is held against a limit."),
  exemptionStandards: list(text(200), "standards")
    .optional()
    .describe("Named too if some row rests on an exemption."),
  bands: list(
    z.strictObject({
      band: text(40).describe("Such as n77."),
      ranges: list(z.strictObject({ fromMhz: positive, toMhz: positive }), "ranges"),
    }),
    "bands",
  )
    .optional()
    .describe(
      "The parts of a band that the market allows, which an exhibit prints in the place of the whole.",
    ),
  deviceClasses: z
    .strictObject({ mobile: text(200), portable: text(200), fixed: text(200).optional() })
    .optional()
    .describe(
      "What the market calls a device used at minDistanceCm or more, one used closer, and a fixed station.",
    ),
  ids: z
    .array(z.enum(["fcc", "ic", "hvin", "pmn"]), { error: "a list of kinds of ID, in square brackets" })
    .max(4)
    .optional()
    .describe("The IDs that an exhibit gives. An empty list for none."),
  showsFieldStrength: z
    .boolean()
    .optional()
    .describe("If true, an exhibit gives E in V/m beside the density."),
  showsErpTable: z.boolean().optional().describe("If true, an exhibit has the table by ERP."),
  paper: z.enum(["a4", "letter"]).optional().describe("An exhibit's paper."),
  notes: list(
    z.strictObject({
      text: text(1000),
      atDistanceCm: positive.optional().describe("Only for a product with a row at exactly this distance."),
      forAuthor: z
        .boolean()
        .optional()
        .describe("If true, the author is told, and the exhibit does not say it."),
    }),
    "notes",
  )
    .optional()
    .describe("What an exhibit must also say."),
  languages: list(z.enum(["en", "fr"]), "languages")
    .optional()
    .describe("The languages that the manual's statement must be in."),
  manual: z
    .strictObject({ en: checkedWording, fr: checkedWording })
    .optional()
    .describe(
      "Sentences that replace those of the manual's statement, with placeholders such as {distance}.",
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
        .map((each) => `holds ${shown(each)}, which is not filled in there. Use any of: ${choices}.`),
      ...needed
        .filter((each) => !used.includes(each))
        .map((each) => `lacks ${each}. Write it where the value belongs.`),
    ].map((rest): Mistake => [[name], rest]);
  });
}
