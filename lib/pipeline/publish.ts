import { ENGINE } from "../generated/engine.js";
import { renderDashboard } from "../reports/pages/dashboard.js";
import type { Portfolio } from "../reports/portfolio.js";
import {
  changesCsv,
  changesParquet,
  productsCsv,
  productsParquet,
} from "../reports/tables/portfolio-tables.js";
import { compareKeys, type Body, type ObjectInfo, type Storage } from "../storage/storage.js";
import { digest, newsOf, type Alert, type News } from "./alert.js";
import { inBatches } from "./batches.js";
import { PUBLISH_STATE, PUBLISHED } from "./keys.js";
import { readLimitsState, type LimitsState } from "./limits-state.js";
import { advance, readPublishState, type PublishState, type Seen } from "./publish-state.js";
import { archive, isSlotKey, readRevision, SLOT_PREFIXES } from "./slot.js";
import { AGAIN, readStored, untilSettled } from "./stored-json.js";
import { summarySchema } from "./summary.js";

const RENDERERS: Readonly<Record<string, (portfolio: Portfolio) => Body>> = {
  [PUBLISHED.productsCsv]: productsCsv,
  [PUBLISHED.changesCsv]: changesCsv,
  [PUBLISHED.productsParquet]: productsParquet,
  [PUBLISHED.changesParquet]: changesParquet,
  [PUBLISHED.dashboard]: renderDashboard,
};

export interface Publication {
  readonly portfolio: Portfolio;
  readonly written: boolean;
  readonly alerted: boolean;
}

/**
 * Makes the portfolio files and the dashboard true to the summaries, and sends one alert for all that is new.
 * The cursors move only after the alert is sent, so it may come twice but is never lost.
 */
export async function publish(
  results: Storage,
  sendAlert: (alert: Alert) => Promise<void>,
): Promise<Publication> {
  return untilSettled(results.location, async () => {
    // These ETags are taken before the summaries are read, so a put on them cannot replace a fresher view.
    const files = await Promise.all(
      Object.entries(RENDERERS).map(async ([key, render]) => ({
        key,
        render,
        etag: (await results.head(key))?.etag ?? null,
      })),
    );
    const state = await readPublishState(results);
    const limits = await readLimitsState(results);
    const { seen, news, hasChanged } = await catchUp(results, state.value.seen);
    const portfolio = portfolioOf(seen, limits.value);
    const isCurrent =
      !hasChanged &&
      state.value.engine === ENGINE &&
      state.value.limitsEtag === limits.etag &&
      files.every(({ key, etag }) => state.value.published[key] === etag);
    if (isCurrent) return { portfolio, written: false, alerted: false };

    const published: Record<string, string> = {};
    for (const { key, render, etag } of files) {
      const written = await results.put(key, render(portfolio), etag);
      if (written === null) return AGAIN;
      published[key] = written;
    }
    const { notices } = limits.value;
    const allNews = [
      ...news,
      ...notices.slice(state.value.noticesTold).map(({ kind, detail }) => ({ kind, line: detail })),
    ];
    if (allNews.length > 0) await sendAlert(digest(allNews, results.location));

    const next: PublishState = {
      schemaVersion: 1,
      engine: ENGINE,
      seen,
      limitsEtag: limits.etag,
      noticesTold: notices.length,
      published,
    };
    const moved = await results.put(PUBLISH_STATE, JSON.stringify(next), state.etag);
    return moved === null ? AGAIN : { portfolio, written: true, alerted: allNews.length > 0 };
  });
}

/** Reads only the summaries whose ETag has changed. */
async function catchUp(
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
  const updates: { seen: Seen; news: News[] }[] = [];
  for await (const batch of inBatches(changed)) {
    updates.push(...(await Promise.all(batch.map(({ key }) => follow(results, key, known.get(key))))).flat());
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
async function follow(
  results: Storage,
  key: string,
  before: Seen | undefined,
): Promise<{ seen: Seen; news: News[] }[]> {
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

function portfolioOf(seen: readonly Seen[], limits: LimitsState): Portfolio {
  const inventories = seen.map(({ entry }) => entry);
  return {
    updatedAt: inventories.reduce(
      (latest, { evaluatedAt }) => (latest !== null && latest > evaluatedAt ? latest : evaluatedAt),
      limits.updatedAt,
    ),
    inventories,
    refusedLimits: limits.files.flatMap(({ name, refusedAt, problems }) =>
      refusedAt === null ? [] : { file: name, refusedAt, problems },
    ),
  };
}
