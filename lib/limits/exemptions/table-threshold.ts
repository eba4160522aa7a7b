import { covers, interpolatedMw, spanOf } from "../bands.js";
import type { TestOfKind } from "../edition.js";
import { distanceMm, type Emitter, type Threshold } from "./emitter.js";

type Table = TestOfKind<"threshold-table">;

/** From a table such as RSS-102's. Null if a frequency is outside it. */
export function tableThreshold(table: Table, emitter: Emitter, citation: string): Threshold | null {
  const { frequencies } = emitter;
  if (!covers(table, frequencies)) return null;
  const mm = distanceMm(emitter);
  const column = Math.max(
    table.distancesMm.findLastIndex((columnMm) => columnMm <= mm),
    0,
  );

  // Straight lines are lowest at an end of the range, or at one of the table's rows within it.
  let thresholdMw = Infinity;
  for (const { fromMhz, toMhz } of frequencies) {
    const inside = table.rows.map(({ mhz }) => mhz).filter((mhz) => fromMhz < mhz && mhz < toMhz);
    for (const frequencyMhz of [fromMhz, ...inside, toMhz]) {
      thresholdMw = Math.min(thresholdMw, interpolatedMw(table.rows, column, frequencyMhz));
    }
  }
  const lastMhz = table.rows.at(-1)?.mhz ?? Infinity;
  if (spanOf(frequencies).toMhz <= lastMhz) return { thresholdMw };
  const message =
    `The table of ${citation} ends at ${lastMhz} MHz, so the threshold was extrapolated. ` +
    "Check that your certification body accepts this.";
  return { thresholdMw, warning: { code: "exemption-extrapolated", message } };
}
