// What puts a message in each queue.
import { Stack } from "aws-cdk-lib";
import { Rule, type Schedule } from "aws-cdk-lib/aws-events";
import { SqsQueue } from "aws-cdk-lib/aws-events-targets";
import { EventType, type IBucket } from "aws-cdk-lib/aws-s3";
import { SqsDestination } from "aws-cdk-lib/aws-s3-notifications";
import type { Construct } from "constructs";
import { INPUT, INPUT_STEMS, LIMITS_STATE, RESULTS, TABLES_STATE } from "../lib/pipeline/keys.js";
import type { Buckets } from "./buckets.js";
import type { Worker, Workers } from "./worker.js";
import { acknowledge } from "./checks.js";

/** A rollback counts, as new code may have judged uploads before it was taken away. */
const DEPLOYED = ["CREATE_COMPLETE", "UPDATE_COMPLETE", "UPDATE_ROLLBACK_COMPLETE"];

export function connectBuckets({ input, results }: Buckets, { evaluate, sweep, publish }: Workers): void {
  notify(input, [INPUT.inventories], evaluate); // answers lie there too
  notify(input, [INPUT.limits, INPUT.parts, INPUT.patterns, ...Object.values(INPUT_STEMS)], sweep);
  notify(
    results,
    [RESULTS.summaries, RESULTS.refused, LIMITS_STATE, TABLES_STATE, RESULTS.signOffs],
    publish,
  );

  // CDK sets notifications with a function of its own, one for the whole stack.
  const { children } = Stack.of(input).node;
  for (const handler of children.filter(({ node }) => node.id.startsWith("BucketNotificationsHandler"))) {
    acknowledge(handler, {
      IAM4: "CDK's own function, which runs only in a deployment. The managed policy lets it write its log.",
    });
  }
}

/** By prefix alone: a filter on the suffix would miss ".CSV", and an unreadable file must be refused aloud. */
function notify(bucket: IBucket, prefixes: readonly string[], worker: Worker): void {
  for (const prefix of prefixes) {
    for (const event of [EventType.OBJECT_CREATED, EventType.OBJECT_REMOVED]) {
      bucket.addEventNotification(event, new SqsDestination(worker.queue), { prefix });
    }
  }
}

/** A sweep ends by calling on publish, so this is also what lets waivers expire and reminders go out. */
export function scheduleSweeps(scope: Construct, sweep: Worker, schedule: Schedule): void {
  const targets = [new SqsQueue(sweep.queue)];
  new Rule(scope, "SweepOnSchedule", { schedule, targets });
  // CloudFormation sends this when every resource is in place, so the sweep meets only new code and settings.
  new Rule(scope, "SweepOnDeployment", {
    eventPattern: {
      source: ["aws.cloudformation"],
      detailType: ["CloudFormation Stack Status Change"],
      detail: { "stack-id": [Stack.of(scope).stackId], "status-details": { status: DEPLOYED } },
    },
    targets,
  });
}
