// Accounts for every cell of a table's rows that is not read as one of their figures.
import { memoise } from "../../sheets/memoise.js";
import type { Choice } from "../../sheets/problem.js";
import { subjectOf } from "../columns/answered.js";
import { isChainColumn, type Column } from "../columns/columns.js";
import type { Layout } from "../columns/layout.js";
import type { Pass } from "../pass.js";
import type { ProductDraft } from "../products/product-draft.js";
import { isOfPlacement } from "../vocabulary/heading.js";
import { signalsIn } from "../vocabulary/signals.js";
import { isAmong, POSITIONS } from "../vocabulary/spellings.js";
import { isBlank, isDismissed, tidyText } from "../vocabulary/text.js";
import { isAccountedFor } from "./accounted.js";
import { DataCells } from "./data-cells.js";
import type { UnreadItems, UnreadText } from "./items.js";
import { isSentence, type LooseLines } from "./loose-lines.js";
import type { PlainText } from "./plain-text.js";
import { checkResults, type ReadLine } from "./result-column.js";
import { columnChoice, guessesFor } from "./suggestions.js";
import { isHarmlessUnplaced } from "./unplaced.js";

/** Under these, each cell is a text of its own. */
const REMARKS = /^(remarks?|notes?|comments?|status)\W*$/i;
/** A sheet's own verdict, under a heading that is not recognised as a result. */
const VERDICTS = /^(conclusion|outcome|complian(t|ce)|complies)\W*$/i;
const POSITION_ADVICE = "To be read as positions, x, y and z need a unit in their headings, as in x_cm.";
const COUNT_ADVICE = 'If identical radios are on together, give their number in a column headed "count".';

interface Accounts extends Pass {
  readonly unread: UnreadItems;
  readonly loose: LooseLines;
}

/** Runs once the products have all their rows. */
type Check = (plain: PlainText) => void;

export class OtherColumns {
  readonly data: DataCells;
  readonly #checks: Check[];
  readonly #lines: ReadLine[] = [];

  constructor(
    private readonly layout: Layout,
    private readonly accounts: Accounts,
  ) {
    const paperwork: Column[] = [];
    this.#checks = layout.own.flatMap((column) => this.#checkOf(column, paperwork) ?? []);
    this.data = new DataCells(layout, paperwork, accounts.answers, accounts.unread);
  }

  take(line: ReadLine): void {
    // Most tables have no column but those that are read.
    if (this.#checks.length > 0) this.#lines.push(line);
  }

  close(plain: PlainText): void {
    for (const check of this.#checks) check(plain);
    this.data.close();
  }

  #checkOf(column: Column, paperwork: Column[]): Check | null {
    const { ledger, loose } = this.accounts;
    const { text, quantity, heading, isAnswered, isUnknown, leftOff = [] } = column;
    const place = this.layout.placeOf(column);
    if (!isAnswered) for (const words of leftOff) loose.add({ cells: [words], place });
    if (isAnswered && heading.meaning === "comment") {
      ledger.enter("column", place, text, "dismissed", "ignored by an answer");
      return this.#checkIgnored.bind(this, column);
    }
    if (quantity === null && isDismissed(text)) {
      ledger.enter("column", place, text, "dismissed", "starts with #");
      return null;
    }
    if (quantity === "density" || heading.meaning === "result" || VERDICTS.test(text)) {
      ledger.enter("column", place, text, "read", "a result, compared with each row");
      return this.#checkResults.bind(this, column);
    }
    if (isOfPlacement(quantity) && !isAmong(quantity, POSITIONS))
      return this.#checkUnplaced.bind(this, column);
    if (quantity !== null || isChainColumn(column)) return null;
    if (REMARKS.test(text) || heading.meaning === "comment")
      return this.#checkTexts.bind(this, column, () => true);
    if (column.unplaced) return this.#checkUnplaced.bind(this, column);
    if (isUnknown) return this.#checkUnknown.bind(this, column);
    const why = heading.meaning === "paperwork" ? "paperwork" : "another column gives this";
    ledger.enter("column", place, text, "plain", why);
    paperwork.push(column);
    return this.#checkTexts.bind(this, column, isSentence);
  }

  /** Every cell is unread. So is the heading of an empty column, unless it is plain. */
  #checkUnknown(column: Column, plain: PlainText): void {
    const lines = this.#filledUnder(column);
    const { mayCount } = column.heading;
    if (lines.length === 0 && !plain.isPlain(column.text))
      this.#addHeading(column, null, "the heading of an empty column");
    for (const line of lines) {
      const item = this.#itemOf(column, line, "under an unrecognised heading");
      const count = Number(/^(\d+)(x\d+|t\d+r)?$/i.exec(item.text)?.[1]);
      const isRowsCount =
        mayCount && line.rows.length > 0 && line.rows.every((row) => row[mayCount] >= count);
      if (!isRowsCount) this.#addUnread(item, column);
    }
  }

