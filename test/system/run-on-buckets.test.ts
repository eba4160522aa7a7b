import { S3 } from "@aws-sdk/client-s3";
import { beforeAll, expect, it } from "vitest";
import { S3Storage } from "../../lib/storage/s3.js";
import { readFiles, temporaryFolder } from "../support/folders.js";
import { keysIn, textIn } from "../support/stored.js";
import { mpe } from "./support/command.js";
import { startMoto } from "./support/moto.js";

const Bucket = "shared";
let s3: S3;
let env: Record<string, string>;

beforeAll(async () => {
  const moto = await startMoto();
  env = { AWS_ENDPOINT_URL: moto.url };
  s3 = new S3({ endpoint: moto.url, forcePathStyle: true });
  return moto.stop;
});

it("runs between prefixes of a bucket as between folders, and writes nothing the second time", async () => {
  await s3.createBucket({ Bucket });
  await s3.putBucketVersioning({ Bucket, VersioningConfiguration: { Status: "Enabled" } });
  for (const [key, Body] of Object.entries(readFiles("sample-data")))
    await s3.putObject({ Bucket, Key: `in/${key}`, Body });
  const run = () => mpe(["run", "--in", "s3://shared/in", "--out", "s3://shared/out"], env);
  const countVersions = async () => (await s3.listObjectVersions({ Bucket })).Versions!.length;

  const folder = temporaryFolder();
  await mpe(["run", "--in", "sample-data", "--out", folder]);
  expect(await run()).toMatchObject({ status: 0 });

  const expected = Object.entries(readFiles(folder)).filter(([key]) => key.startsWith("evaluations/"));
  const results = new S3Storage(Bucket, "out", s3);
  expect(expected.length).toBeGreaterThan(5);
  expect(await keysIn(results, "evaluations/")).toEqual(expected.map(([key]) => key));
  for (const [key, text] of expected) expect(await textIn(results, key)).toBe(text);

  const versions = await countVersions();
  expect(await run()).toMatchObject({ status: 0 });
  expect(await countVersions()).toBe(versions);
});

it("says which bucket is missing", async () => {
  const { status, stderr } = await mpe(["run", "--in", "s3://missing", "--out", temporaryFolder()], env);
  expect(status).toBe(2);
  expect(stderr).toMatch(/s3:\/\/missing.*no such bucket/);
});

it.each(["s3://shared", "s3://shared/in/inventories", "s3://shared/typo"])(
  "takes %s, which holds no inventories/, as a mistake and not as the deletion of everything",
  async (location) => {
    const results = temporaryFolder();
    const { status, stderr } = await mpe(["run", "--in", location, "--out", results], env);
    expect([status, stderr, readFiles(results)]).toEqual([
      2,
      expect.stringContaining("There is no folder"),
      {},
    ]);
  },
);
