// What becomes of each sheet of a file.
import { WHOLE_FILE, type Choice, type Place, type Problem } from "../../sheets/problem.js";
import { quoted } from "../../sheets/quote.js";
import type { Sheet } from "../../sheets/spreadsheet.js";
import { IGNORE } from "../answers/answers.js";
import { isNameLikeComment, LineKinds } from "../columns/line-kind.js";
import { at, choice, error } from "../findings.js";
import { isComment, isDismissed } from "../vocabulary/text.js";
import { takeIgnored } from "./asides.js";
import type { FileDraft } from "./file-draft.js";
import { SheetReader } from "./sheet-reader.js";

const NO_HEADER = error(
  "no-header",
  "No table was found. Add a header row with headings such as frequency_mhz, power_dbm and gain_dbi, and a row for each radio below it. The headings may also run down the side, with a column for each radio.",
);

/** Reads every sheet into `file`, and refuses a file in which none has a table. */
export function readSheets(sheets: Iterable<Sheet>, file: FileDraft): void {
  const refusals = [...sheets].flatMap((sheet) => readSheet(sheet, file));
  if (file.tables.length > 0) return;
  const likeliest = refusals.find(({ choices }) => choices?.length) ?? refusals[0];
  const best = refusals.filter(({ sheet }) => sheet === likeliest?.sheet);
  for (const problem of best.length > 0 ? best : [at(WHOLE_FILE, NO_HEADER)]) file.log.add(problem);
}

/** Gives the reasons why the sheet's likeliest header would not do, if it has no table. */
function readSheet(sheet: Sheet, file: FileDraft): readonly Problem[] {
  const { name } = sheet;
  const place: Place = { ...WHOLE_FILE, sheet: name };
  const notes = (sheet.notes ?? []).map(({ line, text }) => ({ number: line, cells: [text] }));
  const answer = name === null ? undefined : file.answers.about("sheets", name);
  if (name !== null && (answer ? answer === IGNORE : isDismissed(name))) {
    const why = answer ? "ignored by an answer" : "its name starts with #";
    file.ledger.enter("sheet", place, name, "dismissed", why);
    if (answer && file.answers.peek("covered", name))
      takeIgnored(name, name, [...sheet.lines(), ...notes], file);
    return [];
  }
  const before = file.tables.findLast(({ layout }) => !layout.isTurned)?.layout;
  const kinds = before && new LineKinds(before.own);
  const isOfNotes = name !== null && !answer && isComment(name) && !isNameLikeComment(name);
  const reader = new SheetReader(name, file);
  const continued = answer === "continue" ? before?.header : undefined;
  for (const { cells, number } of isOfNotes ? sheet.lines() : reader.read(sheet.lines(), continued)) {
    // A text file with no table is rejected whole.
    if (name === null) break;
    // Only one lack is an answer away from a table.
    const suggestions = [
      ...(reader.refusals.length === 1 ? (reader.refusals[0]?.choices ?? []) : []),
      ...(kinds?.hasFrequencyAndSource(cells) ? asRows(name, isOfNotes) : []),
    ];
    file.loose.add({ cells, place: { ...place, line: number }, suggestions });
  }
  // A spreadsheet program names the sheet of a CSV file after the file, and Excel keeps 31 characters of that.
  if (name !== null && name.slice(0, 31) !== file.fileStem.slice(0, 31))
    file.loose.add({ cells: [name], place, role: "name" });
  for (const { number, cells } of notes)
    file.loose.add({ cells, place: { ...place, line: number }, role: "remark" });
  return reader.refusals;
}

/** The answers that would make rows of a sheet's lines. */
function asRows(name: string, isOfNotes: boolean): Choice[] {
  return [
    choice(`The rows of ${quoted(name)} continue the table before it`, { sheets: { [name]: "continue" } }),
    ...(isOfNotes ? [choice(`Read ${quoted(name)} as a table`, { sheets: { [name]: "read" } })] : []),
  ];
}
