// Accounts for the cells of a table's rows that are not read as figures or names.
import type { Choice } from "../../sheets/problem.js";
import { figuresWithUnits, isBlank, isFigure, tidyText } from "../cells/text.js";
import type { FileDraft } from "../file-draft.js";
import { subjectOf } from "../header/answered.js";
import type { Column } from "../header/columns.js";
import { readHeading } from "../header/heading.js";
import type { Layout } from "../header/layout.js";
import { memoise } from "../../sheets/memoise.js";
import { isChainColumn } from "../products/chain-rows.js";
import type { ProductDraft } from "../products/product-draft.js";
import { columnChoice, givenBy, guessesFor } from "../questions/headings.js";
import type { Row } from "../row.js";
import type { RowCells } from "../rows/row-cells.js";
import { countOf, doubtsAbout, type Doubt } from "./doubts.js";
import { countFact, isOfWholeProduct, MIMO_FACT, type Fact } from "./facts.js";
import { countAsFigure } from "./figures.js";
import { MAY_BE_MIMO } from "./phrases.js";
import { isDismissed } from "./lines.js";
import { radiosStatedIn } from "./radios.js";
import type { Subject } from "./subject.js";
import { BARE_RANGE, isHarmlessHeading, SETTING } from "./harmless.js";
import { factsIn, labelled, mayStateFact } from "./words.js";

/** Under these, a cell that states no fact is a single chain or a step of the sheet's working. */
const OF_NO_DOUBT = /mimo|beam.?forming|\b(calc\w*|thresholds?)\b/i;
const NO_FACTS: readonly Fact[] = [];

export type Watch = (cells: RowCells, row: Row, products: readonly ProductDraft[]) => void;

/** One watch for each column that may hold more than is read from it. Most tables have none. `guessed` were read on trust. */
export function watchColumns(
  columns: readonly Column[],
  guessed: readonly Column[],
  layout: Layout,
  file: FileDraft,
): Watch[] {
  return columns.flatMap((column) => {
    const place = layout.placeOf(column);
    const isIgnored = column.isAnswered && column.heading.meaning === "comment";
    if (column.isAnswered && !isIgnored) return [];
    if (column.quantity === null && !isIgnored && isDismissed(column.text)) {
      file.ledger.enter("column", place, column.text, "dismissed", "starts with #");
      return [];
    }
    if (isPerChain(column, layout.own)) file.ledger.text(column.text, [MIMO_FACT], place);
    const doubts = isIgnored ? [] : doubtsAbout(column, layout.own, file);
    const isResult = !isIgnored && column.heading.meaning === "result";
    const isAccountedFor = column.quantity !== null || isResult;
    if (isResult) file.ledger.enter("column", place, column.text, "harmless", "a result, never an input");
    if (isAccountedFor && doubts.length === 0 && !guessed.includes(column)) return [];
    const subject = file.ledger.subject("columns", subjectOf(column, file.answers), place);
    const unread = new UnreadCells(column, layout.own, subject);
    const isRepeat = !column.isUnknown && !isIgnored;
    subject.isRead = isAccountedFor;
    subject.isHarmless = isAccountedFor || isRepeat || unread.isHarmless;
    return [watch(column, subject, unread, doubts)];
  });
}

/** "Power per chain" implies several, so some column must count them or give each a row. */
function isPerChain(column: Column, columns: readonly Column[]): boolean {
  const counts = (other: Column): boolean =>
    other.heading.mayBeCount || isChainColumn(other) || /mimo/i.test(other.text);
  return (
    column.quantity === "power" &&
    MAY_BE_MIMO.test(column.text) &&
    factsIn(column.text).includes(MIMO_FACT) &&
    !columns.some((other) => other !== column && counts(other))
  );
}

