import { onceEach } from "../../common/once-each.js";
import { memoise } from "../../sheets/memoise.js";
import type { ColumnReaders, RowCells } from "../cells/row-cells.js";
import { contextOf, readNumber } from "../cells/terms.js";
import type { Column } from "../columns/columns.js";
import type { InputColumn, Row } from "../row.js";
import { isFigureQuantity } from "../vocabulary/measures.js";
import { isAmong, OF_ANTENNA, type Quantity } from "../vocabulary/spellings.js";
import { isBlank, tidyText } from "../vocabulary/text.js";

/** The words that change what a row's figures mean. */
const WORD_INPUTS: readonly Quantity[] = [
  "correlated",
  "station",
  "body_part",
  "sar_mass",
  "power_split",
  "band_system",
  "pattern",
  "feed_guarded",
];
const AMBIGUOUS_NUMBER = /(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?![\d.,e])/g;

export interface InputCell extends InputColumn {
  readonly text: string;
}

/** A table of parts has no positions, but keeps what its antennas are like for the rows that will place them. */
function keptQuantity({ quantity, unplaced }: Column): Quantity | null {
  return unplaced && isAmong(unplaced, OF_ANTENNA) ? unplaced : quantity;
}

export function inputColumnsOf({ all, pass }: ColumnReaders): InputColumn[] {
  return all
    .flatMap((column): InputColumn | [] => {
      const { name, index, heading, home, isFilled, isOfPart } = column;
      const quantity = pass.options.isOfParts ? keptQuantity(column) : column.quantity;
      if (quantity === null || quantity === "density") return [];
      if (!isFigureQuantity(quantity) && !WORD_INPUTS.includes(quantity)) return [];
      const { unit, chain, atCm, perMhz, massG, isTimeAveraged, isAfterLoss } = heading;
      const traits = [unit, chain, atCm, perMhz, massG, isTimeAveraged && "averaged", isAfterLoss && "net"];
      if (heading.isPerChain && quantity !== "power") traits.push("of a chain");
      return {
        quantity,
        heading: name,
        knownHeading: heading.text,
        unit,
        position: index,
        index: home?.index ?? index,
        line: home?.line ?? null,
        from: isOfPart ? "part" : isFilled ? "answer" : "sheet",
        meaning: [quantity, ...traits].filter(Boolean).join(" "),
      };
    })
    .sort((a, b) => Number(a.meaning > b.meaning) - Number(a.meaning < b.meaning));
}

/** The filled cells that a row's inputs of these kinds were read from, for a cure to name. */
export function inputCells(row: Row, ...quantities: readonly Quantity[]): InputCell[] {
  return filledInputs(row).filter(({ quantity }) => quantities.includes(quantity));
}

export function filledInputs({ inputColumns, cells }: Row): InputCell[] {
  return inputColumns.flatMap((column) => {
    const text = cells[column.position] ?? "";
    return isBlank(text) ? [] : [{ ...column, text }];
  });
}

const writtenCell = memoise((cell) =>
  isBlank(cell) ? null : `=${/\s/.test(cell) ? tidyText(cell) : cell}\n`,
);
const writtenRanges = onceEach((ranges: Row["frequencies"]) =>
  ranges.map(({ fromMhz, toMhz }) => `${fromMhz}-${toMhz};`).join(""),
);

/**
 * A row's figures as they were written, and what was resolved for it without arithmetic that differs between
 * runtimes. Its place, the order of its columns and their wording do not enter. Nor do its names and labels.
 */
export function writtenInputs(row: Row): string {
  let text = "";
  for (const { position, meaning } of row.inputColumns) {
    const cell = writtenCell(row.cells[position] ?? "");
    if (cell !== null) text += meaning + cell;
  }
  text += writtenRanges(row.frequencies);
  text += `\n${row.distanceCm} ${row.toleranceDb} ${row.dutyPercent} ${row.chains} ${row.correlated} ${row.reflectionFactor}`;
  if (row.count > 1) text += ` times ${row.count}`;
  if (row.addsChainFields) text += " fields added";
  if (row.lossDb < 0) text += " loss as gain";
  if (row.sar !== null) text += ` SAR at ${row.sar.powerMw === null ? "nominal" : "stated"} power`;
  if (row.sar?.isScaledInSheet) text += " reported";
  // An answer may have chosen any of the row's lower powers.
  const testMw = row.sar?.powerMw ?? Infinity;
  if (testMw < (row.powerMw ?? 0) && inputCells(row, "sar_power").length === 0)
    text += ` of ${testMw.toPrecision(6)} mW`;
  // A gain from elsewhere was typed there, to far fewer digits than these.
  for (const uplink of [row, row.secondUplink]) {
    if (uplink !== null && uplink.gainSource !== "typed") text += ` ${uplink.gainDbi?.toFixed(6) ?? ""}`;
  }
  for (const { fromMhz, toMhz } of row.secondUplink?.frequencies ?? []) text += ` with ${fromMhz}-${toMhz}`;
  return text;
}

/** A part's cells are read again in other files, where 1,500 must keep the meaning that it has in its own. */
export function withDecimalPoints({ line }: RowCells, { all, pass: { notation } }: ColumnReaders): string[] {
  return line.cells.map((text, index) => {
    const column = all[index];
    const quantity = column ? keptQuantity(column) : null;
    if (!column || !isFigureQuantity(quantity) || line.isStoredNumber?.[index]) return text;
    const context = contextOf(quantity, column.heading.unit, notation);
    return text.replace(AMBIGUOUS_NUMBER, (number) => String(readNumber(number, null, context) ?? number));
  });
}
