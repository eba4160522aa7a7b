import type { Storage } from "../../lib/storage/storage.js";

export async function keysIn(storage: Storage, prefix: string, startAfter?: string) {
  const keys: string[] = [];
  for await (const { key } of storage.list(prefix, startAfter)) keys.push(key);
  return keys;
}

export async function textIn(storage: Storage, key: string) {
  const object = await storage.get(key);
  if (!object) throw new Error(`${key} is missing`);
  return Buffer.from(object.bytes).toString();
}

export async function jsonIn(storage: Storage, key: string) {
  return JSON.parse(await textIn(storage, key));
}
