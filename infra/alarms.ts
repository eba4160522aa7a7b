import { Duration, Stack } from "aws-cdk-lib";
import {
  Alarm,
  ComparisonOperator,
  MathExpression,
  Metric,
  TreatMissingData,
} from "aws-cdk-lib/aws-cloudwatch";
import type { AlarmProps } from "aws-cdk-lib/aws-cloudwatch";
import { SnsAction } from "aws-cdk-lib/aws-cloudwatch-actions";
import { PolicyStatement, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import type { Function as LambdaFunction } from "aws-cdk-lib/aws-lambda";
import type { Topic } from "aws-cdk-lib/aws-sns";
import { Construct } from "constructs";
import { METRIC_NAMESPACE, type MetricName } from "../functions/metric-names.js";
import type { Worker, Workers } from "./worker.js";

const FIVE_MINUTES = Duration.minutes(5);
/** One for the period in which an invocation starts, and one for its metrics to arrive. */
const LATE_METRIC_PERIODS = 2;
/** Longer than any function's wait for its second attempt. */
const OLD_MESSAGE_HOURS = 2;
/** A day, and time for the sweep to finish. */
const OVERDUE_SWEEP_HOURS = 26;

type Condition = Pick<AlarmProps, "metric" | "threshold"> & Partial<AlarmProps> & { meaning: string };

/** Each alarm has an entry under its name in docs/runbook.md. */
export function createAlarms(
  scope: Construct,
  workers: Workers,
  topic: Topic,
  workbench?: LambdaFunction,
): void {
  const conditions: Record<string, Condition> = {
    DeadLetters: {
      meaning: "Work failed on every attempt and is parked.",
      metric: workers.deadLetters.metricApproximateNumberOfMessagesVisible({ period: FIVE_MINUTES }),
      threshold: 1,
    },
    EvaluateErrors: errors(workers.evaluate.function),
    SweepErrors: errors(workers.sweep.function),
    PublishErrors: errors(workers.publish.function),
    EvaluateQueueOld: oldMessage(workers.evaluate),
    SweepQueueOld: oldMessage(workers.sweep),
    PublishQueueOld: oldMessage(workers.publish),
    SweepOverdue: {
      meaning: `No sweep has finished for ${OVERDUE_SWEEP_HOURS} hours, so results may rest on old limits.`,
      metric: ownMetric(workers.sweep.function, "SweepsFinished").with({ period: Duration.hours(1) }),
      threshold: 1,
      comparisonOperator: ComparisonOperator.LESS_THAN_THRESHOLD,
      evaluationPeriods: OVERDUE_SWEEP_HOURS,
      treatMissingData: TreatMissingData.BREACHING,
    },
    ...(workbench && {
      WorkbenchErrors: {
        ...errors(workbench),
        meaning: "A request to the workbench failed, and its user was told to try again.",
      },
      // Lambda does not count a throttled request as an error, and the function never sees it.
      WorkbenchThrottled: {
        meaning:
          "Lambda refused a request to the workbench, as the account had no concurrent execution left.",
        metric: workbench.metricThrottles({ period: FIVE_MINUTES }),
        threshold: 1,
      },
    }),
  };
  const group = new Construct(scope, "Alarms");
  for (const [name, { meaning, ...condition }] of Object.entries(conditions)) {
    const alarm = new Alarm(group, name, {
      alarmDescription: `${name}: ${meaning} See "${name}" in the runbook of mpe-pipeline (docs/runbook.md).`,
      evaluationPeriods: 1,
      treatMissingData: TreatMissingData.NOT_BREACHING,
      ...condition,
    });
    alarm.addAlarmAction(new SnsAction(topic));
  }
  // The topic's TLS-only policy replaces the default one, which would have let CloudWatch in.
  topic.addToResourcePolicy(
    new PolicyStatement({
      principals: [new ServicePrincipal("cloudwatch.amazonaws.com")],
      actions: ["sns:Publish"],
      resources: [topic.topicArn],
      conditions: { StringEquals: { "aws:SourceAccount": Stack.of(scope).account } },
    }),
  );
}

/** Lambda counts crashes and timeouts. It misses the faults that a handler reports in its reply. */
function errors(watched: LambdaFunction): Condition {
  // Lambda dates an error by the start of its invocation, so a timeout appears that far in the past.
  const timeoutPeriods = Math.ceil((watched.timeout?.toSeconds() ?? 0) / FIVE_MINUTES.toSeconds());
  return {
    meaning: "The function failed, and will try again.",
    metric: new MathExpression({
      expression: "FILL(crashes, 0) + FILL(faults, 0)",
      label: "Errors",
      usingMetrics: { crashes: watched.metricErrors(), faults: ownMetric(watched, "Faults") },
      period: FIVE_MINUTES,
    }),
    threshold: 1,
    // Any one period will do: FILL reads the latest as 0 until its metrics have arrived.
    datapointsToAlarm: 1,
    evaluationPeriods: timeoutPeriods + LATE_METRIC_PERIODS,
  };
}

/** SQS leaves a message out of this metric after three receives. One that keeps failing shows in `errors` and DeadLetters. */
function oldMessage(worker: Worker): Condition {
  return {
    meaning: `Work has waited for ${OLD_MESSAGE_HOURS} hours, so results may be out of date.`,
    metric: worker.queue.metricApproximateAgeOfOldestMessage({ period: FIVE_MINUTES }),
    threshold: Duration.hours(OLD_MESSAGE_HOURS).toSeconds(),
  };
}

function ownMetric({ functionName }: LambdaFunction, metricName: MetricName): Metric {
  const dimensionsMap = { service: functionName };
  return new Metric({ namespace: METRIC_NAMESPACE, metricName, dimensionsMap, statistic: "Sum" });
}
