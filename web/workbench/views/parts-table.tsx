// The list of parts that replaces the verdicts while a table of parts is edited.
import type { VNode } from "preact";
import { Card, Name, Note } from "../../shared/layout.js";
import { List } from "../../shared/lists.js";
import { counted } from "../../shared/words.js";
import { leaveParts } from "../session/parts-editing.js";
import { Action, type OfSession } from "./common.js";

export function PartsCard({ session }: OfSession): VNode {
  const parts = session.judging.verdicts.value.value?.parts ?? [];
  const { waiting } = session.draft.value;
  return (
    <Card class="parts-card" title="Parts">
      {parts.length === 0 && <Note>They are listed here once the table has no errors.</Note>}
      <List
        items={parts}
        atFirst={6}
        show={({ name, kind, rows }) => (
          <li>
            <b>
              <Name>{name}</Name>
            </b>{" "}
            <span class="note">
              {kind}, {counted(rows.length, "row")}
            </span>
          </li>
        )}
      />
      {waiting && (
        <div class="buttons">
          <Action class="primary" onClick={() => void leaveParts(session)}>
            {waiting.file ? `Use it for ${waiting.file.name}` : "Use it for a sheet"}
          </Action>
        </div>
      )}
    </Card>
  );
}
