// Which transmitters were assumed never to be on together. The manual must say so, as an installer may be able to change it.
import { distinct, groupBy } from "../../common/collections.js";
import type { EvaluatedRow } from "../../evaluation/record.js";
import type { Language } from "../../limits/manual.js";
import { nameKey } from "../../limits/name-key.js";
import { bandOf, formatAveragePower, averagePowerMw } from "./antennas.js";

const WITH = { en: "with", fr: "avec" };

/** `exclusions` are such as "LTE with WLAN", and `cases` such as "LTE + WLAN [2450 MHz]". */
export function conditionsOfUse(
  rows: readonly EvaluatedRow[],
  language: Language,
): { exclusions: string[]; cases: string[] } {
  const transmitters = groupBy(rows, ({ transmitter }) => transmitter);
  if (transmitters.size < 2) return { exclusions: [], cases: [] };
  const namesOf = (some: readonly EvaluatedRow[]): string[] =>
    Array.from(
      groupBy(some, ({ transmitter }) => transmitter),
      ([name, own]) => name + describeUses(own, transmitters.get(name) ?? [], language),
    );

  const excluding = rows.flatMap((row) => (row.inputs.neverWith ?? []).map((other) => ({ row, other })));
  const exclusions = [...groupBy(excluding, ({ other }) => other)].flatMap(([other, own]) =>
    namesOf(own.map(({ row }) => row)).map((name) => [name, other]),
  );
  const unordered = groupBy(exclusions, (pair) => JSON.stringify(pair.map(nameKey).sort()));

  const scenarios = distinct(rows.flatMap(({ inputs }) => inputs.scenarios ?? []).map(nameKey));
  const members = scenarios.map((scenario) =>
    rows.filter(({ inputs }) => inputs.scenarios?.map(nameKey).includes(scenario) ?? true),
  );
  const isUnrestricted = members.some(({ length }) => length === rows.length);
  return {
    exclusions: Array.from(unordered.values(), ([pair = []]) => pair.join(` ${WITH[language]} `)),
    cases: isUnrestricted ? [] : distinct(members.map((own) => namesOf(own).join(" + "))),
  };
}

/** Empty for all of a transmitter's uses. Otherwise by as few facts as tell these from the rest. */
function describeUses(
  some: readonly EvaluatedRow[],
  all: readonly EvaluatedRow[],
  language: Language,
): string {
  const factsOf = (row: EvaluatedRow): (string | undefined)[] => [
    bandOf(row),
    row.antenna ?? row.antennaPart,
    row.mode,
    averagePowerMw(row) > 0 ? `${formatAveragePower(averagePowerMw(row), language)} dBm` : undefined,
  ];
  const labelsOf = (rows: readonly EvaluatedRow[], facts: number): string[] =>
    distinct(rows.map((row) => distinct(factsOf(row).slice(0, facts)).join(" ")));
  const own = new Set(some);
  const rest = all.filter((row) => !own.has(row));
  if (rest.length === 0) return "";
  const tellsApart = (facts: number): boolean => {
    const others = new Set(labelsOf(rest, facts));
    return !labelsOf(some, facts).some((label) => others.has(label));
  };
  return ` [${labelsOf(some, [1, 2, 3].find(tellsApart) ?? Infinity).join(", ")}]`;
}
