// A line such as "Separation distance: 20 cm", whose label is a known heading, and whether the rows agree with it.
import { radiatedEirpMw } from "../../exposure/emission.js";
import { EIRP_PER_ERP } from "../../exposure/units.js";
import { nameKey } from "../../limits/name-key.js";
import type { Choice } from "../../sheets/problem.js";
import { disagree, readFigure, worse } from "../cells/figure.js";
import { readFrequencies } from "../cells/frequency.js";
import { contextOf } from "../cells/terms.js";
import { WORD_READERS } from "../cells/words.js";
import { hasColumn, type Column } from "../columns/columns.js";
import { canFill } from "../columns/fill.js";
import { choice } from "../findings.js";
import type { ProductDraft } from "../products/product-draft.js";
import type { Row } from "../row.js";
import { inputCells } from "../rows/inputs.js";
import { quantityOf, readHeading, type Heading } from "../vocabulary/heading.js";
import { headingFor, labelOf } from "../vocabulary/meanings.js";
import { isFigureQuantity, type FigureQuantity } from "../vocabulary/measures.js";
import type { Quantity } from "../vocabulary/spellings.js";
import { isUnit, textsOf, tidyText, withoutBrackets } from "../vocabulary/text.js";

export interface Statement {
  readonly label: string;
  readonly value: string;
}

interface Comparison {
  readonly row: Row;
  readonly exposure: "more" | "same" | "less";
}

/** A row that leaves one of these blank takes a default, which a statement may be meant to replace. */
const DEFAULTED: readonly Quantity[] = ["tolerance", "chains", "count", "reflection_factor", "distance"];

/** The figures that a statement can be compared with, in the units of their measures. */
const FIGURES: Partial<Record<FigureQuantity, (row: Row) => number | null>> = {
  power: (row) => row.powerMw,
  eirp: radiatedEirpMw,
  erp: (row) => (radiatedEirpMw(row) ?? NaN) / EIRP_PER_ERP,
  gain: (row) => row.gainDbi,
  tolerance: (row) => row.toleranceDb,
  loss: (row) => row.lossDb,
  duty: (row) => row.dutyPercent,
  chains: (row) => row.chains,
  count: (row) => row.count,
  reflection_factor: (row) => row.reflectionFactor,
  distance: (row) => row.distanceCm,
  field_distance: (row) => (row.fieldDistanceM === null ? null : 100 * row.fieldDistanceM),
};

/** Whether a row has the word that is stated. */
const WORDS: Partial<Record<Quantity, (value: string, row: Row, product: ProductDraft) => boolean>> = {
  exposure: (value, _, product) =>
    WORD_READERS.exposure(value).value === (product.isOccupational ? "occupational" : "general"),
  correlated: (value, row) => WORD_READERS.correlated(value).value === row.correlated,
  station: (value, row) => row.station !== null && WORD_READERS.station(value).value === row.station,
  body_part: (value, row) => row.bodyPart !== null && WORD_READERS.body_part(value).value === row.bodyPart,
};

/** The name that some row must have. */
const NAMES: Partial<Record<Quantity, (row: Row) => string | null>> = {
  transmitter: (row) => row.transmitter,
  mode: (row) => row.mode,
  module: (row) => row.module,
  antenna: (row) => row.antenna,
  antenna_type: (row) => row.antennaType,
  fcc_id: (row) => row.fccId,
  ic_id: (row) => row.icId,
};

/** The labels and values that a line consists of. Null if anything else stands in it. */
export function statementsIn(cells: readonly string[]): Statement[] | null {
  const texts = textsOf(cells).map(tidyText);
  const statements: Statement[] = [];
  for (let text = texts.shift(); text !== undefined; text = texts.shift()) {
    const [, label = text.replace(/ ?[:=：]$/, ""), value = texts.shift()] =
      /^([^:=：]+?) ?[:=：] ?(.+)$/.exec(text) ?? [];
    if (value === undefined) return null;
    const unit = isUnit(texts[0] ?? "") ? withoutBrackets(texts.shift() ?? "") : undefined;
    statements.push({ label, value: unit === undefined ? value : `${value} ${unit}` });
  }
  return statements;
}

