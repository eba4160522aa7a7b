// Reads the answers files of an uploaded table.
import { mergeAnswers } from "../../inventory/answers/answers.js";
import { LARGEST_ANSWERS_BYTES, parseAnswers, type ParsedAnswers } from "../../inventory/answers-file.js";
import { memoise } from "../../sheets/memoise.js";
import { MAX_KEY_BYTES, type ObjectInfo, type Storage } from "../../storage/storage.js";
import { answersKeysOf, isFolderAnswers } from "../keys.js";
import { sha256Of } from "../store/stored-json.js";

export interface AnswersFile {
  /** Its key in the input. */
  readonly key: string;
  /** Null if there is no such file, as is `sha256`. */
  readonly bytes: Uint8Array | null;
  readonly sha256: string | null;
  readonly uploadedBy?: string | undefined;
}

async function readAnswersFile(input: Storage, key: string): Promise<AnswersFile> {
  const object = Buffer.byteLength(key) > MAX_KEY_BYTES ? null : await input.head(key);
  const isOversized = object !== null && object.size > LARGEST_ANSWERS_BYTES;
  // A file that is too large is not downloaded. Blank bytes are used in place of it, and are refused as it would be.
  const bytes = isOversized
    ? new Uint8Array(LARGEST_ANSWERS_BYTES + 1)
    : ((object && (await input.get(key)))?.bytes ?? null);
  return { key, bytes, sha256: bytes && sha256Of(bytes), uploadedBy: object?.uploadedBy };
}

/** Those of a table's folder, then its own, whether or not they exist. */
export async function readAnswersFiles(input: Storage, tableKey: string): Promise<AnswersFile[]> {
  return Promise.all(Object.values(answersKeysOf(tableKey)).map((key) => readAnswersFile(input, key)));
}

/**
 * As `readAnswersFiles`, but asks for no file that the listing lacks. A table's own answers sort after it, so they
 * are always in the same listing. A folder's may not be, and are asked for once.
 */
export function answersReader(input: Storage, listing: readonly ObjectInfo[]): AnswersReader {
  const listed = new Set(listing.map(({ key }) => key));
  const readOnce = memoise((key) => readAnswersFile(input, key));
  return (tableKey) => {
    const { folder, own } = answersKeysOf(tableKey);
    const none = { key: own, bytes: null, sha256: null };
    return Promise.all([readOnce(folder), listed.has(own) ? readAnswersFile(input, own) : none]);
  };
}

export type AnswersReader = (tableKey: string) => Promise<AnswersFile[]>;

/** Merges the files' answers. A later file overrides an earlier one. Null if any file is broken. */
export function answersIn(files: readonly Pick<AnswersFile, "key" | "bytes">[]): ParsedAnswers {
  let merged = {};
  for (const { key, bytes } of files) {
    if (bytes === null) continue;
    const { answers, problems } = parseAnswers(bytes, { folder: isFolderAnswers(key) });
    if (answers === null) {
      return {
        answers,
        problems: problems.map((each) => ({ ...each, message: `${each.message} (${key})` })),
      };
    }
    merged = mergeAnswers(merged, answers);
  }
  return { answers: merged, problems: [] };
}
