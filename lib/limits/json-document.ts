import { parse, type StringNode, type ValueNode } from "@humanwhocodes/momoa";
import type { Problem } from "../sheets/problem.js";
import { fieldName, type Path, shown, toProblem } from "./problem.js";

/** Some ten times the largest built-in edition. */
const MAX_BYTES = 128 * 1024;
/** Well past the deepest field of a limits file. */
const MAX_DEPTH = 10;

/** Parsed JSON, with the line of each field. */
interface JsonDocument {
  readonly value: unknown;
  /** JSON.parse keeps the last of a repeated key silently. */
  readonly repeatedKeys: readonly Problem[];
  /** The line of a field, or of the nearest one that holds it. */
  lineOf(path: Path): number;
}

/** A limits file's JSON, or the one problem that keeps it from being read. */
export function readJson(bytes: Uint8Array): JsonDocument | Problem {
  if (bytes.length > MAX_BYTES) {
    const message = `The file is over ${MAX_BYTES / 1024} KB. Check that it is a limits file, and holds one edition.`;
    return toProblem({ code: "limits-too-large", path: [], message }, null);
  }
  const text = decode(bytes);
  if (text === null) {
    const message = "The file is not UTF-8 or UTF-16 text. Save it as JSON, in UTF-8.";
    return toProblem({ code: "limits-encoding", path: [], message }, null);
  }
  try {
    const root = parse(text).body;
    return {
      value: JSON.parse(text),
      repeatedKeys: repeatedKeys(root, []),
      lineOf: (path) => lineOf(root, path),
    };
  } catch (error) {
    return syntaxProblem(text, error);
  }
}

/** TextDecoder drops a byte-order mark. Without one, UTF-16 shows in the zero half of the opening bracket. */
function decode(bytes: Uint8Array): string | null {
  const [first, second] = bytes;
  let encoding = "utf-8";
  if (first === 0xff || second === 0) encoding = "utf-16le";
  if (first === 0xfe || first === 0) encoding = "utf-16be";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

function syntaxProblem(text: string, error: unknown): Problem {
  const offset = faultOffset(text, error);
  const rest = offset === null ? "" : text.slice(offset).replace(/[\r\n].*/s, "");
  let cause = "The file is not valid JSON.";
  if (text.trim() === "") cause = "The file is empty.";
  else if (rest !== "") cause = `The file stops being valid JSON at or just before ${shown(rest)}.`;
  const message =
    `${cause} Write one object, with keys and text in straight double quotes, numbers such as 0.5, ` +
    "commas only between items, every bracket closed and no comments.";
  const line = offset === null ? null : text.slice(0, offset).split(/\r\n|\r|\n/).length;
  return toProblem({ code: "limits-syntax", path: [], message }, line);
}

/** The parser's errors carry an offset. It accepts a raw line break in a string, and JSON.parse then gives that position. */
function faultOffset(text: string, error: unknown): number | null {
  if (!(error instanceof Error)) return null;
  if ("offset" in error && typeof error.offset === "number") return Math.min(error.offset, text.length);
  const position = /at position (\d+)/.exec(error.message)?.[1];
  return position === undefined ? null : Number(position);
}

interface Child {
  readonly step: string | number;
  readonly line: number;
  readonly node: ValueNode;
}

function childrenOf(node: ValueNode): Child[] {
  if (node.type === "Array") {
    return node.elements.map(({ value }, step) => ({ step, line: value.loc.start.line, node: value }));
  }
  if (node.type !== "Object") return [];
  return node.members.map(({ name, value }) => ({
    step: (name as StringNode).value,
    line: name.loc.start.line,
    node: value,
  }));
}

function lineOf(root: ValueNode, path: Path): number {
  let found = { node: root, line: root.loc.start.line };
  for (const step of path) {
    const child = childrenOf(found.node).findLast((each) => each.step === step);
    if (child === undefined) break;
    found = child;
  }
  return found.line;
}

function repeatedKeys(parent: ValueNode, parentPath: Path): Problem[] {
  if (parentPath.length > MAX_DEPTH) return [];
  const firstLines = new Map<string | number, number>();
  return childrenOf(parent).flatMap(({ step, line, node }) => {
    const path = [...parentPath, step];
    const firstLine = firstLines.get(step);
    if (firstLine === undefined) {
      firstLines.set(step, line);
      return repeatedKeys(node, path);
    }
    const message = `${fieldName(path)} is given again, after line ${firstLine}. Keep the one that you mean.`;
    return [toProblem({ code: "limits-repeated-key", path, message }, line)];
  });
}
