// The pattern file that a row names.
import type { FrequencyRange } from "../../../exposure/emission.js";
import { onceEach } from "../../../common/once-each.js";
import { beamwidthsOf, lobeDbi } from "../../../placement/lobes.js";
import type { Pattern } from "../../../placement/placement.js";
import { quoted } from "../../../sheets/quote.js";
import type { ColumnReaders, RowCells } from "../../cells/row-cells.js";
import type { Column } from "../../columns/columns.js";
import { error } from "../../findings.js";
import { definedTwice, doubtsOf, partKey, type Part, type PatternFile } from "../../part.js";
import { rangesOf, uplinksOf, type RowDraft, type Uplink } from "../../row.js";
import { GAINS } from "../../vocabulary/spellings.js";
import { describeGain } from "../gains.js";
import { describeRanges } from "../tuning.js";
import { fallsShort } from "./doubts.js";

/** A file gives one frequency somewhere in its band: 1,880 MHz is a tenth above 1,710. */
const SAME_BAND = 1.1;
/** Data sheets give a gain to 0.1 dB. */
const ROUNDING_DB = 0.051;

/** The shape that a placed row gets from its file, which also gives it a gain if it has none. Null if it gets no credit. */
export function placedPattern(
  name: string,
  cells: RowCells,
  row: RowDraft,
  columns: ColumnReaders,
): Pattern | null {
  const [column = columns.of("antenna_part")[0]] = columns.of("pattern");
  const part = findPattern(name, cells, columns);
  if (part?.pattern === undefined) {
    const message = `There is no pattern file named ${quoted(name)}. Add that file, or correct the name. If the antenna has none, leave the cell blank.`;
    cells.report(column, part ? definedTwice(part) : error("unknown-pattern", message));
    return null;
  }
  if (!isUsable(part, part.pattern, column, cells, row, columns)) return null;
  settleGain(part.pattern, column, cells, row, columns);
  return part.pattern;
}

/** A row with no position uses a file only for a gain that it lacks. Says whether there is such a file. */
export function gainFromPattern(
  name: string,
  column: Column | undefined,
  cells: RowCells,
  row: RowDraft,
  columns: ColumnReaders,
): boolean {
  const part = findPattern(name, cells, columns);
  const lacksGain = row.powerMw !== null && uplinksOf(row).some(({ gainDbi }) => gainDbi === null);
  if (lacksGain && part?.pattern && isUsable(part, part.pattern, column, cells, row, columns))
    settleGain(part.pattern, column, cells, row, columns);
  return part !== undefined;
}

function findPattern(name: string, cells: RowCells, { pass }: ColumnReaders): Part | undefined {
  cells.patternKey = partKey("pattern", name);
  return pass.options.parts?.[cells.patternKey];
}

function isUsable(
  part: Part,
  { name, frequencies }: PatternFile,
  column: Column | undefined,
  cells: RowCells,
  row: RowDraft,
  columns: ColumnReaders,
): boolean {
  const ranges = rangesOf(row);
  const isInBand = ({ fromMhz, toMhz }: FrequencyRange): boolean =>
    frequencies?.some((file) => fromMhz * SAME_BAND >= file.fromMhz && toMhz <= file.toMhz * SAME_BAND) ??
    true;
  if (frequencies && !ranges.every(isInBand)) {
    const [own, filed] = [describeRanges(ranges), describeRanges(frequencies)];
    const { reading } = columns.ask(cells, column, {
      code: "pattern-out-of-band",
      subject: `pattern ${name} of ${filed} MHz at ${own} MHz`,
      message: `The pattern ${quoted(name)} is for ${filed} MHz, but the row is at ${own} MHz. Name the pattern file for the row's band instead.`,
      readings: {
        same: "The antenna has the same pattern and gain in this band",
        unused: "Do not use the file for this row",
      },
    });
    if (reading === "unused") return false;
  }
  for (const doubt of doubtsOf(part, columns.answers)) cells.report(column, doubt);
  return true;
}

const beamOf = onceEach((pattern: Pattern) => {
  const [hDeg, vDeg] = beamwidthsOf(pattern);
  return { beam: `${Math.round(hDeg)}° by ${Math.round(vDeg)}°`, beamDbi: Math.round(lobeDbi(hDeg, vDeg)) };
});

/** Whether it is the row's or the file's, the gain must fit the file's cuts. */
function settleGain(
  pattern: PatternFile,
  column: Column | undefined,
  cells: RowCells,
  row: RowDraft,
  columns: ColumnReaders,
): void {
  takeGain(pattern, cells, row, columns);
  const { beam, beamDbi } = beamOf(pattern);
  replaceGains(row, beamDbi, ({ gainDbi }) => {
    if (gainDbi === null || !fallsShort(gainDbi, beamDbi)) return true;
    const { reading } = columns.ask(cells, column, {
      code: "gain-below-beam",
      subject: `${describeGain(gainDbi)} for pattern ${pattern.name} of ${beam}`,
      message: `The pattern ${quoted(pattern.name)} has a beam of ${beam}, which gives about ${beamDbi} dBi, but the stated gain is only ${describeGain(gainDbi)}. Check the file's GAIN line, or enter the data sheet's gain under gain_dbi.`,
      readings: {
        "as read": `The stated ${describeGain(gainDbi)} is right`,
        beam: `Use the ${beamDbi} dBi that the beam gives`,
      },
    });
    return reading === "as read";
  });
}

function replaceGains(row: RowDraft, gainDbi: number, keepsOwn: (uplink: Uplink) => boolean): void {
  const gain = { gainDbi, eachChain: null, gainSource: "pattern" } as const;
  if (!keepsOwn(row)) Object.assign(row, gain);
  if (row.secondUplink && !keepsOwn(row.secondUplink)) row.secondUplink = { ...row.secondUplink, ...gain };
}

function takeGain(
  { name, gainDbi: filedDbi }: PatternFile,
  cells: RowCells,
  row: RowDraft,
  columns: ColumnReaders,
): void {
  // The antenna's own table says that it does not cover the band.
  if (filedDbi === null || row.missingGain?.code === "antenna-out-of-band") return;
  const keepsOwn = ({ gainDbi }: Uplink): boolean => {
    if (gainDbi === null) return false;
    if (gainDbi >= filedDbi - ROUNDING_DB) return true;
    const [own, filed] = [gainDbi, filedDbi].map(describeGain);
    const { reading } = columns.ask(cells, columns.of(...GAINS)[0], {
      code: "gain-below-pattern",
      subject: `${own} for pattern ${name} of ${filed}`,
      message: `The row's gain of ${own} was used, but the pattern ${quoted(name)} gives ${filed}. Correct one of them, or leave the row's gain blank to use the file's. In a pattern file, a gain with no unit is in dBd.`,
      readings: {
        row: `Use the row's ${own}, which is the gain as installed`,
        pattern: `Use the file's ${filed}`,
      },
    });
    return reading === "row";
  };
  replaceGains(row, filedDbi, keepsOwn);
  row.missingGain = null;
}
