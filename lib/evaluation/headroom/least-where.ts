/** As hundredths of a dB or as millimetres, far more than any real change. */
const MOST_STEPS = 2 ** 24;

/** The least whole number from `from` for which a test holds, by bisection. It must hold for all greater ones too. */
export function leastWhere(from: number, holds: (steps: number) => boolean): number | null {
  if (!holds(MOST_STEPS)) return null;
  let [below, enough] = [from - 1, Math.max(from, 256)];
  while (!holds(enough)) [below, enough] = [enough, 2 * enough];
  while (enough - below > 1) {
    const middle = (below + enough) >> 1;
    if (holds(middle)) enough = middle;
    else below = middle;
  }
  return enough;
}
