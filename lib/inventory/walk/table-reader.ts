import type { Place } from "../../sheets/problem.js";
import { quoted } from "../../sheets/quote.js";
import type { Line } from "../../sheets/spreadsheet.js";
import { lineCorrector, unstruck } from "../cells/corrections.js";
import { ColumnReaders, RowCells, type Read } from "../cells/row-cells.js";
import { readProducts } from "../cells/words.js";
import { repeatedColumns, type Column } from "../columns/columns.js";
import type { Layout } from "../columns/layout.js";
import { LineKinds } from "../columns/line-kind.js";
import { warning } from "../findings.js";
import { chainReader } from "../products/chain-labels.js";
import type { ProductDraft } from "../products/product-draft.js";
import { NONE, type Row } from "../row.js";
import { Variants } from "../rows/parts/variants.js";
import type { RowConditions } from "../rows/setting.js";
import {
  CAPTION_CHOICES,
  ignoreText,
  LONE_TRANSMITTER,
  mayBeCaption,
  type Captions,
} from "../table/captions.js";
import { doubtReporter, guessedColumns } from "../unread/column-doubts.js";
import { OtherColumns } from "../unread/other-columns.js";
import { Remedies } from "../unread/remedies.js";
import { describeExcess, unaccountedIn } from "../unread/totals.js";
import { isFigureQuantity } from "../vocabulary/measures.js";
import type { Name } from "../vocabulary/name.js";
import type { Quantity } from "../vocabulary/spellings.js";
import { isBlank, isFigure } from "../vocabulary/text.js";
import type { FileDraft } from "./file-draft.js";
import { RowWidths } from "./row-width.js";

/** Unreadable cells are slow to rule out, so past this many faulty rows only the first error of each is sought. */
const MOST_FULLY_CHECKED = 5_000;

const PRODUCT_AS_ABOVE = warning(
  "blank-product",
  "The product is blank, so it was taken from the row above. Fill it in.",
);

/** What blank cells take from the row above, also across a repeated header. */
export interface Above {
  products: readonly ProductDraft[] | null;
  setting: RowConditions | null;
  readonly captions: Captions;
}

/** Reads the rows under one header into their products. Every column's reader is made once, here. */
export class TableReader {
  readonly kinds: LineKinds;
  readonly #productColumn: Column | undefined;
  readonly #transmitterColumn: Column | undefined;
  readonly #results: readonly Column[];
  readonly #correct: (line: Line) => Line;
  readonly #widths: RowWidths | null;
  readonly #readProducts: Read<readonly Name[]>;
  readonly #readChain: ReturnType<typeof chainReader>;
  readonly #variants: Variants;
  readonly #reportDoubts: ReturnType<typeof doubtReporter>;
  readonly #others: OtherColumns;
  readonly #remedies: Remedies;
  #lastNamed: { names: readonly Name[]; products: readonly ProductDraft[] } | null = null;
  #ofFile: readonly ProductDraft[] | null = null;
  readonly #lineNumbers: number[] = [];
  readonly #sinceTotal: Row[] = [];

