// The verdicts and sign-offs as they were at the end of an earlier day, rebuilt from the history of summaries.
import { chunk } from "es-toolkit";
import { dayOf } from "../../evaluation/settings.js";
import { splitProducts } from "../../reports/contents.js";
import type { PortfolioEntry } from "../../reports/portfolio.js";
import type { Storage } from "../../storage/storage.js";
import { advance } from "../publish/entries.js";
import { evaluationsIn, noteSplits, outcomesOnRecord, type OnRecord } from "../publish/filing-status.js";
import type { Survey } from "../publish/survey.js";
import { lastArchived, openSlot, readRevision } from "../store/slot.js";
import type { Summary } from "../store/summary.js";

const READ_AT_ONCE = 8;

/**
 * Shared files have no history, so the entries have no waivers, refused files or filing details. None of those decides
 * whether a sign-off is valid.
 *
 * @param day in UTC
 */
export async function entriesOn(
  day: string,
  results: Storage,
  { portfolio, record: latest }: Pick<Survey, "portfolio" | "record">,
): Promise<PortfolioEntry[]> {
  const names = Array.from(portfolio.inventories, ({ inventory }) => inventory);
  const entries: PortfolioEntry[] = [];
  for (const batch of chunk(names, READ_AT_ONCE)) {
    const found = await Promise.all(batch.map((inventory) => entryOn(day, results, inventory)));
    for (const entry of found) if (entry) entries.push({ ...entry, ownDetails: undefined });
  }

  const signOffs = latest.signOffs.madeUpTo(day);
  const byName = new Map(entries.map((entry) => [entry.inventory, entry]));
  signOffs.followMoves((inventory) => evaluationsIn(byName.get(inventory)));
  const record: OnRecord = {
    ...latest,
    signOffs,
    day,
    waivers: [],
    refused: [],
    areSettingsUnknown: false,
    details: [],
    splits: new Map(),
  };
  noteSplits(record, splitProducts(entries));
  return entries.map((entry) => ({ ...entry, products: outcomesOnRecord(entry, record) }));
}

/** Undefined if the inventory had no results yet. */
async function entryOn(
  day: string,
  results: Storage,
  inventory: string,
): Promise<PortfolioEntry | undefined> {
  const { key, held } = await openSlot(results, inventory);
  const latest = held?.value ?? (await lastArchived(results, key));
  const revisions: Summary[] = [];
  for (let revision = latest?.revision ?? 0; revision > 0; revision--) {
    const summary = revision === latest?.revision ? latest : await readRevision(results, key, revision);
    if (dayOf(new Date(summary.evaluatedAt)) > day) continue;
    revisions.unshift(summary);
    // A rejected upload still has the product names of the revision before it.
    if (summary.state !== "rejected") break;
  }
  return revisions.reduce<PortfolioEntry | undefined>(advance, undefined);
}
