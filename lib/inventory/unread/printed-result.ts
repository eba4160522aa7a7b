// A result that a sheet prints is never an input. It counts as read if it is what its row gives.
import { averageEirpMw } from "../../exposure/emission.js";
import { powerDensityMwCm2 } from "../../exposure/far-field.js";
import { FREE_SPACE_OHMS, toDb, W_M2_PER_MW_CM2 } from "../../exposure/units.js";
import { Notation } from "../cells/notation.js";
import { contextOf, isFinding, plainFigure, readTerm } from "../cells/terms.js";
import type { Column } from "../columns/columns.js";
import type { Row } from "../row.js";
import { tidyText } from "../vocabulary/text.js";
import { TO_CM, TO_MW_CM2, type Unit } from "../vocabulary/units.js";
import { usualLimitsMwCm2 } from "./usual-limits.js";

/** Labs round their inputs and constants too: 0.05 dB is about 1%. Other results depend on a rounded density and limit. */
const SLACK = { density: 0.01, other: 0.03 };
const LONGEST_FIGURE = 40;
const FAILS = /^(fail(ed|s)?|no[nt].?compliant|exceed(s|ed)?|ng|nok)$/i;
const PASSES = /^(pass(ed|es)?|complie[sd]|comply|compliant|compliance|ok|yes|y|true|[✓✔√])$/i;

type ResultKind = "density" | "ratio" | "margin" | "other";

export interface Printed {
  readonly value: number;
  readonly unit: Unit | null;
  /** Half of its last digit. */
  readonly rounding: number;
  /** Whether it is written as "<0.01". */
  readonly isBound: boolean;
}

export function kindOfResult({ quantity, text, heading: { wording, unit } }: Column): ResultKind {
  const says = (words: RegExp): boolean => words.test(wording);
  if (says(/\bmargin\b/)) return "margin";
  const isQuotient = (unit === null || unit === "%") && /\/ ?(mpe )?limit|% of/i.test(text);
  if (says(/\bratio\b/) || (isQuotient && says(/\b(density|pd|s|mpe|result)\b/))) return "ratio";
  const isLimit = says(/limit|allow|permi|threshold|safe|distance/);
  return quantity === "density" || (says(/\b(density|pd)\b/) && !isLimit) ? "density" : "other";
}

/** Null if the cell is not a figure. `unit` is its heading's. */
export function readPrinted(cell: string, unit: Unit | null): Printed | null {
  const [, bound, text = ""] =
    /^([<≤]=? ?)?(.*)$/.exec(cell.length > LONGEST_FIGURE ? "" : plainFigure(tidyText(cell))) ?? [];
  const mark = text.includes(".") ? "." : ",";
  const term = readTerm(text, cell, contextOf("density", unit, new Notation(mark, mark)));
  if (term === null || isFinding(term)) return null;
  const [, decimals = "", exponent = "0"] = /^[^.,e]*(?:[.,](\d*))?(?:e([+-]?\d+))?/.exec(text) ?? [];
  const rounding = 10 ** (Number(exponent) - decimals.length) / 2;
  return { value: term.value, unit: term.unit ?? unit, rounding, isBound: bound !== undefined };
}

/** The row's density at its own distance, or at the one in a heading such as "at 20 cm". NaN if it has none. */
export function densityOf(row: Row, atCm: number | null = null): number {
  return row.reflectionFactor * powerDensityMwCm2(averageEirpMw(row) ?? NaN, atCm ?? row.distanceCm);
}

/** A printed density divided by the row's. */
export function densityFactor({ value, unit }: Printed, column: Column, row: Row): number {
  return (TO_MW_CM2[unit ?? "mW/cm²"]?.(value) ?? NaN) / densityOf(row, column.heading.atCm);
}

/** Whether a word such as "Pass" or "Fail" says nothing that the row does not. Null for any other word. */
export function verdictAgrees(cell: string, row: Row, isOccupational: boolean): boolean | null {
  if (PASSES.test(cell)) return true;
  if (!FAILS.test(cell)) return null;
  return densityOf(row) > (usualLimitsMwCm2(row, isOccupational ? "occupational" : "general")[0] ?? Infinity);
}

export function agrees(printed: Printed, column: Column, row: Row, isOccupational: boolean): boolean {
  const { value, rounding, isBound } = printed;
  const kind = kindOfResult(column);
  const slack = kind === "density" ? SLACK.density : SLACK.other;
  return resultsOf(row, kind, printed.unit, column.heading.atCm, isOccupational).some(
    (ours) =>
      Math.abs(value - ours) <= rounding + slack * Math.abs(ours) ||
      (isBound && ours <= value && value <= 1 && ours >= 0),
  );
}

/** Every figure that a column of this kind and unit could rightly print for the row. */
function resultsOf(
  row: Row,
  kind: ResultKind,
  unit: Unit | null,
  atCm: number | null,
  isOccupational: boolean,
): number[] {
  const density = densityOf(row, atCm);
  // With no unit, a density is in mW/cm² or W/m².
  const inUnit = (mwCm2: number): number[] =>
    unit === null ? [mwCm2, W_M2_PER_MW_CM2 * mwCm2] : [mwCm2 / (TO_MW_CM2[unit]?.(1) ?? NaN)];
  if (kind === "density") return inUnit(density);

  // If an occupational product's sheet uses the general limit, its category may be wrong. The reverse is harmless.
  const limits = [
    ...usualLimitsMwCm2(row, "occupational"),
    ...(isOccupational ? [] : usualLimitsMwCm2(row, "general")),
  ];
  const ratios = limits.map((limit) => density / limit);
  const distanceCm = atCm ?? row.distanceCm;
  const safeCm = ratios.map((ratio) => distanceCm * Math.sqrt(ratio));
  const cmInUnit = unit === null ? undefined : TO_CM[unit]?.(1);
  if (cmInUnit !== undefined)
    return (kind === "margin" ? safeCm.map((cm) => distanceCm - cm) : [...safeCm, row.distanceCm]).map(
      (cm) => cm / cmInUnit,
    );
  // A negative margin usually means a failure.
  if (unit === "dB") return ratios.map((ratio) => (kind === "margin" ? -toDb(ratio) : toDb(ratio)));
  if (unit === "%")
    return kind === "margin" ? ratios.map((ratio) => 100 * (1 - ratio)) : ratios.map((ratio) => 100 * ratio);
  if (unit === "V/m" || unit === "A/m")
    return [density, ...limits].map(
      (mwCm2) =>
        Math.sqrt(W_M2_PER_MW_CM2 * mwCm2 * FREE_SPACE_OHMS) / (unit === "V/m" ? 1 : FREE_SPACE_OHMS),
    );
  if (kind === "margin")
    return [
      ...limits.flatMap((limit) => inUnit(limit - density)),
      ...(unit ? [] : ratios.flatMap((ratio) => [1 - ratio, -toDb(ratio)])),
    ];
  if (kind === "ratio") return unit === null ? ratios : [];
  return [...[density, ...limits].flatMap(inUnit), ...(unit === null ? [...ratios, 1] : [])];
}
