import { isError, type Problem } from "../sheets/problem.js";
import { Catalog } from "./catalog.js";
import { checkAgainst } from "./check-against.js";
import { checkShape } from "./check-shape.js";
import type { Edition } from "./edition.js";
import { extended } from "./extend.js";
import { readJson } from "./json-document.js";
import { toProblem } from "./problem.js";
import { checkMinDistance } from "./suspicions.js";

/** More than a real file has, and few enough to store and to read. */
const MAX_PROBLEMS = 100;

/**
 * Reads a limits file, and reports its problems all at once, in the order of their lines.
 * The edition is null if any is an error. This module loads the schema library: import it only when needed.
 */
export function parseEdition(bytes: Uint8Array): { edition: Edition | null; problems: Problem[] } {
  const document = readJson(bytes);
  if ("severity" in document) return { edition: null, problems: [document] };
  const whole = extended(document.value);
  if ("code" in whole) return { edition: null, problems: [toProblem(whole, document.lineOf(whole.path))] };
  const edition = whole.value as Edition;
  const mistakes = checkShape(edition).slice(0, MAX_PROBLEMS);
  const flaws = mistakes.length > 0 ? mistakes : checkMinDistance(edition);
  const problems = [
    ...document.repeatedKeys.slice(0, MAX_PROBLEMS),
    ...flaws.map((flaw) => toProblem(flaw, document.lineOf(flaw.path))),
  ].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  const hasError = problems.some(isError);
  return { edition: hasError ? null : edition, problems };
}

/** Reads a limits file that is to count beside the built-in editions and the user's `others`. */
export function parseEditionBeside(
  others: readonly Edition[],
  bytes: Uint8Array,
): ReturnType<typeof parseEdition> {
  const { edition, problems } = parseEdition(bytes);
  const clashes = edition ? checkAgainst(edition, new Catalog(others)) : [];
  return { edition: clashes.some(isError) ? null : edition, problems: [...problems, ...clashes] };
}
