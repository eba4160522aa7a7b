// An inventory or a table of parts, as "mpe answer" needs it, and the answers file beside it.
import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { uniqBy } from "es-toolkit";
import { problemsOf } from "../../evaluation/completeness/confirmation.js";
import { formatAnswers, mergeAnswers, type Fragment } from "../../inventory/answers/answers.js";
import type { Reading } from "../../inventory/inventory.js";
import { readParts } from "../../parts/read.js";
import { INPUT } from "../../pipeline/keys.js";
import { isError, questionKey, type Problem } from "../../sheets/problem.js";
import { readUserFile } from "./files.js";
import type { Inventories } from "./inventories.js";
import { inventoryPaths } from "./inventory-paths.js";
import { answersPathsOf, readAnswersFor, soundAnswers } from "./shared-files.js";
import { filesBelow, holdersOf, isTable, isWorkspace, rootsAbove } from "./workspace.js";
import { writeWhole } from "../output/write-file.js";

export interface AnsweredTable {
  readonly isParts: boolean;
  readonly isRejected: boolean;
  /** Those of the file and of its evaluations. */
  readonly problems: readonly Problem[];
  /** Without repeats, and errors first. */
  readonly questions: readonly Problem[];
  readonly reading: Reading | null;
}

/** The user, who may also skip a question or stop. */
export interface Respondent {
  ask(question: Problem, openCount: number, table: AnsweredTable): Promise<Fragment | "skip" | "stop">;
  /** Once no question is waiting: anything else that the user wants to say about the table. */
  amend(table: AnsweredTable): Promise<Fragment | "stop">;
}

/** A workspace stands for its parts and its inventories. Parts come first, as inventories are judged with them. */
export function tablePaths(given: readonly string[]): string[] {
  const parts = given
    .filter(isWorkspace)
    .flatMap((root) => filesBelow(join(root, INPUT.parts)).filter(isTable));
  const paths = [...new Set([...parts, ...inventoryPaths(given).map(({ path }) => path)])];
  return [...paths.filter(isAmongParts), ...paths.filter((path) => !isAmongParts(path))];
}

/** Whether it is below the parts/ of a workspace. */
export function isAmongParts(path: string): boolean {
  return rootsAbove(path).length === 0 && holdersOf(INPUT.parts, resolve(path)).some(isWorkspace);
}

/** Outside a workspace, a file is a table of parts if it can be read as one and not as an inventory. */
export async function openAnswered(path: string, inventories: Inventories): Promise<AnsweredTable> {
  if (isAmongParts(path)) return openParts(path);
  const { assessment } = await inventories.open(path);
  const problems = problemsOf(assessment);
  if (rootsAbove(path).length === 0 && problems.some(isError)) {
    const asParts = await openParts(path);
    if (!asParts.isRejected) return asParts;
  }
  const { rejected, reading } = assessment;
  return { isParts: false, isRejected: rejected, problems, questions: questionsAmong(problems), reading };
}

async function openParts(path: string): Promise<AnsweredTable> {
  const options = { answers: readAnswersFor(path) };
  const { parts, problems, reading } = await readParts(basename(path), readUserFile(path), options);
  const questions = questionsAmong(problems);
  return { isParts: true, isRejected: parts === null, problems, questions, reading };
}

function questionsAmong(problems: readonly Problem[]): Problem[] {
  const questions = problems.filter(({ choices }) => choices);
  const urgency = ({ severity, holds }: Problem): number => (severity === "error" ? 2 : holds ? 1 : 0);
  return uniqBy(questions, questionKey).sort((a, b) => urgency(b) - urgency(a));
}

/**
 * Adds to a table's own answers, and returns whether that changed them. They are read again, so that an edit made
 * meanwhile is kept. It never overwrites an invalid answers file, and never writes one.
 */
export function saveAnswer(path: string, answer: Fragment): boolean {
  const { own } = answersPathsOf(path);
  const saved = existsSync(own) ? soundAnswers(own, readUserFile(own)) : {};
  const text = formatAnswers(mergeAnswers(saved, answer));
  if (text === formatAnswers(saved)) return false;
  soundAnswers(own, new TextEncoder().encode(text));
  writeWhole(own, text);
  return true;
}
