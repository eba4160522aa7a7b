import type { Place, Problem } from "../../sheets/problem.js";
import { excerpt, listed, quoted } from "../../sheets/quote.js";
import type { AnswerBook } from "../answers/answer-book.js";
import { IGNORE, mergeAll, subjectKey } from "../answers/answers.js";
import { at, choice, question } from "../findings.js";
import type { Fate, LedgerEntry } from "../inventory.js";
import type { ProductDraft } from "../products/product-draft.js";
import type { Questions } from "../questions/questions.js";
import type { Row } from "../row.js";
import { askAbout, ignoreChoice, worstFills, type Fills } from "./ask.js";
import { figureFact, type Fact } from "./facts.js";
import { Subject, type Statement } from "./subject.js";

const MOST_ENTRIES = 500;
/** Past this many texts with facts, the rest are asked about as one. */
const MOST_TEXTS = 100;
const FURTHER_TEXTS = "further titles and notes";
const FURTHER_FACT = figureFact("is one of many titles and notes whose figures may raise exposure");

/**
 * What became of everything in a file that is not a figure of a row. Whatever is neither read, known to be harmless
 * nor dismissed ends as a question, which holds the products whose rows do not allow for what it states.
 */
export class Ledger {
  readonly #entries: LedgerEntry[] = [];
  readonly #subjects = new Map<string, Subject>();
  readonly #inNames = new Map<ProductDraft, Statement[]>();
  #textCount = 0;
  #unlisted = 0;

  constructor(
    private readonly answers: AnswerBook,
    private readonly questions: Questions,
  ) {}

