// Titles, notes, comments and the lines of other sheets. What becomes of each is decided once the rows are known.
import { onceEach } from "../../common/once-each.js";
import type { Choice, Place } from "../../sheets/problem.js";
import { quoted } from "../../sheets/quote.js";
import type { Column } from "../columns/columns.js";
import type { Ledger } from "../ledger.js";
import type { ProductDraft } from "../products/product-draft.js";
import type { Row } from "../row.js";
import {
  detailNamed,
  isDetailsSheet,
  OF_ALL_PRODUCTS,
  type Detail,
  type Details,
} from "../vocabulary/details.js";
import { readHeading } from "../vocabulary/heading.js";
import { areOneProduct } from "../vocabulary/name.js";
import { signalsIn } from "../vocabulary/signals.js";
import { isBlank, isDismissed, textOf, tidyText } from "../vocabulary/text.js";
import { isAccountedFor } from "./accounted.js";
import type { UnreadItems } from "./items.js";
import type { PlainText } from "./plain-text.js";
import { fillChoices, raisesExposure, rowsAgree, statementsIn, type Statement } from "./statements.js";

/** Any further line is unread without being looked at, so that a huge sheet of notes stays quick. */
const MOST_EXAMINED = 2_000;
/** A value of more words than this is a sentence, whatever its label. */
const MOST_WORDS = 8;
/** A name such as "Two GmbH" may look like a signal. It is then still the name, though a user must confirm it. */
const PROPER_NAMES: readonly (Detail | undefined)[] = ["applicant", "address", "author"];

interface LooseLine {
  readonly cells: readonly string[];
  readonly place: Place;
  /** A `title` is above a header. A `name`, such as a sheet's, is data. A `remark` is on the same line as a row. */
  readonly role?: "title" | "name" | "remark" | undefined;
  /** Those of its cells that are still to be accounted for, if the others are. */
  readonly rest?: readonly string[] | undefined;
  /** For a total: the message that says so, if it is more than its rows give once their chains are added up. */
  readonly excess?: ((added: ReadonlySet<Row>) => string | undefined) | undefined;
  readonly suggestions?: readonly Choice[] | undefined;
}

/** What the lines are checked against. */
interface ReadFile {
  readonly products: readonly ProductDraft[];
  readonly plain: PlainText;
  /** Those of all its tables. */
  readonly columns: readonly Column[];
}

const addedRows = onceEach(
  ({ products }: ReadFile) => new Set(products.flatMap(({ rows }) => rows.flatMap((row) => row.chainRows))),
);

export function isSentence(value: string): boolean {
  return value.split(/\s+/, MOST_WORDS + 1).length > MOST_WORDS;
}

export class LooseLines {
  readonly lines: LooseLine[] = [];
  readonly #details = new Map<Detail, string>();
  /** The latest line that consists of labels of filing details, whose values are on the lines below. */
  #labelsAbove: LooseLine | null = null;

  constructor(
    private readonly unread: UnreadItems,
    private readonly ledger: Ledger,
  ) {}

  add(line: LooseLine): void {
    const { place } = line;
    const text = textOf(line.cells);
    if (text === "") return;
    if (isDismissed(text)) this.ledger.enter("text", place, text, "dismissed", "starts with #");
    else if (this.lines.length < MOST_EXAMINED) this.lines.push(line);
    else this.unread.add({ heading: null, text, place, products: null, why: "too many lines to examine" });
  }

