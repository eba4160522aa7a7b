// All that a user must see before confirming the unread text. The question's own message shortens it.
import { isObject } from "../common/collections.js";
import { subjectKey } from "../inventory/answers/answers.js";
import type { LedgerEntry, Reading } from "../inventory/inventory.js";
import type { Problem } from "../sheets/problem.js";

export type UnreadItem = Pick<LedgerEntry, "sheet" | "line" | "index" | "text">;

/** The ledger's unread texts, followed by anything else that is being confirmed: checksums, and items past the ledger's limit. */
export function unreadItems({ choices }: Problem, reading: Reading | null): UnreadItem[] {
  const listed = (reading?.ledger?.entries ?? [])
    .filter(({ what, fate }) => what === "text" && fate === "unread")
    .map(({ sheet, line, index, text }) => ({ sheet, line, index, text }));
  const known = new Set(listed.map(({ text }) => subjectKey(text)));
  const subjects = choices?.find(({ confirms }) => confirms)?.answer.text;
  const others = Object.keys(isObject(subjects) ? subjects : {}).filter(
    (subject) => !known.has(subjectKey(subject)),
  );
  return [...listed, ...others.map((text) => ({ sheet: null, line: null, index: null, text }))];
}
