// Brings the evaluations and parts that an earlier release stored to today's shape. `lib/pipeline/store/upgrade.ts` does
// so for the rest. No other code knows these shapes. Nothing here is checked: a schema does that afterwards.
import { mapValues } from "es-toolkit";
import { isObject } from "../common/collections.js";
import { fromDb } from "../exposure/units.js";
import type { Problem } from "../sheets/problem.js";
import type { Clause, Cure, EvaluatedRow, Evaluation } from "./record.js";

export type StoredProblem = Omit<Problem, "holds"> & { readonly holds?: string | undefined };

interface StoredEvaluation extends Omit<Evaluation, "problems"> {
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

/** 0.1.0 recorded no checks. A row had a calculated ratio, a measured one, or none. */
function upgradeChecks(
  { clauses: stored, citation, checked }: StoredEvaluation,
  rows: EvaluatedRow[],
): Pick<Evaluation, "rows" | "clauses"> {
  if (stored !== undefined || rows.length === 0) return { rows };
  const clauses: Clause[] = [];
  const checkOf = ({ inputs }: EvaluatedRow): EvaluatedRow["check"] => {
    const [kind, name] =
      inputs.evaluatedRatio === undefined
        ? ["density", "Power density"]
        : ["measured-ratio", "Measured ratio"];
    if (!clauses.some((clause) => clause.kind === kind))
      clauses.push({
        kind,
        name,
        quantity: name.toLowerCase(),
        unit: "",
        citation: citation ?? "",
        mark: checked,
      });
    return { kind, clause: clauses.findIndex((clause) => clause.kind === kind) };
  };
  return { rows: rows.map((row) => (row.ratio === null ? row : { ...row, check: checkOf(row) })), clauses };
}

/** Before 0.3.0, a row could have its frequencies only as text, and lack its tune-up power. */
function upgradeRow(row: EvaluatedRow): EvaluatedRow {
  const { frequencies, powerMw, chains = 1, toleranceDb = 0 } = row.inputs;
  const ranges = frequencies.split(";").map((range) => {
    const ends = range.split(/(?<!e)-/).map(Number);
    return { fromMhz: Math.min(...ends), toMhz: Math.max(...ends) };
  });
  const burstMw = powerMw && powerMw * chains * fromDb(toleranceDb);
  return {
    ...(burstMw !== powerMw && { burstMw }),
    ...row,
    inputs: { ...(frequencies !== String(row.frequencyMhz) && { ranges }), ...row.inputs },
  };
}

/** Anything but an evaluation of an earlier release comes back as it is. */
export function upgradeEvaluation(stored: unknown): unknown {
  const { cures, ...evaluation } = (stored ?? {}) as StoredEvaluation;
  const { verdict, separationCm, rows, problems } = evaluation;
  if (![cures, rows, problems].every(Array.isArray) || !cures) return stored;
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
    ...upgradeChecks(evaluation, rows.map(upgradeRow)),
    problems: upgradeProblems(problems),
  };
}
