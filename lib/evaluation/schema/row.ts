import * as z from "zod";
import { figure } from "./basics.js";
import { rowPlacementSchema } from "./placement.js";

export const inputsSchema = z.object({
  frequencies: z.string().describe("In MHz, such as 902-928 or 896-901; 935-940"),
  ranges: z
    .array(z.object({ fromMhz: z.number(), toMhz: z.number() }))
    .optional()
    .describe("The same as numbers. Absent for a single frequency, which is the row's frequencyMhz"),
  powerMw: z.number().optional().describe("Conducted power of one chain"),
  gainDbi: z.number().optional(),
  chainGainsDbi: z.array(z.number()).optional().describe("Where the chains' gains differ"),
  gainFrom: z
    .string()
    .optional()
    .describe("Absent for the row's own cell; else filled, catalogue, pattern or band"),
  measuredEirpMw: z.number().optional(),
  measuredErpMw: z.number().optional(),
  fieldDbuvM: z.number().optional(),
  fieldDistanceM: z.number().optional(),
  evaluatedRatio: z.number().optional(),
  evaluatedRef: z.string().optional(),
  sarWKg: z.number().optional().describe("As measured, before scaling"),
  sarMassG: z.number().optional(),
  sarPowerMw: z.number().optional().describe("The burst power at which SAR was measured"),
  sarDutyPercent: z.number().optional().describe("100 if absent"),
  userHAM: z.number().optional().describe("A/m, measured where the person is"),
  userEVM: z.number().optional().describe("V/m, measured where the person is"),
  toleranceDb: z.number().optional().describe("0 if absent"),
  lossDb: z.number().optional().describe("0 if absent"),
  dutyPercent: z.number().optional().describe("100 if absent"),
  chains: z.int().optional().describe("1 if absent"),
  correlated: z.boolean().optional().describe("Present with more than one chain"),
  count: z
    .int()
    .optional()
    .describe("Identical radios, carriers or channels that are on together. 1 if absent"),
  reflectionFactor: z.number().optional().describe("1 if absent"),
  neverWith: z.array(z.string()).optional(),
  scenarios: z.array(z.string()).optional().describe("Every scenario if absent"),
});

const checkSchema = z.object({
  kind: z.string().describe("density, sar, field, measured-ratio or exemption"),
  clause: z.int().describe("A place in the evaluation's clauses, which has the unit, citation and mark"),
  value: z.number().optional().describe("In the clause's unit. Absent for density, which the row gives"),
  threshold: z.number().optional(),
  term: z.number().optional().describe("What the row adds to a sum. Absent where that is its ratio"),
  ruleValue: z.number().optional().describe("Where the rule has a test value of its own: that, unrounded"),
  roundedRuleValue: z.number().optional().describe("The same, rounded as the rule says"),
  ruleThreshold: z.number().optional().describe("What both may be at most"),
});

const grantSchema = z.object({
  powerMw: z.number().optional(),
  gainDbi: z.number().optional(),
  antennaType: z.string().optional(),
  distanceCm: z.number().optional(),
  outside: z
    .array(z.string())
    .optional()
    .describe("Which of power, gain, antenna type and distance leave it"),
});

export const rowSchema = z.object({
  line: z.int().describe("As an editor or a spreadsheet numbers it"),
  sheet: z.string().optional().describe("The worksheet, in a workbook"),
  transmitter: z.string(),
  fccId: z.string().optional(),
  icId: z.string().optional(),
  mode: z.string().optional(),
  antenna: z.string().optional(),
  antennaType: z.string().optional(),
  antennaPart: z.string().optional(),
  rulePart: z.string().optional(),
  band: z.string().optional().describe("The band's name, where the row gives one"),
  pair: z
    .string()
    .optional()
    .describe("Such as DC_2A_n77A. Each of its uplinks is a row, and both are on together"),
  station: z.string().optional(),
  bodyPart: z.string().optional().describe("head, body, limb or implant. If absent, it counts in every sum"),
  module: z.string().optional(),
  slot: z.string().optional(),
  grant: grantSchema.optional().describe("What the module's grant allows"),
  placement: rowPlacementSchema.optional().describe("Present if the row has a position"),
  inputs: inputsSchema.describe("The row as it was read. What is blank or at its default is left out"),
  frequencyMhz: z.number().describe("Where the limit is lowest; with no limit, the lowest frequency"),
  distanceCm: z.number(),
  burstMw: z
    .number()
    .optional()
    .describe("The tune-up maximum: conducted, of all chains, with tolerance. inputs.powerMw if absent"),
  eirpMw: figure.describe("Time-averaged, with tolerance"),
  erpMw: figure,
  densityMwCm2: figure,
  limitMwCm2: figure,
  ratio: figure.describe("Exposure over limit, calculated or measured. Null if the row cannot be judged"),
  stimulationRatio: z.number().optional().describe("Field over the limit for nerve stimulation"),
  check: checkSchema.optional().describe("What judged the row. Absent if nothing could"),
  worstRatio: figure.describe("Of the worst combination that holds this row"),
  headroomDb: figure.describe(
    "Rise of this row alone that takes that combination to 1. Null if no cut is enough",
  ),
  maxGainDbi: figure.describe("Gain plus headroom: by exposure only, with the other rows as they are"),
  capDbi: z.number().optional().describe("The highest gain by the band's power cap, where one is known"),
});