  constructor(
    private readonly sheet: string | null,
    private readonly layout: Layout,
    private readonly file: FileDraft,
    private readonly above: Above,
  ) {
    const { columns, own, place } = layout;
    const { answers, delimiter } = file;
    const readers = new ColumnReaders(columns, file);
    this.kinds = new LineKinds(own, (name) => file.products.isKnownProduct(name));
    [this.#productColumn] = readers.of("product");
    [this.#transmitterColumn] = readers.of("transmitter");
    this.#results = own.filter(({ heading: { meaning } }) => meaning === "result" || meaning === "density");
    this.#correct = lineCorrector(own, answers);
    this.#widths = delimiter === null || layout.isTurned ? null : new RowWidths(own, delimiter, answers);
    this.#readProducts = readers.words("product", readProducts);
    this.#readChain = chainReader(own);
    this.#variants = new Variants(readers);
    this.#reportDoubts = doubtReporter(layout, file);
    this.#others = new OtherColumns(layout, file);
    this.#remedies = new Remedies(layout, answers, file.loose.lines, delimiter !== null);
    file.tables.push({ layout, others: this.#others });
    for (const problem of [...guessedColumns(layout), ...repeatedColumns(columns, place)])
      file.log.add(problem);
  }

  /** What the column of a line's first filled cell holds. */
  quantityAt({ cells }: Line): Quantity | null {
    return this.layout.own[cells.findIndex((cell) => !isBlank(cell))]?.quantity ?? null;
  }

  takeRow(line: Line): void {
    const { file, above } = this;
    const cells = this.#cellsOf(line);
    if (cells === null) return;
    const productNames = this.#readProducts(cells);
    // A row whose product is not known could belong to any of them.
    if (cells.hasError) file.isRejected = true;
    above.captions.meetRow(productNames === null);
    const products = this.#productsOf(
      above.captions.names("product", productNames !== null) ?? productNames,
      cells,
    );
    if (this.#widths?.fits(line, cells, products) ?? true) {
      this.#addRows(line, cells, products, productNames === null && this.#productColumn !== undefined);
    } else if ((this.#productColumn?.index ?? 0) > 0) {
      // Only a first cell is sure to be under its own heading.
      file.isRejected = true;
    }
    this.#lineNumbers.push(line.number);
    if (cells.hasError) file.faultyRowCount += 1;
    if (cells.problems.length > 0) this.#fileProblems(line, cells, products);
  }

  takeLoneTransmitter(line: Line, text: string): void {
    const cells = new RowCells(this.sheet, line);
    const products = this.#productsOf(null, cells);
    const choices = [...(mayBeCaption(text) ? [CAPTION_CHOICES.transmitter] : []), ignoreText(text)];
    cells.report(this.#transmitterColumn, { ...LONE_TRANSMITTER, choices });
    this.#fileProblems(line, cells, products);
  }

  takeTotal({ cells }: Line, place: Place): void {
    const [{ own }, rows] = [this.layout, this.#sinceTotal.splice(0)];
    const excess = (added: ReadonlySet<Row>): string | undefined => describeExcess(cells, own, rows, added);
    this.file.loose.add({ cells, place, rest: unaccountedIn(cells, own, rows), excess });
  }

  /** Its figures do not matter, its names are data, and whatever else it holds is text. */
  takeReceiver({ cells }: Line, place: Place): void {
    const names: string[] = [];
    const rest: string[] = [];
    for (const [index, cell] of cells.entries()) {
      const { quantity = null, heading } = this.layout.own[index] ?? {};
      if (quantity === null && heading?.meaning !== "paperwork") rest.push(cell);
      else if (!isFigureQuantity(quantity) || !isFigure(cell)) names.push(cell);
    }
    this.file.loose.add({ cells: names, place, role: "name" });
    this.file.loose.add({ cells, place, rest });
  }

  finish(): void {
    this.#widths?.finish();
    const { 0: line, length } = this.#lineNumbers;
    const text = length === 1 ? "1 row" : `${length} rows, to line ${this.#lineNumbers.at(-1)}`;
    if (line !== undefined) this.file.ledger.enter("rows", { ...this.layout.place, line }, text, "read", "");
  }

  /** With what the answers put in. Null if one leaves the row out. */
  #cellsOf(written: Line): RowCells | null {
    const { file, layout, sheet } = this;
    const corrected = this.#correct(written);
    const struck = corrected.isUnstruck ? null : unstruck(corrected, layout.own, file.answers);
    const line = struck ? struck.line : corrected;
    if (line === null) {
      const place = { ...layout.place, line: written.number };
      file.ledger.enter("text", place, quoted(written.cells.join(" ")), "dismissed", "struck through");
      return null;
    }
    const cells = new RowCells(sheet, layout.filling.apply(line), file.faultyRowCount > MOST_FULLY_CHECKED);
    if (struck?.question) cells.report(struck.question.column, struck.question.finding);
    return cells;
  }

  /** A line may stand for several rows, each with cells of its own. */
  #addRows(line: Line, whole: RowCells, products: readonly ProductDraft[], isProductBlank: boolean): void {
    const { above } = this;
    const counts = this.#others.data.meet(whole);
    const settingAbove = above.setting;
    const variants = this.#variants.of(whole) ?? [{ cells: whole, readers: this.#variants.plain }];
    if (variants.length !== 1)
      this.file.rows.spend((variants.length - 1) * products.length, this.sheet, line.number);
    const rows = variants.map(({ cells, readers }) => {
      let names = readers.names(cells);
      const isContinued =
        isProductBlank || (this.#transmitterColumn !== undefined && names.transmitter === null);
      const caption = above.captions.names("transmitter", names.transmitter !== null)?.[0];
      if (caption) names = { ...names, transmitter: caption, isTransmitterSure: true };
      let setting = (above.setting = readers.setting(cells, isContinued ? settingAbove : null));
      if (counts.chains > 1 || counts.count > 1)
        setting = {
          ...setting,
          chains: setting.chains ?? (counts.chains > 1 ? counts.chains : null),
          count: Math.max(setting.count, counts.count),
        };
      const row = readers.row(cells, setting, names.rules !== null);
      if (row.frequencies.length > 0) this.#remedies.hasMetFrequency = true;
      if (row.missingGain) row.missingGain = this.#remedies.forRow(row.missingGain, line, row);
      if (!cells.hasError) {
        this.#reportDoubts(whole, row);
        this.#others.data.check(whole, row, products);
        this.#sinceTotal.push(row);
      }
      const chains = this.#readChain(whole);
      const last = products.at(-1);
      for (const product of products)
        product.add(product === last ? row : { ...row }, names, cells, chains, above.captions);
      return row;
    });
    this.#others.take({ cells: whole, rows: whole.hasError ? NONE : rows, products });
    this.#noteOtherCells(line);
  }

  #productsOf(names: readonly Name[] | null, cells: RowCells): readonly ProductDraft[] {
    const { above, file } = this;
    if (names !== null) above.products = this.#named(names, cells);
    else if (this.#productColumn === undefined)
      above.products = this.#ofFile ??= file.products.ofFile(cells.place(undefined));
    else if (above.products === null) above.products = file.products.ofFile(cells.place(this.#productColumn));
    else if (!cells.hasError) cells.report(this.#productColumn, PRODUCT_AS_ABOVE);
    file.rows.spend(above.products.length, this.sheet, cells.line.number);
    return above.products;
  }

  /** Equal cells share one list of names, so a run of rows needs only one look-up. */
  #named(names: readonly Name[], cells: RowCells): readonly ProductDraft[] {
    if (this.#lastNamed?.names !== names)
      this.#lastNamed = {
        names,
        products: this.file.products.named(names, cells.place(this.#productColumn)),
      };
    return this.#lastNamed.products;
  }

  #fileProblems(line: Line, cells: RowCells, products: readonly ProductDraft[]): void {
    for (const found of cells.problems) {
      const isCheckedFully = this.file.faultyRowCount <= MOST_FULLY_CHECKED;
      const problem = isCheckedFully ? this.#remedies.forRow(found, line) : found;
      if (problem.severity === "error") this.file.rowErrors.add(problem);
      for (const product of products) product.report(problem);
    }
  }

  #noteOtherCells({ number, cells, isStoredNumber }: Line): void {
    const { file, sheet } = this;
    if (!file.notation.hasEvidence) {
      for (const { index } of this.#results)
        if (!isStoredNumber?.[index]) file.notation.learn(cells[index] ?? "");
    }
    // A workbook's cells cannot slip out of their columns, so those right of the header are only remarks.
    const width = this.layout.own.length;
    if (sheet !== null && cells.length > width)
      file.loose.add({
        cells: cells.slice(width),
        place: { sheet, line: number, column: null, index: width },
        role: "remark",
      });
  }
}
