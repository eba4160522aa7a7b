import { identity, sumBy } from "es-toolkit";
import { onceEach } from "../../common/once-each.js";
import { dayOf } from "../../evaluation/settings.js";
import { splitProducts } from "../../reports/contents.js";
import type { Overview, PortfolioEntry } from "../../reports/portfolio.js";
import type { Storage } from "../../storage/storage.js";
import type { Digest, NewsKind } from "../alerts/alert.js";
import { readSummaries } from "./summaries.js";
import { readDossiers } from "./dossiers.js";
import { withoutVerdicts } from "./entries.js";
import { evaluationsIn, noteSplits, outcomesOnRecord, recordOf, type OnRecord } from "./filing-status.js";
import { Newsdesk } from "../alerts/news.js";
import type { Pipeline } from "../pipeline.js";
import { entryOf, versionOf, type Seen } from "../store/portfolio-state.js";
import { NOT_EVALUATED } from "../problems.js";
import type { PublishState } from "../store/publish-state.js";
import { rowFileOf, type Material, type RowFile } from "./published-files.js";
import { sharedFilesIn } from "../shared/overview.js";
import { readShared, type Notice } from "../shared/state.js";
import { hashOf } from "../store/stored-json.js";

/** Up to this size, packed, each entry is unpacked only once. It then takes about 15 times the memory. */
const MAX_KEPT_BYTES = 2 * 2 ** 20;

export interface PublishOptions extends Partial<Pick<Pipeline, "now" | "asOf" | "workbench">> {
  /** Inventories whose summaries are out of date, and could not be replaced. */
  readonly outOfDate?: ReadonlySet<string> | "all";
  /** True if the caller shows every verdict. The very first publication then sends no alert for its failures. */
  readonly showsVerdicts?: boolean;
}

/** The current results, the alert for what is new in them, and the state to store once that is sent. */
export interface Survey extends Material {
  readonly record: OnRecord;
  readonly seen: readonly Seen[];
  readonly digest: Digest;
  readonly told: PublishState;
  readonly day: string;
}

/** It writes nothing, except to copy a summary that is missing from the history. */
export async function survey(
  results: Storage,
  { cached, state }: { cached: readonly Seen[]; state: PublishState },
  { now = () => new Date(), asOf, outOfDate: named = new Set(), showsVerdicts = false }: PublishOptions,
): Promise<Survey> {
  const day = asOf ?? dayOf(now());
  const shared = await readShared(results);
  const { limits, tables } = shared;
  const dossiers = await readDossiers(results, state.dossiers);
  const record = recordOf(shared, dossiers.signOffs, day);
  const desk = new Newsdesk(state.told, record, !showsVerdicts || state.asOf !== undefined);
  const seen = await readSummaries(results, cached, desk);
  desk.noteDamagedDossiers(dossiers.damaged);
  const keep = sumBy(seen, ({ packed }) => packed.length) <= MAX_KEPT_BYTES ? onceEach : identity;
  const asStored = keep(entryOf);
  const splits = splitProducts(entriesOf(seen, asStored));
  noteSplits(record, splits);
  const outOfDate =
    named === "all"
      ? new Set(seen.filter((each) => asStored(each).state === "evaluated").map(({ inventory }) => inventory))
      : named;
  const byName = new Map(seen.map((each) => [each.inventory, each]));
  record.signOffs.followMoves((inventory) => {
    const each = byName.get(inventory);
    return evaluationsIn(each && asStored(each));
  });
  desk.readGoneSignOffs();

  const asShown = keep((entry: PortfolioEntry): PortfolioEntry =>
    outOfDate.has(entry.inventory) && !entry.isNotCurrent
      ? { ...withoutVerdicts(entry, [NOT_EVALUATED]), isNotCurrent: true }
      : { ...entry, products: outcomesOnRecord(entry, record) },
  );
  let looksAhead = false;
  const rowFiles: RowFile[] = [];
  for (const each of seen) {
    const stored = asStored(each);
    const entry = asShown(stored);
    desk.readStanding(each.key, entry);
    looksAhead ||= entry.upcoming.length > 0;
    if (each.rows !== null && !outOfDate.has(each.inventory))
      rowFiles.push(rowFileOf(each.rows, stored, entry));
  }
  const times = [limits.updatedAt, tables.updatedAt, ...seen.map(({ evaluatedAt }) => evaluatedAt)];
  const overview: Overview = {
    updatedAt: times.reduce((latest, time) => ((time ?? "") > (latest ?? "") ? time : latest)),
    turnedBack: asOf === undefined ? undefined : turnedBackTo(asOf, state),
    ...sharedFilesIn(shared),
    splitProducts: splits,
    damagedDossiers: dossiers.damaged,
  };

  const { digest } = desk;
  const firstNotices = [
    tellNotices(digest, limits.notices, "limits file refused", state.noticesTold, state.firstNotices[0]),
    tellNotices(digest, tables.notices, "table refused", state.tableNoticesTold, state.firstNotices[1]),
  ];
  // The date matters to the published files only if they show a waiver or a countdown.
  const dayShown = (looksAhead || record.waivers.length > 0) && day;
  return {
    portfolio: {
      ...overview,
      asOf: day,
      inventories: { [Symbol.iterator]: () => entriesOf(seen, (each) => asShown(asStored(each))) },
    },
    version: hashOf([
      versionOf(seen),
      overview,
      record.waivers,
      record.details,
      dossiers.intact,
      dayShown,
      [...outOfDate],
    ]),
    rowFiles,
    record,
    seen,
    digest,
    told: {
      ...state,
      told: desk.told,
      noticesTold: limits.notices.length,
      tableNoticesTold: tables.notices.length,
      firstNotices,
      dossiers: dossiers.intact,
    },
    day,
  };
}

function* entriesOf(seen: readonly Seen[], open: typeof entryOf): Generator<PortfolioEntry, void> {
  for (const each of seen) yield open(each);
}

/** The results are marked as turned back while `--as-of` is earlier than the latest day they were published for. */
function turnedBackTo(day: string, { turnedBack, asOf }: PublishState): Overview["turnedBack"] {
  const from = turnedBack?.from ?? asOf;
  return from !== undefined && day < from ? { from, to: day } : undefined;
}

/** Adds the notices not yet sent. Returns the hash of the first notice, which identifies the list next time. */
function tellNotices(
  digest: Digest,
  notices: readonly Notice[],
  refusedAs: NewsKind,
  countTold: number,
  firstTold: string | null | undefined,
): string | null {
  const first = notices[0] ? hashOf(notices[0]) : null;
  const isSameList = firstTold === undefined || firstTold === first;
  for (const { kind, detail } of notices.slice(isSameList ? countTold : 0))
    digest.add(kind === "refused" ? refusedAs : "edition withdrawn", detail);
  return first;
}
