import { memoize, once } from "es-toolkit";
import type { System } from "../../bands/band.js";
import { findBands, type NamedBands } from "../../bands/find.js";
import { systemNamedIn } from "../../bands/systems.js";
import { quoted } from "../../sheets/quote.js";
import { memoise } from "../../sheets/memoise.js";
import { BLANK_CELL, type Cell } from "../cells/figure.js";
import { readFrequencies } from "../cells/frequency.js";
import type { ColumnReaders, RowCells } from "../cells/row-cells.js";
import { contextOf } from "../cells/terms.js";
import type { Column } from "../columns/columns.js";
import { choice, confirming, question } from "../findings.js";
import { FREQUENCIES, type Quantity } from "../vocabulary/spellings.js";
import { tuneToBands, tuneWithin, type Tuning } from "./band-tuning.js";
import { frequencyReader, type Ranges, type StatedFrequencies } from "./frequencies.js";

/** A system named under these is another radio's, or none. */
const OF_OTHERS: readonly (Quantity | null)[] = ["product", "never_with", "scenario", "rules", "band_system"];
/** Under "Mode", a smaller figure in MHz is a bandwidth. */
const WIDEST_CHANNEL_MHZ = 400;

const BLANK_FREQUENCIES = "blank frequencies";
const AS_ABOVE = "as the row above";
export const FREQUENCY_AS_ABOVE = choice(
  "A blank frequency is the same as the one above it, as in merged cells",
  {
    readings: { [BLANK_FREQUENCIES]: AS_ABOVE },
  },
);

/** Tunes a row by a band's name, and by the frequencies typed beside it if there are any. */
type Tuner = (typed: Ranges | null) => Cell<Tuning>;

/**
 * Finds a row's frequencies: as typed, else from the band that it names, else from an answer. Null if it has none.
 * @param isMerged whether a row with no frequency has the one above
 */
export function tuningReader(
  columns: ColumnReaders,
  isMerged = columns.answers.peek("readings", BLANK_FREQUENCIES) === AS_ABOVE,
): (cells: RowCells, isBase: boolean) => Tuning | null {
  const all = columns.of(...FREQUENCIES);
  const typed = all.filter(({ isFilled }) => !isFilled);
  const filled = all.filter(({ isFilled }) => isFilled);
  const [readTyped, readFilled] = [frequencyReader(columns, typed), frequencyReader(columns, filled)];
  const [modeColumn] = columns.of("mode");
  const tunerOf = tunerFinder(columns);
  const figureIn = memoise((mode) => frequencyUnderMode(mode, columns));
  let above: Tuning | null = null;

  function resolve(
    cells: RowCells,
    { ranges, name }: StatedFrequencies,
    mode: string | null,
    isBase: boolean,
  ): Tuning | null {
    const tune = tunerOf(cells, name ?? mode, ranges === null, isBase);
    if (tune === null) return ranges && { frequencies: ranges, band: null, secondUplink: null };
    const { value, finding } = tune(ranges);
    cells.report(typed[0], finding);
    return value;
  }

  return (cells, isBase) => {
    const fill = readFilled(cells);
    const stated = readTyped(cells);
    const mode = columns.read.mode(cells);
    let tuning = stated && resolve(cells, stated, mode, isBase);
    if (tuning === null && cells.hasErrorIn(typed)) return null;
    if (stated === null && mode !== null) {
      const byName = tunerOf(cells, mode, true, isBase)?.(null) ?? BLANK_CELL;
      const { value, finding } = byName.value ? byName : (figureIn(mode) ?? byName);
      // A mode that names no known band is only a label, if an answer gives the frequency.
      if (value !== null || (fill === null && above === null))
        cells.report(
          modeColumn,
          finding?.code === "not-a-frequency" ? { ...finding, code: "missing-frequency" } : finding,
        );
      tuning = value;
    }
    if (tuning !== null) return isMerged ? (above = tuning) : tuning;
    if (above !== null) columns.answers.about("readings", BLANK_FREQUENCIES);
    return above ?? (fill && resolve(cells, fill, null, isBase));
  };
}

