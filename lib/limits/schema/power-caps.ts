import * as z from "zod";
import { STATIONS } from "../../exposure/use.js";
import { checked, figure, list, span, text } from "./common.js";
import { consistent, type Mistake } from "./mistakes.js";

const stations = list(z.enum(STATIONS), "stations").optional();

const decibels = z.number({ error: "a number from -100 to 100, without quotes" }).min(-100).max(100);

const stated = z.strictObject({
  citation: text(500).describe("The rule that sets the cap."),
  ...span,
  bands: list(text(40), "band names")
    .optional()
    .describe("A row that names one of these bands, such as B12 or n77, takes only the caps that list it."),
  stations: stations.describe("The cap applies only to these stations. By default it applies to all."),
  exceptStations: stations.describe("The cap is not for these stations."),
  eirpDbm: decibels.optional().describe("The highest burst EIRP. A cap needs this, conductedDbm or both."),
  conductedDbm: decibels.optional().describe("The highest burst conducted power."),
  gainDbPerPowerDb: figure
    .optional()
    .describe("Each dB below conductedDbm allows this many dB more gain, in place of 1. It needs both caps."),
  inMhz: figure
    .optional()
    .describe(
      "The bandwidth that the rule states the cap for. The cap is still applied to the whole signal.",
    ),
  note: text(500).optional().describe("Anything else that a reader should know."),
  checked,
});

export const powerCap = consistent(stated, ({ eirpDbm, conductedDbm, gainDbPerPowerDb }): Mistake[] => {
  const powers = [eirpDbm, conductedDbm].filter((dbm) => dbm !== undefined).length;
  if (powers === 0) return [[[], "sets no cap. Write eirpDbm, conductedDbm or both."]];
  if (powers === 2 || gainDbPerPowerDb === undefined) return [];
  return [[["gainDbPerPowerDb"], "needs both eirpDbm and conductedDbm. Write them, or remove it."]];
});
