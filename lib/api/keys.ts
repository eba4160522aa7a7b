// Which keys the routes reach. A key is checked as given and never normalised, so it names just one file.
import { LARGEST_ANSWERS_BYTES } from "../inventory/answers-file.js";
import { INPUT, isAnswers, sharedKindOf, SINGLE_FILES } from "../pipeline/keys.js";
import { refuseSharedUnread } from "../pipeline/shared/kinds.js";
import { isPassedOver, refuseUnread, splitFileName } from "../sheets/file-name.js";
import { quoted } from "../sheets/quote.js";
import { MAX_KEY_BYTES } from "../storage/storage.js";
import { ApiRefusal } from "./refusal.js";
import { reaches, READABLE_RESULTS, ROLE_TO_CHANGE, type FileKind } from "./routes.js";
import type { Caller } from "./workspace.js";

/** A file's name holds 255, and an inventory's must leave room for ".answers.json". */
const MAX_NEW_NAME_BYTES = 240;
/** Windows takes a backslash for a separator, and drops the dots and spaces that end a name. */
const STRAYS = /^[. ]*$|[\\\p{Cc}\p{Cs}]/u;

function isPlain(key: string): boolean {
  return Buffer.byteLength(key) <= MAX_KEY_BYTES && !key.split("/").some((part) => STRAYS.test(part));
}

/** Null if the key is not that of an input. */
export function kindOf(key: string): FileKind | null {
  if (!isPlain(key) || isPassedOver(key)) return null;
  if (key.startsWith(INPUT.inventories)) return isAnswers(key) ? "answers" : "inventory";
  if (key.startsWith(INPUT.patterns)) return isAnswers(key) ? null : "patterns";
  const isShared = key.startsWith(INPUT.limits) || key.startsWith(INPUT.parts) || SINGLE_FILES.includes(key);
  return isShared ? sharedKindOf(key) : null;
}

export function checkInputKey(key: string): FileKind {
  const kind = kindOf(key);
  if (kind !== null) return kind;
  throw new ApiRefusal(
    "bad-request",
    `${quoted(key)} is not the key of an input. Give a plain path below inventories/, limits/, parts/ or patterns/, or details.csv or settings.json.`,
  );
}

export function checkResultKey(key: string): void {
  if (isPlain(key) && READABLE_RESULTS.some((prefix) => key.startsWith(prefix))) return;
  throw new ApiRefusal(
    "bad-request",
    `${quoted(key)} is not the key of a result. Give a plain path below ${READABLE_RESULTS.join(", ")}.`,
  );
}

export function checkMayChange(key: string, { role }: Caller): FileKind {
  const kind = checkInputKey(key);
  const least = ROLE_TO_CHANGE[kind];
  if (least === null) {
    const message =
      "Waivers are recorded one at a time, under the approver's name. Open the product to waive it.";
    throw new ApiRefusal("forbidden", message);
  }
  if (reaches(role, least)) return kind;
  throw new ApiRefusal("forbidden", `Only an ${least} may change ${quoted(key)}. Ask one to do it.`);
}

/** Refuses, before it is sent, what the pipeline would refuse unread. */
export function checkStorable(key: string, kind: FileKind, size: number): void {
  if (key.split("/").some((part) => Buffer.byteLength(part) > MAX_NEW_NAME_BYTES)) {
    throw new ApiRefusal(
      "bad-request",
      `The name of a file or folder can be at most ${MAX_NEW_NAME_BYTES} bytes long. Shorten this one.`,
    );
  }
  const problem = isAnswers(key)
    ? null
    : (kind === "inventory" ? refuseUnread : refuseSharedUnread)(key, size);
  if (problem?.code === "file-too-large") throw new ApiRefusal("too-large", problem.message);
  if (size > LARGEST_ANSWERS_BYTES && splitFileName(key).extension === "json")
    throw new ApiRefusal(
      "too-large",
      "A limits, settings or answers file can be at most 1 MB. Check that this is the right file.",
    );
  if (problem) throw new ApiRefusal("bad-request", problem.message);
}
