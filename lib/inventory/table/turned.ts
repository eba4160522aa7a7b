// Sheets whose labels run down the side: a label and its value on each line, or a column for each radio.
import type { Line } from "../../sheets/spreadsheet.js";
import { isOfPlacement, quantityOf, readHeading } from "../vocabulary/heading.js";
import { isFigureQuantity } from "../vocabulary/measures.js";
import { FREQUENCIES, isAmong, SOURCES, type Quantity } from "../vocabulary/spellings.js";
import {
  isBlank,
  isDismissed,
  isFigure,
  isUnit,
  startsLikeFigure,
  tidyText,
  withoutBrackets,
} from "../vocabulary/text.js";
import { findUnit, isDecibels } from "../vocabulary/units.js";
import type { Header, HeaderCell, ReadHeading } from "./find-header.js";

/** Stated once for several radios, these are a merged cell: left blank, they would lower the others' exposure. */
const SHARED: readonly (Quantity | null)[] = [
  ...FREQUENCIES,
  "product",
  "distance",
  "tolerance",
  "reflection_factor",
  "exposure",
];
const LABEL_AND_VALUE = /^([^:=]*\p{L}[^:=]*)[:=]\s*(\S.*?)[.;]?$/u;
const FIGURE_AND_UNIT = /^([^\p{L}(]*\d) ?\(?(\p{L}[^\s()]*)\)?$/u;
/** The "P =" of "P = power input to the antenna", or the "B." of a form. */
const SYMBOL = /^(\w{1,4} ?= ?|[A-Z][.)] )/;
const LINE_NUMBER = /^\(?[\d.]+[a-z]?\)?$/;
const LONGEST_SYMBOL = 4;
const LONGEST_VALUE = 30;
/** Heads the values themselves, and names no radio. */
const PLAIN_TITLE =
  /^(values?|data|inputs?|results?|specifications?|descriptions?|details?|levels?|figures?)$/i;

/** One radio, as a header and the one row beneath it. */
interface TurnedTable {
  readonly header: Header;
  readonly row: Line;
}

interface Turned {
  readonly tables: readonly TurnedTable[];
  /** What is left over: titles, notes, and cells beside the values. */
  readonly rest: readonly Line[];
}

interface Entry {
  readonly line: Line;
  readonly cell: HeaderCell;
  readonly labelIndex: number;
  /** The cells right of the label, by position. */
  readonly values: ReadonlyMap<number, string>;
}

/** Null unless the labels name a power and at least one other figure. */
export function turn(whole: readonly Line[], read: ReadHeading): Turned | null {
  const lines = whole.flatMap(inPairs);
  const blocks = blocksOf(lines.flatMap((line) => entryOf(line, read) ?? [])).filter(isRadio);
  if (blocks.length === 0) return null;
  const leftOver = new Map<Line, Line[]>();
  const topLabels = blocks.map((block) => topOf(block)?.cell.text);
  const tables = blocks.flatMap((block) => {
    const radios = radiosOf(block);
    const top = topOf(block);
    const isOneOfSeveral =
      radios.length > 1 || topLabels.filter((text) => text === top?.cell.text).length > 1;
    const used = block.flatMap((entry) => asInput(entry, radios, entry === top && isOneOfSeveral) ?? []);
    for (const entry of used) leftOver.set(entry.line, untaken(entry, radios));
    return radios.map((index) => tableOf(used, index, radios));
  });
  return { tables, rest: lines.flatMap((line) => leftOver.get(line) ?? line) };
}

/** A size or an angle neither makes a radio nor starts the next one. */
function quantityIn({ cell: { heading } }: Entry): Quantity | null {
  return isOfPlacement(heading.meaning) ? null : quantityOf(heading);
}

function filledOf({ cells }: Line): { text: string; index: number }[] {
  return cells.flatMap((raw, index) => (isBlank(raw) || raw === "=" ? [] : [{ text: tidyText(raw), index }]));
}

function isLabel(text: string): boolean {
  return !startsLikeFigure(text) && !isUnit(text);
}

/** A calculator's sheet may have several labels on a line, each with its value. Each becomes a line of its own. */
function inPairs(line: Line): Line[] {
  const filled = filledOf(line);
  const starts = filled.flatMap(({ text, index }, order) => {
    const isPair = text.length > LONGEST_SYMBOL && isLabel(text) && isFigure(filled[order + 1]?.text ?? "");
    return order > 0 && isPair && (readHeading(text).meaning ?? readHeading(text).unit) ? index : [];
  });
  return [0, ...starts].map((start, order) => ({
    ...line,
    cells: line.cells.map((cell, index) =>
      index >= start && index < (starts[order] ?? Infinity) ? cell : "",
    ),
  }));
}

