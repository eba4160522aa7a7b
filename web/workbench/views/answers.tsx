import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { listAnswers, type ListedAnswer } from "../../../lib/inventory/answers/answers.js";
import { Card, Name } from "../../shared/layout.js";
import { List } from "../../shared/lists.js";
import { withDetailsMoved, withoutAnswer } from "../draft/answers.js";
import { Action, type OfSession } from "./common.js";

export function AnswerList({ session }: OfSession): VNode | null {
  const answers = useComputed(() => session.draft.value.answers).value;
  const { unusedAnswers: unused = [], kits } = session.judging.verdicts.value.value ?? {};
  const shown = session.judging.shown.value?.product;
  const product = shown && (kits?.get(shown) ?? shown);
  const isUnused = (answer: ListedAnswer): boolean =>
    unused.some(({ section, subject }) => section === answer.section && subject === answer.subject);
  // The details that are in use have their own form.
  const listed = listAnswers(answers).filter(
    (answer) => !["details", "productDetails"].includes(answer.section) || isUnused(answer),
  );
  if (listed.length === 0) return null;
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
            {each.section === "productDetails" && product && (
              <Action
                class="small"
                onClick={() => session.change({ answers: withDetailsMoved(answers, each.subject, product) })}
              >
                Use for <Name>{product}</Name>
              </Action>
            )}
            <Action
              class="small"
              aria-label={`Remove the answer for ${each.subject || each.section}`}
              onClick={() => session.change({ answers: withoutAnswer(answers, each) })}
            >
              Remove
            </Action>
          </li>
        )}
      />
    </Card>
  );
}
