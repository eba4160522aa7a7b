// What the command uses of the pipeline, for it to load in one piece and only when it is needed.
export { acceptLimits, reviewLimits } from "./accept-limits.js";
export { currentTerms, editionsOf, isSameClaim, NO_LIMITS } from "./limits-state.js";
export { preview } from "./preview.js";
export { runEverything } from "./run-everything.js";
export { evaluationsOf, limitsOutcome, sendUpload, summaryOutcome } from "./uploads.js";
