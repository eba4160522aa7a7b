// Storage as it would be, for running the pipeline's own code without changing anything.
import { sha256Of } from "../pipeline/store/stored-json.js";
import { compareKeys, type ObjectInfo, type Storage } from "../storage/storage.js";

/** Writes seem to succeed, and are dropped. */
export function withoutWrites(storage: Storage): Storage {
  return {
    location: storage.location,
    head: (key) => storage.head(key),
    get: (key) => storage.get(key),
    list: (prefix, startAfter) => storage.list(prefix, startAfter),
    put: () => Promise.resolve("unwritten"),
    delete: () => Promise.resolve(true),
  };
}

/** As if these bytes were stored at this key. */
export function withDraft(storage: Storage, key: string, bytes: Uint8Array): Storage {
  const draft = { key, etag: `draft-${sha256Of(bytes)}`, size: bytes.length, version: null, bytes };
  return {
    ...withoutWrites(storage),
    head: (wanted) => (wanted === key ? Promise.resolve(draft) : storage.head(wanted)),
    get: (wanted) => (wanted === key ? Promise.resolve(draft) : storage.get(wanted)),
    async *list(prefix, startAfter = "") {
      const isListed = key.startsWith(prefix) && compareKeys(key, startAfter) > 0;
      const objects: ObjectInfo[] = isListed ? [draft] : [];
      for await (const object of storage.list(prefix, startAfter))
        if (object.key !== key) objects.push(object);
      yield* objects.sort((a, b) => compareKeys(a.key, b.key));
    },
  };
}
