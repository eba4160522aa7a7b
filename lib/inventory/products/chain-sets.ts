// Each chain of a radio may have several rows in a band: for different modes, channels, markets, scenarios, distances or
// antennas. This chooses which of them to add up.
import { maxBy, uniqWith } from "es-toolkit";
import { distinct, groupBy } from "../../common/collections.js";
import { burstConductedMw } from "../../exposure/conducted.js";
import { averageEirpMw } from "../../exposure/emission.js";
import { equivalentDensityMwCm2, scaledSarWKg } from "../../exposure/measured.js";
import { placementKey } from "../../placement/placement.js";
import { NONE, type Row } from "../row.js";
import { hasSeveralChains, type ChainRow } from "./chain-bands.js";
import { byName, namesOf, sharedConditions, type KitConditions } from "./conditions.js";

/** Past this many pairs of a market and a scenario, the chains are added up in all of them. */
const MOST_SITUATIONS = 1000;
/** Past this many rows times chains, each chain's worst row in the band is added up, whatever its mode and channel. */
const MOST_PARTNERS = 20_000;
const MEASUREMENTS = ["sar", "userField", "evaluatedRatio"] as const;

const eirpOf = (row: Row): number => averageEirpMw(row) ?? 0;

/** Each check looks at a different figure, and a chain's worst row for one need not be its worst for another. */
const FIGURES: readonly ((row: Row) => number)[] = [
  eirpOf,
  (row) => (eirpOf(row) * row.reflectionFactor * row.count) / row.distanceCm ** 2 || 0,
  (row) => -row.distanceCm,
  (row) => (burstConductedMw(row) ?? 0) * row.dutyPercent,
  (row) => (row.sar ? scaledSarWKg(row.sar, row) : 0),
  (row) => (row.sar ? scaledSarWKg(row.sar.tenGram ?? row.sar, row) : 0),
  (row) => (row.userField ? equivalentDensityMwCm2(row.userField, row) : 0),
  (row) => row.evaluatedRatio ?? 0,
];

/** Within a mode, a row's partners are the rows that are like it in as many of these as possible. */
const LIKENESSES: readonly ((row: Row) => unknown)[] = [
  ({ frequencies }) => frequencies,
  ({ sheet, neverWith }) => [sheet, neverWith],
  ({ antenna, antennaType, antennaPart }) => [antenna, antennaType, antennaPart],
];

/** A row of each chain, in the order of their lines, and where their sum counts. */
export interface ChainSet {
  readonly members: readonly ChainRow[];
  readonly conditions: KitConditions;
  /** Whether the rows that it stands for differ in their placement. */
  readonly areApart: boolean;
}

interface ChainSets {
  readonly sets: readonly ChainSet[];
  /** The rows that are part of a sum wherever they count. */
  readonly replaced: readonly Row[];
}

/** Says whether the rows of a mode are added to chains that have rows only in other modes. */
type TakesOthers = (mode: readonly ChainRow[], others: readonly ChainRow[]) => boolean;

interface Candidate extends ChainRow {
  readonly position: number;
  readonly conditions: KitConditions;
}

/** What stands for some rows of one chain. */
interface Worst {
  /** One for each of `FIGURES`. */
  readonly rows: readonly Candidate[];
  readonly placements: readonly (string | null)[];
}

type WorstByChain = ReadonlyMap<string, Worst>;

/** @param band the rows of one radio in one band */
export function chainSetsOf(band: readonly ChainRow[], takesOthers: TakesOthers): ChainSets {
  const all = band.map((each, position) => ({ ...each, position, conditions: each.row }));
  const count = (key: "rules" | "scenarios"): number =>
    new Set(band.flatMap(({ row }) => row[key])).size || 1;
  const stated = count("rules") * count("scenarios") > MOST_SITUATIONS ? [] : situationsOf(all);
  // Chains that are said to add up must do so somewhere, even if no two have the same conditions.
  const situations = stated.some(hasSeveralChains) ? stated : situationsOf(widened(all));

  const sets = new Map<string, ChainSet>();
  const kept = new Set<Row>();
  for (const present of situations) {
    const summed = new Set<Row>();
    for (const { members, areApart } of groupsAmong(present, takesOthers).flatMap(worstSets)) {
      const conditions = sharedConditions(members.map((member) => member.conditions));
      const key = JSON.stringify([members.map(({ position }) => position), conditions]);
      sets.set(key, { members, conditions, areApart: areApart || sets.get(key)?.areApart === true });
      for (const { row } of members) if (!losesMeasurement(row, members)) summed.add(row);
    }
    for (const { row } of present) if (!summed.has(row)) kept.add(row);
  }
  return { sets: [...sets.values()], replaced: band.map(({ row }) => row).filter((row) => !kept.has(row)) };
}

