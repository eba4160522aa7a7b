const MOST_REMEMBERED = 20_000;

/**
 * Inventories repeat their cells, so the result for each distinct text is computed once. Unlike es-toolkit's `memoize`,
 * the cache has a limit, so that no file can fill the memory.
 */
export function memoise<Result extends object | string | number | boolean | null>(
  work: (text: string) => Result,
): (text: string) => Result {
  const results = new Map<string, Result>();
  // Rows come in runs of equal cells, and comparing is quicker than looking up.
  let lastText = "";
  let last: Result | undefined;
  return (text) => {
    if (last !== undefined && text === lastText) return last;
    let result = results.get(text);
    if (result === undefined) {
      result = work(text);
      if (results.size < MOST_REMEMBERED) results.set(text, result);
    }
    lastText = text;
    return (last = result);
  };
}
