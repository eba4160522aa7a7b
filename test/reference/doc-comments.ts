import { readFileSync } from "node:fs";
import ts from "typescript";

const oneLine = (text = "") => text.replace(/\s+/g, " ").trim();

function commentOf(node: ts.Node) {
  const doc = ts.getJSDocCommentsAndTags(node).find(ts.isJSDoc);
  const fallback = doc?.tags?.find(({ tagName }) => tagName.text === "default");
  return {
    comment: oneLine(ts.getTextOfJSDocComment(doc?.comment)),
    fallback: oneLine(ts.getTextOfJSDocComment(fallback?.comment)),
  };
}

function find<Found extends ts.Node>(node: ts.Node, matches: (node: ts.Node) => boolean): Found {
  return (matches(node) ? node : ts.forEachChild(node, (child) => find(child, matches))) as Found;
}

/** An interface or a constant object in a source file: its doc comment, and each member's type and doc comment. */
export function documented(path: string, name: string) {
  const file = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
  const declaration = find(
    file,
    (node) =>
      (ts.isInterfaceDeclaration(node) || ts.isVariableDeclaration(node)) && node.name.getText() === name,
  );
  const members: readonly ts.NamedDeclaration[] = ts.isInterfaceDeclaration(declaration)
    ? declaration.members
    : find<ts.ObjectLiteralExpression>(declaration, ts.isObjectLiteralExpression).properties;
  const entries = members.map((member) => {
    const type = ts.isPropertySignature(member) ? oneLine(member.type.getText()) : "";
    return [(member.name as ts.Identifier).text, { type, ...commentOf(member) }] as const;
  });
  return { comment: commentOf(declaration).comment, members: Object.fromEntries(entries) };
}
