import { compareKeys, type ObjectInfo, type Storage } from "../storage/storage.js";
import { newsOf, type News } from "./alert.js";
import { inBatches } from "./batches.js";
import { RESULTS } from "./keys.js";
import { damagedResult } from "./problems.js";
import { advance, type Entry, type Seen } from "./publish-state.js";
import { archive, isSlotKey, readRevision, SLOT_PREFIXES } from "./slot.js";
import { DamagedResult, readStored } from "./stored-json.js";
import { summarySchema } from "./summary.js";

interface Update {
  readonly seen: Seen;
  readonly news: News[];
}

/** No listing has this ETag, so a damaged summary is tried again each time. */
const DAMAGED = "damaged";

/** Reads only the summaries whose ETag has changed. */
export async function catchUp(
  results: Storage,
  before: readonly Seen[],
): Promise<{ seen: Seen[]; news: News[]; hasChanged: boolean }> {
  const known = new Map(before.map((each) => [each.key, each]));
  const unchanged: Seen[] = [];
  const changed: ObjectInfo[] = [];
  for (const prefix of SLOT_PREFIXES) {
    for await (const object of results.list(prefix)) {
      const seen = known.get(object.key);
      if (seen?.etag === object.etag) unchanged.push(seen);
      else if (isSlotKey(object.key)) changed.push(object);
    }
  }
  const updates: Update[] = [];
  for await (const batch of inBatches(changed)) {
    const followed = batch.map(({ key }) =>
      follow(results, key, known.get(key)).catch((error: unknown) => asDamaged(error, key, known.get(key))),
    );
    updates.push(...(await Promise.all(followed)).flat());
  }
  return {
    seen: [...unchanged, ...updates.map(({ seen }) => seen)].sort((a, b) =>
      compareKeys(a.entry.inventory, b.entry.inventory),
    ),
    news: updates.flatMap(({ news }) => news),
    hasChanged: changed.length > 0 || unchanged.length < before.length,
  };
}

/** Goes through every revision past the cursor: a verdict may have changed and changed back since. */
async function follow(results: Storage, key: string, before: Seen | undefined): Promise<Update[]> {
  const current = await readStored(results, key, summarySchema);
  if (current === null) return [];
  const latest = current.value;
  await archive(results, key, latest); // its writer may have crashed just short of that

  // A summary that was restored by hand can be behind the cursor, and is then followed from the start.
  let seen = before && before.entry.revision < latest.revision ? before : undefined;
  const news: News[][] = [];
  do {
    const revision = (seen?.entry.revision ?? 0) + 1;
    const summary = revision === latest.revision ? latest : await readRevision(results, key, revision);
    const sourceEtag = summary.source?.etag ?? null;
    news.push(newsOf(summary, { state: seen?.entry.state, isSameUpload: seen?.sourceEtag === sourceEtag }));
    seen = { key, etag: current.etag, sourceEtag, entry: advance(seen?.entry, summary) };
  } while (seen.entry.revision < latest.revision);
  return [{ seen, news: news.flat() }];
}

/** One damaged summary must not hold up the others' alerts. It shows as rejected, with no verdicts. */
function asDamaged(error: unknown, key: string, before: Seen | undefined): Update[] {
  if (!(error instanceof DamagedResult)) throw error;
  const last = before?.entry ?? neverSeen(key.replace(RESULTS.summaries, "").slice(0, -".json".length));
  const problems = [damagedResult(error.message)];
  const entry: Entry = { ...last, state: "rejected", run: null, report: null, products: [], problems };
  const news: News[] = before?.etag === DAMAGED ? [] : [{ kind: "rejected", line: error.message }];
  return [{ seen: { key, etag: DAMAGED, sourceEtag: null, entry }, news }];
}

function neverSeen(inventory: string): Omit<Entry, "state" | "run" | "report" | "products" | "problems"> {
  const never = new Date(0).toISOString();
  return {
    inventory,
    revision: 0,
    evaluatedAt: never,
    asOf: never.slice(0, 10),
    firstEvaluatedAt: null,
    changes: [],
  };
}
