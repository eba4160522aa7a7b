import type { Assessment } from "../../evaluation/assess.js";
import type { Evaluation, Judgement } from "../../evaluation/record.js";
import type { ReportBuilder } from "../../reports/pages/report.js";
import { isError, type Problem } from "../../sheets/problem.js";
import { RunRows } from "./run-rows.js";
import { listingOf } from "../store/listing.js";
import type { Summary } from "../store/summary.js";

/** A summary points the way; each evaluation has all of its own. */
const MAX_ERRORS_IN_SUMMARY = 200;
/** Beyond this, judging again costs less than holding the evaluations, which can come to a gigabyte. */
const MAX_ROWS_HELD = 50_000;

/** A run's judgements, for as many passes as its files need. Those of a small run are made once. */
export function judgementsOf(assessment: Assessment, run: string): Iterable<Judgement> {
  const judge = (): Generator<Judgement, void> => assessment.judgements({ run });
  if (assessment.rowCount + assessment.evaluationCount > MAX_ROWS_HELD) return { [Symbol.iterator]: judge };
  let held: Judgement[] | undefined;
  return { [Symbol.iterator]: () => (held ??= [...judge()]).values() };
}

export function* evaluationLines(judgements: Iterable<Judgement>): Generator<string, void> {
  for (const { evaluation } of judgements) yield lineOf(evaluation);
}

function lineOf(evaluation: Evaluation): string {
  return `${JSON.stringify(evaluation)}\n`;
}

/** Goes through a run's judgements once, and keeps what its summary and its other files need of each. */
export class Gathering {
  readonly outcomes: Summary["products"] = [];
  readonly firstErrors: Problem[] = [];
  readonly rows = new RunRows();
  /** Each is counted once, though a row's error recurs in each of its products and rule sets. */
  readonly errors = new Set<string>();
  /** The file of evaluations. All else is whole only once these have been gone through. */
  readonly lines: Generator<Uint8Array, void>;

  constructor(
    judgements: Iterable<Judgement>,
    readonly report: ReportBuilder,
  ) {
    this.lines = this.#gather(judgements);
  }

  /** Goes through whatever lines nobody has asked for. */
  finish(): void {
    while (!this.lines.next().done);
  }

  *#gather(judgements: Iterable<Judgement>): Generator<Uint8Array, void> {
    for (const judgement of judgements) {
      const { evaluation } = judgement;
      const line = Buffer.from(lineOf(evaluation));
      this.outcomes.push(listingOf(evaluation));
      this.report.add(judgement, line);
      this.rows.add(evaluation);
      for (const error of evaluation.problems.filter(isError)) this.#count(error);
      yield line;
    }
  }

  #count(error: Problem): void {
    const { size } = this.errors;
    this.errors.add(JSON.stringify([error.sheet, error.line, error.column, error.message]));
    if (this.errors.size > size && size < MAX_ERRORS_IN_SUMMARY) this.firstErrors.push(error);
  }
}
