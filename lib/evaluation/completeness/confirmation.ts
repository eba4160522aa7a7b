// What one confirmation of a file accepts. The command and the workbench both take it from here.
import { uniqBy } from "es-toolkit";
import { isObject } from "../../common/collections.js";
import { mergeAll, subjectKey, type Answers } from "../../inventory/answers/answers.js";
import { isError, questionKey, type Choice, type Problem } from "../../sheets/problem.js";
import type { Assessment } from "../assess.js";

interface Confirmation {
  /** Each question once. Empty if there is nothing to confirm. */
  readonly accepted: readonly { readonly question: Problem; readonly choice: Choice }[];
  /** To merge into the file's answers. */
  readonly answer: Answers;
}

const OF_GROUPING: readonly string[] = ["blank-transmitter", "no-transmitter"];

export function isUnreadText({ code }: Problem): boolean {
  return code === "unread-text";
}

/**
 * Confirms the unread text, and accepts the reader's interpretation wherever it does not block a pass. It never answers
 * a question that a pass depends on, not even as a side effect of another answer.
 *
 * @param problems all those of the file and of its evaluations
 */
export function confirmationOf(problems: readonly Problem[]): Confirmation {
  // A row with an error was not judged, so a question that it would raise is not known yet.
  const hasError = problems.some(isError);
  const groupingDecides = problems.some(({ code }) => code === "transmitter-decides");
  const isDecisive = ({ code, holds }: Problem): boolean =>
    holds !== undefined || (groupingDecides && OF_GROUPING.includes(code));
  const questions = problems.filter(({ choices }) => choices);
  const reserved = new Set(
    problems.filter((problem) => isDecisive(problem) && !isUnreadText(problem)).flatMap(subjectsOfQuestion),
  );
  const accepted = uniqBy(questions, questionKey).flatMap((question) => {
    const choice = question.choices?.find(({ confirms }) => confirms);
    if (choice === undefined) return [];
    const mayDecide =
      hasError || isDecisive(question) || subjectsOf(choice.answer).some((subject) => reserved.has(subject));
    return isUnreadText(question) || !mayDecide ? { question, choice } : [];
  });
  return { accepted, answer: mergeAll(accepted.map(({ choice }) => choice.answer)) };
}

/** What `confirmationOf` needs to know of an inventory. Only judging tells whether a grouping decides a verdict. */
export function problemsOf(assessment: Assessment): Problem[] {
  const problems = [...assessment.questions, ...assessment.problems];
  for (const judgement of assessment.judgements()) problems.push(...judgement.brief().problems);
  return [...new Set(problems)];
}

/** An answer for a column also closes the reader's other questions about that column. */
function subjectsOfQuestion({ column, choices = [] }: Problem): string[] {
  const ofColumn = column === null ? [] : subjectsOf({ columns: { [column]: "" } });
  return [...ofColumn, ...choices.flatMap(({ answer }) => subjectsOf(answer))];
}

function subjectsOf(answer: Choice["answer"]): string[] {
  return Object.entries(answer).flatMap(([section, content]) =>
    isObject(content) ? Object.keys(content).map((subject) => `${section} ${subjectKey(subject)}`) : section,
  );
}
