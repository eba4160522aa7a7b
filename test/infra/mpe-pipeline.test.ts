import { App, Stack } from "aws-cdk-lib";
import { Template } from "aws-cdk-lib/assertions";
import { AwsSolutionsChecks } from "cdk-nag";
import { Bucket } from "aws-cdk-lib/aws-s3";
import { describe, expect, it } from "vitest";
import { MpePipeline } from "../../infra/index.js";
import { resourceOf, resourcesOf, STACK_ARN } from "../support/template.js";
import { stackWith, synthesize } from "./synthesize.js";

const template = synthesize();
const FUNCTIONS = ["Evaluate", "Sweep", "Publish"];

describe("the buckets", () => {
  it.each(["AWS::S3::Bucket", "AWS::S3::BucketPolicy", "AWS::Logs::LogGroup"])(
    "leave each %s behind when the stack is deleted, but not when its creation fails",
    (type) => {
      const kept = Object.values(template.Resources).filter(({ Type }) => Type === type);
      expect(kept).toMatchObject(
        Array(3).fill({ DeletionPolicy: "RetainExceptOnCreate", UpdateReplacePolicy: "Retain" }),
      );
    },
  );

  it.each(["Input", "Results", "Queries"])("%s is private, encrypted and TLS-only", (name) => {
    const bucket = resourceOf(template, "AWS::S3::Bucket", name);
    expect(Object.values(bucket.PublicAccessBlockConfiguration)).toEqual([true, true, true, true]);
    expect(bucket.BucketEncryption.ServerSideEncryptionConfiguration).toHaveLength(1);
    expect(resourceOf(template, "AWS::S3::BucketPolicy", name).PolicyDocument.Statement).toMatchObject([
      { Effect: "Deny", Action: "s3:*", Condition: { Bool: { "aws:SecureTransport": "false" } } },
    ]);
  });

  it.each([
    ["Input", []],
    [
      "Results",
      [
        "portfolio/",
        "tables/",
        "index.html",
        "workbench.html",
        "state/publish.json",
        "state/portfolio.packed",
      ],
    ],
  ])("%s keeps every version, but for those of %j", (name, rewritten) => {
    const bucket = resourceOf(template, "AWS::S3::Bucket", name);
    const rules = bucket.LifecycleConfiguration.Rules;
    expect(bucket.VersioningConfiguration).toEqual({ Status: "Enabled" });
    expect(rules.filter((rule) => rule.ExpirationInDays)).toEqual([]);
    const expiring = rules.filter((rule) => rule.NoncurrentVersionExpiration).map((rule) => rule.Prefix);
    expect([...new Set(expiring.map((key) => rewritten.find((start) => key.startsWith(start))))]).toEqual(
      rewritten,
    );
  });
});

describe("what starts the work", () => {
  it("is a creation or a deletion below these prefixes, whatever the suffix", () => {
    const routes = resourcesOf(template, "Custom::S3BucketNotifications").flatMap((resource) =>
      resource.NotificationConfiguration.QueueConfigurations.flatMap(({ Events, Filter, QueueArn }) =>
        Filter.Key.FilterRules.map((rule) => [
          resource.BucketName,
          rule.Name,
          rule.Value,
          ...Events,
          QueueArn,
        ]),
      ),
    );
    const expected = [
      ["Input", "inventories/", "EvaluateQueue"],
      ["Input", "limits/", "SweepQueue"],
      ["Input", "parts/", "SweepQueue"],
      ["Input", "patterns/", "SweepQueue"],
      ["Input", "details.", "SweepQueue"],
      ["Input", "waivers.", "SweepQueue"],
      ["Input", "settings.", "SweepQueue"],
      ["Results", "summaries/", "PublishQueue"],
      ["Results", "refused/", "PublishQueue"],
      ["Results", "state/limits.json", "PublishQueue"],
      ["Results", "state/tables.json", "PublishQueue"],
      ["Results", "signoffs/", "PublishQueue"],
    ].flatMap(([bucket, prefix, queue]) =>
      ["s3:ObjectCreated:*", "s3:ObjectRemoved:*"].map((event) => [bucket, "prefix", prefix, event, queue]),
    );
    expect(routes).toEqual(expected);
  });

  it("is, for the sweep, also the start of each UTC day", () => {
    expect(resourceOf(template, "AWS::Events::Rule", "Schedule")).toMatchObject({
      ScheduleExpression: "cron(5 0 * * ? *)",
      Targets: [{ Arn: "SweepQueue" }],
    });
  });

  it("is, for the sweep, also the end of each deployment of this stack", () => {
    expect(resourceOf(template, "AWS::Events::Rule", "Deployment")).toMatchObject({
      EventPattern: {
        source: ["aws.cloudformation"],
        "detail-type": ["CloudFormation Stack Status Change"],
        detail: {
          "stack-id": [STACK_ARN],
          "status-details": { status: ["CREATE_COMPLETE", "UPDATE_COMPLETE", "UPDATE_ROLLBACK_COMPLETE"] },
        },
      },
      Targets: [{ Arn: "SweepQueue" }],
    });
  });
});