/** The rows that count in each market, scenario, body part and antenna kit. */
function situationsOf(all: Candidate[]): Candidate[][] {
  let situations = [all];
  for (const key of ["rules", "scenarios", "bodyPart", "kit"] as const) {
    situations = situations.flatMap((rows) => [
      ...byName(rows, ({ conditions }) => namesOf(conditions[key])).values(),
    ]);
  }
  return situations;
}

/** Every row in every market and scenario, and near each body part that any of them names. */
function widened(all: readonly Candidate[]): Candidate[] {
  return distinct(all.map(({ row }) => row.bodyPart)).flatMap((bodyPart) =>
    all.map((each) => ({
      ...each,
      conditions: { rules: NONE, scenarios: NONE, bodyPart, kit: each.row.kit },
    })),
  );
}

/** The chains that are added up, once for each mode and channel. */
function groupsAmong(present: readonly Candidate[], takesOthers: TakesOthers): Worst[][] {
  const ofBand = worstByChain(present);
  if (present.length * ofBand.size > MOST_PARTNERS) return [[...ofBand.values()]];
  return [...groupBy(present, ({ mode }) => mode).values()].flatMap((ofMode) => {
    const own = new Set(ofMode.map(({ chain }) => chain.id));
    const others = [...ofBand].flatMap(([id, { rows }]) => (own.has(id) ? [] : rows.slice(0, 1)));
    const wider = others.length > 0 && takesOthers(ofMode, others) ? ofBand : new Map<string, Worst>();
    return partnersOf(ofMode, LIKENESSES, wider);
  });
}

function worstSets(chains: readonly Worst[]): { members: Candidate[]; areApart: boolean }[] {
  if (chains.length < 2) return [];
  const areApart = new Set(chains.flatMap(({ placements }) => placements)).size > 1;
  const sets = FIGURES.map((_, figure) =>
    chains.flatMap(({ rows }) => rows[figure] ?? []).sort((a, b) => a.position - b.position),
  );
  const different = uniqWith(sets, (a, b) => a.every((member, index) => member === b[index]));
  return different.map((members) => ({ members, areApart }));
}

/** Divides the rows by each likeness in turn. A chain that a group lacks keeps its worst rows from the wider group. */
function partnersOf(
  rows: readonly Candidate[],
  likenesses: typeof LIKENESSES,
  wider: WorstByChain,
): Worst[][] {
  const chains = new Map([...wider, ...worstByChain(rows)]);
  const [likeness, ...finer] = likenesses;
  if (likeness === undefined) return [[...chains.values()]];
  const groups = groupBy(rows, ({ row }) => JSON.stringify(likeness(row)));
  return [...groups.values()].flatMap((group) => partnersOf(group, finer, chains));
}

function worstByChain(all: readonly Candidate[]): WorstByChain {
  // Of rows that are equal in a figure, the strongest is taken.
  const ranked = all.toSorted((a, b) => eirpOf(b.row) - eirpOf(a.row));
  const worstOf = (own: readonly Candidate[]): Worst => ({
    rows: FIGURES.flatMap((figure) => maxBy(own, ({ row }) => figure(row)) ?? []),
    placements: distinct(own.map(({ row }) => row.placement && placementKey(row.placement))),
  });
  return new Map([...groupBy(ranked, ({ chain }) => chain.id)].map(([id, own]) => [id, worstOf(own)]));
}

/** A sum has no measurement unless every chain has one. A measured row then stays, as it may fail on its own. */
function losesMeasurement(row: Row, members: readonly ChainRow[]): boolean {
  return MEASUREMENTS.some((each) => row[each] !== null && members.some((other) => other.row[each] === null));
}
