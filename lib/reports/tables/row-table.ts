// The flat table of every current row: one for each row of each evaluation.
import * as z from "zod";
import type { EvaluatedRow, Evaluation } from "../../evaluation/record.js";
import { toDb } from "../../exposure/units.js";
import { tidyNumber } from "../../sheets/tidy-number.js";
import type { CsvCell } from "./csv.js";

const text = z.string().nullable();
const figure = z.number().nullable();

export const flatRowSchema = z.object({
  inventory: z.string(),
  product: z.string(),
  ruleSet: z.string(),
  verdict: z
    .enum(["pass", "fail", "review"])
    .describe("The evaluation's verdict. An invalid product has no rows"),
  sheet: text,
  line: z.int(),
  transmitter: z.string(),
  mode: text,
  band: text,
  frequencies: z.string().describe("In MHz, such as 902-928"),
  module: text,
  slot: text,
  antenna: text,
  antennaPart: text,
  fccId: text,
  icId: text,
  powerDbm: figure.describe("Conducted power of one chain, before tolerance"),
  gainDbi: figure,
  eirpMw: figure.describe("Time-averaged, with tolerance"),
  distanceCm: z.number(),
  checkKind: text.describe("The kind of check that was applied to the row"),
  ratio: figure.describe("Exposure divided by its limit. Null if no check applies"),
  worstRatio: figure.describe(
    "The ratio of the worst combination that includes this row. Rows with no ratio are left out",
  ),
  headroomDb: figure.describe("How far this row alone may rise before that combination reaches 1"),
  maxGainDbi: figure.describe(
    "Gain plus headroom. It ignores power caps and grants, so it may not be a permitted gain",
  ),
  run: z.string(),
});

type CellMaker = (row: EvaluatedRow, evaluation: Evaluation) => CsvCell | undefined;

/** Every other column is the row's own field of that name. */
const DERIVED: Record<
  Exclude<keyof typeof flatRowSchema.shape, keyof EvaluatedRow> | "worstRatio",
  CellMaker
> = {
  inventory: (_, { inventory }) => inventory,
  product: (_, { product }) => product,
  ruleSet: (_, { ruleSet }) => ruleSet,
  verdict: (_, { verdict }) => verdict,
  run: (_, { run }) => run,
  frequencies: ({ inputs }) => inputs.frequencies,
  powerDbm: ({ inputs }) => (inputs.powerMw ? tidyNumber(toDb(inputs.powerMw)) : null),
  gainDbi: ({ inputs }) => inputs.gainDbi,
  checkKind: ({ check }) => check?.kind,
  worstRatio: ({ ratio, worstRatio }) => (ratio === null ? null : worstRatio),
};

/** The order of the cells that `flatRowsOf` gives. */
export const FLAT_ROW_NAMES = Object.keys(flatRowSchema.shape);
const CELL_MAKERS = FLAT_ROW_NAMES.map((name): CellMaker =>
  name in DERIVED
    ? DERIVED[name as keyof typeof DERIVED]
    : (row) => row[name as keyof EvaluatedRow] as CsvCell,
);

export function flatRowsOf(evaluation: Evaluation): CsvCell[][] {
  return evaluation.rows.map((row) => CELL_MAKERS.map((cellOf) => cellOf(row, evaluation) ?? null));
}
