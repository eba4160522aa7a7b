// Details and waivers are small tables of text, with a heading for each field.
import { isDismissed } from "../inventory/vocabulary/text.js";
import { openSpreadsheet } from "../sheets/open.js";
import type { Place, Problem } from "../sheets/problem.js";
import { quoted } from "../sheets/quote.js";
import { refusalOf } from "../sheets/refusal.js";
import type { Line, Sheet } from "../sheets/spreadsheet.js";

/** Each field's headings. Messages use the first. */
export type Headings<Field extends string> = Readonly<Record<Field, readonly [string, ...string[]]>>;

export interface TableKind<Field extends string> {
  readonly headings: Headings<Field>;
  /** The fields without which a row cannot be understood. */
  readonly essential: readonly Field[];
}

/** The filled cells of one row. */
export interface TextRecord<Field extends string> {
  readonly values: Partial<Record<Field, string>>;
  placeOf(field: Field): Place;
}

export interface Records<Field extends string> {
  readonly records: TextRecord<Field>[];
  readonly problems: Problem[];
}

interface Cell {
  readonly text: string;
  readonly line: number;
}

const COMMENT = /^#(\s|$)/;
/** What a spreadsheet shows in place of a formula's result, such as #REF! or #N/A. */
const FORMULA_ERROR = /^#(N\/A|[A-Z][A-Z/0-]+[!?])$/;

/** Any other problem is an error, which refuses its whole file. */
const WARNINGS = ["unknown-columns", "idle-waiver"];

export type Report = (place: Place, code: string, message: string) => void;

export function reporterTo(problems: Problem[]): Report {
  return (place, code, message) =>
    void problems.push({ severity: WARNINGS.includes(code) ? "warning" : "error", code, ...place, message });
}

