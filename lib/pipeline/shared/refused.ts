// Which evaluations depend on a shared file that is refused.
import { partKey, type Parts } from "../../parts/parts.js";
import type { Contents } from "../../reports/portfolio.js";
import { splitFileName } from "../../sheets/file-name.js";
import { SETTINGS_FILE, sharedKindOf } from "../keys.js";
import { filesIn, type SharedState, type SharedUpload } from "./state.js";

/** Waivers do not affect a verdict or a sign-off. */
export function refusedFilesIn(shared: SharedState): SharedUpload[] {
  return filesIn(shared).filter(
    ({ key, refusedAt }) => refusedAt !== null && sharedKindOf(key) !== "waivers",
  );
}

/** Whether the settings are refused, and have no last good copy. */
export function areSettingsUnknown(shared: SharedState): boolean {
  return refusedFilesIn(shared).some(({ key, settings }) => key === SETTINGS_FILE && !settings);
}

/** A refused file may have been meant to change anything. A pattern affects only the products that name it. */
export function stopsAllSigning({ key }: SharedUpload): boolean {
  return sharedKindOf(key) !== "patterns";
}

/** A file with no last good content could hold anything. */
export function bearsOn(
  { key, edition, parts }: SharedUpload,
  ruleSet: string,
  contents: Contents | undefined,
  allParts: Parts,
): boolean {
  const kind = sharedKindOf(key);
  if (kind !== "parts" && kind !== "patterns") return !edition || edition.ruleSet === ruleSet;
  if (contents === undefined || contents.isUnlisted) return true;
  if (kind === "patterns")
    return contents.parts?.includes(partKey("pattern", splitFileName(key).stem)) ?? false;
  // A part that no table defines may be one that the refused upload adds.
  return contents.parts?.some((part) => !parts || part in parts || !(part in allParts)) ?? false;
}
