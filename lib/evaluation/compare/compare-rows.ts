// Pairs the rows of two evaluations by their contents, so that moving one is no change.
import { groupBy } from "../../common/collections.js";
import { onceEach } from "../../common/once-each.js";
import type { EvaluatedRow } from "../record.js";

export type InputValue = string | number | boolean | readonly (string | number)[];
/** By the names that the record gives them. What is blank or at its default is absent. */
type Inputs = ReadonlyMap<string, InputValue>;

export interface InputChange {
  /** As the record names it, such as `powerMw` or `antennaPart`. */
  readonly input: string;
  /** Null where it is blank, or at its default. */
  readonly from: InputValue | null;
  readonly to: InputValue | null;
}

export interface RowChange {
  readonly change: "changed" | "added" | "removed";
  readonly transmitter: string;
  readonly mode: string | null;
  readonly frequencies: string;
  readonly fromLine: number | null;
  readonly toLine: number | null;
  /** Empty unless the row is `changed`. */
  readonly inputs: readonly InputChange[];
  readonly fromRatio: number | null;
  readonly toRatio: number | null;
  /** Whether it is now outside its grant in a way that it was not before. */
  readonly leavesGrant: boolean;
  /** Which of power, gain, antenna type and distance are now outside its grant. */
  readonly outsideGrant: readonly string[];
}

interface Side {
  readonly row: EvaluatedRow;
  readonly inputs: Inputs;
}

/** A row with no transmitter is named for its line. */
const UNNAMED = /^\(line \d+\)$/;

/** What two rows must share to count as the same row, from the strongest match to the weakest. Null means all inputs. */
const LIKENESSES: readonly (readonly string[] | null)[] = [
  null,
  ["transmitter", "slot", "frequencies", "mode", "pair", "antenna", "antennaPart", "bodyPart", "scenarios"],
  ["transmitter", "slot", "frequencies", "mode", "pair", "bodyPart"],
  ["transmitter", "frequencies"],
  ["transmitter", "mode"],
  ["frequencies", "mode"],
];

const OF_RADIO = ["module", "slot", "fccId", "icId", "mode", "band", "pair"] as const;
const LABELS = [
  ...OF_RADIO,
  "antenna",
  "antennaType",
  "antennaPart",
  "rulePart",
  "station",
  "bodyPart",
] as const;

/** What the user states of an antenna in space. Its figures at the worst point follow from the other rows too. */
export const PLACEMENT_INPUTS: readonly string[] = [
  "centreCm",
  "azimuthDeg",
  "tiltDeg",
  "lengthCm",
  "widthCm",
  "depthCm",
  "pattern",
  "patternSha256",
  "hBeamwidthDeg",
  "vBeamwidthDeg",
  "electricalTiltDeg",
  "maySteer",
  "dishDiameterCm",
  "isFeedGuarded",
] satisfies (keyof NonNullable<EvaluatedRow["placement"]>)[];

/** What the record has besides the inputs: `ranges` repeats `frequencies`, and a gain is the same wherever it is written. */
const NOT_COMPARED = ["ranges", "gainFrom", "isGainDirectional", "includedLossDb"];
/** Lists whose order means nothing. */
const UNORDERED = ["neverWith", "scenarios"] as const;

function inputsOf(row: EvaluatedRow): Inputs {
  const { transmitter, grant, placement } = row;
  const inputs = new Map<string, InputValue>();
  const add = (name: string, value: unknown): void => {
    if (value !== undefined && value !== null) inputs.set(name, value as InputValue);
  };
  if (!UNNAMED.test(transmitter)) add("transmitter", transmitter);
  for (const name of LABELS) add(name, row[name]);
  for (const [name, value] of Object.entries(row.inputs)) if (!NOT_COMPARED.includes(name)) add(name, value);
  for (const name of UNORDERED) add(name, row.inputs[name]?.toSorted());
  add("distanceCm", row.distanceCm);
  for (const [name, value] of Object.entries(placement ?? {}))
    if (PLACEMENT_INPUTS.includes(name)) add(name, value);
  add("grantedPowerMw", grant?.powerMw);
  add("grantedGainDbi", grant?.gainDbi);
  add("grantedAntennaType", grant?.antennaType);
  add("grantedDistanceCm", grant?.distanceCm);
  return inputs;
}

