// Ways to make a failing product pass. Each is the least change of its kind, to a step that people can type.
import { distinct } from "../../common/collections.js";
import type { Row } from "../../inventory/row.js";
import type { Problem } from "../../sheets/problem.js";
import { antennaName } from "../antennas.js";
import type { Case } from "../judging/case.js";
import type { Cure } from "../record.js";
import { isInNearField, type RowFigures } from "../judging/row-figures.js";
import { transmitterName } from "../results/row-record.js";
import type { Ruling } from "../judging/verdict.js";
import { canCutGain, columnsFor, type CureDraft } from "./edits.js";
import { CUT_AND_MEASURE, GAIN_CUT, KEEP_AWAY, leastSteps, POWER_CUT } from "./least-steps.js";
import { relocation } from "./relocate.js";

/** Cures are sought for this many of the worst combination's highest rows. */
const MOST_CULPRITS = 3;
const KINDS = [
  "distance",
  "move-antenna",
  "relocate-antenna",
  "cut-row",
  "cut-transmitter",
  "cut-antenna",
  "cut-all",
];

/**
 * @param obstacles what stands in the way of a pass besides the ratio
 * @param doubts the codes of the questions that may block a pass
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
    const { rowIndexes } = candidate;
    const change = changeOf(candidate, subject);
    // A set of rows is offered once for each of distance, position, power and gain, under the first name that fits it.
    const key = [change, rowIndexes].join();
    if (rowIndexes.length === 0 || tried.has(key)) return [];
    tried.add(key);
    const cure = SEARCHES[change](candidate, ruling, separationCm);
    if (cure === null) return [];
    // At the separation distance no row is portable or in its near field, so those obstacles are gone.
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
    const [radio, antenna] = [transmitterName(own), antennaName(own)];
    const ofRadio = where(({ row, result }) => result !== null && isOfSameRadio(row, own));
    const ofAntenna = where(
      ({ row, result }) => result !== null && antenna !== null && antennaName(row) === antenna,
    );
    const movable = (antenna === null ? ofRadio : ofAntenna).filter((each) => !rows[each]?.isMeasured);
    const chains = ofAntenna.flatMap((each) => rows[each]?.row.chainRows ?? []);
    const names = distinct([own, ...chains].flatMap((row) => antennaName(row) ?? []));
    const subject =
      antenna === null
        ? `the antenna of ${radio}`
        : `antenna${names.length > 1 ? "s" : ""} ${names.join(" and ")}`;
    // The uplinks of a pair share their power's cell.
    const first = colocation.pairs.find((place) => place === index || place === index - 1);
    return [
      { kind: "move-antenna", subject, rowIndexes: movable },
      { kind: "relocate-antenna", subject, rowIndexes: movable },
      { kind: "cut-row", rowIndexes: first === undefined ? [index] : [first, first + 1] },
      { kind: "cut-transmitter", subject: radio, rowIndexes: ofRadio },
      { kind: "cut-antenna", subject, rowIndexes: ofAntenna },
    ];
  });
  candidates.push({ kind: "distance", rowIndexes: calculated }, { kind: "cut-all", rowIndexes: judged });
  return candidates.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
}

type Search = (candidate: CureDraft, ruling: Ruling, separationCm: number | null) => CureDraft | null;

const SEARCHES = {
  distance: keepAway,
  position: relocation,
  power: cutPower,
  gain: cutGain,
} satisfies Record<string, Search>;

function changeOf({ kind, rowIndexes }: CureDraft, subject: Case): keyof typeof SEARCHES {
  if (kind === "distance" || kind === "move-antenna") return "distance";
  if (kind === "relocate-antenna") return "position";
  return kind === "cut-antenna" && canCutGain(rowIndexes, subject) ? "gain" : "power";
}

function keepAway(
  { kind, subject, rowIndexes }: CureDraft,
  ruling: Ruling,
  separationCm: number | null,
): CureDraft | null {
  const knownCm = kind === "distance" ? separationCm : null;
  const distanceCm = knownCm ?? (leastSteps(KEEP_AWAY, rowIndexes, ruling) ?? Infinity) / 10;
  if (distanceCm === Infinity) return null;
  const nearer = rowIndexes.filter(
    (index) => (ruling.subject.rows[index] as RowFigures).row.distanceCm < distanceCm,
  );
  return { kind, subject, rowIndexes: nearer, distanceCm };
}

function cutGain(candidate: CureDraft, ruling: Ruling): CureDraft | null {
  const steps = leastSteps(GAIN_CUT, candidate.rowIndexes, ruling);
  return steps === null ? null : { ...candidate, cutDb: steps / 100 };
}

function cutPower({ kind, subject, rowIndexes }: CureDraft, ruling: Ruling): CureDraft | null {
  const steps = leastSteps(POWER_CUT, rowIndexes, ruling);
  if (steps !== null) return { kind, subject, rowIndexes, cutDb: steps / 100 };
  const hasMeasured = rowIndexes.some((index) => ruling.subject.rows[index]?.isMeasured);
  const measuredSteps = hasMeasured ? leastSteps(CUT_AND_MEASURE, rowIndexes, ruling) : null;
  if (measuredSteps === null) return null;
  return { kind, subject, rowIndexes, cutDb: measuredSteps / 100, measureAgain: true };
}

function isOfSameRadio(a: Row, b: Row): boolean {
  return (
    a.transmitter === b.transmitter && (a.transmitter !== null || (a.line === b.line && a.sheet === b.sheet))
  );
}
