import type { PortfolioEntry } from "../../reports/portfolio.js";
import { compareKeys, type ObjectInfo, type Storage } from "../../storage/storage.js";
import { inBatches } from "../store/batches.js";
import { advance, neverSeen, withoutVerdicts } from "./entries.js";
import { RESULTS } from "../keys.js";
import type { Newsdesk } from "../alerts/news.js";
import { entryOf, seenAs, type Seen } from "../store/portfolio-state.js";
import { pipelineError } from "../problems.js";
import { archive, isSlotKey, readRevision, readSummary, SLOT_PREFIXES } from "../store/slot.js";
import { DamagedResult, passOverDamage } from "../store/stored-json.js";

/** No listing has this ETag, so a damaged summary is tried again each time. */
const DAMAGED = "damaged";
/** Parsed, a summary takes about this many times its size. */
const MEMORY_PER_SUMMARY_BYTE = 8;

/** Every summary as it is now, by inventory. It reads only those whose ETag has changed, or whose alerts are still due. */
export async function readSummaries(
  results: Storage,
  before: readonly Seen[],
  desk: Newsdesk,
): Promise<Seen[]> {
  const known = new Map(before.map((each) => [each.key, each]));
  const seen: Seen[] = [];
  const changed: ObjectInfo[] = [];
  for (const prefix of SLOT_PREFIXES) {
    for await (const object of results.list(prefix)) {
      const last = known.get(object.key);
      if (last?.etag === object.etag && last.revision <= desk.cursorOf(last.key)) seen.push(last);
      else if (isSlotKey(object.key)) changed.push(object);
    }
  }
  for await (const batch of inBatches(changed, MEMORY_PER_SUMMARY_BYTE)) {
    const followed = batch.map(({ key }) =>
      follow(results, key, known.get(key), desk).catch((error: unknown) =>
        asDamaged(error, key, known.get(key), desk),
      ),
    );
    seen.push(...(await Promise.all(followed)).flat());
  }
  return seen.sort((a, b) => compareKeys(a.inventory, b.inventory));
}

/** Goes through every revision that is new: a verdict may have changed and changed back since. */
async function follow(
  results: Storage,
  key: string,
  before: Seen | undefined,
  desk: Newsdesk,
): Promise<Seen[]> {
  const current = await readSummary(results, key);
  if (current === null) return [];
  const latest = current.value;
  await archive(results, key, current); // its writer may have crashed before doing so

  // A summary that was restored by hand, or started again from revision 1, makes the cursor meaningless.
  const isReplaced =
    latest.revision < desk.cursorOf(key) ||
    (before?.revision === latest.revision && before.evaluatedAt !== latest.evaluatedAt);
  const cursor = isReplaced ? 0 : desk.cursorOf(key);
  const start = before && before.revision < latest.revision && before.revision <= cursor ? before : undefined;
  let entry: PortfolioEntry | undefined = start && entryOf(start);
  let rejectedUpload = start?.rejectedUpload ?? null;
  for (let revision = (start?.revision ?? 0) + 1; revision <= latest.revision; revision++) {
    const read =
      revision === latest.revision ? Promise.resolve(latest) : readRevision(results, key, revision);
    // If a revision whose alerts were already sent is damaged, only a line of the history is lost.
    const summary = await (revision <= cursor ? read.catch(passOverDamage) : read);
    if (summary === null) continue;
    const upload = summary.source?.sha256 ?? summary.source?.etag ?? null;
    if (revision > cursor) desk.readRevision(key, summary, { isKnownRejection: rejectedUpload === upload });
    if (!summary.isRetried) rejectedUpload = summary.state === "rejected" ? upload : null;
    entry = advance(entry, summary);
  }
  desk.moveCursor(key, latest.revision);
  const rows = latest.otherFiles?.rows ?? null;
  return entry ? [seenAs({ key, etag: current.etag, rejectedUpload, rows }, entry)] : [];
}

/** One damaged summary must not hold up the others' alerts. It shows as rejected, with no verdicts. */
function asDamaged(error: unknown, key: string, before: Seen | undefined, desk: Newsdesk): Seen[] {
  if (!(error instanceof DamagedResult)) throw error;
  const inventory = key.replace(RESULTS.summaries, "").slice(0, -".json".length);
  desk.noteDamage(key, error.message);
  const entry = withoutVerdicts(before ? entryOf(before) : neverSeen(inventory), [
    pipelineError("damaged-result", error.message),
  ]);
  return [seenAs({ key, etag: DAMAGED, rejectedUpload: null, rows: null }, entry)];
}
