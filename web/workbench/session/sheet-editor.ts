// The visible sheet, the selection on it, and the edits that are made there.
import { groupBy } from "../../../lib/common/collections.js";
import { range } from "es-toolkit";
import { batch, computed, signal, type ReadonlySignal } from "@preact/signals";
import type { CellEdit } from "../../../lib/evaluation/record.js";
import type { Span } from "../../../lib/sheets/spreadsheet.js";
import {
  firstDifference,
  lineOf,
  rowOn,
  spanAt,
  widthOf,
  withEdits,
  type Book,
  type Position,
  type Range,
  type SheetRow,
} from "../draft/book.js";
import { cellsOfCure } from "../draft/cures.js";
import type { Draft } from "../draft/draft.js";
import { draftWithCells, draftWithRows, withRowsAdded, type CellText } from "../draft/edit.js";
import type { EvaluationName } from "../workers/messages.js";
import type { Judging } from "./judging.js";
import { marksOn } from "./marks.js";

interface Selection {
  /** The cell that typing goes to. */
  readonly active: Position;
  /** The opposite corner. */
  readonly far: Position;
}

/** What it needs of the session that it belongs to. */
export interface DraftOwner {
  readonly draft: ReadonlySignal<Draft>;
  readonly opened: ReadonlySignal<Book | null>;
  readonly judging: Judging;
  amend(before: Draft, draft: Draft): void;
}

const FIRST: Position = { row: 0, column: 0 };
const NO_ROWS: readonly SheetRow[] = [];

export class SheetEditor {
  readonly #edits = computed(() => this.session.draft.value.edits);
  readonly #chosen = signal<number | null>(null);

