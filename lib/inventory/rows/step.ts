import type { ColumnReaders, RowCells } from "../cells/row-cells.js";
import type { RowDraft } from "../row.js";
import type { RowConditions } from "./setting.js";

/** Fills in one part of a row, such as its power or its position, and reports any problem to `cells`. */
export type RowStep = (
  cells: RowCells,
  row: RowDraft,
  columns: ColumnReaders,
  setting: RowConditions,
) => void;
