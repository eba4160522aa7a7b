import type { Place } from "../../sheets/problem.js";
import { quoted } from "../../sheets/quote.js";
import type { Line } from "../../sheets/spreadsheet.js";
import type { AnswerBook } from "../answers/answer-book.js";
import type { RowCells } from "../cells/row-cells.js";
import type { Column } from "../columns/columns.js";
import { at, error, warning, type Finding } from "../findings.js";
import type { ProductDraft } from "../products/product-draft.js";
import { isFigureQuantity } from "../vocabulary/measures.js";
import { FREQUENCIES, isAmong, SOURCES, type Quantity } from "../vocabulary/spellings.js";
import { isBlank } from "../vocabulary/text.js";

/** A row that ends on one of these would be incomplete without its last cell, so none can have slipped there unseen. */
const NEEDED: readonly Quantity[] = [...FREQUENCIES, ...SOURCES, "gain"];
/** Nor does it lower exposure if a cell slips under one of these. */
const HARMLESS: readonly Quantity[] = [...NEEDED, "product", "transmitter", "mode", "tolerance", "density"];

const TOO_FEW = warning(
  "too-few-cells",
  "The row has fewer cells than the header, so the last ones count as blank. Check that none is missing or cut off.",
);

/** In a text file, nothing but the count of its cells shows that a row's figures are under the wrong headings. */
export class RowWidths {
  readonly #width: number;
  readonly #neededWidth: number;
  /** The positions of the figures that a decimal comma could have split. */
  readonly #splittable: readonly number[];
  readonly #doubtful: { text: string; place: Place; products: readonly ProductDraft[] }[] = [];
  #rowCount = 0;
  #hasExactRow = false;

  constructor(
    private readonly columns: readonly Column[],
    delimiter: string,
    private readonly answers: AnswerBook,
  ) {
    this.#width = columns.length;
    this.#neededWidth =
      columns.findLastIndex(({ quantity }) => quantity !== null && quantity !== "density") + 1;
    const isLastNeeded = isAmong(columns.findLast(({ hasHeading }) => hasHeading)?.quantity ?? null, NEEDED);
    const figures = columns.filter(({ quantity }) => isFigureQuantity(quantity)).map(({ index }) => index);
    this.#splittable = delimiter === "," && !isLastNeeded ? figures : [];
  }

  /** False, with an error, if the cells are not under their headings. */
  fits({ cells }: Line, row: RowCells, products: readonly ProductDraft[]): boolean {
    this.#rowCount += 1;
    if (cells.length < this.#width) this.#checkShort(cells, row);
    if (cells.length <= this.#width) return (this.#hasExactRow = true);
    const filledWidth = cells.findLastIndex((cell) => cell !== "") + 1;
    if (filledWidth > this.#width)
      row.report(
        undefined,
        error(
          "too-many-cells",
          `The row has ${filledWidth} cells but the header has ${this.#width}. Use decimal points, and quote any cell that holds the separator.`,
        ),
      );
    else if (this.#mayHoldSplitFigure(cells))
      this.#doubtful.push({ text: cells.join(), place: row.place(undefined), products });
    return filledWidth <= this.#width;
  }

  /** A separator at the end of every row is a program's habit. At the end of some only, it is suspect. */
  finish(): void {
    if (!this.#hasExactRow && this.#rowCount > 1) return;
    for (const { text, place, products } of this.#doubtful) {
      const message =
        "The row has one more cell than the header, so a decimal comma may have split a figure in two. Use a decimal point, or remove the comma at the end of the row.";
      const finding = this.#ask("unread-figures", `cells of ${text}`, message);
      if (finding) for (const product of products) product.report(at(place, finding));
    }
  }

  /** If a cell was left out, the last one stands under the wrong heading. */
  #checkShort(cells: readonly string[], row: RowCells): void {
    const last = this.columns[cells.length - 1];
    const isAnyHeaded = this.columns.slice(cells.length).some(({ hasHeading }) => hasHeading);
    if (last?.quantity && isAnyHeaded && !HARMLESS.includes(last.quantity) && !isBlank(row.text(last))) {
      const message = `The row has fewer cells than the header, and its last one, ${quoted(row.text(last))}, was read under ${quoted(last.text)}. If it belongs in a later column, the exposure may be understated. Add the missing cells, even if they are empty.`;
      const subject = `short rows that end in ${row.text(last)} under ${last.text}`;
      const finding = this.#ask("too-few-cells", subject, message);
      if (finding) row.report(last, finding);
    } else if (cells.length < this.#neededWidth) row.report(undefined, TOO_FEW);
  }

  #ask(code: Finding["code"], subject: string, message: string): Finding | null {
    const readings = { "as they stand": "Each cell is under the right heading" };
    return this.answers.ask(code, subject, { message, readings }).finding;
  }

  #mayHoldSplitFigure(cells: readonly string[]): boolean {
    return (
      this.#splittable.every((index) => !/\.\d/.test(cells[index] ?? "")) &&
      this.#splittable.some(
        (index) => /^[-−]?\d+$/.test(cells[index] ?? "") && /^\d+$/.test(cells[index + 1] ?? ""),
      )
    );
  }
}
