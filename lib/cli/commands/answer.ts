import type { Command } from "commander";
import { questionKey, type Problem } from "../../sheets/problem.js";
import { isExistingFolder } from "../../storage/existing-folder.js";
import { openAnswered, saveAnswer, type AnsweredTable, type Respondent } from "../inputs/answered-table.js";
import { UsageError } from "../exit.js";
import { Inventories } from "../inputs/inventories.js";
import { withFileOptions, type FileOptions } from "../options/options.js";
import { answersPathsOf } from "../inputs/shared-files.js";
import { asJsonLines, asText, counted, print } from "../output/terminal.js";
import { commandFor } from "../output/shell-command.js";
import { questionLines } from "../views/questions.js";
import { confirmAll, tellRejected } from "./answer-confirm.js";

interface Options extends FileOptions {
  readonly confirm?: boolean;
}

export const HELP = `Each answer is saved as it is given, in <file>.answers.json. Every command then uses it.

Examples:
  mpe answer lab-report.xlsx
  mpe answer lab-report.xlsx --confirm
  mpe answer lab-report.xlsx --json`;

export function define(command: Command): void {
  withFileOptions(command)
    .description("answer the questions about an inventory or parts table, and save the answers beside it")
    .argument("<file|folder...>", "one file; with --confirm, any number of files or folders")
    .option("--confirm", "print the text that was not read, and confirm that it changes no figure")
    .option("--json", "print the open questions and write nothing; with --confirm, a line for each file")
    .action(answer);
}

async function answer(paths: string[], options: Options): Promise<void> {
  if (options.confirm) return confirmAll(paths, options);
  const [path = "", another] = paths;
  if (another !== undefined || isExistingFolder(path))
    throw new UsageError("Questions are asked about one file at a time. Name one, or add --confirm.");

  const inventories = new Inventories(options);
  const open = (): Promise<AnsweredTable> => openAnswered(path, inventories);
  const hasTerminal = process.stdin.isTTY && process.stdout.isTTY;
  if (hasTerminal && !options.json) {
    const { terminalUser } = await import("../views/question-prompt.js");
    await print(asText(await interview(path, open, terminalUser(path))));
  }
  const table = await open();
  const { questions, reading } = table;
  if (options.json) await print(asJsonLines(questions));
  else if (!hasTerminal) {
    await print(
      asText([...questions.flatMap((each) => questionLines(path, each, reading)), describeOpen(questions)]),
    );
    if (questions.length > 0)
      throw new UsageError(
        `There is no terminal to ask on, so nothing was written. Run this command in a terminal, or merge the answers above into ${answersPathsOf(path).own}. To confirm text that was not read, add --confirm.`,
      );
  }
  if (questions.length === 0 && table.isRejected) tellRejected(path, table);
}

/** Asks one question at a time, and reads the file again after each answer, which may close or raise others. */
export async function interview(
  path: string,
  open: () => Promise<AnsweredTable>,
  user: Respondent,
): Promise<string[]> {
  const passedOver = new Set<string>();
  let saved = 0;
  let table = await open();
  for (;;) {
    const waiting = table.questions.filter((question) => !passedOver.has(questionKey(question)));
    const [question] = waiting;
    const reply = question ? await user.ask(question, waiting.length, table) : await user.amend(table);
    if (reply === "stop") break;
    if (reply !== "skip" && saveAnswer(path, reply)) {
      saved += 1;
      table = await open();
    } else if (question) passedOver.add(questionKey(question));
  }
  const left = describeOpen(table.questions);
  if (saved === 0) return [left];
  return [
    `Saved ${counted(saved, "answer")} in ${answersPathsOf(path).own}. ${left}`,
    ...(table.isParts ? [] : [`Next: ${commandFor("evaluate", path)}`]),
  ];
}

function describeOpen({ length }: readonly Problem[]): string {
  return length === 0
    ? "No question is open."
    : `${counted(length, "question is", "questions are")} still open.`;
}
