import { nameKey } from "../limits/name-key.js";
import { Allowance } from "../sheets/caps.js";
import { WHOLE_FILE, type Place } from "../sheets/problem.js";
import type { Sheet } from "../sheets/spreadsheet.js";
import { AnswerBook } from "./answers/answer-book.js";
import { INVENTORY_CAPS } from "./caps.js";
import type { Notation } from "./cells/notation.js";
import { tidyText } from "./cells/text.js";
import { readProducts, toName, type Name } from "./cells/words.js";
import { headingReader } from "./header/answered.js";
import type { Header, ReadHeading } from "./header/find-header.js";
import { Inferred, type Settled } from "./inferred.js";
import type { Reading } from "./inventory.js";
import { filledName } from "./layouts/fill.js";
import { Ledger } from "./ledger/ledger.js";
import { ProblemLog } from "./problem-log.js";
import { ProductDraft } from "./products/product-draft.js";
import { Audit } from "./questions/audit.js";
import { Questions } from "./questions/questions.js";
import type { ReadOptions } from "./read.js";

const MOST_TEXTS = 50;

/** What one pass over a file has gathered so far. */
export class FileDraft {
  readonly questions = new Questions();
  readonly answers: AnswerBook;
  readonly readHeading: ReadHeading;
  readonly ledger: Ledger;
  readonly inferred = new Inferred();
  /** The errors of all products, to be reported if the file is rejected. */
  readonly rowErrors = new ProblemLog();
  readonly tables: Reading["tables"][number][] = [];
  readonly products = new Map<string, ProductDraft>();
  /** The latest titles and notes, in which a refusal looks for what a table lacks. */
  readonly texts: string[] = [];
  readonly audit = new Audit();
  readonly rows = new Allowance(INVENTORY_CAPS.rows);
  readonly headerCells = new Allowance(INVENTORY_CAPS.headerCells);
  readonly listedNames = new Allowance(INVENTORY_CAPS.listedNames);
  /** The header that a sheet with none of its own may continue. */
  lastHeader: Header | null = null;
  /** The first row that names no product and has none above it. `column` is null if its table has no such column. */
  readonly unnamed: { blank?: Place; absent?: Place } = {};
  sheets: readonly Sheet[] = [];
  lineCount = 0;
  faultyRowCount = 0;
  hasOpenCaptions = false;
  isRejected = false;

  readonly #productCount = new Allowance(INVENTORY_CAPS.products);

  constructor(
    private readonly fileStem: string,
    readonly delimiter: string | null,
    readonly notation: Notation,
    readonly settled: Settled,
    readonly options: ReadOptions,
  ) {
    this.answers = new AnswerBook(options.answers);
    this.readHeading = headingReader(this.answers);
    this.ledger = new Ledger(this.answers, this.questions);
  }

  isKnownProduct(name: string): boolean {
    const key = nameKey(tidyText(name));
    return this.products.has(key) || this.settled.products.has(key);
  }

  /** A name that an answer says to stand for others gives those. */
  productsNamed(names: readonly Name[], place: Place): ProductDraft[] {
    const products = names.flatMap((name) => {
      const meant = this.answers.peek("products", name.text);
      if (meant === undefined) return this.#product(name, place);
      return meant.map((each) => {
        const product = this.#product(toName(tidyText(each)), place);
        product.noteAnswer({ products: { [name.text]: meant } });
        return product;
      });
    });
    return products.length > 1 ? [...new Set(products)] : products;
  }

  /** For rows that name no product. `place` has a column if there is a product column. */
  productOfFile(place: Place): ProductDraft[] {
    const filled = readProducts(filledName(this.answers, "product") ?? "").value;
    if (filled) return this.productsNamed(filled, place);
    this.unnamed[place.column === null ? "absent" : "blank"] ??= place;
    return [this.#product(this.nameOfFile, WHOLE_FILE)];
  }

  get nameOfFile(): Name {
    return toName(tidyText(this.fileStem) || "inventory");
  }

  noteText(text: string): void {
    if (this.texts.push(text) > MOST_TEXTS) this.texts.shift();
  }

  #product(name: Name, place: Place): ProductDraft {
    let product = this.products.get(name.key);
    if (product === undefined) {
      this.#productCount.spend(1, place.sheet, place.line);
      product = new ProductDraft(name, place, this);
      this.products.set(name.key, product);
    }
    return product;
  }
}
