// The text that was not read, shown in full above the button that confirms it.
import type { VNode } from "preact";
import { confirmationOf, isUnreadText } from "../../../lib/evaluation/completeness/confirmation.js";
import { unreadItems } from "../../../lib/reports/unread-items.js";
import { columnLetter } from "../../../lib/sheets/spreadsheet.js";
import { Card, Link, Name } from "../../shared/layout.js";
import { dotted } from "../../shared/words.js";
import { Action, type OfSession } from "./common.js";

export function UnreadText({ session }: OfSession): VNode | null {
  const { accepted, answer } = confirmationOf(session.judging.verdicts.value.value?.problems ?? []);
  const unread = accepted.find(({ question }) => isUnreadText(question))?.question;
  if (unread === undefined) return null;
  const { sheet } = session;
  const others = accepted.filter(({ question }) => question !== unread);
  const suggestions = unread.choices?.filter(({ confirms }) => !confirms) ?? [];
  return (
    <Card class="to-confirm" title="Not read" aside="This text is not used in the figures">
      <ul class="list" tabindex={0} aria-label="What a confirmation covers">
        {unreadItems(unread, sheet.reading.value).map(({ sheet: name, line, index, text }) => (
          <li>
            <Name>{text}</Name>{" "}
            {line !== null && (
              <span class="note">
                <Link to={() => sheet.show(name, line, index ?? undefined)}>
                  {dotted(name, index === null ? `line ${line}` : `${columnLetter(index)}${line}`)}
                </Link>
              </span>
            )}
          </li>
        ))}
        {others.map(({ choice }) => (
          <li>
            <span class="note">Also accepted as read:</span> {choice.label}
          </li>
        ))}
      </ul>
      <p class="note">
        If any of this changes a figure, put that in the table, or say what its column holds.
      </p>
      <ul class="choices" aria-label="Choices">
        {suggestions.map((choice) => (
          <li>
            <Action onClick={() => session.answer(choice.answer)}>{choice.label}</Action>
          </li>
        ))}
        <li>
          <Action class="primary" onClick={() => session.answer(answer)}>
            Confirm that it changes no figure
          </Action>
        </li>
      </ul>
    </Card>
  );
}
