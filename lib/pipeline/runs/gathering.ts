import type { Assessment } from "../../evaluation/assess.js";
import type { Evaluation, Judgement } from "../../evaluation/record.js";
import { ReportBuilder } from "../../reports/pages/report.js";
import { isError, type Problem } from "../../sheets/problem.js";
import { RunRows } from "./run-rows.js";
import { listingOf } from "../store/listing.js";
import { deflate } from "../store/packing.js";
import type { Summary } from "../store/summary.js";

/** Each evaluation has all of its own errors, so a summary needs only the first of them. */
const MAX_ERRORS_IN_SUMMARY = 200;
/** The evaluations can come to gigabytes. Past this size they are not kept in memory, and are computed again. */
const MAX_KEPT_BYTES = 32 * 2 ** 20;

export function* evaluationLines(judgements: Iterable<Judgement>): Generator<string, void> {
  for (const { evaluation } of judgements) yield lineOf(evaluation);
}

function lineOf(evaluation: Evaluation): string {
  return `${JSON.stringify(evaluation)}\n`;
}

/**
 * Collects what a run's summary and files need from each judgement, during whichever pass reaches it first. No
 * judgement is kept, as collecting garbage around them would take longer than making them.
 */
export class Gathering {
  readonly outcomes: Summary["products"] = [];
  readonly report = new ReportBuilder(deflate);
  readonly rows = new RunRows();
  readonly firstErrors: Problem[] = [];
  /** Each is counted once, though a row's error recurs in each of its products and rule sets. */
  readonly errors = new Set<string>();
  #lines: Uint8Array[] = [];
  #linesBytes = 0;

  constructor(
    private readonly assessment: Assessment,
    private readonly run: string,
  ) {}

  /** One pass over the run. */
  *judgements(): Generator<Judgement, void> {
    let place = 0;
    for (const judgement of this.assessment.judgements({ run: this.run })) {
      if (place++ === this.outcomes.length) this.#add(judgement);
      yield judgement;
    }
  }

  /** The file of evaluations. */
  *evaluationLines(): Generator<Uint8Array | string, void> {
    if (this.#lines.length === this.assessment.evaluationCount) yield* this.#lines;
    else yield* evaluationLines(this.judgements());
  }

  /** Makes a pass if none has reached the end, as when the run's files were already stored. */
  finish(): void {
    const pass = this.judgements();
    while (this.outcomes.length < this.assessment.evaluationCount && !pass.next().done);
  }

  #add(judgement: Judgement): void {
    const { evaluation } = judgement;
    const line = Buffer.from(lineOf(evaluation));
    this.outcomes.push(listingOf(evaluation));
    this.report.add(judgement, line);
    this.rows.add(evaluation);
    for (const error of evaluation.problems.filter(isError)) this.#count(error);
    this.#linesBytes += line.length;
    if (this.#linesBytes <= MAX_KEPT_BYTES) this.#lines.push(line);
    else this.#lines = [];
  }

  #count(error: Problem): void {
    const { size } = this.errors;
    this.errors.add(JSON.stringify([error.sheet, error.line, error.column, error.message]));
    if (this.errors.size > size && size < MAX_ERRORS_IN_SUMMARY) this.firstErrors.push(error);
  }
}
