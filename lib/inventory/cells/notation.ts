type DecimalMark = "." | ",";
type Evidence = DecimalMark | "none" | "both";

/** 1,500 or 1.500: a thousands separator in one country and a decimal mark in another. */
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const FORMS: readonly (readonly [DecimalMark, RegExp])[] = [
  [".", /^(\d*|[1-9]\d{0,2}(,\d{3})+|[1-9]\d{0,2}([ ']\d{3})+)(\.\d*)?$/],
  [",", /^(\d*|[1-9]\d{0,2}(\.\d{3})+|[1-9]\d{0,2}([ ']\d{3})+)(,\d+)?$/],
];

/** Learns from a file's own numbers whether it writes decimal points or decimal commas. */
export class Notation {
  #evidence: Evidence = "none";
  readonly #assumed = new Set<Evidence>();

  /**
   * @param usual what to assume if no number says
   * @param settled what an earlier pass over the whole file found
   */
  constructor(
    private readonly usual: DecimalMark | null,
    private readonly settled: Evidence | null = null,
  ) {}

  /** Where the separator is not the comma, 1.500 may well have been written with decimal commas in mind. */
  static forDelimiter(delimiter: string | null): Notation {
    return new Notation(delimiter === "," || delimiter === null ? "." : null);
  }

  get hasDecimalCommas(): boolean {
    return this.#evidence === "," || this.#evidence === "both";
  }

  get hasEvidence(): boolean {
    return this.#evidence !== "none";
  }

  /** The notation to reread the file with, if a later number contradicted what was assumed for an earlier one. */
  corrected(): Notation | null {
    const isOverturned =
      this.settled === null && [...this.#assumed].some((state) => state !== this.#evidence);
    return isOverturned ? new Notation(this.usual, this.#evidence) : null;
  }

  /** The decimal mark of the file's other numbers; null if they do not say, or disagree. */
  decimalMark(written: DecimalMark): DecimalMark | null {
    const evidence = this.settled ?? this.#evidence;
    this.#assumed.add(evidence);
    if (evidence === "none") return written === this.usual ? written : null;
    return evidence === "both" ? null : evidence;
  }

  /**
   * Reads a number such as -1.234,5e-6. NaN if it is malformed; null if it is ambiguous.
   * @param isSmall whether the figure cannot be in the thousands, as decibels cannot
   */
  parse(token: string, isSmall: boolean): number | null {
    const [, sign = "", digits = "", exponent = ""] = /^([+-]?)([^e]*)(.*)$/.exec(token) ?? [];
    const written = digits.includes(",") ? "," : ".";
    const isAmbiguous = AMBIGUOUS.test(digits);
    let mark: DecimalMark | null | undefined;
    if (isAmbiguous && !isSmall && exponent === "") {
      mark = this.decimalMark(written);
    } else {
      mark = isAmbiguous ? written : FORMS.find(([, form]) => form.test(digits))?.[0];
      if (mark !== undefined && /[.,]\d/.test(digits)) this.#note(mark);
    }
    if (mark === undefined) return NaN;
    if (mark === null) return null;
    const plain = digits.replace(mark === "." ? /[, ']/g : /[. ']/g, "").replace(",", ".");
    return Number(sign + plain + exponent);
  }

  /** Takes note of a number that is not an input, if it is plain. */
  learn(cell: string): void {
    if (/^\d+[.,]\d+$/.test(cell) && !AMBIGUOUS.test(cell)) this.parse(cell, false);
  }

  #note(mark: DecimalMark): void {
    this.#evidence = this.#evidence === "none" || this.#evidence === mark ? mark : "both";
  }
}

/** For numbers that a workbook stores as numbers. They say nothing of how its text cells are written. */
export const STORED = new Notation(".", ".");
