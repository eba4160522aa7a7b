// The cells that a workbook's formula refers to.
import { columnIndex, type Formula } from "../../../lib/sheets/spreadsheet.js";
import type { Range } from "./book.js";

/** Rows and columns count from 0, in the file as it was opened. A whole row or column ends at Infinity. */
export interface Area extends Range {
  /** Null for the formula's own. */
  readonly sheet: string | null;
}

export interface References {
  readonly areas: readonly Area[];
  /** The formula with A0 for its first area, A1 for its second, and so on. */
  readonly text: string;
}

const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
const AREA = String.raw`${CELL}(?::${CELL})?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+`;
const WORD = String.raw`[\p{L}\p{N}_.]`;
const REFERENCE = new RegExp(
  String.raw`(?<!${WORD})(?:(?:'((?:[^']|'')+)'|(${WORD}+))!)?(${AREA})(?!${WORD}|[(\[!])`,
  "giu",
);
const OWN_TABLE_ROW = new RegExp(String.raw`(?<!${WORD})${WORD}*\[\[#This Row\],\[[^\]]*\]\]`, "giu");
const PLAIN_WORDS = /\b(?:A\d+|TRUE|FALSE|[\d.]+(?:E[-+]?\d+)?)\b|(?<![\w.])(?!INDIRECT|OFFSET)[\w.]+\(/gi;
const LONGEST_FORMULA = 8192;

/** Null if it may refer to any cell, as a defined name or INDIRECT does. */
export function referencesOf({ text, down, across }: Formula, row: number): References | null {
  if (text.length > LONGEST_FORMULA) return null;
  const areas: Area[] = [];
  const named = (area: Area): string => `A${areas.push(area) - 1}`;
  const rest = text
    .replace(/"[^"]*"/g, '""')
    .replace(REFERENCE, (_, quotedName: string | undefined, name: string | undefined, area: string) => {
      const [from = "", to = from] = area.split(":");
      const [rows, columns] = [
        [moved(from, /(\$?)(\d+)/, down) ?? 0, moved(to, /(\$?)(\d+)/, down) ?? Infinity],
        [moved(from, /(\$?)([A-Z]+)/i, across) ?? 0, moved(to, /(\$?)([A-Z]+)/i, across) ?? Infinity],
      ];
      return named({
        sheet: quotedName?.replaceAll("''", "'") ?? name ?? null,
        top: Math.min(...rows),
        bottom: Math.max(...rows),
        left: Math.min(...columns),
        right: Math.max(...columns),
      });
    })
    .replace(OWN_TABLE_ROW, () => named({ sheet: null, top: row, bottom: row, left: 0, right: Infinity }));
  const hasName = /[\p{L}[:]/u.test(rest.replace(PLAIN_WORDS, ""));
  return text === "" || hasName ? null : { areas, text: rest };
}

function moved(corner: string, part: RegExp, by: number): number | undefined {
  const [, fixed, place] = part.exec(corner) ?? [];
  if (place === undefined) return undefined;
  return (/\d/.test(place) ? Number(place) - 1 : columnIndex(place)) + (fixed ? 0 : by);
}
