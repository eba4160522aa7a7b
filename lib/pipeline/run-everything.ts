import type { Portfolio } from "../reports/portfolio.js";
import { StorageError } from "../storage/storage.js";
import type { Alert } from "./alerts/alert.js";
import { PUBLISHED } from "./keys.js";
import type { Pipeline } from "./pipeline.js";
import { publish } from "./publish/publish.js";
import { isStored } from "./store/stored-json.js";
import { sweep } from "./runs/sweep.js";
import { attemptUpdate } from "./runs/update.js";

interface Observer {
  readonly onProgress: (inventory: string, done: number, total: number) => void;
  readonly onFault: (inventory: string, error: unknown) => void;
  readonly onDamage?: (key: string) => void;
  readonly sendAlert: (alert: Alert) => Promise<void>;
}

/** Sweep, evaluate and publish in one process: what the three Lambdas do, with a list for their queues. */
export async function runEverything(
  pipeline: Pipeline,
  observer: Observer,
): Promise<{ updated: number; portfolio: Portfolio }> {
  const due: string[] = [];
  await sweep(pipeline, {
    onDamage: observer.onDamage,
    enqueue: (inventories) => Promise.resolve(void due.push(...inventories)),
    shouldHandOn: () => false,
  }).catch((fault: unknown) => stopWithoutVerdicts(fault, pipeline, observer.sendAlert));

  let updated = 0;
  const failed = new Set<string>();
  for (const [done, inventory] of due.entries()) {
    observer.onProgress(inventory, done, due.length);
    try {
      if ((await attemptUpdate(pipeline, inventory, { isFirst: true, isLast: true })).written) updated++;
    } catch (error) {
      failed.add(inventory);
      observer.onFault(inventory, error);
    }
  }
  // If nothing could be written, the old summary is still there, and its verdicts must not be shown.
  const { results, now, asOf, workbench } = pipeline;
  const options = { now, asOf, workbench, outOfDate: failed, showsVerdicts: true };
  const { portfolio } = await publish(results, observer.sendAlert, options).catch(sayNotCurrent);
  return { updated, portfolio: { ...portfolio, inventories: [...portfolio.inventories] } };
}

/** For a run that cannot start. No verdict is known to be current, so none is published. The summaries are kept. */
export async function stopWithoutVerdicts(
  fault: unknown,
  { results, now, asOf }: Pick<Pipeline, "results" | "now" | "asOf">,
  sendAlert: Observer["sendAlert"],
): Promise<never> {
  if (!(fault instanceof StorageError)) throw fault;
  if (!(await isStored(results, PUBLISHED.dashboard).catch(() => false))) throw fault;
  await publish(results, sendAlert, { now, asOf, outOfDate: "all" }).catch(() => sayNotCurrent(fault));
  const message = `${fault.message} Until a run succeeds, the dashboard and the tables show no verdicts.`;
  throw new StorageError(message, { cause: fault });
}

function sayNotCurrent(fault: unknown): never {
  if (!(fault instanceof StorageError)) throw fault;
  const message = `${fault.message} Until a run succeeds, the dashboard and the tables are not current: they may show earlier verdicts.`;
  throw new StorageError(message, { cause: fault });
}
