// Only the limits' register holds a broken file's last good content. If the register is lost, a stricter edition must
// not silently give way to the one beneath it.
import { BUILT_IN } from "../../limits/built-in.js";
import { editionSha256 } from "../../limits/catalog.js";
import { editionSchema } from "../../limits/edition.js";
import type { Storage } from "../../storage/storage.js";
import { editionKey, LIMITS_STATE, RESULTS } from "../keys.js";
import { isSlotKey, lastJudged, readSummary } from "../store/slot.js";
import { checkedBy, DamagedResult, passOverDamage, readStored } from "../store/stored-json.js";
import { editionsOf, isSameClaim, type RegisteredFile } from "./state.js";

/** Throws if a file is refused, and some run has used or looked ahead to an edition that no file now claims. */
export async function refuseIfEditionIsLost(
  results: Storage,
  files: readonly RegisteredFile[],
): Promise<void> {
  const claimed = editionsOf(files);
  if (claimed.length === files.length) return;
  const builtIn = new Set(BUILT_IN.map((edition) => editionKey(editionSha256(edition))));
  const keys = new Set<string>();
  for await (const { key } of results.list(RESULTS.editions)) if (isSlotKey(key)) keys.add(key);
  // The summaries name those whose copies are lost too, and those that an earlier release had built in.
  for await (const { key } of results.list(RESULTS.summaries)) {
    const held = isSlotKey(key) ? await readSummary(results, key).catch(passOverDamage) : null;
    const judged = held && (await lastJudged(results, key, held.value).catch(passOverDamage));
    for (const used of judged?.editions ?? []) {
      if (used.sha256 && used.builtIn) builtIn.add(editionKey(used.sha256));
      else if (used.sha256 && used.file !== null) keys.add(editionKey(used.sha256));
    }
  }
  for (const key of [...keys].filter((each) => !builtIn.has(each))) {
    const edition = (await readStored(results, key, checkedBy(editionSchema)))?.value;
    if (edition && claimed.some((claim) => isSameClaim(claim, edition))) continue;
    throw new DamagedResult(
      `A limits file is refused, and ${results.location}/${LIMITS_STATE} is lost, so it is not known whether that file held ${edition ? `${edition.ruleSet} ${edition.edition}` : key}. Fix the refused file. Delete it only if that edition should no longer apply.`,
    );
  }
}
