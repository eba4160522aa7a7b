// Brings the evaluations and parts that an earlier release stored to today's shape. `lib/pipeline/store/upgrade.ts` does
// so for the rest. No other code knows these shapes. Nothing here is checked: a schema does that afterwards.
import { mapValues } from "es-toolkit";
import { isObject } from "../common/collections.js";
import type { Problem } from "../sheets/problem.js";
import type { Cure, Evaluation } from "./record.js";

export type StoredProblem = Omit<Problem, "holds"> & { readonly holds?: string | undefined };

interface StoredEvaluation extends Pick<Evaluation, "verdict" | "separationCm" | "waysToPass"> {
  /** Up to 0.3.0. In 0.1.0, these and the distance were the only ways to pass. */
  readonly cures?: readonly { rowIndex: number; cutDb: number }[];
  readonly problems: readonly StoredProblem[];
}

/** Up to 0.3.0, a question could hold any `verdict`. */
export function upgradeProblems(problems: readonly StoredProblem[]): Problem[] {
  return problems.map(({ holds, ...problem }) => (holds ? { ...problem, holds: "pass" } : problem));
}

/** In 0.3.0 a part's doubt was only a message, which the answers stored beside it use as its key. */
export function upgradeParts(stored: unknown): unknown {
  if (!isObject(stored)) return stored;
  const keyed = (doubt: unknown): unknown =>
    typeof doubt === "string" ? { key: doubt, message: doubt } : doubt;
  return mapValues(stored, (part) =>
    isObject(part) && Array.isArray(part.doubts) ? { ...part, doubts: part.doubts.map(keyed) } : part,
  );
}

/** Anything but an evaluation of an earlier release comes back as it is. */
export function upgradeEvaluation(stored: unknown): unknown {
  const { cures, ...evaluation } = (stored ?? {}) as StoredEvaluation;
  const { verdict, separationCm, problems } = evaluation;
  if (![cures, problems].every(Array.isArray) || !cures) return stored;
  const byDistance: Cure[] =
    separationCm === null
      ? []
      : [{ kind: "distance", distanceCm: separationCm, rowIndexes: [], columns: [] }];
  const byCut = cures.map(({ rowIndex, cutDb }): Cure => ({
    kind: "cut-row",
    cutDb,
    rowIndexes: [rowIndex],
    columns: [],
  }));
  return {
    ...(verdict === "fail" && { waysToPass: [...byDistance, ...byCut] }),
    ...evaluation,
    problems: upgradeProblems(problems),
  };
}
