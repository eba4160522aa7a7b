import type { FrequencyRange } from "../../exposure/emission.js";
import { spanOf } from "../../limits/bands.js";
import { readFrequencies } from "../cells/frequency.js";
import { error } from "../findings.js";
import { FREQUENCIES } from "../header/columns.js";
import type { Quantity } from "../header/spellings.js";
import type { ColumnReaders, Read } from "./row-cells.js";

type Ranges = readonly FrequencyRange[];

const MISSING = error(
  "missing-frequency",
  "The frequency is blank. Enter a number or a range such as 902-928.",
);

/** Every frequency column counts. A low and a high one make a range. */
export function frequencyReader(columns: ColumnReaders): Read<Ranges> {
  const readersOf = (...quantities: readonly Quantity[]): Read<Ranges>[] =>
    columns.of(...quantities).map((column) => columns.numbers(column, "frequency", readFrequencies));
  const plain = readersOf("frequency");
  const ends = readersOf("frequency_low", "frequency_high");
  const readers = ends.length === 0 ? plain : [...plain, spanning(ends)];
  const all = columns.of(...FREQUENCIES);
  return (row) => {
    let ranges: Ranges | null = null;
    for (const read of readers) {
      const more = read(row);
      if (more !== null) ranges = ranges === null ? more : [...ranges, ...more];
    }
    if (ranges === null && !row.hasErrorIn(all)) row.report(all[0], MISSING);
    return ranges;
  };
}

function spanning(ends: readonly Read<Ranges>[]): Read<Ranges> {
  return (row) => {
    const ranges = ends.flatMap((read) => read(row) ?? []);
    return ranges.length === 0 ? null : [spanOf(ranges)];
  };
}
