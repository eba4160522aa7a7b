// What is wrong with a request, as a sentence. A page shows it to whoever filled in the form.
import type * as z from "zod";

/** The fields that people type. Only a program gets the others wrong. */
const TYPED_FIELDS: Readonly<Record<string, string>> = {
  reason: "The reason",
  expires: "The last day",
  upToRatio: "The highest ratio",
  name: "The name",
};

const KINDS: Readonly<Record<string, string>> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "a JSON object",
  date: "a day, written like 2027-03-31",
  base64: "in base 64",
  sha256_hex: "a SHA-256 in hexadecimal",
};

export function describeFlaw(issue: z.core.$ZodIssue): string {
  const field = issue.path.join(".");
  const subject = field === "" ? "The request" : (TYPED_FIELDS[field] ?? `The field "${field}"`);
  return `${subject} ${demandOf(issue)}.`;
}

function demandOf(issue: z.core.$ZodIssue): string {
  if (issue.code === "too_small") {
    if (issue.origin === "string" || issue.origin === "array") return "cannot be empty";
    return `must be ${issue.inclusive ? "at least" : "above"} ${issue.minimum}`;
  }
  if (issue.code === "too_big") {
    if (issue.origin === "string") return `can have at most ${issue.maximum} characters`;
    if (issue.origin === "array") return `can have at most ${issue.maximum} items`;
    return `must be ${issue.inclusive ? "at most" : "below"} ${issue.maximum}`;
  }
  if (issue.input === undefined && issue.path.length > 0) return "is missing";
  const kind = issue.code === "invalid_type" ? issue.expected : "format" in issue ? issue.format : "";
  return `must be ${KINDS[kind] ?? "a value that the server returned"}`;
}
