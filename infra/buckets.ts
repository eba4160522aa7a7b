import { Duration, RemovalPolicy, Validations } from "aws-cdk-lib";
import { BlockPublicAccess, Bucket, BucketEncryption, type LifecycleRule } from "aws-cdk-lib/aws-s3";
import type { Construct } from "constructs";
import { PUBLISH_STATE, PUBLISHED } from "../lib/pipeline/keys.js";

export interface Buckets {
  readonly input: Bucket;
  readonly results: Bucket;
  /** Athena's answers. They have a bucket of their own, so that a reader needs no right to write results. */
  readonly queries: Bucket;
}

/** Publish rewrites these whole after every change, and can make them again from the summaries. */
const REWRITTEN = [...Object.values(PUBLISHED), PUBLISH_STATE];

export function createBuckets(scope: Construct): Buckets {
  const week = Duration.days(7);
  const expireRewritten = REWRITTEN.map((prefix) => ({ prefix, noncurrentVersionExpiration: week }));
  return {
    input: privateBucket(scope, "Input", { versioned: true, rules: [] }),
    results: privateBucket(scope, "Results", { versioned: true, rules: expireRewritten }),
    queries: privateBucket(scope, "Queries", { versioned: false, rules: [{ expiration: week }] }),
  };
}

function privateBucket(
  scope: Construct,
  id: string,
  { versioned, rules }: { versioned: boolean; rules: LifecycleRule[] },
): Bucket {
  const bucket = new Bucket(scope, id, {
    blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
    encryption: BucketEncryption.S3_MANAGED,
    enforceSSL: true,
    versioned,
    removalPolicy: RemovalPolicy.RETAIN,
    // A function that times out cannot abort its own upload.
    lifecycleRules: [{ abortIncompleteMultipartUploadAfter: Duration.days(1) }, ...rules],
  });
  Validations.of(bucket).acknowledge({
    id: "AwsSolutions-S1",
    reason:
      "Access is audited with the account's CloudTrail data events, whose destination is its owner's choice.",
  });
  return bucket;
}
