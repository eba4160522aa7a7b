import { nameKey } from "../../../limits/name-key.js";
import type { ColumnReaders, RowCells } from "../../cells/row-cells.js";
import type { Column } from "../../columns/columns.js";
import { isBlank } from "../../vocabulary/text.js";
import { rowReaders, type RowReaders } from "../row.js";
import { moduleRows, type ModuleRows, type Variant } from "./modules.js";

/** In a kit's cell, these say that the kit does not use the row. A blank may be a gain that was forgotten. */
const NOT_IN_KIT = /^(none|off|unused|not used|not fitted)$/i;

/** The table as one antenna kit has it, or as the rows that are in every kit do. */
interface View {
  readonly kit: string | null;
  readonly own: readonly Column[];
  readonly readers: RowReaders;
  readonly modules: ModuleRows | null;
}

/** A line is one row, unless it has a gain for each antenna kit or names a module. */
export class Variants {
  /** For a line that is one row. */
  readonly plain: RowReaders;
  readonly #common: View;
  readonly #kits: readonly View[];

  constructor(columns: ColumnReaders) {
    const kitKeyOf = ({ heading, quantity }: Column): string | null =>
      heading.kit === null || quantity === null ? null : nameKey(heading.kit);
    const viewOf = (key: string | null): View => {
      const own = key === null ? [] : columns.all.filter((column) => kitKeyOf(column) === key);
      const seen = columns.without((column) => kitKeyOf(column) !== null && !own.includes(column));
      const hasModules = seen.of("module").length > 0 && !columns.pass.options.isOfParts;
      return {
        kit: own[0]?.heading.kit ?? null,
        own,
        readers: rowReaders(seen),
        modules: hasModules ? moduleRows(seen) : null,
      };
    };
    this.#common = viewOf(null);
    this.#kits = [...new Set(columns.all.flatMap((column) => kitKeyOf(column) ?? []))].map(viewOf);
    this.plain = this.#common.readers;
  }

  /** Null if the line is one row, as most are. */
  of(cells: RowCells): Variant[] | null {
    const differsByKit = this.#kits.some(({ own }) => own.some((column) => !isBlank(cells.text(column))));
    if (!differsByKit) return this.#common.modules?.(cells, null) ?? null;
    return this.#kits
      .filter(({ own }) => !own.some((column) => NOT_IN_KIT.test(cells.text(column))))
      .flatMap(
        ({ kit, readers, modules }) =>
          modules?.(cells, kit) ?? { cells: cells.variant(cells.line, kit, null), readers },
      );
  }
}
