// Whoever reads a page may have no terminal. So only the command's own code may word advice as a command.
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { expect, it } from "vitest";
import { problemLine } from "../../lib/cli/output/problem-line.js";
import { WHOLE_FILE } from "../../lib/sheets/problem.js";

const SENDS_AWAY = /\bmpe [a-z]+\b|(?:^|[\s(])--[a-z]+(?:-[a-z]+)* \S|\s--[a-z]|answer it in the workbench/i;

const NOT_FOR_PAGES = [
  "lib/cli/",
  "lib/generated/",
  // E-mail to the operator.
  "lib/pipeline/alerts/",
  // The reasons for an exit status name the flag that asked for them.
  "lib/filing/gate.ts",
  // It is read by someone who has just started the server, and needs the address that it printed.
  "web/workspace/access/launch-token.ts",
];

/** Every string, piece of a template and text of an element, but for the descriptions in schemas. */
function textsOf(path: string, source = readFileSync(path, "utf8")) {
  const texts: string[] = [];
  const visit = (node: ts.Node) => {
    const isDescription =
      ts.isCallExpression(node) &&
      ts.isPropertyAccessExpression(node.expression) &&
      node.expression.name.text === "describe";
    if (isDescription) return visit(node.expression);
    if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node) || ts.isJsxText(node))
      texts.push(node.text);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(path, source, ts.ScriptTarget.Latest));
  return texts.map((text) => text.replace(/\s+/g, " ")).filter((text) => SENDS_AWAY.test(text));
}

it("finds a command in each way that a message is written", () => {
  const source = 'f("Run mpe run", `Add ${a} with --parts`, <p>Answer it\n in the workbench</p>, "--share");';
  expect(textsOf("a.tsx", source)).toHaveLength(3);
});

it("has no message that sends the reader of a page to a command", () => {
  const found = ["lib", "web"]
    .flatMap((top) => readdirSync(top, { recursive: true }).map((path) => `${top}/${path}`))
    .filter((path) => /\.tsx?$/.test(path))
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => !NOT_FOR_PAGES.some((start) => path.startsWith(start)))
    .flatMap((path) => textsOf(path).map((text) => `${path}: ${text}`));
  expect(found).toEqual([]);
});

it("has the command add its own way to follow a message", () => {
  const problem = {
    ...WHOLE_FILE,
    severity: "warning",
    code: "needs-confirming",
    message: "Confirm.",
  } as const;
  expect(problemLine("a.csv", problem, "ised")).toContain('Confirm. Run "mpe limits confirm ised --by NAME');
});
