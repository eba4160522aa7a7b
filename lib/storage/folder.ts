/* eslint-disable @typescript-eslint/require-await -- Synchronous calls are several times faster on small files. */
import { createHash, type Hash } from "node:crypto";
import fs from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { explainDiskError, statIfPresent } from "./disk-errors.js";
import { isExistingFolder } from "./existing-folder.js";
import { linkFlaw, realPathOf } from "./folder-links.js";
import { ownedName, withLock } from "./folder-lock.js";
import { compareKeys, StorageError, streamOf, UNREADABLE, UnreadableFile } from "./storage.js";
import type { Body, FileStat, ObjectInfo, Storage, StoredObject, StreamedBody } from "./storage.js";

/** Holds locks, and files until they are whole. */
const WORKING_FOLDER = ".writing";
/** Up to this size an ETag is a hash, as times and inode numbers can repeat. Above it, that would be slow. */
const MAX_HASHED_BYTES = 128 * 2 ** 20;

export interface FolderOptions {
  /** A link that leads out of the folder reads as absent. */
  readonly confined?: boolean;
  /** On a disk that ignores letter case, a file that is spelt otherwise reads as absent, as in a bucket. */
  readonly exactNames?: boolean;
  /** Paths of results. A link that leads into one, or to nothing, is a fault, and is not followed. */
  readonly avoids?: readonly string[];
}

export class FolderStorage implements Storage {
  readonly #root: string;
  readonly #avoided: readonly string[] | undefined;

  constructor(
    readonly location: string,
    private readonly options: FolderOptions = {},
  ) {
    this.#root = resolve(location);
    this.#avoided = options.avoids?.map((path) => realPathOf(resolve(path)));
  }

  async head(key: string): Promise<ObjectInfo | null> {
    return this.#read(key, (path, stats) => ({ key, etag: etagOf(path, stats), size: stats.size }));
  }

  async stat(key: string): Promise<FileStat | null> {
    return this.#read(key, (_path, stats) => ({ size: stats.size, writtenAt: stats.ctimeMs }));
  }

