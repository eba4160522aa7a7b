import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { resourceOf, resourcesOf } from "../support/template.js";
import { synthesize } from "./synthesize.js";

const template = synthesize({ workbench: true });
const alarms = resourcesOf(template, "AWS::CloudWatch::Alarm");
const names = alarms.map(({ id }) => id.replace(/^PipelineAlarms|[0-9A-F]{8}$/g, ""));

const runbook = readFileSync("docs/runbook.md", "utf8").match(/^## Alarms\n(.*?)(?=^## |$(?![^]))/ms)![1];
const entries = runbook.split(/^### /m).slice(1);

it("has a runbook entry for each alarm, and for no other", () => {
  expect(entries.map((entry) => entry.split("\n")[0]).sort()).toEqual(names.toSorted());
});

it.each(names)("tells of %s on the topic, and leads to its meaning, what to look at and the fix", (name) => {
  const alarm = resourceOf(template, "AWS::CloudWatch::Alarm", name);
  expect(alarm.AlarmActions).toEqual(["Alerts"]);
  expect(alarm.AlarmDescription).toContain(`"${name}" in the runbook`);
  expect(entries.find((entry) => entry.startsWith(`${name}\n`))).toMatch(
    /\*\*Meaning.*\*\*Look at.*\*\*Fix/s,
  );
});

it("lets CloudWatch publish to the topic, which has no KMS key to stop it", () => {
  expect(resourceOf(template, "AWS::SNS::Topic").KmsMasterKeyId).toBeUndefined();
  expect(resourceOf(template, "AWS::SNS::TopicPolicy").PolicyDocument.Statement).toContainEqual(
    expect.objectContaining({
      Effect: "Allow",
      Action: "sns:Publish",
      Principal: { Service: "cloudwatch.amazonaws.com" },
    }),
  );
});

it("counts both crashes and reported faults as errors", () => {
  const { Metrics } = resourceOf(template, "AWS::CloudWatch::Alarm", "EvaluateErrors");
  expect(Metrics.flatMap(({ MetricStat }) => MetricStat?.Metric ?? [])).toMatchObject([
    { Namespace: "AWS/Lambda", MetricName: "Errors", Dimensions: [{ Value: "EvaluateFunction" }] },
    { Namespace: "MpePipeline", MetricName: "Faults", Dimensions: [{ Value: "EvaluateFunction" }] },
  ]);
});

it.each(["Evaluate", "Sweep", "Publish", "Workbench"])(
  "sees a timeout of %s, which Lambda dates by its start",
  (name) => {
    const { Metrics, EvaluationPeriods, DatapointsToAlarm } = resourceOf(
      template,
      "AWS::CloudWatch::Alarm",
      `${name}Errors`,
    );
    const { Period } = Metrics.find(({ MetricStat }) => MetricStat).MetricStat;
    const { Timeout } = resourceOf(template, "AWS::Lambda::Function", name);
    expect(DatapointsToAlarm).toBe(1);
    expect(EvaluationPeriods * Period).toBeGreaterThan(Timeout + Period);
  },
);

it("sees a single request to the workbench that Lambda throttles", () => {
  expect(resourceOf(template, "AWS::CloudWatch::Alarm", "WorkbenchThrottled")).toMatchObject({
    MetricName: "Throttles",
    Dimensions: [{ Value: "WorkbenchServerFunction" }],
    Statistic: "Sum",
    Threshold: 1,
  });
});

it("takes 26 hours of silence as a sweep that has not run", () => {
  expect(resourceOf(template, "AWS::CloudWatch::Alarm", "SweepOverdue")).toMatchObject({
    ComparisonOperator: "LessThanThreshold",
    Threshold: 1,
    Period: 3600,
    EvaluationPeriods: 26,
    TreatMissingData: "breaching",
  });
});

it.each(["Evaluate", "Sweep", "Publish"])("does not call %s's queue old for one retry", (name) => {
  expect(resourceOf(template, "AWS::CloudWatch::Alarm", `${name}QueueOld`).Threshold).toBeGreaterThan(
    resourceOf(template, "AWS::SQS::Queue", name).VisibilityTimeout,
  );
});
