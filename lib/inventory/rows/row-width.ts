import { isFigureQuantity } from "../cells/measures.js";
import { error, warning } from "../findings.js";
import { FREQUENCIES, SOURCES, type Column } from "../header/columns.js";
import type { RowCells } from "./row-cells.js";

const TOO_FEW = warning(
  "too-few-cells",
  "The row has fewer cells than the header, so the last ones count as blank. Check that none is missing or cut off.",
);

export const MAYBE_SPLIT = warning(
  "unread-figures",
  "The row has a cell more than the header, so a decimal comma may have split a figure, and the product cannot pass. Use a decimal point, or remove the comma at the end of the row.",
);

/** `spilt`: the cells are not under their headings. `doubtful`: they may not be. */
export type Fit = "exact" | "padded" | "doubtful" | "spilt";

/** In a text file, nothing but the count of its cells shows that a row's figures are under the wrong headings. */
export function widthChecker(columns: readonly Column[], delimiter: string): (row: RowCells) => Fit {
  const width = columns.length;
  const neededWidth =
    columns.findLastIndex(({ quantity }) => quantity !== null && quantity !== "density") + 1;
  const last = columns.findLast(({ hasHeading }) => hasHeading)?.quantity ?? null;
  // If the row would be incomplete without its last cell, no split can have pushed a figure there.
  const isLastNeeded = last !== null && [...FREQUENCIES, ...SOURCES, "gain"].includes(last);
  const figures = columns.filter(({ quantity }) => isFigureQuantity(quantity)).map(({ index }) => index);
  const cure =
    delimiter === ","
      ? "Use decimal points, and quote any cell that holds a comma."
      : "Quote any cell that holds the separator.";

  const mayHoldSplitFigure = (cells: readonly string[]): boolean =>
    figures.every((index) => !/\.\d/.test(cells[index] ?? "")) &&
    figures.some((index) => /^[-−]?\d+$/.test(cells[index] ?? "") && /^\d+$/.test(cells[index + 1] ?? ""));

  return (row) => {
    const { cells } = row.line;
    if (cells.length < neededWidth) row.report(undefined, TOO_FEW);
    if (cells.length <= width) return "exact";
    const filledWidth = cells.findLastIndex((cell) => cell !== "") + 1;
    if (filledWidth <= width)
      return delimiter === "," && !isLastNeeded && mayHoldSplitFigure(cells) ? "doubtful" : "padded";
    row.report(
      undefined,
      error("too-many-cells", `The row has ${filledWidth} cells but the header has ${width}. ${cure}`),
    );
    return "spilt";
  };
}
