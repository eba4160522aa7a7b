import { isUnreadText } from "../../evaluation/completeness/confirmation.js";
import type { Reading } from "../../inventory/inventory.js";
import { printable } from "../../reports/problem-text.js";
import { problemLine } from "../output/problem-line.js";
import { unreadItems, type UnreadItem } from "../../reports/unread-items.js";
import type { Problem } from "../../sheets/problem.js";
import { placeOf } from "./reading.js";
import { indented } from "./table.js";
import { commandFor } from "../output/shell-command.js";
import type { FileOptions } from "../options/options.js";

/** A question, with each choice and what it would add to the answers file. */
export function questionLines(file: string, question: Problem, reading: Reading | null): string[] {
  const { choices = [], typed } = question;
  const offered = choices.flatMap(({ label, answer }, index) => [
    `  ${index + 1}. ${label}`,
    `     ${JSON.stringify(answer)}`,
  ]);
  const own = typed ? [`  Or a value of your own (${typed.label}), under ${JSON.stringify(typed.path)}`] : [];
  return [...wordingOf(file, question, reading), ...[...offered, ...own].map(printable), ""];
}

/** Unread text is shown in full, as the user is about to confirm it. */
export function wordingOf(file: string, question: Problem, reading: Reading | null): string[] {
  const items = isUnreadText(question) ? unreadLines(unreadItems(question, reading)) : [];
  return [problemLine(file, question), ...indented(items)].map(printable);
}

export function unreadLines(items: readonly UnreadItem[]): string[] {
  return items.map((item) => [placeOf(item), item.text].filter(Boolean).join(": "));
}

/** The problems that prevent a verdict, if "mpe answer" on this inventory can resolve them all. */
export function awaitedQuestions(problems: readonly Problem[]): Problem[] {
  const obstacles = problems.filter(
    ({ severity, holds, code }) =>
      severity === "error" || holds !== undefined || code === "transmitter-decides",
  );
  // An error with no choices needs an edit, and some warnings are about another file.
  const isElsewhere = ({ severity, choices = [], code }: Problem): boolean =>
    severity === "error" ? choices.length === 0 : ["part-in-doubt", "rejected-neighbour"].includes(code);
  return obstacles.some(isElsewhere) ? [] : obstacles;
}

/** It repeats the flags that affect how the file is read, so that it gets the same questions. */
export function answeringCommand(path: string, questions: readonly Problem[], options: FileOptions): string {
  const { rules, distance, asOf, limits, parts, patterns, answers, standalone } = options;
  const flags = Object.entries({ rules, distance, "as-of": asOf, limits, parts, patterns, answers }).flatMap(
    ([flag, values]) => [values ?? []].flat().flatMap((value) => [`--${flag}`, String(value)]),
  );
  if (standalone) flags.push("--standalone");
  if (questions.every(isUnreadText)) flags.push("--confirm");
  return commandFor("answer", path, ...flags);
}
