// The highest gains of a placed product. The sum at one point in space is one more sum that must stay within the limit,
// so the gains are shared out against a few such points, and each point where they prove too high is added to those.
import { Antenna } from "../../placement/antenna.js";
import { regionAt, type Point } from "../../placement/region.js";
import { peakOf, ratioOf, type Source } from "../../placement/source.js";
import { SURE_TO_PASS } from "../../placement/worst-point.js";
import type { Colocation } from "../judging/colocation.js";
import { AIM, excessIn, leastChange } from "../space/least-change.js";
import { fieldOf, isSource } from "../space/sources.js";
import { gainsTogether, REACH_DB, type Line, type Load } from "./gains-together.js";

/** What the verdict would count of a row at some gain. */
export type SourceAt = (rowIndex: number, gainDbi: number) => Source | number;

/** After this many rounds, all the gains are lowered by the same amount until the product passes. */
const MOST_ROUNDS = 8;

/** A row with nothing else on. */
export function peakLoad(sourceAt: SourceAt): Load {
  return (index, gainDbi) => {
    const source = sourceAt(index, gainDbi);
    return (isSource(source) ? peakOf(source) : source) / SURE_TO_PASS;
  };
}

/** As `gainsTogether`. `loads` are the sums that do not depend on positions. */
export function gainsInSpace(
  colocation: Colocation,
  lines: readonly Line[],
  moving: readonly Line[],
  loads: readonly Load[],
  sourceAt: SourceAt,
): ReadonlyMap<Line, number> | null {
  const sourcesWith = (gainOf: (line: Line) => number): (Source | number)[] => {
    const sources: (Source | number)[] = [];
    for (const line of lines)
      for (const index of line.rowIndexes) sources[index] = sourceAt(index, gainOf(line));
    return sources;
  };
  const entered = fieldOf(
    colocation,
    sourcesWith(({ enteredDbi }) => enteredDbi ?? 0),
  );
  const loadAt = (point: Point): Load => {
    const views = entered.rows.map(
      (row) => isSource(row) && new Antenna(row.placement).seenFrom(regionAt(point)),
    );
    return (index, gainDbi) => {
      const [source, view] = [sourceAt(index, gainDbi), views[index]];
      return (isSource(source) ? (view ? ratioOf(source)(view) : peakOf(source)) : source) / AIM;
    };
  };
  const all = [...loads, ...entered.pointsInFront().map(loadAt)];

  for (let round = 1; ; round++) {
    const gains = gainsTogether(colocation, lines, moving, all);
    if (gains === null) return null;
    const lowered = (line: Line, steps: number): number =>
      (gains.get(line) ?? 0) - (moving.includes(line) ? steps / 100 : 0);
    const after = (steps: number): (Source | number)[] =>
      sourcesWith((line) => lowered(line, Math.min(steps, 100 * REACH_DB)));
    if (round === MOST_ROUNDS) {
      const steps = leastChange(colocation, after);
      return steps === null ? null : new Map(lines.map((line) => [line, lowered(line, steps)]));
    }
    const excess = excessIn(fieldOf(colocation, after(0)));
    if (excess === null) return gains;
    all.push(loadAt(excess.pointCm));
  }
}
