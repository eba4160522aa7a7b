// The errors and questions that the user must resolve.
import { uniqBy } from "es-toolkit";
import type { VNode } from "preact";
import { isUnreadText } from "../../../lib/evaluation/completeness/confirmation.js";
import { questionKey, type Choice, type Problem } from "../../../lib/sheets/problem.js";
import { Card } from "../../shared/layout.js";
import { ProblemList, tallyOf, type ProblemHandlers } from "../../shared/problems.js";
import { placeOf } from "../session/marks.js";
import type { Session } from "../session/session.js";
import { isMissingGain } from "../workers/messages.js";
import { UnreadText } from "./unread-text.js";
import { Action, type OfSession } from "./common.js";
import { TypedFill } from "./typed-fill.js";

export function isErrorOrQuestion({ severity, choices }: Problem): boolean {
  return severity === "error" || choices !== undefined;
}

export function problemHandlers(session: Session): ProblemHandlers {
  const { sheet } = session;
  const take = (answer: Choice["answer"]): void => {
    session.answer(answer);
    // The button is about to go, or to belong to the next question.
    document.querySelector<HTMLElement>(".to-resolve")?.focus({ preventScroll: true });
  };
  return {
    onAnswer: ({ answer }) => take(answer),
    ownChoice: (question) => (
      <>
        {question.typed && <TypedFill key={question.typed.path.join()} {...question.typed} onAnswer={take} />}
        {isMissingGain(question) && (
          <Action onClick={() => session.change({ findsGains: true })}>
            It is a module: find its highest gains
          </Action>
        )}
      </>
    ),
    onShowProblem(problem) {
      const { line = 1, column } = placeOf(problem, sheet.reading.value) ?? {};
      sheet.show(problem.sheet, line, column);
    },
  };
}

/** The errors and questions of every product. A product's warnings are with its figures. */
export function errorsAndQuestionsOf({ judging }: Session): Problem[] {
  const { problems = [], outcomes = [] } = judging.verdicts.value.value ?? {};
  const open = outcomes.length > 0 ? problems.filter(isErrorOrQuestion) : problems;
  // A question that several rows raise has one answer.
  return uniqBy(open, (problem) => (problem.choices ? questionKey(problem) : problem));
}

export function ErrorsAndQuestions({ session }: OfSession): VNode | null {
  const open = errorsAndQuestionsOf(session);
  if (open.length === 0) return null;
  const others = open.filter((problem) => !isUnreadText(problem));
  // Otherwise a double click would answer the next question too, unread.
  const stopSecondClick = (event: MouseEvent): void => {
    if (event.detail > 1) event.stopPropagation();
  };
  return (
    <div class="matters" onClickCapture={stopSecondClick}>
      {others.length > 0 && (
        <Card class="open-matters" title="Errors and questions" aside={tallyOf(others)}>
          <ProblemList problems={others} atFirst={3} {...problemHandlers(session)} />
        </Card>
      )}
      <UnreadText session={session} />
    </div>
  );
}