/** Numbers are compared to nine digits, so that 30 dBm is 1 W. */
function keyOf(value: InputValue | undefined): string {
  if (typeof value === "number") return value.toExponential(8);
  if (typeof value === "object") return `[${value.map(keyOf).join()}]`;
  // With its length first, no text can be taken for two.
  return typeof value === "string" ? `${value.length}:${value}` : String(value);
}

function likenessKey({ inputs }: Side, names: readonly string[] | null): string {
  return (names ?? [...inputs.keys()].sort()).map((name) => name + keyOf(inputs.get(name))).join();
}

/** One row at two times. A side is absent if it was added, or removed. */
type RowPair = { readonly inputs: readonly InputChange[] } & (
  | { readonly before: EvaluatedRow | undefined; readonly after: EvaluatedRow }
  | { readonly before: EvaluatedRow; readonly after: undefined }
);

export function rowChanges(earlier: readonly EvaluatedRow[], later: readonly EvaluatedRow[]): RowChange[] {
  return changedRows(earlier, later).map(rowChange);
}

/** The list of differences and the filing route both need the pairs, which are found once. */
const pairsFrom = onceEach((earlier: readonly EvaluatedRow[]) =>
  onceEach((later: readonly EvaluatedRow[]) => pairRows(earlier.map(sideOf), later.map(sideOf))),
);

/** The rows that differ: those of the later evaluation in its order, then those that are gone. */
export function changedRows(
  earlier: readonly EvaluatedRow[],
  later: readonly EvaluatedRow[],
): readonly RowPair[] {
  return pairsFrom(earlier)(later);
}

function sideOf(row: EvaluatedRow): Side {
  return { row, inputs: inputsOf(row) };
}

function pairRows(earlier: readonly Side[], later: readonly Side[]): RowPair[] {
  // Most products of a file are unchanged, and this finds that out much faster than pairing does.
  const isSameAt = ({ inputs }: Side, place: number): boolean =>
    changesBetween(inputs, (later[place] as Side).inputs).length === 0;
  if (earlier.length === later.length && earlier.every(isSameAt)) return [];

  const unpaired = new Set(earlier);
  const pairs = later.map((after): { before: Side | undefined; after: Side } => ({
    before: undefined,
    after,
  }));
  for (const names of LIKENESSES) {
    const waiting = groupBy([...unpaired].reverse(), (side) => likenessKey(side, names));
    for (const pair of pairs.filter(({ before }) => before === undefined)) {
      pair.before = waiting.get(likenessKey(pair.after, names))?.pop();
      if (pair.before) unpaired.delete(pair.before);
    }
  }
  const paired = pairs.map(({ before, after }) => ({
    before: before?.row,
    after: after.row,
    inputs: before ? changesBetween(before.inputs, after.inputs) : [],
  }));
  return [
    ...paired.filter(({ before, inputs }) => before === undefined || inputs.length > 0),
    ...Array.from(unpaired, ({ row }) => ({ before: row, after: undefined, inputs: [] })),
  ];
}

function rowChange({ before, after, inputs }: RowPair): RowChange {
  const named = after ?? before;
  const outsideGrant = after?.grant?.outside ?? [];
  return {
    change: before && after ? "changed" : after ? "added" : "removed",
    transmitter: named.transmitter,
    mode: named.mode ?? named.band ?? null,
    frequencies: named.inputs.frequencies,
    fromLine: before?.line ?? null,
    toLine: after?.line ?? null,
    inputs,
    fromRatio: ownRatio(before),
    toRatio: ownRatio(after),
    leavesGrant: outsideGrant.some((way) => before?.grant?.outside?.includes(way) !== true),
    outsideGrant,
  };
}

/** A placed row's `ratio` is its share at the worst point, which moves whenever any other row does. */
function ownRatio(row: EvaluatedRow | undefined): number | null {
  return row?.placement?.atPoint?.asOnePointRatio ?? row?.ratio ?? null;
}

export function inputChanges(before: EvaluatedRow, after: EvaluatedRow): InputChange[] {
  return changesBetween(inputsOf(before), inputsOf(after));
}

function changesBetween(before: Inputs, after: Inputs): InputChange[] {
  const changes: InputChange[] = [];
  for (const [input, from] of before) {
    const to = after.get(input);
    if (from !== to && keyOf(from) !== keyOf(to)) changes.push({ input, from, to: to ?? null });
  }
  for (const [input, to] of after) if (!before.has(input)) changes.push({ input, from: null, to });
  return changes;
}
