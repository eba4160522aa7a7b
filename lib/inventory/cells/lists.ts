// Cells that hold more than one figure.
import { isBlank, tidyText } from "../vocabulary/text.js";
import { findUnit } from "../vocabulary/units.js";
import { BLANK_CELL, readFigure, type Cell } from "./figure.js";
import { contextOf, LONGEST_FIGURE_CELL, type CellContext } from "./terms.js";

/** Not the slash of N/A, or of a tolerance such as 3 +1/-2. */
const GAIN_SEPARATOR = /(?<!\bn|\d ?\(?\+ ?[\d.,]{0,8} ?(?:db)? ?)\/|[;\n]|, /i;
const AT_DISTANCE = /^(.+?) ?\(?(?:@|\bat\b) ?([^()]+)\)?$/i;

/** One gain, or one for each chain: 4.5/3.1. A unit at the end applies to all. */
export function readGains(raw: string, context: CellContext): Cell<readonly number[]> {
  const whole = readFigure(raw, context);
  if (whole.value !== null) return { value: [whole.value], finding: whole.finding };
  if (whole.finding === null) return BLANK_CELL;
  const entries = raw.length > LONGEST_FIGURE_CELL ? [] : raw.split(GAIN_SEPARATOR).map(tidyText);
  if (entries.length < 2 || entries.some(isBlank)) return { value: null, finding: whole.finding };
  const unit = findUnit(/\p{L}+$/u.exec(entries.at(-1) ?? "")?.[0] ?? "") ?? context.unit;
  const cells = entries.map((entry) => readFigure(entry, { ...context, unit }));
  const faulty = cells.find(({ value }) => value === null);
  if (faulty)
    return { value: null, finding: faulty.finding?.code === "missing-unit" ? faulty.finding : whole.finding };
  return {
    value: cells.flatMap(({ value }) => value ?? []),
    finding: cells.find(({ finding }) => finding)?.finding ?? null,
  };
}

/** A field strength, perhaps with where it was measured: 94 dBµV/m @ 3 m. */
export function readField(raw: string, context: CellContext): Cell<{ dbuvM: number; atCm: number | null }> {
  const [, figure, distance] =
    (raw.length > LONGEST_FIGURE_CELL ? null : AT_DISTANCE.exec(tidyText(raw))) ?? [];
  const atCm = readFigure(distance ?? "", contextOf("field_distance", null, context.notation)).value;
  const { value, finding } = readFigure(atCm === null ? raw : (figure ?? raw), context);
  return { value: value === null ? null : { dbuvM: value, atCm }, finding };
}