  get subjects(): Subject[] {
    return [...this.#subjects.values()];
  }

  /** For what is settled as soon as it is seen. */
  enter(
    what: LedgerEntry["what"],
    { sheet, line, index }: Place,
    text: string,
    fate: Fate,
    note: string,
  ): void {
    if (this.#entries.length >= MOST_ENTRIES) this.#unlisted += 1;
    else this.#entries.push({ what, sheet, line, index: index ?? null, text: excerpt(text), fate, note });
  }

  /** For what is settled once the rows are known. Columns with one heading are one subject, as they have one answer. */
  subject(section: Subject["section"], name: string, place: Place): Subject {
    const key = `${section} ${subjectKey(name)}`;
    let subject = this.#subjects.get(key);
    if (subject === undefined) {
      subject = new Subject(section, name, place);
      this.#subjects.set(key, subject);
      if (section === "text") this.#textCount += 1;
    }
    return subject;
  }

  /** A title, a note or a name, with the facts that it states about the rows of its sheet. */
  text(text: string, facts: readonly Fact[], place: Place): Subject {
    const isFurther = this.#textCount >= MOST_TEXTS && !this.#subjects.has(`text ${subjectKey(text)}`);
    const subject = this.subject("text", isFurther ? FURTHER_TEXTS : text, place);
    subject.isHarmless = true;
    subject.isEmpty = false;
    if (isFurther) subject.figures.add(text);
    subject.state(isFurther && facts.length > 0 ? [FURTHER_FACT] : facts, text, place);
    return subject;
  }

  /** A name was read, so it becomes a subject only if its product's rows do not bear out what it states. */
  stateInName(product: ProductDraft, statement: Statement): void {
    if (this.#inNames.get(product)?.push(statement) === undefined) this.#inNames.set(product, [statement]);
  }

  /** Gives each subject its fate, and asks about those that are unread. */
  close(products: readonly ProductDraft[]): void {
    for (const [product, statements] of this.#inNames) this.#checkNames(product, statements);
    for (const subject of this.subjects) if (subject.guess) this.#askGuess(subject, subject.guess);
    const open = this.subjects.filter((subject) => !this.#isDismissed(subject));
    for (const subject of open) checkStatements(subject, products);
    const fills = worstFills(open, this.answers.all);
    const unknown: Subject[] = [];
    for (const subject of open) {
      // In a rejected file there are no rows to hold a statement against.
      if (products.length === 0) this.#enter(subject, "unread", "the file is rejected");
      else if (subject.concerned.size > 0) this.#askConcerned(subject, fills);
      else if (subject.isEmpty || subject.isHarmless) this.#settleHarmless(subject);
      else unknown.push(subject);
    }
    for (const subject of unknown) this.#enter(subject, "unread", "not understood; it holds no verdict");
    const plain = unknown.filter(({ section, choices }) => section === "columns" && choices.length === 0);
    this.#askUnknown(plain);
    for (const subject of unknown) if (!plain.includes(subject)) this.#askUnknown([subject]);
  }

  /** In the order of the file, and how many more there were. */
  list(): { entries: LedgerEntry[]; unlisted: number } {
    const sheets = [...new Set(this.#entries.map(({ sheet }) => sheet))];
    const entries = this.#entries.toSorted(
      (a, b) =>
        sheets.indexOf(a.sheet) - sheets.indexOf(b.sheet) ||
        (a.line ?? 0) - (b.line ?? 0) ||
        (a.index ?? -1) - (b.index ?? -1),
    );
    return { entries, unlisted: this.#unlisted };
  }

  #checkNames(product: ProductDraft, statements: readonly Statement[]): void {
    const { rows } = product;
    // Many names may state one fact, and each check goes through all the rows.
    const facts = [...new Set(statements.map(({ fact }) => fact))];
    const unmet = facts.filter((fact) => rows.length > 0 && isUnmet(fact, product, rows));
    for (const statement of statements.filter(({ fact }) => unmet.includes(fact)))
      this.text(statement.text, [], statement.place).concern(product, rows, statement);
  }

  #askGuess(subject: Subject, guess: Problem): void {
    this.questions.ofFile({ ...guess, choices: [...(guess.choices ?? []), ignoreChoice(subject)] });
  }

  #isDismissed(subject: Subject): boolean {
    if (this.answers.about(subject.section, subject.name) !== IGNORE) return false;
    const covered = this.answers.peek("covered", subject.name);
    if (covered === undefined || subject.figures.areAmong(covered)) {
      this.#enter(subject, "dismissed", "ignored by an answer");
      return true;
    }
    return false;
  }

  #settleHarmless(subject: Subject): void {
    if (subject.isRead) return;
    if (subject.statements.length > 0) this.#enter(subject, "read", "the rows agree with it");
    else if (subject.isEmpty) this.#enter(subject, "harmless", "is empty");
    else this.#enter(subject, "harmless", "states nothing that bears on exposure");
  }

  #askConcerned(subject: Subject, fills: Fills): void {
    const asking = askAbout(subject, fills);
    let isTold = false;
    for (const [product, statement] of subject.concerned) {
      const problem = at(statement.place, asking.findingAt(statement));
      // What is said of the whole sheet is told once, though it holds only the products that it concerns.
      if (subject.section === "columns" || !subject.statements.includes(statement)) {
        product.report(problem, asking.followed);
        continue;
      }
      if (!isTold) this.questions.ofFile(problem, asking.followed);
      isTold = true;
      product.heed(problem, asking.followed);
    }
    const [fact] = subject.unmet.values();
    this.#enter(subject, "unread", fact?.says ?? "");
  }

  /** Columns that suggest no reading are asked about together. */
  #askUnknown(subjects: readonly Subject[]): void {
    const [first] = subjects;
    if (first === undefined) return;
    const names = listed(subjects.map(({ name }) => quoted(name)));
    const ignore =
      subjects.length === 1
        ? ignoreChoice(first)
        : choice("Ignore these columns", mergeAll(subjects.map((subject) => subject.ignoring())));
    const choices = [...first.choices, ignore];
    const isAnswered = this.answers.peek(first.section, first.name) === IGNORE;
    const why = isAnswered ? "Ignored by an answer, but it has new figures" : null;
    const finding =
      first.section === "columns"
        ? question(
            "unknown-columns",
            `${why ?? "Not understood, and ignored"}: ${names}. Say what each is, or start its heading with # if it is a comment.`,
            choices,
          )
        : question(
            first.section === "sheets" ? "unread-sheet" : "skipped-row",
            `${why ?? "Not read, for want of an inventory header"}: ${names}. Start it with # if it is a comment.`,
            choices,
          );
    this.questions.ofFile(
      at(subjects.length === 1 ? first.place : { ...first.place, column: null }, finding),
    );
  }

  #enter({ section, name, place }: Subject, fate: Fate, note: string): void {
    this.enter(
      section === "columns" ? "column" : section === "sheets" ? "sheet" : "text",
      place,
      name,
      fate,
      note,
    );
  }
}

/** A statement is about the rows of its own sheet, or about all rows if that sheet has none. */
function checkStatements(subject: Subject, products: readonly ProductDraft[]): void {
  for (const [product, statements] of subject.ofProducts) {
    const unmet = statements.find(({ fact }) => isUnmet(fact, product, product.rows));
    if (unmet) subject.concern(product, product.rows, unmet);
  }
  for (const statement of subject.statements) {
    // A note above several products need only be true of one.
    const isOfAny = statement.fact.kind === "radio" || statement.fact.kind === "failure";
    if (isOfAny && products.some(({ rows }) => statement.fact.isMetBy(rows, false))) continue;
    const { sheet } = statement.place;
    const onSheet = products.filter((product) => product.sheets.has(sheet));
    // A power or a whole row may belong to any product.
    const isLocal =
      onSheet.length > 0 && (statement.fact.fill !== undefined || statement.fact.kind === "public");
    for (const product of isLocal ? onSheet : products) {
      const rows =
        isLocal && product.sheets.size > 1 ? product.rows.filter((row) => row.sheet === sheet) : product.rows;
      if (rows.length > 0 && isUnmet(statement.fact, product, rows))
        subject.concern(product, rows, statement);
    }
  }
}

function isUnmet(fact: Fact, product: ProductDraft, rows: readonly Row[]): boolean {
  return (fact.kind !== "public" || product.isOccupational) && !fact.isMetBy(rows, false);
}