/** Headings match whatever their letter case, spacing and punctuation. */
export function headingKey(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

export function fieldNamed<Field extends string>(text: string, headings: Headings<Field>): Field | undefined {
  const key = headingKey(text);
  const fields = Object.keys(headings) as Field[];
  return fields.find((field) => headings[field].some((heading) => headingKey(heading) === key));
}

/**
 * The field of each column. `#` dismisses a column, as in an inventory. The only column of an essential field is read
 * even so, because "#product,rules" is a common way to mark a header.
 */
export function fieldsOf<Field extends string>(
  header: readonly string[],
  { headings, essential }: TableKind<Field>,
): (Field | undefined)[] {
  const plain = header.map((text) => (isDismissed(text) ? undefined : fieldNamed(text, headings)));
  const lacking = essential.filter((field) => !plain.includes(field));
  return header.map(
    (text, index) => plain[index] ?? lacking.find((field) => field === fieldNamed(text, headings)),
  );
}

/** A header whose first column is dismissed looks like a comment. It is one only if the table has other headings. */
export function withoutComments<Row extends Pick<Line, "cells">, Field extends string>(
  lines: readonly Row[],
  headings: Headings<Field>,
): Row[] {
  const isComment = ({ cells }: Row): boolean => COMMENT.test(cells[0] ?? "");
  const isHeader = ({ cells }: Row): boolean => cells.filter((text) => fieldNamed(text, headings)).length > 1;
  const hasOther = lines.some(
    (line) => !isComment(line) && (isHeader(line) || fieldNamed(line.cells[0] ?? "", headings)),
  );
  const header = hasOther ? undefined : lines.findLast(isHeader);
  return lines.filter((line) => line === header || !isComment(line));
}

/** Reads the sheets of a CSV file or a workbook that `choose` picks. */
export async function readRecords<Field extends string>(
  bytes: Uint8Array,
  kind: TableKind<Field>,
  choose: (sheets: Sheet[]) => Sheet[],
): Promise<Records<Field>> {
  const isHeading = (text: string): boolean => fieldNamed(text, kind.headings) !== undefined;
  try {
    const spreadsheet = await openSpreadsheet(bytes, { isHeading, isUnit: () => false });
    const problems: Problem[] = [];
    const records = choose([...spreadsheet.sheets()]).flatMap((sheet) =>
      recordsOn(sheet, kind, reporterTo(problems)),
    );
    return { records, problems };
  } catch (thrown) {
    return { records: [], problems: [refusalOf(thrown)] };
  }
}

/** The header and then each record. Headings that run down the first column are turned to run across. */
function gridOf(lines: readonly Line[], isHeading: (text: string) => boolean): Cell[][] {
  const rows = lines.map(({ cells, number }) =>
    Array.from(cells, (_, index) => ({ text: cells[index] ?? "", line: number })),
  );
  const headingsIn = (cells: readonly Cell[]): number => cells.filter(({ text }) => isHeading(text)).length;
  const first = rows.findIndex((row) => headingsIn(row) > 0);
  const body = first < 0 ? [] : rows.slice(first);
  if (headingsIn(body[0] ?? []) !== 1) return body;

  const labelsAt = body[0]?.findIndex(({ text }) => isHeading(text)) ?? 0;
  const column = (index: number): Cell[] =>
    body.map((row) => row[index] ?? { text: "", line: row[0]?.line ?? 0 });
  if (headingsIn(column(labelsAt)) < 2 && body.length !== 1) return body;
  const width = body.reduce((most, row) => Math.max(most, row.length), 0);
  return Array.from({ length: width - labelsAt }, (_, index) => column(labelsAt + index));
}

function recordsOn<Field extends string>(
  sheet: Sheet,
  kind: TableKind<Field>,
  report: Report,
): TextRecord<Field>[] {
  const { headings } = kind;
  const lines = withoutComments([...sheet.lines()], headings);
  const [header, ...rows] = gridOf(lines, (text) => fieldNamed(text, headings) !== undefined);
  const known = Object.values<readonly string[]>(headings)
    .map(([name]) => name)
    .join(", ");
  const at = (line: number | undefined, column?: string): Place => ({
    sheet: sheet.name,
    line: line ?? null,
    column: column ?? null,
  });
  if (header === undefined) {
    const message = `No heading was recognised. Start the table with a row of these headings: ${known}.`;
    if (lines.length > 0) report(at(lines[0]?.number), "no-header", message);
    return [];
  }

  const fields = fieldsOf(
    header.map(({ text }) => text),
    kind,
  );
  const columns = new Map<Field, number>();
  for (const [index, { text, line }] of header.entries()) {
    const field = fields[index];
    if (field === undefined) {
      if (text === "" || text.startsWith("#")) continue;
      const message = `${quoted(text)} is not read. Use one of ${known}, or start the heading with #.`;
      report(at(line, text), "unknown-columns", message);
    } else if (columns.has(field)) {
      const message = `${quoted(text)} gives ${headings[field][0]} a second time. Remove one of the two.`;
      report(at(line, text), "duplicate-column", message);
    } else columns.set(field, index);
  }

  const records = rows.map((row): TextRecord<Field> => {
    const stray = row.find(({ text }, index) => text !== "" && !header[index]?.text);
    if (stray) {
      const message = `${quoted(stray.text)} is in a column with no heading. If a cell holds a comma, put it in double quotes.`;
      report(at(stray.line), "too-many-cells", message);
    }
    const placeOf = (field: Field): Place => {
      const index = columns.get(field) ?? -1;
      return at((row[index] ?? row[0])?.line, header[index]?.text ?? headings[field][0]);
    };
    const values: Partial<Record<Field, string>> = {};
    for (const [field, index] of columns) {
      const text = row[index]?.text ?? "";
      if (FORMULA_ERROR.test(text))
        report(
          placeOf(field),
          "spreadsheet-error",
          `${text} is a spreadsheet error. Fix the formula, or type the value.`,
        );
      if (text !== "") values[field] = text;
    }
    return { values, placeOf };
  });
  return records.filter(({ values }) => Object.keys(values).length > 0);
}
