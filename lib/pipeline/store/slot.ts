// A slot is the place of one upload's current summary. Each summary that has been there is also in the history.
import { ENGINE } from "../../generated/engine.js";
import type { Problem } from "../../sheets/problem.js";
import { isPassedOver } from "../../sheets/file-name.js";
import type { FileStat, Storage } from "../../storage/storage.js";
import { RESULTS } from "../keys.js";
import { pipelineError } from "../problems.js";
import {
  AGAIN,
  checkedBy,
  DamagedResult,
  isStored,
  NO_FILE,
  passOverDamage,
  readStored,
  readToReplace,
  sha256Of,
  statAt,
  untilSettled,
  type Opener,
  type Stored,
} from "./stored-json.js";
import { summarySchema, type Summary } from "./summary.js";
import { hasOwnChecksum, isAsWritten } from "./summary-text.js";
import { upgradeSummary } from "./upgrade.js";

/** Where an upload's summary is kept, and what is there now. */
export interface Slot {
  readonly key: string;
  readonly held: Stored<Summary> | null;
  /** Of what lies at the key. An empty or edited file has one, and holds no summary. */
  readonly etag: string | null;
  /** Why the upload cannot be stored under its own name, if it cannot. */
  readonly refusal: Problem | null;
}

/** A key holds 1,024 bytes and a file name 255. This leaves room for our prefixes and endings. */
const MAX_NAME_BYTES = 900;
const MAX_PART_BYTES = 250;
/** In a folder, a name with such a part could collide with another inventory's summary, history or run. */
const SHADOWS_RESULTS =
  /\.json\/|\/(\d+\.json|[0-9a-f]{16}(-[0-9a-f]{8})?(\.\d+)?\.(jsonl|csv|html|packed))(\/|$)/i;

/** Why results cannot be stored under an inventory's name. Null if they can. */
function flawIn(name: string): string | null {
  const parts = name.split("/");
  const isLong = parts.some((part) => Buffer.byteLength(part) > MAX_PART_BYTES);
  if (isLong || Buffer.byteLength(name) > MAX_NAME_BYTES)
    return `it is longer than ${MAX_NAME_BYTES} bytes, or a part of it is longer than ${MAX_PART_BYTES}`;
  if (parts.some((part) => ["", ".", ".."].includes(part))) return 'a part of it is empty, "." or ".."';
  if (/\p{Cc}/u.test(name)) return "it contains a control character";
  return SHADOWS_RESULTS.test(name) ? "it is named like a result file" : null;
}

export async function openSlot(results: Storage, inventory: string): Promise<Slot> {
  let flaw = flawIn(inventory);
  if (flaw === null) {
    const key = `${RESULTS.summaries}${inventory}.json`;
    const { held, etag } = await readSlot(results, key);
    if (held === null || held.value.inventory === inventory) return { key, held, etag, refusal: null };
    flaw = `this disk cannot tell it from "${held.value.inventory}"`;
  }
  const key = `${RESULTS.refused}${sha256Of(inventory)}.json`;
  const message = `Results cannot be stored under this name: ${flaw}. Give the file another name.`;
  return { key, ...(await readSlot(results, key)), refusal: pipelineError("unstorable-name", message) };
}

const checkSummary = checkedBy(summarySchema, upgradeSummary);

/** A summary that this release wrote is not validated, as that takes several times as long as parsing. */
const openSummary: Opener<Summary> = (json, bytes) => {
  const summary = json as Summary;
  return summary.engine === ENGINE && isAsWritten(summary, bytes) ? summary : checkSummary(json, bytes);
};

async function readSlot(results: Storage, key: string): Promise<Pick<Slot, "held" | "etag">> {
  const { held, etag } = await readToReplace(results, key, openSummary, { isRebuilt: true });
  return { held: held && !isEdited(held) && !isMisplaced(key, held.value) ? held : null, etag };
}

/** A current summary, or one in the history. */
export async function readSummary(results: Storage, key: string): Promise<Stored<Summary> | null> {
  const stored = await readStored(results, key, openSummary);
  if (stored === null || !(isEdited(stored) || isMisplaced(key, stored.value))) return stored;
  throw new DamagedResult(
    `${results.location}/${key} has been edited, so it is not used. Restore or delete it.`,
  );
}

