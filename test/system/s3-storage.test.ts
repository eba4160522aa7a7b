import { randomUUID } from "node:crypto";
import { S3 } from "@aws-sdk/client-s3";
import { beforeAll, expect, it } from "vitest";
import { S3Storage } from "../../lib/storage/s3.js";
import { describeStorage } from "../storage/storage-suite.js";
import { startMoto } from "./support/moto.js";

let s3: S3;

beforeAll(async () => {
  const moto = await startMoto();
  s3 = new S3({ endpoint: moto.url, forcePathStyle: true });
  return moto.stop;
});

async function newStorage(prefix: string) {
  const Bucket = randomUUID();
  await s3.createBucket({ Bucket });
  await s3.putBucketVersioning({ Bucket, VersioningConfiguration: { Status: "Enabled" } });
  return new S3Storage(Bucket, prefix, s3);
}

describeStorage("a bucket", () => newStorage(""));
describeStorage("a prefix in a bucket", () => newStorage("team a/mpe"));

it("takes a missing bucket as a fault, not as an empty one", async () => {
  await expect(new S3Storage("missing", "", s3).get("key")).rejects.toThrow("there is no such bucket");
});
