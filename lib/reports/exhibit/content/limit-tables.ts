// The limits and thresholds that judged some row. Their rules are cited in the table of checks, and so not here.
import { uniqWith, isEqual } from "es-toolkit";
import { within } from "../../../limits/bands.js";
import { fieldTable } from "../../../limits/describe/edition.js";
import { describeTest } from "../../../limits/describe/exemptions.js";
import { bandTable, type Passage } from "../../../limits/describe/passage.js";
import type { Edition, ExemptionTest, FieldTable } from "../../../limits/edition.js";
import { FACTOR_USERS } from "../../../limits/exemptions/emitter.js";
import type { EvaluatedRow, Evaluation } from "../../../evaluation/record.js";
import { text } from "../../view/columns.js";
import { checkOf, formatInput, rangesOf } from "../../wording/index.js";
import { paragraph, type Block } from "../document.js";
import { EXPOSURE_NAMES, tableOf } from "./notation.js";

/** The first page declares, once, if a figure that was used is unconfirmed. */
function unmarked(words: string): string {
  return words.replace(/ \((text|secondary|unconfirmed)\)/g, "");
}

function blocksOf(title: string, table: Passage["table"], words?: string): Block[] {
  const notes = words === undefined ? [] : [unmarked(words)];
  if (table === null) return [paragraph([title, ...notes].join(". "))];
  const columns = table.headings.map((heading, index) =>
    text<readonly string[]>(heading, (row) => unmarked(row[index] ?? "")),
  );
  return tableOf(title, table.rows, columns, { notes });
}

function densityLimits(edition: Edition, { exposure }: Evaluation): Block[] {
  const bands = edition[exposure];
  if (bands === undefined) return [paragraph(`This edition has no limits for ${exposure} exposure.`)];
  const table = bandTable(`Power density (${edition.unit.replace("2", "²")})`, bands);
  return blocksOf(`Power density limits, ${EXPOSURE_NAMES[exposure]} exposure`, table);
}

function sarLimits(evaluation: Evaluation, rows: readonly EvaluatedRow[]): Block[] {
  const limits = rows.flatMap((row) => checkOf(evaluation, row) ?? []);
  const table = {
    headings: ["Quantity", "Limit (W/kg)"],
    rows: uniqWith(
      limits.map(({ name, threshold }) => [name, formatInput(threshold)]),
      isEqual,
    ),
  };
  return blocksOf(`SAR limits, ${EXPOSURE_NAMES[evaluation.exposure]} exposure`, table);
}

/** Only at the rows' frequencies, as the rest may come from other rules. */
function fieldLimits(title: string, table: FieldTable | undefined, rows: readonly EvaluatedRow[]): Block[] {
  const frequencies = rows.flatMap(rangesOf);
  return table
    ? blocksOf(
        title,
        fieldTable(table, (stretch) => within(stretch, frequencies).length > 0),
      )
    : [];
}

/** Without the factors and extensions that no row needed. A clause is named for its test, and then for its factor. */
function asUsed(test: ExemptionTest, names: readonly string[], rows: readonly EvaluatedRow[]): ExemptionTest {
  if (test.kind === "any-power") return test;
  if (test.kind === "numeric-threshold") {
    const lowestMhz = Math.min(...test.bands.map(({ fromMhz }) => fromMhz));
    const isBelow = rows.flatMap(rangesOf).some(({ fromMhz }) => fromMhz < lowestMhz);
    return isBelow ? test : { ...test, lowFrequencies: undefined };
  }
  const factors = test.factors?.filter((factor) =>
    names.some((name) => name.includes(`× ${factor.times} for ${FACTOR_USERS[factor.for]}`)),
  );
  const implants = rows.some(({ bodyPart }) => bodyPart === "implant") ? test.implants : undefined;
  return { ...test, factors, implants };
}

function thresholds(edition: Edition, evaluation: Evaluation, exempted: readonly EvaluatedRow[]): Block[] {
  const nameOf = (row: EvaluatedRow): string => checkOf(evaluation, row)?.name ?? "";
  return (edition.exemptions?.tests ?? []).flatMap((test) => {
    const rows = exempted.filter((row) => nameOf(row).startsWith(test.name));
    if (rows.length === 0) return [];
    const { text: words, table } = describeTest(asUsed(test, rows.map(nameOf), rows));
    return blocksOf(test.name, table, words);
  });
}

/** The power density limits are also shown for a row that no check applies to. */
export function limitTables(edition: Edition, evaluation: Evaluation): Block[] {
  const { rows, exposure } = evaluation;
  const { fields } = edition;
  const judgedBy = (kind: string): EvaluatedRow[] =>
    rows.filter((row) => (checkOf(evaluation, row)?.kind ?? "density") === kind);
  const fieldsFor = fields?.[exposure] ? exposure : "general";
  return [
    ...(judgedBy("density").length > 0 ? densityLimits(edition, evaluation) : []),
    ...sarLimits(evaluation, judgedBy("sar")),
    ...fieldLimits(
      `Field limits, ${EXPOSURE_NAMES[fieldsFor]} exposure`,
      fields?.[fieldsFor],
      judgedBy("field"),
    ),
    ...fieldLimits(
      "Field limits against nerve stimulation",
      fields?.stimulation,
      rows.filter((row) => row.stimulationRatio !== undefined),
    ),
    ...thresholds(edition, evaluation, judgedBy("exemption")),
  ];
}
