import { updateInventory } from "../lib/pipeline/update.js";
import { readPipeline, readPositiveNumber } from "./environment.js";
import { inventoriesIn } from "./messages.js";
import { forEachMessage } from "./queue-handler.js";
import { count, logger } from "./telemetry.js";

const pipeline = readPipeline();
const maxAttempts = readPositiveNumber("MAX_ATTEMPTS");

export const handler = forEachMessage(async ({ body, messageId, attributes }) => {
  const lastAttempt = Number(attributes.ApproximateReceiveCount) >= maxAttempts;
  for (const inventory of inventoriesIn(body)) {
    // Logged first, as a timeout or a lack of memory leaves no other trace of which file it was.
    logger.info("Started", { inventory, messageId, lastAttempt });
    const { summary, written } = await updateInventory(pipeline, inventory, { lastAttempt });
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
