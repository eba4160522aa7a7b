/** A position in a file. A part that does not apply is null. */
export interface Place {
  /** The worksheet, in a workbook. */
  readonly sheet: string | null;
  /** As an editor or a spreadsheet numbers it. */
  readonly line: number | null;
  /** The header as the user wrote it. */
  readonly column: string | null;
  /** The cell's position in its line, from 0. */
  readonly index?: number | undefined;
}

/** A user's mistake, or something a user should know. Problems are returned, never thrown. */
export interface Problem extends Place {
  readonly severity: "error" | "warning";
  /** Stable, for programs. docs/problems.md lists each with its remedy. */
  readonly code: string;
  /** What was found and how to fix it. The place is not repeated. */
  readonly message: string;
  /** Present if the problem is a question. The likeliest comes first. */
  readonly choices?: Choice[] | undefined;
  /** Present if the question can also be answered by typing a value. Its choices may then be none. */
  readonly typed?: TypedAnswer | undefined;
  /** Set if the question keeps a pass at `review` while it is open. */
  readonly holds?: "pass" | undefined;
}

/** One way to answer a question. */
export interface Choice {
  readonly label: string;
  /** A fragment to merge into the answers file. */
  readonly answer: Readonly<Record<string, unknown>>;
  /** Set if it only accepts the file as it was read. A confirmation takes every such choice. */
  readonly confirms?: boolean | undefined;
}

export interface TypedAnswer {
  /** Says what to type. */
  readonly label: string;
  /** The keys under which the value goes in the answers file, such as ["fill", "gain_dbi"]. */
  readonly path: string[];
}

/** Equal for problems that the same answers would close, which are one question. */
export function questionKey({ code, choices, typed }: Problem): string {
  return JSON.stringify([code, choices?.map(({ answer }) => answer), typed?.path]);
}

export function isError({ severity }: Problem): boolean {
  return severity === "error";
}

export function holdsPass({ holds }: Problem): boolean {
  return holds !== undefined;
}

export const WHOLE_FILE: Place = { sheet: null, line: null, column: null };
