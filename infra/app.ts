import { App, Stack } from "aws-cdk-lib";
import { MpePipeline } from "./index.js";

// `mpe upload` looks for a stack of this name. The ids below name the buckets: other ids get new, empty ones.
const stack = new Stack(new App(), "MpePipeline", {
  description: "Evaluates RF exposure (MPE) for uploaded antenna inventories",
});
// W3005 is a DependsOn that a reference already implies. CDK writes those for every function and notification.
stack.addMetadata("cfn-lint", { config: { ignore_checks: ["W3005"] } });

new MpePipeline(stack, "Pipeline", {
  // alertEmail: "compliance@example.com",
});
