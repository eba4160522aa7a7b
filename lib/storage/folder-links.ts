import fs from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { statIfPresent } from "./disk-errors.js";

/** Describes a link among the inputs that is broken or leads into the results, with the remedy. Null for any other path. */
export function linkFlaw(path: string, realResults: readonly string[]): string | null {
  if (!fs.existsSync(path)) {
    const isLink = statIfPresent(path, fs.lstatSync)?.isSymbolicLink();
    return isLink ? "it is a link to nothing. Restore what it leads to, or delete the link" : null;
  }
  const real = fs.realpathSync.native(path);
  if (!realResults.some((results) => real === results || real.startsWith(results + sep))) return null;
  return "it leads into the results. Delete the link, or keep the results somewhere else";
}

/** With the links resolved in as much of it as exists. */
export function realPathOf(path: string): string {
  if (fs.existsSync(path)) return fs.realpathSync.native(path);
  return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
}
