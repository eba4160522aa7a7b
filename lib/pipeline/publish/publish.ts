import type { StreamedPortfolio } from "../../reports/portfolio.js";
import type { Storage } from "../../storage/storage.js";
import type { Alert } from "../alerts/alert.js";
import { PORTFOLIO_STATE, PUBLISH_STATE, PUBLISHED } from "../keys.js";
import { portfolioStateOf, readPortfolioState, versionOf } from "../store/portfolio-state.js";
import { readPublishState, type PublishState } from "../store/publish-state.js";
import { publishedFiles } from "./published-files.js";
import { AGAIN, untilSettled, type State } from "../store/stored-json.js";
import { survey, type PublishOptions } from "./survey.js";

interface Publication {
  readonly portfolio: StreamedPortfolio;
  readonly written: boolean;
  readonly alerted: boolean;
}

/**
 * Sends one alert for all that is new, then updates the portfolio's files from the summaries. The cursors move only
 * after the alert is sent, so it may come twice but is never lost, and no fault in rendering can hold it up.
 */
export async function publish(
  results: Storage,
  sendAlert: (alert: Alert) => Promise<void>,
  options: PublishOptions = {},
): Promise<Publication> {
  let alerted = false;
  return untilSettled(results.location, async () => {
    // These ETags are taken before the summaries are read, so a put on them cannot replace a fresher view.
    const heads = await Promise.all(Object.values(PUBLISHED).map((key) => results.head(key)));
    const etags = new Map(heads.flatMap((head) => (head ? [[head.key, head.etag]] : [])));
    const cached = await readPortfolioState(results);
    const before = await readPublishState(results);
    const found = await survey(results, { cached: cached.value, state: before.value }, options);

    const alert = found.digest.alert(results.location);
    if (alert) await sendAlert(alert);
    alerted ||= alert !== null;
    const told = await replaceState(results, before, found.told);
    if (told === AGAIN) return AGAIN;
    if (versionOf(found.seen) !== versionOf(cached.value)) {
      await results.put(PORTFOLIO_STATE, portfolioStateOf(found.seen), cached.etag);
    }

    const published = { ...told.value.published };
    const madeFrom = { ...told.value.madeFrom };
    const faults: unknown[] = [];
    let written = false;
    for (const file of publishedFiles(results, found, options.workbench)) {
      const { key } = file;
      if (published[key] === etags.get(key) && madeFrom[key] === file.madeFrom()) continue;
      try {
        const etag = await results.put(key, file.make(), etags.get(key) ?? null);
        if (etag === null) return AGAIN;
        published[key] = etag;
        madeFrom[key] = file.madeFrom();
        written = true;
      } catch (fault) {
        faults.push(fault); // one file that cannot be written must not leave a stale pass in the others
      }
    }
    if (faults.length > 0) throw faults[0];
    const { portfolio, day } = found;
    if (!written) return { portfolio, written, alerted };
    const next = { ...told.value, published, madeFrom, asOf: day, turnedBack: portfolio.turnedBack };
    return (await replaceState(results, told, next)) === AGAIN ? AGAIN : { portfolio, written, alerted };
  });
}

async function replaceState(
  results: Storage,
  before: State<PublishState>,
  value: PublishState,
): Promise<State<PublishState> | typeof AGAIN> {
  const text = JSON.stringify(value);
  if (text === JSON.stringify(before.value)) return before;
  const etag = await results.put(PUBLISH_STATE, text, before.etag);
  return etag === null ? AGAIN : { value, etag };
}
