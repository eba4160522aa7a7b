// The flat table of every current row: one for each row of each evaluation.
import * as z from "zod";
import { evaluationKey } from "../../evaluation/compare/changes.js";
import type { EvaluatedRow, Evaluation } from "../../evaluation/record.js";
import { figure, inventoryName, label, productName, ruleSetName } from "../../evaluation/schema/basics.js";
import { inputsSchema, rowSchema } from "../../evaluation/schema/row.js";
import { toDb } from "../../exposure/units.js";
import { tidyNumber } from "../../sheets/tidy-number.js";
import type { CsvCell } from "./csv.js";

const field = rowSchema.shape;

/** A field that a row may lack is null in the table. */
function orNull<Value extends z.ZodType>(optional: z.ZodOptional<Value>): z.ZodNullable<Value> {
  return optional
    .unwrap()
    .nullable()
    .meta({ ...optional.meta() });
}

export const flatRowSchema = z.object({
  inventory: inventoryName,
  product: productName,
  ruleSet: ruleSetName,
  verdict: z
    .enum(["pass", "fail", "review"])
    .describe("The evaluation's verdict. An invalid product has no rows"),
  sheet: orNull(field.sheet),
  line: field.line,
  transmitter: field.transmitter,
  mode: orNull(field.mode),
  band: orNull(field.band),
  frequencies: z.string().describe("In MHz, such as 902-928"),
  module: orNull(field.module),
  slot: orNull(field.slot),
  antenna: orNull(field.antenna),
  antennaPart: orNull(field.antennaPart),
  fccId: orNull(field.fccId),
  icId: orNull(field.icId),
  powerDbm: figure.describe("Conducted power of one chain, before tolerance"),
  gainDbi: orNull(inputsSchema.shape.gainDbi),
  eirpMw: field.eirpMw,
  distanceCm: field.distanceCm,
  checkKind: label.describe("The kind of check that was applied to the row"),
  ratio: figure.describe("Exposure divided by its limit. Null if no check applies"),
  worstRatio: figure.describe(
    "The ratio of the worst combination that includes this row. Rows with no ratio are left out",
  ),
  headroomDb: figure.describe("How far this row alone may rise before that combination reaches 1"),
  maxGainDbi: figure.describe(
    "Gain plus headroom. It ignores power caps and grants, so it may not be a permitted gain",
  ),
  run: z.string().describe("The current run of the inventory"),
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

const PRODUCT = FLAT_ROW_NAMES.indexOf("product");
const RULE_SET = FLAT_ROW_NAMES.indexOf("ruleSet");
const VERDICT = FLAT_ROW_NAMES.indexOf("verdict");

/** The same blocks, with the verdict `review` in the rows of the evaluations that have these keys. */
export function* inReviewFor(
  keys: ReadonlySet<string>,
  blocks: Iterable<CsvCell[][]>,
): Generator<CsvCell[][], void> {
  const keyOf = (cells: CsvCell[]): string =>
    evaluationKey({ product: String(cells[PRODUCT]), ruleSet: String(cells[RULE_SET]) });
  for (const block of blocks)
    yield block.map((cells) => (keys.has(keyOf(cells)) ? cells.with(VERDICT, "review") : cells));
}
