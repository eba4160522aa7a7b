// How much of a change makes a product pass.
import { sumBy } from "es-toolkit";
import { fromDb } from "../../exposure/units.js";
import type { Source } from "../../placement/source.js";
import { leastWhere } from "../headroom/least-where.js";
import type { LimitSum } from "../judging/case.js";
import { ratioAt1Cm, type RowFigures } from "../judging/row-figures.js";
import type { Ruling } from "../judging/verdict.js";
import { roughWorstSum } from "../judging/worst.js";
import { leastChange } from "../space/least-change.js";
import { isSource } from "../space/sources.js";

/** The search adds in plain doubles, so it aims a hair below the limit. */
const TARGET = 1 - 1e-10;

/** What a row adds to a sum after so many steps of a change. */
type Term = (figures: RowFigures, steps: number) => number;

/** What a change does to each sum, and to a row that is placed. */
interface Adjustment extends Readonly<Record<LimitSum["kind"], Term>> {
  readonly placed: (source: Source, steps: number) => Source;
}

export const UNCHANGED: Adjustment = {
  ratio: ({ result }) => result?.ratio ?? 0,
  stimulation: ({ result }) => result?.stimulation ?? 0,
  placed: (source) => source,
};
/** In hundredths of a dB, as are the next two. */
export const POWER_CUT: Adjustment = {
  ...UNCHANGED,
  ratio: ({ result }, steps) => (result ? Math.max(result.floor, result.ratio * fromDb(-steps / 100)) : 0),
  placed: (source, steps) => ({
    ...source,
    ratioAt1Cm: source.ratioAt1Cm * fromDb(-steps / 100),
    ratioCap: source.ratioCap === Infinity ? Infinity : source.ratioCap * fromDb(-steps / 100),
  }),
};
/** Unlike a power cut, it lowers neither a dish's cap nor the 0 dBi that an antenna may have off its beam. */
export const GAIN_CUT: Adjustment = {
  ...POWER_CUT,
  placed: (source, steps) => ({
    ...source,
    ratioAt1Cm: source.ratioAt1Cm * fromDb(-steps / 100),
    gainDbi: (source.gainDbi ?? 0) - steps / 100,
  }),
};
export const CUT_AND_MEASURE: Adjustment = {
  ...POWER_CUT,
  ratio: ({ result }, steps) => (result?.ratio ?? 0) * fromDb(-steps / 100),
  stimulation: ({ result }, steps) => (result?.stimulation ?? 0) * fromDb(-steps / 200),
};
/** To a distance in millimetres. */
export const KEEP_AWAY: Adjustment = {
  ...UNCHANGED,
  ratio: (figures, mm) => ratioAt1Cm(figures) / Math.max(figures.row.distanceCm, mm / 10) ** 2,
  placed: (source, mm) => ({ ...source, distanceCm: Math.max(source.distanceCm, mm / 10) }),
};

/** Null if no number of steps is enough. */
export function leastSteps(
  adjustment: Adjustment,
  changed: readonly number[],
  ruling: Ruling,
): number | null {
  const isChanged = ruling.subject.rows.map(() => false);
  for (const index of changed) isChanged[index] = true;
  let steps = 0;
  for (const sum of ruling.subject.sums) {
    const asOnePoint = stepsAsOnePoint(adjustment[sum.kind], isChanged, ruling, sum) ?? Infinity;
    const inSpace = sum.kind === "ratio" ? stepsInSpace(adjustment, isChanged, ruling, asOnePoint) : null;
    steps = Math.max(steps, inSpace ?? asOnePoint);
    if (steps === Infinity) return null;
  }
  return steps;
}

/** Fixes the worst combination, then whichever is worst after that. */
function stepsAsOnePoint(
  after: Term,
  isChanged: readonly boolean[],
  { subject: { rows, colocation }, worst }: Ruling,
  { terms }: LimitSum,
): number | null {
  let steps = 0;
  for (let { members } = worst; ;) {
    const moving = members.filter((index) => isChanged[index]).map((index) => rows[index] as RowFigures);
    const fixed = sumBy(members, (index) => (isChanged[index] ? 0 : (terms[index] ?? 0)));
    if (fixed > TARGET) return null;
    const enough = leastWhere(
      steps,
      (tried) => moving.reduce((total, each) => total + after(each, tried), fixed) <= TARGET,
    );
    if (enough === null) return null;
    steps = enough;
    const weights = rows.map((each, index) => (isChanged[index] ? after(each, enough) : (terms[index] ?? 0)));
    const next = roughWorstSum(colocation, weights);
    // Adding in another order moves the last bits, which must not bring a fixed combination back.
    if (next.total <= (1 + TARGET) / 2) return steps;
    members = next.members();
  }
}

/** Null if the product is not placed, or if its positions do not reduce the steps. */
function stepsInSpace(
  { ratio, placed }: Adjustment,
  isChanged: readonly boolean[],
  { subject: { rows, colocation }, place }: Ruling,
  fewerThan: number,
): number | null {
  if (place === null) return null;
  const after = (steps: number): (Source | number)[] =>
    place.sources.map((source, index) => {
      if (!isChanged[index]) return source;
      return isSource(source) ? placed(source, steps) : ratio(rows[index] as RowFigures, steps);
    });
  return leastChange(colocation, after, { fewerThan, worst: { ...place, members: place.found.members } });
}