function entryOf(line: Line, read: ReadHeading): Entry | null {
  const filled = filledOf(line);
  const label = filled.find(({ text }) => isLabel(text));
  if (label === undefined || isDismissed(filled[0]?.text ?? "")) return null;
  const right = filled.filter(({ text, index }) => index > label.index && text !== label.text);
  const [, inLabel, inValue] = right.length === 0 ? (LABEL_AND_VALUE.exec(label.text) ?? []) : [];
  let values =
    inValue === undefined
      ? right.filter(({ text }) => !isUnit(text))
      : [{ text: inValue, index: label.index }];
  if (values.length === 0) return null;
  const name = (inLabel ?? label.text).replace(/\s*[:=]$/, "").trim();
  const hasUnit = readHeading(name).unit !== null;
  let unit = hasUnit ? undefined : right.map(({ text }) => withoutBrackets(text)).find(isUnit);
  // "R" is a distance only with its unit, which may stand with the figure.
  const parts = values.map(({ text }) => FIGURE_AND_UNIT.exec(text) ?? []);
  const shared = parts[0]?.[2] ?? "";
  if (unit === undefined && !hasUnit && isUnit(shared) && parts.every((each) => each[2] === shared)) {
    unit = shared;
    values = values.map(({ index }, order) => ({ text: parts[order]?.[1] ?? "", index }));
  }
  const text = unit === undefined ? name : `${name} (${unit})`;
  const heading = quantityOf(read(text)) === null ? read(text.replace(SYMBOL, "")) : read(text);
  return {
    line,
    cell: { text, label: name, heading },
    labelIndex: label.index,
    values: new Map(values.map((each) => [each.index, each.text])),
  };
}

/** The line just above the figures, where names usually are. */
function topOf(block: readonly Entry[]): Entry | undefined {
  return block[block.findIndex((entry) => isFigureQuantity(quantityIn(entry))) - 1];
}

/** Where a label comes again, the next radio begins. It takes along the line above, if that repeats the last radio's top line. */
function blocksOf(entries: readonly Entry[]): Entry[][] {
  const blocks: Entry[][] = [];
  for (const entry of entries) {
    const block = blocks.at(-1);
    const isRepeat = quantityIn(entry) !== null && block?.some(({ cell }) => cell.text === entry.cell.text);
    if (block === undefined) blocks.push([entry]);
    else if (!isRepeat) block.push(entry);
    else if (block.at(-1)?.cell.text === topOf(block)?.cell.text) blocks.push([...block.splice(-1), entry]);
    else blocks.push([entry]);
  }
  return blocks;
}

function isRadio(block: readonly Entry[]): boolean {
  const hasFigure = ({ values }: Entry): boolean => [...values.values()].some(startsLikeFigure);
  // The cell of a known power may be unreadable, which the row will then report.
  return (
    block.some((entry) => isPower(entry) && (hasFigure(entry) || quantityIn(entry) !== null)) &&
    block.some((entry) => !isPower(entry) && hasFigure(entry) && isFigureQuantity(quantityIn(entry)))
  );
}

/** An unknown label in a unit of power counts, so that it can be asked about. */
function isPower(entry: Entry): boolean {
  const quantity = quantityIn(entry);
  const { meaning, unit } = entry.cell.heading;
  return quantity === null
    ? (meaning ?? "other") === "other" && /^(dBm|m?W)$/.test(unit ?? "")
    : SOURCES.includes(quantity);
}

/** The positions of the radios: where a power, a frequency or a name stands beside another. */
function radiosOf(block: readonly Entry[]): number[] {
  const powers = block.filter(isPower).map(figuresOf);
  const frequencies = block.filter((entry) => isAmong(quantityIn(entry), FREQUENCIES)).map(figuresOf);
  const names = block
    .filter((entry) => quantityIn(entry) === "transmitter" && powers.some((each) => each.length > 1))
    .map(({ values }) => [...values.keys()]);
  const several = [...powers, ...frequencies, ...names].filter((each) => each.length > 1).flat();
  return several.length > 0
    ? [...new Set(several)].sort((a, b) => a - b)
    : [[...powers, ...frequencies].flat()[0] ?? 1];
}

/** Their positions. A further figure in a different unit is taken to repeat the first. */
function figuresOf({ values, line }: Entry): number[] {
  const figures = [...values]
    .filter(([, text]) => startsLikeFigure(text) && text.length <= LONGEST_VALUE && !text.includes("="))
    .map(([index]) => index);
  const units = figures.map((index) => line.cells[index + 1] ?? "").filter(isUnit);
  return new Set(units).size > 1 ? figures.slice(0, 1) : figures;
}

