// The menu of every meaning that a column can have. It is transparent, and lies over the column's current reading.
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { IGNORE, type Fragment } from "../../../lib/inventory/answers/answers.js";
import {
  columnAnswer,
  IGNORE_LABEL,
  MENU_MEANINGS,
  suggestionsFor,
} from "../../../lib/reports/column-menu.js";
import type { Session } from "../session/session.js";

interface MenuProps {
  readonly session: Session;
  /** The name by which answers know the column. */
  readonly subject: string;
  /** False within the grid, which is one stop for the Tab key. */
  readonly isTabStop: boolean;
}

export function MeaningMenu({ session, subject, isTabStop }: MenuProps): VNode {
  // It has some two hundred options, and there is one above each column.
  const isWanted = useSignal(false);
  const want = (event: Event): void => {
    event.stopPropagation();
    isWanted.value = true;
  };
  return (
    <select
      class="meaning-menu"
      aria-label={`Say what ${subject} holds`}
      tabindex={isTabStop ? 0 : -1}
      onFocus={want}
      onMouseDown={want}
      onKeyDown={want}
      onBlur={() => (isWanted.value = false)}
      onChange={({ currentTarget }) => {
        const { value } = currentTarget;
        currentTarget.value = "";
        if (value !== "") session.answer(JSON.parse(value) as Fragment);
      }}
    >
      <option value="" label="Leave as it is" />
      {isWanted.value && <Meanings session={session} subject={subject} />}
    </select>
  );
}

function Meanings({ session, subject }: Omit<MenuProps, "isTabStop">): VNode {
  const suggestions = suggestionsFor(subject, session.judging.verdicts.value.value?.problems ?? []);
  const option = (label: string, answer: Fragment): VNode => (
    <option value={JSON.stringify(answer)}>{label}</option>
  );
  return (
    <>
      {suggestions.length > 0 && (
        <optgroup label="Suggested">{suggestions.map(({ label, answer }) => option(label, answer))}</optgroup>
      )}
      <optgroup label="All meanings">
        {MENU_MEANINGS.flatMap(({ label, headings }) =>
          headings.map(({ unit, heading }) =>
            option(unit === null ? label : `${label}, ${unit}`, columnAnswer(subject, heading)),
          ),
        )}
        {option(IGNORE_LABEL, columnAnswer(subject, IGNORE))}
      </optgroup>
    </>
  );
}
