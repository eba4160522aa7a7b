// The stored form of an evaluation. Code that only judges imports its types, and so never loads zod.
// Fields that came after the first release are optional, so that its records still open.
import * as z from "zod";
import type { Point } from "../placement/region.js";
import {
  figure,
  inventoryName,
  label,
  markSchema,
  problemSchema,
  productName,
  rowIndexes,
  ruleSetName,
  schemaVersion,
  verdictSchema,
} from "./schema/basics.js";
import {
  clauseSchema,
  cureSchema,
  curveSchema,
  exemptionSchema,
  holdSchema,
  sumSchema,
} from "./schema/grounds.js";
import {
  answerUsedSchema,
  assumptionSchema,
  dependsOnSchema,
  leftOutSchema,
  marketSchema,
} from "./schema/origins.js";
import { IN_OUTCOME } from "./schema/outcome-fields.js";
import { boundarySchema, placementSchema } from "./schema/placement.js";
import { rowSchema, type inputsSchema } from "./schema/row.js";
import type { ExposureMap, Plane } from "./space/exposure-map.js";

export { readingSchema } from "../inventory/reading.js";
export { problemSchema, verdictSchema } from "./schema/basics.js";

const count = z.string().regex(/^\d+$/);

export const evaluationSchema = z.object({
  schemaVersion,
  inventory: inventoryName,
  product: productName,
  run: label.describe("The run's id, in a stored evaluation"),
  ruleSet: ruleSetName,
  edition: label.describe("The edition's label. Null if no edition is in force"),
  citation: label.describe("The source of the limits"),
  checked: markSchema
    .nullable()
    .describe("What the limits were checked against: the rule's text, secondary sources, or nothing"),
  market: marketSchema.optional(),
  ownLimits: z
    .boolean()
    .optional()
    .describe("True if the edition's figures are the user's own, and not those built in"),
  confirmed: z
    .object({ by: z.string().describe("A name"), on: z.string().describe("A day, as YYYY-MM-DD") })
    .optional()
    .describe("Who compared the edition's unconfirmed figures with the rule, and when"),
  exposure: z
    .enum(["general", "occupational"])
    .describe("Whose limits apply: the public's, or those of workers"),
  verdict: verdictSchema,
  basis: z
    .enum(["mpe", "exemption"])
    .nullable()
    .describe("Whether a pass relies on the limits or on an exemption"),
  fingerprint: z
    .string()
    .optional()
    .describe("A hash of the rows' inputs, the limits applied to them and the verdict"),
  openQuestions: z.int().optional().describe("How many of the problems are questions. 0 if absent"),
  hold: holdSchema.optional(),
  worstRatio: figure.describe(
    "The sum of ratios of the worst combination. Above 1 fails. Rows with no ratio are left out",
  ),
  marginDb: figure.describe(
    "The margin to the limit, which is negative for a failure. Null unless every row has a ratio",
  ),
  unjudgedRows: z.int().describe("How many rows have no ratio. If above 0, worstRatio is only a lower bound"),
  minDistanceCm: figure.describe("The smallest common distance at which no combination exceeds 1"),
  separationCm: figure.describe(
    "The distance to state in a manual: minDistanceCm rounded up, and at least the edition's minimum",
  ),
  worst: z
    .object({
      scenario: label.describe("Null if the product has no scenarios"),
      lines: z.array(z.int()).describe("The line numbers of its rows"),
      bodyPart: z.string().optional().describe("The body part whose sum this is, if the rows name any"),
      isStimulation: z.boolean().optional().describe("True if the ratio is the square of a stimulation sum"),
      rowIndexes,
      eirpMw: z.number().describe("The total of its rows"),
      erpMw: z.number().describe("The same total as ERP"),
      densityMwCm2: z.number().describe("The total of its calculated densities"),
      erpRatio: z.number().describe("The same sum with ERP for EIRP. It never decides a verdict"),
    })
    .nullable()
    .describe("The worst combination. Null if there are no figures to sum"),
  placement: placementSchema.optional(),
  boundary: boundarySchema.optional(),
  combinations: z
    .object({
      count: count.describe("The number of combinations, as text because it can exceed any integer type"),
      failingMin: count.describe("At least this many combinations fail"),
      failingMax: count.describe("At most this many combinations fail"),
    })
    .nullable()
    .describe("How many combinations exist, and bounds on how many fail. Equal bounds are exact"),
  waysToPass: z
    .array(cureSchema)
    .optional()
    .describe("For a failure, the smallest few changes of each kind that would fix it"),
  sums: z
    .array(sumSchema)
    .optional()
    .describe("The worst sum for each scenario, body part and pair of uplinks"),
  curve: curveSchema.optional(),
  scenarios: z
    .array(z.object({ name: z.string(), transmitters: z.array(z.string()) }))
    .describe("The operating scenarios, each with the transmitters that can be on in it"),
  exemption: exemptionSchema
    .nullable()
    .describe("The result of the tests for exemption from routine evaluation, if any were applied"),
  clauses: z
    .array(clauseSchema)
    .optional()
    .describe("The parts of the edition that were applied to the rows"),
  leftOut: z.array(leftOutSchema).optional().describe("Transmitters that are only in other markets"),
  assumed: z.array(assumptionSchema).optional().describe("Defaults that were used for blank cells"),
  answers: z.array(answerUsedSchema).optional().describe("The answers that were used in reading the product"),
  dependsOn: dependsOnSchema.optional(),
  rows: z.array(rowSchema).describe("Empty for an invalid product"),
  problems: z.array(problemSchema).describe("Errors, warnings and questions, including the file's own"),
});

