import { expect, it } from "vitest";
import { allows, CALLERS, statementsOf } from "../support/iam.js";
import { resourcesOf, STACK_ARN } from "../support/template.js";
import { synthesize } from "./synthesize.js";

const template = synthesize();

it.each([
  ["s3:GetObject", "Input/inventories/a.csv", ["Evaluate", "Sweep", "Uploader"]],
  ["s3:PutObject", "Input/inventories/a.csv", ["Uploader"]],
  ["s3:GetObject", "Input/limits/a.json", ["Sweep", "Uploader"]],
  ["s3:PutObject", "Input/limits/a.json", ["Uploader"]],
  ["s3:PutObject", "Input/inventories/a.csv.answers.json", ["Uploader"]],
  ["s3:GetObject", "Input/parts/modules.csv", ["Sweep", "Uploader"]],
  ["s3:PutObject", "Input/parts/modules.csv", ["Uploader"]],
  ["s3:GetObject", "Input/patterns/panel.msi", ["Sweep", "Uploader"]],
  ["s3:PutObject", "Input/patterns/panel.msi", ["Uploader"]],
  ["s3:GetObject", "Input/details.xlsx", ["Sweep", "Uploader"]],
  ["s3:PutObject", "Input/waivers.csv", ["Uploader"]],
  ["s3:PutObject", "Input/elsewhere", []],
  ["s3:PutObject", "Results/state/tables.json", ["Sweep"]],
  ["s3:GetObject", "Results/state/tables.json", ["Evaluate", "Sweep", "Publish", "Uploader", "Reader"]],
  ["s3:PutObject", "Results/used/parts/1.json", ["Evaluate"]],
  ["s3:GetObject", "Results/state/rows/a.csv/1", ["Evaluate", "Sweep", "Publish", "Reader"]],
  ["s3:PutObject", "Results/state/portfolio.packed", ["Publish"]],
  ["s3:PutObject", "Results/tables/rows/rows.parquet", ["Publish"]],
  ["s3:GetObject", "Results/signoffs/1.zip", ["Publish", "Signer", "Reader"]],
  ["s3:PutObject", "Results/summaries/a.csv.json", ["Evaluate"]],
  ["s3:PutObject", "Results/evaluations/a.csv/1.jsonl", ["Evaluate"]],
  ["s3:AbortMultipartUpload", "Results/evaluations/a.csv/1.jsonl", ["Evaluate"]],
  ["s3:PutObject", "Results/history/a.csv/1.json", ["Evaluate", "Publish"]],
  ["s3:PutObject", "Results/state/limits.json", ["Sweep"]],
  ["s3:PutObject", "Results/state/publish.json", ["Publish"]],
  ["s3:PutObject", "Results/index.html", ["Publish"]],
  ["s3:GetObject", "Results/index.html", ["Publish", "Reader"]],
  ["s3:GetObject", "Results/reports/a.csv/1.html", ["Evaluate", "Sweep", "Reader"]],
  ["s3:GetObject", "Results/tables/products/products.parquet", ["Publish", "Reader"]],
  ["s3:ListBucket", "Input", ["Evaluate", "Sweep", "Uploader"]],
  ["s3:ListBucket", "Results", [...CALLERS]],
  ["s3:PutObject", "Queries/answers/1.csv", ["Reader"]],
  ["sqs:SendMessage", "EvaluateQueue", ["Sweep"]],
  ["sqs:SendMessage", "SweepQueue", ["Evaluate", "Sweep"]],
  ["sqs:ChangeMessageVisibility", "EvaluateQueue", ["Evaluate"]],
  ["sqs:ChangeMessageVisibility", "SweepQueue", ["Sweep"]],
  ["sqs:ChangeMessageVisibility", "PublishQueue", ["Publish"]],
  ["sqs:DeleteMessage", "EvaluateQueue", ["Evaluate"]],
  ["logs:PutLogEvents", "SweepLogs", ["Sweep"]],
  ["sns:Publish", "Alerts", ["Publish"]],
  ["cloudformation:DescribeStacks", STACK_ARN, ["Uploader"]],
])("allows %s on %s to %j alone", (action, resource, expected) => {
  expect(CALLERS.filter((caller) => allows(statementsOf(template, caller), action, resource))).toEqual(
    expected,
  );
});

it.each([
  ["a new sign-off", { "s3:if-none-match": "*", "s3:ObjectCreationOperation": "true" }, ["Signer"]],
  ["a part of a large one", { "s3:ObjectCreationOperation": "false" }, ["Signer"]],
  ["one over another", { "s3:ObjectCreationOperation": "true" }, []],
])("allows putting %s, with %j, to %j alone", (_, keys, expected) => {
  const mayPut = (caller) =>
    allows(statementsOf(template, caller), "s3:PutObject", "Results/signoffs/1.zip", keys);
  expect(CALLERS.filter(mayPut)).toEqual(expected);
});

it.each(CALLERS)(
  "gives %s no wildcard action, no right to every resource and no right to delete an object",
  (caller) => {
    const statements = statementsOf(template, caller);
    expect(
      statements.flatMap(({ Action }) => Action).filter((action) => /\*|^s3:Delete/.test(action)),
    ).toEqual([]);
    expect(statements.flatMap(({ Resource }) => Resource)).not.toContain("*");
  },
);

it("attaches nothing else to the functions' roles", () => {
  const roles = resourcesOf(template, "AWS::IAM::Role").filter(({ id }) => id.startsWith("Pipeline"));
  expect(roles.map((role) => role.ManagedPolicyArns ?? role.Policies)).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

it("lets a reader query each table in the workgroup, and in no other", () => {
  const reader = statementsOf(template, "Reader");
  const [{ Name: name }] = resourcesOf(template, "AWS::Athena::WorkGroup");
  const arn = (service: string, resource: string) => `arn:aws:${service}:us-east-1:123456789012:${resource}`;
  const tables = resourcesOf(template, "AWS::Glue::Table").map(
    ({ TableInput }) => `table/${name}/${TableInput.Name}`,
  );
  for (const resource of ["catalog", `database/${name}`, ...tables]) {
    expect(allows(reader, "glue:GetTable", arn("glue", resource))).toBe(true);
  }
  expect(allows(reader, "athena:StartQueryExecution", arn("athena", `workgroup/${name}`))).toBe(true);
  expect(allows(reader, "athena:StartQueryExecution", arn("athena", "workgroup/primary"))).toBe(false);
});
