// The field with nobody kept away, as boundaries and maps show it: every row counts at every point.
import { nearFieldExtentCm } from "../../exposure/far-field.js";
import type { Exposure } from "../../limits/lookup.js";
import { boundaryOf } from "../../placement/boundary.js";
import type { Field } from "../../placement/field.js";
import type { Spans } from "../../placement/region.js";
import { lowestFrequencyMhz, reactiveRadiusCm } from "../checks/density.js";
import { caseOf, type Case } from "../judging/case.js";
import { Rulebook } from "../judging/rulebook.js";
import { fieldOf, isSource, sourceOf } from "./sources.js";

interface OpenField {
  readonly field: Field;
  /** Nearer to an antenna than this, the formula gives no figure. */
  readonly leastCm: number;
  /** Whether every row is placed and calculated. */
  readonly isWhole: boolean;
}

/** Null if no row is placed, or if some row has no figure, so that any sum would understate. */
export function openFieldOf({ colocation, rules }: Case, exposure: Exposure): OpenField | null {
  if (rules === null) return null;
  const { edition } = rules;
  const { rows, unjudgedRows } = caseOf(colocation, Rulebook.of(edition, exposure));
  const sources = rows.map((figures) => {
    const source = sourceOf(figures);
    return source ? { ...source, distanceCm: 0 } : figures.result?.ratio;
  });
  if (!sources.some(isSource) || !sources.every((each) => each !== undefined)) return null;
  const leastCm = rows.reduce(
    (most, { row, isMeasured }) =>
      isMeasured
        ? most
        : Math.max(most, reactiveRadiusCm(row, edition), nearFieldExtentCm(lowestFrequencyMhz(row))),
    edition.minDistanceCm,
  );
  const isWhole = unjudgedRows === 0 && sources.every(isSource);
  return { field: fieldOf(colocation, sources), leastCm, isWhole };
}

export function boundariesOf(subject: Case): Record<Exposure, Spans | null> {
  const boundaryFor = (exposure: Exposure): Spans | null => {
    const open = openFieldOf(subject, exposure);
    return open?.isWhole ? boundaryOf(open.field, open.leastCm) : null;
  };
  return { general: boundaryFor("general"), occupational: boundaryFor("occupational") };
}
