import { maxBy } from "es-toolkit";
import { groupBy } from "../../common/collections.js";
import { combinedEirp, eirpFromFieldMw } from "../../exposure/emission.js";
import { quoted } from "../../sheets/quote.js";
import { readFigure } from "../cells/figure.js";
import { readFrequencies } from "../cells/frequency.js";
import { readField } from "../cells/lists.js";
import { ABSENT, type ColumnReaders, type Read, type RowCells } from "../cells/row-cells.js";
import type { Column } from "../columns/columns.js";
import { choice, error, holdingQuestion, orTyped, type Finding } from "../findings.js";
import type { RowDraft } from "../row.js";
import { readHeading } from "../vocabulary/heading.js";
import type { Quantity } from "../vocabulary/spellings.js";

export const USUAL_FIELD_DISTANCE_M = 3;

/** 0.1 dB, within which two roundings of one power stay. */
const ROUNDING = 1.023;
const USUAL_BANDWIDTHS_MHZ = [20, 40, 80, 100, 160, 400, 800];
const MISSING_BANDWIDTH: Finding = orTyped(
  {
    ...error(
      "missing-bandwidth",
      "The power is a spectral density, such as dBm/MHz, but the row has no bandwidth. Enter the widest channel bandwidth under bandwidth_mhz.",
    ),
    choices: USUAL_BANDWIDTHS_MHZ.map((mhz) =>
      choice(`${mhz} MHz`, { fill: { bandwidth_mhz: String(mhz) } }),
    ),
  },
  "The widest bandwidth in MHz",
  "fill",
  "bandwidth_mhz",
);

type Power = "power" | "total_power" | "eirp" | "erp";

/** Gives the power while the transmitter is on, in mW. */
type ReadPower = (row: RowCells, dutyPercent: number) => number | null;

export function larger(a: number | null, b: number | null): number | null {
  return a === null || b === null ? (a ?? b) : Math.max(a, b);
}

/** The highest of the columns that are not headed as one chain's, such as Chain 0. */
export function powerReader(
  columns: ColumnReaders,
  quantity: Power,
  only: (column: Column) => boolean = () => true,
): ReadPower {
  const some = columns.of(quantity).filter((column) => column.heading.chain === null && only(column));
  return highestOf(columns, quantity, some);
}

/** Tolerance columns in dBm, whose cells may be powers such as 19±1. */
export function tuneUpPowerColumns(columns: ColumnReaders): Column[] {
  return columns.of("tolerance").filter(({ heading }) => heading.unit === "dBm");
}

/** The figures of the filled columns among those headed Chain 0, Chain 1 and so on. */
export type ByChain = ReadonlyMap<string, number>;

/** @param readerOf reads the columns of one chain, by default as powers */
export function chainsReader(
  columns: ColumnReaders,
  quantities: readonly Quantity[],
  readerOf = (ofChain: readonly Column[]): ReadPower => highestOf(columns, "power", ofChain),
): (row: RowCells, dutyPercent: number) => ByChain | null {
  const readers = [...groupBy(columns.of(...quantities), ({ heading }) => heading.chain)].flatMap(
    ([chain, ofChain]) => (chain === null ? [] : { chain, read: readerOf(ofChain) }),
  );
  if (readers.length === 0) return ABSENT;
  return (row, dutyPercent) => {
    const byChain = new Map<string, number>();
    for (const { chain, read } of readers) {
      const figure = read(row, dutyPercent);
      if (figure !== null) byChain.set(chain, figure);
    }
    return byChain.size === 0 ? null : byChain;
  };
}

export function sumOf(powersMw: ByChain): number {
  return [...powersMw.values()].reduce((sum, powerMw) => sum + powerMw);
}

/** A tune-up power counts for each chain. Offers to read one that is as high as all the chains together as their total. */
export function tuneUpDoubter(columns: ColumnReaders): (cells: RowCells, allChainsMw: number) => void {
  const doubts = columns.of("power").flatMap((column) => {
    const { wording, chain, isOwn, isPerChain, caveat, text } = column.heading;
    const asTotal = `Total ${text}`;
    // An answer about the column would close these other questions too.
    if (caveat !== null || mayBeTimeAveraged(column) || column.isAnswered || column.isOfPart) return [];
    if (isOwn || isPerChain || chain !== null || !wording.includes("tune")) return [];
    if (readHeading(asTotal).meaning !== "total_power") return [];
    const question = {
      code: "tune-up-reading",
      subject: `chains of the power under ${column.text}`,
      message: `The power under ${quoted(column.text)} was read as that of each chain, but it is as high as all the chains together. If it is their total, start the heading with "Total".`,
      readings: { each: "It is the power of each chain" },
      isOffer: true as const,
      moreChoices: [choice("It is the total of all the chains", { columns: { [column.text]: asTotal } })],
    };
    return { column, question, peek: columns.peek(column, "power") };
  });
  return (cells, allChainsMw) => {
    for (const { column, question, peek } of doubts)
      if ((peek(cells) ?? 0) * ROUNDING >= allChainsMw) columns.ask(cells, column, question);
  };
}

