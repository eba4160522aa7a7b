// The input's files. Every write names the version that it started from, and the storage enforces that.
import { INPUT, SINGLE_FILES } from "../../pipeline/keys.js";
import { readWithdrawals, recordWithdrawals } from "../../pipeline/store/withdrawals.js";
import { quoted } from "../../sheets/quote.js";
import { compareKeys, type ObjectInfo, type Storage } from "../../storage/storage.js";
import type { InputFile } from "../calls.js";
import { checkInputKey, checkMayChange, checkStorable, kindOf } from "../keys.js";
import { ApiRefusal } from "../refusal.js";
import { startCatchingUp, type Handler } from "../workspace.js";

const FILES_IN_A_PART = 2000;

export const files: Handler<"files"> = async ({ after = "" }, { pipeline }) => {
  const found: InputFile[] = [];
  for await (const { key, etag, size } of inputsAfter(pipeline.input, after)) {
    const kind = kindOf(key);
    if (kind !== null) found.push({ key, kind, version: etag, size });
    if (found.length === FILES_IN_A_PART) return { files: found, next: key };
  }
  return { files: found, next: null };
};

/** In the order of their keys. */
async function* inputsAfter(input: Storage, after: string): AsyncGenerator<ObjectInfo, void> {
  for (const place of [...Object.values(INPUT), ...SINGLE_FILES].sort(compareKeys)) {
    const isResumed = place.endsWith("/") && after.startsWith(place);
    if (!isResumed && compareKeys(place, after) <= 0) continue;
    if (place.endsWith("/")) yield* input.list(place, isResumed ? after : undefined);
    else yield* [await input.head(place)].filter((object) => object !== null);
  }
}

export const file: Handler<"file"> = async ({ key }, { pipeline, links }) => {
  const kind = checkInputKey(key);
  const object = await pipeline.input.head(key);
  if (object === null) return { file: null };
  const { etag: version, size, uploadedBy } = object;
  return { file: { key, kind, version, size, uploadedBy, link: await links.toGet("input", key, version) } };
};

export const save: Handler<"save"> = async ({ key, replacing, size }, { pipeline, links }, caller) => {
  checkStorable(key, checkMayChange(key, caller), size);
  if (((await pipeline.input.head(key))?.etag ?? null) !== replacing) throw changedMeanwhile(key);
  return { link: await links.toPut({ key, replacing, size, uploadedBy: caller.name }) };
};

export const withdraw: Handler<"withdraw"> = async ({ key, version }, workspace, caller) => {
  checkMayChange(key, caller);
  const { input, results, now } = workspace.pipeline;
  // A file that is gone already counts as withdrawn, so the request can be repeated.
  const isDeleted = (await input.head(key))?.etag === version && (await input.delete(key, version));
  if (!isDeleted && (await input.head(key))) throw changedMeanwhile(key);
  startCatchingUp(workspace);
  if (isDeleted)
    await recordWithdrawals(results, { files: [{ key, by: caller.name, at: now().toISOString() }] });
  return { key };
};

export const withdrawals: Handler<"withdrawals"> = async (_, { pipeline }) => ({
  files: (await readWithdrawals(pipeline.results)).value.files.toReversed(),
});

function changedMeanwhile(key: string): ApiRefusal {
  return new ApiRefusal(
    "conflict",
    `${quoted(key)} is not the version that you started from, so it is left as it is. Open it again, and compare.`,
  );
}
