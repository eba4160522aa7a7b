import { resourceOf, type Template } from "./template.js";

export interface Statement {
  Effect: string;
  Action: string | string[];
  Resource: string | string[];
}

export const CALLERS = ["Evaluate", "Sweep", "Publish", "Uploader", "Reader"] as const;
export type Caller = (typeof CALLERS)[number];

/** What a function's role, or a ready-made policy, allows in a resolved template. */
export function statementsOf(template: Template, caller: Caller): Statement[] {
  const isPerson = caller === "Uploader" || caller === "Reader";
  const type = isPerson ? "AWS::IAM::ManagedPolicy" : "AWS::IAM::Policy";
  return resourceOf(template, type, caller).PolicyDocument.Statement;
}

/** IAM's rule for plain Allow statements. It refuses to judge any other kind. */
export function allows(statements: Statement[], action: string, resource: string) {
  return statements.some(({ Effect, Action, Resource, ...rest }) => {
    if (Effect !== "Allow" || Object.keys(rest).length > 0) throw new Error("Not a plain Allow statement");
    return matches(Action, action) && matches(Resource, resource);
  });
}

function matches(patterns: string | string[], text: string) {
  return [patterns].flat().some((pattern) => {
    const pieces = pattern.split("*").map((piece) => piece.replace(/[^\w]/g, "\\$&"));
    return new RegExp(`^${pieces.join(".*")}$`, "s").test(text);
  });
}
