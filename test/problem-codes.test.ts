// Keeps the docs' tables of problem codes complete. The codes are found in the source's syntax: each text that is
// given to a field, a constant or a parameter named `code`.
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { expect, it } from "vitest";
import { DOCUMENTED_CODES } from "./support/problem-codes.js";

const LIB = new URL("../lib/", import.meta.url);
/** The API's codes are in docs/reference/routes.md. */
const LEFT_OUT = /^(generated|api)\b/;
/** The code of a schema's issue. */
const OF_OTHER_THINGS = ["custom"];

function nodesOf(path: string): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    nodes.push(node);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(path, readFileSync(new URL(path, LIB), "utf8"), ts.ScriptTarget.Latest, true));
  return nodes;
}

/** In lower case, so that a function called `report` matches its type, `Report`. */
const nameOf = (node: ts.Node | undefined) => node?.getText().split(".").at(-1).toLowerCase();

/** Such as "warning 0", for a function whose first parameter is `code`. */
function codeParameterOf(node: ts.Node): string[] {
  if (!ts.isParameter(node) || node.name.getText() !== "code") return [];
  const owner = node.parent.name ?? (node.parent.parent as ts.NamedDeclaration).name;
  return [`${nameOf(owner)} ${node.parent.parameters.indexOf(node)}`];
}

function textsOf(value: ts.Node | undefined): string[] {
  if (value === undefined) return [];
  if (ts.isConditionalExpression(value)) return [value.whenTrue, value.whenFalse].flatMap(textsOf);
  if (ts.isAsExpression(value)) return textsOf(value.expression);
  return ts.isStringLiteral(value) ? [value.text] : [];
}

function codesIn(node: ts.Node, parameters: Set<string>): string[] {
  if (ts.isPropertyAssignment(node) || ts.isVariableDeclaration(node) || ts.isParameter(node))
    return /^code$|_CODE$/.test(node.name.getText()) ? textsOf(node.initializer) : [];
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return [];
  const name = nameOf(node.expression);
  return (node.arguments ?? []).flatMap((value, place) =>
    parameters.has(`${name} ${place}`) ? textsOf(value) : [],
  );
}

it("lists every problem code that the source raises, and no other, with a fix", () => {
  const nodes = readdirSync(LIB, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".ts") && !LEFT_OUT.test(path))
    .flatMap(nodesOf);
  const parameters = new Set(nodes.flatMap(codeParameterOf));
  const raised = nodes
    .flatMap((node) => codesIn(node, parameters))
    .filter((code) => /^[a-z-]+$/.test(code) && !OF_OTHER_THINGS.includes(code));
  expect([...new Set(raised)].sort()).toEqual([...new Set(DOCUMENTED_CODES)].sort());
});
