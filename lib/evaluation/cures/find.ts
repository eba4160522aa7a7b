// Ways to make a failing product pass. Each is the least change of its kind, to a step that people can type.
import { sumBy } from "es-toolkit";
import { fromDb } from "../../exposure/units.js";
import type { Row } from "../../inventory/row.js";
import type { Problem } from "../../sheets/problem.js";
import type { Case, LimitSum } from "../judging/case.js";
import { roughWorstSum } from "../judging/worst.js";
import { leastWhere } from "../headroom/least-where.js";
import type { Cure } from "../record.js";
import { isInNearField, ratioAt1Cm, type RowFigures } from "../judging/row-figures.js";
import { transmitterName } from "../results/row-record.js";
import type { Ruling } from "../judging/verdict.js";
import { canCutGain, columnsFor, type CureDraft } from "./edits.js";

/** Cures are sought for so many of the worst combination's highest rows. */
const MOST_CULPRITS = 3;
const KINDS = ["distance", "move-antenna", "cut-row", "cut-transmitter", "cut-antenna", "cut-all"];
/** The search adds in plain doubles, so it aims a hair below the limit. */
const TARGET = 1 - 1e-10;

/** What a row adds to a sum after so many steps of a change. */
type Term = (figures: RowFigures, steps: number) => number;

/** What turning down a power, or moving away, does to each sum. */
type Adjustment = Readonly<Record<LimitSum["kind"], Term>>;

const unchanged = ({ result }: RowFigures): number => result?.stimulation ?? 0;

const POWER_CUT: Adjustment = {
  ratio: ({ result }, steps) => (result ? Math.max(result.floor, result.ratio * fromDb(-steps / 100)) : 0),
  stimulation: unchanged,
};
const CUT_AND_MEASURE: Adjustment = {
  ratio: ({ result }, steps) => (result?.ratio ?? 0) * fromDb(-steps / 100),
  stimulation: (figures, steps) => unchanged(figures) * fromDb(-steps / 200),
};
const MOVE: Adjustment = {
  ratio: (figures, mm) => ratioAt1Cm(figures) / Math.max(figures.row.distanceCm, mm / 10) ** 2,
  stimulation: unchanged,
};

/**
 * @param obstacles what stands in the way of a pass besides the ratio
 * @param doubts the codes of the questions that may hold one
 */
export function findCures(
  ruling: Ruling,
  separationCm: number | null,
  obstacles: readonly Problem[],
  doubts: readonly string[],
): Cure[] {
  const { subject, worst } = ruling;
  const { rows } = subject;
  const weights = worst.sum.terms;
  const culprits = worst.members
    .toSorted((a, b) => (weights[b] ?? 0) - (weights[a] ?? 0))
    .slice(0, MOST_CULPRITS)
    .flatMap((member) => (rows[member]?.result ? member : []));
  const tried = new Set<string>();
  const unconfirmed = rows.some(({ result }) => result?.needsConfirming) ? ["needs-confirming"] : [];
  const nearField = rows.some(isInNearField) ? ["near-field"] : [];
  return candidatesFor(subject, culprits, separationCm).flatMap((candidate) => {
    const { kind, rowIndexes } = candidate;
    const isMove = kind === "distance" || kind === "move-antenna";
    // A set of rows is offered once for each of distance, power and gain, under the first name that fits it.
    const key = [isMove, kind === "cut-antenna" && canCutGain(rowIndexes, subject), rowIndexes].join();
    if (rowIndexes.length === 0 || tried.has(key)) return [];
    tried.add(key);
    const cure = isMove ? move(candidate, ruling, separationCm) : cut(candidate, ruling);
    if (cure === null) return [];
    // The separation takes in the portable rows, which then have ratios.
    const left =
      cure.kind === "distance" && separationCm !== null
        ? []
        : [...obstacles.map(({ code }) => code), ...nearField];
    const stillNeeds = [...new Set([...left, ...unconfirmed, ...doubts])];
    return Object.assign(cure, {
      columns: columnsFor(cure, subject),
      stillNeeds: stillNeeds.length > 0 ? stillNeeds : undefined,
    });
  });
}

