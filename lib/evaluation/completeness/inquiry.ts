// The questions that judging asks about one product, and the answers that closed others.
import { AnswerBook, type Readings } from "../../inventory/answers/answer-book.js";
import type { Answers } from "../../inventory/answers/answers.js";
import { at } from "../../inventory/findings.js";
import type { Row } from "../../inventory/row.js";
import { onceEach } from "../../common/once-each.js";
import type { Place, Problem } from "../../sheets/problem.js";

export interface Asked {
  /** Each blocks a pass. */
  readonly questions: readonly Problem[];
  readonly answersUsed: Answers;
}

export const NOTHING_ASKED: Asked = { questions: [], answersUsed: {} };

export interface Question extends Readings<string> {
  readonly code: string;
  readonly place: Place;
  readonly subject: string;
}

const bookOf = onceEach((answers: Answers) => new AnswerBook(answers));

export class Inquiry extends AnswerBook {
  readonly #open = new Map<string, Problem>();

  constructor(answers: Answers | undefined) {
    super(answers, answers && bookOf(answers));
  }

  /** The stored answer. If there is none, the question is raised, once for each subject. */
  raise(question: Question): string | null {
    const { code, place, subject } = question;
    const { reading, finding } = this.ask(code, subject, question);
    if (finding && !this.#open.has(subject)) this.#open.set(subject, at(place, finding));
    return finding ? null : reading;
  }

  after({ questions, answersUsed }: Asked): Asked {
    return { questions: [...questions, ...this.#open.values()], answersUsed: this.used(answersUsed) };
  }
}

/** What an answer calls a row's radio. Never its line, which an edit would move. */
export function radioName({ transmitter, mode, frequencies }: Row): string {
  return transmitter ?? mode ?? `${frequencies[0]?.fromMhz ?? ""} MHz`;
}
