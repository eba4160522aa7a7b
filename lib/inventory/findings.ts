import type { Choice, Place, Problem } from "../sheets/problem.js";
import type { Answers } from "./answers/answers.js";

/** A problem before it is given a place. */
export interface Finding extends Omit<Problem, keyof Place> {
  readonly code: string;
}

export function error(code: string, message: string): Finding {
  return { severity: "error", code, message };
}

export function warning(code: string, message: string): Finding {
  return { severity: "warning", code, message };
}

export function choice(label: string, answer: Answers): Choice {
  return { label, answer };
}

/** A choice that accepts the file as it was read, and so is taken by a confirmation. */
export function confirming(label: string, answer: Answers): Choice {
  return { label, answer, confirms: true };
}

/** A question that does not block a pass. Each choice must close it, and one of them is `confirming`. */
export function question(code: string, message: string, choices: Choice[]): Finding {
  return { severity: "warning", code, message, choices };
}

/** A question whose answer may raise exposure, so that its products cannot pass while it is open. */
export function holdingQuestion(code: string, message: string, choices: Choice[]): Finding {
  return { severity: "warning", code, message, choices, holds: "pass" };
}

/** The same finding, which a typed value can answer too. `path` is where that goes in the answers. */
export function orTyped<Found extends Omit<Problem, keyof Place>>(
  found: Found,
  label: string,
  ...path: string[]
): Found {
  return { ...found, choices: found.choices ?? [], typed: { label, path } };
}

export function at(
  { sheet, line, column, index }: Place,
  { severity, code, message, ...asked }: Finding,
): Problem {
  return { severity, code, sheet, line, column, message, ...(index !== undefined && { index }), ...asked };
}
