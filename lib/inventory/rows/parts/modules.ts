import { nameKey } from "../../../limits/name-key.js";
import { listed, quoted } from "../../../sheets/quote.js";
import { memoise } from "../../../sheets/memoise.js";
import type { ColumnReaders, RowCells } from "../../cells/row-cells.js";
import { readLabel } from "../../cells/words.js";
import type { Column } from "../../columns/columns.js";
import { error } from "../../findings.js";
import {
  bandNumberOf,
  definedTwice,
  doubtsOf,
  overlap,
  partKey,
  type Part,
  type PartRow,
} from "../../part.js";
import { FREQUENCIES, POWERS } from "../../vocabulary/spellings.js";
import { isBlank } from "../../vocabulary/text.js";
import { rowReaders, type RowReaders } from "../row.js";
import { describeRanges, tuningReader } from "../tuning.js";
import { ModuleLayout } from "./module-layout.js";

/** One of the rows that a line stands for. */
export interface Variant {
  readonly cells: RowCells;
  readonly readers: RowReaders;
}

/** The rows that a line stands for. Null if it is a row of its own, or has an error. */
export type ModuleRows = (cells: RowCells, kit: string | null) => Variant[] | null;

/** Turns a line that names a module, and has no power of its own, into that module's rows. */
export function moduleRows(columns: ColumnReaders): ModuleRows {
  // What an answer fills in comes after what the module has.
  const stated = columns.without(({ isFilled }) => isFilled === true);
  const [column] = columns.of("module");
  const powers = stated.of(...POWERS, "field");
  const measurements = stated.of("evaluated_ratio", "user_h", "user_e");
  const choose = rowChooser(stated);
  const find = memoise((key) => {
    const part = columns.pass.options.parts?.[key];
    if (part === undefined) return null;
    const layout = new ModuleLayout(columns, part);
    return { part, layout, readers: rowReaders(layout.columns), doubts: doubtsOf(part, columns.answers) };
  });

  return (cells, kit) => {
    const name = columns.read.module(cells);
    if (name === null || hasAny(cells, powers)) return null;
    const module = find((cells.moduleKey = partKey("module", name)));
    if (module === null && hasAny(cells, measurements)) return null;
    if (module === null || module.part.tables.length > 1) {
      const message = `The row has no power, and no table of parts lists the module ${quoted(name)}. Check the spelling, add the module to a table of parts, or enter the power.`;
      return cells.giveUp(column, module ? definedTwice(module.part) : error("unknown-part", message));
    }
    const { part, layout, readers, doubts } = module;
    const chosen = choose(cells, part);
    if (chosen === null) return null;
    for (const doubt of doubts) cells.report(column, doubt);
    return chosen.rows.map((row) => ({
      cells: cells.variant(layout.merge(cells, row, chosen.isByBand), kit, { part, row }),
      readers,
    }));
  };
}

/** Keeps the module's rows of the line's transmitter, and of its bands or frequencies. Null after an error. */
function rowChooser(
  columns: ColumnReaders,
): (cells: RowCells, part: Part) => { rows: readonly PartRow[]; isByBand: boolean } | null {
  const [transmitterColumn] = columns.of("transmitter");
  const readTuning = tuningReader(columns, false);
  const [column] = columns.of(...FREQUENCIES).concat(columns.of("mode"));
  return (cells, part) => {
    const name = transmitterColumn ? readLabel(cells.text(transmitterColumn)) : null;
    const all = part.rows.filter(
      ({ transmitter }) => name === null || nameKey(transmitter) === nameKey(name),
    );
    if (name !== null && all.length === 0) {
      const known = listed([...new Set(part.rows.map(({ transmitter }) => quoted(transmitter)))]);
      const message = `${quoted(part.name)} has no transmitter ${quoted(name)}. Name one of ${known}, or leave the cell blank to use them all.`;
      return cells.giveUp(transmitterColumn, error("not-in-module", message));
    }
    const tuning = readTuning(cells, false);
    if (cells.hasError) cells.giveUp(column, null);
    if (tuning === null) return cells.hasError ? null : { rows: all, isByBand: false };
    const ranges = [...tuning.frequencies, ...(tuning.secondUplink?.frequencies ?? [])];
    const numbers = (tuning.bands ?? []).flatMap((band) => bandNumberOf(band) ?? []);
    const rows = all.filter(({ bands, frequencies }) =>
      numbers.length > 0 && bands.length > 0
        ? bands.some((band) => numbers.includes(band))
        : frequencies.some((a) => ranges.some((b) => overlap(a, b))),
    );
    if (rows.length > 0) return { rows, isByBand: true };
    const where = numbers.length > 0 ? `in ${listed(numbers)}` : `at ${describeRanges(ranges)} MHz`;
    const message = `${quoted(part.name)} has no row ${where}. Name one of its bands, or leave the cell blank to use them all.`;
    return cells.giveUp(column, error("not-in-module", message));
  };
}

function hasAny(cells: RowCells, columns: readonly Column[]): boolean {
  return columns.some((column) => !isBlank(cells.text(column)));
}
