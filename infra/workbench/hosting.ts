import type { HttpApi } from "aws-cdk-lib/aws-apigatewayv2";
import type { Construct } from "constructs";
import type { Buckets } from "../buckets.js";
import type { MpePipelineProps, WorkbenchProps } from "../props.js";
import type { SignIn } from "./sign-in.js";

/** What the site and the routes are built from. */
export interface Hosting extends WorkbenchProps {
  readonly scope: Construct;
  readonly buckets: Buckets;
  readonly pipeline: MpePipelineProps;
  readonly signIn: SignIn;
  readonly api: HttpApi;
}
