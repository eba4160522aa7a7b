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
import { assessDraft, namesakesOf, type Assessed, type OpenedFiles } from "./assessed.js";
import { gainsToEnter, NONE_TO_ENTER } from "./gains.js";
import type { DatedWork, EvaluationDetail, Extras, Progress, EvaluationName, Verdicts } from "./messages.js";
import { detailsOn, notesOfFile, notesOn } from "./notes.js";
import { judgeAll, type Judged } from "./outcomes.js";
import { linesOf, outlineOf, rowMeanings, type RowMeanings } from "./outline.js";
import { heldByRefused } from "./refused.js";
import { SideFiles } from "./side-files.js";
import { openBook, sortFile } from "./sort-file.js";
import { unusedAnswers } from "./unused-answers.js";

/** At each pause, the worker checks whether its call was abandoned. */
const WORK_BETWEEN_PAUSES_MS = 40;
const NO_EXTRAS = { ...NONE_TO_ENTER, gains: [], details: new Map(), notes: [] };

export class Judge {
  #sheet: Omit<OpenedFiles, "sideFiles"> | { readonly refusal: Problem } | null = null;
  #sideFiles = new SideFiles([]);
  #waiting: Draft | undefined;
  #last: Assessed | null = null;
  #judged: Judged | null = null;
  /** Cached, as `detail`, `map` and `extras` all use it. */
  #shown: { assessed: Assessed; key: string; judgement: Judgement | undefined } | null = null;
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

  rowMeanings(book: Book, opened: Book, work: DatedWork): RowMeanings {
    const { answers, parts } = this.#sideFiles.termsFor(work);
    return rowMeanings(book, opened, {
      distanceCm: work.distanceCm,
      answers,
      parts,
      isOfParts: work.isParts,
    });
  }

  /** Makes the running call return no result at its next pause. */
  abandon(): void {
    this.#isAbandoned = true;
  }

  async verdicts(work: DatedWork): Promise<Verdicts | null> {
    this.#isAbandoned = false;
    const [sheet, sideFiles] = [this.#sheet, this.#sideFiles];
    const assessed = sheet && "opened" in sheet ? inWorkspace({ ...sheet, sideFiles }, work) : null;
    const products = assessed?.assessment.inventory.products ?? [];
    this.#last = sideFiles.isAnyBroken ? null : assessed;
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
      reading: assessed?.assessment.reading ?? null,
      parts: work.isParts ? Object.values(assessed?.parts ?? {}) : null,
      kits: new Map(products.flatMap(({ name, kitOf }) => (kitOf === undefined ? [] : [[name, kitOf]]))),
      recalculated: assessed?.recalculated ?? [],
      productLines: products.flatMap(linesOf),
      sideFiles: sideFiles.report(work.day, assessed?.assessment, summary.outcomes),
      markets: sideFiles.marketsOn(work.day),
      unusedAnswers: unusedAnswers(work.answers, products),
    };
  }

