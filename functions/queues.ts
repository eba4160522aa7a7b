import { ChangeMessageVisibilityBatchCommand, SendMessageBatchCommand, SQSClient } from "@aws-sdk/client-sqs";
import type { SQSRecord } from "aws-lambda";
import { chunk } from "es-toolkit";
import { clientConfig } from "../lib/storage/aws-clients.js";
import { readText } from "./environment.js";
import { toBody, type Message } from "./messages.js";
import { HandlerError } from "./telemetry.js";

const MAX_BATCH_ENTRIES = 10;
/** After each attempt in turn. Most faults pass at once, and an outage of half an hour still sends nothing to the dead-letter queue. */
const RETRY_AFTER_SECONDS = [30, 120, 600, 1800];

const sqs = new SQSClient({ ...clientConfig(), useQueueUrlAsEndpoint: false });

export async function send(queueUrl: string, ...messages: Message[]): Promise<void> {
  for (const batch of chunk(messages, MAX_BATCH_ENTRIES)) {
    const entries = batch.map((message, index) => ({ Id: String(index), MessageBody: toBody(message) }));
    const reply = await sqs.send(new SendMessageBatchCommand({ QueueUrl: queueUrl, Entries: entries }));
    checkReply(reply, `${queueUrl} refused a message`);
  }
}

/**
 * Has failed messages come back sooner than the queue's own timeout, which is six of the function's. Only the first
 * few need to: where a batch fails as one, any of its messages has the work done for all.
 */
export async function retrySoon(messages: readonly SQSRecord[]): Promise<void> {
  if (messages.length === 0) return;
  const entries = messages.slice(0, MAX_BATCH_ENTRIES).map(({ receiptHandle, attributes }, index) => ({
    Id: String(index),
    ReceiptHandle: receiptHandle,
    VisibilityTimeout: RETRY_AFTER_SECONDS[Number(attributes.ApproximateReceiveCount) - 1] ?? 0,
  }));
  const reply = await sqs.send(
    new ChangeMessageVisibilityBatchCommand({ QueueUrl: readText("QUEUE_URL"), Entries: entries }),
  );
  checkReply(reply, "The queue refused to change a message's visibility timeout");
}

/** Entries can fail under HTTP 200. */
function checkReply({ Failed }: { Failed?: { Code?: string }[] }, fault: string): void {
  if (Failed?.[0]) throw new HandlerError(`${fault}: ${Failed[0].Code ?? "no reason given"}.`);
}