/** An evaluation in brief, as a summary lists it. */
export const outcomeSchema = evaluationSchema.pick(IN_OUTCOME).extend({
  clauses: z
    .array(clauseSchema)
    .optional()
    .describe("For a pass by exemption, the clauses of any measurements that it also relies on"),
  assumedDistanceCm: z.number().optional().describe("The default distance, if a row gave none"),
});

const causeSchema = z.object({
  kind: z
    .enum(["rows", "answers", "part", "limits", "settings", "engine", "inventory"])
    .describe(
      "engine is given only if nothing else explains the change. inventory comes from release 0.1.0, and covers rows and settings",
    ),
  name: z
    .string()
    .describe(
      "What changed: the inventory, answers file, part, limits file, built-in edition, setting (rules or distance) or engine hash",
    ),
  isRemoved: z.boolean().optional().describe("True for a part that no table defines any more"),
});

/** A verdict that differs from the last evaluated run's. */
export const changeSchema = z.object({
  product: productName,
  ruleSet: ruleSetName,
  from: verdictSchema.nullable().describe("Null if the evaluation is new"),
  to: verdictSchema.nullable().describe("Null if the evaluation is gone"),
  fromRatio: figure.describe("The worst ratio before. A lower bound is given only if it already fails"),
  toRatio: figure.describe("The worst ratio after, under the same condition"),
  causes: z.array(causeSchema).describe("Each thing that changed for this product"),
});

/** A ratio that differs from the last evaluated run's, while the verdict does not. */
export const moveSchema = changeSchema.omit({ from: true, to: true }).extend({ verdict: verdictSchema });

export type Verdict = z.infer<typeof verdictSchema>;
export type RowInputs = z.infer<typeof inputsSchema>;
export type EvaluatedRow = z.infer<typeof rowSchema>;
/** One product judged under one rule set. */
export type Evaluation = z.infer<typeof evaluationSchema>;
export type Clause = z.infer<typeof clauseSchema>;
export type Cure = z.infer<typeof cureSchema>;
export type Sum = z.infer<typeof sumSchema>;
export type Curve = z.infer<typeof curveSchema>;
export type Outcome = z.infer<typeof outcomeSchema>;
/** What tells an evaluation from the others of its inventory. */
export type EvaluationName = Pick<Evaluation, "product" | "ruleSet">;
export type Cause = z.infer<typeof causeSchema>;
export type VerdictChange = z.infer<typeof changeSchema>;
export type RatioMove = z.infer<typeof moveSchema>;

/** One combination of an evaluation. Rank 1 is the worst. */
export interface RankedCombination {
  readonly rank: number;
  readonly scenario: string | null;
  /** Present if some row names one. */
  readonly bodyPart?: string | undefined;
  /** Places in the evaluation's rows. */
  readonly rowIndexes: readonly number[];
  readonly lines: readonly number[];
  /** Of a placed product, an upper bound. */
  readonly ratio: number;
}

