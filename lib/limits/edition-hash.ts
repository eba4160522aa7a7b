import { isObject } from "../common/collections.js";
import type { Edition } from "./edition.js";
import { onceEach } from "../common/once-each.js";
import { sha256Of } from "./sha256.js";

/** Not localeCompare: the order must be the same on every machine. */
export function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

/** A hash of what an edition says, in hex. Layout, the order of keys and `$schema` do not change it. */
export const editionSha256 = onceEach((edition: Edition) =>
  sha256Of(JSON.stringify({ ...edition, $schema: undefined }, withSortedKeys)),
);

export function withSortedKeys(_key: string, value: unknown): unknown {
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => compareText(a, b)));
}
