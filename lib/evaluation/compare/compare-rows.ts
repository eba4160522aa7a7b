// Pairs the rows of two evaluations by what they hold, so that moving one is no change.
import { groupBy } from "../../common/collections.js";
import type { EvaluatedRow } from "../record.js";

export type InputValue = string | number | boolean | readonly (string | number)[];
/** By the names that the record gives them. What is blank or at its default is absent. */
type Inputs = Readonly<Record<string, InputValue | undefined>>;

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

/** What two rows must share to be taken for one, from the surest sign to the weakest. Null is all inputs. */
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

function placementInputs({ placement }: EvaluatedRow): Inputs | undefined {
  if (placement === undefined) return undefined;
  const stated = Object.entries(placement).filter(
    ([name, value]) => PLACEMENT_INPUTS.includes(name) && value !== null,
  );
  return Object.fromEntries(stated) as Inputs;
}

function sideOf(row: EvaluatedRow): Side {
  const { grant, distanceCm } = row;
  const inputs = {
    transmitter: UNNAMED.test(row.transmitter) ? undefined : row.transmitter,
    ...Object.fromEntries(LABELS.map((label) => [label, row[label]])),
    ...row.inputs,
    ranges: undefined, // the same as `frequencies`
    gainFrom: undefined, // a gain is the same wherever it is written
    neverWith: row.inputs.neverWith?.toSorted(),
    scenarios: row.inputs.scenarios?.toSorted(),
    distanceCm,
    ...placementInputs(row),
    grantedPowerMw: grant?.powerMw,
    grantedGainDbi: grant?.gainDbi,
    grantedAntennaType: grant?.antennaType,
    grantedDistanceCm: grant?.distanceCm,
  };
  return { row, inputs };
}

/** Numbers go by nine digits, so that 30 dBm is 1 W. */
function keyOf(value: InputValue | undefined): string {
  if (typeof value === "number")
    return Number.isInteger(value) ? String(value) : String(Number(value.toPrecision(9)));
  if (typeof value === "object") return `[${value.map(keyOf).join()}]`;
  return value === undefined ? "" : JSON.stringify(value);
}

function likenessKey({ inputs }: Side, names: readonly string[] | null): string {
  const filled = (): string[] =>
    Object.keys(inputs)
      .filter((name) => inputs[name] !== undefined)
      .sort();
  return (names ?? filled()).map((name) => name + keyOf(inputs[name])).join();
}

/** One row at two times. A side is absent if it was added, or removed. */
type RowPair =
  | { readonly before: EvaluatedRow | undefined; readonly after: EvaluatedRow }
  | { readonly before: EvaluatedRow; readonly after: undefined };

export function rowChanges(earlier: readonly EvaluatedRow[], later: readonly EvaluatedRow[]): RowChange[] {
  return changedRows(earlier, later).map(rowChange);
}

/** The rows that differ: those of the later evaluation in its order, then those that are gone. */
export function changedRows(earlier: readonly EvaluatedRow[], later: readonly EvaluatedRow[]): RowPair[] {
  const unpaired = new Set(earlier.map(sideOf));
  const pairs = later.map((row): { before?: Side | undefined; after: Side } => ({ after: sideOf(row) }));
  // Most products of a file are as they were, and this tells so many times faster than pairing does.
  const written = (sides: readonly Side[]): string => JSON.stringify(sides.map(({ inputs }) => inputs));
  if (written([...unpaired]) === written(pairs.map(({ after }) => after))) return [];
  for (const names of LIKENESSES) {
    const waiting = groupBy([...unpaired].reverse(), (side) => likenessKey(side, names));
    for (const pair of pairs.filter(({ before }) => before === undefined)) {
      pair.before = waiting.get(likenessKey(pair.after, names))?.pop();
      if (pair.before) unpaired.delete(pair.before);
    }
  }
  return [
    ...pairs
      .filter(({ before, after }) => !before || changesBetween(before.inputs, after.inputs).length > 0)
      .map(({ before, after }) => ({ before: before?.row, after: after.row })),
    ...Array.from(unpaired, ({ row }) => ({ before: row, after: undefined })),
  ];
}

function rowChange({ before, after }: RowPair): RowChange {
  const named = after ?? before;
  const outsideGrant = after?.grant?.outside ?? [];
  return {
    change: before && after ? "changed" : after ? "added" : "removed",
    transmitter: named.transmitter,
    mode: named.mode ?? named.band ?? null,
    frequencies: named.inputs.frequencies,
    fromLine: before?.line ?? null,
    toLine: after?.line ?? null,
    inputs: before && after ? inputChanges(before, after) : [],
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
  return changesBetween(sideOf(before).inputs, sideOf(after).inputs);
}

function changesBetween(before: Inputs, after: Inputs): InputChange[] {
  return Object.keys({ ...before, ...after })
    .filter((input) => before[input] !== after[input] && keyOf(before[input]) !== keyOf(after[input]))
    .map((input) => ({ input, from: before[input] ?? null, to: after[input] ?? null }));
}
