import { maxBy } from "es-toolkit";
import { radiatedEirpMw, type FrequencyRange } from "../../../exposure/emission.js";
import { memoise } from "../../../sheets/memoise.js";
import { quoted } from "../../../sheets/quote.js";
import type { ColumnReaders, RowCells } from "../../cells/row-cells.js";
import { at, error } from "../../findings.js";
import { definedTwice, doubtsOf, overlap, partKey, type Part, type PartRow } from "../../part.js";
import type { Row, RowDraft, Uplink } from "../../row.js";
import { isBlank } from "../../vocabulary/text.js";
import type { Ranges } from "../frequencies.js";
import { describeGain } from "../gains.js";
import { describeRanges } from "../tuning.js";

/** Data sheets round their edges, and leave out the gaps in a band. No gain changes much over this share of a frequency. */
const EDGE_SLACK = 0.03;
const ROUNDING_DB = 0.005;

const keyOf = memoise((name) => partKey("antenna", name));

/** Takes a row's gain from the table of its `antenna_part`, or checks the row's own against it. */
export function useAntenna(cells: RowCells, row: RowDraft, columns: ColumnReaders): void {
  if (row.antennaPart === null || row.powerMw === null || cells.hasError || columns.pass.options.isOfParts)
    return;
  if (row.gainSource !== "typed" && isMeasured(row)) return;
  const key = (cells.antennaKey = keyOf(row.antennaPart));
  const part = columns.pass.options.parts?.[key];
  if (part === undefined && row.gainDbi !== null) return;
  const [column] = columns.of("antenna_part");
  if (part === undefined) {
    const message = `The gain is blank, and no table of parts lists the antenna ${quoted(row.antennaPart)}. Enter the gain, check the spelling, or add the antenna to a table of parts.`;
    row.missingGain = at(cells.place(column), error("unknown-part", message));
  } else if (part.tables.length > 1) {
    cells.report(column, definedTwice(part));
  } else {
    // It differs where one antenna is being tried in place of another.
    if (keyOf(part.name) !== key) row.antennaPart = part.name;
    Object.assign(row, listedGain(cells, row, part, row, columns));
    row.secondUplink &&= { ...row.secondUplink, ...listedGain(cells, row, part, row.secondUplink, columns) };
  }
}

/** The uplink's gain, where the table's is to be used. */
function listedGain(
  cells: RowCells,
  row: RowDraft,
  part: Part,
  uplink: Uplink,
  columns: ColumnReaders,
): Partial<Uplink> {
  const [column] = columns.of("antenna_part");
  const { frequencies, gainDbi, gainSource } = uplink;
  const within = rowsWithin(part, frequencies);
  const highest = maxBy(within, (each) => each.gainDbi ?? 0);
  const listedDbi = highest?.gainDbi ?? null;
  row.antenna ??= cellOf(highest, "antenna");
  row.antennaType ??= cellOf(highest, "antenna_type");
  if (gainSource === "typed" && gainDbi !== null) {
    if (listedDbi === null || gainDbi >= listedDbi - ROUNDING_DB) return {};
    const [own, listed] = [gainDbi, listedDbi].map(describeGain);
    const stated = columns.of("gain", "directional_gain").find((each) => !isBlank(cells.text(each)));
    const whose = stated?.isOfPart ? "module's" : "row's";
    const { reading } = columns.ask(cells, stated, {
      code: "gain-below-catalogue",
      subject: `${own} for ${part.name} of ${listed}`,
      message: `The table of parts gives ${listed} for ${quoted(part.name)} at these frequencies, which was used, but the ${whose} gain is ${own}. Correct one of them, or leave the ${whose} gain blank to use the antenna's.`,
      readings: {
        catalogue: `Use the antenna's ${listed}`,
        row: `Use the ${whose} ${own}, which is the gain as installed`,
      },
    });
    if (reading === "row") return {};
  }
  if (highest === undefined) {
    const message = `${quoted(part.name)} has no gain at ${describeRanges(frequencies)} MHz. Add that range to the antenna's table, or name an antenna that covers it.`;
    row.missingGain = at(cells.place(column), error("antenna-out-of-band", message));
    return { gainDbi: null, eachChain: null, gainSource: null };
  }
  for (const doubt of doubtsOf(part, columns.answers)) cells.report(column, doubt);
  if (!covers(within, frequencies))
    columns.ask(cells, column, {
      code: "antenna-out-of-band",
      subject: `${part.name} at ${describeRanges(frequencies)} MHz`,
      message: `${quoted(part.name)} has a gain for only part of ${describeRanges(frequencies)} MHz. Add the rest of the range to the antenna's table, or narrow the row's frequencies.`,
      readings: { "no higher": "Its gain is no higher in the rest of the range" },
    });
  return { gainDbi: listedDbi, eachChain: null, gainSource: "catalogue" };
}

export function rowsWithin({ rows }: Part, frequencies: Ranges): PartRow[] {
  return rows.filter((row) => row.frequencies.some((a) => frequencies.some((b) => overlap(a, b))));
}

function isMeasured(row: Row): boolean {
  return (
    radiatedEirpMw(row) !== null || row.sar !== null || row.userField !== null || row.evaluatedRatio !== null
  );
}

function cellOf(row: PartRow | undefined, heading: string): string | null {
  return row?.cells.find(([each]) => each === heading)?.[1] ?? null;
}

export function covers(rows: readonly PartRow[], frequencies: Ranges): boolean {
  const listed = rows.flatMap((row) => row.frequencies).sort((a, b) => a.fromMhz - b.fromMhz);
  return frequencies.every((range) => coversRange(listed, range));
}

/** @param listed in rising order */
function coversRange(listed: Ranges, { fromMhz, toMhz }: FrequencyRange): boolean {
  let reachedMhz = fromMhz;
  for (const range of listed) {
    if (range.fromMhz <= reachedMhz * (1 + EDGE_SLACK)) reachedMhz = Math.max(reachedMhz, range.toMhz);
  }
  return toMhz <= reachedMhz * (1 + EDGE_SLACK) && listed.some((range) => overlap(range, { fromMhz, toMhz }));
}
