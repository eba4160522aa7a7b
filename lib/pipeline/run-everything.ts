import type { Portfolio } from "../reports/portfolio.js";
import type { Alert } from "./alert.js";
import type { Pipeline } from "./pipeline.js";
import { publish } from "./publish.js";
import { sweep } from "./sweep.js";
import { updateInventory, withdrawVerdicts } from "./update.js";

export interface Observer {
  readonly onProgress: (inventory: string, done: number, total: number) => void;
  readonly onFault: (inventory: string, error: unknown) => void;
  readonly sendAlert: (alert: Alert) => Promise<void>;
}

/** Sweep, evaluate and publish in one process: what the three Lambdas do, with a list for their queues. */
export async function runEverything(
  pipeline: Pipeline,
  observer: Observer,
): Promise<{ updated: number; portfolio: Portfolio }> {
  const due: string[] = [];
  await sweep(pipeline, {
    enqueue: (inventories) => Promise.resolve(void due.push(...inventories)),
    shouldHandOn: () => false,
  });

  let updated = 0;
  for (const [done, inventory] of due.entries()) {
    observer.onProgress(inventory, done, due.length);
    try {
      if ((await updateInventory(pipeline, inventory)).written) updated++;
    } catch (error) {
      observer.onFault(inventory, error);
      // There is no retry here, so the old verdicts go at once. If that fails too, the cause is already told.
      await withdrawVerdicts(pipeline, inventory).catch(() => undefined);
    }
  }
  const { portfolio } = await publish(pipeline.results, observer.sendAlert);
  return { updated, portfolio };
}
