import { Duration, RemovalPolicy } from "aws-cdk-lib";
import {
  BlockPublicAccess,
  Bucket,
  BucketEncryption,
  type BucketProps,
  type IBucket,
} from "aws-cdk-lib/aws-s3";
import type { Construct } from "constructs";
import { PORTFOLIO_STATE, PUBLISH_STATE, PUBLISHED } from "../lib/pipeline/keys.js";
import type { ExistingBuckets, MpePipelineProps } from "./props.js";
import { acknowledge, refuseProp } from "./checks.js";

export interface Buckets {
  readonly input: IBucket;
  readonly results: IBucket;
  /** Athena's answers. They have a bucket of their own, so that a reader needs no right to write results. */
  readonly queries: IBucket;
}

/** Publish rewrites these whole after every change, and can make them again from the summaries. */
const REWRITTEN = [...Object.values(PUBLISHED), PUBLISH_STATE, PORTFOLIO_STATE];

/** Kept when the stack is deleted, but not when its first deployment fails, which would leave empty ones behind. */
export const KEPT = RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE;

export function createBuckets(scope: Construct, { existingBuckets }: MpePipelineProps): Buckets {
  const week = Duration.days(7);
  const expireRewritten = REWRITTEN.map((prefix) => ({ prefix, noncurrentVersionExpiration: week }));
  const queries = privateBucket(scope, "Queries", { lifecycleRules: [{ expiration: week }] });
  if (existingBuckets) return { ...adoptBuckets(scope, existingBuckets), queries };
  const input = privateBucket(scope, "Input", { versioned: true });
  const results = privateBucket(scope, "Results", { versioned: true, lifecycleRules: expireRewritten });
  return { input, results, queries };
}

/** Their settings and policies stay as they are: CloudFormation refuses to put a policy over another. */
function adoptBuckets(scope: Construct, { input, results }: ExistingBuckets): Omit<Buckets, "queries"> {
  if (!input || !results || input === results)
    refuseProp("existingBuckets", { input, results }, "Give the names of two different buckets.");
  return {
    input: Bucket.fromBucketName(scope, "Input", input),
    results: Bucket.fromBucketName(scope, "Results", results),
  };
}

function privateBucket(
  scope: Construct,
  id: string,
  { versioned, lifecycleRules = [] }: BucketProps,
): Bucket {
  const bucket = new Bucket(scope, id, {
    blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
    encryption: BucketEncryption.S3_MANAGED,
    enforceSSL: true,
    versioned,
    removalPolicy: KEPT,
    // A function that times out cannot abort its own upload.
    lifecycleRules: [{ abortIncompleteMultipartUploadAfter: Duration.days(1) }, ...lifecycleRules],
  });
  bucket.policy?.applyRemovalPolicy(KEPT); // or a bucket that outlives the stack would no longer insist on TLS
  acknowledge(bucket, {
    S1: "Access is audited with the account's CloudTrail data events, whose destination is its owner's choice.",
  });
  return bucket;
}
