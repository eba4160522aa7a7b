import sqsPartialBatchFailure from "@middy/sqs-partial-batch-failure";
import type { Context, SQSBatchResponse, SQSEvent, SQSRecord } from "aws-lambda";
import { collectGarbageSooner } from "./heap.js";
import { retrySoon } from "./queues.js";
import { count, describeFault, logger, withTelemetry } from "./telemetry.js";

type QueueHandler = (event: SQSEvent, context: Context) => Promise<SQSBatchResponse>;

/** Does the work for each message. Only those that fail go back to the queue. */
export function forEachMessage(work: (message: SQSRecord, context: Context) => Promise<void>): QueueHandler {
  return withMiddleware(async (messages, context) => {
    const outcomes = [];
    for (const message of messages) outcomes.push(await attempt(() => work(message, context), message));
    return outcomes;
  });
}

/** Does the work once, whatever the messages say. If it fails, all of them go back to the queue. */
export function forWholeBatch(work: () => Promise<void>): QueueHandler {
  return withMiddleware(async (messages) => {
    const outcome = await attempt(work);
    return messages.map(() => outcome);
  });
}

async function attempt(work: () => Promise<void>, message?: SQSRecord): Promise<PromiseSettledResult<void>> {
  const [outcome] = await Promise.allSettled([work()]);
  count("Faults", outcome.status === "rejected");
  if (outcome.status === "rejected") {
    logger.error("Failed", {
      fault: describeFault(outcome.reason),
      messageId: message?.messageId,
      attempt: message?.attributes.ApproximateReceiveCount,
    });
  }
  return outcome;
}

function withMiddleware(
  settle: (messages: SQSRecord[], context: Context) => Promise<PromiseSettledResult<void>[]>,
): QueueHandler {
  collectGarbageSooner();
  return (
    withTelemetry<SQSEvent, SQSBatchResponse>()
      // Its own logger prints whole errors and messages.
      .use(sqsPartialBatchFailure({ logger: () => undefined }))
      // The middleware turns the outcomes into the response, which its types do not show.
      .handler(async ({ Records }, context) => {
        const outcomes = await settle(Records, context);
        const failed = Records.filter((_, place) => outcomes[place]?.status === "rejected");
        // If this fails too, the messages still come back, only later.
        await retrySoon(failed).catch((fault: unknown) =>
          logger.warn("Could not schedule an early retry", { fault: describeFault(fault) }),
        );
        return outcomes as unknown as SQSBatchResponse;
      })
  );
}
