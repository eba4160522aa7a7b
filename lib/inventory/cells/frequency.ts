import type { FrequencyRange } from "../../exposure/emission.js";
import { quoted } from "../../sheets/quote.js";
import { error, type Finding } from "../findings.js";
import { isBlank, tidyText } from "../vocabulary/text.js";
import { BLANK_CELL, failed, type Cell } from "./figure.js";
import { spreadsheetError } from "./spreadsheet-error.js";
import {
  ambiguousNumber,
  convert,
  isFinding,
  LONGEST_FIGURE_CELL,
  plainFigure,
  readTerm,
  type CellContext,
} from "./terms.js";

const LIST_SEPARATOR = /[/;|&]|, |(?<=hz),| and | or |(?<=hz) (?=\d)/;
const RANGE_SEPARATOR = /(?<!\de)-+|~|to/;
/** The comma of 2412,2437 may be a decimal mark or separate two frequencies. */
const DOUBTFUL_COMMA = /(?<=\d{3}),(?=[1-9]\d{2})/g;
/** A quick test that rules out names and other words. */
const MAY_START_FREQUENCY = /^[^a-z]/i;
const CHANNEL_REMARK = /\( ?(ch|channel|band|b|n)\.? ?\d+ ?\)/g;

/** Reads a frequency, a range, or a list of either. */
export function readFrequencies(raw: string, context: CellContext): Cell<readonly FrequencyRange[]> {
  const cell = tidyText(raw);
  if (isBlank(cell)) return BLANK_CELL;
  if (cell.length > LONGEST_FIGURE_CELL || !MAY_START_FREQUENCY.test(cell))
    return failed(notAFrequency(cell));
  // A line break separates two entries, unless it falls within a range or before a unit.
  const onOneLine = tidyText(raw.replace(/(?<=[\dz])\s*\n\s*(?=\d)/gi, ";"));
  let text = plainFigure(onOneLine).replace(CHANNEL_REMARK, "");
  if (text.search(DOUBTFUL_COMMA) >= 0 && !/^k?Hz$/.test(context.unit ?? "") && !/[^mg]hz/.test(text)) {
    const mark = context.notation.decimalMark(",");
    if (mark === null) return failed(ambiguousNumber(cell));
    if (mark === ".") text = text.replace(DOUBTFUL_COMMA, ";");
  }
  const entries = text.split(LIST_SEPARATOR).filter((entry) => entry.trim() !== "");
  const ranges: FrequencyRange[] = [];
  // From the right, as the last unit of "2.4 / 5 GHz" applies to the whole list.
  let listUnit = context.unit;
  for (const entry of entries.reverse()) {
    const ends = entry.split(RANGE_SEPARATOR).map((end) => readTerm(end.trim(), cell, context));
    const [from, to = from] = ends;
    if (!from || !to || ends.length > 2) return failed(notAFrequency(cell));
    if (isFinding(from) || isFinding(to)) return failed(ambiguousNumber(cell));
    listUnit = context.unit ?? to.unit ?? listUnit;
    const fromMhz = convert({ value: from.value, unit: from.unit ?? to.unit ?? listUnit }, cell, context);
    const toMhz = convert({ value: to.value, unit: to.unit ?? from.unit ?? listUnit }, cell, context);
    if (isFinding(fromMhz)) return failed(fromMhz);
    if (isFinding(toMhz)) return failed(toMhz);
    if (fromMhz > toMhz) return failed(notAFrequency(cell));
    ranges.unshift({ fromMhz, toMhz });
  }
  return ranges.length === 0 ? failed(notAFrequency(cell)) : { value: ranges, finding: null };
}

function notAFrequency(cell: string): Finding {
  const message = `${quoted(cell)} is not a frequency. Enter a number above 0, a rising range such as 902-928, or a band such as LTE Band 12.`;
  return spreadsheetError(cell) ?? error("not-a-frequency", message);
}
