// All of a product's combinations: in order, and counted.
import { Budget, countAbove, ranked, totalOf } from "../../combinations/index.js";
import { asWorst, higher, withRatios, type Case, type Worst } from "../judging/case.js";
import { situationOf } from "../judging/colocation.js";
import type { RowFigures } from "../judging/row-figures.js";
import type { Ruling } from "../judging/verdict.js";
import { peaksOf } from "../space/sources.js";
import type { Evaluation, RankedCombination } from "../record.js";

// Steps for tightening the bounds on the number that fail. They depend on the product's own size alone.
const COUNTING_STEPS = { least: 8_000_000, perRow: 30_000, most: 75_000_000 };
/** Where several sums fail, up to this many failures of a later sum are listed, so that none is counted twice. */
const MOST_LISTED = 100_000n;

export function* rankedCombinations(ruling: Ruling): Generator<RankedCombination> {
  const { subject, place } = ruling;
  let rank = 0;
  for (const { scenario: situation, members, total } of place
    ? boundedWorstFirst(ruling)
    : worstFirst(subject)) {
    const { scenario, bodyPart } = situationOf(subject.colocation, situation);
    const lines = members.map((member) => (subject.rows[member] as RowFigures).row.line);
    yield { rank: ++rank, scenario, bodyPart, rowIndexes: members, lines, ratio: total };
  }
}

/** The case with each placed row at its own peak, as if all the peaks were at one point. No real sum is higher. */
function atPeaks({ subject, place }: Ruling): Case {
  return place ? withRatios(subject, peaksOf(place.sources)) : subject;
}

/** A search for each would take too long. So the worst comes first, and then the others, each with an upper bound. */
function* boundedWorstFirst(ruling: Ruling): Generator<Worst, void> {
  const { worst } = ruling;
  yield worst;
  for (const each of worstFirst(atPeaks(ruling))) {
    if (each.members.join() !== worst.members.join())
      yield { ...each, total: Math.min(each.total, worst.total) };
  }
}

/** Merges the sums' rankings. Each combination comes from the one in which it stands highest. */
function* worstFirst({ colocation: { space }, sums }: Case): Generator<Worst, void> {
  const rankings = sums.map((sum) => ranked(space, sum.terms));
  const nextOf = (place: number): Worst | null => {
    const [sum, next] = [sums[place], rankings[place]?.next()];
    return sum && next && !next.done ? asWorst(next.value, sum) : null;
  };
  const heads = sums.map((_, place) => nextOf(place));
  while (heads.every((head) => head !== null)) {
    const head = heads.reduce(higher);
    const inEachSum = sums.map((sum) =>
      sum === head.sum ? head : asWorst({ ...head, total: totalOf(head.members, sum.terms) }, sum),
    );
    if (inEachSum.reduce(higher) === head) yield head;
    const place = sums.indexOf(head.sum);
    (heads as (Worst | null)[])[place] = nextOf(place);
  }
}

/** How many combinations there are, and bounds on how many are above 1 on any sum. */
export function countsOf(ruling: Ruling): Evaluation["combinations"] {
  const { subject, worst, place } = ruling;
  const count = String(subject.colocation.space.count);
  if (worst.total <= 1) return { count, failingMin: "0", failingMax: "0" };
  const possible = failingOf(atPeaks(ruling));
  // Those that fail at the worst point are sure to fail.
  const sure = place ? failingOf(withRatios(subject, place.ratios)) : possible;
  return { count, failingMin: String(sure.min), failingMax: String(possible.max) };
}

function failingOf({ colocation, sums, rows }: Case): { min: bigint; max: bigint } {
  const { least, perRow, most } = COUNTING_STEPS;
  const { space } = colocation;
  const budget = new Budget(Math.min(most, Math.max(least, perRow * rows.length)));
  let [min, max] = [0n, 0n];
  for (const [place, { terms }] of sums.entries()) {
    const failing = countAbove(space, terms, 1, budget);
    if (max === 0n || failing.max > MOST_LISTED) {
      if (failing.min > min) min = failing.min;
      max = max + failing.max < space.count ? max + failing.max : space.count;
      continue;
    }
    for (const { members, total } of ranked(space, terms)) {
      if (total <= 1) break;
      if (sums.slice(0, place).every((earlier) => totalOf(members, earlier.terms) <= 1))
        [min, max] = [min + 1n, max + 1n];
    }
  }
  return { min, max };
}