/** Each set of rows whose change might be a cure, in the order in which they are offered. */
function candidatesFor(
  { rows, colocation }: Case,
  culprits: number[],
  separationCm: number | null,
): CureDraft[] {
  const indexes = rows.map((_, index) => index);
  const where = (isWanted: (figures: RowFigures) => boolean): number[] =>
    indexes.filter((index) => isWanted(rows[index] as RowFigures));
  const judged = where(({ result }) => result !== null);
  const calculated = where(({ result, isMeasured }) => !isMeasured && (separationCm ?? result) !== null);
  const candidates = culprits.flatMap((index): CureDraft[] => {
    const own = (rows[index] as RowFigures).row;
    const [radio, antenna] = [transmitterName(own), antennaOf(own)];
    const ofRadio = where(({ row, result }) => result !== null && isOfSameRadio(row, own));
    const ofAntenna = where(
      ({ row, result }) => result !== null && antenna !== null && antennaOf(row) === antenna,
    );
    const movable = (antenna === null ? ofRadio : ofAntenna).filter((each) => !rows[each]?.isMeasured);
    const subject = antenna === null ? `the antenna of ${radio}` : `antenna ${antenna}`;
    // The uplinks of a pair share their power's cell.
    const first = colocation.pairs.find((place) => place === index || place === index - 1);
    return [
      { kind: "move-antenna", subject, rowIndexes: movable },
      { kind: "cut-row", rowIndexes: first === undefined ? [index] : [first, first + 1] },
      { kind: "cut-transmitter", subject: radio, rowIndexes: ofRadio },
      { kind: "cut-antenna", subject, rowIndexes: ofAntenna },
    ];
  });
  candidates.push({ kind: "distance", rowIndexes: calculated }, { kind: "cut-all", rowIndexes: judged });
  return candidates.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
}

function move(
  { kind, subject, rowIndexes }: CureDraft,
  ruling: Ruling,
  separationCm: number | null,
): CureDraft | null {
  const knownCm = kind === "distance" ? separationCm : null;
  const distanceCm = knownCm ?? (leastSteps(MOVE, rowIndexes, ruling) ?? Infinity) / 10;
  if (distanceCm === Infinity) return null;
  const nearer = rowIndexes.filter(
    (index) => (ruling.subject.rows[index] as RowFigures).row.distanceCm < distanceCm,
  );
  return { kind, subject, rowIndexes: nearer, distanceCm };
}

function cut({ kind, subject, rowIndexes }: CureDraft, ruling: Ruling): CureDraft | null {
  const steps = leastSteps(POWER_CUT, rowIndexes, ruling);
  if (steps !== null) return { kind, subject, rowIndexes, cutDb: steps / 100 };
  const hasMeasured = rowIndexes.some((index) => ruling.subject.rows[index]?.isMeasured);
  const measuredSteps = hasMeasured ? leastSteps(CUT_AND_MEASURE, rowIndexes, ruling) : null;
  if (measuredSteps === null) return null;
  return { kind, subject, rowIndexes, cutDb: measuredSteps / 100, measureAgain: true };
}

/** In each sum, mends the worst combination, then whichever is worst after that. Null if no number of steps is enough. */
function leastSteps(adjustment: Adjustment, changed: readonly number[], ruling: Ruling): number | null {
  const { rows, colocation, sums } = ruling.subject;
  const isChanged = rows.map(() => false);
  for (const index of changed) isChanged[index] = true;
  let steps: number | null = 0;
  for (const { kind, terms } of sums) {
    const [after, weights] = [adjustment[kind], [...terms]];
    for (let { members } = ruling.worst; ;) {
      const moving = members.filter((index) => isChanged[index]).map((index) => rows[index] as RowFigures);
      const fixed = sumBy(members, (index) => (isChanged[index] ? 0 : (terms[index] ?? 0)));
      if (fixed > TARGET) return null;
      steps = leastWhere(
        steps,
        (tried) => moving.reduce((total, each) => total + after(each, tried), fixed) <= TARGET,
      );
      if (steps === null) return null;
      for (const index of changed) weights[index] = after(rows[index] as RowFigures, steps);
      const worst = roughWorstSum(colocation, weights);
      // Adding in another order moves the last bits, which must not bring a mended combination back.
      if (worst.total <= (1 + TARGET) / 2) break;
      members = worst.members();
    }
  }
  return steps;
}

function antennaOf({ antenna, antennaPart }: Row): string | null {
  return antenna ?? antennaPart;
}

function isOfSameRadio(a: Row, b: Row): boolean {
  return (
    a.transmitter === b.transmitter && (a.transmitter !== null || (a.line === b.line && a.sheet === b.sheet))
  );
}
