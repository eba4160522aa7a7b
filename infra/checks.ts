// What is checked when the stack is synthesized.
import { Validations } from "aws-cdk-lib";
import type { IConstruct } from "constructs";

/** Tells cdk-nag why each of these AwsSolutions rules does not apply. */
export function acknowledge(construct: IConstruct, reasons: Readonly<Record<string, string>>): void {
  for (const [rule, reason] of Object.entries(reasons))
    Validations.of(construct).acknowledge({ id: `AwsSolutions-${rule}`, reason });
}

/** Stops the synthesis for a prop whose value cannot be used. */
export function refuseProp(name: string, value: unknown, remedy: string): never {
  throw new Error(`${name} is ${typeof value === "number" ? value : JSON.stringify(value)}. ${remedy}`);
}
