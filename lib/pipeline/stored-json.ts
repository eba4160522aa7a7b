import { createHash } from "node:crypto";
import type * as z from "zod";
import { StorageError, type Storage } from "../storage/storage.js";

export interface Stored<Value> {
  readonly value: Value;
  readonly etag: string;
}

/** A stored result cannot be understood, or is gone. Trying again will not mend it. */
export class DamagedResult extends StorageError {}

export function sha256Of(content: Uint8Array | string): string {
  return createHash("sha256").update(content).digest("hex");
}

/** Reads one of the pipeline's own objects. One that it cannot understand is never written over. */
export async function readStored<Value>(
  storage: Storage,
  key: string,
  schema: z.ZodType<Value>,
): Promise<Stored<Value> | null> {
  const object = await storage.get(key);
  if (!object) return null;
  try {
    return { value: schema.parse(JSON.parse(new TextDecoder().decode(object.bytes))), etag: object.etag };
  } catch {
    // The parser's own message quotes the content, which must stay out of logs.
    throw new DamagedResult(
      `${storage.location}/${key} is damaged, or was written by a later release. Upgrade, or else restore or delete it.`,
    );
  }
}

/** For what never changes once written. `make` is called only if it is not there yet. */
export async function storeOnce(
  storage: Storage,
  key: string,
  make: () => Parameters<Storage["put"]>[1],
): Promise<void> {
  // A refused put does not prove that a rival's put went through, so look.
  await untilSettled(`${storage.location}/${key}`, async () => {
    const isStored = (await storage.head(key)) !== null || (await storage.put(key, make(), null)) !== null;
    return isStored || AGAIN;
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
