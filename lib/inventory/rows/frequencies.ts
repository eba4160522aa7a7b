import { findBands } from "../../bands/find.js";
import type { FrequencyRange } from "../../exposure/emission.js";
import { spanOf } from "../../limits/bands.js";
import type { Cell } from "../cells/figure.js";
import { readFrequencies } from "../cells/frequency.js";
import { combined, type ColumnReaders, type Read } from "../cells/row-cells.js";
import type { CellContext } from "../cells/terms.js";
import type { Column } from "../columns/columns.js";
import { tidyText } from "../vocabulary/text.js";

export type Ranges = readonly FrequencyRange[];

/** What a row's frequency cells hold. */
export interface StatedFrequencies {
  readonly ranges: Ranges | null;
  /** A band's name, which only the rest of the row can resolve. */
  readonly name: string | null;
}

/** Every one of these columns counts. A low and a high one make a range. */
export function frequencyReader(columns: ColumnReaders, some: readonly Column[]): Read<StatedFrequencies> {
  const plain = some
    .filter(({ quantity }) => quantity === "frequency")
    .map((column) => columns.numbers(column, "frequency", readRangesOrName));
  const ends = some
    .filter(({ quantity }) => quantity !== "frequency")
    .map((column) => columns.numbers(column, "frequency", readFrequencies));
  const readSpan: Read<StatedFrequencies> = (row) => {
    const ranges = ends.flatMap((read) => read(row) ?? []);
    return ranges.length === 0 ? null : { ranges: [spanOf(ranges)], name: null };
  };
  return combined(ends.length === 0 ? plain : [...plain, readSpan], joined);
}

function readRangesOrName(raw: string, context: CellContext): Cell<StatedFrequencies> {
  const { value, finding } = readFrequencies(raw, context);
  if (value !== null) return { value: { ranges: value, name: null }, finding };
  const name = finding?.code === "not-a-frequency" ? tidyText(raw) : "";
  return name !== "" && findBands(name, null)
    ? { value: { ranges: null, name }, finding: null }
    : { value, finding };
}

function joined(a: StatedFrequencies, b: StatedFrequencies): StatedFrequencies {
  return {
    ranges: a.ranges && b.ranges ? [...a.ranges, ...b.ranges] : (a.ranges ?? b.ranges),
    name: a.name !== null && b.name !== null ? `${a.name}; ${b.name}` : (a.name ?? b.name),
  };
}
