import * as z from "zod";
import { figure } from "./basics.js";
import { rowPlacementSchema } from "./placement.js";

export const inputsSchema = z.object({
  frequencies: z.string().describe("In MHz, such as 902-928 or 896-901; 935-940"),
  ranges: z
    .array(z.object({ fromMhz: z.number(), toMhz: z.number() }))
    .optional()
    .describe(
      "The frequencies as numbers. Absent for a single frequency, which is in the row's frequencyMhz",
    ),
  powerMw: z.number().optional().describe("Conducted power of one chain"),
  gainDbi: z.number().optional().describe("The antenna's gain, before cable loss"),
  chainGainsDbi: z.array(z.number()).optional().describe("Each chain's gain, if they differ"),
  isGainDirectional: z.boolean().optional().describe("Set if gainDbi is that of all the chains together"),
  gainFrom: z
    .string()
    .optional()
    .describe("The gain's source: filled, catalogue, pattern or band. Absent if it is the row's own cell"),
  measuredEirpMw: z.number().optional().describe("An EIRP that the row states"),
  measuredErpMw: z.number().optional().describe("An ERP that the row states"),
  fieldDbuvM: z
    .number()
    .optional()
    .describe("A measured field strength in dBµV/m, which is converted to EIRP"),
  fieldDistanceM: z.number().optional().describe("The distance at which fieldDbuvM was measured"),
  evaluatedRatio: z.number().optional().describe("A ratio to the limit from a separate evaluation"),
  evaluatedRef: z.string().optional().describe("The report that evaluatedRatio comes from"),
  sarWKg: z.number().optional().describe("Before scaling. As measured, unless the row has sarTests"),
  sarMassG: z.number().optional().describe("The mass of tissue that the SAR is averaged over: 1 or 10 g"),
  sarPowerMw: z.number().optional().describe("The burst power at which SAR was measured"),
  sarDutyPercent: z.number().optional().describe("100 if absent"),
  userHAM: z.number().optional().describe("A/m, measured where the person is"),
  userEVM: z.number().optional().describe("V/m, measured where the person is"),
  toleranceDb: z.number().optional().describe("0 if absent"),
  lossDb: z.number().optional().describe("0 if absent"),
  includedLossDb: z.number().optional().describe("A cable loss that the power already includes"),
  dutyPercent: z.number().optional().describe("100 if absent"),
  chains: z.int().optional().describe("1 if absent"),
  correlated: z.boolean().optional().describe("Present with more than one chain"),
  count: z
    .int()
    .optional()
    .describe("Identical radios, carriers or channels that are on together. 1 if absent"),
  reflectionFactor: z.number().optional().describe("1 if absent"),
  neverWith: z
    .array(z.string())
    .optional()
    .describe("The transmitters that are never on together with this row"),
  scenarios: z.array(z.string()).optional().describe("Every scenario if absent"),
});

const checkSchema = z.object({
  kind: z.string().describe("density, sar, field, measured-ratio or exemption"),
  clause: z.int().describe("An index into the evaluation's clauses, which give the unit and citation"),
  value: z
    .number()
    .optional()
    .describe("The value checked, in the clause's unit. For density, see the row's densityMwCm2"),
  threshold: z.number().optional().describe("The limit for value, in the same unit"),
  term: z.number().optional().describe("What the row adds to a sum, if that differs from its ratio"),
  ruleValue: z.number().optional().describe("The rule's own test value, unrounded, if it defines one"),
  roundedRuleValue: z.number().optional().describe("ruleValue, rounded as the rule requires"),
  ruleThreshold: z.number().optional().describe("The limit for ruleValue and roundedRuleValue"),
});

const grantSchema = z.object({
  powerMw: z.number().optional().describe("The highest conducted power granted"),
  gainDbi: z.number().optional().describe("The highest antenna gain granted"),
  antennaType: z.string().optional(),
  distanceCm: z.number().optional().describe("The smallest separation granted"),
  outside: z
    .array(z.string())
    .optional()
    .describe("Which of power, gain, antenna type and distance are outside the grant"),
});

export const rowSchema = z.object({
  line: z.int().describe("The row's line number in the sheet"),
  chainLines: z.array(z.int()).optional().describe("The lines that were added up, if each chain has its own"),
  chainPowersMw: z.array(z.number()).optional().describe("Before tolerance, if the chains differ"),
  sarTests: z
    .array(z.object({ wKg: z.number(), powerMw: z.number().optional() }))
    .optional()
    .describe("The SARs as measured, if sarWKg is the sum of chains or follows the sheet's reported SAR"),
  sheet: z.string().optional().describe("The worksheet, in a workbook"),
  transmitter: z
    .string()
    .describe("The radio. Its rows are alternatives. A row that names none has its line, as in (line 9)"),
  fccId: z.string().optional().describe("The module's FCC ID"),
  icId: z.string().optional().describe("The module's ISED certification number"),
  mode: z.string().optional().describe("Such as 802.11n"),
  antenna: z.string().optional(),
  antennaType: z.string().optional(),
  antennaPart: z.string().optional().describe("The antenna's part number, as in a table of parts"),
  rulePart: z.string().optional().describe("The rule that the radio is certified under, such as 15.247"),
  band: z.string().optional().describe("The band's name, where the row gives one"),
  pair: z
    .string()
    .optional()
    .describe("Such as DC_2A_n77A. Each of its uplinks is a row, and both are on together"),
  station: z
    .string()
    .optional()
    .describe("The kind of station, such as base or handheld. It selects a band's frequencies and power cap"),
  bodyPart: z.string().optional().describe("head, body, limb or implant. If absent, it counts in every sum"),
  module: z.string().optional().describe("The module's name, as in a table of parts"),
  slot: z.string().optional().describe("Distinguishes two of the same module in one product"),
  grant: grantSchema.optional().describe("What the module's grant allows"),
  placement: rowPlacementSchema.optional().describe("Present if the row has a position"),
  inputs: inputsSchema.describe("The row as it was read. Blank and default values are left out"),
  frequencyMhz: z
    .number()
    .describe("The frequency with the lowest limit or, if there is no limit, the lowest frequency"),
  distanceCm: z.number().describe("The separation between the antenna and a person"),
  burstMw: z
    .number()
    .optional()
    .describe("The tune-up maximum: conducted, of all chains, with tolerance. inputs.powerMw if absent"),
  eirpMw: figure.describe("Time-averaged, with tolerance"),
  erpMw: figure.describe("eirpMw, less the 2.15 dB gain of a dipole"),
  densityMwCm2: figure.describe(
    "The calculated power density, at distanceCm or, for a placed row, at the worst point",
  ),
  limitMwCm2: figure.describe("The power density limit at frequencyMhz"),
  ratio: figure.describe("Exposure divided by its limit, calculated or measured. Null if no check applies"),
  stimulationRatio: z.number().optional().describe("The field divided by the limit for nerve stimulation"),
  check: checkSchema.optional().describe("The check that was applied to the row. Absent if none applies"),
  worstRatio: figure.describe("The ratio of the worst combination that includes this row"),
  headroomDb: figure.describe(
    "How far this row alone may rise before that combination reaches 1. Null if the others already do",
  ),
  maxGainDbi: figure.describe(
    "Gain plus headroom, with the other rows unchanged. It ignores power caps and grants",
  ),
  capDbi: z
    .number()
    .optional()
    .describe("The highest gain that the band's power cap allows, if one is known"),
});