  /** Gives each line its state, and returns the filing details among them. */
  close(file: ReadFile): Details {
    for (const line of this.lines) this.#classify(line, file);
    const isOneProduct = areOneProduct(file.products.map(({ name }) => name.text));
    const details = [...this.#details].filter(([detail]) => isOneProduct || OF_ALL_PRODUCTS.includes(detail));
    return Object.fromEntries(details);
  }

  #classify(line: LooseLine, file: ReadFile): void {
    const { cells, place, role, rest = cells } = line;
    const text = textOf(cells);
    const owners =
      role === "remark" ? (productsByLine(file).get(`${place.line} ${place.sheet}`) ?? null) : null;
    const onSheet = file.products.filter(({ sheets }) => sheets.has(place.sheet));
    const products = owners ?? (onSheet.length > 0 ? onSheet : file.products);
    const statements = role === "name" || rest !== cells ? null : this.#statementsIn(line);
    const isTaken = (statement: Statement): boolean => this.#takeStatement(statement, place, products, file);

    if (role === "name" && isData(text, products)) return;
    const ofTotal = line.excess?.(addedRows(file));
    if (statements?.every(isTaken))
      this.ledger.enter("text", place, text, "read", "a filing detail, or agrees with the rows");
    else if (
      role === "name" ||
      ofTotal !== undefined ||
      !file.plain.isPlain(textOf(rest), role === "title")
    ) {
      const suggest = (): Choice[] => [
        ...(line.suggestions ?? []),
        ...(statements ?? []).flatMap((each) => fillChoices(each, file.columns, products)),
      ];
      const why = rest === cells ? "free text" : "does not match the rows";
      const item = { heading: null, text, place, products: owners, why, suggest };
      const excess = statements?.some((each) => raisesExposure(each, products))
        ? `${quoted(text)} would give more exposure than the figures in the rows. If it applies to the rows, enter it in each of them.`
        : ofTotal;
      if (excess === undefined) this.unread.add(item);
      else this.unread.addHigherFigure(item, excess);
    } else if (rest === cells) this.ledger.enter("text", place, text, "plain", "paperwork");
    else this.ledger.enter("text", place, text, "read", "agrees with the rows");
  }

  #statementsIn(line: LooseLine): Statement[] | null {
    const { cells, place } = line;
    const isIgnored = (heading = ""): boolean => isDetailsSheet(place.sheet) && isDismissed(heading);
    const filled = cells.filter((cell) => !isBlank(cell) && !isIgnored(cell));
    const isHeader = filled.every((cell) => detailNamed(cell) !== undefined) && new Set(filled).size > 1;
    const above = this.#labelsAbove;
    const isBeneath =
      above?.place.sheet === place.sheet &&
      (isDetailsSheet(place.sheet) || above.place.line === (place.line ?? 0) - 1);
    if (isHeader) this.#labelsAbove = line;
    if (isHeader) return [];
    if (!isBeneath) return statementsIn(cells);
    return cells.flatMap((cell, index) =>
      isBlank(cell) || isIgnored(above.cells[index])
        ? []
        : { label: above.cells[index] ?? "", value: tidyText(cell) },
    );
  }

  #takeStatement(
    statement: Statement,
    { sheet }: Place,
    products: readonly ProductDraft[],
    { plain }: ReadFile,
  ): boolean {
    const { label, value } = statement;
    const detail = detailNamed(label);
    const isPaperwork = detail !== undefined || readHeading(label).meaning === "paperwork";
    if (!isPaperwork) return rowsAgree(statement, products);
    if (detail !== "address" && isSentence(value) && !plain.isPlain(value)) return false;
    const isHarmless = isData(value, products);
    if (!isHarmless && !PROPER_NAMES.includes(detail)) return false;
    // That sheet has a row for each product, and is read where documents are made.
    if (detail === undefined || isDetailsSheet(sheet)) return isHarmless;
    const known = this.#details.get(detail) ?? value;
    this.#details.set(detail, known);
    return isHarmless && known === value;
  }
}

const productsByLine = onceEach(({ products }: ReadFile) => {
  const byLine = new Map<string, ProductDraft[]>();
  for (const product of products)
    for (const key of new Set(product.rows.map((row) => `${row.line} ${row.sheet}`)))
      if (byLine.get(key)?.push(product) === undefined) byLine.set(key, [product]);
  return byLine;
});

/** Whether the rows account for every signal in a name that is about them all. */
function isData(text: string, products: readonly ProductDraft[]): boolean {
  return signalsIn(text).every((signal) =>
    products.every((product) => product.rows.every((row) => isAccountedFor(signal, text, row, product))),
  );
}
