import { quoted } from "../../sheets/quote.js";
import { memoise } from "../../sheets/memoise.js";
import type { Place, Problem } from "../../sheets/problem.js";
import type { Line } from "../../sheets/spreadsheet.js";
import type { AnswerBook, Asked, Readings } from "../answers/answer-book.js";
import type { Column } from "../columns/columns.js";
import { at, warning, type Finding } from "../findings.js";
import type { Origin } from "../part.js";
import type { Pass } from "../pass.js";
import { QUANTITIES } from "../vocabulary/meanings.js";
import { isFigureQuantity, MEASURES, type FigureQuantity } from "../vocabulary/measures.js";
import { isAmong, type Quantity } from "../vocabulary/spellings.js";
import { disagree, readFigure, worse, type Cell } from "./figure.js";
import { contextOf, type CellContext } from "./terms.js";
import { readLabel, WORD_READERS } from "./words.js";

/** A line with more problems than this is not a row of the table at all, so further ones would not help. */
const MOST_PROBLEMS = 20;
/** An antenna kit's own cell replaces the one for every kit. A plain gain may be of an antenna that stays fitted. */
const OVERRIDDEN_BY_KITS: readonly Quantity[] = ["distance", "loss"];

export interface PendingQuestion {
  readonly column: Column;
  readonly finding: Finding;
  isSettled: boolean;
}

/** A row that is being read, and what has been found wrong with it. */
export class RowCells {
  readonly problems: Problem[] = [];
  hasError = false;
  /** The keys of the parts that were looked up for the row, whether or not they were found. */
  moduleKey: string | null = null;
  antennaKey: string | null = null;
  patternKey: string | null = null;
  /** Set where the line stands for several rows, and this is one of them. */
  kit: string | null = null;
  origin: Origin | null = null;
  /** A question that is deferred to the end of the file, because the rest of its column may answer it. */
  pending: PendingQuestion | null = null;

  constructor(
    readonly sheet: string | null,
    readonly line: Line,
    private stopsAtFirstError = false,
    /** The sheet's original line, on which this row's problems are reported too. */
    private readonly whole: RowCells | null = null,
  ) {}

  /** For one of the several rows that this line stands for. */
  variant(line: Line, kit: string | null, origin: Origin | null): RowCells {
    const cells = new RowCells(this.sheet, line, this.stopsAtFirstError, this);
    cells.moduleKey = this.moduleKey;
    cells.kit = kit;
    cells.origin = origin;
    return cells;
  }

  /** After this error, or one just reported, nothing else about the row is worth saying. */
  giveUp(column: Column | undefined, finding: Finding | null): null {
    this.report(column, finding);
    this.stopsAtFirstError = true;
    return null;
  }

  /** Whether the row has an error, and more would not be reported. */
  get isGivenUp(): boolean {
    return this.hasError && (this.stopsAtFirstError || this.problems.length >= MOST_PROBLEMS);
  }

  text(column: Column): string {
    return this.line.cells[column.index] ?? "";
  }

  place(column: Column | undefined): Place {
    const { sheet } = this;
    const line = column?.home?.line ?? this.line.number;
    if (column === undefined || column.isFilled || column.isOfPart)
      return { sheet, line, column: column?.name ?? null };
    return { sheet, line, column: column.name, index: column.home?.index ?? column.index };
  }

  report(column: Column | undefined, finding: Finding | null): void {
    if (finding === null || this.isGivenUp) return;
    if (this.whole?.problems.every(({ message }) => message !== finding.message))
      this.whole.report(column, finding);
    const isFirstError = finding.severity === "error" && !this.hasError;
    if (isFirstError) this.hasError = true;
    if (isFirstError || this.problems.length < MOST_PROBLEMS)
      this.problems.push(at(this.place(column), finding));
  }

  /** Tells a cell that could not be read from a blank one, so that one mistake gets one message. */
  hasErrorIn(columns: readonly Column[]): boolean {
    return (
      this.hasError &&
      this.problems.some(
        ({ severity, column }) => severity === "error" && columns.some(({ name }) => name === column),
      )
    );
  }
}

/** Gives null for a cell that is blank or absent, or whose error it has reported. */
export type Read<Value> = (row: RowCells) => Value | null;

export const ABSENT: Read<never> = () => null;

/** One value from all the readers that give one. */
export function combined<Value>(
  readers: readonly Read<Value>[],
  join: (a: Value, b: Value) => Value,
): Read<Value> {
  const [first = ABSENT, ...others] = readers.filter((read) => read !== ABSENT);
  if (others.length === 0) return first;
  const readOthers = combined(others, join);
  return (row) => {
    const a = first(row);
    const b = readOthers(row);
    return a === null || b === null ? (a ?? b) : join(a, b);
  };
}

type Question<Reading extends string> = Readings<Reading> & { code: Finding["code"]; subject: string };
type Words = { [Of in keyof typeof WORD_READERS]: ReturnType<(typeof WORD_READERS)[Of]>["value"] };
type ValueOf<Of> = Of extends keyof Words ? Words[Of] : Of extends FigureQuantity ? number : string;

/** The columns of one table, from which its readers are made once, before its rows are read. */
export class ColumnReaders {
  readonly answers: AnswerBook;
  /** Reads each quantity in the usual way for its kind: as a figure, a word or a label. */
  readonly read: { readonly [Of in Quantity]: Read<ValueOf<Of>> };
  readonly #asked = new Map<string, Asked<string>>();