/** Null for a line that is only a title or a note. `mayName`: it is the top line, and there are several radios to name. */
function asInput(entry: Entry, radios: readonly number[], mayName: boolean): Entry | null {
  const values = radios.flatMap((index) => entry.values.get(positionOf(entry, index, radios) ?? -1) ?? []);
  const { meaning, unit } = entry.cell.heading;
  // "Region, Level" heads the lines beneath it, and says nothing of the radio.
  const isTitle = (value: string): boolean =>
    PLAIN_TITLE.test(value) || (meaning === "rules" && quantityOf(readHeading(value)) !== null);
  if (values.every(isTitle)) return null;
  if (meaning !== null || (values.some(isFigure) && (unit !== null || radios.length > 1))) return entry;
  const namesRadios = mayName && !values.some((value) => PLAIN_TITLE.test(value));
  return namesRadios
    ? { ...entry, cell: { ...entry.cell, heading: readHeading("mode"), leftOff: [entry.cell.text] } }
    : null;
}

/** With one radio, a value may stand in any column. */
function positionOf(entry: Entry, index: number, radios: readonly number[]): number | null {
  if (entry.values.has(index)) return index;
  const positions = [...entry.values.keys()];
  if (radios.length === 1)
    return positions.find((each) => startsLikeFigure(entry.values.get(each) ?? "")) ?? positions[0] ?? null;
  const isShared = SHARED.includes(quantityIn(entry));
  return isShared ? (positions.findLast((each) => each < index && radios.includes(each)) ?? null) : null;
}

function tableOf(entries: readonly Entry[], index: number, radios: readonly number[]): TurnedTable {
  const placed = entries.map((entry) => ({ entry, position: positionOf(entry, index, radios) ?? index }));
  const row: Line = {
    number: (entries.find(isPower) ?? entries[0])?.line.number ?? 1,
    cells: placed.map(({ entry, position }) => valueAt(entry, position)),
    isStoredNumber: placed.map(({ entry, position }) => entry.line.isStoredNumber?.[position] ?? false),
    unquotedLines: null,
  };
  const cells = placed.map(({ entry: { cell, line }, position }) => ({
    ...cell,
    home: { line: line.number, index: position },
  }));
  return { header: { lines: entries.slice(0, 1).map(({ line }) => line), cells }, row };
}

/** In "Power, 10, mW, 4, W" the label takes the first unit, so the second figure needs its own. */
function valueAt(entry: Entry, position: number): string {
  const [value = "", unit = ""] = [entry.values.get(position), entry.line.cells[position + 1]];
  const hasOwnUnit = isFigure(value) && isOtherUnit(entry, unit) && hasUnitsAfter(entry);
  return hasOwnUnit ? `${value} ${withoutBrackets(unit)}` : value;
}

/** Whether every figure is followed by a unit. Otherwise a unit may belong to the figure after it. */
function hasUnitsAfter({ values, line }: Entry): boolean {
  return [...values].every(([index, text]) => !isFigure(text) || isUnit(line.cells[index + 1] ?? ""));
}

/** Whether a cell holds a unit that differs from the label's. A plain dB does not differ from dBi. */
function isOtherUnit({ cell: { heading } }: Entry, text: string): boolean {
  const unit = findUnit(withoutBrackets(text));
  return unit !== undefined && unit !== heading.unit && !(unit === "dB" && isDecibels(heading.unit));
}

/** The cells that no radio took, except a symbol such as "P". A figure keeps its label, so that it can be checked. */
function untaken(entry: Entry, radios: readonly number[]): Line[] {
  const taken = radios.map((index) => positionOf(entry, index, radios));
  const { line, labelIndex, values, cell } = entry;
  const label = cell.label ?? cell.text;
  const figures = [...values]
    .filter(([index, text]) => !taken.includes(index) && !/^[a-z]{1,2}$/i.test(text))
    .map(([index, text]) => {
      const unit = line.cells[index + 1] ?? "";
      if (!startsLikeFigure(text)) return [text];
      return isUnit(unit) ? [label, text, unit] : [cell.text, text];
    });
  const others = filledOf(line).flatMap(({ text, index }) => {
    if (index < labelIndex) return isUnit(text) || LINE_NUMBER.test(text) ? [] : [[text]];
    const isOfFigure = values.has(index - 1) && (hasUnitsAfter(entry) || !taken.includes(index - 1));
    return isOtherUnit(entry, text) && !isOfFigure ? [[label, text]] : [];
  });
  return [...figures, ...others].map((cells) => ({ ...line, cells, isStoredNumber: null }));
}
