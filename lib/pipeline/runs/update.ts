import { isDeepStrictEqual } from "node:util";
import { ENGINE } from "../../generated/engine.js";
import { isPassedOver, refuseUnread } from "../../sheets/file-name.js";
import type { Problem } from "../../sheets/problem.js";
import { StorageError, UNREADABLE } from "../../storage/storage.js";
import { readAnswersFiles } from "../inputs/answers-files.js";
import { changesAndMoves } from "./causes.js";
import { dependenciesUnder, isCurrentUnder, isNotEvaluated } from "./dependencies.js";
import { INPUT, isAnswers } from "../keys.js";
import type { Pipeline } from "../pipeline.js";
import { notEvaluated } from "../problems.js";
import { storeRun, withoutRun, type RunStanding } from "./run.js";
import { untouchedParts } from "./untouched-parts.js";
import { NO_REGISTER, REGISTERS } from "../shared/state.js";
import { lastArchived, lastJudged, openArchived, type ArchivedSlot } from "../store/slot.js";
import { AGAIN, firstDamaged, sha256Of, untilSettled } from "../store/stored-json.js";
import type { UploadSource, Summary } from "../store/summary.js";
import { summaryText } from "../store/summary-text.js";
import { currentTerms, type SharedTerms } from "../inputs/terms.js";

interface Update {
  /** Null for a file that is passed over, or that is gone and never had results. */
  readonly summary: Summary | null;
  /** Whether a new revision was written, or a lost file made again. */
  readonly written: boolean;
}

/** One reading of an inventory's summary and input. */
interface Round extends Pipeline {
  readonly inventory: string;
  readonly slot: ArchivedSlot;
  readonly terms: SharedTerms;
  /** Whether an earlier round has written anything. */
  readonly written: boolean;
}

/** The content of a new revision. */
type Standing = RunStanding & { readonly source: UploadSource | null };

/** The summary is current, and a file of its run has been made again. */
const REPAIRED = Symbol("repaired");

/** What should replace a slot's summary. Null if nothing should. */
type Finding = Standing | typeof REPAIRED | null;

/**
 * Brings one inventory's results up to date with its input and the limits as they are now. An event only says
 * where to look, so it is safe to call this at any time, any number of times, from any number of workers.
 */
export async function updateInventory(pipeline: Pipeline, inventory: string): Promise<Update> {
  return settle(pipeline, inventory, examine);
}

/**
 * One of several attempts. From the first fault on, the old verdicts are not shown as current: they are withdrawn
 * after a fault, and before any later attempt, as the one before it may have crashed. Only the last causes an alert.
 */
export async function attemptUpdate(
  pipeline: Pipeline,
  inventory: string,
  { isFirst, isLast }: { isFirst: boolean; isLast: boolean },
): Promise<Update> {
  try {
    if (!isFirst) await withdrawVerdicts(pipeline, inventory, !isLast);
    return await updateInventory(pipeline, inventory);
  } catch (fault) {
    // The first fault is the one to report.
    await withdrawVerdicts(pipeline, inventory, !isLast, fault).catch(() => undefined);
    throw fault;
  }
}

/** Marks an inventory `not-evaluated`, unless its summary is known to be current. It downloads no inventory. */
async function withdrawVerdicts(
  pipeline: Pipeline,
  inventory: string,
  isRetried: boolean,
  fault?: unknown,
): Promise<Update> {
  const key = INPUT.inventories + inventory;
  return settle(pipeline, inventory, async ({ input, slot: { held }, terms }) => {
    const upload = isAnswers(key) ? null : await input.head(key).catch(() => ({ etag: UNREADABLE }));
    if (upload === null) return removal(held);
    if (held?.source?.etag === upload.etag) {
      if (isNotEvaluated(held) && (isRetried || !held.isRetried)) return null;
      const answersFiles = await readAnswersFiles(input, key).catch(() => null);
      if (answersFiles && isCurrentUnder(held, terms, answersFiles)) return null;
    }
    const rejection = rejectedUnread(notEvaluated(fault, isRetried), upload.etag);
    return isRetried ? { ...rejection, isRetried } : rejection;
  });
}

/**
 * The summary is read before the input, and replaced only if it is still the same, so an older input can never
 * win. After each write it looks again: an upload may have been reverted during the run.
 */