  constructor(
    readonly all: readonly Column[],
    readonly pass: Pass,
  ) {
    this.answers = pass.answers;
    this.read = Object.fromEntries(QUANTITIES.map((each) => [each, this.#usual(each)])) as typeof this.read;
  }

  /** The same table, with some of its columns ignored. */
  without(isIgnored: (column: Column) => boolean): ColumnReaders {
    const columns = this.all.map((column) => (isIgnored(column) ? { ...column, quantity: null } : column));
    return new ColumnReaders(columns, this.pass);
  }

  of(...quantities: readonly Quantity[]): Column[] {
    return this.all.filter(({ quantity }) => isAmong(quantity, quantities));
  }

  /** Reads a quantity that is given in words, from its column or from an answer that fills its blanks. */
  words<Value>(quantity: Quantity, read: (text: string) => Cell<Value>): Read<Value> {
    const [column, filled] = this.of(quantity);
    if (column === undefined) return ABSENT;
    const readText = memoise(read);
    return (row) =>
      valueOf(readText(row.text(column)), row, column) ??
      (filled ? valueOf(readText(row.text(filled)), row, filled) : null);
  }

  #usual(quantity: Quantity): Read<unknown> {
    const all = this.of(quantity);
    const [first] = all;
    if (first === undefined) return ABSENT;
    if (isFigureQuantity(quantity)) return this.figure(quantity, all);
    if (quantity in WORD_READERS) return this.words<unknown>(quantity, WORD_READERS[quantity as keyof Words]);
    const read = memoise(readLabel);
    if (all.length === 1) return (row) => read(row.text(first));
    // Two columns for one label, such as Band and Radio Type, are joined.
    return (row) => read([...new Set(all.map((column) => read(row.text(column))))].join(" "));
  }

  numbers<Value>(
    column: Column,
    quantity: FigureQuantity,
    read: (text: string, context: CellContext) => Cell<Value>,
  ): Read<Value> {
    const stored = { ...contextOf(quantity, column.heading.unit), isTuneUp: isTuneUp(column) };
    const typed = { ...stored, notation: this.pass.notation };
    const readTyped = memoise((text) => read(text, typed));
    const readStored = memoise((text) => read(text, stored));
    return (row) => {
      if (row.isGivenUp) return null;
      const readText = row.line.isStoredNumber?.[column.index] ? readStored : readTyped;
      return valueOf(readText(row.text(column)), row, column);
    };
  }

  /** Reads a figure, without reporting one that cannot be read. */
  peek(column: Column, quantity: FigureQuantity): Read<number> {
    return this.numbers(column, quantity, (text, context) => ({
      value: readFigure(text, context).value,
      finding: null,
    }));
  }

  /** Of several columns for one quantity, the one that gives more exposure is used. */
  figure(
    quantity: FigureQuantity,
    columns: readonly Column[],
    readerOf = (column: Column): Read<number> => this.numbers(column, quantity, readFigure),
  ): Read<number> {
    const measure = MEASURES[quantity];
    const readers = columns.map((column, position): Read<number> => {
      const read = readerOf(column);
      const twin = columns.slice(0, position).find((earlier) => areTwoUnits(earlier, column));
      if (twin === undefined) return read;
      const peek = this.peek(twin, quantity);
      return (row) => {
        const [value, other] = [read(row), peek(row)];
        if (value !== null && other !== null && disagree(measure, other, value))
          row.report(column, disagreement(row, column, twin));
        return value;
      };
    });
    const isOwn = (position: number): boolean =>
      isAmong(quantity, OVERRIDDEN_BY_KITS) && columns[position]?.heading.kit !== null;
    const worst = [true, false].map((own) =>
      combined(
        readers.filter((_, position) => isOwn(position) === own),
        (a, b) => worse(measure, a, b),
      ),
    );
    return combined(worst, (ofKit) => ofKit);
  }

  /** Reports the question on the row if it is open. Rows that meet the same subject share one question. */
  ask<Reading extends string>(
    row: RowCells,
    column: Column | undefined,
    question: Question<Reading>,
  ): Asked<Reading> {
    const asked =
      this.#asked.get(question.subject) ?? this.answers.ask(question.code, question.subject, question);
    this.#asked.set(question.subject, asked);
    row.report(column, asked.finding);
    return asked as Asked<Reading>;
  }
}

export function isTuneUp({ heading }: Column): boolean {
  return heading.wording === "tune up" && heading.unit === "dBm" && heading.chain === null;
}

function valueOf<Value>({ value, finding }: Cell<Value>, row: RowCells, column: Column): Value | null {
  if (finding !== null) row.report(column, finding);
  return value;
}

function areTwoUnits({ heading: a }: Column, { heading: b }: Column): boolean {
  return a.unit !== b.unit && a.chain === b.chain && a.perMhz === b.perMhz && a.wording === b.wording;
}

function disagreement(row: RowCells, column: Column, twin: Column): Finding {
  const message = `${quoted(row.text(column))} disagrees with ${quoted(row.text(twin))} under ${twin.name}, so the one that gives more exposure was used. Correct the wrong one.`;
  return warning("figures-disagree", message);
}
