// The reference pages for those who write programs or limits files, or deploy the stack.
import { expect, it } from "vitest";
import { STATUS_OF } from "../../lib/api/refusal.js";
import { SCHEMAS } from "../../lib/api/requests.js";
import { API_CAPS, ROLE_TO_CHANGE, ROUTES } from "../../lib/api/routes.js";
import { evaluationSchema } from "../../lib/evaluation/record.js";
import { editionSchema } from "../../lib/limits/edition.js";
import { COMMON_PLACEHOLDERS, placeholdersIn, WORDING } from "../../lib/limits/manual-wording.js";
import { summarySchema } from "../../lib/pipeline/store/summary.js";
import { changeRowSchema, productRowSchema } from "../../lib/reports/tables/portfolio-rows.js";
import { flatRowSchema } from "../../lib/reports/tables/row-table.js";
import { documented } from "./doc-comments.js";
import { codes, expectPage, table } from "./markdown.js";
import { fieldNames, schemaTables } from "./schema-tables.js";

const OPTIONAL = "A field marked `?` is optional.";
const RESULTS = "See [results](../results.md).";

it("evaluation.md has the fields of an evaluation", async () => {
  await expectPage(
    "evaluation",
    "An evaluation",
    `${RESULTS} ${OPTIONAL}`,
    ...schemaTables(evaluationSchema),
  );
});

it("summary.md has the fields of a summary", async () => {
  await expectPage("summary", "A summary", `${RESULTS} ${OPTIONAL}`, ...schemaTables(summarySchema));
});

it("tables.md has the columns of each table", async () => {
  const schemas = { products: productRowSchema, changes: changeRowSchema, rows: flatRowSchema };
  const sections = Object.entries(schemas).flatMap(([name, schema]) => [
    `## ${name}`,
    ...schemaTables(schema),
  ]);
  await expectPage("tables", "The tables", RESULTS, ...sections);
});

it("limits-file.md has every key of an edition, and each sentence's placeholders", async () => {
  const placeholders = Object.entries(WORDING.en)
    .map(([name, sentence]) => [codes([name]), codes(placeholdersIn(sentence))])
    .filter(([, needed]) => needed !== "");
  await expectPage(
    "limits-file",
    "A limits file",
    `See [your own editions](../editions.md). ${OPTIONAL}`,
    ...schemaTables(editionSchema),
    "### Placeholders",
    `Any sentence may use ${codes(COMMON_PLACEHOLDERS)}.`,
    table(["sentence", "must contain"], placeholders),
  );
});

it("routes.md has each route, error and limit of the API", async () => {
  const requests = documented("lib/api/requests.ts", "SCHEMAS").members;
  const replies = documented("lib/api/calls.ts", "Replies").members;
  const errors = documented("lib/api/refusal.ts", "STATUS_OF").members;
  const caps = documented("lib/api/routes.ts", "API_CAPS").members;
  const routes = Object.entries(ROUTES).map(([name, { method, path, role }]) => [
    codes([`${method} ${path}`]),
    role ?? "none",
    [codes(fieldNames(SCHEMAS[name])), requests[name].comment].filter(Boolean).join(". "),
    replies[name].comment,
  ]);
  expect(
    Object.keys(ROUTES).filter((name) => !replies[name].comment),
    "replies with no doc comment",
  ).toEqual([]);
  await expectPage(
    "routes",
    "Routes",
    `See [calling the API](../routes.md), and the [types of the replies](../../lib/api/calls.ts). ${OPTIONAL}`,
    table(["route", "minimum role", "request", "reply"], routes),
    "## Saving and deleting files",
    table(
      ["kind of file", "minimum role"],
      Object.entries(ROLE_TO_CHANGE).map(([kind, role]) => [kind, role ?? "not allowed"]),
    ),
    "## Errors",
    "An error is `{ code, message }`.",
    table(
      ["status", "code", "meaning"],
      Object.entries(STATUS_OF).map(([code, status]) => [
        String(status),
        codes([code]),
        errors[code].comment,
      ]),
    ),
    "## Limits",
    table(
      ["limit", "value", "meaning"],
      Object.entries(API_CAPS).map(([name, value]) => [
        codes([name]),
        value.toLocaleString("en"),
        caps[name].comment,
      ]),
    ),
  );
});

it("stack-props.md has each prop of the construct, with its default", async () => {
  const sections = ["MpePipelineProps", "WorkbenchProps", "FunctionMemory", "ExistingBuckets"].flatMap(
    (name) => {
      const { comment, members } = documented("infra/props.ts", name);
      const rows = Object.entries(members).map(([prop, { type, fallback, comment }]) => [
        codes([prop]),
        codes([type.replaceAll("readonly ", "").replaceAll("|", "\\|")]),
        // CDK starts a default that is in words with a dash.
        fallback.replace(/^- /, ""),
        comment,
      ]);
      expect(rows).not.toEqual([]);
      return [`## ${name}`, comment, table(["prop", "type", "default", "meaning"], rows)];
    },
  );
  await expectPage("stack-props", "The stack's props", "See [deploying](../deploying.md).", ...sections);
});
