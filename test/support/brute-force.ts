import type { Combination, Item, Weights } from "../../lib/combinations/index.js";

// The definition of a combination, written out with no thought for speed. It shares no code with the search.

type Listed = Omit<Combination, "total">;

function canBeOnTogether(a: Item, b: Item): boolean {
  return a.owner !== b.owner && !a.excludes.includes(b.owner) && !b.excludes.includes(a.owner);
}

/** In each scenario, every set of items that can all be on together and to which none can be added. */
export function listCombinations(items: readonly Item[]): Listed[] {
  const named = [...new Set(items.flatMap((item) => item.scenarios))].sort((a, b) => a - b);
  return (named.length > 0 ? named : [null]).flatMap((scenario) => {
    const present = [...items.keys()].filter(
      (index) => items[index].scenarios.length === 0 || items[index].scenarios.includes(scenario),
    );
    const fits = (index: number, set: number[]) =>
      set.every((other) => canBeOnTogether(items[index], items[other]));
    let sets: number[][] = [[]];
    for (const index of present) {
      sets = sets.concat(sets.filter((set) => fits(index, set)).map((set) => [...set, index]));
    }
    return sets
      .filter((set) => !present.some((index) => fits(index, set)))
      .map((members) => ({ scenario, members }));
  });
}

/** Every combination with its total, heaviest first. Ties are in no particular order. */
export function bruteForce(items: readonly Item[], weights: Weights): Combination[] {
  return listCombinations(items)
    .map((listed) => ({ ...listed, total: exactSum(listed.members.map((index) => weights[index])) }))
    .sort((a, b) => b.total - a.total);
}

/** The true sum, rounded once: it is written out in decimal, every digit, and then read as a number. */
export function exactSum(values: readonly number[]): number {
  const fractions = values.map((value) => {
    let halvings = 0n;
    for (; !Number.isInteger(value); value *= 2) halvings++;
    return { whole: BigInt(value), halvings };
  });
  const places = fractions.reduce((most, { halvings }) => (halvings > most ? halvings : most), 0n);
  const digits = fractions.reduce(
    (sum, { whole, halvings }) => sum + (whole * 10n ** places) / 2n ** halvings,
    0n,
  );
  return Number(`${digits}e-${places}`);
}
