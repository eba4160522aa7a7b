import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { explainDiskError } from "../../storage/disk-errors.js";

/** Writes a file whole or not at all, so that a full disk leaves the earlier one as it was. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  // Named as a lock file is, so that the pipeline ignores it.
  const draft = join(dirname(path), `.~lock.${basename(path).slice(0, 60)}.${process.pid}#`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(draft, content, { flush: true });
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (error) {
    throw explainDiskError(error, "write", path);
  }
}
