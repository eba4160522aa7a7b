// What follows when a workspace has refused one of its shared files.
import type { RefusedFile } from "../../../lib/api/calls.js";
import type { Assessment } from "../../../lib/evaluation/assess.js";
import { evaluationInWorkspace } from "../../../lib/filing/split.js";
import { SETTINGS_FILE } from "../../../lib/pipeline/keys.js";

/** With no last good settings, the markets and the distance are guesses. */
export function leavesSettingsUnknown({ key, hasLastGood }: RefusedFile): boolean {
  return key === SETTINGS_FILE && !hasLastGood;
}

/** With the verdicts that the portfolio gives. */
export function heldByRefused(assessment: Assessment, refused: readonly RefusedFile[]): Assessment {
  if (!refused.some(leavesSettingsUnknown)) return assessment;
  return {
    ...assessment,
    *judgements(options) {
      for (const judgement of assessment.judgements(options)) {
        const evaluation = evaluationInWorkspace(judgement.evaluation, { areSettingsUnknown: true });
        yield { ...judgement, evaluation, brief: () => evaluation };
      }
    },
  };
}
