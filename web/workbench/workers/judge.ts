// Judges each version of a draft. The files are sent once, and after that only the work.
import { distinct } from "../../../lib/common/collections.js";
import { evaluationKey } from "../../../lib/evaluation/compare/changes.js";
import type { Evaluation, Judgement } from "../../../lib/evaluation/record.js";
import type { ExposureMap } from "../../../lib/evaluation/space/exposure-map.js";
import { filingDetails } from "../../../lib/filing/details.js";
import { splitQuestionInPage, withSplits } from "../../../lib/filing/split.js";
import type { Product } from "../../../lib/inventory/inventory.js";
import { rankedOf } from "../../../lib/reports/pages/report-data.js";
import type { Problem } from "../../../lib/sheets/problem.js";
import { movableAntennas } from "../draft/antennas.js";
import type { Book } from "../draft/book.js";
import { canBeMade } from "../draft/cures.js";
import { isChanged, type Draft } from "../draft/draft.js";
import { comparisonOf, confirmedFile, type Comparison } from "./confirming.js";
import { deskOf, namesakesOf, type Desk, type Files } from "./desk.js";
import { gainsToEnter, NONE_TO_ENTER } from "./gains.js";
import type { DatedWork, Detail, Extras, Progress, EvaluationName, Verdicts } from "./messages.js";
import { detailsOn, notesOfFile, notesOn } from "./notes.js";
import { judgeAll, type Judged } from "./outcomes.js";
import { linesOf, outlineOf, rowMeanings } from "./outline.js";
import { SideFiles } from "./side-files.js";
import { openBook, sortFile } from "./sort-file.js";
import { unusedAnswers } from "./unused-answers.js";

/** How long it works before it looks whether the work is still wanted. */
const STRETCH_MS = 40;
const NO_EXTRAS = { ...NONE_TO_ENTER, gains: [], details: new Map(), notes: [] };

export class Judge {
  #sheet: Omit<Files, "sideFiles"> | { readonly refusal: Problem } | null = null;
  #sideFiles = new SideFiles([]);
  #waiting: Draft | undefined;
  #last: Desk | null = null;
  #judged: Judged | null = null;
  /** Kept, as the detail, the map and the extras are all asked of it. */
  #shown: { desk: Desk; key: string; judgement: Judgement | undefined } | null = null;
  #isAbandoned = false;
  #onProgress: ((progress: Progress) => void) | undefined;

  readonly sort = sortFile;
  readonly open = openBook;
  readonly outline = outlineOf;
  readonly notesOfFile = notesOfFile;
  readonly confirmedFile = confirmedFile;

  async take(
    { file, sideFiles, answers, waiting }: Draft,
    onProgress?: (progress: Progress) => void,
  ): Promise<void> {
    const opened = file && (await openBook(file, answers.encoding));
    this.#sheet = file && opened && ("sheets" in opened ? { file, opened } : { refusal: opened });
    this.#sideFiles = await SideFiles.read(sideFiles);
    this.#waiting = waiting;
    this.#judged = null;
    this.#onProgress = onProgress;
  }

  rowMeanings(book: Book, opened: Book, work: DatedWork): string[] {
    const { answers, parts } = this.#sideFiles.termsFor(work);
    return rowMeanings(book, opened, {
      distanceCm: work.distanceCm,
      answers,
      parts,
      isOfParts: work.isParts,
    });
  }

  /** Makes the call that is under way give nothing. */
  abandon(): void {
    this.#isAbandoned = true;
  }

