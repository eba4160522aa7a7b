// Makes the downloads of a draft, with the same functions as the command.
import { zipSync } from "fflate";
import type { Assessment } from "../../../lib/evaluation/assess.js";
import type { Judgement } from "../../../lib/evaluation/record.js";
import { filingDetails, underItsName } from "../../../lib/filing/details.js";
import type { ExhibitSetup } from "../../../lib/filing/exhibits.js";
import {
  absenteesOf,
  familiesOf,
  familyExhibitOf,
  familyOf,
  type Family,
  type Member,
} from "../../../lib/filing/families.js";
import { splitQuestionInPage, withSplits } from "../../../lib/filing/split.js";
import { sha256Of } from "../../../lib/limits/sha256.js";
import { UnreadableFont, UnreadableLogo } from "../../../lib/reports/exhibit/exhibit.js";
import { exhibitFileNames, exhibitStem } from "../../../lib/reports/exhibit/file-name.js";
import type { InventoryContents } from "../../../lib/reports/contents.js";
import type { OtherInventories } from "../../../lib/reports/exhibit/other-inventories.js";
import { statementsOf } from "../../../lib/reports/manual/statement.js";
import { editionTitle, marketName } from "../../../lib/reports/wording/index.js";
import { splitFileName } from "../../../lib/sheets/file-name.js";
import { listed, quoted } from "../../../lib/sheets/quote.js";
import { hasEdits, type NamedFile, type SideFile } from "../draft/draft.js";
import { assessDraft, namesakesOf, type Assessed } from "./assessed.js";
import { gainsFile } from "./gains.js";
import { PASTED_NAME, type DatedWork, type DocumentRequest, type Made, type Progress } from "./messages.js";
import { detailsOn } from "./notes.js";
import { sheetFileOf } from "./sheet-file.js";
import { SideFiles } from "./side-files.js";
import { openBook } from "./sort-file.js";

const NO_CSV =
  "No CSV file was made, as it would give different results from this sheet. Resolve what is listed under Errors and questions, and try again. Or make your changes in the original file, and open that.";

export async function makeDocument(
  opened: NamedFile,
  files: readonly SideFile[],
  work: DatedWork,
  request: DocumentRequest & { readonly neighbours?: readonly InventoryContents[] },
  onProgress: (progress: Progress) => void,
): Promise<Made> {
  if (request.kind === "inventory" && !hasEdits(work)) return { file: opened, notes: [] };
  const book = await openBook(opened, work.answers.encoding);
  if (!("sheets" in book)) return { refusal: book.message };
  const assessed = assessDraft({ file: opened, opened: book, sideFiles: await SideFiles.read(files) }, work);

  if (request.kind === "csv" || request.kind === "inventory") {
    const made = await sheetFileOf(assessed, request.kind === "inventory");
    if (made === null) return { refusal: NO_CSV };
    const notes = made.leftOut.length > 0 ? [`It leaves out sheet ${listed(made.leftOut.map(quoted))}.`] : [];
    if (work.answers.encoding !== undefined && !hasEdits(work))
      notes.push('It is in UTF-8, so do not use the answer "encoding" with it.');
    return { file: made.file, notes };
  }
  if (assessed.sideFiles.isAnyBroken)
    return { refusal: "No document can be made while one of the files is broken. Fix or remove that file." };
  const [refused] = assessed.sideFiles.refused;
  if (refused)
    return {
      refusal: `No document can be made while ${refused.key} is refused. Fix or withdraw it under Files.`,
    };
  if (request.kind === "gains")
    return gainsFile(opened.name, [...assessed.assessment.judgements({ only: request.subject.product })]);
  const details = await detailsOn(assessed);
  if ("refusal" in details) return details;
  const filing = {
    ...assessed,
    details,
    gainsTable: work.findsGains,
    otherInventories: namesakesOf(assessed, request.neighbours ?? []),
    logo: files.find(({ kind }) => kind === "logo")?.bytes,
    font: files.find(({ kind }) => kind === "font")?.bytes,
  };
  if (request.kind !== "manual") return exhibitsFile(filing, request, onProgress);
  const { product, ruleSet } = request.subject;
  return statementFile(judgementsOf(filing, { only: product, ruleSets: [ruleSet] }), filing);
}

/** What documents are made from. The sheet includes edits that may not be in any file yet. */
type Sources = Assessed & Omit<ExhibitSetup, "inputSha256"> & { readonly otherInventories: OtherInventories };

type ExhibitRequest = Extract<DocumentRequest, { kind: "exhibit" | "exhibits" | "combined" }>;

