import { findBands } from "../../bands/find.js";
import { memoise } from "../../sheets/memoise.js";
import type { Line } from "../../sheets/spreadsheet.js";
import { readHeading } from "../vocabulary/heading.js";
import { isFigureQuantity, MEASURES } from "../vocabulary/measures.js";
import { FREQUENCIES, GAINS, isAmong, SOURCES, type Quantity } from "../vocabulary/spellings.js";
import {
  isBlank,
  isComment,
  isFigure,
  isSpreadsheetError,
  isUnit,
  startsLikeFigure,
} from "../vocabulary/text.js";
import type { Column } from "./columns.js";

type LineKind = "row" | "empty" | "comment" | "caption" | "total" | "receiver" | "lone-transmitter" | "units";

/** A footnote, a sentence, a label with its value, or more words than a radio's name has. */
const NOTE = /^[*†‡¹²³]|[a-z]{3}\.$|[=:]|(?: \S+){4}/;
/** A line below a report's table. It is in the first column, but names no radio or product. */
const CLOSING_LINE =
  /^(?:(?:conclusion|results?|summary|verdict|remarks?|comments?|formula|signature|date)\s*:|(?:prepared|reviewed|approved|checked|tested|signed) by\b|\W*end of (?:the )?(?:test )?report\W*$)/i;