  async get(key: string): Promise<StoredObject | null> {
    return this.#read(key, (path, stats) => {
      const bytes = fs.readFileSync(path);
      return { key, etag: etagOf(path, stats, bytes), size: bytes.length, version: null, bytes };
    });
  }

  async put(key: string, body: Body | StreamedBody, replacing: string | null): Promise<string | null> {
    const path = this.#pathOf(key);
    if (path === null)
      throw new StorageError(`"${key}" cannot be the name of a file below ${this.location}.`);
    return this.#write(key, (working) => replaceFile(path, join(working, ownedName("tmp")), body, replacing));
  }

  async delete(key: string, etag: string): Promise<boolean> {
    const path = this.#read(key, (found) => found);
    if (path === null) return false;
    return this.#write(key, (working) => ifUnchanged(working, path, etag, () => fs.rmSync(path)));
  }

  async *list(prefix: string, startAfter = ""): AsyncIterable<ObjectInfo> {
    let keys: string[];
    try {
      const folder = resolve(this.#root, prefix);
      this.#checkLink(folder, prefix);
      keys = keysBelow(folder, prefix, [], (path) => !(this.#avoided && linkFlaw(path, this.#avoided)));
    } catch (error) {
      throw explainDiskError(error, "read", (error as NodeJS.ErrnoException).path ?? this.location);
    }
    for (const key of keys.filter((key) => compareKeys(key, startAfter) > 0).sort(compareKeys)) {
      // A file that cannot be read is listed all the same: whoever asks for it is told why.
      const info = await this.head(key).catch(() => ({ key, etag: UNREADABLE, size: 0 }));
      if (info) yield info;
    }
  }

  #pathOf(key: string): string | null {
    const isPlain = (name: string): boolean => !/^\.{0,2}$|\0/.test(name) && !name.includes(sep);
    return key.split("/").every(isPlain) ? this.#root + sep + key : null;
  }

  #checkLink(path: string, key: string): void {
    const flaw = this.#avoided && linkFlaw(path, this.#avoided);
    if (flaw) throw new UnreadableFile(`Cannot read ${join(this.location, key)}: ${flaw}.`);
  }

  async #write<Result>(key: string, write: (working: string) => Promise<Result>): Promise<Result> {
    const working = join(this.#root, WORKING_FOLDER);
    try {
      fs.mkdirSync(working, { recursive: true });
      return await write(working);
    } catch (error) {
      throw explainDiskError(error, "write", join(this.location, key));
    }
  }

  #read<Result>(key: string, read: (path: string, stats: fs.Stats) => Result): Result | null {
    const path = this.#pathOf(key);
    if (path === null) return null;
    try {
      const stats = statIfPresent(path);
      this.#checkLink(path, key);
      if (!stats && hasUndecodableName(path)) {
        throw new UnreadableFile(
          `Cannot read ${join(this.location, key)}: its name is not UTF-8. Rename it.`,
        );
      }
      if (!stats?.isFile()) return null;
      if (this.options.confined && !isWithin(this.#root, path)) return null;
      if (this.options.exactNames && isSpeltOtherwise(path, key)) return null;
      return read(path, stats);
    } catch (error) {
      throw explainDiskError(error, "read", join(this.location, key));
    }
  }
}

function etagOf(path: string, stats: fs.Stats, content?: Uint8Array): string {
  return etagFrom(stats, () => createHash("sha256").update(content ?? fs.readFileSync(path)));
}

function etagFrom({ ino, size, mtimeMs }: fs.Stats, hashContent: () => Hash): string {
  return size > MAX_HASHED_BYTES ? `${ino}-${size}-${mtimeMs}` : hashContent().digest("hex").slice(0, 32);
}

function etagAt(path: string): string | null {
  const stats = statIfPresent(path);
  return stats ? etagOf(path, stats) : null;
}

function isWithin(folder: string, path: string): boolean {
  return fs.realpathSync(path).startsWith(fs.realpathSync(folder) + sep);
}

function isSpeltOtherwise(path: string, key: string): boolean {
  const onDisk = fs.realpathSync.native(path).split(sep).join("/").slice(-key.length);
  return onDisk !== key && onDisk.toLowerCase() === key.toLowerCase();
}

/** Node lists such a file with U+FFFD in its name, and then cannot find it. */
function hasUndecodableName(path: string): boolean {
  if (!path.includes("\uFFFD")) return false;
  const folder = dirname(path);
  return statIfPresent(folder) ? fs.readdirSync(folder).includes(basename(path)) : hasUndecodableName(folder);
}

/** Links are followed, except back into a folder that is being listed. */
function keysBelow(
  folder: string,
  prefix: string,
  ancestors: readonly string[],
  mayEnter: (path: string) => boolean,
): string[] {
  if (!statIfPresent(folder)?.isDirectory()) return hasUndecodableName(folder) ? [prefix.slice(0, -1)] : [];
  const real = fs.realpathSync(folder);
  if (ancestors.includes(real)) return [];
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = folder + sep + entry.name;
    const isFolder = entry.isDirectory() || (entry.isSymbolicLink() && isExistingFolder(path));
    if (!isFolder || !mayEnter(path)) return prefix + entry.name;
    return keysBelow(path, `${prefix}${entry.name}/`, [...ancestors, real], mayEnter);
  });
}

/** Makes a change only while the file has this ETag, or with null only if there is no file. */
function ifUnchanged(
  working: string,
  path: string,
  etag: string | null,
  change: () => void,
): Promise<boolean> {
  return withLock(working, () => {
    const isUnchanged = etagAt(path) === etag;
    if (isUnchanged) change();
    return isUnchanged;
  });
}

async function replaceFile(
  path: string,
  temporary: string,
  body: Body | StreamedBody,
  replacing: string | null,
): Promise<string | null> {
  fs.mkdirSync(dirname(path), { recursive: true });
  try {
    const hash = createHash("sha256");
    await flushAfter(temporary, "wx", async (file) => {
      for await (const chunk of streamOf(body)) {
        fs.writeFileSync(file, chunk);
        hash.update(chunk);
      }
    });
    const etag = etagFrom(fs.statSync(temporary), () => hash);
    if (!(await ifUnchanged(dirname(temporary), path, replacing, () => fs.renameSync(temporary, path))))
      return null;
    // So that after a power cut no later file is found without this one. Windows cannot open a folder.
    if (process.platform !== "win32") await flushAfter(dirname(path), "r");
    return etag;
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** Opens a file or a folder, and flushes it to the disk after any writing. */
async function flushAfter(
  path: string,
  flags: string,
  write?: (file: number) => Promise<void>,
): Promise<void> {
  const file = fs.openSync(path, flags);
  try {
    await write?.(file);
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}
