/** The limit that S3 sets. */
export const MAX_KEY_BYTES = 1024;

export interface ObjectInfo {
  readonly key: string;
  /** Changes whenever the content does. The same content can get a new one. */
  readonly etag: string;
  readonly size: number;
  /** The sender's name, if the storage keeps it. A listing does not include it. */
  readonly uploadedBy?: string | undefined;
}

export interface FileStat {
  readonly size: number;
  /** When it was last written, by the storage's own clock. Only for comparing with its other files. */
  readonly writtenAt?: number | undefined;
}

/** The ETag of a file that is there but cannot be read. */
export const UNREADABLE = "unreadable";

export interface StoredObject extends ObjectInfo {
  /** Null where the storage keeps no versions. */
  readonly version: string | null;
  readonly bytes: Uint8Array;
}

type Piece = Uint8Array | string;

/** Bytes or text, whole or in pieces, which are made only as they are written. */
export type Body = Piece | Generator<Piece, void>;

/** A body whose pieces are themselves read from somewhere. */
export type StreamedBody = AsyncGenerator<Piece, void>;

export interface PutOptions {
  readonly uploadedBy?: string | undefined;
}

/** Objects by key, in a folder or a bucket. A reader sees all of an object or none of it. */
export interface Storage {
  /** As a user would type it. */
  readonly location: string;

  head(key: string): Promise<ObjectInfo | null>;

  /** Never reads the content, as `head` may. */
  stat?(key: string): Promise<FileStat | null>;

  get(key: string): Promise<StoredObject | null>;

  /**
   * Writes only if the object still has the ETag `replacing`, or with null only if there is none.
   * Gives the new ETag, or null, which means "read again". A put whose reply was lost can give null
   * although it was written, so nothing may depend on having seen it succeed.
   */
  put(
    key: string,
    body: Body | StreamedBody,
    replacing: string | null,
    options?: PutOptions,
  ): Promise<string | null>;

  /** Deletes only if the object still has this ETag. False means "read again". */
  delete(key: string, etag: string): Promise<boolean>;

  /** What lies below a prefix that ends in "/", in the order of the keys' UTF-8 bytes. */
  list(prefix: string, startAfter?: string): AsyncIterable<ObjectInfo>;
}

/** A fault of the disk or the service, with a message fit for a user. */
export class StorageError extends Error {
  override readonly name = "StorageError";
}

/** One file in a folder cannot be read, and trying again will not change that. */
export class UnreadableFile extends StorageError {}

/** The order of a listing. */
export function compareKeys(a: string, b: string): number {
  // UTF-16 and UTF-8 sort alike below the surrogates.
  if (/[\uD800-\uFFFF]/.test(a + b)) return Buffer.compare(Buffer.from(a), Buffer.from(b));
  return a < b ? -1 : Number(a > b);
}

/** Enough text for a write to be worth making. */
export const CHUNK_CHARACTERS = 64 * 1024;

/** A body as bytes, with small pieces of text joined. */
export function* chunksOf(body: Piece | Iterable<Piece>): Generator<Uint8Array, void> {
  if (typeof body === "string" || body instanceof Uint8Array) {
    yield typeof body === "string" ? Buffer.from(body) : body;
    return;
  }
  let pending = "";
  for (const piece of body) {
    const isText = typeof piece === "string";
    if (isText) pending += piece;
    if (isText && pending.length < CHUNK_CHARACTERS) continue;
    if (pending) yield Buffer.from(pending);
    pending = "";
    if (!isText) yield piece;
  }
  if (pending) yield Buffer.from(pending);
}

/** Any body as bytes. */
export async function* streamOf(body: Body | StreamedBody): AsyncGenerator<Uint8Array, void> {
  if (typeof body === "string" || !(Symbol.asyncIterator in body)) yield* chunksOf(body);
  else for await (const piece of body) yield* chunksOf(piece);
}
