import type { ReaderProblemCode } from "./problem-codes.js";
import type { Place, Problem } from "./problem.js";

/** A problem before it is given a place. */
export interface Finding {
  readonly severity: Problem["severity"];
  readonly code: ReaderProblemCode;
  readonly message: string;
}

export function error(code: ReaderProblemCode, message: string): Finding {
  return { severity: "error", code, message };
}

export function warning(code: ReaderProblemCode, message: string): Finding {
  return { severity: "warning", code, message };
}

export function at(place: Place, { severity, code, message }: Finding): Problem {
  return { severity, code, sheet: place.sheet, line: place.line, column: place.column, message };
}

/** Stops the reading where nothing further can be trusted or afforded. `readInventory` returns its problem. */
export class Refusal extends Error {
  readonly problem: Problem;

  constructor(place: Place, code: ReaderProblemCode, message: string) {
    super(message);
    this.problem = at(place, error(code, message));
  }
}

const LONGEST_EXCERPT = 60;
const LONGEST_LIST = 8;

/** A user's text, on one line and short enough for a message. */
export function excerpt(text: string): string {
  const start = text.slice(0, LONGEST_EXCERPT).replace(/[\s\p{Cc}]+|\p{Cs}/gu, " ");
  return text.length > LONGEST_EXCERPT ? `${start}…` : start;
}

export function quoted(text: string): string {
  return `"${excerpt(text)}"`;
}

/** The first few of `total` items, and how many more there are. */
export function listed(items: readonly (string | number)[], total = items.length): string {
  const shown = items.slice(0, LONGEST_LIST);
  return shown.join(", ") + (total > shown.length ? ` and ${total - shown.length} more` : "");
}
