import Papa from "papaparse";
import { quoted } from "./quote.js";
import { Refusal } from "./refusal.js";
import { CAPS, refusalPast } from "./caps.js";
import { WHOLE_FILE, type Place } from "./problem.js";
import { SAVE_AS } from "./file-name.js";
import type { DecodedText } from "./decode.js";
import { tidyCells, type Line, type Spreadsheet, type Vocabulary } from "./spreadsheet.js";
import { hasStruckText } from "./struck.js";

/** On a tie the earlier wins, because commas also occur inside headings and numbers. */
const DELIMITER_NAMES = new Map([
  ["\t", "tabs"],
  [";", "semicolons"],
  ["|", "pipes"],
  [",", "commas"],
]);
const ENCODING_NAMES: Readonly<Record<string, string>> = {
  "utf-16le": "UTF-16",
  "utf-16be": "UTF-16",
  "windows-1252": "Windows-1252",
  shift_jis: "Shift-JIS",
};
const EXCEL_SEPARATOR_LINE = /^"?sep=([^\n"])"?[,;\t ]*\n/i;
const SAMPLED_LINES = 5;
const POOLED_CELLS = 2 ** 14;
/** A crash can leave NUL bytes in place of rows, so they are never silently dropped. */
const NOT_TEXT = `The file contains NUL bytes, so it is binary or damaged. ${SAVE_AS}`;
const UNCLOSED_QUOTE =
  'A cell in this row starts with a quote but does not end with one, so the rows cannot be separated. Remove the quote, or close it and double any quotes inside the cell ("").';

/** Opens CSV and its relatives. `start` is the beginning of the text. */
export function openDelimited(text: DecodedText, start: string, vocabulary: Vocabulary): Spreadsheet {
  const stated = EXCEL_SEPARATOR_LINE.exec(start)?.[1];
  const delimiter = stated ?? guessDelimiter(start, vocabulary);
  const lines = (): Iterable<Line> => readLines(text.chunks(), delimiter, stated === undefined ? 1 : 2);
  return {
    format: `${ENCODING_NAMES[text.encoding] ?? text.encoding.toUpperCase()} text, separated by ${DELIMITER_NAMES.get(delimiter) ?? quoted(delimiter)}`,
    delimiter,
    sheets: () => [{ name: null, lines }],
  };
}

/** The delimiter under which most headings make sense. Counting characters alone would lose to decimal commas. */
function guessDelimiter(start: string, vocabulary: Vocabulary): string {
  const mayBeHeader = (line: string): boolean => /freq|hz/i.test(line) && /[\t;|,]/.test(line);
  const headerLines = start.split("\n").filter(mayBeHeader).slice(0, SAMPLED_LINES);
  const scores = [...DELIMITER_NAMES.keys()].map((delimiter) => ({
    delimiter,
    headings: Math.max(0, ...headerLines.map((line) => countHeadings(line, delimiter, vocabulary))),
    occurrences: start.split(delimiter).length,
  }));
  const mostHeadings = Math.max(...scores.map(({ headings }) => headings));
  const measure = mostHeadings > 1 ? "headings" : "occurrences";
  return scores.reduce((best, next) => (next[measure] > best[measure] ? next : best)).delimiter;
}

function countHeadings(line: string, delimiter: string, vocabulary: Vocabulary): number {
  if (!line.includes(delimiter)) return 0;
  return line.split(delimiter).filter((cell) => !/[\t;|]/.test(cell) && vocabulary.isHeading(cell)).length;
}

function* readLines(chunks: Iterable<string>, delimiter: string, firstNumber: number): Iterable<Line> {
  const shared = cellPool();
  let next = 1;
  const here = (): Place => ({ sheet: null, line: next, column: null });
  for (const { records, hasQuotes, isUnstruck } of parseInBatches(chunks, delimiter, here)) {
    for (const cells of records) {
      const number = next;
      if (number > CAPS.lines.most) throw refusalPast(CAPS.lines, here());
      const unquotedLines = hasQuotes ? splitUnquoted(cells, delimiter) : null;
      next += unquotedLines?.length ?? 1;
      const isFilled = tidyCells(cells, null, number) > 0;
      if (isFilled && number >= firstNumber)
        yield { number, cells: shared(cells), isStoredNumber: null, unquotedLines, isUnstruck };
    }
  }
}

