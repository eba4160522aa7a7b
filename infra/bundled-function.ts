import { fileURLToPath } from "node:url";
import { Role, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import * as lambda from "aws-cdk-lib/aws-lambda";
import { LogGroup, RetentionDays } from "aws-cdk-lib/aws-logs";
import type { Construct } from "constructs";
import type { Variable } from "../functions/environment.js";
import { acknowledgeKeyWildcards, bucketStatements } from "./access.js";
import { KEPT, type Buckets } from "./buckets.js";
import type { MpePipelineProps } from "./props.js";
import { memoryMbOf, SIZES, type FunctionName } from "./sizes.js";
import { acknowledge } from "./checks.js";

/** This code runs from infra/ in a checkout and from dist/ in the package: the path holds for both. */
export const BUILT = new URL("../dist/", import.meta.url);

export interface FunctionProps {
  readonly name: FunctionName;
  readonly description: string;
  readonly recursiveLoop?: lambda.RecursiveLoop;
  readonly buckets: Buckets;
  readonly pipeline: MpePipelineProps;
}

export function keptLog(
  scope: Construct,
  { logRetention = RetentionDays.THREE_MONTHS }: MpePipelineProps,
): LogGroup {
  return new LogGroup(scope, "Logs", { retention: logRetention, removalPolicy: KEPT });
}

/** One of the build's handlers. Its role starts with its own log and its keys in the buckets, and no more. */
export function bundledFunction(scope: Construct, props: FunctionProps): lambda.Function {
  const { name, description, recursiveLoop, buckets, pipeline } = props;
  const logGroup = keptLog(scope, pipeline);
  const role = new Role(scope, "Role", { assumedBy: new ServicePrincipal("lambda.amazonaws.com") });
  logGroup.grantWrite(role);
  const made = new lambda.Function(scope, "Function", {
    description,
    code: lambda.Code.fromAsset(fileURLToPath(new URL(`handlers/${name}`, BUILT))),
    handler: "index.handler",
    runtime: lambda.Runtime.NODEJS_24_X,
    architecture: lambda.Architecture.ARM_64,
    memorySize: memoryMbOf(name, pipeline),
    timeout: SIZES[name].timeout,
    role,
    logGroup,
    recursiveLoop,
  });
  acknowledge(made, {
    L1: "The runtime is pinned to a long-term release, so that upgrading CDK does not change it.",
  });
  for (const statement of bucketStatements(buckets, name)) made.addToRolePolicy(statement);
  acknowledgeKeyWildcards([scope]);
  return made;
}

export function setEnvironment(target: lambda.Function, variables: Partial<Record<Variable, string>>): void {
  for (const [name, value] of Object.entries(variables)) target.addEnvironment(name, value);
}