  async verdicts(work: DatedWork): Promise<Verdicts | null> {
    this.#isAbandoned = false;
    const [sheet, sideFiles] = [this.#sheet, this.#sideFiles];
    const desk = sheet && "opened" in sheet ? inWorkspace({ ...sheet, sideFiles }, work) : null;
    const products = desk?.assessment.inventory.products ?? [];
    this.#last = sideFiles.isAnyBroken ? null : desk;
    const judged = this.#last ? await this.#judge(this.#last, this.#onProgress) : undefined;
    if (judged === null) return null;
    this.#judged = judged ?? null;
    const problems = sheet && "refusal" in sheet ? [sheet.refusal] : [];
    const summary: Judged["summary"] = judged?.summary ?? {
      outcomes: [],
      lackingGains: new Set(),
      problems,
      awaitsConfirmation: false,
    };
    return {
      ...summary,
      reading: desk?.assessment.reading ?? null,
      parts: work.isParts ? Object.values(desk?.parts ?? {}) : null,
      kits: new Map(products.flatMap(({ name, kitOf }) => (kitOf === undefined ? [] : [[name, kitOf]]))),
      recalculated: desk?.recalculated ?? [],
      productLines: products.flatMap(linesOf),
      sideFiles: sideFiles.report(work.day, desk?.assessment, summary.outcomes),
      markets: sideFiles.marketsOn(work.day),
      unusedAnswers: unusedAnswers(work.answers, products),
    };
  }

  /** Of the work that was last judged. */
  detail(subject: EvaluationName | null): Detail | null {
    const judgement = this.#judgementOf(subject);
    if (this.#last === null || !judgement) return null;
    const { assessment, work } = this.#last;
    const { evaluation } = judgement;
    const cureEdits = (evaluation.waysToPass ?? []).map((cure) => {
      const edits = judgement.editsFor(cure);
      return edits && canBeMade(edits, assessment.reading, work.answers) ? edits : null;
    });
    const product = assessment.inventory.products.find(({ name }) => name === evaluation.product);
    const rowColumns = product ? rowColumnsOf(product, evaluation) : null;
    const antennas = movableAntennas(product?.rows ?? []);
    return { evaluation, ranked: rankedOf(judgement), cureEdits, rowColumns, antennas };
  }

  /** Of the work that was last judged. */
  map(subject: EvaluationName | null): ExposureMap | null {
    return this.#judgementOf(subject)?.map() ?? null;
  }

  /** Of the work that was last judged. */
  async extras(subject: EvaluationName | null): Promise<Extras | undefined> {
    this.#isAbandoned = false;
    const [desk, judgement] = [this.#last, this.#judgementOf(subject)];
    const figures = desk && judgement ? await extrasOf(desk, judgement) : NO_EXTRAS;
    if (desk === null || !isChanged(desk.work)) return { ...figures, opened: null };
    const { work } = desk;
    const asOpened = inWorkspace(desk, { ...work, edits: {}, answers: work.openedAnswers });
    if (work.isParts) {
      const trial = await this.#trial(asOpened, desk);
      return trial && { ...figures, ...trial };
    }
    const opened = await this.#judge(asOpened);
    if (opened === null) return undefined;
    const { outcomes, lackingGains } = opened.summary;
    const hadNoGains = outcomes.length > 0 && lackingGains.size === outcomes.length;
    return { ...figures, opened: hadNoGains ? null : outcomes };
  }

  /** Of the edition that the work was last judged under. */
  comparison(ruleSet: string): Comparison | null {
    const edition = this.#last?.terms.catalog.inForce(ruleSet, this.#last.terms.asOf);
    return edition ? comparisonOf(edition) : null;
  }

  /** What the edits to a table of parts do to the sheet that waits for it. */
  async #trial(asOpened: Desk, edited: Desk): Promise<Pick<Extras, "opened" | "tried"> | undefined> {
    const [opened, tried] = [await this.#tryOnWaiting(asOpened), await this.#tryOnWaiting(edited)];
    return this.#isAbandoned ? undefined : { opened: tried && (opened ?? []), tried: tried ?? [] };
  }

  /** The outcomes of the sheet that waits for this table of parts. Null if none does, or the table has an error. */
  async #tryOnWaiting({ parts, work: { day } }: Desk): Promise<Extras["opened"]> {
    const waiting = this.#waiting;
    if (!parts || !waiting?.file) return null;
    const opened = await openBook(waiting.file, waiting.answers.encoding);
    if (!("sheets" in opened)) return null;
    const files = { file: waiting.file, opened, sideFiles: this.#sideFiles.withParts(parts) };
    return (await this.#judge(inWorkspace(files, { ...waiting, day })))?.summary.outcomes ?? null;
  }

  #judgementOf(subject: EvaluationName | null): Judgement | undefined {
    const desk = this.#last;
    if (subject === null || desk === null) return undefined;
    const key = evaluationKey(subject);
    if (this.#shown?.desk !== desk || this.#shown.key !== key) {
      const [judgement] = desk.assessment.judgements({ only: subject.product, ruleSets: [subject.ruleSet] });
      this.#shown = { desk, key, judgement };
    }
    return this.#shown.judgement;
  }

  async #judge(desk: Desk, onProgress?: (progress: Progress) => void): Promise<Judged | null> {
    const steps = judgeAll(desk, this.#judged);
    let pauseAt = performance.now() + STRETCH_MS;
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      if (performance.now() < pauseAt) continue;
      onProgress?.(step.value);
      await new Promise((resume) => setTimeout(resume));
      if (this.#isAbandoned) return null;
      pauseAt = performance.now() + STRETCH_MS;
    }
  }
}

async function extrasOf(desk: Desk, judgement: Judgement): Promise<Omit<Extras, "opened">> {
  const { evaluation } = judgement;
  const { inventory } = evaluation;
  const rows = await detailsOn(desk);
  const sources = { ...desk, details: "refusal" in rows ? [] : rows };
  const products = distinct(desk.assessment.inventory.products.flatMap(({ name, kitOf }) => [name, kitOf]));
  return {
    gains: judgement.gains(),
    ...(desk.work.findsGains ? gainsToEnter(desk, evaluation.product) : NONE_TO_ENTER),
    details: new Map(products.map((product) => [product, filingDetails({ inventory, product }, sources)])),
    notes: notesOn(evaluation, desk, rows),
  };
}

function inWorkspace(files: Files, work: DatedWork): Desk {
  const desk = deskOf(files, work);
  const namesakes = namesakesOf(desk, files.sideFiles.neighbours);
  return {
    ...desk,
    assessment: withSplits(desk.assessment, files.file.name, namesakes, splitQuestionInPage),
  };
}

/** An evaluation's rows name only their line, which radios that stand side by side have in common. */
function rowColumnsOf({ rows }: Product, evaluation: Evaluation): number[] | null {
  const [first] = rows;
  const columns = rows.flatMap(({ sheet, line, inputColumns }, at) => {
    const isBeside = sheet === first?.sheet && line === first.line && line === evaluation.rows[at]?.line;
    return (isBeside ? inputColumns.find((each) => each.line === line)?.index : undefined) ?? [];
  });
  const isWhole = columns.length === rows.length && rows.length === evaluation.rows.length;
  return isWhole && new Set(columns).size > 1 ? columns : null;
}
