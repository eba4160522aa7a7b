// The details that go into a sheet's exhibits, and the notes for their author.
import { evaluationKey } from "../../../lib/evaluation/compare/changes.js";
import type { Evaluation } from "../../../lib/evaluation/record.js";
import { readDetails, readProductInfo, type DetailsRow } from "../../../lib/filing/details.js";
import { exhibitNotes, type ExhibitNote } from "../../../lib/filing/exhibit-notes.js";
import { isDetailsSheet } from "../../../lib/inventory/vocabulary/details.js";
import { csvOf, squared } from "../draft/csv.js";
import type { NamedFile, SideFile } from "../draft/draft.js";
import { assessDraft, type Assessed } from "./assessed.js";
import type { DatedWork } from "./messages.js";
import { SideFiles } from "./side-files.js";
import { openBook } from "./sort-file.js";

type DetailsOrRefusal = DetailsRow[] | { readonly refusal: string };

/** The rows of the workbook's own details sheet, with any edits, and then those of the other files. */
export async function detailsOn(assessed: Assessed): Promise<DetailsOrRefusal> {
  const { file, cells, work, sideFiles } = assessed;
  const own = [...cells.sheets()].map((sheet) => (isDetailsSheet(sheet.name) ? sheet : undefined));
  if (!own.some(Boolean)) return [...sideFiles.details];
  const edited = own.find((sheet, index) => sheet && index in work.edits);
  const { details, problems } = await (edited
    ? readDetails(csvOf([squared(edited)], { delimiter: "\t", hasDecimalCommas: false }))
    : readProductInfo(file.bytes));
  return details
    ? [...details, ...sideFiles.details]
    : { refusal: `The sheet "Product info" has errors. ${problems.map(({ message }) => message).join(" ")}` };
}

export function notesOn(
  evaluation: Evaluation,
  assessed: Assessed,
  details: DetailsOrRefusal,
): ExhibitNote[] {
  return "refusal" in details
    ? [{ kind: "missing", text: details.refusal }]
    : exhibitNotes(evaluation, { ...assessed, details });
}

/** By `evaluationKey`, for a file that is not in the editor. With no product named, for all. */
export async function notesOfFile(
  file: NamedFile,
  sideFiles: readonly SideFile[],
  work: DatedWork,
  only: string | undefined,
): Promise<Map<string, ExhibitNote[]>> {
  const opened = await openBook(file, work.answers.encoding);
  if (!("sheets" in opened)) return new Map();
  const assessed = assessDraft({ file, opened, sideFiles: await SideFiles.read(sideFiles) }, work);
  const details = await detailsOn(assessed);
  return new Map(
    Array.from(assessed.assessment.judgements({ only, advice: false }), ({ evaluation }) => [
      evaluationKey(evaluation),
      notesOn(evaluation, assessed, details),
    ]),
  );
}
