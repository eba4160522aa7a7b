import { isPassedOver } from "../../sheets/file-name.js";
import { compareKeys, UnreadableFile, type ObjectInfo } from "../../storage/storage.js";
import { answersReader, type AnswersReader } from "../inputs/answers-files.js";
import { inBatches } from "../store/batches.js";
import { isCurrentUnder } from "./dependencies.js";
import { INPUT, isAnswers, RESULTS } from "../keys.js";
import type { Pipeline } from "../pipeline.js";
import { acceptShared } from "../shared/accept.js";
import { historyKey, isArchived, isSlotKey, openSlot, readSummary, SLOT_PREFIXES } from "../store/slot.js";
import { firstDamaged, passOverDamage, statAt } from "../store/stored-json.js";
import { currentTerms, type SharedTerms } from "../inputs/terms.js";

interface SweepOptions {
  /** Where an earlier invocation of this sweep stopped. */
  readonly startAfter?: string | undefined;
  /** Told the key of a stored file that is damaged, and is to be made again. */
  readonly onDamage?: ((key: string) => void) | undefined;
  enqueue(inventories: string[]): Promise<void>;
  /** Asked between batches: whether to stop and leave the rest to another invocation. */
  shouldHandOn(): boolean;
}

interface SweepResult {
  readonly examined: number;
  readonly queued: number;
  /** Null when the sweep is complete. */
  readonly resumeAfter: string | null;
}

/** One invocation's part of a sweep. */
interface Leg extends Pipeline, SweepOptions {
  readonly terms: SharedTerms;
  readonly seenSlots: Set<string>;
  readonly readAnswers: AnswersReader;
}

/** A file of one-row products, under six rule sets, has a summary about this many times its size. */
const SUMMARY_BYTES_PER_UPLOAD_BYTE = 100;

/**
 * Accepts the shared files, then queues each inventory whose results may be out of date, lost or damaged. It goes
 * through the uploads and then through the summaries that have none. Their prefixes sort in that order, so one key
 * marks its place. It downloads no inventory. In a bucket, it takes a request for each result file.
 */
export async function sweep(pipeline: Pipeline, options: SweepOptions): Promise<SweepResult> {
  const { startAfter = "" } = options;
  if (startAfter === "") await acceptShared(pipeline);
  const terms = await currentTerms(pipeline);
  const uploads: ObjectInfo[] = [];
  const isInInput = compareKeys(startAfter, RESULTS.refused) < 0;
  if (isInInput)
    for await (const upload of pipeline.input.list(INPUT.inventories, startAfter)) uploads.push(upload);
  const readAnswers = answersReader(pipeline.input, uploads);
  const leg: Leg = { ...pipeline, ...options, terms, seenSlots: new Set(), readAnswers };
  const slotsBelow = (prefix: string): AsyncIterable<ObjectInfo> =>
    pipeline.results.list(prefix, startAfter.startsWith(prefix) ? startAfter : undefined);

  let examined = 0;
  let queued = 0;
  for (const prefix of [INPUT.inventories, ...SLOT_PREFIXES]) {
    if (!startAfter.startsWith(prefix) && compareKeys(prefix, startAfter) < 0) continue;
    const isUploads = prefix === INPUT.inventories;
    const batches = isUploads
      ? inBatches(uploads, SUMMARY_BYTES_PER_UPLOAD_BYTE)
      : inBatches(slotsBelow(prefix));
    const dueFor = isUploads ? dueForUpload : dueForSlot;
    for await (const batch of batches) {
      const found = await Promise.all(batch.map((object) => dueFor(object, leg).catch(passOverDamage)));
      const due = found.flatMap((names) => names ?? []);
      if (due.length > 0) await options.enqueue(due);
      if (isUploads) examined += batch.length;
      queued += due.length;
      if (options.shouldHandOn()) return { examined, queued, resumeAfter: batch.at(-1)?.key ?? null };
    }
  }
  return { examined, queued, resumeAfter: null };
}

async function dueForUpload(upload: ObjectInfo, leg: Leg): Promise<string[]> {
  const { results } = leg;
  const inventory = upload.key.slice(INPUT.inventories.length);
  if (isPassedOver(inventory) || isAnswers(inventory)) return [];
  const { key, held, etag } = await openSlot(results, inventory);
  leg.seenSlots.add(key);
  if (held === null && etag !== null) leg.onDamage?.(key);
  if (held?.value.source?.etag !== upload.etag) return [inventory];
  try {
    const summary = held.value;
    if (!isCurrentUnder(summary, leg.terms, await leg.readAnswers(upload.key))) return [inventory];
    const copyKey = historyKey(key, summary.revision);
    const copy = await statAt(results, copyKey);
    const damaged = (await isArchived(results, key, held, copy.size))
      ? await firstDamaged(results, summary, copy)
      : copyKey;
    if (damaged === null) return [];
    leg.onDamage?.(damaged);
    return [inventory];
  } catch (error) {
    if (error instanceof UnreadableFile) return [inventory]; // updating it records the reason
    throw error;
  }
}

async function dueForSlot({ key }: ObjectInfo, { input, results, seenSlots }: Leg): Promise<string[]> {
  if (!isSlotKey(key) || seenSlots.has(key)) return [];
  const summary = (await readSummary(results, key))?.value;
  if (summary === undefined || summary.state === "removed") return [];
  const { inventory } = summary;
  return !isAnswers(inventory) && (await input.head(INPUT.inventories + inventory)) ? [] : [inventory];
}
