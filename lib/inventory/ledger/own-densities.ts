// Densities that a sheet gives as its own, where no one row shows them to be over the limit.
import type { Column } from "../header/columns.js";
import type { Row } from "../row.js";
import { publicLimitMwCm2, usualLimitsMwCm2 } from "../rows/usual-limits.js";
import type { Doubt } from "./doubts.js";
import { PUBLIC_FACT, type Fact } from "./facts.js";
import { densityIn, densityOf, isBrokenPublicLimit, ROUNDING, STATED_FAILURE } from "./own-results.js";

/** The limits that do not depend on frequency, which sheets quote whatever their own (47 CFR 1.1310, Table 1). */
const QUOTED_MW_CM2 = [1, 5, 100];
const AS_LIMIT = /\b(?:limit|allow|permi|threshold)/;
const AS_RESULT = /\b(?:density|s|pd|result)\b[^:=]{0,24}(?:[:=]|\bis) ?$/;

/** @param before the words that lead up to the figure */
export function densityInWords(mwCm2: number, before: string): Fact | null {
  if (AS_LIMIT.test(before)) {
    return {
      ...PUBLIC_FACT,
      says: "gives the public's limit, though the rows are judged as occupational",
      isMetBy: (rows) => !rows.some((row) => isBrokenPublicLimit(mwCm2, row)),
    };
  }
  if (!AS_RESULT.test(before)) return null;
  const mayBeLimit = (row: Row): boolean =>
    [...QUOTED_MW_CM2, ...usualLimitsMwCm2(row)].some((limit) => Math.abs(mwCm2 / limit - 1) < 0.01);
  return {
    ...STATED_FAILURE,
    says: `states a density of ${Number(mwCm2.toPrecision(4))} mW/cm², which is over a limit and more than the rows give`,
    isMetBy: (rows) =>
      rows.every((row) => mwCm2 <= publicLimitMwCm2(row)) ||
      rows.some(mayBeLimit) ||
      mwCm2 <= (1 + ROUNDING) * rows.reduce((sum, row) => sum + (densityOf(row) || 0), 0),
  };
}

/** Densities that are higher than their rows', and each within its limit, may still add up to more than it. */
export function ownDensities(column: Column): Doubt | null {
  if (column.quantity !== "density") return null;
  // By a row's cells, which stay the same when rows are joined or split.
  const higher = new WeakMap<Row["cells"], number>();
  const fact: Fact = {
    kind: "sum",
    says: "is more than its row gives, and the sheet's own densities add up to more than the limit",
    cure: "Look for a figure that the rows lack, or start the heading with # if the densities are out of date.",
    isMetBy(rows) {
      const ours = sumOfRatios(rows, densityOf);
      const printed = sumOfRatios(rows, (row) => higher.get(row.cells) ?? densityOf(row));
      return printed <= (ours > 1 ? (1 + ROUNDING) * ours : 1);
    },
  };
  return (cells, row) => {
    const atCm = Math.min(column.heading.atCm ?? row.distanceCm, row.distanceCm);
    const printed = densityIn(cells.text(column), column) * (atCm / row.distanceCm) ** 2;
    // One that is over the limit by itself is asked about on its row.
    if (!(printed > (1 + ROUNDING) * densityOf(row) && printed <= publicLimitMwCm2(row))) return null;
    higher.set(row.cells, printed);
    return fact;
  };
}

/** With every transmitter on at its worst. */
function sumOfRatios(rows: readonly Row[], densityFor: (row: Row) => number): number {
  const worst = new Map<Row | string, number>();
  for (const row of rows) {
    const radio = row.transmitter ?? row;
    worst.set(radio, Math.max(worst.get(radio) ?? 0, densityFor(row) / publicLimitMwCm2(row) || 0));
  }
  return [...worst.values()].reduce((sum, ratio) => sum + ratio, 0);
}
