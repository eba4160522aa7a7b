import type { Problem } from "../../sheets/problem.js";
import { AnswerBook, type Readings } from "../answers/answer-book.js";
import { at, type Finding } from "../findings.js";
import { ProblemLog } from "../problem-log.js";
import type { Row } from "../row.js";
import type { Name } from "../vocabulary/name.js";

/** A product's questions and answers, as the steps that settle its rows need them. */
export class Asking {
  /** For an answer about a name or a cell, which concerns only the products that have it. */
  readonly ownAnswers: AnswerBook;
  protected readonly log = new ProblemLog();

  constructor(
    readonly name: Name,
    readonly answers: AnswerBook,
  ) {
    this.ownAnswers = new AnswerBook(answers.all, answers);
  }

  report(problem: Problem): void {
    this.log.add(problem);
  }

  /** The reading that an answer chose. Failing that the first, and the question stands at the row. */
  ask<Reading extends string>(
    row: Row,
    code: Finding["code"],
    subject: string,
    question: Readings<Reading>,
  ): Reading {
    const { reading, finding } = this.answers.ask(code, subject, question);
    if (finding) this.report(at({ sheet: row.sheet, line: row.line, column: null }, finding));
    return reading;
  }
}
