import { unescape } from "node:querystring";
import { Readable } from "node:stream";
import { DeleteObjectCommand, HeadObjectCommand, paginateListObjectsV2, S3Client } from "@aws-sdk/client-s3";
import type { HeadObjectOutput, S3ClientConfig } from "@aws-sdk/client-s3";
import { Upload } from "@aws-sdk/lib-storage";
import { clientConfig } from "./aws-clients.js";
import { explainAwsError, isLostRace, statusOf } from "./aws-errors.js";
import { contentTypeOf } from "./content-type.js";
import { download } from "./s3-download.js";
import { StorageError, streamOf } from "./storage.js";
import type {
  Body,
  FileStat,
  ObjectInfo,
  PutOptions,
  Storage,
  StoredObject,
  StreamedBody,
} from "./storage.js";

/** The smallest part that S3 accepts, as an upload holds several parts in memory. It allows an object of 50 GB. */
const PART_BYTES = 5 * 2 ** 20;
/** Metadata travels in a header, so its value is percent-encoded. */
export const UPLOADED_BY = "uploaded-by";

export function defaultClient(config: S3ClientConfig = {}): S3Client {
  // A stand-in for S3 has no host name for each bucket.
  const hasOwnEndpoint = Boolean(process.env.AWS_ENDPOINT_URL ?? process.env.AWS_ENDPOINT_URL_S3);
  return new S3Client({
    ...clientConfig(),
    forcePathStyle: hasOwnEndpoint,
    followRegionRedirects: true,
    ...config,
  });
}

function describe(key: string, { ETag, ContentLength = 0, Metadata }: HeadObjectOutput): ObjectInfo {
  const sender = Metadata?.[UPLOADED_BY];
  // Any tool can set it, and unescape does not throw on a stray "%".
  return { key, etag: unquote(ETag), size: ContentLength, ...(sender && { uploadedBy: unescape(sender) }) };
}

export class S3Storage implements Storage {
  readonly location: string;
  readonly #bucket: string;
  readonly #prefix: string;
  readonly #client: S3Client;
  /** Once seen, this is not asked again: only a bucket that holds nothing can be deleted. */
  #bucketExists = false;

  constructor(bucket: string, prefix = "", client = defaultClient()) {
    this.#bucket = bucket;
    this.#prefix = prefix === "" || prefix.endsWith("/") ? prefix : `${prefix}/`;
    this.#client = client;
    this.location = `s3://${bucket}/${this.#prefix}`.slice(0, -1);
  }

  async head(key: string): Promise<ObjectInfo | null> {
    const head = await this.#head(key);
    return head && describe(key, head);
  }

  async stat(key: string): Promise<FileStat | null> {
    const head = await this.#head(key);
    return head && { size: head.ContentLength ?? 0, writtenAt: head.LastModified?.getTime() };
  }

  async #head(key: string): Promise<HeadObjectOutput | null> {
    try {
      const head = await this.#client.send(new HeadObjectCommand(this.#address(key)));
      this.#bucketExists = true;
      return head;
    } catch (error) {
      return this.#absent(await this.#withCause(error, key), key);
    }
  }

  async get(key: string): Promise<StoredObject | null> {
    try {
      const reply = await download(this.#client, this.#address(key));
      this.#bucketExists = true;
      return {
        ...describe(key, reply),
        size: reply.bytes.length,
        version: reply.VersionId ?? null,
        bytes: reply.bytes,
      };
    } catch (error) {
      return this.#absent(error, key);
    }
  }

  async put(
    key: string,
    body: Body | StreamedBody,
    replacing: string | null,
    { uploadedBy }: PutOptions = {},
  ): Promise<string | null> {
    const stream = Readable.from(streamOf(body), { objectMode: false });
    const params = {
      ...this.#address(key),
      ...(replacing === null ? { IfNoneMatch: "*" } : { IfMatch: `"${replacing}"` }),
      ContentType: contentTypeOf(key),
      Metadata: uploadedBy ? { [UPLOADED_BY]: encodeURIComponent(uploadedBy) } : undefined,
      Body: stream,
    };
    try {
      const upload = new Upload({ client: this.#client, params, partSize: PART_BYTES, queueSize: 2 });
      return unquote((await upload.done()).ETag);
    } catch (error) {
      if (error === stream.errored) throw error; // the fault of whoever made the body, and not fit for a log
      if (isLostRace(error)) return null;
      return this.#absent(error, key, "write"); // what we meant to replace may be gone
    }
  }

  async delete(key: string, etag: string): Promise<boolean> {
    try {
      await this.#client.send(new DeleteObjectCommand({ ...this.#address(key), IfMatch: `"${etag}"` }));
      return true;
    } catch (error) {
      if (!isLostRace(error)) this.#absent(error, key, "delete");
      return false;
    }
  }

  async *list(prefix: string, startAfter?: string): AsyncIterable<ObjectInfo> {
    const request = {
      Bucket: this.#bucket,
      Prefix: this.#prefix + prefix,
      StartAfter: startAfter ? this.#prefix + startAfter : undefined,
      EncodingType: "url" as const, // XML cannot carry every character that a key can
    };
    try {
      for await (const page of paginateListObjectsV2({ client: this.#client }, request)) {
        this.#bucketExists = true;
        for (const { Key = "", ETag, Size = 0 } of page.Contents ?? []) {
          const key = page.EncodingType === "url" ? decodeKey(Key) : Key;
          yield { key: key.slice(this.#prefix.length), etag: unquote(ETag), size: Size };
        }
      }
    } catch (error) {
      throw explainAwsError(error, `list ${this.location}/${prefix}`);
    }
  }

  #address(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.#bucket, Key: this.#prefix + key };
  }

  /**
   * The reply to HEAD has no body to name its cause, so a missing bucket looks like a missing key, and an
   * expired token like any bad request. So the request is repeated as a GET, whose error names the cause.
   */
  async #withCause(error: unknown, key: string): Promise<unknown> {
    const status = statusOf(error);
    const isUnclear = status === 404 ? !this.#bucketExists : status === 400 || status === 403;
    if (!isUnclear) return error;
    try {
      await download(this.#client, { ...this.#address(key), Range: "bytes=0-0" });
      return error;
    } catch (cause) {
      return statusOf(cause) === 416 ? error : cause; // 416: an empty object has come meanwhile
    }
  }

  /** Only a missing key reads as absent: a missing bucket is a fault, and so is 403. */
  #absent(error: unknown, key: string, action = "read"): null {
    if (error instanceof Error && ["NoSuchKey", "NotFound"].includes(error.name)) {
      this.#bucketExists = true;
      return null;
    }
    throw explainAwsError(error, `${action} ${this.location}/${key}`);
  }
}

/** Keys in listings and in events are form-encoded: "+" is a space. */
export function decodeKey(encoded: string): string {
  return decodeURIComponent(encoded.replaceAll("+", " "));
}

function unquote(etag: string | undefined): string {
  if (etag === undefined) throw new StorageError("the reply has no ETag");
  return etag.replaceAll('"', "");
}
