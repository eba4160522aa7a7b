// Detects the kind of a dropped file. A broken file must be recognised too, so that it does not replace the sheet.
import { SECTIONS, type Answers } from "../../../lib/inventory/answers/answers.js";
import { parseAnswers } from "../../../lib/inventory/answers-file.js";
import { quantityOf, readHeading } from "../../../lib/inventory/vocabulary/heading.js";
import { openTable } from "../../../lib/inventory/read.js";
import { headingKey } from "../../../lib/filing/records.js";
import { isPatternName } from "../../../lib/parts/pattern-files.js";
import { readPattern } from "../../../lib/parts/read-pattern.js";
import { openLogo, UnreadableLogo } from "../../../lib/reports/exhibit/logo.js";
import { splitFileName } from "../../../lib/sheets/file-name.js";
import type { Problem } from "../../../lib/sheets/problem.js";
import type { Book } from "../draft/book.js";
import type { NamedFile, SideFile } from "../draft/draft.js";
import { bookOf } from "../draft/spreadsheet.js";

export type Sorted =
  | { readonly kind: "sheet"; readonly book?: Book }
  | { readonly kind: "sound-answers"; readonly answers: Answers }
  /** A table of modules has its `book`, as it could be a sheet too. */
  | { readonly kind: SideFile["kind"]; readonly book?: Book }
  | { readonly kind: "refused"; readonly why: string };

const LINES_LOOKED_AT = 40;
const POWERS = ["power", "total_power", "eirp", "erp", "field"];
const DETAILS_HEADINGS = ["applicant", "hostfccid", "hosticid", "hvin", "pmn", "reportnumber", "author"];
const WAIVERS = "Waivers are not used here: a failure is shown as a failure.";

export async function openBook({ name, bytes }: NamedFile, encoding?: string): Promise<Book | Problem> {
  const opened = await openTable(name, bytes, encoding === undefined ? {} : { encoding });
  return "sheets" in opened ? bookOf(opened) : opened;
}

export async function sortFile(file: NamedFile): Promise<Sorted> {
  const { stem, extension } = splitFileName(file.name);
  if (extension === "json") return sortJson(file);
  if (["png", "jpg", "jpeg"].includes(extension)) return sortLogo(file);
  if (["ttf", "otf"].includes(extension)) return { kind: "font" };
  if (await isPattern(file)) return { kind: "patterns" };
  if (stem.toLowerCase() === "details") return { kind: "details" };
  const book = await openBook(file);
  if (!("sheets" in book)) {
    return { kind: "refused", why: book.line === null ? book.message : `Line ${book.line}: ${book.message}` };
  }
  return sortTable(book);
}

/** A .txt may be a table too. It is a pattern, possibly a broken one, if the reader finds a cut in it. */
async function isPattern({ name, bytes }: NamedFile): Promise<boolean> {
  if (splitFileName(name).extension !== "txt") return isPatternName(name);
  const { problems } = await readPattern(name, bytes);
  return problems.every(({ code }) => code === "bad-pattern");
}

function sortLogo({ bytes }: NamedFile): Sorted {
  try {
    openLogo(bytes);
    return { kind: "logo" };
  } catch (thrown) {
    if (thrown instanceof UnreadableLogo) return { kind: "refused", why: thrown.message };
    throw thrown;
  }
}

function sortJson({ name, bytes }: NamedFile): Sorted {
  const { answers } = parseAnswers(bytes);
  const isNamedSo = /answers[^.]*\.json$/i.test(name);
  if (answers && (isNamedSo || Object.keys(answers).length > 0)) return { kind: "sound-answers", answers };
  const firstKey = /"(\w+)"\s*:/.exec(new TextDecoder().decode(bytes.subarray(0, 1024)))?.[1];
  return { kind: isNamedSo || SECTIONS.some((section) => section === firstKey) ? "answers" : "limits" };
}

function sortTable(book: Book): Sorted {
  const texts = book.sheets.flatMap(({ rows }) =>
    rows.slice(0, LINES_LOOKED_AT).flatMap(({ cells }) => cells),
  );
  const quantities = new Set<string | null>(texts.map((text) => quantityOf(readHeading(text))));
  const keys = new Set(texts.map(headingKey));
  const has = (...wanted: string[]): boolean => wanted.some((quantity) => quantities.has(quantity));
  if (keys.has("uptoratio") && keys.has("approvedby")) return { kind: "refused", why: WAIVERS };
  const hasRadios = has(...POWERS, "frequency", "module");
  if (!hasRadios && DETAILS_HEADINGS.some((key) => keys.has(key))) return { kind: "details" };
  if (has("product")) return { kind: "sheet", book };
  if (has("module") && has(...POWERS)) return { kind: "parts", book };
  const isAntennas = has("antenna_part") && has("gain") && !has(...POWERS, "module");
  return isAntennas ? { kind: "parts" } : { kind: "sheet", book };
}
