import { WHOLE_FILE, type Problem } from "../sheets/problem.js";
import { UnreadableFile } from "../storage/storage.js";

export function pipelineError(code: string, message: string): Problem {
  return { severity: "error", code, ...WHOLE_FILE, message };
}

export const NOT_EVALUATED: Problem = pipelineError(
  "not-evaluated",
  "The pipeline has not managed to evaluate this file, so no earlier verdict holds. Each sweep tries again. If this stays, tell whoever operates the pipeline.",
);

export function notEvaluated(fault: unknown, isRetried: boolean): Problem {
  if (fault instanceof UnreadableFile)
    return { ...NOT_EVALUATED, message: `${fault.message} Until then, no earlier verdict holds.` };
  const message =
    "A fault kept the pipeline from evaluating this file, so no earlier verdict holds. It tries again within minutes.";
  return isRetried ? { ...NOT_EVALUATED, message } : NOT_EVALUATED;
}

export const NOT_OPENED: Problem = pipelineError(
  "table-not-read",
  "It cannot be opened: check its permissions, and where it leads if it is a link.",
);
