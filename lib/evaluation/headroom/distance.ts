import { groupBy } from "../../common/collections.js";
import { totalOf } from "../../combinations/index.js";
import type { Edition } from "../../limits/edition.js";
import { antennaId, antennaName } from "../antennas.js";
import { caseOf, worstIn, type Case } from "../judging/case.js";
import type { Colocation } from "../judging/colocation.js";
import { rule, type Ruling } from "../judging/verdict.js";
import { worstBesideEach, worstSum } from "../judging/worst.js";
import { nearFieldFactorOf, reactiveRadiusCm } from "../checks/density.js";
import { leastWhere } from "./least-where.js";
import type { AntennaSeparation, Curve, Evaluation } from "../record.js";
import { fixedRatio, ratioAt1Cm, type RowFigures } from "../judging/row-figures.js";
import { transmitterName } from "../results/row-record.js";
import { placedDistanceCm } from "../space/distance.js";
import { Rulebook } from "../judging/rulebook.js";

type Piece = Curve["pieces"][number];

/** The worst combination rarely changes more than once or twice as people move away. */
const MOST_PIECES = 16;
const FARTHEST_CM = 1e6;

/** Null where no separation distance can be given. */
export function distancesOf(
  ruling: Ruling,
): Pick<Evaluation, "minDistanceCm" | "separationCm" | "curve"> | null {
  const { subject, basis, place } = ruling;
  const leastCm = minDistanceCm(subject);
  const edition = subject.rules?.edition;
  if (leastCm === null || edition === undefined) return null;
  const inSpaceCm = (place && placedDistanceCm(ruling)) ?? Infinity;
  return {
    minDistanceCm: Math.min(leastCm, inSpaceCm),
    // An exempt product's pass does not depend on the formula, so its separation is never shown.
    separationCm: Math.min(
      basis === "exemption"
        ? withinFormulaCm(leastCm, subject.rows, edition)
        : separationCm(leastCm, subject, edition),
      withinFormulaCm(inSpaceCm, subject.rows, edition),
    ),
    curve: subject.unjudgedRows === 0 && !place ? curveOf(subject, leastCm, edition) : undefined,
  };
}

/**
 * The nearest common distance at which every combination's ratio is at most 1. A portable row counts, as it
 * has a ratio further away. Null if there is no such distance: a row is worn, has no limit or is in its near
 * field, measured ratios alone reach 1, or every ratio is measured.
 */
function minDistanceCm({ colocation, rows, sums }: Case): number | null {
  if (!rows.every(hasRatioFurtherAway)) return null;
  if (sums.slice(1).some((sum) => worstIn(colocation, sum).total > 1)) return null;
  const falling = rows.map(ratioAt1Cm);
  let squared = worstSum(colocation, falling).total;
  if (squared === 0) return null;
  if (!rows.some(({ isMeasured }) => isMeasured)) return Math.sqrt(squared);

  // A combination passes once falling / d² + fixed ≤ 1. Dinkelbach's method finds the one that needs most:
  // move out to where the worst at this distance passes, until none is worse there.
  const fixed = rows.map(fixedRatio);
  if (worstSum(colocation, fixed).total >= 1) return null;
  for (;;) {
    const worst = worstAt(colocation, fixed, falling, squared);
    const needed = worst.at1Cm / (1 - worst.fixed);
    if (!Number.isFinite(needed) || needed < 0) return null;
    if (needed <= squared) return Math.sqrt(squared);
    squared = needed;
  }
}

function hasRatioFurtherAway({ row, obstacle, densityMwCm2 }: RowFigures): boolean {
  return obstacle === null || (obstacle === "portable" && row.bodyPart === null && densityMwCm2 !== null);
}

function worstAt(
  colocation: Colocation,
  fixed: readonly number[],
  falling: readonly number[],
  squaredCm: number,
): Piece {
  const { members } = worstSum(
    colocation,
    falling.map((at1Cm, index) => (fixed[index] ?? 0) + at1Cm / squaredCm),
  );
  return { fixed: totalOf(members, fixed), at1Cm: totalOf(members, falling) };
}

/** The distance to tell people: far enough to pass, up to the next millimetre. */
function separationCm(leastCm: number, { rows, colocation }: Case, edition: Edition): number {
  const fromCm = withinFormulaCm(leastCm, rows, edition);
  const factorAt = ({ row, isMeasured }: RowFigures, cm: number): number =>
    isMeasured ? 1 : nearFieldFactorOf(row, cm);
  if (rows.every((figures) => factorAt(figures, fromCm) === 1)) return fromCm;
  // The sum must also hold in the near field of a small antenna.
  const holdsAt = (cm: number): boolean => {
    const ratios = rows.map((each) => fixedRatio(each) + (ratioAt1Cm(each) / cm ** 2) * factorAt(each, cm));
    return worstSum(colocation, ratios).total <= 1;
  };
  return (leastWhere(Math.max(1, Math.round(fromCm * 10)), (mm) => holdsAt(mm / 10)) ?? fromCm * 10) / 10;
}