/**
 * Rows keep their cells, most of which repeat. Sharing them saves about a quarter of a row's memory. A Map would take
 * longer to hash each new string than the parser does to make it, so this keeps the last cell for each of some hashes.
 */
function cellPool(): (cells: readonly string[]) => string[] {
  const pool = new Array<string | undefined>(POOLED_CELLS);
  return (cells) => {
    // Not `map`, whose arrays change kind once it is optimised, which throws away the code that reads them.
    const copy = cells.slice();
    for (let index = 0; index < copy.length; index++) {
      const cell = copy[index] ?? "";
      let hash = 0;
      for (let at = 0; at < cell.length; at++) hash = (Math.imul(hash, 31) + cell.charCodeAt(at)) | 0;
      const slot = hash & (POOLED_CELLS - 1);
      const known = pool[slot];
      if (known === cell) copy[index] = known;
      else pool[slot] = cell;
    }
    return copy;
  };
}

function splitUnquoted(cells: readonly string[], delimiter: string): string[][] | null {
  if (!cells.some((cell) => cell.includes("\n"))) return null;
  return cells
    .join(delimiter)
    .split("\n")
    .map((line) => line.split(delimiter));
}

interface Batch {
  readonly records: string[][];
  readonly hasQuotes: boolean;
  readonly isUnstruck: boolean;
}

/**
 * Papa.parse would hold a whole row however long, so its core parser is fed a chunk at a time.
 * @param here the place after the records that have been taken
 */
function* parseInBatches(chunks: Iterable<string>, delimiter: string, here: () => Place): Iterable<Batch> {
  function* batchOf(text: string, { data, errors: [broken] }: Papa.ParseResult<string[]>): Iterable<Batch> {
    yield {
      records: data.slice(0, broken?.row),
      hasQuotes: text.includes('"'),
      isUnstruck: !hasStruckText(text),
    };
    // The last row of a chunk is not among the data, and its quote may yet close.
    if (data[broken?.row ?? -1]) throw new Refusal(here(), "unclosed-quote", UNCLOSED_QUOTE);
  }
  let pending = "";
  let unfinishedLength = 0;
  for (const chunk of chunks) {
    if (chunk.includes("\0")) throw new Refusal(WHOLE_FILE, "unsupported-file", NOT_TEXT);
    pending += chunk;
    // An unfinished row is parsed again from its start: waiting until it has doubled keeps that linear.
    if (pending.length < 2 * unfinishedLength) continue;
    const result = parse(pending, delimiter, true);
    yield* batchOf(pending, result);
    pending = pending.slice(result.meta.cursor);
    unfinishedLength = pending.length;
    if (unfinishedLength > CAPS.rowCharacters.most) {
      // Reports what made the row so long: a quote, one huge cell or too many cells.
      const { data, errors } = parse(pending, delimiter, false);
      const [cells = []] = data;
      if (cells.every((cell) => cell.length <= CAPS.cellCharacters.most))
        throw refusalPast(cells.length > CAPS.columns.most ? CAPS.columns : CAPS.rowCharacters, here());
      throw errors.length > 0
        ? new Refusal(here(), "unclosed-quote", UNCLOSED_QUOTE)
        : refusalPast(CAPS.cellCharacters, here());
    }
  }
  // DOS programs end a file with Ctrl-Z.
  const rest = pending.endsWith("\x1A") ? pending.slice(0, -1) : pending;
  yield* batchOf(rest, parse(`${rest}\n`, delimiter, false));
}

function parse(text: string, delimiter: string, isMoreToCome: boolean): Papa.ParseResult<string[]> {
  const parser = new Papa.Parser({ delimiter, newline: "\n", fastMode: false });
  return parser.parse(text, 0, isMoreToCome) as Papa.ParseResult<string[]>;
}