  /** For the work last passed to `verdicts`. */
  detail(subject: EvaluationName | null): EvaluationDetail | null {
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

  /** For the work last passed to `verdicts`. */
  map(subject: EvaluationName | null): ExposureMap | null {
    return this.#judgementOf(subject)?.map() ?? null;
  }

  /** For the work last passed to `verdicts`. */
  async extras(subject: EvaluationName | null): Promise<Extras | undefined> {
    this.#isAbandoned = false;
    const [assessed, judgement] = [this.#last, this.#judgementOf(subject)];
    const figures = assessed && judgement ? await extrasOf(assessed, judgement) : NO_EXTRAS;
    if (assessed === null || !isChanged(assessed.work)) return { ...figures, opened: null };
    const { work } = assessed;
    const asOpened = inWorkspace(assessed, { ...work, edits: {}, answers: work.openedAnswers });
    if (work.isParts) {
      const trial = await this.#trial(asOpened, assessed);
      return trial && { ...figures, ...trial };
    }
    const opened = await this.#judge(asOpened);
    if (opened === null) return undefined;
    const { outcomes, lackingGains } = opened.summary;
    const hadNoGains = outcomes.length > 0 && lackingGains.size === outcomes.length;
    return { ...figures, opened: hadNoGains ? null : outcomes };
  }

  /** For the edition in force in the last call of `verdicts`. */
  comparison(ruleSet: string): Comparison | null {
    const edition = this.#last?.terms.catalog.inForce(ruleSet, this.#last.terms.asOf);
    return edition ? comparisonOf(edition) : null;
  }

  /** How the edits to a table of parts change the results of the sheet that uses it. */
  async #trial(asOpened: Assessed, edited: Assessed): Promise<Pick<Extras, "opened" | "tried"> | undefined> {
    const [opened, tried] = [await this.#tryOnWaiting(asOpened), await this.#tryOnWaiting(edited)];
    return this.#isAbandoned ? undefined : { opened: tried && (opened ?? []), tried: tried ?? [] };
  }

  /** The outcomes of the sheet that this table of parts was opened from. Null if there is none, or the table has an error. */
  async #tryOnWaiting({ parts, work: { day } }: Assessed): Promise<Extras["opened"]> {
    const waiting = this.#waiting;
    if (!parts || !waiting?.file) return null;
    const opened = await openBook(waiting.file, waiting.answers.encoding);
    if (!("sheets" in opened)) return null;
    const files = { file: waiting.file, opened, sideFiles: this.#sideFiles.withParts(parts) };
    return (await this.#judge(inWorkspace(files, { ...waiting, day })))?.summary.outcomes ?? null;
  }

  #judgementOf(subject: EvaluationName | null): Judgement | undefined {
    const assessed = this.#last;
    if (subject === null || assessed === null) return undefined;
    const key = evaluationKey(subject);
    if (this.#shown?.assessed !== assessed || this.#shown.key !== key) {
      const [judgement] = assessed.assessment.judgements({
        only: subject.product,
        ruleSets: [subject.ruleSet],
      });
      this.#shown = { assessed, key, judgement };
    }
    return this.#shown.judgement;
  }

  async #judge(assessed: Assessed, onProgress?: (progress: Progress) => void): Promise<Judged | null> {
    const steps = judgeAll(assessed, this.#judged);
    let pauseAt = performance.now() + WORK_BETWEEN_PAUSES_MS;
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      if (performance.now() < pauseAt) continue;
      onProgress?.(step.value);
      await new Promise((resume) => setTimeout(resume));
      if (this.#isAbandoned) return null;
      pauseAt = performance.now() + WORK_BETWEEN_PAUSES_MS;
    }
  }
}

async function extrasOf(assessed: Assessed, judgement: Judgement): Promise<Omit<Extras, "opened">> {
  const { evaluation } = judgement;
  const { inventory } = evaluation;
  const rows = await detailsOn(assessed);
  const sources = { ...assessed, details: "refusal" in rows ? [] : rows };
  const products = distinct(
    assessed.assessment.inventory.products.flatMap(({ name, kitOf }) => [name, kitOf]),
  );
  return {
    gains: judgement.gains(),
    ...(assessed.work.findsGains ? gainsToEnter(assessed, evaluation.product) : NONE_TO_ENTER),
    details: new Map(products.map((product) => [product, filingDetails({ inventory, product }, sources)])),
    notes: notesOn(evaluation, assessed, rows),
  };
}

function inWorkspace(files: OpenedFiles, work: DatedWork): Assessed {
  const assessed = assessDraft(files, work);
  const namesakes = namesakesOf(assessed, files.sideFiles.neighbours);
  const whole = withSplits(assessed.assessment, files.file.name, namesakes, splitQuestionInPage);
  return { ...assessed, assessment: heldByRefused(whole, files.sideFiles.refused) };
}

/** Where each radio is a column, all rows of an evaluation have the same line, so the grid needs their columns. */
function rowColumnsOf({ rows }: Product, evaluation: Evaluation): number[] | null {
  const [first] = rows;
  const columns = rows.flatMap(({ sheet, line, inputColumns }, at) => {
    const isBeside = sheet === first?.sheet && line === first.line && line === evaluation.rows[at]?.line;
    return (isBeside ? inputColumns.find((each) => each.line === line)?.index : undefined) ?? [];
  });
  const isWhole = columns.length === rows.length && rows.length === evaluation.rows.length;
  return isWhole && new Set(columns).size > 1 ? columns : null;
}
