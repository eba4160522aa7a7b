/** Records of one shape with their keys written once, which more than halves a page's weight. */
export interface Packed<T> {
  readonly keys: readonly (keyof T)[];
  readonly values: readonly (readonly T[keyof T][])[];
}

export function pack<T, Key extends keyof T>(
  records: readonly T[],
  keys: readonly Key[],
): Packed<Pick<T, Key>> {
  return { keys, values: records.map((record) => keys.map((key) => record[key])) };
}

export function unpack<T>({ keys, values }: Packed<T>): T[] {
  return values.map((row) => {
    const record: Partial<T> = {};
    keys.forEach((key, place) => (record[key] = row[place]));
    return record as T;
  });
}
