// While a table of parts is edited, it replaces its sheet in the editor. The sheet's draft is kept in `waiting`.
import { mergeAnswers, type Answers } from "../../../lib/inventory/answers/answers.js";
import { withFile, type SideFile } from "../draft/draft.js";
import type { Session } from "./session.js";

export function editParts(session: Session, table: SideFile): Promise<void> {
  const waiting = session.draft.value;
  const sideFiles = waiting.sideFiles.filter((each) => each !== table);
  const { name, bytes, work } = table;
  return session.open({ ...withFile(waiting, { name, bytes }), ...work, sideFiles, isParts: true, waiting });
}

export function withAnswers(table: SideFile, given: Answers): SideFile {
  const { edits = {}, answers = {} } = table.work ?? {};
  return { ...table, work: { edits, answers: mergeAnswers(answers, given) } };
}

/** Back to the sheet that waits, if one does. It is judged with the table as that now is. */
export async function leaveParts(session: Session): Promise<void> {
  const { waiting, file, sideFiles, edits, answers } = session.draft.value;
  if (!waiting || file === null) return;
  await session.open({
    ...waiting,
    sideFiles: [...sideFiles, { ...file, kind: "parts", work: { edits, answers } }],
  });
}
