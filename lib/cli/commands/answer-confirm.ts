// "mpe answer --confirm": records each file's confirmation, and prints all that it covers.
import { confirmationOf, isUnreadText } from "../../evaluation/completeness/confirmation.js";
import { describeProblem, printable } from "../../reports/problem-text.js";
import { unreadItems, type UnreadItem } from "../../reports/unread-items.js";
import type { Problem } from "../../sheets/problem.js";
import {
  isAmongParts,
  openAnswered,
  saveAnswer,
  tablePaths,
  type AnsweredTable,
} from "../inputs/answered-table.js";
import { EXIT, unlessBroken } from "../exit.js";
import { Inventories } from "../inputs/inventories.js";
import { inventoryPaths } from "../inputs/inventory-paths.js";
import type { FileOptions } from "../options/options.js";
import { answersPathsOf } from "../inputs/shared-files.js";
import { asText, counted, print, report, tellError, tellProblems } from "../output/terminal.js";
import { commandFor } from "../output/shell-command.js";
import { unreadLines } from "../views/questions.js";
import { indented } from "../views/table.js";

/** What was done for one file. `--json` prints it. */
interface Confirmed {
  readonly file: string;
  /** Null if nothing was written. */
  readonly answersFile: string | null;
  readonly confirmed: readonly UnreadItem[];
  /** The questions that did not prevent a pass, each with the interpretation that was accepted. */
  readonly accepted: readonly (Problem & { readonly acceptedAs: string })[];
  readonly remaining: readonly Problem[];
}

export async function confirmAll(given: readonly string[], options: FileOptions): Promise<void> {
  const paths = tablePaths(given);
  const together = paths.filter((path) => !isAmongParts(path));
  const inventories = new Inventories(options, inventoryPaths(together));
  const next: string[] = [];
  for (const path of paths) {
    const done = await unlessBroken(
      () => confirm(path, inventories),
      (messages) => tellError(...messages),
    );
    if (done === undefined) continue;
    const { table, ...result } = done;
    await report(options.json, result, confirmedLines(result));
    if (result.remaining.length > 0) next.push(commandFor("answer", path));
    else if (table.isRejected) tellRejected(path, table);
  }
  if (options.json || process.exitCode === EXIT.error) return;
  const judged = given.filter((path) => !isAmongParts(path) && together.length > 0);
  if (next.length === 0 && judged.length > 0) next.push(commandFor("evaluate", ...judged));
  await print(asText(next.map((command) => printable(`Next: ${command}`))));
}

export function tellRejected(path: string, { problems }: AnsweredTable): void {
  tellProblems(path, problems);
  tellError(`${path} is rejected, and answering questions cannot fix that. Fix the errors in the file.`);
}

/** Accepting one thing may raise another: captions that are taken as notes become unread text. */
async function confirm(
  file: string,
  inventories: Inventories,
): Promise<Confirmed & { table: AnsweredTable }> {
  const confirmed: UnreadItem[] = [];
  const accepted: Confirmed["accepted"][number][] = [];
  let answersFile: string | null = null;
  for (;;) {
    const table = await openAnswered(file, inventories);
    const confirmation = confirmationOf(table.problems);
    if (!saveAnswer(file, confirmation.answer)) {
      return { file, answersFile, confirmed, accepted, remaining: table.questions, table };
    }
    answersFile = answersPathsOf(file).own;
    for (const { question, choice } of confirmation.accepted) {
      if (isUnreadText(question)) confirmed.push(...unreadItems(question, table.reading));
      else accepted.push({ ...question, acceptedAs: choice.label });
    }
  }
}

function confirmedLines({ file, answersFile, confirmed, accepted, remaining }: Confirmed): string[] {
  const under = (heading: string, lines: string[]): string[] =>
    lines.length === 0 ? [] : [heading, ...indented(lines)];
  return [
    ...under(`${file}: confirmed as changing no figure:`, unreadLines(confirmed)),
    ...under(
      `${file}: accepted as read:`,
      accepted.flatMap((question) => [describeProblem(file, question), `  Accepted: ${question.acceptedAs}`]),
    ),
    answersFile === null ? `${file}: nothing to confirm.` : `Saved in ${answersFile}.`,
    ...under(
      `${counted(remaining.length, "question needs", "questions need")} an answer, and cannot simply be confirmed:`,
      remaining.map((question) => describeProblem(file, question)),
    ),
  ];
}