/** One cell to change, so as to apply a cure. */
export interface CellEdit {
  readonly sheet: string | null;
  readonly line: number;
  /** The heading as the user wrote it, or the one to add. */
  readonly heading: string;
  /** The cell's place in its line, from 0. Null if the table has no such column yet. */
  readonly columnIndex: number | null;
  /** The cell's new text. */
  readonly text: string;
}

/** The highest gains of one transmitter in one band, rounded down to 0.01 dB. */
export interface GainLine {
  readonly product: string;
  readonly ruleSet: string;
  readonly transmitter: string;
  /** Its name, or else its frequencies. */
  readonly band: string;
  /** By exposure, with nothing else on. */
  readonly aloneDbi: number | null;
  /** By the band's power cap. Null if none is known. */
  readonly capDbi: number | null;
  /** What all lines may use at once. Null where the check takes no gain, or no gain is low enough. */
  readonly maxDbi: number | null;
  /** What keeps maxDbi from being higher. Null for a line that was not chosen, or that has none. */
  readonly boundBy: "exposure" | "power-cap" | "grant" | "aperture" | null;
  /** Set for a placed antenna, whose gains hold only for its position, size and pattern. */
  readonly isPlaced?: true | undefined;
  /** Set if its gains are those of all the chains together, as the sheet gives a directional gain. */
  readonly isDirectional?: true | undefined;
  /** The gain of an antenna with a pattern file, beamwidth or dish, where that is above `maxDbi`. */
  readonly patternDbi?: number | undefined;
  /** With `patternDbi`: how much less power, or more cable loss, has the effect of `maxDbi`. */
  readonly cutDb?: number | undefined;
  readonly capCitation: string | null;
  readonly enteredDbi: number | null;
  readonly frequencies: string;
  readonly rowIndexes: readonly number[];
}

/** How far people must keep from the product when it is fitted with one antenna. */
export interface AntennaSeparation {
  readonly transmitter: string;
  /** Null if the rows name none. */
  readonly antenna: string | null;
  readonly antennaType: string | null;
  readonly gainDbi: number | null;
  /** For every combination that uses the antenna. Null where no separation distance can be given. */
  readonly generalCm: number | null;
  /** Null too if the edition has no limits for workers. */
  readonly occupationalCm: number | null;
  readonly rowIndexes: readonly number[];
}

/** What a list of verdicts needs of an evaluation. It costs little more than the verdict itself. */
export interface Brief extends Pick<
  Evaluation,
  | "inventory"
  | "product"
  | "ruleSet"
  | "edition"
  | "checked"
  | "verdict"
  | "basis"
  | "hold"
  | "worstRatio"
  | "marginDb"
  | "unjudgedRows"
  | "openQuestions"
> {
  readonly assumedDistanceCm?: Outcome["assumedDistanceCm"];
  /** These two are sure to be there only for a pass by exemption. */
  readonly clauses?: Evaluation["clauses"];
  readonly exemption: Evaluation["exemption"];
  /** Every error, question and warning about the limits. A pass or a failure may lack its other warnings. */
  readonly problems: Evaluation["problems"];
}

/** A verdict, and what is worked out from it only when asked for. Each list is empty where it has no figures. */
export interface Judgement {
  readonly evaluation: Evaluation;
  brief(): Brief;
  /** Worst first. */
  combinations(): Iterable<RankedCombination>;
  /** @param transmitters those whose gains may move; all, if there are none */
  gains(transmitters?: readonly string[]): GainLine[];
  separations(): AntennaSeparation[];
  /** The edits that apply one of `waysToPass`. Null if they are not all in this inventory's own cells. */
  editsFor(cure: Cure): CellEdit[] | null;
  /** Null if no row is placed. With a plane, the view that faces it is a slice. */
  map(plane?: Plane): ExposureMap | null;
  /**
   * The worst combination's ratio at each point, with every row counted, or null nearer to an antenna than the
   * edition's least distance. The list is null if no row is placed, or some row has no figure.
   */
  ratiosAt(pointsCm: readonly Point[]): (number | null)[] | null;
}
