// The uploader's side: send a file, and tell when the pipeline has answered that very content.
import type { Evaluation } from "../evaluation/record.js";
import { Catalog } from "../limits/catalog.js";
import { StorageError, type Storage } from "../storage/storage.js";
import { INPUT } from "./keys.js";
import { editionsOf, readLimitsState, type LimitsFile } from "./limits-state.js";
import { editionUsed, isSameEdition } from "./provenance.js";
import { openSlot } from "./slot.js";
import { AGAIN, sha256Of, untilSettled } from "./stored-json.js";
import type { Summary } from "./summary.js";

export interface Receipt {
  readonly key: string;
  readonly etag: string;
  readonly sha256: string;
}

export async function sendUpload(input: Storage, key: string, bytes: Uint8Array): Promise<Receipt> {
  const etag = await untilSettled(
    key,
    async () => (await input.put(key, bytes, (await input.head(key))?.etag ?? null)) ?? AGAIN,
  );
  return { key, etag, sha256: sha256Of(bytes) };
}

/** The same bytes can get a new ETag, and a file that is refused unread has no hash. */
function answers(
  source: { etag: string; sha256: string | null } | null | undefined,
  receipt: Receipt,
): boolean {
  return source?.etag === receipt.etag || source?.sha256 === receipt.sha256;
}

/** Null until the limits file is accepted or refused. */
export async function limitsOutcome(results: Storage, receipt: Receipt): Promise<LimitsFile | null> {
  const { files } = (await readLimitsState(results)).value;
  return files.find((file) => INPUT.limits + file.name === receipt.key && answers(file, receipt)) ?? null;
}

/** Null until the inventory is judged or rejected, under the limits files that are accepted now. */
export async function summaryOutcome(
  results: Storage,
  receipt: Receipt,
  today: string,
): Promise<Summary | null> {
  const summary = (await openSlot(results, receipt.key.slice(INPUT.inventories.length))).held?.value;
  if (!summary || !answers(summary.source, receipt)) return null;

  // Built-in editions are not compared, as the stack may run another release than this command.
  const catalog = new Catalog(editionsOf((await readLimitsState(results)).value.files));
  const terms = { settings: summary.settings, catalog, asOf: today };
  const awaitsLimits = summary.editions.some((used) => {
    const due = editionUsed(used.askedAs, terms);
    return (
      [used, due].some(({ sha256, builtIn }) => sha256 !== null && !builtIn) && !isSameEdition(used, due)
    );
  });
  return awaitsLimits ? null : summary;
}

/** Line by line, as a run can be larger than a string. */
export async function evaluationsOf(results: Storage, key: string): Promise<Iterable<Evaluation>> {
  const stored = await results.get(key);
  if (!stored)
    throw new StorageError(`${results.location}/${key} is missing. Restore it: runs must not be deleted.`);
  const { bytes } = stored;
  const decoder = new TextDecoder();
  return (function* () {
    for (let start = 0, end; (end = bytes.indexOf(0x0a, start)) >= 0; start = end + 1) {
      yield JSON.parse(decoder.decode(bytes.subarray(start, end))) as Evaluation;
    }
  })();
}
