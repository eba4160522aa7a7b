import { existsSync, readdirSync, statSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { realPathOf } from "../../../storage/folder-links.js";
import { isFolder } from "../../../storage/location.js";
import { StorageError, type ObjectInfo, type Storage } from "../../../storage/storage.js";

/** Where a folder's storage keeps its locks and unfinished files. */
const WORKING_FOLDER = ".writing";

/**
 * A folder that no link can lead out of. Such a link is a fault, and never reads as absent: a limits file that
 * seemed to be gone would stop counting. As a folder keeps no uploader, it also remembers who wrote through it.
 * A bucket needs neither.
 */
export function fenced(folder: Storage): Storage {
  const { location } = folder;
  if (!isFolder(location)) return folder;
  const root = realPathOf(resolve(location));
  const writes = new Map<string, { etag: string; uploadedBy: string }>();

  function inside(key: string): string {
    if (join(realPathOf(join(root, key)), sep).startsWith(join(root, sep))) return key;
    throw new StorageError(
      `${join(location, key)} leads out of ${location}, and the workbench touches nothing outside it. Put a copy in place of the link.`,
    );
  }

  function checkBelow(key: string, seen: Set<string>): void {
    const path = realPathOf(join(root, inside(key)));
    if (seen.has(path) || !existsSync(path) || !statSync(path).isDirectory()) return;
    seen.add(path);
    for (const entry of readdirSync(path, { withFileTypes: true })) {
      if (!entry.isFile()) checkBelow(`${key}/${entry.name}`, seen);
    }
  }

  function withUploader<Found extends ObjectInfo>(found: Found | null): Found | null {
    const written = found && writes.get(found.key);
    return found && written?.etag === found.etag ? { ...found, uploadedBy: written.uploadedBy } : found;
  }

  return {
    location,
    head: async (key) => withUploader(await folder.head(inside(key))),
    get: async (key) => withUploader(await folder.get(inside(key))),
    async put(key, body, replacing, { uploadedBy } = {}) {
      inside(WORKING_FOLDER);
      const etag = await folder.put(inside(key), body, replacing);
      if (etag !== null && uploadedBy !== undefined) writes.set(key, { etag, uploadedBy });
      return etag;
    },
    async delete(key, etag) {
      inside(WORKING_FOLDER);
      return folder.delete(inside(key), etag);
    },
    async *list(prefix, startAfter) {
      checkBelow(prefix.slice(0, -1), new Set());
      yield* folder.list(prefix, startAfter);
    },
  };
}
