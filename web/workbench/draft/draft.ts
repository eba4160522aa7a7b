// The whole state of the editor. It is plain data and never changed in place, so it can be stored, sent to a worker and undone.
import { DEFAULT_SETTINGS } from "../../../lib/evaluation/settings.js";
import type { Answers } from "../../../lib/inventory/answers/answers.js";
import type { Piece } from "./book.js";

export interface NamedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/**
 * A file that is used with the sheet. Valid answers are merged into the draft's own, so a file of that kind is a broken one.
 * A `workspace` is not a user's file: it is JSON with the editions, parts, details and other inventories of a server.
 */
export interface SideFile extends NamedFile {
  readonly kind: "limits" | "parts" | "patterns" | "details" | "answers" | "logo" | "font" | "workspace";
  /** The edits and answers of a table of parts that has been in the editor. */
  readonly work?: TableWork;
  /** Set on limits that the user confirmed in this page, which may exist nowhere else. */
  readonly isConfirmedHere?: true;
}

/** The part of a draft that is small, and that JSON can hold. */
export interface Work {
  /** By the sheet's place in the file. One that is absent is as it was opened. */
  readonly edits: Readonly<Record<number, readonly Piece[]>>;
  readonly answers: Answers;
  /** The answers that came with the file. */
  readonly openedAnswers: Answers;
  /** The rule sets of rows that name none. */
  readonly markets: readonly string[];
  /** As YYYY-MM-DD. Null is today, whenever that is. */
  readonly day: string | null;
  /** The separation of rows that state none. */
  readonly distanceCm: number;
  /** Whether the file is a table of parts rather than an inventory. */
  readonly isParts?: boolean | undefined;
  /** Set while the job is to find a module's highest gains. Its rows then need none. */
  readonly findsGains?: boolean | undefined;
}

export type TableWork = Pick<Work, "edits" | "answers">;

export interface Draft extends Work {
  /** The inventory, as it was opened. */
  readonly file: NamedFile | null;
  readonly sideFiles: readonly SideFile[];
  /** The sheet that this table of parts serves, and was opened from. */
  readonly waiting?: Draft | undefined;
}

export const EMPTY_DRAFT: Draft = {
  file: null,
  sideFiles: [],
  edits: {},
  answers: {},
  openedAnswers: {},
  markets: DEFAULT_SETTINGS.rules,
  day: null,
  distanceCm: DEFAULT_SETTINGS.distanceCm,
};

/** With another inventory, and the same limits, parts, details, markets and day. */
export function withFile(draft: Draft, file: NamedFile, answers: Answers = {}): Draft {
  return { ...draft, file, edits: {}, answers, openedAnswers: answers };
}

/** With the limits that were confirmed in `other`, which belong to no sheet. Its own files of the same names stay. */
export function withConfirmedLimits(draft: Draft, other: Draft): Draft {
  const confirmed = other.sideFiles.filter(
    ({ name, isConfirmedHere }) => isConfirmedHere && !draft.sideFiles.some((own) => own.name === name),
  );
  return confirmed.length > 0 ? { ...draft, sideFiles: [...draft.sideFiles, ...confirmed] } : draft;
}

export function workOf({
  edits,
  answers,
  openedAnswers,
  markets,
  day,
  distanceCm,
  isParts,
  findsGains,
}: Work): Work {
  return { edits, answers, openedAnswers, markets, day, distanceCm, isParts, findsGains };
}

export function hasFilesOf(held: Draft | null, { file, sideFiles }: Draft): boolean {
  return held?.file === file && held.sideFiles === sideFiles;
}

export function hasEdits({ edits }: TableWork): boolean {
  return Object.keys(edits).length > 0;
}

/** Whether its cells or its answers are no longer those that were opened. */
export function isChanged(work: Work): boolean {
  return hasEdits(work) || JSON.stringify(work.answers) !== JSON.stringify(work.openedAnswers);
}

/** Whether a table of parts was edited or answered in this page. */
export function isWorkedOn({ work }: SideFile): boolean {
  return work !== undefined && (hasEdits(work) || Object.keys(work.answers).length > 0);
}

/** Whether anything was typed or answered: in the sheet, in one that waits, or in a table of parts. */
export function holdsWork(draft: Draft): boolean {
  return (
    isChanged(draft) ||
    draft.sideFiles.some(isWorkedOn) ||
    (draft.waiting !== undefined && holdsWork(draft.waiting))
  );
}

/** An edited sheet is saved in UTF-8, whatever the encoding of the file that was opened. */
export function answersToSave(work: Work): Answers {
  const { answers } = work;
  return hasEdits(work) && answers.encoding !== undefined ? { ...answers, encoding: "utf-8" } : answers;
}
