import type { ComponentChildren, VNode } from "preact";
import type { Choice, Problem } from "../../lib/sheets/problem.js";
import { EditorLink } from "./editor-link.js";
import { Card, Link } from "./layout.js";
import { List } from "./lists.js";
import { counted, dotted } from "./words.js";

export interface ProblemHandlers {
  /** Makes a question's choices buttons. */
  readonly onAnswer?: ((choice: Choice, question: Problem) => void) | undefined;
  /** A further way to answer a question, such as a field to type a figure in. */
  readonly ownChoice?: ((question: Problem) => ComponentChildren) | undefined;
  /** Makes a problem's place a link. */
  readonly onShowProblem?: ((problem: Problem) => void) | undefined;
}

const KINDS = ["error", "question", "warning"] as const;
export const KIND_WORDS = { error: "Error", question: "Question", warning: "Warning" } as const;

type Kind = (typeof KINDS)[number];

export function kindOf({ severity, choices }: Problem): Kind {
  return severity === "warning" && choices ? "question" : severity;
}

/** Errors, then questions, then warnings. */
export function gravestFirst(problems: readonly Problem[]): Problem[] {
  return problems.toSorted((a, b) => KINDS.indexOf(kindOf(a)) - KINDS.indexOf(kindOf(b)));
}

/** Such as "450 errors · 1 question". `unlistedErrors` are those that the list had no room for. */
export function tallyOf(problems: readonly Problem[], unlistedErrors = 0): string {
  return dotted(
    ...KINDS.map((kind) => {
      const listed = problems.filter((problem) => kindOf(problem) === kind).length;
      const count = listed + (kind === "error" ? unlistedErrors : 0);
      return count > 0 && counted(count, kind);
    }),
  );
}

interface ProblemListProps extends ProblemHandlers {
  readonly problems: readonly Problem[];
  readonly atFirst?: number;
}

export function ProblemList({ problems, atFirst = 10, ...handlers }: ProblemListProps): VNode {
  const show = (problem: Problem): VNode => <ProblemItem problem={problem} {...handlers} />;
  return <List items={gravestFirst(problems)} atFirst={atFirst} show={show} />;
}

/** Nothing where there are none. */
export function ProblemCard({ title, ...list }: ProblemListProps & { readonly title: string }): VNode | null {
  if (list.problems.length === 0) return null;
  return (
    <Card title={title} aside={tallyOf(list.problems)}>
      <ProblemList {...list} />
    </Card>
  );
}

function ProblemItem(props: ProblemHandlers & { readonly problem: Problem }): VNode {
  const { problem, onAnswer, ownChoice, onShowProblem } = props;
  const { code, sheet, line, column, message, choices } = problem;
  const kind = kindOf(problem);
  const own = choices && ownChoice?.(problem);
  const place = dotted(sheet !== null && `sheet ${sheet}`, line !== null && `line ${line}`, column);
  return (
    <li class="problem">
      <span class={`tag ${kind}`}>{KIND_WORDS[kind]}</span>
      <div>
        <p>{message}</p>
        {choices && onAnswer && (
          <ul class="choices" aria-label="Choices">
            {choices.map((choice) => (
              <li>
                <button type="button" onClick={() => onAnswer(choice, problem)}>
                  {choice.label}
                </button>
              </li>
            ))}
            {own && <li>{own}</li>}
          </ul>
        )}
        {choices && !onAnswer && (
          <p>
            {choices.length > 0 && (
              <span class="note">Possible answers: {choices.map(({ label }) => label).join("; ")}. </span>
            )}
            <EditorLink action="Answer it" />
          </p>
        )}
        <p class="note">
          {place !== "" && (
            <>
              <Link to={onShowProblem && (() => onShowProblem(problem))}>{place}</Link>
              {" · "}
            </>
          )}
          {code}
        </p>
      </div>
    </li>
  );
}
