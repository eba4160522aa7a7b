import { FolderStorage, type FolderOptions } from "./folder.js";
import { StorageError, type Storage } from "./storage.js";

export function isFolder(location: string): boolean {
  return !/^(s3:|[a-z][a-z0-9]+:\/\/)/i.test(location);
}

/** A location is a folder or s3://bucket[/prefix]. The AWS SDK is loaded only for a bucket. */
export async function openStorage(location: string, options?: FolderOptions): Promise<Storage> {
  if (location !== "" && isFolder(location)) return new FolderStorage(location, options);
  const [, bucket, prefix] = /^s3:\/\/([^/]+)\/?(.*)$/i.exec(location) ?? [];
  if (bucket === undefined)
    throw new StorageError(`"${location}" is not a location. Give a folder, or s3://bucket/prefix.`);
  const { S3Storage } = await import("./s3.js");
  return new S3Storage(bucket, prefix);
}
