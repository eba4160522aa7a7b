import { evaluate, type EvaluateOptions } from "../../lib/index.js";
import { csv } from "../support/inventories.js";

export const TODAY = "2026-12-01";

export async function judgeAll(rows: Record<string, unknown>[], options: EvaluateOptions = {}) {
  const result = await evaluate("test.csv", csv(rows), { rules: ["fcc"], asOf: TODAY, ...options });
  if (result.rejected) throw new Error(JSON.stringify(result.problems));
  return result.evaluations;
}

/** The first evaluation, with its problems' codes at hand. */
export async function judge(rows: Record<string, unknown>[], options: EvaluateOptions = {}) {
  const [evaluation] = await judgeAll(rows, options);
  return { ...evaluation, codes: evaluation.problems.map(({ code }) => code) };
}
