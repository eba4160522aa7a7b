import { heaviest, type Space } from "../combinations/index.js";
import type { Edition } from "../limits/edition.js";
import { ratioAt1Cm, reactiveRadiusCm, type RowFigures } from "./row-figures.js";

/**
 * The nearest common distance at which every combination's ratio is at most 1. A portable row counts, as it
 * has a ratio further away. Null where distance settles nothing: a row has no limit or is in its near field,
 * measured ratios alone reach 1, or every ratio is measured.
 */
export function minDistanceCm(space: Space, rows: readonly RowFigures[]): number | null {
  if (rows.some(({ obstacle }) => obstacle === "no-limit" || obstacle === "near-field")) return null;
  const falling = rows.map(ratioAt1Cm);
  let squared = heaviest(space, falling).total;
  if (squared === 0) return null;
  if (rows.every(({ row }) => row.evaluatedRatio === null)) return Math.sqrt(squared);

  // A combination passes once falling / d² + fixed ≤ 1. Dinkelbach's method finds the one that needs most:
  // move out to where the worst at this distance passes, until none is worse there.
  const fixed = rows.map(({ row }) => row.evaluatedRatio ?? 0);
  if (heaviest(space, fixed).total >= 1) return null;
  for (;;) {
    const ratios = rows.map((figures) => figures.row.evaluatedRatio ?? ratioAt1Cm(figures) / squared);
    const { members } = heaviest(space, ratios);
    const needed = sumOver(members, falling) / (1 - sumOver(members, fixed));
    if (!Number.isFinite(needed) || needed < 0) return null;
    if (needed <= squared) return Math.sqrt(squared);
    squared = needed;
  }
}

function sumOver(members: readonly number[], values: readonly number[]): number {
  return members.reduce((sum, member) => sum + (values[member] ?? 0), 0);
}

/** The distance to tell people: far enough to pass, and for the formula to hold, up to the next millimetre. */
export function separationCm(leastCm: number, rows: readonly RowFigures[], edition: Edition): number {
  const neededCm = rows.reduce(
    (farthest, { row }) =>
      row.evaluatedRatio === null ? Math.max(farthest, reactiveRadiusCm(row, edition)) : farthest,
    leastCm,
  );
  return Math.max(Math.ceil(neededCm * 10) / 10, edition.minDistanceCm);
}
