// When a row counts. An empty list means always, and so does no body part.
import type { Row } from "../row.js";

export type Conditions = Pick<Row, "rules" | "scenarios" | "bodyPart">;

/** Whether some sum has both, going by their scenarios and body parts. */
export function shareASum(a: Conditions, b: Conditions): boolean {
  return meet(a.scenarios, b.scenarios) && (a.bodyPart ?? b.bodyPart) === (b.bodyPart ?? a.bodyPart);
}

export function shareARuleSet(a: Conditions, b: Conditions): boolean {
  return meet(a.rules, b.rules);
}

/** Whether `wide` counts wherever `narrow` does. */
export function countsWherever(wide: Conditions, narrow: Conditions): boolean {
  return (
    (wide.bodyPart === null || wide.bodyPart === narrow.bodyPart) &&
    includes(wide.rules, narrow.rules) &&
    includes(wide.scenarios, narrow.scenarios)
  );
}

function meet(a: readonly string[], b: readonly string[]): boolean {
  return a.length === 0 || b.length === 0 || a.some((name) => b.includes(name));
}

function includes(wide: readonly string[], narrow: readonly string[]): boolean {
  return wide.length === 0 || (narrow.length > 0 && narrow.every((name) => wide.includes(name)));
}