/** Whether it is a copy of another inventory's summary. A disk may ignore case and Unicode form, so this does too. */
function isMisplaced(key: string, { inventory, revision }: Summary): boolean {
  const fold = (text: string): string => text.normalize("NFKC").toLowerCase().toUpperCase();
  const slots = [`${RESULTS.summaries}${inventory}.json`, `${RESULTS.refused}${sha256Of(inventory)}.json`];
  return !slots.some((slot) => [slot, historyKey(slot, revision)].map(fold).includes(fold(key)));
}

/** One with no checksum is trusted only under another engine, so that the next sweep replaces it. */
function isEdited({ value, bytes }: Stored<Summary>): boolean {
  const { checksum, engine } = value;
  if (checksum === undefined) return engine === ENGINE;
  return !isAsWritten(value, bytes) && !hasOwnChecksum(value);
}

/** The prefixes below which summaries lie. */
export const SLOT_PREFIXES = [RESULTS.refused, RESULTS.summaries] as const;

/** A desktop can leave its own files among the results. */
export function isSlotKey(key: string): boolean {
  return key.endsWith(".json") && !isPassedOver(key);
}

export function historyKey(slotKey: string, revision: number): string {
  const [from, to] = slotKey.startsWith(RESULTS.refused)
    ? [RESULTS.refused, RESULTS.refusedHistory]
    : [RESULTS.summaries, RESULTS.history];
  return `${to}${slotKey.slice(from.length, -".json".length)}/${revision}.json`;
}

/** Whether the history has an intact copy of a summary. One of the same size is not opened. */
export async function isArchived(
  results: Storage,
  slotKey: string,
  { value, bytes }: Stored<Summary>,
  size: number,
): Promise<boolean> {
  const key = historyKey(slotKey, value.revision);
  return (
    size === bytes.length || (size > 0 && (await readSummary(results, key).catch(passOverDamage)) !== null)
  );
}

/** Makes sure that the history has an exact copy of a summary. Returns the stat of the copy from before any write. */
export async function archive(
  results: Storage,
  slotKey: string,
  summary: Stored<Summary>,
): Promise<FileStat> {
  const key = historyKey(slotKey, summary.value.revision);
  return untilSettled(`${results.location}/${key}`, async () => {
    const copy = await statAt(results, key);
    if (await isArchived(results, slotKey, summary, copy.size)) return copy;
    const replacing = copy === NO_FILE ? null : await results.head(key);
    return (await results.put(key, summary.bytes, replacing?.etag ?? null)) === null ? AGAIN : copy;
  });
}

/** A slot whose summary may be replaced. Its bytes, which can come to 200 MB, are not kept. */
export interface ArchivedSlot extends Omit<Slot, "held"> {
  readonly held: Summary | undefined;
  /** Of its copy in the history. */
  readonly copy: FileStat;
}

export async function openArchived(results: Storage, inventory: string): Promise<ArchivedSlot> {
  const slot = await openSlot(results, inventory);
  const copy = slot.held ? await archive(results, slot.key, slot.held) : NO_FILE;
  return { ...slot, held: slot.held?.value, copy };
}

export async function readRevision(results: Storage, slotKey: string, revision: number): Promise<Summary> {
  const key = historyKey(slotKey, revision);
  const stored = await readSummary(results, key);
  if (stored) return stored.value;
  throw new DamagedResult(`${results.location}/${key} is missing. Restore it: history must not be deleted.`);
}

/** The latest revision in the history. Where a summary was deleted by hand, the next one carries on from it. */
export async function lastArchived(results: Storage, slotKey: string): Promise<Summary | undefined> {
  let revision = 0;
  while (await isStored(results, historyKey(slotKey, revision + 1))) revision++;
  return revision === 0 ? undefined : readRevision(results, slotKey, revision);
}

/** The latest revision that has verdicts, up to and including this one. */
export async function lastJudged(
  results: Storage,
  slotKey: string,
  summary: Summary,
): Promise<Summary | null> {
  if (summary.run !== null) return summary;
  return summary.lastEvaluated && readRevision(results, slotKey, summary.lastEvaluated.revision);
}
