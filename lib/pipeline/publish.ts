import { ENGINE } from "../generated/engine.js";
import { renderDashboard } from "../reports/pages/dashboard.js";
import type { Portfolio } from "../reports/portfolio.js";
import {
  changesCsv,
  changesParquet,
  productsCsv,
  productsParquet,
} from "../reports/tables/portfolio-tables.js";
import type { Body, Storage } from "../storage/storage.js";
import { digest, type Alert } from "./alert.js";
import { catchUp } from "./catch-up.js";
import { PUBLISH_STATE, PUBLISHED } from "./keys.js";
import { readLimitsState, type LimitsState } from "./limits-state.js";
import { readPublishState, type PublishState, type Seen } from "./publish-state.js";
import { AGAIN, untilSettled } from "./stored-json.js";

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
