import { Budget, buildSpace, type Item, type Space } from "../../combinations/index.js";
import { PORTABLE_BELOW_CM, type BodyPart } from "../../exposure/use.js";
import { uplinksOf, type Row } from "../../inventory/row.js";

/**
 * How to take rows whose transmitter is blank or absent: as the reader took them, or at either extreme.
 * Where the extremes give different verdicts, an engineer must say which is meant.
 */
export type Grouping = "as-read" | "summed" | "alternatives";

/** Which of a product's rows can be on together. */
export interface Colocation {
  /** With each uplink of a pair as a row of its own. They are the space's items. */
  readonly rows: readonly Row[];
  /** The index of each pair's first uplink. Its second is the next row. */
  readonly pairs: readonly number[];
  readonly space: Space;
  /** Two uplinks count as two. */
  readonly transmitterCount: number;
  readonly scenarios: readonly string[];
  readonly bodyParts: readonly BodyPart[];
}

/** What a sum is for. Each scenario has a sum for each body part. */
interface Situation {
  readonly scenario: string | null;
  readonly bodyPart: BodyPart | undefined;
}

const UNNAMED = Symbol("all rows with no transmitter");
const NONE: readonly number[] = [];

/** A row stands for itself where it is a transmitter of its own. */
export function transmitterOf(row: Row, grouping: Grouping): string | symbol | Row {
  if (grouping === "summed" && !row.transmitterStated) return row;
  return row.transmitter ?? (grouping === "alternatives" ? UNNAMED : row);
}

/** The one body part in whose sums a row counts. Null for all: from 20 cm, a radio exposes the whole person. */
export function summedPart({ bodyPart, distanceCm }: Row): BodyPart | null {
  return distanceCm < PORTABLE_BELOW_CM || bodyPart === "implant" ? bodyPart : null;
}

/** Throws TooComplex if the search takes more steps. Later uses of the space take only a few passes over it. */
export function colocate(rows: readonly Row[], grouping: Grouping, steps: number): Colocation {
  const transmitters = new Map<unknown, number>();
  const scenarios = new Map<string, number>();
  const bodyParts = new Map<BodyPart, number>();
  const owners: number[] = [];
  for (const row of rows) {
    owners.push(numberFor(transmitterOf(row, grouping), transmitters));
    for (const name of row.scenarios) numberFor(name, scenarios);
    const part = summedPart(row);
    if (part !== null) numberFor(part, bodyParts);
  }

  const budget = new Budget(steps);
  const items: Item[] = [];
  const pairs: number[] = [];
  for (const row of rows) {
    const item = {
      owner: owners[items.length - pairs.length] ?? 0,
      // A name with no number belongs to a transmitter of another market.
      excludes:
        row.neverWith.length === 0 ? NONE : row.neverWith.flatMap((name) => transmitters.get(name) ?? []),
      scenarios: situationsOf(row, scenarios, bodyParts),
    };
    budget.spend(item.scenarios.length);
    items.push(item);
    if (row.secondUplink === null) continue;
    pairs.push(items.length - 1);
    items.push({ ...item, joinsPrevious: true });
  }
  return {
    rows: pairs.length === 0 ? rows : rows.flatMap(uplinksOf),
    pairs,
    space: buildSpace(items, budget),
    transmitterCount: transmitters.size + Math.sign(pairs.length),
    scenarios: [...scenarios.keys()],
    bodyParts: [...bodyParts.keys()],
  };
}

/** The space's scenarios are situations, numbered by scenario and then by body part. */
function situationsOf(
  row: Row,
  scenarios: Map<string, number>,
  bodyParts: Map<BodyPart, number>,
): readonly number[] {
  const bodyPart = summedPart(row);
  if (row.scenarios.length === 0 && bodyPart === null) return NONE;
  const inScenarios = numbersOf(row.scenarios, scenarios);
  const forParts = numbersOf(bodyPart === null ? [] : [bodyPart], bodyParts);
  return inScenarios.flatMap((scenario) => forParts.map((part) => scenario * (bodyParts.size || 1) + part));
}

/** A row that names none is in all. */
function numbersOf<Key>(named: readonly Key[], numbers: Map<Key, number>): number[] {
  if (named.length > 0) return named.map((key) => numberFor(key, numbers));
  return numbers.size > 0 ? [...numbers.values()] : [0];
}

export function situationOf({ scenarios, bodyParts }: Colocation, number: number | null): Situation {
  if (number === null) return { scenario: null, bodyPart: undefined };
  const partCount = bodyParts.length || 1;
  return {
    scenario: scenarios[Math.floor(number / partCount)] ?? null,
    bodyPart: bodyParts[number % partCount],
  };
}

/** Such as "LTE B2 + n77", for the pair whose first uplink has this index. */
export function pairName({ rows }: Colocation, first: number): string {
  return rows
    .slice(first, first + 2)
    .map(({ band }) => band?.name ?? "uplink")
    .join(" + ");
}

function numberFor<Key>(key: Key, numbers: Map<Key, number>): number {
  let number = numbers.get(key);
  if (number === undefined) numbers.set(key, (number = numbers.size));
  return number;
}
