const MOST_REMEMBERED = 20_000;

/** Inventories repeat their cells, so each distinct text is worked out once and its result is shared. */
export function memoise<Result extends object | string | null>(
  work: (text: string) => Result,
): (text: string) => Result {
  const results = new Map<string, Result>();
  // Runs of one text are common, and comparing is cheaper than hashing.
  let lastText: string | null = null;
  let lastResult: Result | undefined;
  return (text) => {
    if (text !== lastText) lastResult = results.get(text);
    lastText = text;
    if (lastResult !== undefined) return lastResult;
    lastResult = work(text);
    if (results.size < MOST_REMEMBERED) results.set(text, lastResult);
    return lastResult;
  };
}
