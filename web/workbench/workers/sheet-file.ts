// The edited sheet as a file. It is read back and judged first, so that it never gives different results from the page.
import { groupBy } from "../../../lib/common/collections.js";
import { assess, type Assessment } from "../../../lib/evaluation/assess.js";
import { changedParts, NO_PARTS } from "../../../lib/parts/parts.js";
import { readParts } from "../../../lib/parts/read.js";
import { splitFileName } from "../../../lib/sheets/file-name.js";
import type { Problem } from "../../../lib/sheets/problem.js";
import type { Sheet } from "../../../lib/sheets/spreadsheet.js";
import { csvOf, patchedCsv, squared } from "../draft/csv.js";
import type { NamedFile } from "../draft/draft.js";
import { hasDecimalCommas } from "../draft/reading.js";
import type { Assessed } from "./assessed.js";

interface SheetFile {
  readonly file: NamedFile;
  /** Of the file's own bytes. */
  readonly assessment: Assessment;
  /** The worksheets that it does not hold. */
  readonly leftOut: readonly string[];
}

/**
 * Null if no text file gives the same figures.
 * @param isReplacing whether it is to take the place of the opened file: a text file then keeps its name and its unedited lines
 */
export async function sheetFileOf(assessed: Assessed, isReplacing = false): Promise<SheetFile | null> {
  const { file, work, terms, cells, assessment: shown } = assessed;
  const { delimiter } = cells;
  const all = [...cells.sheets()];
  const read = all.filter(({ name }) => shown.reading?.tables.some(({ sheet }) => sheet === name));
  const problems = [...shown.problems, ...shown.inventory.products.flatMap((each) => each.problems)];
  const questions = problems.filter(({ choices }) => choices);
  const asked = groupBy(questions, ({ sheet }) => sheet);
  const tables = read.length > 0 ? read : all;
  const beneath = all.flatMap((sheet) =>
    textsAskedAbout(sheet, asked.get(sheet.name), tables.includes(sheet)),
  );
  const sheets = [...tables, ...beneath];
  const leftOut = all
    .filter((sheet) => !sheets.some(({ name }) => name === sheet.name))
    .map(({ name }) => name ?? "");

  const commas = hasDecimalCommas(shown.reading?.format);
  const isPatched = isReplacing && delimiter !== null;
  const isKept = delimiter !== null && (isPatched || ",;".includes(delimiter));
  const delimiters = isKept ? [delimiter] : [commas ? ";" : ",", delimiter ?? ","];
  const { extension } = splitFileName(file.name);
  const name = isPatched ? file.name : `${file.name.slice(0, -extension.length)}csv`;
  const wanted = figuresOf(shown);
  for (const each of new Set(delimiters)) {
    const form = { delimiter: each, hasDecimalCommas: commas };
    const bytes = isPatched
      ? await patchedCsv(assessed, form)
      : csvOf(delimiter === null ? sheets.map(squared) : sheets, form);
    const answers =
      work.answers.encoding === undefined ? work.answers : { ...work.answers, encoding: "utf-8" };
    if (assessed.parts !== undefined) {
      const { parts } = await readParts(name, bytes, { answers });
      if (changedParts(assessed.parts ?? NO_PARTS, parts ?? NO_PARTS).length > 0) continue;
      return { file: { name, bytes }, assessment: shown, leftOut };
    }
    const assessment = await assess(name, bytes, { ...terms, answers });
    if (figuresOf(assessment) === wanted) return { file: { name, bytes }, assessment, leftOut };
  }
  return null;
}

/** The texts outside the tables that raise questions, so that the CSV raises them too. Each is one cell, so that it is not read as a row. */
function textsAskedAbout(
  sheet: Sheet,
  questions: readonly Problem[] | undefined,
  isRead: boolean,
): Sheet | [] {
  if (questions === undefined) return [];
  const asked = new Set(questions.map(({ line }) => line));
  const unread = Array.from(isRead ? [] : sheet.lines(), ({ number, cells }) => ({
    line: number,
    text: cells.filter(Boolean).join(" "),
  }));
  const lines = [...unread, ...(sheet.notes ?? [])]
    // A question about a whole sheet names only the first line that raised it.
    .filter(({ line }) => !isRead || asked.has(line))
    .map(({ text }, at) => ({ number: at + 1, cells: [text], isStoredNumber: null, unquotedLines: null }));
  return lines.length > 0 ? { name: sheet.name, lines: () => lines } : [];
}

function figuresOf(assessment: Assessment): string {
  const figures = Array.from(assessment.judgements(), ({ evaluation }) => {
    const { product, ruleSet, verdict, worstRatio, exemption, rows } = evaluation;
    return [product, ruleSet, verdict, worstRatio, exemption?.ratio, rows.map(({ ratio }) => ratio)];
  });
  return JSON.stringify(figures);
}
