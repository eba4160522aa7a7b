import { columnLetter, type Line } from "../../sheets/spreadsheet.js";
import { isBlank } from "../cells/text.js";
import { readProducts, type Name } from "../cells/words.js";
import type { FileDraft } from "../file-draft.js";
import { warning } from "../findings.js";
import type { Column } from "../header/columns.js";
import { enterHeader } from "../header/enter.js";
import type { Layout } from "../header/layout.js";
import type { Quantity } from "../header/spellings.js";
import {
  CAPTION_CHOICES,
  ignoreText,
  LONE_TRANSMITTER,
  mayBeCaption,
  type Captions,
} from "../layouts/captions.js";
import { watchColumns, type Watch } from "../ledger/columns.js";
import { Shorthands } from "../ledger/labels.js";
import { Remarks } from "../ledger/remarks.js";
import { Totals } from "../ledger/totals.js";
import { chainReader, isChainColumn } from "../products/chain-rows.js";
import type { ProductDraft } from "../products/product-draft.js";
import { Mender } from "../questions/refusals.js";
import { LineKinds } from "./line-kind.js";
import { ColumnReaders, RowCells, type Read } from "./row-cells.js";
import { RowWidths } from "./row-width.js";
import type { RowConditions } from "./setting.js";
import { Variants, type RowReaders } from "./variants.js";

/** Unreadable cells are slow to rule out, so past this many faulty rows only the first error of each is sought. */
const MOST_FULLY_CHECKED = 5_000;

const PRODUCT_AS_ABOVE = warning(
  "blank-product",
  "The product is blank, so the row belongs to the product above. Fill it in.",
);

/** What blank cells take from the row above, also across a repeated header. */
export interface Above {
  products: readonly ProductDraft[] | null;
  setting: RowConditions | null;
  readonly captions: Captions;
}

/** A line of the table, which may stand for several rows. */
interface SourceLine {
  readonly cells: RowCells;
  readonly products: readonly ProductDraft[];
  readonly isProductBlank: boolean;
  /** The setting of the line above. */
  readonly above: RowConditions | null;
}

/** Reads the rows under one header into their products. */
export class Table {
  readonly kinds: LineKinds;
  readonly totals: Totals;
  readonly #productColumn: Column | undefined;
  readonly #transmitterColumn: Column | undefined;
  readonly #densityColumn: Column | undefined;
  readonly #results: readonly Column[];
  readonly #widths: RowWidths | null;
  readonly #readProducts: Read<readonly Name[]>;
  readonly #readChain: ReturnType<typeof chainReader>;
  readonly #variants: Variants;
  readonly #watches: readonly Watch[];
  readonly #labels: Shorthands;
  readonly #beside: Remarks;
  readonly #mender: Mender;
  #lastNamed: { names: readonly Name[]; products: readonly ProductDraft[] } | null = null;
  #ofFile: readonly ProductDraft[] | null = null;
  #rowCount = 0;
  #firstLine = 0;
  #lastLine = 0;

