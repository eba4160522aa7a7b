import { App, Stack } from "aws-cdk-lib";
import { refuseProp } from "./checks.js";
import { MpePipeline } from "./index.js";

// `mpe upload` looks for a stack of this name. The ids below name the buckets: other ids get new, empty ones.
const stack = new Stack(new App(), "MpePipeline", {
  description: "Evaluates RF exposure (MPE) for uploaded antenna inventories",
});
// W3005 is a DependsOn that a reference already implies. CDK writes those for every function and notification.
stack.addMetadata("cfn-lint", { config: { ignore_checks: ["W3005"] } });

// npm run deploy -- -c workbench=true
const workbench = String(stack.node.tryGetContext("workbench") ?? false);
if (workbench !== "true" && workbench !== "false") {
  throw new Error(`The context value workbench is "${workbench}". Give -c workbench=true, or false.`);
}

// npm run deploy -- -c memoryMb=512
function wholeNumber(name: string): number | undefined {
  const given: unknown = stack.node.tryGetContext(name);
  if (given === undefined) return undefined;
  if (!Number.isInteger(Number(given))) refuseProp(name, given, "Give a whole number, with no unit.");
  return Number(given);
}

new MpePipeline(stack, "Pipeline", {
  workbench: workbench === "true",
  memoryMb: wholeNumber("memoryMb"),
  concurrentEvaluations: wholeNumber("concurrentEvaluations"),
  // alertEmail: "compliance@example.com",
});
