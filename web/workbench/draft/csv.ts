// Writes cells as CSV that the reader interprets as it did the cells, and in which a spreadsheet finds no formula.
import { decode } from "../../../lib/sheets/decode.js";
import type { Line, Sheet, Spreadsheet } from "../../../lib/sheets/spreadsheet.js";
import { lineOf, type Book } from "./book.js";
import type { NamedFile, Work } from "./draft.js";

/** Without it, Excel reads the file in the computer's own code page and garbles accents. */
const BYTE_ORDER_MARK = "\uFEFF";
const UTF8_MARK = new TextEncoder().encode(BYTE_ORDER_MARK);
const LINE_END = "\r\n";

/** It is invisible, and the reader ignores it. The usual apostrophe would become part of a name. */
const WORD_JOINER = "\u2060";
const SIGNED_NUMBER = /^([-+](\d+([.,]\d+)?|[.,]\d+)(e[-+]?\d+)?%?|-+)$/i;
/** A spreadsheet set to another separator starts a cell after each of these, within our quotes too. */
const FORMULA_START = /(?<=^|[,;\t\n|])(?=["\s\p{Cc}]*[=+\-@＝＋－＠])/gu;

interface CsvForm {
  readonly delimiter: string;
  /** Whether a workbook's numbers are to be written as its text cells have theirs. */
  readonly hasDecimalCommas: boolean;
}

/** The first sheet's rows keep their line numbers. Each further one follows after an empty line. */
export function csvOf(sheets: readonly Sheet[], form: CsvForm): Uint8Array {
  const texts = sheets.map((sheet) => {
    let text = "";
    let next = 1;
    for (const line of sheet.lines()) {
      text += LINE_END.repeat(line.number - next) + lineText(line, form) + LINE_END;
      next = line.number + (line.unquotedLines?.length ?? 1);
    }
    return text;
  });
  return new TextEncoder().encode(BYTE_ORDER_MARK + texts.join(LINE_END));
}

/** A text file, with its cells as opened, as edited, and as the reader gets them. */
interface EditedText {
  readonly file: NamedFile;
  readonly work: Work;
  readonly opened: Book;
  readonly book: Book;
  readonly cells: Spreadsheet;
}

/** The opened file with only the lines that changed written anew, in UTF-8. */
export async function patchedCsv(edited: EditedText, form: CsvForm): Promise<Uint8Array> {
  const { bytes } = edited.file;
  const [opened = [], rows = []] = [edited.opened, edited.book].map(({ sheets }) => sheets[0]?.rows);
  const [sheet] = edited.cells.sheets();
  const { encoding } = await decode(bytes, edited.work.answers.encoding);
  const decoder = new TextDecoder(encoding);
  const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? LINE_END;
  const missingEnd = /[\r\n]$/.test(text) ? "" : lineEnd;
  const source = (text + missingEnd).split(/(?<=\n|\r(?!\n))/);
  const startOf = (origin: number): number => lineOf(opened, origin) - 1;
  const numbered = new Map(Array.from(sheet?.lines() ?? [], (line) => [line.number, line]));
  const texts = rows.map((row, at) => {
    const line = numbered.get(lineOf(rows, at));
    const { origin, cells } = row;
    // A row that was not edited still gains a cell when a column is added.
    if (origin !== null && opened[origin] === row && (line?.cells ?? cells) === cells)
      return source.slice(startOf(origin), startOf(origin + 1)).join("");
    return (line ? lineText(line, form) : "") + lineEnd;
  });
  const whole = [...texts, ...source.slice(startOf(opened.length))].join("");
  const isMarked = decoder.encoding !== "utf-8" || UTF8_MARK.every((byte, at) => bytes[at] === byte);
  const body = whole.slice(0, whole.length - missingEnd.length);
  return new TextEncoder().encode(isMarked ? BYTE_ORDER_MARK + body : body);
}

function lineText({ cells, isStoredNumber }: Line, { delimiter, hasDecimalCommas }: CsvForm): string {
  const fields = cells.map((cell, index) => {
    const text = hasDecimalCommas && isStoredNumber?.[index] ? cell.replace(".", ",") : cell;
    const inert = SIGNED_NUMBER.test(text) ? text : text.replace(FORMULA_START, WORD_JOINER);
    return /["\n\r;\t]/.test(inert) || inert.includes(delimiter) ? `"${inert.replaceAll('"', '""')}"` : inert;
  });
  return fields.join(delimiter);
}

/** A workbook's rows end at their last filled cell. In a text file they would seem cut off, or to spill over. */
export function squared(sheet: Sheet): Sheet {
  const lines = [...sheet.lines()];
  const width = lines.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const square = lines.map((line) => ({
    ...line,
    cells: Array.from({ length: width }, (_, index) => line.cells[index] ?? ""),
  }));
  return { name: sheet.name, lines: () => square };
}