  constructor(
    private readonly sheet: string | null,
    private readonly layout: Layout,
    private readonly file: FileDraft,
    private readonly above: Above,
  ) {
    const { columns, own } = layout;
    const { answers, options, delimiter } = file;
    const readers = new ColumnReaders(columns, file.notation, {
      answers,
      parts: options.parts,
      isOfParts: options.isOfParts,
    });
    this.kinds = new LineKinds(own);
    this.totals = new Totals(own, file.ledger);
    [this.#productColumn] = readers.of("product");
    [this.#transmitterColumn] = readers.of("transmitter");
    [this.#densityColumn] = readers.of("density");
    this.#results = own.filter(({ heading }) => heading.meaning === "result");
    this.#widths = delimiter === null || layout.isTurned ? null : new RowWidths(own, delimiter, answers);
    this.#readProducts = readers.words("product", readProducts);
    this.#readChain = chainReader(own);
    this.#variants = new Variants(readers, options.distanceCm);
    this.#mender = new Mender(columns, file.texts);
    const guessed = enterHeader(layout, this.#mender, file);
    this.#watches = watchColumns(
      own.filter((column) => !isChainColumn(column)),
      guessed,
      layout,
      file,
    );
    this.#labels = new Shorthands(own, file);
    this.#beside = new Remarks(file);
  }

  /** What the column of a line's first filled cell holds. */
  quantityAt({ cells }: Line): Quantity | null {
    return this.layout.own[cells.findIndex((cell) => !isBlank(cell))]?.quantity ?? null;
  }

  takeRow(line: Line): void {
    const { file, above } = this;
    const cells = new RowCells(
      this.sheet,
      this.layout.filling.apply(line),
      file.faultyRowCount > MOST_FULLY_CHECKED,
    );
    const productNames = this.#readProducts(cells);
    // A row whose product is not known could belong to any of them.
    if (cells.hasError) file.isRejected = true;
    above.captions.meetRow(productNames === null);
    const products = this.#productsOf(
      above.captions.names("product", productNames !== null) ?? productNames,
      cells,
    );
    if (this.#widths?.fits(line, cells, products) ?? true) {
      const source = {
        cells,
        products,
        isProductBlank: productNames === null && this.#productColumn !== undefined,
        above: above.setting,
      };
      const variants = this.#variants.of(cells);
      if (variants === null) this.#addRow(source, cells, this.#variants.plain);
      else {
        file.rows.spend((variants.length - 1) * products.length, this.sheet, line.number);
        for (const variant of variants) this.#addRow(source, variant.cells, variant.readers);
      }
      this.#noteOtherCells(line);
    } else if ((this.#productColumn?.index ?? 0) > 0) {
      // Only a first cell is sure to be under its own heading.
      file.isRejected = true;
    }
    if (this.#rowCount++ === 0) this.#firstLine = line.number;
    this.#lastLine = line.number;
    if (cells.hasError) file.faultyRowCount += 1;
    this.#fileProblems(cells, products);
  }

  takeLoneTransmitter(line: Line, text: string): void {
    const cells = new RowCells(this.sheet, line);
    const products = this.#productsOf(null, cells);
    const choices = [...(mayBeCaption(text) ? [CAPTION_CHOICES.transmitter] : []), ignoreText(text)];
    cells.report(this.#transmitterColumn, { ...LONE_TRANSMITTER, choices });
    this.#fileProblems(cells, products);
  }

  finish(): void {
    this.#widths?.finish();
    if (this.#rowCount === 0) return;
    const position = this.layout.own[0]?.home?.index;
    const lines = this.#rowCount === 1 ? "1 row" : `${this.#rowCount} rows, to line ${this.#lastLine}`;
    const text = position === undefined ? lines : `1 row, down column ${columnLetter(position)}`;
    const line = position === undefined ? this.#firstLine : this.layout.place.line;
    this.file.ledger.enter("rows", { sheet: this.sheet, line, column: null }, text, "read", "");
  }

  /** `cells` are those of one of the rows that the line stands for. */
  #addRow(source: SourceLine, cells: RowCells, readers: RowReaders): void {
    const { cells: whole, products, isProductBlank } = source;
    const { above } = this;
    let names = readers.names(cells);
    const isContinued =
      isProductBlank || (this.#transmitterColumn !== undefined && names.transmitter === null);
    const caption = above.captions.names("transmitter", names.transmitter !== null)?.[0];
    if (caption) names = { ...names, transmitter: caption, isTransmitterSure: true };
    let setting = (above.setting = readers.setting(cells, isContinued ? source.above : null));
    const chains = this.#labels.chainsOf(whole);
    if (chains > 1 && setting.chains === null) setting = { ...setting, chains };
    const row = readers.row(cells, setting, names.rules !== null);
    if (row.frequencies.length > 0) this.#mender.hasMetFrequency = true;
    if (row.missingGain)
      row.missingGain = this.file.questions.shared(this.#mender.asking(row.missingGain, whole.line.cells));
    if (!cells.hasError) {
      for (const watch of this.#watches) watch(whole, row, products);
      this.#labels.check(whole, row, products);
      this.totals.add(row, products);
      if (this.#densityColumn) this.file.audit.take(cells, row, this.#densityColumn);
    }
    const chain = this.#readChain?.(whole) ?? null;
    for (const product of products)
      product.add(
        product === products.at(-1) ? row : { ...row },
        names,
        cells,
        chain,
        above.captions.ofRadio,
      );
  }

  #productsOf(names: readonly Name[] | null, cells: RowCells): readonly ProductDraft[] {
    const { above, file } = this;
    if (names !== null) above.products = this.#named(names, cells);
    else if (this.#productColumn === undefined)
      above.products = this.#ofFile ??= file.productOfFile(cells.place(undefined));
    else if (above.products === null) above.products = file.productOfFile(cells.place(this.#productColumn));
    else if (!cells.hasError) cells.report(this.#productColumn, PRODUCT_AS_ABOVE);
    file.rows.spend(above.products.length, this.sheet, cells.line.number);
    return above.products;
  }

  /** Equal cells share one list of names, so a run of rows needs only one look-up. */
  #named(names: readonly Name[], cells: RowCells): readonly ProductDraft[] {
    if (this.#lastNamed?.names !== names)
      this.#lastNamed = { names, products: this.file.productsNamed(names, cells.place(this.#productColumn)) };
    return this.#lastNamed.products;
  }

  #fileProblems(cells: RowCells, products: readonly ProductDraft[]): void {
    for (const found of cells.problems) {
      const problem = this.file.questions.shared(this.#mender.asking(found, cells.line.cells));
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
      this.#beside.take(cells.slice(width), { sheet, line: number, column: null });
  }
}
