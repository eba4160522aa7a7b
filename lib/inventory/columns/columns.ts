import { nameKey } from "../../limits/name-key.js";
import { excerpt } from "../../sheets/quote.js";
import type { Place, Problem } from "../../sheets/problem.js";
import { columnLetter } from "../../sheets/spreadsheet.js";
import { at, error } from "../findings.js";
import type { ColumnReading } from "../inventory.js";
import type { HeaderCell } from "../table/find-header.js";
import { isOfPlacement, quantityOf, type Heading } from "../vocabulary/heading.js";
import { labelOf } from "../vocabulary/meanings.js";
import { isFigureQuantity } from "../vocabulary/measures.js";
import {
  FREQUENCIES,
  IN_WORDS,
  isAmong,
  POSITIONS,
  POWERS,
  SOURCES,
  type Quantity,
} from "../vocabulary/spellings.js";

export interface Column extends HeaderCell {
  readonly index: number;
  /** The heading as written, for messages. */
  readonly name: string;
  readonly hasHeading: boolean;
  /** Null if the column is ignored. */
  readonly quantity: Quantity | null;
  /** Whether it is ignored without being known as paperwork, a result or a repeat of another column. */
  readonly isUnknown: boolean;
  /** Its quantity if the table had positions. The table has none, so its cells cause no errors. */
  readonly unplaced?: Quantity;
  /** Set if the column is not in the sheet, but in the table of a module that a row names. */
  readonly isOfPart?: true;
}

/** A table may have only one column for each of these, as neither of two values would be the worse. */
const SINGLE: readonly string[] = ["product", ...IN_WORDS];