/** Far enough for the far-field formula to hold, too. */
function withinFormulaCm(leastCm: number, rows: readonly RowFigures[], edition: Edition): number {
  let neededCm = leastCm;
  for (const { row, isMeasured } of rows) {
    if (!isMeasured) neededCm = Math.max(neededCm, reactiveRadiusCm(row, edition));
  }
  return Math.max(Math.ceil(neededCm * 10) / 10, edition.minDistanceCm);
}

/** The worst ratio against distance, for a product whose least distance is known. */
function curveOf({ colocation, rows, sums }: Case, leastCm: number, edition: Edition): Curve {
  const fromCm = withinFormulaCm(0, rows, edition);
  if (!rows.some(({ isMeasured }) => isMeasured))
    return { fromCm, pieces: [{ fixed: 0, at1Cm: leastCm ** 2 }] };

  const [fixed, falling] = [rows.map(fixedRatio), rows.map(ratioAt1Cm)];
  const near = worstAt(colocation, fixed, falling, Math.max(fromCm, 0.1) ** 2);
  const far = worstAt(colocation, fixed, falling, FARTHEST_CM ** 2);
  const pieces = near.fixed < far.fixed ? [near, far] : [near];
  // Where two pieces cross, look for a combination that is worse than both.
  for (let place = 0; place + 1 < pieces.length;) {
    const [a, b] = pieces.slice(place, place + 2) as [Piece, Piece];
    const crossing = (a.at1Cm - b.at1Cm) / (b.fixed - a.fixed);
    const between = crossing > 0 ? worstAt(colocation, fixed, falling, crossing) : a;
    if (between.fixed <= a.fixed || between.fixed >= b.fixed) place++;
    else if (pieces.length < MOST_PIECES) pieces.splice(place + 1, 0, between);
    // No combination is above this bound, so the curve never understates.
    else return { fromCm, pieces: [{ fixed: far.fixed, at1Cm: near.at1Cm }] };
  }
  const flat = sums.slice(1).map((sum) => ({ fixed: worstIn(colocation, sum).total, at1Cm: 0 }));
  return { fromCm, pieces: [...pieces, ...flat] };
}

/** For each antenna, transmitter and kind of antenna fitted: the distance at which all of its combinations pass. */
export function antennaSeparations(ruling: Ruling): AntennaSeparation[] {
  const { rules, colocation, rows } = ruling.subject;
  if (rules === null) return [];
  const [general, occupational] = (["general", "occupational"] as const).map((exposure) => {
    const subject = caseOf(colocation, Rulebook.of(rules.edition, exposure));
    const placed = ruling.place && distancesOf(exposure === rules.exposure ? ruling : rule(subject));
    return separationFor(subject, placed?.separationCm ?? Infinity);
  }) as [Separation, Separation];
  const antennas = groupBy(
    [...rows.entries()].filter(([, { isMeasured }]) => !isMeasured),
    ([, { row }]) =>
      JSON.stringify([antennaId(row), transmitterName(row), antennaName(row), row.antennaType]),
  );
  return [...antennas.values()].map((entries) => {
    const [rowIndexes, own] = [entries.map(([index]) => index), entries.map(([, { row }]) => row)];
    const gains = own.flatMap(({ gainDbi }) => gainDbi ?? []);
    const first = own[0] as RowFigures["row"];
    return {
      transmitter: transmitterName(first),
      antenna: antennaName(first),
      antennaType: first.antennaType,
      gainDbi: gains.length > 0 ? Math.max(...gains) : null,
      generalCm: general(rowIndexes),
      occupationalCm: occupational(rowIndexes),
      rowIndexes,
    };
  });
}

type Separation = (rowIndexes: readonly number[]) => number | null;

/** Beside measured rows it may be further than is needed, and is never further than the product's separation. */
function separationFor(subject: Case, inSpaceCm: number): Separation {
  const { rules, rows, colocation } = subject;
  const productCm = minDistanceCm(subject);
  if (productCm === null || rules === null) return () => null;
  const falling = rows.map(ratioAt1Cm);
  const otherFalling = worstBesideEach(colocation, falling);
  const otherFixed = worstBesideEach(colocation, rows.map(fixedRatio));
  const neededCm = (index: number): number =>
    Math.sqrt(((falling[index] ?? 0) + (otherFalling[index] ?? 0)) / (1 - (otherFixed[index] ?? 0)));
  return (rowIndexes) =>
    Math.min(
      inSpaceCm,
      separationCm(Math.min(productCm, Math.max(...rowIndexes.map(neededCm))), subject, rules.edition),
    );
}
