// Each chain of a radio may have several rows: for different markets, scenarios, distances or antennas. This chooses
// which of them to add up.
import { maxBy, uniqBy, uniqWith } from "es-toolkit";
import { burstConductedMw } from "../../exposure/conducted.js";
import { averageEirpMw } from "../../exposure/emission.js";
import { equivalentDensityMwCm2, scaledSarWKg } from "../../exposure/measured.js";
import { NONE, type Row, type RowDraft } from "../row.js";
import { shareARuleSet, shareASum, type Conditions } from "./conditions.js";

/** Past this many different conditions, the chains are added up in every market and scenario. */
const MOST_CONDITIONS = 100;

const eirpOf = (row: Row): number => averageEirpMw(row) ?? 0;

/** Each check looks at a different figure, and a chain's worst row for one need not be its worst for another. */
const FIGURES: readonly ((row: Row) => number)[] = [
  eirpOf,
  (row) => (eirpOf(row) * row.reflectionFactor * row.count) / row.distanceCm ** 2 || 0,
  (row) => -row.distanceCm,
  (row) => (burstConductedMw(row) ?? 0) * row.dutyPercent,
  (row) => (row.sar ? scaledSarWKg(row.sar, row) : 0),
  (row) => (row.userField ? equivalentDensityMwCm2(row.userField, row) : 0),
  (row) => row.evaluatedRatio ?? 0,
];

/** A row of each chain, in the order of their lines, and where their sum counts. */
interface ChainSet {
  readonly rows: readonly RowDraft[];
  readonly conditions: Conditions;
}

/** @param chains the rows of each chain of one radio */
export function chainSetsOf(chains: readonly (readonly RowDraft[])[]): ChainSet[] {
  // Of rows that are equal in a figure, the strongest is taken.
  const ranked = chains.map((rows) => rows.toSorted((a, b) => eirpOf(b) - eirpOf(a)));
  const stated = different(chains.flat());
  const sets = stated.length > MOST_CONDITIONS ? [] : stated.flatMap((each) => setsUnder(each, ranked));
  if (sets.length > 0) return sets;
  // Chains that are said to add up must do so somewhere, even if no two have the same conditions.
  const widest = different(stated.map(({ bodyPart }) => ({ rules: NONE, scenarios: NONE, bodyPart })));
  return widest.flatMap((conditions) => worstSets(ranked).map((rows) => ({ rows, conditions })));
}

function different(all: readonly Conditions[]): Conditions[] {
  const conditions = all.map(({ rules, scenarios, bodyPart }) => ({ rules, scenarios, bodyPart }));
  return uniqBy(conditions, (each) => JSON.stringify(each));
}

function setsUnder(conditions: Conditions, chains: readonly (readonly RowDraft[])[]): ChainSet[] {
  const present = chains
    .map((rows) => rows.filter((row) => shareASum(row, conditions) && shareARuleSet(row, conditions)))
    .filter((rows) => rows.length > 0);
  return present.length < 2 ? [] : worstSets(present).map((rows) => ({ rows, conditions }));
}

function worstSets(chains: readonly (readonly RowDraft[])[]): RowDraft[][] {
  const sets = FIGURES.map((figure) =>
    chains.flatMap((rows) => maxBy(rows, figure) ?? []).sort((a, b) => a.line - b.line),
  );
  return uniqWith(sets, (a, b) => a.every((row, index) => row === b[index]));
}
