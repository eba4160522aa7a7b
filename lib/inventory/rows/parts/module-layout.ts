import { excerpt, quoted } from "../../../sheets/quote.js";
import type { Line } from "../../../sheets/spreadsheet.js";
import { ColumnReaders, type RowCells } from "../../cells/row-cells.js";
import type { Column } from "../../columns/columns.js";
import type { Part, PartRow } from "../../part.js";
import { quantityOf, readHeading } from "../../vocabulary/heading.js";
import { isFigureQuantity } from "../../vocabulary/measures.js";
import { FREQUENCIES, GAINS, POWERS, type Quantity } from "../../vocabulary/spellings.js";
import { isBlank } from "../../vocabulary/text.js";
import { lowersExposure, placedIn, worstOf, type Placed } from "./module-cells.js";
import { askAboutConditions } from "./module-measured.js";

/** A cell of one of these replaces a module's cell of any other in its group. */
const GROUPS: readonly (readonly Quantity[])[] = [FREQUENCIES, GAINS, [...POWERS, "field"]];

/** An inventory's columns with a module's beside them, so that a line and a module's row are read as one row. */
export class ModuleLayout {
  readonly columns: ColumnReaders;
  /** Where the module's cells go, by their headings. Words share the sheet's own column, as a row has only one. */
  readonly #homes = new Map<string, Column>();

  constructor(
    private readonly sheet: ColumnReaders,
    private readonly part: Part,
  ) {
    const all = [...sheet.all];
    for (const [text] of part.rows.flatMap(({ cells }) => cells)) {
      if (this.#homes.has(text)) continue;
      const heading = readHeading(text);
      const quantity = quantityOf(heading);
      let home = quantity === null || isFigureQuantity(quantity) ? undefined : sheet.of(quantity)[0];
      if (home === undefined) {
        const name = excerpt(`${text} of ${part.name}`);
        home = {
          text,
          heading,
          quantity,
          name,
          index: all.length,
          hasHeading: true,
          isUnknown: false,
          isAnswered: true,
          isOfPart: true,
        };
        all.push(home);
      }
      this.#homes.set(text, home);
    }
    this.columns = new ColumnReaders(all, sheet.pass);
  }

  /**
   * The line's own cells win, but for those that chose the module's row.
   * @param isChosen whether the line's frequency or band did
   */
  merge(host: RowCells, row: PartRow, isChosen: boolean): Line {
    const cells = this.columns.all.map(({ index, isOfPart }) =>
      isOfPart ? "" : (host.line.cells[index] ?? ""),
    );
    // The module's figures have decimal points whatever the sheet has, as a workbook's stored numbers do.
    const isStoredNumber = this.columns.all.map(
      ({ index, isOfPart }) => isOfPart ?? host.line.isStoredNumber?.[index] ?? false,
    );
    const stated = row.cells.flatMap(([heading, text]) => {
      const column = this.#homes.get(heading);
      return column ? { column, text } : [];
    });
    const hasFrequency = stated.some(({ column }) => column.quantity === "frequency");
    const choosers: Quantity[] = ["module", "transmitter", ...FREQUENCIES];
    if (isChosen || !hasFrequency) choosers.push("mode");
    for (const { index } of this.sheet.of(...choosers)) cells[index] = "";
    const [module] = this.sheet.of("module");
    if (module) cells[module.index] = this.part.name;

    for (const group of new Set(stated.map(({ column }) => groupOf(column)))) {
      const ofModule = stated.filter(({ column }) => groupOf(column) === group);
      const rivals = this.sheet.all.filter((column) => groupOf(column) === group);
      const own = rivals.filter(({ index, isFilled }) => !isFilled && !isBlank(cells[index] ?? ""));
      if (own.length > 0 && this.#mayReplace(host, own, ofModule)) continue;
      for (const { index } of rivals) cells[index] = "";
      for (const { column, text } of ofModule) cells[column.index] = text;
    }
    const line = { number: host.line.number, cells, isStoredNumber, unquotedLines: null };
    askAboutConditions(host, this.columns, this.part, stated, line);
    return line;
  }

  #mayReplace(host: RowCells, own: readonly Column[], ofModule: readonly Placed[]): boolean {
    const placed = own.map((column) => placedIn(host.line, column, this.sheet.pass));
    const [mine, theirs] = [placed[0], ofModule[0]];
    if (!mine || !theirs) return true;
    if (!lowersExposure(mine.column.quantity, worstOf(placed), worstOf(ofModule))) return true;
    const { name } = this.part;
    const { reading } = this.sheet.ask(host, mine.column, {
      code: "lowers-module",
      subject: `${mine.column.text} ${mine.text} in place of ${theirs.text} of ${name}`,
      message: `This row's ${quoted(mine.text)} overrides the ${quoted(theirs.text)} of the module ${quoted(name)}, and gives less exposure. Confirm that it is right for this product, or leave the cell blank to use the module's value.`,
      readings: {
        row: `Use the row's ${excerpt(mine.text)}, which this product guarantees`,
        module: `Use the module's ${excerpt(theirs.text)}`,
      },
    });
    return reading === "row";
  }
}

function groupOf({ quantity }: Column): readonly Quantity[] | Quantity | null {
  return GROUPS.find((group) => quantity !== null && group.includes(quantity)) ?? quantity;
}
