import { Duration } from "aws-cdk-lib";
import type * as lambda from "aws-cdk-lib/aws-lambda";
import { SqsEventSource } from "aws-cdk-lib/aws-lambda-event-sources";
import { Queue, QueueEncryption } from "aws-cdk-lib/aws-sqs";
import { Construct } from "constructs";
import { bundledFunction, setEnvironment, type FunctionProps } from "./bundled-function.js";
import { SIZES } from "./sizes.js";

/** How often a message is tried before it is parked. */
export const MAX_ATTEMPTS = 5;

/** S3 cannot notify a queue that is encrypted with the AWS-managed KMS key. */
export const PRIVATE_QUEUE = { encryption: QueueEncryption.SQS_MANAGED, enforceSSL: true };

interface WorkerProps extends FunctionProps {
  readonly deadLetters: Queue;
  readonly concurrency: number;
  /** Without it, one message at a time, so that a timeout or a lack of memory fails no other. */
  readonly batch?: { readonly size: number; readonly window: Duration };
}

export type Workers = Readonly<Record<"evaluate" | "sweep" | "publish", Worker> & { deadLetters: Queue }>;

/** A queue and the function that empties it. */
export class Worker extends Construct {
  readonly queue: Queue;
  readonly function: lambda.Function;

  constructor(scope: Construct, id: string, props: WorkerProps) {
    super(scope, id);
    const { timeout } = SIZES[props.name];

    this.queue = new Queue(this, "Queue", {
      ...PRIVATE_QUEUE,
      // Lambda's advice: it leaves time to wait out throttling without spending an attempt.
      visibilityTimeout: Duration.seconds(6 * timeout.toSeconds() + (props.batch?.window.toSeconds() ?? 0)),
      retentionPeriod: Duration.days(4),
      deadLetterQueue: { queue: props.deadLetters, maxReceiveCount: MAX_ATTEMPTS },
    });

    this.function = bundledFunction(this, props);
    this.function.addEventSource(
      new SqsEventSource(this.queue, {
        batchSize: props.batch?.size ?? 1,
        maxBatchingWindow: props.batch?.window,
        maxConcurrency: props.concurrency,
        reportBatchItemFailures: true,
      }),
    );
    // The event source allows the function to change a message's visibility, which brings a retry forward.
    setEnvironment(this.function, { QUEUE_URL: this.queue.queueUrl });
  }
}
