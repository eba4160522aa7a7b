import type { IUserPool } from "aws-cdk-lib/aws-cognito";
import { ManagedPolicy, PolicyStatement, type IManagedPolicy } from "aws-cdk-lib/aws-iam";
import type { Function as LambdaFunction } from "aws-cdk-lib/aws-lambda";
import type { Construct } from "constructs";
import { findStackStatement } from "../access.js";
import type { Buckets } from "../buckets.js";
import type { MpePipelineProps, WorkbenchProps } from "../props.js";
import { createHttpApi, serveRoutes } from "./api.js";
import { createClient, createSignIn, signInConfig } from "./sign-in.js";
import { allowTransfers, createSite, deployPage } from "./site.js";

/** What `mpe users` calls. */
const USER_ACTIONS = [
  "AdminAddUserToGroup",
  "AdminCreateUser",
  "AdminDeleteUser",
  "AdminGetUser",
  "AdminRemoveUserFromGroup",
  "ListUsers",
  "ListUsersInGroup",
];

interface Workbench {
  readonly url: string;
  readonly userPool: IUserPool;
  readonly function: LambdaFunction;
  readonly adminPolicy: IManagedPolicy;
  readonly outputs: Readonly<Record<string, string>>;
}

/** The workbench for a team: its page and its routes at one address, behind a sign-in. */
export function createWorkbench(
  scope: Construct,
  buckets: Buckets,
  pipeline: MpePipelineProps,
  props: WorkbenchProps,
): Workbench {
  // In this order, each needs only those before it. The API is made before its routes, or there would be a cycle.
  const signIn = createSignIn(scope, props);
  const hosting = { ...props, scope, buckets, pipeline, signIn, api: createHttpApi(scope, pipeline) };
  const site = createSite(hosting);
  const client = createClient(signIn, site.url);
  const serve = serveRoutes(hosting, client);
  deployPage(hosting, site, { signIn: signInConfig(signIn, client) });
  allowTransfers(hosting);

  const adminPolicy = new ManagedPolicy(scope, "AdminPolicy", {
    description: "Add, list and remove the workbench's users",
    statements: [
      findStackStatement(scope),
      new PolicyStatement({
        actions: USER_ACTIONS.map((action) => `cognito-idp:${action}`),
        resources: [signIn.pool.userPoolArn],
      }),
    ],
  });
  // `mpe users` finds the pool by its name.
  const outputs = {
    WorkbenchUrl: site.url,
    WorkbenchUserPoolId: signIn.pool.userPoolId,
    WorkbenchAdminPolicyArn: adminPolicy.managedPolicyArn,
    WorkbenchSignInUrl: signIn.origin,
    WorkbenchCloudFrontName: site.distribution.distributionDomainName,
  };
  return { url: site.url, userPool: signIn.pool, function: serve, adminPolicy, outputs };
}