function watch(column: Column, subject: Subject, unread: UnreadCells, doubts: readonly Doubt[]): Watch {
  const check = (fact: Fact, cells: RowCells, row: Row, products: readonly ProductDraft[]): void => {
    const rows = [row];
    const isOfProduct = isOfWholeProduct(fact);
    if (!isOfProduct && fact.isMetBy(rows, fact.kind !== "power" || isFigure(cells.text(column)))) return;
    const statement = { fact, text: tidyText(cells.text(column)), place: cells.place(column) };
    for (const product of products) {
      if (isOfProduct) subject.stateOf(product, statement);
      else subject.concern(product, rows, statement);
    }
  };
  return (cells, row, products) => {
    const text = cells.text(column);
    if (text === "" || isBlank(text)) return;
    if (subject.isEmpty && !subject.isHarmless) subject.choices = unread.choicesFor(tidyText(text));
    subject.isEmpty = false;
    const facts = unread.factsOf(text);
    if (!subject.isRead) for (const fact of facts) check(fact, cells, row, products);
    for (const doubt of doubts) {
      const fact = doubt(cells, row);
      if (fact) check(fact, cells, row, products);
    }
  };
}

/** The cells under a heading, as they would be taken if the column were not read. */
class UnreadCells {
  /** Whether the heading is known to be harmless, unless a cell states a fact. */
  readonly isHarmless: boolean;
  /** Also notes the cell among the figures that an `ignore` would cover. */
  readonly factsOf: (text: string) => readonly Fact[];
  readonly #heading: string;
  readonly #hasHarmlessFigures: boolean;
  readonly #isSetting: boolean;
  readonly #mayBeCount: boolean;
  /** Whether the heading makes a fact of a bare figure or a yes. */
  readonly #speaks: boolean;

  constructor(
    { text }: Column,
    private readonly columns: readonly Column[],
    private readonly subject: Subject,
  ) {
    // As the sheet has it, for an ignored column may come to hold new figures.
    const { meaning, mayBeCount } = readHeading(text);
    const isRemark = meaning === "comment" || /remark|comment/i.test(text);
    this.#heading = text;
    this.#mayBeCount = mayBeCount;
    this.#isSetting = SETTING.test(text.toLowerCase());
    const soundsHarmless = meaning === "harmless" || isHarmlessHeading(text);
    this.#hasHarmlessFigures = !isRemark && soundsHarmless && !BARE_RANGE.test(text.toLowerCase());
    this.#speaks = ["7", "yes"].some((cell) => factsIn(labelled(text, cell)).length > 0);
    this.isHarmless = isRemark || soundsHarmless || mayBeCount || OF_NO_DOUBT.test(text);
    this.factsOf = memoise((raw) => {
      const cell = tidyText(raw);
      const facts = [...this.#factsIn(cell), ...radiosStatedIn(cell, text)];
      if (countAsFigure(facts) || (!this.isHarmless && /\d/.test(cell))) subject.figures.add(cell);
      return facts;
    });
  }

  choicesFor(cell: string): Choice[] {
    return guessesFor(this.#heading, cell, givenBy(this.columns)).map((guess) =>
      columnChoice(this.subject.name, guess),
    );
  }

  #factsIn(cell: string): readonly Fact[] {
    // A setting is a number in a menu only while it has no unit.
    const isLevel = this.#isSetting && figuresWithUnits(cell).length > 0;
    if (this.#hasHarmlessFigures && isFigure(cell) && !isLevel) return NO_FACTS;
    const count = this.#mayBeCount ? countOf(cell) : 0;
    if (count === 1 || (count === 0 && !this.#speaks && !mayStateFact(cell))) return NO_FACTS;
    const follows = /antenna|mimo|stream/i.test(this.#heading) ? "fact" : "rows";
    const facts = count > 1 ? [countFact(count, follows)] : factsIn(labelled(this.#heading, cell));
    return facts.map((fact) => {
      const isOneCount = fact.kind === "count" && countOf(cell) > 0;
      const isOneFigure = fact.kind !== "count" && fact.kind !== "portable" && isFigure(cell);
      const asChains = isOneCount
        ? [columnChoice(this.subject.name, { quantity: "chains", unit: null })]
        : [];
      const choices = isOneFigure ? this.choicesFor(cell) : asChains;
      return choices.length > 0 ? { ...fact, choices } : fact;
    });
  }
}
