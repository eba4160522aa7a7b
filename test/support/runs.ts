/** `.ci/run` sets LONG_TESTS=1. */
export const isLong = process.env.LONG_TESTS === "1";

/** How many seeded cases to try. The short run tries the first cases of the long one. */
export function runs(long: number, short = Math.ceil(long / 5)) {
  return isLong ? long : short;
}
