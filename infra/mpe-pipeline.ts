import { CfnOutput } from "aws-cdk-lib";
import type { IUserPool } from "aws-cdk-lib/aws-cognito";
import { Schedule } from "aws-cdk-lib/aws-events";
import { ManagedPolicy, type IManagedPolicy } from "aws-cdk-lib/aws-iam";
import type { IBucket } from "aws-cdk-lib/aws-s3";
import { Topic, type ITopic } from "aws-cdk-lib/aws-sns";
import { EmailSubscription } from "aws-cdk-lib/aws-sns-subscriptions";
import { Construct } from "constructs";
import { acknowledgeKeyWildcards, bucketStatements, findStackStatement } from "./access.js";
import { createAlarms } from "./alarms.js";
import { createAnalytics, queryStatements } from "./analytics.js";
import { createBuckets } from "./buckets.js";
import type { MpePipelineProps } from "./props.js";
import { connectBuckets, scheduleSweeps } from "./triggers.js";
import { createWorkbench } from "./workbench/workbench.js";
import { createWorkers } from "./workers.js";

/** The whole pipeline: inventories go into one bucket, and results, tables and a dashboard appear in another. */
export class MpePipeline extends Construct {
  /** Takes `inventories/`, `limits/`, `parts/`, `patterns/`, `settings.json`, and the tables of details and waivers. */
  readonly inputBucket: IBucket;
  readonly resultsBucket: IBucket;
  /** Carries alerts about products, and the alarms. */
  readonly alertTopic: ITopic;
  /** Allows `mpe upload --wait`. */
  readonly uploaderPolicy: IManagedPolicy;
  /** Allows `mpe sign` to add sign-offs to the results, but not to change one. */
  readonly signerPolicy: IManagedPolicy;
  /** Allows reading every result, `mpe dashboard` and queries in the Athena workgroup. */
  readonly readerPolicy: IManagedPolicy;
  /** With the prop `workbench`: its address, its users, and the policy that allows `mpe users`. */
  readonly workbench:
    { readonly url: string; readonly userPool: IUserPool; readonly adminPolicy: IManagedPolicy } | undefined;

  constructor(scope: Construct, id: string, props: MpePipelineProps = {}) {
    super(scope, id);

    const buckets = createBuckets(this, props);
    // Alarms cannot publish to a topic that is encrypted with the AWS-managed KMS key.
    const topic = new Topic(this, "Alerts", { displayName: "MPE pipeline", enforceSSL: true });
    if (props.alertEmail !== undefined) topic.addSubscription(new EmailSubscription(props.alertEmail));

    const workers = createWorkers(this, buckets, topic, props);
    connectBuckets(buckets, workers);
    scheduleSweeps(this, workers.sweep, props.sweepSchedule ?? Schedule.cron({ hour: "0", minute: "5" }));
    const hosting = props.workbench === true ? {} : props.workbench;
    const workbench = hosting
      ? createWorkbench(new Construct(this, "Workbench"), buckets, props, hosting)
      : undefined;
    createAlarms(this, workers, topic, workbench?.function);
    const analytics = createAnalytics(this, buckets, props);

    // CloudFormation replaces a policy whose description changes, so these stay as they were released.
    this.uploaderPolicy = new ManagedPolicy(this, "UploaderPolicy", {
      description: "Upload inventories and limits files, and wait for their results",
      statements: [findStackStatement(this), ...bucketStatements(buckets, "uploader")],
    });
    this.readerPolicy = new ManagedPolicy(this, "ReaderPolicy", {
      description: "Read the results, the dashboard and the Athena tables",
      statements: [...bucketStatements(buckets, "reader"), ...queryStatements(this, analytics, buckets)],
    });
    this.signerPolicy = new ManagedPolicy(this, "SignerPolicy", {
      description: "Add sign-offs to the results",
      statements: bucketStatements(buckets, "signer"),
    });
    acknowledgeKeyWildcards([this.uploaderPolicy, this.signerPolicy, this.readerPolicy]);

    // `mpe upload` finds the first two by these names.
    const outputs = {
      InputBucketName: buckets.input.bucketName,
      ResultsBucketName: buckets.results.bucketName,
      AlertTopicArn: topic.topicArn,
      UploaderPolicyArn: this.uploaderPolicy.managedPolicyArn,
      ReaderPolicyArn: this.readerPolicy.managedPolicyArn,
      SignerPolicyArn: this.signerPolicy.managedPolicyArn,
      AthenaWorkgroup: analytics,
      SweepQueueUrl: workers.sweep.queue.queueUrl,
      DeadLetterQueueUrl: workers.deadLetters.queueUrl,
      ...workbench?.outputs,
    };
    for (const [name, value] of Object.entries(outputs)) new CfnOutput(this, name, { value });

    this.inputBucket = buckets.input;
    this.resultsBucket = buckets.results;
    this.alertTopic = topic;
    this.workbench = workbench;
  }
}
