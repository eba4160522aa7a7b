import { createHash } from "node:crypto";
import type * as z from "zod";
import { chunksOf, StorageError, type Body, type FileStat, type Storage } from "../../storage/storage.js";

export interface Stored<Value> {
  readonly value: Value;
  readonly etag: string;
  readonly bytes: Uint8Array;
}

/** A piece of the pipeline's state, and the ETag on which to replace it. */
export interface State<Value> {
  readonly value: Value;
  readonly etag: string | null;
}

/** A stored result cannot be understood, or is gone. Trying again will not fix it. */
export class DamagedResult extends StorageError {}

/** For `catch`, where one damaged result must not hold up the others. Publish reports it. */
export function passOverDamage(error: unknown): null {
  if (error instanceof DamagedResult) return null;
  throw error;
}

export function sha256Of(body: Body): string {
  const hash = createHash("sha256");
  for (const chunk of chunksOf(body)) hash.update(chunk);
  return hash.digest("hex");
}

/** A hash of a plain value. */
export function hashOf(value: unknown): string {
  return sha256Of(JSON.stringify(value));
}

/** Gives what is stored in today's shape, or throws. */
export type Opener<Value> = (json: unknown, bytes: Uint8Array) => Value;

/** The schema only checks. Its output has its keys in another order, which would change a hash. */
export function checkedBy<Value>(
  schema: z.ZodType<Value>,
  upgrade = (json: never): unknown => json,
): Opener<Value> {
  return (json) => {
    const value = upgrade(json as never);
    schema.parse(value);
    return value as Value;
  };
}

/**
 * Reads one of the pipeline's own objects. One that is not understood is never written over. An empty file, which a crash
 * or a sync tool can leave, counts as absent. So does a file that is not JSON, if it `isRebuilt` from other files.
 */
export async function readToReplace<Value>(
  storage: Storage,
  key: string,
  open: Opener<Value>,
  { isRebuilt = false } = {},
): Promise<{ held: Stored<Value> | null; etag: string | null }> {
  const object = await storage.get(key);
  if (!object?.size) return { held: null, etag: object?.etag ?? null };
  const { bytes, etag } = object;
  try {
    const value = open(JSON.parse(new TextDecoder().decode(bytes)), bytes);
    return { held: { value, etag, bytes }, etag };
  } catch (error) {
    if (isRebuilt && error instanceof SyntaxError) return { held: null, etag };
    // The parser's own message quotes the content, which must stay out of logs.
    throw new DamagedResult(
      `${storage.location}/${key} is damaged, or was written by a later release. Upgrade mpe-pipeline, or restore or delete the file.`,
    );
  }
}

export async function readStored<Value>(
  storage: Storage,
  key: string,
  open: Opener<Value>,
): Promise<Stored<Value> | null> {
  return (await readToReplace(storage, key, open)).held;
}

/** A reader of one piece of state, which gives `initial` where there is none. It parses each version once. */
export function stateReader<Value>(
  key: string,
  open: Opener<Value>,
  initial: Value,
): (results: Storage) => Promise<State<Value>> {
  const lastRead = new WeakMap<Storage, State<Value>>();
  return async (results) => {
    const known = lastRead.get(results);
    if (known && known.etag === ((await results.head(key))?.etag ?? null)) return known;
    const { held, etag } = await readToReplace(results, key, open);
    const state = { value: held?.value ?? initial, etag };
    lastRead.set(results, state);
    return state;
  };
}

export const NO_FILE: FileStat = { size: 0 };

/** None of our files is empty. */
export async function statAt(storage: Storage, key: string): Promise<FileStat> {
  return (storage.stat ? await storage.stat(key) : await storage.head(key)) ?? NO_FILE;
}

export async function isStored(storage: Storage, key: string): Promise<boolean> {
  return (await statAt(storage, key)).size > 0;
}

export async function checksumAt(storage: Storage, key: string): Promise<string> {
  return sha256Of((await storage.get(key))?.bytes ?? "");
}

/**
 * The first file that is lost or changed. Only one that was written after `record`, the file that lists them, is
 * opened. One at a time, as a sweep asks this for many inventories at once.
 */
export async function firstDamaged(
  storage: Storage,
  { sizes, checksums }: { sizes: Record<string, number>; checksums: Record<string, string> },
  record: FileStat,
): Promise<string | null> {
  for (const [key, recordedSize] of Object.entries(sizes)) {
    const { size, writtenAt = 0 } = await statAt(storage, key);
    if (size !== recordedSize) return key;
    if (writtenAt > (record.writtenAt ?? 0) && (await checksumAt(storage, key)) !== checksums[key])
      return key;
  }
  return null;
}

interface Measure {
  size: number;
  checksum: string;
}

/** Passes a body on. Once all of it has passed, `into` has its size and checksum. */
function* measuring(body: Body, into: Measure): Generator<Uint8Array, void> {
  const hash = createHash("sha256");
  for (const chunk of chunksOf(body)) {
    into.size += chunk.length;
    hash.update(chunk);
    yield chunk;
  }
  into.checksum = hash.digest("hex");
}

/**
 * For a file whose key fixes its content. It is written unless it is there intact.
 * `make` is not called if the file has the checksum that was `recorded` for it.
 */
export async function storeWhole(
  storage: Storage,
  key: string,
  make: () => Body,
  recorded?: string,
): Promise<Measure> {
  return untilSettled(`${storage.location}/${key}`, async () => {
    const object = await storage.head(key);
    if (object?.size) {
      const checksum = await checksumAt(storage, key);
      if (checksum === recorded || checksum === sha256Of(make())) return { size: object.size, checksum };
    }
    const made = { size: 0, checksum: "" };
    // A refused put does not prove that another writer's put went through, so it looks again.
    return (await storage.put(key, measuring(make(), made), object?.etag ?? null)) === null ? AGAIN : made;
  });
}

/** What a step gives when another writer got in first, or when it must look once more. */
export const AGAIN = Symbol("again");

const MAX_ROUNDS = 20;

export async function untilSettled<Result>(
  subject: string,
  step: () => Promise<Result | typeof AGAIN>,
): Promise<Result> {
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const result = await step();
    if (result !== AGAIN) return result;
  }
  throw new StorageError(`${subject} keeps changing. Try again when other uploads and runs have ended.`);
}