/** Every row must have the figure or a worse one, and some row that very figure. */
export function rowsAgree({ label, value }: Statement, products: readonly ProductDraft[]): boolean {
  const heading = readHeading(label);
  const quantity = quantityOf(heading);
  const some = (test: (row: Row, product: ProductDraft) => boolean): boolean =>
    products.some((product) => product.rows.some((row) => test(row, product)));
  if (quantity === null || isQualified(heading)) return false;
  const [nameOf, hasWord] = [NAMES[quantity], WORDS[quantity]];
  if (nameOf) return some((row) => nameKey(nameOf(row) ?? "") === nameKey(value));
  if (hasWord) return !some((row, product) => !hasWord(value, row, product));
  if (quantity === "frequency") {
    const isOfRow = ({ fromMhz, toMhz }: Row["frequencies"][number]): boolean =>
      some((row) => row.frequencies.some((own) => own.fromMhz === fromMhz)) &&
      some((row) => row.frequencies.some((own) => own.toMhz === toMhz));
    return readFrequencies(value, contextOf(quantity, heading.unit)).value?.every(isOfRow) ?? false;
  }
  const exposures = compareWithRows({ label, value }, products).map(({ exposure }) => exposure);
  return exposures.includes("same") && !exposures.includes("more");
}

/** Whether it states a figure that gives more exposure than every row has, or than a row that leaves the figure blank. */
export function raisesExposure(statement: Statement, products: readonly ProductDraft[]): boolean {
  const compared = compareWithRows(statement, products);
  const exceeded = compared.filter(({ exposure }) => exposure === "more");
  if (exceeded.length === 0) return false;
  const quantity = DEFAULTED.find((each) => each === readHeading(statement.label).meaning);
  const exceedsDefault = quantity !== undefined && exceeded.some(({ row }) => !states(row, quantity));
  return exceedsDefault || exceeded.length === compared.length;
}

/** For each row that has the stated figure: whether the statement gives more exposure than the row, or less. */
function compareWithRows({ label, value }: Statement, products: readonly ProductDraft[]): Comparison[] {
  const heading = readHeading(label);
  const quantity = quantityOf(heading);
  if (!isFigureQuantity(quantity)) return [];
  const context = contextOf(quantity, heading.unit);
  const [stated, figureOf] = [readFigure(value, context).value, FIGURES[quantity]];
  if (stated === null || figureOf === undefined) return [];
  return products.flatMap(({ rows }) =>
    rows.flatMap((row): Comparison | [] => {
      const own = figureOf(row) ?? NaN;
      if (Number.isNaN(own)) return [];
      if (own === stated || !disagree(context.measure, own, stated)) return { row, exposure: "same" };
      return { row, exposure: worse(context.measure, own, stated) === own ? "less" : "more" };
    }),
  );
}

/** The answer that gives the stated value to the rows that have none. Empty if there is no such answer. */
export function fillChoices(
  { label, value }: Statement,
  columns: readonly Column[],
  products: readonly ProductDraft[],
): Choice[] {
  const heading = readHeading(label);
  const quantity = quantityOf(heading);
  if (quantity === null || isQualified(heading) || heading.isGuess || !canFill(quantity, columns)) return [];
  const isReadable = isFigureQuantity(quantity)
    ? quantity in FIGURES && readFigure(value, contextOf(quantity, heading.unit)).value !== null
    : (quantity === "exposure" || quantity === "body_part") && WORD_READERS[quantity](value).value !== null;
  const hasBlanks =
    !hasColumn(columns, quantity) ||
    (DEFAULTED.includes(quantity) && products.some(({ rows }) => rows.some((row) => !states(row, quantity))));
  if (!isReadable || !hasBlanks) return [];
  const fill = { [headingFor(quantity, heading.unit)]: value };
  const unit = heading.unit === null || /[a-z%]$/i.test(value) ? "" : ` ${heading.unit}`;
  return [choice(`Use ${value}${unit} as ${labelOf(quantity)}, in every row that has none`, { fill })];
}

/** "Chain 1 power", "Net gain" and "Power (dBm/MHz)" are not the row's figure, even if the number is the same. */
function isQualified(heading: Heading): boolean {
  const { meaning, caveat, chain, perMhz, isPerChain, isTimeAveraged, isAfterLoss } = heading;
  const isNet = isAfterLoss && meaning !== "distance";
  return caveat !== null || chain !== null || perMhz !== null || isPerChain || isTimeAveraged || isNet;
}

function states(row: Row, quantity: Quantity): boolean {
  return inputCells(row, quantity).length > 0;
}
