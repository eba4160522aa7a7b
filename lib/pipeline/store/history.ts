// Reads what is stored of the past: an inventory's revisions, and their evaluations.
import type { Evaluation } from "../../evaluation/record.js";
import { upgradeEvaluation } from "../../evaluation/upgrade.js";
import { StorageError, type Storage } from "../../storage/storage.js";
import { linesOf } from "./packing.js";
import { openSlot, readRevision } from "./slot.js";
import { DamagedResult, sha256Of } from "./stored-json.js";
import type { Summary } from "./summary.js";

/** The current summary, unless a revision is named. Null if there is no such one. */
export async function summaryOf(
  results: Storage,
  inventory: string,
  revision?: number,
): Promise<Summary | null> {
  const { key, held } = await openSlot(results, inventory);
  if (held === null || revision === undefined || revision === held.value.revision) return held?.value ?? null;
  const exists = Number.isInteger(revision) && revision >= 1 && revision < held.value.revision;
  return exists ? readRevision(results, key, revision) : null;
}

/** Line by line, as a run can be larger than a string. */
export async function evaluationsOf(results: Storage, summary: Summary): Promise<Iterable<Evaluation>> {
  if (summary.files === null) return [];
  const key = summary.files.evaluations;
  const { bytes } = (await results.get(key)) ?? {};
  if (!bytes?.length)
    throw new StorageError(
      `${results.location}/${key} is missing. If its run is current, the next run makes it again.`,
    );
  if (summary.evaluationsSha256 !== undefined && summary.evaluationsSha256 !== sha256Of(bytes)) {
    throw new DamagedResult(
      `${results.location}/${key} is damaged. Restore it. If its run is current, you can delete it instead, and the next run makes it again.`,
    );
  }
  const decoder = new TextDecoder();
  return (function* () {
    for (const line of linesOf(bytes))
      yield upgradeEvaluation(JSON.parse(decoder.decode(line))) as Evaluation;
  })();
}
