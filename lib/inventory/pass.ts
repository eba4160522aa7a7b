import { AnswerBook } from "./answers/answer-book.js";
import type { Answers } from "./answers/answers.js";
import type { Notation } from "./cells/notation.js";
import { Ledger } from "./ledger.js";
import type { Parts } from "./part.js";
import { ProblemLog } from "./problem-log.js";

export interface ReadOptions {
  /** The distance of rows that state none. */
  readonly distanceCm: number;
  readonly answers?: Answers | undefined;
  readonly parts?: Parts | undefined;
  /** Whether the file describes parts, whose rows may lack what the products that use them will give. */
  readonly isOfParts?: boolean | undefined;
}

/** What the end of a file shows about its start, so that the file is read again. */
export class Hindsight {
  /** By the subject key of a column: whether the sheet worked all its cells out from other columns. */
  readonly computed = new Map<string, boolean>();
  /** The keys of captions, and of words such as "Note", that were skipped where a product's name stands. */
  readonly names = new Set<string>();
  /** Whether a row has two lengths with units under a bare X, Y or Z, which shows that these are positions. */
  hasUnitsInPositions = false;
}

/** What every stage reads with and reports to, during one pass over a file. */
export class Pass {
  readonly answers: AnswerBook;
  /** The problems of no one product. An error rejects the file, and a question that blocks a pass blocks every product's. */
  readonly log = new ProblemLog();
  readonly ledger = new Ledger();
  readonly found = new Hindsight();

  /** @param known what an earlier pass found */
  constructor(
    readonly options: ReadOptions,
    readonly notation: Notation,
    readonly known: Hindsight,
  ) {
    this.answers = new AnswerBook(options.answers);
  }
}
