// What a row's cells, and the table of its antenna, say about that antenna in space.
import { groupBy } from "../../../common/collections.js";
import { onceEach } from "../../../common/once-each.js";
import { quoted } from "../../../sheets/quote.js";
import { BLANK_CELL, readFigure, type Cell } from "../../cells/figure.js";
import { combined, type ColumnReaders, type Read, type RowCells } from "../../cells/row-cells.js";
import { contextOf } from "../../cells/terms.js";
import { readLabel, WORD_READERS } from "../../cells/words.js";
import { warning } from "../../findings.js";
import { definedTwice, doubtsOf, partKey, type PartRow } from "../../part.js";
import { rangesOf, type RowDraft } from "../../row.js";
import { readHeading } from "../../vocabulary/heading.js";
import { labelOf } from "../../vocabulary/meanings.js";
import { isFigureQuantity } from "../../vocabulary/measures.js";
import { isAmong, OF_ANTENNA, SIZES, type Quantity } from "../../vocabulary/spellings.js";
import { covers, rowsWithin } from "../parts/antennas.js";

type Value = number | string | boolean;
type OfAntenna = (typeof OF_ANTENNA)[number];
type Figure = "x" | "y" | "z" | "azimuth" | "tilt" | Exclude<OfAntenna, "pattern" | "feed_guarded">;

/** In cm and degrees. What is blank is absent. */
export type Stated = Partial<Record<Figure, number> & { pattern: string; feed_guarded: boolean }>;

/** A kit's own cell comes before the one for every kit, and an answer's comes last. */
export function statedReader(
  columns: ColumnReaders,
  quantities: readonly Quantity[],
): (cells: RowCells) => Stated {
  const readers = quantities.flatMap((quantity) => {
    const own = columns.of(quantity).sort((a, b) => Number(!a.heading.kit) - Number(!b.heading.kit));
    const each = own.map((column): Read<Value | null> =>
      isFigureQuantity(quantity)
        ? columns.numbers(column, quantity, readFigure)
        : columns.without((other) => other !== column).read[quantity as "pattern" | "feed_guarded"],
    );
    return own.length === 0 ? [] : { quantity, read: combined(each, (first) => first) };
  });
  return (cells) => {
    const stated: Partial<Record<Quantity, Value>> = {};
    for (const { quantity, read } of readers) {
      const value = read(cells);
      if (value !== null) stated[quantity] = value;
    }
    return stated as Stated;
  };
}

/** What a row of an antenna's table says of one quantity: a cell for each column that it fills. */
const cellsOf = onceEach(({ cells }: PartRow) => {
  const read = cells.flatMap(([heading, text]): { meaning: string; cell: Cell<Value> } | [] => {
    const { meaning, unit } = readHeading(heading);
    if (meaning === "pattern") return { meaning, cell: { value: readLabel(text), finding: null } };
    if (meaning === "feed_guarded") return { meaning, cell: WORD_READERS.feed_guarded(text) };
    return isFigureQuantity(meaning) ? { meaning, cell: readFigure(text, contextOf(meaning, unit)) } : [];
  });
  const byMeaning = groupBy(read, ({ meaning }) => meaning);
  return (quantity: OfAntenna): Cell<Value>[] =>
    byMeaning.get(quantity)?.map(({ cell }) => cell) ?? [BLANK_CELL];
});

/** Fills what the row leaves blank from the table of its `antenna_part`, at the row's frequencies. */
export function withPart(own: Stated, cells: RowCells, row: RowDraft, columns: ColumnReaders): Stated {
  if (row.antennaPart === null) return own;
  // Where one antenna is being tried in place of another, the key is still that of the one in the sheet.
  cells.antennaKey ??= partKey("antenna", row.antennaPart);
  const part = columns.pass.options.parts?.[cells.antennaKey];
  if (part === undefined) return own;
  const [column] = columns.of("antenna_part");
  if (part.tables.length > 1) {
    cells.report(column, definedTwice(part));
    return own;
  }
  const frequencies = rangesOf(row);
  const bands = rowsWithin(part, frequencies);
  // Nothing is known of the antenna where its table ends.
  const gaps = covers(bands, frequencies) ? [] : [BLANK_CELL];
  const listed: Partial<Record<Quantity, Value>> = {};
  let isTiltUnsure = false;
  for (const quantity of OF_ANTENNA.filter((each) => !(each in own))) {
    const all = [...bands.flatMap((band) => cellsOf(band)(quantity)), ...gaps];
    if (all.every((cell) => cell === BLANK_CELL)) continue;
    const where = `In the table of ${quoted(part.name)}, ${labelOf(quantity)}`;
    const fault = all.find(({ finding }) => finding !== null)?.finding;
    const value = forAllBands(
      quantity,
      all.map((cell) => cell.value),
    );
    if (fault) cells.report(column, { ...fault, message: `${where}: ${fault.message}` });
    if (value !== null) listed[quantity] = value;
    else if (!fault) {
      const message = `${where} varies across this row's frequencies, so it was not used to lower the exposure. Give each band its own row.`;
      cells.report(column, warning("no-credit", message));
      isTiltUnsure ||= quantity === "electrical_tilt";
    }
  }
  if (Object.keys(listed).length > 0)
    for (const doubt of doubtsOf(part, columns.answers)) cells.report(column, doubt);
  return { ...(listed as Stated), ...own, ...(isTiltUnsure && { v_beamwidth: 360 }) };
}

/** The largest box and the widest beam cover the others. Null where the bands differ in anything else. */
function forAllBands(quantity: OfAntenna, values: readonly (Value | null)[]): Value | null {
  if (isAmong(quantity, SIZES)) return Math.max(...values.map(Number));
  if (quantity.endsWith("beamwidth")) return Math.max(...values.map((value) => Number(value ?? 360)));
  return new Set(values).size === 1 ? (values[0] ?? null) : null;
}