/** Of all the row's chains together. The figure of one counts N times, or N² if they are correlated. */
export function radiatedReader(
  columns: ColumnReaders,
  quantity: "eirp" | "erp",
): (cells: RowCells, row: RowDraft) => number | null {
  if (columns.of(quantity).length === 0) return ABSENT;
  const readOne = powerReader(columns, quantity, ({ heading }) => heading.isPerChain);
  const readWhole = powerReader(columns, quantity, ({ heading }) => !heading.isPerChain);
  const readChains = chainsReader(columns, [quantity]);
  return (cells, row) => {
    const { dutyPercent, chains, correlated } = row;
    const oneMw = readOne(cells, dutyPercent);
    const eachMw = readChains(cells, dutyPercent);
    row.addsChainFields ||= correlated && eachMw !== null && eachMw.size > 1;
    const wholeMw = larger(
      readWhole(cells, dutyPercent),
      eachMw && combinedEirp([...eachMw.values()], correlated),
    );
    return larger(wholeMw, oneMw && oneMw * chains * (correlated ? chains : 1));
  };
}

/** The duty cycle is taken back out of a time-averaged figure, or it would count twice. */
function highestOf(columns: ColumnReaders, quantity: Power, some: readonly Column[]): ReadPower {
  const readerOf = (column: Column): Read<number> => wholeBandwidthReader(columns, column, quantity);
  const bursts = some.filter(({ heading }) => !heading.isTimeAveraged);
  const readBurst = columns.figure(quantity, bursts, readerOf);
  const averages = some.filter(({ heading }) => heading.isTimeAveraged);
  const readAveraged = columns.figure(quantity, averages, readerOf);
  const doubts = bursts
    .filter(mayBeTimeAveraged)
    .map((column) => ({ column, peek: columns.peek(column, quantity), finding: whichAverage(column) }));
  if (readAveraged === ABSENT && doubts.length === 0) return readBurst;
  return (row, dutyPercent) => {
    const averagedMw = readAveraged(row);
    const burstMw = larger(readBurst(row), averagedMw === null ? null : averagedMw / (dutyPercent / 100));
    // Beside a peak that is the average with the duty cycle taken out, either reading gives that peak.
    for (const { column, peek, finding } of dutyPercent < 100 ? doubts : [])
      if ((peek(row) ?? 0) / (dutyPercent / 100) > (burstMw ?? 0) * ROUNDING) row.report(column, finding);
    return burstMw;
  };
}

function mayBeTimeAveraged({ heading: { wording, isOwn }, isAnswered }: Column): boolean {
  return (
    !isOwn && !isAnswered && /\b(averaged?|avg|ave|av|mean)\b/.test(wording) && !/\bburst\b/.test(wording)
  );
}

function whichAverage({ text, heading }: Column): Finding {
  return holdingQuestion(
    "averaged-power",
    'This average power was read as the power during a burst, and was reduced by the duty cycle. If it is already averaged over time, that understates the exposure. Start the heading with "Burst" or "Time-averaged".',
    [
      choice("It is the power while the radio transmits", { columns: { [text]: `Burst ${heading.text}` } }),
      choice("It already includes the duty cycle", { columns: { [text]: `Time-averaged ${heading.text}` } }),
    ],
  );
}

/** A power per 100 MHz counts once for each 100 MHz of the widest bandwidth. */
function wholeBandwidthReader(columns: ColumnReaders, column: Column, quantity: Power): Read<number> {
  const read = columns.numbers(column, quantity, readFigure);
  const { perMhz } = column.heading;
  if (perMhz === null) return read;
  const bandwidths = columns.of("bandwidth");
  const readers = bandwidths.map((each) => columns.numbers(each, "bandwidth", readFrequencies));
  return (row) => {
    const powerMw = read(row);
    if (powerMw === null) return null;
    const widthsMhz = readers.flatMap((readWidths) => readWidths(row) ?? []).map(({ toMhz }) => toMhz);
    if (widthsMhz.length === 0 && !row.hasErrorIn(bandwidths)) row.report(column, MISSING_BANDWIDTH);
    return (powerMw * Math.max(perMhz, ...widthsMhz)) / perMhz;
  };
}

interface FieldStrength {
  readonly dbuvM: number;
  readonly distanceM: number;
  /** Set if neither the row nor the heading says. */
  readonly isDistanceAssumed: boolean;
}

/** The field strength that stands for the highest EIRP. "At 10 m" in its cell or heading gives its distance. */
export function fieldReader(columns: ColumnReaders): Read<FieldStrength> {
  const fields = columns
    .of("field")
    .map((column) => ({ read: columns.numbers(column, "field", readField), atCm: column.heading.atCm }));
  if (fields.length === 0 && columns.read.field_distance === ABSENT) return ABSENT;
  return (row) => {
    const statedCm = columns.read.field_distance(row);
    const stated = fields.flatMap(({ read, atCm }) => {
      const cell = read(row);
      const distanceCm = larger(statedCm, cell?.atCm ?? atCm);
      const distanceM = distanceCm === null ? USUAL_FIELD_DISTANCE_M : distanceCm / 100;
      return cell ? { dbuvM: cell.dbuvM, distanceM, isDistanceAssumed: distanceCm === null } : [];
    });
    return maxBy(stated, ({ dbuvM, distanceM }) => eirpFromFieldMw(dbuvM, distanceM)) ?? null;
  };
}
