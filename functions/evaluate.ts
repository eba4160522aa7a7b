import { attemptUpdate } from "../lib/pipeline/runs/update.js";
import { readPipeline, readPositiveNumber, readText } from "./environment.js";
import { workIn } from "./messages.js";
import { forEachMessage } from "./queue-handler.js";
import { send } from "./queues.js";
import { count, logger } from "./telemetry.js";

const pipeline = readPipeline();
const maxAttempts = readPositiveNumber("MAX_ATTEMPTS");

export const handler = forEachMessage(async ({ body, messageId, attributes }) => {
  const attempt = Number(attributes.ApproximateReceiveCount);
  const lastAttempt = attempt >= maxAttempts;
  const { inventories, folderAnswers } = workIn(body);
  // A folder may hold more inventories than one invocation can judge.
  for (const answers of folderAnswers) await send(readText("SWEEP_QUEUE_URL"), { answers });
  for (const inventory of inventories) {
    // Logged first, as a timeout or a lack of memory leaves no other trace of which file it was.
    logger.info("Started", { inventory, messageId, lastAttempt });
    const { summary, written } = await attemptUpdate(pipeline, inventory, {
      isFirst: attempt === 1,
      isLast: lastAttempt,
    });
    logger.info("Up to date", {
      inventory,
      written,
      state: summary?.state,
      revision: summary?.revision,
      run: summary?.run,
      evaluations: summary?.products.length,
    });
    count("SummariesWritten", written);
    count("UploadsRejected", written && summary?.state === "rejected");
  }
});
