import { ApiRefusal } from "../../lib/api/refusal.js";
import { describeFault } from "../workbench/workers/start.js";

/** Whatever was thrown, as something to tell the user. */
export function refusalOf(thrown: unknown): ApiRefusal {
  if (thrown instanceof ApiRefusal) return thrown;
  return new ApiRefusal("fault", `An internal error stopped it: ${describeFault(thrown)}`);
}

/** The page's own refusal of something that it does not send. */
export function notPossible(message: string): ApiRefusal {
  return new ApiRefusal("not-possible", message);
}
