// The uploader's side: send a file, and find out when the pipeline has processed that version.
import { SignOffs } from "../../filing/sign-offs.js";
import { Catalog } from "../../limits/catalog.js";
import { splitProducts } from "../../reports/contents.js";
import type { PutOptions, Storage } from "../../storage/storage.js";
import { inBatches } from "../store/batches.js";
import { changedDependencies, onSettingsFile } from "../runs/dependencies.js";
import { noteSplits, recordOf, type OnRecord } from "../publish/filing-status.js";
import { INPUT, RESULTS } from "../keys.js";
import { editionsOf, filesIn, partsIn, readShared, type SharedUpload } from "../shared/state.js";
import { isSlotKey, openSlot, readSummary } from "../store/slot.js";
import { AGAIN, passOverDamage, sha256Of, untilSettled } from "../store/stored-json.js";
import type { Summary } from "../store/summary.js";
import { editionUsed } from "./terms.js";

export interface Receipt {
  readonly key: string;
  readonly etag: string;
  readonly sha256: string;
}

/** Replaces whatever is there. To keep someone else's newer version, call the storage's `put` with the ETag that was read. */
export async function sendUpload(
  input: Storage,
  key: string,
  bytes: Uint8Array,
  options?: PutOptions,
): Promise<Receipt> {
  const etag = await untilSettled(
    key,
    async () => (await input.put(key, bytes, (await input.head(key))?.etag ?? null, options)) ?? AGAIN,
  );
  return { key, etag, sha256: sha256Of(bytes) };
}

/** The same bytes can get a new ETag, and a file that is refused unread has no hash. */
function isOf(source: { etag: string; sha256: string | null } | null | undefined, receipt: Receipt): boolean {
  return source?.etag === receipt.etag || source?.sha256 === receipt.sha256;
}

/** Null until the shared file is accepted or refused. */
export async function sharedFileOutcome(results: Storage, receipt: Receipt): Promise<SharedUpload | null> {
  return (
    filesIn(await readShared(results)).find((file) => file.key === receipt.key && isOf(file, receipt)) ?? null
  );
}

/**
 * Null until the inventory is judged or rejected, under the shared files that are accepted now.
 *
 * @param sentAlong the other uploads, among which may be its answers
 */
export async function summaryOutcome(
  results: Storage,
  receipt: Receipt,
  today: string,
  sentAlong: readonly Receipt[] = [],
): Promise<Summary | null> {
  const summary = (await openSlot(results, receipt.key.slice(INPUT.inventories.length))).held?.value;
  if (!summary || summary.isRetried || !isOf(summary.source, receipt)) return null;

  const shared = await readShared(results);
  // Built-in editions are not compared, as the stack may run another release than this command.
  const catalog = new Catalog(editionsOf(shared.limits.files));
  const terms = { settings: summary.settings, catalog, asOf: today };
  const awaitsLimits = summary.editions.some((used) => {
    const due = editionUsed(used.askedAs, terms);
    const isOwn = [used, due].some(({ sha256, builtIn }) => sha256 !== null && !builtIn);
    return isOwn && (used.ruleSet !== due.ruleSet || used.sha256 !== due.sha256);
  });
  const parts = partsIn(shared);
  const awaitsOthers = summary.dependencies.some(({ kind, name, sha256 }) => {
    if (kind === "part") return sha256 !== (parts[name]?.sha256 ?? null);
    return (
      kind === "answers" &&
      sentAlong.some((sent) => sent.key === INPUT.inventories + name && sent.sha256 !== sha256)
    );
  });
  const ofSettings = summary.dependencies.filter(({ kind }) => kind === "settings-file");
  // A summary that was never judged depends on nothing.
  const awaitsSettings =
    summary.dependencies.length > 0 && changedDependencies(ofSettings, onSettingsFile(shared)).length > 0;
  return awaitsLimits || awaitsOthers || awaitsSettings ? null : summary;
}

/** What affects a check of any inventory, from all that an uploader may read. Sign-offs are not among that. */
export async function recordAround(results: Storage, day: string): Promise<OnRecord> {
  const record = recordOf(await readShared(results), new SignOffs([]), day);
  const inventories: Pick<Summary, "inventory" | "contents">[] = [];
  for await (const batch of inBatches(results.list(RESULTS.summaries))) {
    const reads = batch
      .filter(({ key }) => isSlotKey(key))
      .map(({ key }) => readSummary(results, key).catch(passOverDamage));
    for (const stored of await Promise.all(reads))
      if (stored) inventories.push({ inventory: stored.value.inventory, contents: stored.value.contents });
  }
  noteSplits(record, splitProducts(inventories));
  return record;
}
