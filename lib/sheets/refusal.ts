import type { Place, Problem } from "./problem.js";

/** Stops reading a file that is damaged or too large. The code that started reading catches it and returns its problem. */
export class Refusal extends Error {
  readonly problem: Problem;

  constructor({ sheet, line, column }: Place, code: string, message: string) {
    super(message);
    this.problem = { severity: "error", code, sheet, line, column, message };
  }
}

/** The problem of a caught refusal. Anything else is a fault, and is rethrown. */
export function refusalOf(thrown: unknown): Problem {
  if (thrown instanceof Refusal) return thrown.problem;
  throw thrown;
}
