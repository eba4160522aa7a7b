import { CAPS, refusalPast, type Allowance } from "../caps.js";
import { columnIndex, NO_RESULT, tidyCells, type Line } from "../spreadsheet.js";
import { hasStruckText, strike } from "../struck.js";
import { damagedWorkbook } from "./archive.js";
import { calculate } from "./formula.js";
import { Merges, type WorksheetRow } from "./merges.js";
import { asPlain, type CellStyle, type NumberFormat } from "./number-formats.js";
import { RichText, unescapeText, visitInSteps, type Attributes, type XmlVisitor } from "./xml.js";

/** What all sheets share. */
interface Workbook {
  readonly strings: readonly string[];
  readonly styles: readonly CellStyle[];
  readonly isUncalculated: boolean;
  readonly cells: Allowance;
}

export function* readWorksheet(name: string, xml: string, workbook: Workbook): Iterable<Line> {
  const gatherer = new LineGatherer(name, new Merges(name, xml), workbook);
  const steps = visitInSteps(xml, gatherer)[Symbol.iterator]();
  while (!steps.next().done) yield* gatherer.lines.splice(0);
}

function emptyRow(): WorksheetRow {
  return { cells: [], isStoredNumber: [], formulas: [], formatted: [], spans: [] };
}

class LineGatherer implements XmlVisitor {
  readonly lines: Line[] = [];
  readonly #inlineText = new RichText();
  #row = 0;
  #gathered = emptyRow();
  #column = -1;
  #attributes: Attributes = {};
  #value: string | null = null;
  #formula: string | null = null;
  #sharedIndex: string | undefined;
  readonly #shared = new Map<string | undefined, { text: string; row: number; column: number }>();
  /** The row's stored numbers, by column. */
  #numbers: number[] = [];
  /** The row's formulas whose stored result is 0, which may only be a placeholder. */
  #zeros: { column: number; formula: string; format: NumberFormat }[] = [];

  constructor(
    private readonly sheet: string,
    private readonly merges: Merges,
    private readonly workbook: Workbook,
  ) {}

  open(name: string, attributes: Attributes): void {
    if (name === "c") this.#openCell(attributes);
    else if (name === "row") this.#openRow(attributes);
    else if (name === "f") this.#sharedIndex = attributes.si;
    else this.#inlineText.open(name, attributes);
  }

  close(name: string, text: string): void {
    if (name === "v") this.#value = text;
    else if (name === "f") this.#closeFormula(text);
    else if (name === "c") this.#closeCell();
    else if (name === "row") this.#closeRow();
    else if (name === "is") this.#value = this.#inlineText.take();
    else this.#inlineText.close(name, text);
  }

  #openRow({ r: reference }: Attributes): void {
    this.#row = reference === undefined ? this.#row + 1 : Number(reference);
    if (!Number.isSafeInteger(this.#row)) throw damagedWorkbook();
    this.#gathered = emptyRow();
    this.#numbers = [];
    this.#zeros = [];
    this.#column = -1;
  }

  #openCell(attributes: Attributes): void {
    this.#column = attributes.r === undefined ? this.#column + 1 : columnIndex(attributes.r);
    this.#attributes = attributes;
    this.#value = null;
    this.#formula = null;
  }

  #closeFormula(text: string): void {
    this.#formula = text;
    const here = { text, row: this.#row, column: this.#column };
    if (text !== "" && this.#sharedIndex !== undefined) this.#shared.set(this.#sharedIndex, here);
    const from = (text === "" && this.#shared.get(this.#sharedIndex)) || here;
    if (here.column < 0 || here.column >= CAPS.columns.most) return;
    const formula = { text: from.text, down: here.row - from.row, across: here.column - from.column };
    this.#gathered.formulas[here.column] = formula;
  }

  #closeCell(): void {
    const style = this.workbook.styles[Number(this.#attributes.s ?? 0)];
    const text = this.#cellText(style?.format ?? asPlain);
    if (text.trim() === "") return;
    const { cells, isStoredNumber, formatted } = this.#gathered;
    if (this.#column < 0 || cells[this.#column] !== undefined) throw damagedWorkbook();
    if (this.#column >= CAPS.columns.most)
      throw refusalPast(CAPS.columns, { sheet: this.sheet, line: this.#row, column: null });
    // Where a text has runs of its own, they say which part is struck.
    cells[this.#column] = style?.isStruck && !hasStruckText(text) ? strike(text) : text;
    isStoredNumber[this.#column] = (this.#attributes.t ?? "n") === "n";
    // A formula's stored 0 has no number yet, and struck text must be seen as such.
    const value = this.#numbers[this.#column];
    if (value !== undefined && style?.code && !style.isStruck)
      formatted[this.#column] = { value, code: style.code };
  }

  #cellText(format: NumberFormat): string {
    const { t: type = "n" } = this.#attributes;
    const value = this.#value;
    // Only a formula that gives text can have an empty result.
    if (value === null || (value === "" && type !== "str")) return this.#formula === null ? "" : NO_RESULT;
    if (type === "b") return value === "1" ? "TRUE" : "FALSE";
    if (type === "n") return this.#numberText(Number(value), format);
    if (type !== "s") return unescapeText(value);
    const shared = this.workbook.strings[Number(value)];
    if (shared === undefined) throw damagedWorkbook();
    return shared;
  }

  #numberText(value: number, format: NumberFormat): string {
    if (value === 0 && this.#formula !== null)
      this.#zeros.push({ column: this.#column, formula: this.#formula, format });
    else this.#numbers[this.#column] = value;
    return format(value);
  }

  /** From left to right, and from the cells of this row alone, because no other row is in memory. */
  #calculateZeros(): void {
    const valueAt = (reference: string): number | null =>
      Number(reference.replace(/^\D+/, "")) === this.#row
        ? (this.#numbers[columnIndex(reference)] ?? null)
        : null;
    for (const { column, formula, format } of this.#zeros) {
      const value = calculate(formula, valueAt);
      if (value !== null) this.#gathered.cells[column] = format((this.#numbers[column] = value));
      else if (this.workbook.isUncalculated) this.#gathered.cells[column] = NO_RESULT;
    }
  }

  #closeRow(): void {
    const { cells, isStoredNumber, formulas, formatted, spans } = this.#gathered;
    if (cells.length === 0) return;
    this.#calculateZeros();
    const merged = this.merges.fill(this.#row, this.#gathered);
    this.workbook.cells.spend(Math.max(cells.length, merged), this.sheet, this.#row);
    tidyCells(cells, this.sheet, this.#row);
    this.lines.push({
      number: this.#row,
      cells,
      isStoredNumber,
      unquotedLines: null,
      ...(formulas.length > 0 && { formulas }),
      ...(formatted.length > 0 && { formatted }),
      ...(spans.length > 0 && { spans }),
    });
  }
}
