// What the command uses of the pipeline, for it to load in one piece and only when it is needed.
export { acceptLimits, reviewLimits } from "./accept-limits.js";
export { acceptTables, reviewTables } from "./accept-tables.js";
export { evaluationsOf } from "./history.js";
export { editionsOf, isSameClaim, NO_LIMITS } from "./limits-state.js";
export { preview } from "./preview.js";
export { runEverything, stopWithoutVerdicts } from "./run-everything.js";
export { readTablesState, waiversIn } from "./tables-state.js";
export { currentTerms } from "./terms.js";
export { sendUpload, sharedFileOutcome, summaryOutcome } from "./uploads.js";