/** "Total", "Sum of ratios", "LTE total", but not a name that merely starts so. */
const TOTAL =
  /^((grand|sub)[ -]?)?(totals?|sum)($|\s*[:(=/–-]| (of|for|all|mpe|rf|ratios?|ei?rp|power|density|exposure|worst|simultaneous|combined)\b)|\btotals?:?$/i;
/** The line that a report prints beneath its total. */
const LIMIT = /^(\w+ )?limits?\b/i;
/** A name alone under one of these is part of a row, and not a caption. */
const NEVER_CAPTIONS: readonly (Quantity | null)[] = ["scenario", "rules", "exposure", "correlated"];
/** "#1" and "Note 9" start as comments do, but are as likely to name a radio or a product. */
const NAME_LIKE_COMMENT = /^(#\d|note[ \d-])[^:]{0,12}$/i;

/** A placeholder for a figure that is not known yet. */
const PLACEHOLDER = /^(tb[acd]|\?+|x{2,}|unknown|pending)$/i;

const RECEIVES_ONLY =
  /\b(rx|receiv\w+)[ -]only\b|\breceiver\b|\bno (tx|transmi\w+)\b|\(rx\)|^(gnss|gps|glonass|galileo|beidou)(\W+(gnss|gps|glonass|galileo|beidou|l\d|rx|antenna|module))*\W*$/i;
/** A line of these numbers the columns, for notes or formulas. */
const COLUMN_MARK = /^[([]\w[)\]]$/;
const BARE_TOTAL = /^((grand|sub)[ -]?)?(totals?|sum):?$/i;

export function isNameLikeComment(text: string): boolean {
  return NAME_LIKE_COMMENT.test(text) || /^#\d/.test(text);
}

interface FilledCell {
  readonly text: string;
  readonly index: number;
  readonly quantity: Quantity | null;
}

/** Distinguishes the rows of a table from the other lines between them. */
export class LineKinds {
  readonly #frequencies: number[];
  readonly #sources: number[];
  /** The first frequency and power column, added up as a spreadsheet would, since the last total. */
  readonly #sums = { frequency: 0, source: 0 };
  readonly #numberIn = memoise((cell) => Number(cell) || 0);

  constructor(
    private readonly columns: readonly Column[],
    private readonly isProduct: (name: string) => boolean = () => false,
  ) {
    this.#frequencies = this.#positionsOf(FREQUENCIES);
    this.#sources = this.#positionsOf(SOURCES);
  }

  /** For a skipped line: the word that made it a total or a note, if that word is in the product column. */
  skippedName(cells: readonly string[]): string | null {
    const text = cells[this.#positionsOf(["product"])[0] ?? -1] ?? "";
    return TOTAL.test(text) || (isComment(text) && !text.startsWith("#")) ? text : null;
  }

  /** A quick test for lines that cannot be part of a header. */
  isPlainRow(cells: readonly string[]): boolean {
    if (this.hasFrequency(cells) || this.#sources.some((index) => isFigure(cells[index] ?? ""))) return true;
    // A row that names a module needs no figure.
    const namesModule = this.#positionsOf(["module"]).some((index) => !isBlank(cells[index] ?? ""));
    return (
      namesModule &&
      !cells.some((cell) => /module|freq|power|_|\(/i.test(cell) && readHeading(cell).meaning !== null)
    );
  }

  hasFrequencyAndSource(cells: readonly string[]): boolean {
    return this.hasFrequency(cells) && hasFigureAt(cells, this.#sources);
  }

  hasFrequency(cells: readonly string[]): boolean {
    return hasFigureAt(cells, this.#frequencies);
  }

  /** Whether a stray quote has folded other rows into one of this line's cells. */
  hasSwallowedRows({ cells, unquotedLines }: Line): boolean {
    if (unquotedLines === null) return false;
    const isRow = (fields: readonly string[]): boolean =>
      this.hasFrequencyAndSource(fields) ||
      (fields.length === this.columns.length &&
        (this.hasFrequency(fields) || hasFigureAt(fields, this.#sources)));
    return unquotedLines.filter(isRow).length > (isRow(cells) ? 1 : 0);
  }

  kindOf({ cells }: Line): LineKind {
    if (
      cells[0] !== cells[1] &&
      this.hasFrequencyAndSource(cells) &&
      !COLUMN_MARK.test(cells[this.#frequencies[0] ?? 0] ?? "")
    )
      return this.#addsUp(cells) ? "total" : "row";
    return this.#kindByWords(cells);
  }

  #kindByWords(cells: readonly string[]): LineKind {
    const filled = cells
      .map((text, index) => ({ text, index, quantity: this.columns[index]?.quantity ?? null }))
      .filter(({ text }) => !isBlank(text));
    const [first] = filled;
    if (first === undefined) return "empty";
    if (filled.length > 1 && filled.every(({ text }) => COLUMN_MARK.test(text))) return "comment";
    const isOneText = filled.every(({ text }) => text === first.text);
    const isMergedAcross = isOneText && filled.length > 2 && !/^[\d.,]+$/.test(first.text);
    if (isMergedAcross) return isComment(first.text) ? "comment" : "caption";
    if (this.#onlyReceives(filled)) return "receiver";
    if (filled.some(({ quantity }) => quantity === "module") && !isComment(first.text)) return "row";
    const isLoneWords = isOneText && first.index === 0 && /\p{L}{4}|\d ?\)? ?=/u.test(first.text);

    if (this.hasFrequency(cells) && !isLoneWords) return "row";

    const isRemark = isComment(first.text) && !isName(first, filled, this.isProduct(first.text));
    if (!isRemark && this.#isPartOfHeader(cells, filled)) return "units";

    const hasNoFrequency = this.#frequencies.every(
      (index) => isBlank(cells[index] ?? "") || TOTAL.test(cells[index] ?? ""),
    );
    const saysTotal = filled.some(
      ({ text, quantity }, position) =>
        (position === 0 || quantity !== null) &&
        TOTAL.test(text) &&
        !(quantity === "product" && this.isProduct(text)),
    );
    if (hasNoFrequency && saysTotal && !this.#isWholeRow(cells)) return isRemark ? "comment" : "total";

    const inputs = filled.filter(({ quantity }) => quantity !== null && quantity !== "density");
    const hasFigures =
      !isLoneWords &&
      inputs.some(({ text, quantity }) => isFigureQuantity(quantity) && startsLikeFigure(text));
    if (hasFigures || inputs.some(({ text }) => isSpreadsheetError(text))) return "row";
    if (isRemark) return "comment";
    if (filled.every(({ text }) => isUnit(text)) && inputs.some(({ quantity }) => isFigureQuantity(quantity)))
      return "units";
    if (inputs.length === 0 || first.text.endsWith(":")) return "caption";
    if (!isOneText) return inputs.length === 1 && LIMIT.test(first.text) ? "comment" : "row";
    if (CLOSING_LINE.test(first.text)) return "comment";
    if (first.quantity === "transmitter") return NOTE.test(first.text) ? "comment" : "lone-transmitter";
    return first.index > 0 && NEVER_CAPTIONS.includes(first.quantity) ? "row" : "caption";
  }

  /** A total of every column has a frequency too, and is known by its figures being the sums of those above. */
  #addsUp(cells: readonly string[]): boolean {
    const sums = this.#sums;
    const frequency = this.#numberIn(cells[this.#frequencies[0] ?? 0] ?? "");
    const source = this.#numberIn(cells[this.#sources[0] ?? 0] ?? "");
    const isTotal =
      source !== 0 &&
      Math.abs(frequency - sums.frequency) + Math.abs(source - sums.source) < 1e-6 &&
      cells.some((cell) => BARE_TOTAL.test(cell) && !this.isProduct(cell)) &&
      !this.#namesRadio(cells);
    sums.frequency = isTotal ? 0 : sums.frequency + frequency;
    sums.source = isTotal ? 0 : sums.source + source;
    return isTotal;
  }

  /** A power with one band's name is a row, as it is with a frequency. So is a product's radio with a power and a gain. */
  #isWholeRow(cells: readonly string[]): boolean {
    if (!hasFigureAt(cells, this.#sources)) return false;
    const namesBand = this.#positionsOf(["mode"]).some((index) => {
      const named = findBands(cells[index] ?? "", null);
      return named?.gap === null && named.bands.length === 1 && !TOTAL.test(cells[index] ?? "");
    });
    const hasGain = hasFigureAt(cells, this.#positionsOf(GAINS));
    return namesBand || (hasGain && this.skippedName(cells) !== null && this.#namesRadio(cells));
  }

  #namesRadio(cells: readonly string[]): boolean {
    return this.#positionsOf(["transmitter", "mode"])
      .map((index) => cells[index] ?? "")
      .some((text) => !isBlank(text) && !TOTAL.test(text) && !/^all\b|[+&]/i.test(text));
  }

  #positionsOf(wanted: readonly Quantity[]): number[] {
    return this.columns.filter(({ quantity }) => isAmong(quantity, wanted)).map(({ index }) => index);
  }

  /** A receiver has words or nothing where a power would be. A "TBD" there means that it does transmit. */
  #onlyReceives(filled: readonly FilledCell[]): boolean {
    const says = ({ text }: FilledCell): boolean => RECEIVES_ONLY.test(text) || /^(rx|none)$/i.test(text);
    const isNamed = ({ text, quantity }: FilledCell): boolean =>
      isAmong(quantity, SOURCES)
        ? !/^none$/i.test(text)
        : quantity !== "product" && RECEIVES_ONLY.test(text) && (quantity !== null || /only/i.test(text));
    const maySend = ({ text, quantity }: FilledCell): boolean =>
      quantity === "module" ||
      (quantity === "transmitter" && /[+/&]|transceiver/i.test(text.replace(/g\w+\/g\w+/gi, "")));
    const powers = filled.filter(({ quantity }) => isAmong(quantity, SOURCES));
    return filled.length > 1 && powers.every(says) && filled.some(isNamed) && !filled.some(maySend);
  }

  #isPartOfHeader(cells: readonly string[], filled: readonly FilledCell[]): boolean {
    // If both of these are filled it is a row with errors, which is quicker to check.
    const mayBeRow = [this.#frequencies, this.#sources].every((positions) =>
      filled.some(({ index }) => positions.includes(index)),
    );
    return !mayBeRow && !cells.some(startsLikeFigure) && filled.some((cell) => this.#changesHeading(cell));
  }

  /** "Power (W)" under "Power (dBm)", or "ERP" under "EIRP". */
  #changesHeading({ text, index, quantity }: FilledCell): boolean {
    if (!isFigureQuantity(quantity) || /\d/.test(text)) return false;
    const { meaning, unit } = readHeading(text);
    const isOtherUnit =
      unit !== null && unit in MEASURES[quantity].conversions && unit !== this.columns[index]?.heading.unit;
    return isOtherUnit || (index > 0 && isFigureQuantity(meaning) && meaning !== quantity);
  }
}

/** Whether a first cell is the row's name, even though it starts like a comment. */
function isName({ text, quantity }: FilledCell, filled: readonly FilledCell[], isProduct: boolean): boolean {
  if (quantity === "product" && isProduct) return true;
  const isAlone = filled.length === 1 && isNameLikeComment(text) && !/^note ?\d$/i.test(text);
  if (isAlone || (quantity === "transmitter" && /^#\d/.test(text))) return true;
  if (quantity !== "product" && quantity !== "transmitter") return false;
  const figures = filled.filter((cell) => isFigureQuantity(cell.quantity));
  if (isNameLikeComment(text)) return figures.length > 0;
  return !/^#|:/.test(text) && figures.some((cell) => PLACEHOLDER.test(cell.text));
}

function hasFigureAt(cells: readonly string[], positions: readonly number[]): boolean {
  for (const index of positions) if (startsLikeFigure(cells[index] ?? "")) return true;
  return false;
}