/** "915 MHz" under Band. One answer for all blank frequencies would give such rows the same one. */
function frequencyUnderMode(mode: string, columns: ColumnReaders): Cell<Tuning> | null {
  const modes = columns.of("mode");
  const context = contextOf("frequency", null, columns.pass.notation);
  const frequencies = /hz$/i.test(mode) ? readFrequencies(mode, context).value : null;
  const isBand = modes.every(({ heading }) => heading.wording.includes("band"));
  if (!frequencies || (!isBand && frequencies.some(({ fromMhz }) => fromMhz <= WIDEST_CHANNEL_MHZ)))
    return null;
  const heading = modes[0]?.text ?? "";
  const subject = `figures under ${heading}`;
  const message = `A figure under ${quoted(heading)} was read as the row's frequency. If the radio covers a wider range, enter that range under frequency_mhz.`;
  const accept = confirming("It is the frequency", { readings: { [subject]: "frequency" } });
  const finding = columns.answers.about("readings", subject)
    ? null
    : question("guessed-column", message, [accept]);
  return { value: { frequencies, band: null, secondUplink: null }, finding };
}

/** A bare "Band 1" is never compared with a typed frequency, so the whole row is searched for a system only if it is needed. */
function tunerFinder(
  columns: ColumnReaders,
): (cells: RowCells, name: string | null, isNeeded: boolean, isBase: boolean) => Tuner | null {
  const systems = columns.of("band_system");
  const near = [
    ...systems.filter(({ isFilled }) => !isFilled),
    ...columns.of("mode"),
    ...columns.of("transmitter"),
  ];
  const far = [
    ...columns.all.filter(({ quantity }) => !OF_OTHERS.includes(quantity)),
    ...systems.filter(({ isFilled }) => isFilled),
  ];
  const systemIn = memoise(systemNamedIn);
  const namingsBeside = memoise((system) =>
    memoise((name) => {
      const named = findBands(name, (system || null) as System | null);
      const tunerFor = (isBase: boolean): Tuner | null => named && tuner(name, named, isBase, columns);
      return named && { gap: named.gap, device: tunerFor(false), base: tunerFor(true) };
    }),
  );
  const systemAmong = (cells: RowCells, some: readonly Column[]): System | "" => {
    for (const column of some) {
      const system = systemIn(cells.text(column));
      if (system !== null) return system;
    }
    return "";
  };
  return (cells, name, isNeeded, isBase) => {
    if (name === null) return null;
    let naming = namingsBeside(systemAmong(cells, near))(name);
    if (isNeeded && naming?.gap === "no-system") naming = namingsBeside(systemAmong(cells, far))(name);
    return (isBase ? naming?.base : naming?.device) ?? null;
  };
}

/** Equal cells share one list of ranges, so each list is compared with the band once. */
function tuner(name: string, named: NamedBands, isBase: boolean, { answers }: ColumnReaders): Tuner {
  const byName = once(() => tuneToBands(name, named, isBase));
  return memoize((ranges) => {
    if (ranges === null) return byName();
    const typed = { frequencies: ranges, band: null, secondUplink: null };
    const within = named.gap === null ? tuneWithin(ranges, named) : typed;
    const ofBand = within || named.isLoose ? null : byName().value;
    if (ofBand === null) return { value: within ?? typed, finding: null };
    const figures = describeRanges(ranges);
    const { reading, finding } = answers.ask("outside-band", `${name} at ${figures} MHz`, {
      message: `${figures} MHz is not in ${quoted(name)}, which transmits on ${describeRanges(ofBand.frequencies)} MHz. The row's frequency was used. Correct the frequency or the band.`,
      readings: { frequency: "The frequency is right", band: "The band is right" },
    });
    return { value: reading === "band" ? ofBand : typed, finding };
  });
}

export function describeRanges(ranges: Ranges, separator = "; "): string {
  return ranges
    .map(({ fromMhz, toMhz }) => (fromMhz === toMhz ? fromMhz : `${fromMhz}-${toMhz}`))
    .join(separator);
}
