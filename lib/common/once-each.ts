/** Computes a result once for each object. Unlike es-toolkit's `memoize`, it does not keep that object alive. */
export function onceEach<Key extends object, Result extends object | string | number | boolean | null>(
  work: (key: Key) => Result,
): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) results.set(key, (result = work(key)));
    return result;
  };
}
