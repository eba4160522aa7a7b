import { Duration } from "aws-cdk-lib";
import { RecursiveLoop } from "aws-cdk-lib/aws-lambda";
import type { Topic } from "aws-cdk-lib/aws-sns";
import { Queue } from "aws-cdk-lib/aws-sqs";
import type { Construct } from "constructs";
import type { Variable } from "../functions/environment.js";
import type { Buckets } from "./buckets.js";
import { setEnvironment } from "./bundled-function.js";
import type { MpePipelineProps } from "./props.js";
import { concurrentEvaluationsOf, LEAST_CONCURRENCY } from "./sizes.js";
import { MAX_ATTEMPTS, PRIVATE_QUEUE, Worker, type Workers } from "./worker.js";
import { refuseProp } from "./checks.js";

/** The three functions with their queues. Each is told where its work is, and is allowed that work. */
export function createWorkers(
  scope: Construct,
  buckets: Buckets,
  topic: Topic,
  props: MpePipelineProps,
): Workers {
  const deadLetters = new Queue(scope, "DeadLetters", {
    ...PRIVATE_QUEUE,
    retentionPeriod: Duration.days(14),
  });
  const common = { deadLetters, buckets, pipeline: props };
  const workers = {
    evaluate: new Worker(scope, "Evaluate", {
      ...common,
      name: "evaluate",
      description: "Brings one inventory's results up to date",
      concurrency: concurrentEvaluationsOf(props),
    }),
    sweep: new Worker(scope, "Sweep", {
      ...common,
      name: "sweep",
      description: "Accepts the shared files, and queues each inventory whose results are out of date",
      concurrency: LEAST_CONCURRENCY,
      recursiveLoop: RecursiveLoop.ALLOW, // it hands its place on to itself, and counts its own hops
    }),
    publish: new Worker(scope, "Publish", {
      ...common,
      name: "publish",
      description: "Keeps the portfolio, the tables and the dashboard up to date, and sends alerts",
      concurrency: LEAST_CONCURRENCY,
      batch: { size: 10_000, window: Duration.minutes(1) }, // a minute's changes make one alert
    }),
  };
  const { evaluate, sweep, publish } = workers;
  const pipeline = { ...pipelineVariables(buckets, props), SWEEP_QUEUE_URL: sweep.queue.queueUrl };
  setEnvironment(evaluate.function, { ...pipeline, MAX_ATTEMPTS: String(MAX_ATTEMPTS) });
  setEnvironment(sweep.function, {
    ...pipeline,
    EVALUATE_QUEUE_URL: evaluate.queue.queueUrl,
    PUBLISH_QUEUE_URL: publish.queue.queueUrl,
  });
  setEnvironment(publish.function, {
    RESULTS_BUCKET: buckets.results.bucketName,
    ALERT_TOPIC_ARN: topic.topicArn,
  });

  for (const { queue } of [evaluate, sweep, publish]) queue.grant(sweep.function, "sqs:SendMessage");
  sweep.queue.grant(evaluate.function, "sqs:SendMessage"); // a folder's answers concern all its inventories
  topic.grantPublish(publish.function);
  return { ...workers, deadLetters };
}

/** A slip in the settings would re-judge every inventory, so it stops the synthesis. */
export function pipelineVariables(
  buckets: Buckets,
  props: MpePipelineProps,
): Partial<Record<Variable, string>> {
  const { rules, distanceCm, keepCombinations } = props;
  if (rules?.length === 0 || rules?.some((name) => name.trim() === "" || /[,;|]/.test(name)))
    refuseProp("rules", rules, 'Give one name an entry, such as ["fcc", "ised"].');
  if (distanceCm !== undefined && !(Number.isFinite(distanceCm) && distanceCm > 0))
    refuseProp("distanceCm", distanceCm, "Give a number above 0, such as 20.");
  if (keepCombinations !== undefined && !(Number.isSafeInteger(keepCombinations) && keepCombinations > 0))
    refuseProp("keepCombinations", keepCombinations, "Give a whole number above 0, such as 20.");
  // A prop that is not given sets no variable, so that settings.json applies.
  return {
    INPUT_BUCKET: buckets.input.bucketName,
    RESULTS_BUCKET: buckets.results.bucketName,
    ...(rules && { RULES: rules.join(",") }),
    ...(distanceCm && { DISTANCE_CM: String(distanceCm) }),
    ...(keepCombinations && { KEEP_COMBINATIONS: String(keepCombinations) }),
  };
}