async function exhibitsFile(
  sources: Sources,
  request: ExhibitRequest,
  onProgress: (progress: Progress) => void,
): Promise<Made> {
  // An exhibit cites its input by name and hash, so an edited or pasted sheet is first written as CSV.
  const { name } = sources.file;
  const isUnsaved = hasEdits(sources.work) || name === PASTED_NAME;
  const input = isUnsaved ? await sheetFileOf(sources) : sources;
  if (input === null)
    return { refusal: `An exhibit cites its input file, so an edited sheet must be saved as CSV. ${NO_CSV}` };
  const filing = { ...sources, inputSha256: sha256Of(input.file.bytes), assessment: input.assessment };
  const families = familiesFor(filing, request);
  if ("refusal" in families) return families;
  const format = request.kind === "exhibits" ? "pdf" : request.format;
  const names = exhibitFileNames(
    families.map(({ key, members: [{ judgement }] }) => ({
      product: key,
      ruleSet: judgement.evaluation.ruleSet,
    })),
    format,
  );
  const exhibits: NamedFile[] = [];
  const missing = new Set<string>();
  try {
    for (const [done, family] of families.entries()) {
      if (families.length > 1) onProgress({ done, total: families.length });
      const { bytes, missingCharacters } = await familyExhibitOf(family, format);
      exhibits.push({ name: names[done] ?? "", bytes });
      for (const character of missingCharacters) missing.add(character);
    }
  } catch (thrown) {
    if (thrown instanceof UnreadableFont)
      return { refusal: "The font cannot be read. Remove it, or add another .ttf or .otf file." };
    if (thrown instanceof UnreadableLogo) return { refusal: thrown.message };
    throw thrown;
  }
  const file = request.kind === "exhibits" ? zipped(name, exhibits) : exhibits[0];
  if (file === undefined) return { refusal: "The sheet no longer has this product in this market." };
  const notes = [
    request.kind === "combined" &&
      `It covers ${listed(families.flatMap(({ members }) => members.map(productOf)).map(quoted))}, and no product of another sheet.`,
    isUnsaved && `It cites the sheet as ${input.file.name}, so download the sheet too.`,
    missing.size > 0 && `The font lacks ${[...missing].join(" ")}. Add a .ttf or .otf file that has them.`,
  ];
  return { file, notes: notes.filter((note) => note !== false) };
}

function judgementsOf(
  { file, assessment, otherInventories }: Sources,
  wanted: Parameters<Assessment["judgements"]>[0],
): Judgement[] {
  return [...withSplits(assessment, file.name, otherInventories, splitQuestionInPage).judgements(wanted)];
}

function productOf({ judgement }: Member): string {
  return judgement.evaluation.product;
}

/** One for each exhibit. An exhibit that stands for an ID covers every product with that ID, or none is written. */
function familiesFor(
  setup: Sources & ExhibitSetup & { readonly inputSha256: string },
  request: ExhibitRequest,
): Family[] | { readonly refusal: string } {
  const membersOf = (wanted: Parameters<typeof judgementsOf>[1]): Member[] =>
    judgementsOf(setup, wanted).map((judgement) => ({ judgement, setup }));
  const alone = (member: Member): Family => familyOf([member]);
  if (request.kind === "exhibits") return membersOf({}).map(alone);
  const { product, ruleSet } = request.subject;
  if (request.kind === "exhibit") return membersOf({ only: product, ruleSets: [ruleSet] }).map(alone);

  const family = familiesOf(membersOf({ ruleSets: [ruleSet] })).find(({ members }) =>
    members.map(productOf).includes(product),
  );
  if (family === undefined || family.members.length === 1) {
    const refusal = `No other product here is filed with ${quoted(product)}. A combined exhibit is for a product's antenna kits, or for products that have the same FCC ID or IC number in their details.`;
    return { refusal };
  }
  const { name } = setup.file;
  const [absent] = absenteesOf(family, [{ ...setup, path: name, label: name }]);
  if (absent === undefined) return [family];
  const cure = absent.path === undefined ? "Add its rows to this sheet" : `Add ${ruleSet} to its rules`;
  return {
    refusal: `The exhibit for ${absent.id} would leave out ${quoted(absent.product)}, which has that ID too. ${cure}, or correct its ID.`,
  };
}

function zipped(inventory: string, files: readonly NamedFile[]): NamedFile {
  const bytes = zipSync(Object.fromEntries(files.map((file) => [file.name, file.bytes])), { level: 0 });
  return { name: `${splitFileName(inventory).stem}-exhibits.zip`, bytes };
}

function statementFile([judgement]: readonly Judgement[], sources: Sources): Made {
  const named = judgement && underItsName(judgement, filingDetails(judgement.evaluation, sources));
  const statements = named ? statementsOf(named, sources.terms) : [];
  if (!judgement || !named || statements.length === 0) {
    // The editor may not have seen the other inventory yet.
    const split = judgement?.evaluation.problems.find(({ code }) => code === "split-product");
    return {
      refusal: `No statement is written for a product that does not pass. ${split?.message ?? ""}`.trim(),
    };
  }
  const { evaluation } = judgement;
  const about = `${named.evaluation.product} · ${marketName(evaluation)}, ${editionTitle(evaluation)}`;
  const paragraphs = statements.flatMap(({ language, heading, paragraphs }) => [
    `${about} · ${language}`,
    heading,
    ...paragraphs,
  ]);
  const bytes = new TextEncoder().encode(`${paragraphs.join("\n\n")}\n`);
  return { file: { name: `${exhibitStem(evaluation)}-manual.txt`, bytes }, notes: [] };
}
