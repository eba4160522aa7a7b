// A new AWS account may allow only 512 MB for a function, and 10 concurrent executions in all.
import { sum } from "es-toolkit";
import { expect, it } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import { resourcesOf, synthesizeApp, type Template } from "../support/template.js";
import { synthesize } from "./synthesize.js";

const workersAtOnce = (template: Template) =>
  sum(
    resourcesOf(template, "AWS::Lambda::EventSourceMapping").map(
      (each) => each.ScalingConfig.MaximumConcurrency,
    ),
  );

it.each([
  [false, 0],
  [true, 3],
])("with workbench=%s, the workers leave %i of 10 concurrent executions", (workbench, left) => {
  expect(10 - workersAtOnce(synthesize({ workbench }))).toBe(left);
});

it("takes limits from the command line, for CDK's own functions too", () => {
  const context = { workbench: "true", memoryMb: "512", concurrentEvaluations: "20" };
  const template = synthesizeApp(temporaryFolder(), context);
  const sizes = resourcesOf(template, "AWS::Lambda::Function").map(({ MemorySize = 128 }) => MemorySize);
  expect([Math.max(...sizes), workersAtOnce(template)]).toEqual([512, 24]);
});

it("refuses a limit that is not a number", () => {
  expect(() => synthesizeApp(temporaryFolder(), { memoryMb: "512MB" })).toThrow(
    'memoryMb is "512MB". Give a whole number',
  );
});
