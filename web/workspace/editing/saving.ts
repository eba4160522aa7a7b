// Stores a draft's sheet and answers, unless someone else has changed either since the draft began.
import type { SaveReceipt } from "../../../lib/api/calls.js";
import type { ApiClient } from "../../../lib/api/client.js";
import { formatAnswers } from "../../../lib/inventory/answers/answers.js";
import { answersKeysOf } from "../../../lib/pipeline/keys.js";
import { quoted } from "../../../lib/sheets/quote.js";
import type { Book } from "../../workbench/draft/book.js";
import { answersToSave, hasEdits, type Draft } from "../../workbench/draft/draft.js";
import { keyOfTable } from "../keys.js";
import {
  droppedFolderAnswer,
  hasBrokenAnswers,
  hashOf,
  hasOtherAnswers,
  ownAnswersOf,
  readStored,
  type StartingVersion,
} from "./stored.js";

export function isEditedWorkbook(draft: Draft, opened: Book | null): boolean {
  return opened?.delimiter === null && hasEdits(draft);
}

/** Why what would be stored is not what the page shows. */
export function whyUnsavable(draft: Draft, opened: Book | null, origin: StartingVersion): string | null {
  if (isEditedWorkbook(draft, opened))
    return "A workbook is never rewritten. Make these edits in the workbook itself, and drop it on this page.";
  if (hasBrokenAnswers(draft)) return "Its answers file is broken. Drop a corrected one, or remove it.";
  const heading = droppedFolderAnswer(draft.answers, origin);
  if (heading === undefined) return null;
  return `The answer for ${quoted(heading)} comes from the folder's answers.json, and would still apply. Give the column another answer, or change that file.`;
}

/** Null if they have changed. Safe to repeat after a dropped connection: a file that holds our bytes is no one else's change. */
export async function saveDraft(
  api: ApiClient,
  draft: Draft,
  origin: StartingVersion,
  bytes: Uint8Array,
): Promise<{ receipt: SaveReceipt; origin: StartingVersion } | null> {
  const { inventory } = origin;
  const key = keyOfTable(inventory);
  const answers = hasOtherAnswers(draft, origin)
    ? { bytes: new TextEncoder().encode(formatAnswers(ownAnswersOf(answersToSave(draft), origin))) }
    : null;
  const saved: StartingVersion = {
    ...origin,
    sheetSha256: hashOf({ bytes }),
    ownAnswersSha256: hashOf(answers) ?? origin.ownAnswersSha256,
    answers: draft.answers,
  };
  const stored = await readStored(api, inventory);
  const isAsKnown =
    [origin.sheetSha256, saved.sheetSha256].includes(hashOf(stored.sheet)) &&
    [origin.ownAnswersSha256, saved.ownAnswersSha256].includes(hashOf(stored.ownAnswers));
  if (!isAsKnown) return null;

  // The answers go first, so that the sheet is never judged without them.
  if (answers) {
    const outcome = await api.save(answersKeysOf(key).own, answers.bytes, stored.ownAnswers?.version ?? null);
    if (!outcome.isSaved) return null;
  }
  if (stored.sheet && hashOf(stored.sheet) === saved.sheetSha256)
    return { receipt: { key, version: stored.sheet.version }, origin: saved };
  const outcome = await api.save(key, bytes, stored.sheet?.version ?? null);
  return outcome.isSaved ? { receipt: outcome.receipt, origin: saved } : null;
}
