// Reads the files that are used with a sheet. Nothing is judged while one is broken, as the verdicts would ignore it.
import { uniqBy } from "es-toolkit";
import type { RefusedFile, WorkspaceTerms } from "../../../lib/api/calls.js";
import type { Assessment } from "../../../lib/evaluation/assess.js";
import type { Outcome } from "../../../lib/evaluation/record.js";
import { Rulebook } from "../../../lib/evaluation/judging/rulebook.js";
import type { Terms } from "../../../lib/evaluation/settings.js";
import { detailsOf, readDetails, type DetailsRow } from "../../../lib/filing/details.js";
import { kitNamesOf } from "../../../lib/reports/kits.js";
import { parseAnswers } from "../../../lib/inventory/answers-file.js";
import { Catalog, editionSha256 } from "../../../lib/limits/catalog.js";
import type { Edition } from "../../../lib/limits/edition.js";
import { parseEditionBeside } from "../../../lib/limits/parse.js";
import { joinParts, NO_PARTS, withDraft, type Parts } from "../../../lib/parts/parts.js";
import { readPattern } from "../../../lib/parts/read-pattern.js";
import type { InventoryContents } from "../../../lib/reports/contents.js";
import type { Problem } from "../../../lib/sheets/problem.js";
import { quoted } from "../../../lib/sheets/quote.js";
import type { NamedFile, SideFile, TableWork } from "../draft/draft.js";
import { readEditedParts } from "./edited.js";
import { openBook } from "./sort-file.js";
import type { DatedWork, SideFileReport, Verdicts } from "./messages.js";

type Shared = Pick<WorkspaceTerms, "editions" | "parts" | "details"> & {
  readonly refused?: readonly RefusedFile[];
  readonly neighbours?: readonly InventoryContents[];
};

/** A file's content is null if it is broken. */
interface ReadFile {
  readonly problems: readonly Problem[];
  readonly edition?: Edition | null;
  readonly parts?: Parts | null;
  readonly details?: DetailsRow[] | null;
  readonly answers?: null;
  readonly workspace?: Shared;
}

export class SideFiles {
  readonly isAnyBroken: boolean;
  readonly details: readonly DetailsRow[];
  /** The workspace's other inventories. */
  readonly neighbours: readonly InventoryContents[];
  /** The workspace's shared files that are refused. */
  readonly refused: readonly RefusedFile[];
  readonly #catalog: Catalog;
  readonly #parts: Parts;

  constructor(private readonly files: readonly ReadFile[]) {
    this.isAnyBroken = files.some(isBroken);
    // Dropped files override the workspace's.
    const workspace = files.find((file) => file.workspace)?.workspace;
    const dropped = joinParts(files.flatMap(({ parts }) => (parts ? [parts] : [])));
    this.details = [...(workspace?.details ?? []), ...files.flatMap(({ details }) => details ?? [])];
    this.neighbours = workspace?.neighbours ?? [];
    this.refused = workspace?.refused ?? [];
    this.#catalog = catalogOf(editionsIn(files), workspace?.editions ?? []);
    this.#parts = withDraft(workspace?.parts ?? NO_PARTS, dropped);
  }

  static async read(files: readonly SideFile[]): Promise<SideFiles> {
    const read: ReadFile[] = [];
    for (const file of files) read.push(await readSideFile(file, editionsIn(read)));
    return new SideFiles(read);
  }

  /** With one more table of parts. */
  withParts(parts: Parts): SideFiles {
    return new SideFiles([...this.files, { parts, problems: [] }]);
  }

  termsFor({ markets, distanceCm, day, answers }: DatedWork): Terms {
    const settings = { rules: markets, distanceCm };
    return { settings, catalog: this.#catalog, asOf: day, parts: this.#parts, answers };
  }

  marketsOn(day: string): Verdicts["markets"] {
    const firsts = uniqBy(this.#catalog.editions, ({ ruleSet }) => ruleSet);
    const inForce = firsts.map((first) => this.#catalog.inForce(first.ruleSet, day) ?? first);
    return new Map(inForce.map((edition) => [edition.ruleSet, Rulebook.of(edition, "general").market]));
  }

  report(day: string, assessment: Assessment | undefined, outcomes: readonly Outcome[]): SideFileReport[] {
    return this.files.map((file) => ({
      isBroken: isBroken(file),
      problems: file.problems,
      whyUnused: assessment && outcomes.length > 0 ? this.#whyUnused(file, day, assessment, outcomes) : null,
    }));
  }

  #whyUnused(
    { edition, parts, details }: ReadFile,
    day: string,
    { partsAskedFor, inventory: { products } }: Assessment,
    outcomes: readonly Outcome[],
  ): string | null {
    if (parts && !partsAskedFor.some((key) => key in parts)) {
      const pattern = Object.values(parts).find(({ kind }) => kind === "pattern");
      return pattern ? `No row has ${quoted(pattern.name)} under Pattern.` : "No row names one of its parts.";
    }
    if (
      details &&
      products.every(
        ({ name }) => Object.keys(detailsOf(details, ...kitNamesOf(products, name).all)).length === 0,
      )
    )
      return "It describes none of the sheet's products.";
    if (!edition) return null;
    const { ruleSet, effectiveFrom } = edition;
    if (!outcomes.some((outcome) => outcome.ruleSet === ruleSet))
      return `No product is judged under ${ruleSet}. Select it under Markets or Other rules.`;
    if (effectiveFrom > day)
      return `It is in force only from ${effectiveFrom}. Set "Limits in force on" to that day or a later one.`;
    const inForce = this.#catalog.inForce(ruleSet, day);
    const isInForce = inForce !== null && editionSha256(inForce) === editionSha256(edition);
    return isInForce ? null : `A later edition is in force on ${day}.`;
  }
}

function isBroken(file: ReadFile): boolean {
  return Object.values(file).includes(null);
}

function editionsIn(files: readonly ReadFile[]): Edition[] {
  return files.flatMap(({ edition }) => edition ?? []);
}

function catalogOf(dropped: readonly Edition[], stored: readonly Edition[]): Catalog {
  const kept = stored.filter(
    ({ ruleSet, effectiveFrom }) =>
      !dropped.some((edition) => edition.ruleSet === ruleSet && edition.effectiveFrom === effectiveFrom),
  );
  return new Catalog([...kept, ...dropped]);
}

async function readPartsFile(
  file: NamedFile,
  work: TableWork = { edits: {}, answers: {} },
): Promise<ReadFile> {
  const opened = await openBook(file, work.answers.encoding);
  if (!("sheets" in opened)) return { parts: null, problems: [opened] };
  const { parts, problems } = readEditedParts(file.name, opened, work);
  return { parts, problems };
}

async function readSideFile(
  { kind, name, bytes, work }: SideFile,
  others: readonly Edition[],
): Promise<ReadFile> {
  if (kind === "limits") return parseEditionBeside(others, bytes);
  if (kind === "parts") return readPartsFile({ name, bytes }, work);
  if (kind === "patterns") return readPattern(name, bytes);
  if (kind === "details") return readDetails(bytes);
  if (kind === "answers") return { answers: null, problems: parseAnswers(bytes).problems };
  if (kind === "workspace")
    return { workspace: JSON.parse(new TextDecoder().decode(bytes)) as Shared, problems: [] };
  return { problems: [] };
}
