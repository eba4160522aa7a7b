import type { Allowance } from "../../sheets/caps.js";
import type { Place } from "../../sheets/problem.js";
import type { RowCells } from "../cells/row-cells.js";
import type { Column } from "../columns/columns.js";
import { NONE } from "../row.js";
import type { Name } from "../vocabulary/name.js";

/** A list cell, and all the rows of a product that repeat it. */
interface NameList {
  readonly names: readonly Name[];
  /** Where it first stands. */
  readonly place: Place;
  /** What the rows hold. It is filled in once all the product's names are known. */
  readonly resolved: string[];
}

/** The different lists in one column of one product. Rows with the same list share one array. */
export class NameLists {
  #byText: Map<string, NameList> | undefined;

  constructor(private readonly listedNames: Allowance) {}

  all(): NameList[] {
    return this.#byText ? [...this.#byText.values()] : [];
  }

  share(
    names: readonly Name[] | null,
    cells: RowCells,
    column: Column | undefined,
    except?: Name,
  ): readonly string[] {
    if (names === null) return NONE;
    const cell = column ? cells.text(column) : "";
    const text = except ? `${cell}\0${except.key}` : cell;
    let list = (this.#byText ??= new Map<string, NameList>()).get(text);
    if (list === undefined) {
      this.listedNames.spend(names.length, cells.sheet, cells.line.number);
      list = { names: names.filter((name) => name !== except), place: cells.place(column), resolved: [] };
      this.#byText.set(text, list);
    }
    return list.resolved;
  }

  /** Resolves each name to its first spelling. Returns those, each with its place. */
  resolveToFirstSpellings(): { name: Name; place: Place }[] {
    const firsts = new Map<string, { name: Name; place: Place }>();
    for (const { names, place, resolved } of this.all()) {
      for (const name of names) {
        const first = firsts.get(name.key) ?? { name, place };
        firsts.set(name.key, first);
        resolved.push(first.name.text);
      }
    }
    return [...firsts.values()];
  }
}