  readonly book = computed(() => {
    const opened = this.session.opened.value;
    return opened && withEdits(opened, this.#edits.value);
  });
  readonly reading = computed(() => this.session.judging.verdicts.value.value?.reading ?? null);
  /** The index of the visible sheet. Until one is chosen, it is the first that was read. */
  readonly index = computed(
    () => this.#chosen.value ?? this.#indexOf(this.reading.value?.tables[0]?.sheet ?? null),
  );
  readonly name = computed(() => this.book.value?.sheets[this.index.value]?.name ?? null);
  readonly rows = computed(() => this.book.value?.sheets[this.index.value]?.rows ?? NO_ROWS);
  readonly openedRows = computed(() => this.session.opened.value?.sheets[this.index.value]?.rows ?? NO_ROWS);
  readonly filledColumns = computed(() => widthOf(this.rows.value));
  readonly selection = signal<Selection>({ active: FIRST, far: FIRST });
  readonly range = computed((): Range => {
    const { active, far } = this.selection.value;
    const [top, bottom] = [Math.min(active.row, far.row), Math.max(active.row, far.row)];
    const [left, right] = [Math.min(active.column, far.column), Math.max(active.column, far.column)];
    return { top, bottom, ...(top === bottom && left === right ? this.spanAt(active) : { left, right }) };
  });
  /** While the active cell is typed in: its text so far, the draft from before, and the columns that it covers. */
  readonly typing = signal<{ text: string; isReplacing: boolean; before: Draft; span: Span } | null>(null);
  /** Gives the grid the keyboard at once, so that the next key press reaches it. The grid sets this. */
  focusGrid = (): void => undefined;

  /** The marks on each line of the visible sheet. */
  readonly marks = computed(() => marksOn(this.name.value, this.session.judging.verdicts.value.value ?? {}));

  readonly #recalculated = computed(() => {
    const all = this.session.judging.verdicts.value.value?.recalculated ?? [];
    const own = all.filter(({ sheet }) => sheet === this.name.value);
    return new Map(own.map(({ origin, index, text }) => [`${origin} ${index}`, text]));
  });

  constructor(private readonly session: DraftOwner) {}

  reset(): void {
    this.#chosen.value = null;
    this.typing.value = null;
    this.selection.value = { active: FIRST, far: FIRST };
  }

  /** The new result of a formula that the edits have changed, or null if that is not known. Undefined for any other cell. */
  resultAt({ row, column }: Position): string | null | undefined {
    return this.#recalculated.value.get(`${this.rows.value[row]?.origin} ${column}`);
  }

  /** The cell's full text, whatever its number format shows. For a formula, it is the new result. */
  textAt({ row, column }: Position): string {
    return this.resultAt({ row, column }) ?? this.rows.value[row]?.cells[column] ?? "";
  }

  spanAt({ row, column }: Position): Span {
    const now = this.rows.value[row];
    return spanAt(now, this.openedRows.value[now?.origin ?? -1], column);
  }

  /** The product on that row is then the one shown. */
  select(active: Position, far = active, sheet = this.index.value): void {
    batch(() => {
      this.typing.value = null;
      this.#chosen.value = sheet;
      this.selection.value = { active, far };
      const { verdicts, shown, wanted } = this.session.judging;
      if (!verdicts.isCurrent.value || shown.value === null) return;
      const products = this.#productsAtActiveCell();
      if (products[0] && !products.includes(shown.value.product))
        wanted.value = { ...shown.value, product: products[0] };
    });
  }

  /** Chooses a product, and goes to its rows unless the active cell is in one of them. */
  showProduct(subject: EvaluationName): void {
    const { verdicts, wanted } = this.session.judging;
    wanted.value = subject;
    const first = verdicts.value.value?.productLines.find(
      ({ product, lines }) => product === subject.product && lines.length > 0,
    );
    if (!first || this.#productsAtActiveCell().includes(subject.product)) return;
    this.#chosen.value = this.#indexOf(first.sheet);
    this.select({ ...this.selection.value.active, row: rowOn(this.rows.value, first.lines[0] ?? 1) });
  }

  #productsAtActiveCell(): string[] {
    const line = lineOf(this.rows.value, this.selection.value.active.row);
    return (this.session.judging.verdicts.value.value?.productLines ?? [])
      .filter(({ sheet, lines }) => sheet === this.name.value && lines.includes(line))
      .map(({ product }) => product);
  }

  /** Goes to a place that a result names. With no column, it selects the row. */
  show(sheetName: string | null, line: number, column?: number): void {
    this.#chosen.value = this.#indexOf(sheetName);
    const row = rowOn(this.rows.value, line);
    this.select(
      { row, column: column ?? 0 },
      { row, column: column ?? Math.max(0, this.filledColumns.value - 1) },
    );
    this.focusGrid();
  }

  /** Selects the first cell that differs from an earlier version, so that what is undone is seen. */
  showDifference(before: Book | null): void {
    this.typing.value = null;
    for (const [index, { rows }] of this.book.value?.sheets.entries() ?? []) {
      const position = firstDifference(before?.sheets[index]?.rows ?? rows, rows);
      if (position === null) continue;
      this.select(position, position, index);
      return;
    }
  }

  /** With no text, it goes on from what the cell holds. */
  startTyping(text?: string): void {
    const { active } = this.selection.value;
    const before = this.session.draft.value;
    batch(() => {
      this.select(active);
      this.typing.value = {
        text: this.textAt(active),
        isReplacing: text !== undefined,
        before,
        span: this.spanAt(active),
      };
      if (text !== undefined) this.type(text);
    });
  }

  /** Each keystroke is judged. */
  type(text: string): void {
    const typing = this.typing.value;
    if (typing === null) return;
    batch(() => {
      this.typing.value = { ...typing, text };
      const { row } = this.selection.value.active;
      const cells = range(typing.span.left, typing.span.right + 1).map((column) => ({ row, column, text }));
      this.session.amend(typing.before, this.#withCells(typing.before, this.index.value, cells));
    });
  }

  cancelTyping(): void {
    const typing = this.typing.value;
    batch(() => {
      this.typing.value = null;
      if (typing) this.session.amend(typing.before, typing.before);
    });
  }

  setCells(cells: Iterable<CellText>): void {
    this.#step(this.#withCells(this.session.draft.value, this.index.value, cells));
  }

  /** Beneath the selection, or above it, and as many as it has. */
  addRows(side: "above" | "below"): void {
    const { top, bottom, left } = this.range.value;
    const at = side === "above" ? top : bottom + 1;
    this.#stepTo(withRowsAdded(this.rows.value, at, bottom - top + 1));
    this.select({ row: at, column: left });
  }

  deleteRows(): void {
    const { top, bottom, left } = this.range.value;
    const rows = this.rows.value.toSpliced(top, bottom - top + 1);
    this.#stepTo(rows);
    this.select({ row: Math.min(top, rows.length), column: left });
  }

  /** A cure's edits, as one step. */
  apply(edits: readonly CellEdit[]): void {
    const earlier = this.book.value;
    const draft = this.edited(this.session.draft.value, edits);
    batch(() => {
      const shown = this.session.judging.shown.value;
      this.#step(draft);
      this.showDifference(earlier);
      this.session.judging.wanted.value = shown;
    });
  }

  /** `draft` must have its rows on the lines that the edits name. */
  edited(draft: Draft, edits: readonly CellEdit[]): Draft {
    let made = draft;
    for (const [name, own] of groupBy(edits, ({ sheet }) => sheet)) {
      const index = this.#indexOf(name);
      const cells = cellsOfCure(own, this.book.value?.sheets[index]?.rows ?? [], this.reading.value);
      made = this.#withCells(made, index, cells);
    }
    return made;
  }

  #step(draft: Draft): void {
    this.typing.value = null;
    if (draft !== this.session.draft.value) this.session.amend(this.session.draft.value, draft);
  }

  #withCells(draft: Draft, index: number, cells: Iterable<CellText>): Draft {
    const opened = this.session.opened.value;
    return opened ? draftWithCells(draft, { opened, index, reading: this.reading.value }, cells) : draft;
  }

  #stepTo(rows: readonly SheetRow[]): void {
    this.#step(draftWithRows(this.session.draft.value, this.index.value, this.openedRows.value, rows));
  }

  #indexOf(name: string | null): number {
    return Math.max(0, this.session.opened.value?.sheets.findIndex((sheet) => sheet.name === name) ?? 0);
  }
}
