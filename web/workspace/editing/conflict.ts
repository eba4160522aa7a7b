// The differences between a draft and the newer version that someone else has stored.
import type { Answers } from "../../../lib/inventory/answers/answers.js";
import type { Problem } from "../../../lib/sheets/problem.js";
import type { Book } from "../../workbench/draft/book.js";
import { changesOf, type SheetChange } from "../../workbench/draft/changes.js";
import type { NamedFile, Work } from "../../workbench/draft/draft.js";
import { describePlace, type Outline } from "../../workbench/draft/naming.js";
import type { Session } from "../../workbench/session/session.js";
import type { RowMeanings } from "../../workbench/workers/outline.js";
import { changesBetween } from "./align.js";
import { answersForMySheet, mergedAnswers } from "./merge-answers.js";
import { mergedEdits, type Versions } from "./merge.js";
import {
  hashOf,
  hasOtherAnswers,
  originOf,
  withStored,
  type StartingVersion,
  type StoredInventory,
  type WorkspaceDraft,
} from "./stored.js";

export interface FileEdits {
  /** Null if the cells cannot be compared. */
  readonly cells: readonly SheetChange[] | null;
  /** Names the product, the row and the column. */
  readonly placeOf?: (change: SheetChange) => string;
  readonly answers: readonly [from: Answers, to: Answers];
}

export interface Conflict {
  readonly stored: StoredInventory;
  /** From the version that both began with. Null if the draft does not hold that one, as when a file was dropped on it. */
  readonly theirs: FileEdits | null;
  /** From that version too, or failing that from theirs. */
  readonly mine: FileEdits;
  /** Their version with these edits on it, if the two do not conflict. */
  readonly merged: WorkspaceDraft | null;
}

/** Null if it cannot be read. */
export async function bookOf({ judging: { worker } }: Session, file: NamedFile): Promise<Book | null> {
  const book = await worker.ask<Book | Problem>(worker.remote.open(file));
  return "sheets" in book ? book : null;
}

/** How the reader takes a file that is not open in the editor. */
export function outlineOf(
  { judging: { worker } }: Session,
  file: NamedFile,
  answers: Answers,
  isParts = false,
): Promise<Outline> {
  return worker.ask<Outline>(worker.remote.outline(file, answers, isParts));
}

function mergedIn(
  { sheet, judging: { worker, version } }: Session,
  versions: Versions,
): Promise<Work["edits"] | null> {
  return mergedEdits(versions, sheet.reading.value, (book, opened) =>
    worker.ask<RowMeanings>(worker.remote.rowMeanings(book, opened, version.value.work)),
  );
}

/** For the changes that led to `book`. */
export function namedBy(book: Book | null, outline: Outline | null): Pick<FileEdits, "placeOf"> {
  return book ? { placeOf: (change) => describePlace(change, book, outline) } : {};
}

export async function conflictWith(
  session: Session,
  origin: StartingVersion,
  stored: StoredInventory,
): Promise<Conflict> {
  const theirFile = stored.sheet && { name: stored.inventory, bytes: stored.sheet.bytes };
  const theirBook = theirFile && (await bookOf(session, theirFile));
  // Null if they are broken. Those cannot be merged, and come along as they are.
  const storedAnswers = originOf(stored).answers;
  const theirOutline =
    theirFile && (await outlineOf(session, theirFile, storedAnswers ?? {}, session.draft.value.isParts));
  const draft = session.draft.value;
  const [opened, myBook] = [session.opened.value, session.sheet.book.value];
  const began = origin.answers ?? {};
  const theirAnswers = storedAnswers ?? began;
  const answers = { began, mine: draft.answers, theirs: theirAnswers };
  const myNames = namedBy(myBook, session.judging.verdicts.value.value);
  if (!opened || !myBook || hashOf(draft.file) !== origin.sheetSha256) {
    const cells = theirBook && myBook && changesBetween(theirBook, myBook);
    return {
      stored,
      theirs: null,
      mine: { cells, ...myNames, answers: [theirAnswers, answersForMySheet(answers)] },
      merged: null,
    };
  }
  const mine: FileEdits = { cells: changesOf(myBook, opened), ...myNames, answers: [began, draft.answers] };
  const theirs: FileEdits = {
    cells: theirBook && changesBetween(opened, theirBook),
    ...namedBy(theirBook, theirOutline),
    answers: [began, theirAnswers],
  };
  const isAnswered = hasOtherAnswers(draft, origin);
  const both = mergedAnswers(answers);
  const isClash = isAnswered && (both.isClash || storedAnswers === null);
  const edits = theirBook && (await mergedIn(session, { opened, mine: myBook, theirs: theirBook }));
  if (!edits || isClash) return { stored, theirs, mine, merged: null };
  const merged = {
    ...withStored(draft, stored, stored.sheet),
    edits,
    ...(isAnswered && { answers: both.answers }),
  };
  return { stored, theirs, mine, merged };
}
