// Moving an antenna away from the others, along one axis, so that one cell of each of its rows changes.
import { sumBy } from "es-toolkit";
import { AXES, ORIGIN, withCoordinate, type Axis } from "../../placement/region.js";
import type { Source } from "../../placement/source.js";
import type { Ruling } from "../judging/verdict.js";
import { isSource } from "../space/sources.js";
import { positionColumn, type CureDraft } from "./edits.js";
import { leastSteps, UNCHANGED } from "./least-steps.js";

/** No product has more room than this. */
const FARTHEST_CM = 500;

/** Along the axis on which the antenna already stands furthest from what else is on at the worst point. */
export function relocation(candidate: CureDraft, ruling: Ruling): CureDraft | null {
  const { rowIndexes } = candidate;
  const { place, subject } = ruling;
  const own = rowIndexes.map((index) => place?.sources[index]);
  if (!place || !own.every(isSource) || own[0] === undefined) return null;
  const { centreCm } = own[0].placement;
  const others = place.found.members.filter((index) => !rowIndexes.includes(index));
  const lead = (axis: Axis): number =>
    sumBy(others, (index) => {
      const other = place.sources[index];
      return isSource(other)
        ? (place.ratios[index] ?? 0) * (centreCm[axis] - other.placement.centreCm[axis])
        : 0;
    });
  const [axis] = AXES.filter((each) =>
    rowIndexes.every((index) => positionColumn(subject.colocation.rows[index], each)),
  ).sort((a, b) => Math.abs(lead(b)) - Math.abs(lead(a)));
  if (axis === undefined) return null;

  const side = lead(axis) < 0 ? -1 : 1;
  const placed = (source: Source, cm: number): Source => {
    const { placement } = source;
    const to = placement.centreCm[axis] + side * Math.min(cm, FARTHEST_CM);
    return { ...source, placement: { ...placement, centreCm: withCoordinate(placement.centreCm, axis, to) } };
  };
  const cm = leastSteps({ ...UNCHANGED, placed }, rowIndexes, ruling);
  if (cm === null || cm > FARTHEST_CM) return null;
  return { ...candidate, moveCm: [...withCoordinate(ORIGIN, axis, side * cm)] };
}
