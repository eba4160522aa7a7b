import type { Place } from "../../sheets/problem.js";
import type { Pass } from "../pass.js";
import type { Captions } from "../table/captions.js";
import type { Header } from "../table/find-header.js";
import { MEASUREMENTS, POWERS } from "../vocabulary/spellings.js";
import { answeredCell } from "./answered.js";
import {
  hasColumn,
  hasPositions,
  lacksOf,
  resolveColumns,
  withoutPlacement,
  withPartsAsProducts,
  type Column,
} from "./columns.js";
import { Filling } from "./fill.js";

/** A header's columns, with the answers applied. */
export class Layout {
  /** The sheet's own, and then those that answers fill. */
  readonly columns: readonly Column[];
  readonly own: readonly Column[];
  readonly filling: Filling;
  /** The required figures that no column supplies. */
  readonly lacks: readonly ("frequency" | "power")[];
  readonly place: Place;

  constructor(
    readonly header: Header,
    sheet: string | null,
    pass: Pass,
    readonly captions: Captions,
  ) {
    const cells = header.cells.map((cell, index) => answeredCell(cell, index, pass));
    this.filling = new Filling(cells, pass.answers, captions);
    const { isOfParts } = pass.options;
    const resolved = resolveColumns(this.filling.header);
    const isPlaced = !isOfParts && hasPositions(resolved, pass.known.hasUnitsInPositions);
    const columns = isPlaced ? resolved : resolved.map(withoutPlacement);
    this.columns = isOfParts ? withPartsAsProducts(columns) : columns;
    this.own = this.columns.slice(0, cells.length);
    this.lacks = lacksOf(this.columns);
    this.place = { sheet, line: header.lines.at(-1)?.number ?? null, column: null };
  }

  /** Whether its labels run down the side. */
  get isTurned(): boolean {
    return this.own.some(({ home }) => home !== undefined);
  }

  /** Whether it heads a rule's own table of limits, which exhibits print above their figures. */
  get isOfLimits(): boolean {
    const hasPower = hasColumn(this.own, ...POWERS, ...MEASUREMENTS);
    const has = (pattern: RegExp): boolean => this.own.some(({ text }) => pattern.test(text));
    return !hasPower && has(/range/i) && has(/density/i) && has(/magnetic|averag\w+ time|reference period/i);
  }

  placeOf({ name, index, home }: Column): Place {
    return { ...this.place, line: home?.line ?? this.place.line, column: name, index: home?.index ?? index };
  }
}