async function settle(
  pipeline: Pipeline,
  inventory: string,
  decide: (round: Round) => Promise<Finding>,
): Promise<Update> {
  if (isPassedOver(inventory)) return { summary: null, written: false };
  const { results } = pipeline;
  let written = false;
  return untilSettled(inventory, async () => {
    const slot = await openArchived(results, inventory);
    const round = { ...pipeline, inventory, slot, terms: await currentTerms(pipeline), written };
    const standing = await decide(round);
    if (standing === null) return { summary: slot.held ?? null, written };
    if (standing === REPAIRED) {
      written = true;
      return AGAIN;
    }
    const summary = await nextRevision(round, standing);
    const etag = await results.put(slot.key, summaryText(summary), slot.etag);
    written ||= etag !== null;
    return AGAIN;
  });
}

async function examine(round: Round): Promise<Finding> {
  const { input, results, inventory, slot, terms, written } = round;
  const { held } = slot;
  const key = INPUT.inventories + inventory;
  // An answers file is not an inventory, so any results under its name are removed.
  const upload = isAnswers(key) ? null : await input.head(key);
  if (upload === null) return removal(held);
  const answersFiles = await readAnswersFiles(input, key);
  const isCurrent = held !== undefined && isCurrentUnder(held, terms, answersFiles);
  const isWhole = isCurrent && (written || (await firstDamaged(results, held, slot.copy)) === null);
  if (isWhole && held.source?.etag === upload.etag) return null;

  const refusal = slot.refusal ?? refuseUnread(inventory, upload.size);
  if (refusal) {
    const unread = { inventory, sha256: null, answersFiles };
    return { ...rejectedUnread(refusal, upload.etag), dependencies: dependenciesUnder(terms, unread) };
  }

  const stored = await input.get(key);
  if (stored === null) return removal(held);
  const { bytes, etag, version, uploadedBy } = stored;
  const sha256 = sha256Of(bytes);
  const isSame = isCurrent && held.source?.sha256 === sha256;
  if (isSame && isWhole) return null; // the same bytes, uploaded again
  const answersUploadedBy = answersFiles.findLast((file) => file.bytes !== null)?.uploadedBy;
  await refuseWhileStateIsLost(round);
  const judged = await storeRun(results, { inventory, bytes, sha256, answersFiles }, { terms, held });
  return isSame && isDeepStrictEqual(judged.checksums, held.checksums)
    ? REPAIRED
    : { ...judged, source: { sha256, etag, version, uploadedBy, answersUploadedBy } };
}

/**
 * Without its register, a limits file would give way to the built-in edition, and settings.json to the default
 * markets. The pipeline never deletes a register, so it has been lost, and the next sweep makes it again.
 */
async function refuseWhileStateIsLost({ results, slot, terms: { shared } }: Round): Promise<void> {
  if (!Object.values(shared).includes(NO_REGISTER) || slot.held === undefined) return;
  const judged = await lastJudged(results, slot.key, slot.held);
  const used = {
    limits: judged?.editions.some(({ file }) => file !== null),
    tables: judged?.dependencies.some(({ kind }) => kind === "settings-file"),
  };
  const lost = (["limits", "tables"] as const).find((each) => used[each] && shared[each] === NO_REGISTER);
  if (lost === undefined) return;
  throw new StorageError(
    `${results.location}/${REGISTERS[lost].key} is missing. Start a sweep, which makes it again.`,
  );
}

function rejectedUnread(problem: Problem, etag: string): Standing {
  return { ...withoutRun("rejected", [problem]), source: { sha256: null, etag, version: null } };
}

function removal(held: Summary | undefined): Standing | null {
  return held === undefined || held.state === "removed"
    ? null
    : { ...withoutRun("removed", []), source: null };
}

async function nextRevision(
  { results, inventory, slot, terms, now }: Round,
  standing: Standing,
): Promise<Summary> {
  const held = slot.held ?? (await lastArchived(results, slot.key));
  const lastEvaluated = held?.run
    ? { run: held.run, revision: held.revision }
    : (held?.lastEvaluated ?? null);
  const { state, run, source, ...judged } = standing;
  const summary: Summary = {
    schemaVersion: 1,
    inventory,
    revision: (held?.revision ?? 0) + 1,
    state,
    run,
    evaluatedAt: now().toISOString(),
    asOf: terms.asOf,
    source,
    settings: { rules: [...terms.settings.rules], distanceCm: terms.settings.distanceCm },
    engine: ENGINE,
    lastEvaluated,
    changes: [],
    moves: [],
    ...judged,
  };
  const before = state === "evaluated" && held ? await lastJudged(results, slot.key, held) : null;
  if (before === null) return summary;
  const untouched = before.engine === ENGINE ? [] : await untouchedParts(results, before, terms.parts);
  return { ...summary, ...changesAndMoves(before, summary, untouched) };
}
