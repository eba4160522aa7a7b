import type { Vocabulary } from "../spreadsheet.js";
import { tidyNumber } from "../tidy-number.js";
import { damagedWorkbook } from "./archive.js";
import { isOn, visit } from "./xml.js";

/** Writes a stored number in full, with whatever its format adds to its meaning. */
export type NumberFormat = (value: number) => string;

/** Excel itself allows 65,490 cell formats. */
const MOST_FORMATS = 200_000;
/** Days from 1899-12-30, where spreadsheets count from, to 1970-01-01. */
const UNIX_EPOCH_DAYS = 25_569;
const DAY_MS = 86_400_000;
const MOST_SLOTS = 100;
const LONGEST_CODE = 255;

/** ECMA-376 part 1, 18.8.30. */
const BUILT_IN_CODES: Readonly<Record<number, string>> = {
  1: "0",
  2: "0.00",
  3: "#,##0",
  4: "#,##0.00",
  9: "0%",
  10: "0.00%",
  11: "0.00E+00",
  48: "##0.0E+0",
};

export const asPlain: NumberFormat = (value) => String(tidyNumber(value));
const asPercent: NumberFormat = (value) => `${asPlain(value * 100)}%`;

/** A duty shown as 1/4 is a quarter, even under a heading in percent. */
const asFraction: NumberFormat = (value) => {
  if (!(value > 0 && value <= 1)) return asPlain(value);
  for (let slots = 1; slots <= MOST_SLOTS; slots++) {
    const slotsOn = Math.round(value * slots);
    if (Math.abs(slotsOn / slots - value) < 1e-12 * value) return `${slotsOn}/${slots}`;
  }
  return `1/${asPlain(1 / value)}`;
};

/** A spreadsheet turns a typed 1/4 into a date, whose day number must not be taken for a figure. */
const asDate: NumberFormat = (days) => {
  const date = new Date((days - UNIX_EPOCH_DAYS) * DAY_MS);
  return Number.isNaN(date.getTime()) ? "####" : date.toISOString().slice(0, 10);
};

export interface CellStyle {
  readonly format: NumberFormat;
  /** How the workbook shows the number. Absent where that depends on the computer's language, or is General. */
  readonly code: string | undefined;
  readonly isStruck: boolean;
}

/** Each cell style, by its position. */
export function readCellStyles(stylesXml: string | null, vocabulary: Vocabulary): CellStyle[] {
  const custom = new Map<number, Omit<CellStyle, "isStruck">>();
  const isFontStruck: boolean[] = [];
  const styles: CellStyle[] = [];
  if (stylesXml === null) return styles;
  let list = "";
  visit(stylesXml, {
    open(name, { numFmtId, fontId, formatCode = "", val }) {
      if (name === "numFmts" || name === "fonts" || name === "cellXfs") list = name;
      if (custom.size + isFontStruck.length + styles.length > MOST_FORMATS) throw damagedWorkbook();
      const id = Number(numFmtId);
      if (list === "numFmts" && name === "numFmt") {
        const code = formatCode.slice(0, LONGEST_CODE);
        custom.set(id, { format: customFormat(code, vocabulary), code });
      }
      if (list === "fonts" && name === "font") isFontStruck.push(false);
      if (list === "fonts" && name === "strike") isFontStruck[isFontStruck.length - 1] = isOn(val);
      if (list === "cellXfs" && name === "xf")
        styles.push({
          ...(custom.get(id) ?? { format: builtInFormat(id), code: BUILT_IN_CODES[id] }),
          isStruck: isFontStruck[Number(fontId)] ?? false,
        });
    },
    close(name) {
      if (name === list) list = "";
    },
  });
  return styles;
}

/** ECMA-376 part 1, 18.8.30. */
function builtInFormat(id: number): NumberFormat {
  if (id === 9 || id === 10) return asPercent;
  if (id === 12 || id === 13) return asFraction;
  const isDate =
    (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
  return isDate ? asDate : asPlain;
}

const LITERALS = /"[^"]*"|\\./g;
const SECTIONS = /(?:"[^"]*"|\\.|[^;])+/g;
const CONDITION = /\[(<=|>=|<>|<|>|=)\s*(-?[\d.]+(?:E[+-]?\d+)?)\]/i;

/** A code has up to four sections. Unless they state conditions, the later ones only restyle negatives, zero and text. */
function customFormat(code: string, vocabulary: Vocabulary): NumberFormat {
  const sections = code.match(SECTIONS) ?? [""];
  const formats = sections.map((section) => ({
    holds: conditionOf(section),
    format: sectionFormat(section, vocabulary),
  }));
  return (value) => (formats.find(({ holds }) => holds(value))?.format ?? asPlain)(value);
}

function conditionOf(section: string): (value: number) => boolean {
  const [, comparison, bound] = CONDITION.exec(section.replace(LITERALS, "")) ?? [];
  if (comparison === undefined) return () => true;
  return (value) => comparison.includes(value < Number(bound) ? "<" : value > Number(bound) ? ">" : "=");
}

function literalsIn(code: string): string {
  return (code.match(LITERALS) ?? []).join("").replace(/["\\]/g, "").trim();
}

function sectionFormat(section: string, vocabulary: Vocabulary): NumberFormat {
  const symbols = section.replace(LITERALS, "").replace(/\[[^\]]*\]|[_*].|general/gi, "");
  if (symbols.includes("%")) return asPercent;
  if (/[dmyhs]/i.test(symbols)) return asDate;
  const suffix = literalsIn(section);
  // Each comma after the last digit shows the number in thousands.
  const scale = 1000 ** (/[0#?](,+)(?![,0#?])/.exec(symbols)?.[1]?.length ?? 0);
  if (vocabulary.isUnit(suffix)) return (value) => `${asPlain(value / scale)} ${suffix}`;
  // The heading's unit could be meant for either figure, so this is left for a person to settle.
  if (scale > 1 && suffix === "") return (value) => `${asPlain(value)} shown as ${asPlain(value / scale)}`;
  // Other words in a format are as much part of the cell as if they had been typed.
  if (scale === 1 && /[\p{L}\d±×]/u.test(suffix)) {
    const before = literalsIn(/^(?:"[^"]*"|\\.|\[[^\]]*\]|[^0#?G])*/.exec(section)?.[0] ?? "");
    return (value) => `${before} ${asPlain(value)} ${suffix.slice(before.length).trim()}`.trim();
  }
  if (/[?#0]\/[?#\d]/.test(symbols)) return asFraction;
  if (/^00+$/.test(section))
    return (value) => (value >= 0 ? asPlain(value).padStart(section.length, "0") : asPlain(value));
  return asPlain;
}