describe.each(FUNCTIONS)("%s", (name) => {
  const lambda = resourceOf(template, "AWS::Lambda::Function", name);
  const queue = resourceOf(template, "AWS::SQS::Queue", name);
  const mapping = resourceOf(template, "AWS::Lambda::EventSourceMapping", `${name}Function`);

  it("runs on Node 24 in its own role, with no reserved concurrency and within a new account's memory", () => {
    expect(lambda).toMatchObject({ Runtime: "nodejs24.x", Role: `${name}Role` });
    expect(lambda.ReservedConcurrentExecutions).toBeUndefined();
    expect(lambda.MemorySize).toBeLessThanOrEqual(3008);
  });

  it("reports failed messages, which stay hidden for six timeouts and the batching window", () => {
    expect(mapping).toMatchObject({
      EventSourceArn: `${name}Queue`,
      FunctionResponseTypes: ["ReportBatchItemFailures"],
    });
    expect(queue.VisibilityTimeout).toBe(6 * lambda.Timeout + (mapping.MaximumBatchingWindowInSeconds ?? 0));
  });

  it("knows its own queue, to bring a retry forward", () => {
    expect(lambda.Environment.Variables.QUEUE_URL).toBe(`${name}Queue`);
  });

  it("parks a message after five attempts, in a queue that keeps it longer", () => {
    const deadLetters = resourceOf(template, "AWS::SQS::Queue", "DeadLetters");
    expect(queue.RedrivePolicy).toEqual({ deadLetterTargetArn: "DeadLetters", maxReceiveCount: 5 });
    expect(deadLetters.MessageRetentionPeriod).toBeGreaterThan(queue.MessageRetentionPeriod);
    expect([queue.SqsManagedSseEnabled, deadLetters.SqsManagedSseEnabled]).toEqual([true, true]);
  });
});

describe("the functions", () => {
  it("evaluate one inventory at a time, and publish a minute's changes at once", () => {
    expect(resourceOf(template, "AWS::Lambda::EventSourceMapping", "EvaluateFunction").BatchSize).toBe(1);
    expect(resourceOf(template, "AWS::Lambda::EventSourceMapping", "PublishFunction")).toMatchObject({
      BatchSize: 10_000,
      MaximumBatchingWindowInSeconds: 60,
      ScalingConfig: { MaximumConcurrency: 2 },
    });
  });

  it("let only the sweep call itself", () => {
    const loops = FUNCTIONS.map((name) => resourceOf(template, "AWS::Lambda::Function", name).RecursiveLoop);
    expect(loops).toEqual([undefined, "Allow", undefined]);
  });
});

it("has one output for each bucket that mpe upload looks for", () => {
  const valuesOf = (name: string) =>
    Object.entries(template.Outputs).flatMap(([key, { Value }]) => (key.includes(name) ? [Value] : []));
  expect([valuesOf("InputBucketName"), valuesOf("ResultsBucketName")]).toEqual([["Input"], ["Results"]]);
});

it("fits twice in one stack", () => {
  const stack = new Stack(new App(), "Test");
  for (const id of ["One", "Two"]) new MpePipeline(stack, id);
  const workgroups = resourcesOf(Template.fromStack(stack).toJSON(), "AWS::Athena::WorkGroup");
  expect(new Set(workgroups.map(({ Name }) => Name)).size).toBe(2);
});

describe("cdk-nag's AWS Solutions rules", () => {
  const violationsIn = (stack: Stack) => {
    Template.fromStack(stack);
    return new AwsSolutionsChecks().validateScope(stack).violations;
  };

  it.each([{}, { existingBuckets: { input: "old-input", results: "old-results" } }])(
    "find nothing that the construct has not given a reason for, with %j",
    (props) => {
      expect(violationsIn(stackWith(props))).toEqual([]);
    },
  );

  it("still apply to the user's own resources in the stack", () => {
    const stack = stackWith();
    new Bucket(stack, "Own");
    expect(violationsIn(stack).map(({ ruleName }) => ruleName)).toContain("AwsSolutions-S1");
  });
});
