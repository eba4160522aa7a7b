// An inventory as the workspace holds it, and a draft that remembers which version it began from.
import type { Me, WorkspaceTerms } from "../../../lib/api/calls.js";
import type { ApiClient, OpenedFile } from "../../../lib/api/client.js";
import { mergeAnswers, subjectKey, type Answers } from "../../../lib/inventory/answers/answers.js";
import { parseAnswers } from "../../../lib/inventory/answers-file.js";
import { sha256Of } from "../../../lib/limits/sha256.js";
import { answersKeysOf, isFolderAnswers } from "../../../lib/pipeline/keys.js";
import type { InventoryContents } from "../../../lib/reports/contents.js";
import { unpack } from "../../../lib/reports/pages/packed.js";
import {
  hasEdits,
  withFile,
  type Draft,
  type NamedFile,
  type SideFile,
} from "../../workbench/draft/draft.js";
import { baseNameOf, isPartsTable, keyOfTable } from "../keys.js";

/** Each is null where there is no such file. */
export interface StoredInventory {
  readonly inventory: string;
  readonly sheet: OpenedFile | null;
  readonly ownAnswers: OpenedFile | null;
  readonly folderAnswers: OpenedFile | null;
}

/** Versions are known by their content, as the storage may give the same bytes a new tag. */
export interface StartingVersion {
  readonly inventory: string;
  readonly sheetSha256: string | null;
  readonly ownAnswersSha256: string | null;
  /** The folder's and its own together. Null if either file is broken. */
  readonly answers: Answers | null;
  readonly folderAnswers: Answers;
}

export interface WorkspaceDraft extends Draft {
  readonly origin?: StartingVersion;
  /** Who opened it. Others who use this browser are not offered it. */
  readonly openedBy?: string;
}

/** All of a draft that the workspace decides. */
export type DraftTerms = Pick<Draft, "markets" | "day" | "distanceCm"> & { readonly sideFile: SideFile };

export async function readStored(api: ApiClient, inventory: string): Promise<StoredInventory> {
  const key = keyOfTable(inventory);
  const { own, folder } = answersKeysOf(key);
  const [sheet, ownAnswers, folderAnswers] = await Promise.all([
    api.open(key),
    api.open(own),
    api.open(folder),
  ]);
  return { inventory, sheet, ownAnswers, folderAnswers };
}

/** What the other inventories hold now. `own` is null for a sheet that is not yet in the workspace. */
export async function readNeighbours(api: ApiClient, own: string | null): Promise<InventoryContents[]> {
  const { inventories } = await api.call("portfolio", {});
  return inventories
    .filter(({ inventory }) => inventory !== own)
    .map(({ inventory, contents, lastContents }) => ({
      inventory,
      contents: lastContents ?? unpack(contents),
    }));
}

const hashes = new WeakMap<Uint8Array, string>();

export function hashOf(file: Pick<NamedFile, "bytes"> | null): string | null {
  if (file === null) return null;
  const hash = hashes.get(file.bytes) ?? sha256Of(file.bytes);
  hashes.set(file.bytes, hash);
  return hash;
}

function answersIn(file: OpenedFile | null): Answers | null {
  return file ? parseAnswers(file.bytes, { folder: isFolderAnswers(file.key) }).answers : {};
}

export function originOf({ inventory, sheet, ownAnswers, folderAnswers }: StoredInventory): StartingVersion {
  const [folder, own] = [answersIn(folderAnswers), answersIn(ownAnswers)];
  return {
    inventory,
    sheetSha256: hashOf(sheet),
    ownAnswersSha256: hashOf(ownAnswers),
    answers: folder && own && mergeAnswers(folder, own),
    folderAnswers: folder ?? {},
  };
}

export function draftTermsOf(
  { settings, asOf, editions, parts, details, refused }: WorkspaceTerms,
  neighbours: readonly InventoryContents[],
  today: string,
): DraftTerms {
  const bytes = new TextEncoder().encode(JSON.stringify({ editions, parts, details, refused, neighbours }));
  return {
    markets: settings.rules,
    distanceCm: settings.distanceCm,
    day: asOf === today ? null : asOf,
    sideFile: { kind: "workspace", name: "The workspace", bytes },
  };
}

/** `base` with a stored inventory in it. Broken answers come along, so that nothing is judged without them. */
export function withStored(
  base: WorkspaceDraft,
  stored: StoredInventory,
  { bytes }: OpenedFile,
): WorkspaceDraft {
  const origin = originOf(stored);
  const broken = [stored.folderAnswers, stored.ownAnswers].flatMap((file): SideFile[] =>
    file && answersIn(file) === null
      ? [{ kind: "answers", name: baseNameOf(file.key), bytes: file.bytes }]
      : [],
  );
  return {
    ...withFile(base, { name: baseNameOf(stored.inventory), bytes }, origin.answers ?? origin.folderAnswers),
    sideFiles: [...base.sideFiles.filter(({ kind }) => kind !== "answers"), ...broken],
    isParts: isPartsTable(stored.inventory),
    origin,
  };
}

/** Null once a file of another name has been dropped on it, which is a new sheet. */
export function originIn({ origin, file }: WorkspaceDraft): StartingVersion | null {
  return origin && file?.name === baseNameOf(origin.inventory) ? origin : null;
}

export function isOpenedBy({ name }: Me, { openedBy }: WorkspaceDraft): boolean {
  return openedBy === name;
}

export function hasBrokenAnswers({ sideFiles }: Draft): boolean {
  return sideFiles.some(({ kind }) => kind === "answers");
}

export function hasOtherAnswers(draft: Draft, { answers }: StartingVersion): boolean {
  return answers === null
    ? !hasBrokenAnswers(draft)
    : JSON.stringify(draft.answers) !== JSON.stringify(answers);
}

export function isUnsaved(draft: WorkspaceDraft): boolean {
  const origin = originIn(draft);
  if (origin === null) return draft.file !== null;
  return hasEdits(draft) || hashOf(draft.file) !== origin.sheetSha256 || hasOtherAnswers(draft, origin);
}

/** Without those that the folder gives, so that a later change to the folder's still reaches the inventory. */
export function ownAnswersOf(
  { columns = {}, ...others }: Answers,
  { folderAnswers }: StartingVersion,
): Answers {
  const own = Object.entries(columns).filter(
    ([heading, answer]) => folderAnswers.columns?.[heading] !== answer,
  );
  return own.length > 0 ? { columns: Object.fromEntries(own), ...others } : others;
}

/** A heading that the folder answers for, and these answers do not. */
export function droppedFolderAnswer(
  { columns = {} }: Answers,
  { folderAnswers }: StartingVersion,
): string | undefined {
  const kept = new Set(Object.keys(columns).map(subjectKey));
  return Object.keys(folderAnswers.columns ?? {}).find((heading) => !kept.has(subjectKey(heading)));
}
