import { App, Stack } from "aws-cdk-lib";
import { Template } from "aws-cdk-lib/assertions";
import { MpePipeline, type MpePipelineProps } from "../../infra/index.js";
import { resolved } from "../support/template.js";

/** A user's own app with the construct in it, and none of CDK's feature flags. */
export function stackWith(props?: MpePipelineProps) {
  const stack = new Stack(new App(), "Test");
  new MpePipeline(stack, "Pipeline", props);
  return stack;
}

export function synthesize(props?: MpePipelineProps) {
  return resolved(Template.fromStack(stackWith(props)).toJSON());
}
