/**
 * As `map`, for lists that are made for every product. V8's own gives another kind of array once it is optimised,
 * and all the code that reads the array is then compiled again.
 */
export function mapped<Item, Result>(
  items: readonly Item[],
  change: (item: Item, index: number) => Result,
): Result[] {
  const results = new Array<Result>(items.length);
  for (let index = 0; index < items.length; index++) results[index] = change(items[index] as Item, index);
  return results;
}
