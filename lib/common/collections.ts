/**
 * As `Map.groupBy`, which Node 20 lacks. es-toolkit's returns an object, which takes no object as a key, and puts a
 * name such as "100" before those that came earlier.
 */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.get(key)?.push(item) === undefined) groups.set(key, [item]);
  }
  return groups;
}

/** Each value once, in the order first seen. Unlike es-toolkit's `uniq`, it leaves out `undefined`. */
export function distinct<Value>(values: readonly (Value | undefined)[]): Value[] {
  return [...new Set(values)].filter((value) => value !== undefined);
}

/** Unlike es-toolkit's `isPlainObject`, it types the values as `unknown`, so that they must be checked too. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