const CHAIN_HEADING =
  /^((tx|rf|ant\.?|antenna)[ _]?)?(chain|port|path|core|sector|polari[sz]ation)[ _]?(no\.?|#|id|number)?$|^ant(\.|enna)?[ _]?(no\.?|#)$|^ant\.?$/i;

const IGNORED_BECAUSE = {
  result: "a result, which is only compared with the row",
  paperwork: "paperwork",
  comment: "marked as a comment",
};

/** A table with powers describes modules, and one without describes antennas. */
export function withPartsAsProducts(columns: readonly Column[]): Column[] {
  const hasPowers = columns.some(({ quantity }) => isAmong(quantity, SOURCES));
  const names = columns.find(({ quantity }) => quantity === (hasPowers ? "module" : "antenna_part"));
  return columns.map((column) => {
    if (column === names) return { ...column, quantity: "product" };
    return column.quantity === "product" ? { ...column, quantity: null } : column;
  });
}

/** Whether a column definitely contains a position. A bare X and Y may be anything, until their cells have units of length. */
export function hasPositions(columns: readonly Column[], hasUnitsInCells: boolean): boolean {
  return columns.some(
    ({ quantity, heading, isAnswered }) =>
      isAmong(quantity, POSITIONS) &&
      !heading.isGuess &&
      (heading.unit !== null || hasUnitsInCells || isAnswered),
  );
}

/** For a table with no positions, in which a Tilt or a Pattern changes no figure. */
export function withoutPlacement(column: Column): Column {
  const { quantity } = column;
  if (quantity === null || !isOfPlacement(quantity)) return column;
  return { ...column, quantity: null, isUnknown: true, unplaced: quantity };
}

/** Decides what each column is, in the light of the others. */
export function resolveColumns(cells: readonly HeaderCell[]): Column[] {
  const sure = new Set(
    cells.flatMap(({ heading, isFilled }) =>
      heading.isGuess || isFilled ? [] : (quantityOf(heading) ?? []),
    ),
  );
  if (FREQUENCIES.some((quantity) => sure.has(quantity))) sure.add("frequency");
  const isUnusable = unusableFinder(cells, sure);
  const needsBandwidth = cells.some(({ heading }) => heading.perMhz !== null && quantityOf(heading) !== null);
  return cells.map((cell, index) => {
    const { text } = cell;
    const { meaning } = cell.heading;
    const isUnneeded =
      (meaning === "bandwidth" && !needsBandwidth) ||
      (meaning === "cable_length" && !sure.has("loss_per_length"));
    const heading: Heading = isUnneeded ? { ...cell.heading, meaning: "paperwork" } : cell.heading;
    let quantity = quantityOf(heading);
    let isUnknown = heading.meaning === null || heading.meaning === "other";
    const isSecond =
      SINGLE.includes(quantity ?? "") && cells.find((other) => other.heading.meaning === meaning) !== cell;
    if (quantity !== null && heading.isGuess && (sure.has(quantity) || isSecond)) {
      isUnknown = quantity !== "product" && quantity !== "frequency";
      quantity = quantity === "frequency" ? "mode" : null;
    } else if (isUnusable(heading)) {
      isUnknown = true;
      quantity = null;
    }
    const name = text === "" ? `column ${columnLetter(index)}` : excerpt(text);
    return { ...cell, index, name, hasHeading: text !== "", heading, quantity, isUnknown };
  });
}

/** Headings that mean something only beside another column. */
function unusableFinder(cells: readonly HeaderCell[], sure: Set<Quantity>): (heading: Heading) => boolean {
  const headings = cells.map(({ heading }) => heading);
  const kits = new Set(headings.filter(makesKit).map(({ kit }) => nameKey(kit ?? "")));
  const powers = headings.filter(({ meaning }) => isAmong(meaning, POWERS));
  // A power per MHz needs a bandwidth. If the table also has a total power, that is used instead of refusing the table.
  const isPerMhzRedundant =
    !headings.some(({ meaning }) => meaning === "bandwidth") && powers.some(({ perMhz }) => perMhz === null);
  // Beside a power with a unit, a "Power level" with none is a step in a menu.
  const hasPower = powers.some(({ unit }) => unit !== null);
  const hasLength = headings.some(({ meaning }) => meaning === "cable_length");
  return (heading) =>
    // Without a field strength, a "measurement distance" may be the separation.
    (heading.meaning === "field_distance" && !sure.has("field") && !heading.wording.includes("field")) ||
    (heading.meaning === "loss_per_length" && !hasLength) ||
    (hasPower && heading.unit === null && heading.wording === "level power") ||
    (heading.kit !== null && !kits.has(nameKey(heading.kit))) ||
    (heading.perMhz !== null && isPerMhzRedundant && quantityOf(heading) !== null);
}

function makesKit({ meaning }: Heading): boolean {
  return meaning === "gain" || meaning === "directional_gain" || meaning === "antenna_part";
}

/** Whether its cells say which chain each row describes. */
export function isChainColumn({ text, isAnswered, quantity }: Column): boolean {
  return !isAnswered && (quantity === null || quantity === "antenna") && CHAIN_HEADING.test(text);
}

/** Whether the sheet itself has a column for one of these. */
export function hasColumn(columns: readonly Column[], ...wanted: readonly Quantity[]): boolean {
  return columns.some(({ quantity, isFilled }) => !isFilled && isAmong(quantity, wanted));
}

/** The required figures that no column supplies. A band's name supplies a frequency, and a module both. Not every check needs a gain. */
export function lacksOf(columns: readonly Column[]): ("frequency" | "power")[] {
  const has = (...wanted: readonly Quantity[]): boolean =>
    columns.some(({ quantity }) => isAmong(quantity, wanted));
  const isOfAntennas = columns.some(
    ({ quantity, heading }) => quantity === "product" && heading.meaning === "antenna_part",
  );
  const lacks: ("frequency" | "power")[] = has(...FREQUENCIES, "mode", "module") ? [] : ["frequency"];
  return isOfAntennas || has(...SOURCES, "module") ? lacks : [...lacks, "power"];
}

/** An error for each pair of duplicate columns that cannot be resolved by taking the worse value. */
export function repeatedColumns(columns: readonly Column[], header: Place): Problem[] {
  const problems: Problem[] = [];
  const seen = new Map<string, Column>();
  for (const column of columns) {
    const { quantity, heading, name, index } = column;
    if (quantity === null || column.isFilled) continue;
    const place = { ...header, column: name };
    const isPower = POWERS.includes(quantity);
    if (!isPower && !SINGLE.includes(quantity) && !isOfPlacement(quantity)) continue;
    const identity = isPower
      ? [quantity, heading.wording, heading.unit, heading.chain, heading.perMhz].join()
      : [quantity, heading.kit].join();
    const twin = seen.get(identity);
    seen.set(identity, column);
    if (twin === undefined) continue;
    const both = `Columns ${columnLetter(twin.index)} and ${columnLetter(index)}`;
    const message = isPower
      ? `${both} have the same heading, so they could be two chains or the same figure twice. Add Chain 0 and Chain 1 to their headings, or remove one.`
      : `${both} both give ${labelOf(quantity)}. Remove one, or start its heading with #.`;
    problems.push(at(place, error("duplicate-column", message)));
  }
  return problems;
}

export function describeColumn(column: Column): ColumnReading {
  const { index, text, heading, quantity, home, isAnswered } = column;
  const unit = isFigureQuantity(quantity) ? heading.unit : null;
  const note = isAnswered
    ? "set by an answer"
    : isChainColumn(column)
      ? "identifies the row's chain"
      : noteOn(column);
  const letter = columnLetter(home?.index ?? index);
  return { letter, header: text, readAs: quantity, unit, note, ...(home && { line: home.line }) };
}

function noteOn({
  quantity,
  isUnknown,
  unplaced,
  heading: { meaning, chain, isGuess, isTimeAveraged, isAfterLoss, kit, perMhz },
}: Column): string | null {
  if (unplaced && !isAmong(unplaced, POSITIONS)) return "used only for an antenna that has a position";
  if (isUnknown) return "not understood";
  if (meaning === "result" || meaning === "paperwork" || meaning === "comment")
    return IGNORED_BECAUSE[meaning];
  if (quantity === null) return "another column gives this";
  if (quantity === "density") return "only compared with the calculated density";
  if (kit !== null) return `for the antenna kit ${kit}`;
  if (perMhz !== null) return `per ${perMhz} MHz of the bandwidth`;
  if (chain !== null && quantity === "gain") return `for chain ${chain}`;
  if (chain !== null && POWERS.includes(quantity)) return `chain ${chain}; the chains add up`;
  if (isTimeAveraged && POWERS.includes(quantity)) return "already includes the duty cycle";
  if (isAfterLoss && (quantity === "power" || quantity === "gain")) return "already includes the cable loss";
  return isGuess && quantity === meaning ? "a guess" : null;
}
