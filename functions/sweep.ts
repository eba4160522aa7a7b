import { sweep } from "../lib/pipeline/runs/sweep.js";
import { readPipeline, readText } from "./environment.js";
import { placeIn } from "./messages.js";
import { forEachMessage } from "./queue-handler.js";
import { send } from "./queues.js";
import { count, HandlerError, logger } from "./telemetry.js";

const HAND_ON_WITH_MS_LEFT = 60_000;
/** Lambda's loop detection is off for this function, so this is what ends a runaway sweep. */
const MAX_HOPS = 500;

const pipeline = readPipeline();
const evaluateQueue = readText("EVALUATE_QUEUE_URL");
const sweepQueue = readText("SWEEP_QUEUE_URL");
const publishQueue = readText("PUBLISH_QUEUE_URL");

export const handler = forEachMessage(async ({ body }, context) => {
  const { startAfter, hop } = placeIn(body) ?? { hop: 0 };
  if (hop > MAX_HOPS) throw new HandlerError(`The sweep was handed on ${MAX_HOPS} times without finishing.`);

  const { examined, queued, resumeAfter } = await sweep(pipeline, {
    startAfter,
    enqueue: (inventories) => send(evaluateQueue, ...inventories.map((inventory) => ({ inventory }))),
    shouldHandOn: () => context.getRemainingTimeInMillis() < HAND_ON_WITH_MS_LEFT,
  });
  const finished = resumeAfter === null;
  if (finished) await send(publishQueue, { swept: true });
  else await send(sweepQueue, { startAfter: resumeAfter, hop: hop + 1 });

  logger.info(finished ? "Finished" : "Handed on", { hop, examined, queued });
  count("InventoriesQueued", queued);
  count("SweepsFinished", finished);
});
