// CSV as RFC 4180 has it, made safe for a spreadsheet. Numbers are written in full.
import { shorten } from "../shorten.js";

export type CsvCell = string | number | boolean | null;

/** Some of a table's rows, each with its cells in the order of the columns. */
type CsvBlock = readonly (readonly CsvCell[])[];
export type Blocks = AsyncIterable<CsvBlock, void> | Iterable<CsvBlock, void>;

/** Without it, Excel reads the file in the computer's own code page and garbles accents. */
export const BYTE_ORDER_MARK = "\uFEFF";

export const LINE_END = "\r\n";

/** Excel holds 32,767 in a cell. The rest is room for what escaping adds. */
export const CELL_CHARACTERS = 32_000;

/** Athena's CSV reader takes no line break in a cell, even a quoted one. */
const BREAKS_AND_CONTROLS = /[\p{Cc}\p{Zl}\p{Zp}]+/gu;
const FORMULA_START = /^(?:[\t\r]|[\s\p{Cc}]*[=+\-@＝＋－＠])/u;
/** Where the list separator is a semicolon, Excel starts a new cell at each one, within our quotes too. */
const FORMULA_AFTER_SEMICOLON = /;(?="*[=+\-@])/g;

/** Most cells are like this, and need no second look. */
const PLAIN = /^\w[\w .:/-]{0,200}$/;

/** Users' text as it stands between quotes: on one line, and never a formula (OWASP, "CSV Injection"). */
export function escapeText(text: string): string {
  const inert = text.replace(BREAKS_AND_CONTROLS, " ").replace(FORMULA_AFTER_SEMICOLON, "; ");
  const cell = shorten(FORMULA_START.test(text) ? `'${inert}` : inert, CELL_CHARACTERS);
  return cell.replaceAll('"', '""');
}

/** Without the apostrophe that kept it from being a formula. */
export function unescapeText(cell: string): string {
  return cell.startsWith("'") && FORMULA_START.test(cell.slice(1)) ? cell.slice(1) : cell;
}

export function csvCell(cell: CsvCell): string {
  if (cell === null) return "";
  if (typeof cell !== "string") return String(cell);
  if (PLAIN.test(cell)) return cell;
  const text = escapeText(cell);
  return /[",;]/.test(text) ? `"${text}"` : text;
}

export function csvHeader(names: readonly string[]): string {
  return BYTE_ORDER_MARK + names.join(",") + LINE_END;
}

/** Enough for a write to be worth making. */
const ROWS_IN_A_PIECE = 200;

export async function* csvTable(
  columns: readonly { readonly name: string }[],
  blocks: Blocks,
): AsyncGenerator<string, void> {
  yield csvHeader(columns.map(({ name }) => name));
  for await (const rows of inGroups(blocks, ROWS_IN_A_PIECE))
    yield rows.map((cells) => cells.map(csvCell).join(",") + LINE_END).join("");
}

/** The same rows, in blocks of one size. */
export async function* inGroups(blocks: Blocks, size: number): AsyncGenerator<CsvBlock, void> {
  const group: (readonly CsvCell[])[] = [];
  for await (const block of eachBlock(blocks)) {
    for (const cells of block) if (group.push(cells) === size) yield group.splice(0);
  }
  if (group.length > 0) yield group;
}

/** As one kind of sequence. Looping over the union itself can lose the blocks' type, depending on the order of checking. */
async function* eachBlock(blocks: Blocks): AsyncGenerator<CsvBlock, void> {
  yield* blocks;
}
