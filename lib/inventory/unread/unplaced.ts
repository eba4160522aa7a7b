// Cells that describe an antenna, on a row that has no position.
import { readFigure } from "../cells/figure.js";
import { contextOf } from "../cells/terms.js";
import { WORD_READERS } from "../cells/words.js";
import type { Column } from "../columns/columns.js";
import { partKey } from "../part.js";
import type { Pass } from "../pass.js";
import { isFigureQuantity } from "../vocabulary/measures.js";
import { isAmong, OF_ANTENNA, POSITIONS } from "../vocabulary/spellings.js";
import { mayBeDish } from "./accounted.js";
import type { ReadLine } from "./result-column.js";

/** Whether a cell is what its heading says, and so changes no figure. Anything else under such a heading is unread. */
export function isHarmlessUnplaced(column: Column, { cells, rows }: ReadLine, pass: Pass): boolean {
  const { quantity, unplaced = quantity, heading } = column;
  const { isOfParts = false, parts } = pass.options;
  if (unplaced === null || isAmong(unplaced, POSITIONS)) return false;
  if (isOfParts && !(isAmong(unplaced, OF_ANTENNA) && rows.every(({ powerMw }) => powerMw === null)))
    return false;
  const text = cells.text(column);
  // A table of parts is read before the patterns are known.
  if (unplaced === "pattern") return isOfParts || parts?.[partKey("pattern", text)] !== undefined;
  if (!isFigureQuantity(unplaced)) return WORD_READERS.feed_guarded(text).value !== null;
  if (unplaced === "dish_diameter" && !rows.every(mayBeDish)) return false;
  const notation = cells.line.isStoredNumber?.[column.index] ? undefined : pass.notation;
  return readFigure(text, contextOf(unplaced, heading.unit, notation)).value !== null;
}
