import type * as z from "zod";
import { editionSchema } from "./edition.js";
import { fieldName, type Flaw, shown } from "./problem.js";

/** Unknown keys, missing keys and wrong values. Without any, the value is an edition. */
export function checkShape(value: unknown): Flaw[] {
  const result = editionSchema.safeParse(value, { reportInput: true, error: whatToWrite });
  const flaws = result.error?.issues.flatMap(flawsOf) ?? [];
  // A value that breaks two rules of its field gets one message.
  return [...new Map(flaws.map((flaw) => [flaw.message, flaw])).values()];
}

/** Ends the sentence "Write ..." for a field that has no wording of its own in the schema. */
function whatToWrite(issue: z.core.$ZodRawIssue): string {
  if (issue.code === "invalid_value") return oneOf(issue.values);
  if (issue.code === "invalid_union" && Array.isArray(issue.options)) return oneOf(issue.options);
  if (issue.code === "unrecognized_keys") return Object.keys((issue.inst as z.ZodObject).shape).join(", ");
  if (issue.code === "invalid_type" && issue.expected === "boolean") return "true or false, without quotes";
  if (issue.code === "invalid_type" && issue.expected === "string") return "text in quotes";
  return "an object, in curly brackets";
}

function oneOf(values: readonly unknown[]): string {
  return values.map(shown).join(" or ");
}

function flawsOf(issue: z.core.$ZodIssue): Flaw[] {
  const { path, message: cure } = issue;
  if (issue.code === "custom")
    return [
      { code: String(issue.params?.code ?? "limits-value"), path, message: `${fieldName(path)} ${cure}` },
    ];
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) => ({
      code: "limits-unknown-key",
      path: [...path, key],
      message: `${fieldName([...path, key])} is not a known key. Remove it, or correct it to one of: ${cure}.`,
    }));
  }
  // A test of an unknown kind is reported at its `kind`, but with the whole test as the input.
  const found = issue.code === "invalid_union" ? (issue.input as { kind?: unknown }).kind : issue.input;
  if (found === undefined) {
    return [{ code: "limits-missing-key", path, message: `${fieldName(path)} is missing. Write ${cure}.` }];
  }
  return [{ code: "limits-value", path, message: `${fieldName(path)} is ${shown(found)}. Write ${cure}.` }];
}
