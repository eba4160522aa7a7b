import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { DOCUMENTED_CODES } from "./support/problem-codes.js";

// A code stands after `code` or a constant named `…_CODE`, or among the first arguments of a function that makes a problem. It may be one of two.
const MAKER = String.raw`\b(?:error|pipelineError|warning|caveat|\w*[qQ]uestion|ask|cap|refusal|new Refusal)\(\s*`;
const EARLIER_ARGUMENTS = String.raw`(?:(?:[\w.]+(?:\(\))?|\{[^}]*\}),\s*){0,2}`;
const RAISED = new RegExp(
  String.raw`(?:${MAKER}${EARLIER_ARGUMENTS}|(?:\bcode|_CODE)(?::| =) )(?:[^"\n?(]+\? )?"([a-z-]+)"(?: : "([a-z-]+)")?`,
  "g",
);
/** The code of a schema's issue, and that of an API refusal. */
const OF_OTHER_THINGS = ["custom", "unavailable"];

it("lists every problem code that the source raises, and no other, with a cure", () => {
  const lib = new URL("../lib/", import.meta.url);
  const raised = readdirSync(lib, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".ts") && !path.startsWith("generated"))
    .flatMap((path) => [...readFileSync(new URL(path, lib), "utf8").matchAll(RAISED)])
    .flatMap(([, ...codes]) => codes.filter((code) => code && !OF_OTHER_THINGS.includes(code)));
  expect([...new Set(raised)].sort()).toEqual([...new Set(DOCUMENTED_CODES)].sort());
});
