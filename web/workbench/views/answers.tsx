import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { listAnswers, type Answers, type ListedAnswer } from "../../../lib/inventory/answers/answers.js";
import { Card, Name } from "../../shared/layout.js";
import { List } from "../../shared/lists.js";
import { Action, type OfSession } from "./parts.js";

export function AnswerList({ session }: OfSession): VNode | null {
  const answers = useComputed(() => session.draft.value.answers).value;
  // The details have their own form.
  const listed = listAnswers(answers).filter(({ section }) => section !== "details");
  if (listed.length === 0) return null;
  const unused = session.judging.verdicts.value.value?.unusedAnswers ?? [];
  const isUnused = (answer: ListedAnswer): boolean =>
    unused.some(({ section, subject }) => section === answer.section && subject === answer.subject);
  return (
    <Card class="answers-card" title="Answers" aside="How the sheet is read">
      <List
        items={listed}
        atFirst={5}
        show={(each) => (
          <li>
            <span>
              <span class="note">{each.section}</span> <Name>{each.subject}</Name> →{" "}
              <b>
                <Name>{each.answer || "all"}</Name>
              </b>{" "}
              {isUnused(each) && <span class="tag">not used</span>}
            </span>
            <Action
              class="small"
              aria-label={`Withdraw the answer for ${each.subject || each.section}`}
              onClick={() => session.change({ answers: without(answers, each) })}
            >
              Withdraw
            </Action>
          </li>
        )}
      />
    </Card>
  );
}

/** What an ignored column covered goes with its answer. */
function without(answers: Answers, { section, subject }: ListedAnswer): Answers {
  const sections = Object.entries(answers).flatMap(([name, content]): [string, unknown][] => {
    if (name !== section && name !== "covered") return [[name, content]];
    const kept =
      typeof content === "string" ? [] : Object.entries(content).filter(([each]) => each !== subject);
    return kept.length > 0 ? [[name, Object.fromEntries(kept)]] : [];
  });
  return Object.fromEntries(sections);
}
