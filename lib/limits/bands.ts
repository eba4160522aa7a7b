import type { FrequencyRange } from "../exposure/emission.js";

/** Its value is coefficient × f^exponent, with f in MHz. */
export interface LimitBand extends FrequencyRange {
  readonly coefficient: number;
  readonly exponent: number;
}

export function bandValue({ coefficient, exponent }: LimitBand, frequencyMhz: number): number {
  if (exponent === 0) return coefficient;
  // Dividing gives f/1500 as the rule writes it: 915 × (1/1500) is a hair away from 0.61.
  if (exponent === 1) return frequencyMhz / (1 / coefficient);
  return coefficient * frequencyMhz ** exponent;
}

/** From the lowest frequency of any of the ranges to the highest. */
export function spanOf(ranges: readonly FrequencyRange[]): FrequencyRange {
  let fromMhz = Infinity;
  let toMhz = -Infinity;
  for (const range of ranges) {
    fromMhz = Math.min(fromMhz, range.fromMhz);
    toMhz = Math.max(toMhz, range.toMhz);
  }
  return { fromMhz, toMhz };
}

/** Whether there are frequencies, and all of them lie in the span. */
export function covers(span: FrequencyRange, frequencies: readonly FrequencyRange[]): boolean {
  const isInside = ({ fromMhz, toMhz }: FrequencyRange): boolean =>
    span.fromMhz <= fromMhz && fromMhz <= toMhz && toMhz <= span.toMhz;
  return frequencies.length > 0 && frequencies.every(isInside);
}

/**
 * A table's lowest value anywhere in the frequencies, and where it is first found. An edge belongs to both its
 * bands. Null if any frequency is outside the table.
 *
 * `valueAt` must only rise or only fall within a band, as any power of f does, since only ends are tried.
 */
export function lowestInBands(
  bands: readonly LimitBand[],
  frequencies: readonly FrequencyRange[],
  valueAt: (band: LimitBand, frequencyMhz: number) => number = bandValue,
): { value: number; frequencyMhz: number } | null {
  if (!covers(spanOf(bands), frequencies)) return null;
  let lowest: ReturnType<typeof lowestInBands> = null;
  for (const range of frequencies) {
    for (const band of bands) {
      const [lowMhz, highMhz] = [Math.max(range.fromMhz, band.fromMhz), Math.min(range.toMhz, band.toMhz)];
      if (lowMhz > highMhz) continue;
      for (const frequencyMhz of [lowMhz, highMhz]) {
        const value = valueAt(band, frequencyMhz);
        if (value < (lowest?.value ?? Infinity)) lowest = { value, frequencyMhz };
      }
    }
  }
  return lowest;
}

/** The parts of the frequencies that lie in the span. */
export function within(span: FrequencyRange, frequencies: readonly FrequencyRange[]): FrequencyRange[] {
  return frequencies
    .map(({ fromMhz, toMhz }) => ({
      fromMhz: Math.max(fromMhz, span.fromMhz),
      toMhz: Math.min(toMhz, span.toMhz),
    }))
    .filter(({ fromMhz, toMhz }) => fromMhz <= toMhz);
}

/** Whether the spans, which may overlap or leave gaps, hold all of the frequencies between them. */
export function coverTogether(
  spans: readonly FrequencyRange[],
  frequencies: readonly FrequencyRange[],
): boolean {
  const rising = spans.toSorted((a, b) => a.fromMhz - b.fromMhz);
  const isCovered = ({ fromMhz, toMhz }: FrequencyRange): boolean => {
    let reachedMhz = fromMhz;
    for (const span of rising) {
      if (span.fromMhz > reachedMhz) return false;
      if (span.toMhz >= toMhz) return true;
      reachedMhz = Math.max(reachedMhz, span.toMhz);
    }
    return false;
  };
  return frequencies.length > 0 && frequencies.every(isCovered);
}

/** In a table of thresholds. The first row holds for all frequencies below it. The last slope is carried on. */
export function interpolatedMw(
  rows: readonly { mhz: number; thresholdsMw: readonly number[] }[],
  column: number,
  frequencyMhz: number,
): number {
  const next = rows.findIndex(({ mhz }) => mhz >= frequencyMhz);
  const index = next === -1 ? rows.length - 1 : next;
  const [below, above] = [rows[index - 1], rows[index]];
  const aboveMw = above?.thresholdsMw[column] ?? 0;
  if (below === undefined || above === undefined) return aboveMw;
  const slope = (aboveMw - (below.thresholdsMw[column] ?? 0)) / (above.mhz - below.mhz);
  return aboveMw + slope * (frequencyMhz - above.mhz);
}