  /** A row with no position does not read what describes its antenna. */
  #checkUnplaced(column: Column): void {
    for (const line of this.#filledUnder(column)) {
      const isRead = column.quantity !== null && line.rows.every(({ placement }) => placement !== null);
      if (!isRead && !isHarmlessUnplaced(column, line, this.accounts))
        this.#addUnread(
          this.#itemOf(column, line, "used only if the row has a position with a unit"),
          column,
        );
    }
  }

  /** The cells that are texts are unread unless they are plain. */
  #checkTexts(column: Column, isText: (cell: string) => boolean, plain: PlainText): void {
    const isUnread = memoise((cell) => isText(cell) && !plain.isPlain(tidy(cell)));
    for (const line of this.#filledUnder(column))
      if (isUnread(line.cells.text(column))) this.#addUnread(this.#itemOf(column, line, "free text"), column);
    if (column.heading.meaning === "comment" && !REMARKS.test(column.text) && !plain.isPlain(column.text))
      this.#addHeading(column, null, "free text");
  }

  #checkResults(column: Column): void {
    const lines = this.#filledUnder(column);
    for (const line of checkResults(column, this.layout.columns, lines, this.accounts.answers))
      this.#addUnread(this.#itemOf(column, line, "a result that cannot be checked against its row"), column);
    // "SAR exclusion limit" and "Density at 5 cm" say how near people come.
    const signals = signalsIn(column.text.replace(/\(?m?w ?\/.*/i, ""));
    for (const { cells, rows, products } of lines) {
      const held = products.filter((product) =>
        rows.some((row) => !signals.every((signal) => isAccountedFor(signal, column.text, row, product))),
      );
      if (held.length > 0)
        this.#addHeading(
          column,
          held,
          `may describe something that is missing from line ${cells.line.number}`,
        );
    }
  }

  #checkIgnored(column: Column): void {
    const { answers, unread } = this.accounts;
    const covered = answers.peek("covered", subjectOf(column, answers));
    if (covered === undefined) return;
    const why = "new since the column was ignored";
    const items = this.#filledUnder(column).map((line) => this.#itemOf(column, line, why));
    unread.addUncovered(covered, items, ({ text }) => /\d/.test(text));
  }

  #filledUnder(column: Column): ReadLine[] {
    return this.#lines.filter(({ cells }) => !isBlank(cells.text(column)));
  }

  #itemOf(column: Column, { cells, products }: ReadLine, why: string): UnreadText {
    const heading = subjectOf(column, this.accounts.answers);
    return { heading, text: tidy(cells.text(column)), place: cells.place(column), products, why };
  }

  #addUnread(item: UnreadText, column: Column): void {
    const suggest = (): Choice[] =>
      guessesFor(column, item.text, this.layout.columns).map((guess) =>
        columnChoice(item.heading ?? column.text, guess),
      );
    const lacksUnit = isAmong(column.unplaced ?? null, POSITIONS) && column.heading.unit === null;
    const mayCount = column.heading.mayCount === "count" && /^\d+$/.test(item.text);
    const advice = lacksUnit ? POSITION_ADVICE : mayCount ? COUNT_ADVICE : undefined;
    this.accounts.unread.add({ ...item, suggest, advice });
  }

  #addHeading(column: Column, products: readonly ProductDraft[] | null, why: string): void {
    const place = this.layout.placeOf(column);
    this.accounts.unread.add({ heading: null, text: column.text, place, products, why });
  }
}

const tidy = memoise(tidyText);
