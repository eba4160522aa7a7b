import { WHOLE_FILE, type Problem } from "../sheets/problem.js";
import { UnreadableFile } from "../storage/storage.js";

export function pipelineError(code: string, message: string): Problem {
  return { severity: "error", code, ...WHOLE_FILE, message };
}

export const NOT_EVALUATED: Problem = pipelineError(
  "not-evaluated",
  "The pipeline could not evaluate this file, so its earlier verdicts are not valid. Each sweep tries again. If this continues, tell whoever operates the pipeline.",
);

export function notEvaluated(fault: unknown, isRetried: boolean): Problem {
  if (fault instanceof UnreadableFile)
    return { ...NOT_EVALUATED, message: `${fault.message} Until then, its earlier verdicts are not valid.` };
  const message =
    "An error kept the pipeline from evaluating this file, so its earlier verdicts are not valid. It tries again within minutes.";
  return isRetried ? { ...NOT_EVALUATED, message } : NOT_EVALUATED;
}

export const NOT_OPENED: Problem = pipelineError(
  "table-not-read",
  "The file cannot be opened. Check its permissions and, if it is a link, its target.",
);
